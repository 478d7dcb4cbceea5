package fixed

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/codebook"
	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
	"banns/internal/spec"
)

// exactDigits is how many digits a number is sure to keep.
const exactDigits = 15

// decode makes a batch. For each selected field, isText says whether this scan reads it as text.
func (t *table) decode(lines []dataLine, s source.Selection, isText []bool) (*frame.Frame, error) {
	linesPerRecord := t.layout.Lines
	f := &frame.Frame{Rows: len(lines) / linesPerRecord, File: t.src.Name}
	f.Lines = source.SpareLines.Take(f.Rows)
	for row := range f.Lines {
		f.Lines[row] = lines[row*linesPerRecord].number
	}
	var err error
	for k, i := range s.Columns {
		d := t.newFieldDecoder(i, isText[k])
		d.decode(lines, s.Printed)
		if d.foundIdentifier {
			t.identifiers[i].Store(true)
			err = source.ErrRescan
		}
		f.Columns = append(f.Columns, d.column)
	}
	return f, err
}

// fieldDecoder fills one column of a batch.
type fieldDecoder struct {
	*table
	field  *codebook.Field
	column *frame.Column
	// listed are the spec's missing codes for the field.
	listed []string
	// dropsDeclared is set where the dictionary's missing codes become missing.
	dropsDeclared bool
	// foundIdentifier is set by a whole number with more digits than a number keeps.
	foundIdentifier bool
}

func (t *table) newFieldDecoder(i int, text bool) *fieldDecoder {
	d := &fieldDecoder{table: t, field: &t.layout.Fields[i], column: t.column(i, text)}
	declares := d.field.Missing.Any() || d.field.MissingTexts != nil
	d.dropsDeclared = declares && !source.Listed(t.data.KeepMissing, d.field.Name)
	for _, entry := range t.data.Missing {
		if entry.Key == spec.EveryColumn || strings.EqualFold(entry.Key, d.field.Name) {
			d.listed = append(d.listed, entry.Value...)
		}
	}
	return d
}

func (d *fieldDecoder) decode(lines []dataLine, printed bool) {
	c := d.column
	linesPerRecord := d.layout.Lines
	c.Values = source.SpareValues.Take(len(lines) / linesPerRecord)
	if printed && c.Kind == frame.Number {
		c.Printed = make([]string, len(c.Values))
	}
	var codes record.TextCodes
	text := d.text
	ofHousehold := d.inHousehold(d.field)
	for row := range c.Values {
		line := &lines[row*linesPerRecord+d.field.Line]
		if ofHousehold && line.household == nil {
			d.fault(line, "is a household's, and this record does not follow that of its own household; "+
				"read the file in the order in which it was published")
			c.Values[row] = math.NaN()
			continue
		}
		if ofHousehold {
			line = line.household
		}
		cell := bytes.TrimSpace(line.cell(d.field.Span))
		if c.Kind == frame.Text {
			c.Values[row], _ = codes.Of(c, cell, text)
			continue
		}
		if d.data.Decimal == "comma" && bytes.ContainsAny(cell, "0123456789") {
			cell = d.withDecimalPoint(line, cell)
		}
		v := d.number(line, cell)
		c.Values[row] = v
		if c.Printed != nil && !math.IsNaN(v) {
			c.Printed[row] = printedDigits(cell, d.field, v)
		}
	}
}

// withDecimalPoint rewrites a number that has a decimal comma: 1.234,5 becomes
// 1234.5. It gives an empty cell for a missing code, and for a fault.
func (d *fieldDecoder) withDecimalPoint(line *dataLine, cell []byte) []byte {
	if !bytes.ContainsAny(cell, ".,") {
		return cell
	}
	if slices.Contains(d.listed, string(cell)) || slices.Contains(d.listed, strings.Replace(string(cell), ",", ".", 1)) {
		return nil
	}
	if !pointsGroupThousands(cell) {
		d.fault(line, "holds "+strconv.Quote(source.Shorten(d.charset.Text(cell)))+
			", which is not a number with a decimal comma; remove `decimal: comma` if the file has decimal points")
		return nil
	}
	cell = bytes.ReplaceAll(cell, []byte("."), nil)
	return bytes.ReplaceAll(cell, []byte(","), []byte("."))
}

