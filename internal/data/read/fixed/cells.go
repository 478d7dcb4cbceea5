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

// decode makes a batch. Text lists the selected fields that are read as text in this scan.
func (t *fixedTable) decode(lines []fixedLine, s source.Selection, text []bool) (*frame.Frame, error) {
	per := t.layout.Lines
	f := &frame.Frame{Rows: len(lines) / per, File: t.src.Name}
	f.Lines = source.SpareLines.Take(f.Rows)
	for row := range f.Lines {
		f.Lines[row] = lines[row*per].number
	}
	var err error
	for k, i := range s.Columns {
		d := t.newFieldDecoder(i, text[k])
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
	*fixedTable
	field  *codebook.Field
	column *frame.Column
	// listed are the spec's missing codes for the field.
	listed []string
	// dropsDeclared is set where the dictionary's missing codes become missing.
	dropsDeclared bool
	// foundIdentifier is set by a whole number with more digits than a number keeps.
	foundIdentifier bool
}

func (t *fixedTable) newFieldDecoder(i int, text bool) *fieldDecoder {
	d := &fieldDecoder{fixedTable: t, field: &t.layout.Fields[i], column: t.column(i, text)}
	declares := d.field.Missing.Any() || d.field.MissingTexts != nil
	d.dropsDeclared = declares && !source.Listed(t.data.KeepMissing, d.field.Name)
	for _, entry := range t.data.Missing {
		if entry.Key == spec.EveryColumn || strings.EqualFold(entry.Key, d.field.Name) {
			d.listed = append(d.listed, entry.Value...)
		}
	}
	return d
}

func (d *fieldDecoder) decode(lines []fixedLine, printed bool) {
	c := d.column
	per := d.layout.Lines
	c.Values = source.SpareValues.Take(len(lines) / per)
	if printed && c.Kind == frame.Number {
		c.Printed = make([]string, len(c.Values))
	}
	var codes record.TextCodes
	text := d.text
	ofHousehold := d.isHouseholds(d.field)
	for row := range c.Values {
		line := &lines[row*per+d.field.Line]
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
			c.Printed[row] = fixedPrinted(cell, d.field, v)
		}
	}
}

// withDecimalPoint rewrites a number that has a decimal comma: 1.234,5 becomes
// 1234.5. It gives an empty cell for a missing code, and for a fault.
func (d *fieldDecoder) withDecimalPoint(line *fixedLine, cell []byte) []byte {
	if !bytes.ContainsAny(cell, ".,") {
		return cell
	}
	if slices.Contains(d.listed, string(cell)) {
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
func (d *fieldDecoder) fault(line *fixedLine, what string) {
	if d.column.Fault == nil {
		place := problem.Place{File: d.src.Name, Line: line.number, Column: d.field.From + 1}
		d.column.Fault = problem.At(place, "column %q, at %v, %s", d.field.Name, d.field.Span, what)
	}
}

func (d *fieldDecoder) text(cell []byte) (string, error) {
	text := d.charset.Text(cell)
	v, isNumber := fixedNumber(cell, d.field)
	isDot := isNumber && math.IsNaN(v) && !d.field.Text
	isDeclared := isNumber && d.field.Missing.Has(v) || slices.Contains(d.field.MissingTexts, text)
	if isDot || isDeclared && d.dropsDeclared {
		return "", nil
	}
	return text, nil
}

func (d *fieldDecoder) number(line *fixedLine, cell []byte) float64 {
	f := d.field
	v, ok := fixedNumber(cell, f)
	scaled := f.Decimals > 0 || f.Divisor > 0
	// A code that fills its field is the codebook's, whatever decimals are implied.
	mayBeCode := !ok || scaled && len(cell) == f.To-f.From || len(cell) > exactDigits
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

// isIdentifier tells a whole number that a number would round, and so confuse with its neighbours.
func isIdentifier(cell []byte) bool {
	return len(bytes.TrimLeft(cell, "0")) > exactDigits && len(bytes.TrimLeft(cell, "0123456789")) == 0
}

// fixedNumber reads a trimmed cell. Blanks and Stata's dots are missing.
func fixedNumber(cell []byte, field *codebook.Field) (v float64, ok bool) {
	whole := len(cell) <= exactDigits
	for _, b := range cell {
		whole = whole && b >= '0' && b <= '9'
		v = v*10 + float64(b-'0')
	}
	if len(cell) == 0 || cell[0] == '.' && (len(cell) == 1 || len(cell) == 2 && cell[1] >= 'a' && cell[1] <= 'z') {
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

func fixedPrinted(cell []byte, field *codebook.Field, v float64) string {
	switch {
	case field.Divisor > 0 || bytes.ContainsAny(cell, "eE"):
		return frame.NumberText(v)
	case bytes.ContainsRune(cell, '.'):
		return strings.TrimPrefix(string(cell), "+")
	}
	return strconv.FormatFloat(v, 'f', field.Decimals, 64)
}
