package stata

import (
	"math"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/read/declared"
	"banns/internal/data/read/record"
)

// storageType is how a variable is stored.
type storageType int

const (
	typeByte storageType = iota
	typeInt
	typeLong
	typeFloat
	typeDouble
	typeString
	typeLongString
)

var numberWidths = [...]int{typeByte: 1, typeInt: 2, typeLong: 4, typeFloat: 4, typeDouble: 8}

// readType reads a variable's type, which the releases code in three ways. A code
// that is no numeric type gives the width of a string.
func (f *file) readType(c *record.Cursor) (kind storageType, width int) {
	const longString, maxWidth = 32768, 2045
	var code, numeric int
	switch {
	case f.tagged():
		code = int(c.Unsigned(2))
		if code == longString {
			return typeLongString, 8
		}
		numeric = 65530 - code
		width = code
	case f.release >= 111:
		code = int(c.Unsigned(1))
		numeric = code - 251
		width = code
	default:
		code = int(c.Unsigned(1))
		numeric = strings.IndexByte("bilfd", byte(code))
		width = code - 127
	}
	if numeric >= 0 && numeric < len(numberWidths) {
		return storageType(numeric), numberWidths[numeric]
	}
	if width < 1 || width > maxWidth {
		c.Damaged("a variable has the unknown type %d", code)
	}
	return typeString, width
}

// prepare gives a variable its kind, its labels and the decoder of its cells.
func (f *file) prepare(v *record.Variable, kind storageType, labels *labelSet, keepMissing bool) {
	switch kind {
	case typeString:
		v.Column.Kind = frame.Text
		v.Text = func(cell []byte) (string, error) { return f.cString(cell), nil }
		return
	case typeLongString:
		v.Column.Kind = frame.Text
		v.Text = f.longString
		return
	}
	if labels == nil {
		labels = &labelSet{}
	}
	missing := func(int64) float64 { return math.NaN() }
	if keepMissing {
		missing = declared.LetterCode
		v.Column.Labels = labels.letters.AddedTo(labels.values)
		v.Column.IsMissingCode = declared.IsLetterCode
	} else {
		v.Column.Labels = labels.values
		v.Notes = labels.letters.Note()
	}
	v.Number = f.numberDecoder(kind, missing)
}

// numberDecoder gives the function that reads a cell. Every type reserves its
// highest values for . and .a to .z, in that order; before release 113 there was
// only the dot. The function missing gets 0 for the dot, and 1 to 26 for a letter.
func (f *file) numberDecoder(kind storageType, missing func(letter int64) float64) func([]byte) float64 {
	order := f.order
	letters := int64(declared.Letters)
	if f.release < 113 {
		letters = 0
	}
	whole := func(v, highest int64) float64 {
		if dot := highest - letters; v >= dot {
			return missing(v - dot)
		}
		return float64(v)
	}
	switch kind {
	case typeByte:
		return func(cell []byte) float64 { return whole(int64(int8(cell[0])), math.MaxInt8) }
	case typeInt:
		return func(cell []byte) float64 { return whole(int64(int16(order.Uint16(cell))), math.MaxInt16) }
	case typeLong:
		return func(cell []byte) float64 { return whole(int64(int32(order.Uint32(cell))), math.MaxInt32) }
	case typeFloat:
		// These are the bits of the dot, and the step from one letter to the next.
		const dot, step = 0x7f00_0000, 1 << 11
		return func(cell []byte) float64 {
			bits := order.Uint32(cell)
			if int32(bits) >= dot {
				return missing(int64(bits-dot) / step)
			}
			return shortestDecimal(math.Float32frombits(bits))
		}
	}
	const dot, step = 0x7fe0_0000_0000_0000, 1 << 40
	return func(cell []byte) float64 {
		bits := order.Uint64(cell)
		if int64(bits) >= dot {
			return missing(int64(bits-dot) / step)
		}
		return math.Float64frombits(bits)
	}
}

// shortestDecimal widens a float to the number that was typed: 22.58, and not
// 22.579999923706055, which would fail `== 22.58` and `>= 22.58`.
func shortestDecimal(single float32) float64 {
	const maxExactPower = 1e22 // the highest power of ten that a float64 holds exactly
	v := float64(single)
	for power := 1.0; power <= maxExactPower; power *= 10 {
		decimal := math.Round(v*power) / power
		if float32(decimal) == single {
			return decimal
		}
	}
	return v
}

// dateNote gives the unit of a variable whose display format is a date's.
func dateNote(format string) []string {
	format = strings.TrimLeft(format, "%-")
	for _, date := range []struct{ prefix, unit string }{
		{"td", "days"}, {"d", "days"}, {"tc", "milliseconds"}, {"tC", "milliseconds"},
		{"tw", "weeks"}, {"tm", "months"}, {"tq", "quarters"}, {"th", "half-years"},
	} {
		if strings.HasPrefix(format, date.prefix) {
			return []string{"a date, in " + date.unit + " since the start of 1960"}
		}
	}
	return nil
}