// pointsGroupThousands reports whether every point in a number stands where a
// thousands separator would, as in 1.234.567,8 and not in 12.5 or 0.125.
func pointsGroupThousands(cell []byte) bool {
	whole, fraction, _ := bytes.Cut(bytes.TrimLeft(cell, "+-"), []byte(","))
	if bytes.Contains(fraction, []byte(".")) {
		return false
	}
	if !bytes.Contains(whole, []byte(".")) {
		return true
	}
	for i, b := range whole {
		if (b == '.') != ((len(whole)-i)%4 == 0) {
			return false
		}
	}
	return whole[0] != '0' && whole[0] != '.'
}

// fault keeps the first thing that is wrong with the column.
func (d *fieldDecoder) fault(line *dataLine, what string) {
	if d.column.Fault == nil {
		place := problem.Place{File: d.src.Name, Line: line.number, Column: d.field.From + 1}
		d.column.Fault = problem.At(place, "column %q, at %v, %s", d.field.Name, d.field.Span, what)
	}
}

func (d *fieldDecoder) text(cell []byte) (string, error) {
	text := d.charset.Text(cell)
	v, isNumber := parseNumber(cell, d.field)
	isDot := isNumber && math.IsNaN(v) && !d.field.Text
	isDeclared := isNumber && d.field.Missing.Has(v) || slices.Contains(d.field.MissingTexts, text)
	if isDot || isDeclared && d.dropsDeclared {
		return "", nil
	}
	return text, nil
}

func (d *fieldDecoder) number(line *dataLine, cell []byte) float64 {
	f := d.field
	v, ok := parseNumber(cell, f)
	scaled := f.Decimals > 0 || f.Divisor > 0
	// The caller applies the spec's missing codes to numbers. Here they are matched as
	// text where that would fail: in a word, in a number too long to be exact, and in
	// a code that fills its field, such as 9999, which implied decimals make 99.99.
	fillsField := len(cell) == f.To-f.From
	mayBeCode := !ok || len(cell) > exactDigits || scaled && fillsField
	switch {
	case mayBeCode && slices.Contains(d.listed, string(cell)):
		return math.NaN()
	case d.dropsDeclared && (f.Missing.Has(v) || !ok && slices.Contains(f.MissingTexts, string(cell))):
		return math.NaN()
	case !ok && d.column.Fault == nil:
		d.fault(line, "holds "+strconv.Quote(source.Shorten(d.charset.Text(cell)))+", which is not a number; "+
			"check its places and that every line is of the same record type, "+
			"or list the code under `missing` or the column under `text`")
	case len(cell) > exactDigits && !scaled && len(f.Labels) == 0 && isIdentifier(cell):
		d.foundIdentifier = true
	}
	return v
}

// isIdentifier reports whether a cell is a whole number that a float64 would round,
// so that two different ones could become equal.
func isIdentifier(cell []byte) bool {
	return len(bytes.TrimLeft(cell, "0")) > exactDigits && len(bytes.TrimLeft(cell, "0123456789")) == 0
}

// parseNumber reads a trimmed cell. Blanks and Stata's dots are missing.
func parseNumber(cell []byte, field *codebook.Field) (v float64, ok bool) {
	whole := len(cell) <= exactDigits
	for _, b := range cell {
		whole = whole && b >= '0' && b <= '9'
		v = v*10 + float64(b-'0')
	}
	if len(cell) == 0 || isStataMissing(cell) {
		return math.NaN(), true
	}
	if !whole {
		v = frame.ParseNumber(string(cell))
	}
	if field.Decimals > 0 && bytes.IndexByte(cell, '.') < 0 {
		v /= math.Pow10(field.Decimals)
	}
	if field.Divisor > 0 {
		v /= field.Divisor
	}
	return v, !math.IsNaN(v)
}

// isStataMissing is true of . and of .a to .z.
func isStataMissing(cell []byte) bool {
	return cell[0] == '.' && (len(cell) == 1 || len(cell) == 2 && cell[1] >= 'a' && cell[1] <= 'z')
}

// printedDigits writes a cell's number with as many decimals as the file gives it.
func printedDigits(cell []byte, field *codebook.Field, v float64) string {
	switch {
	case field.Divisor > 0 || bytes.ContainsAny(cell, "eE"):
		return frame.NumberText(v)
	case bytes.ContainsRune(cell, '.'):
		return strings.TrimPrefix(string(cell), "+")
	}
	return strconv.FormatFloat(v, 'f', field.Decimals, 64)
}
