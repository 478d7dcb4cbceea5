package text

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// parsedCell is what one cell holds.
type parsedCell struct {
	// shows is what the cell shows of its column. It is 0 for a missing value.
	shows trait
	text  string
	// value is NaN unless the cell is a number or a truth value, and printed is its digits.
	value   float64
	printed string
	// flag is what stands beside the value, and mark the sign of a missing one.
	flag, mark string
	// fault makes any use of the column an error.
	fault error
	// ambiguity is set if the cell could be either of two numbers. It is an
	// error only in a column of numbers.
	ambiguity error
}

// interpret works out any cell. It is the slow path, for those that are not
// short plain numbers.
func (t *textTable) interpret(c *textColumn, raw []byte) parsedCell {
	m := parsedCell{value: math.NaN()}
	if len(raw) > source.MaxCellBytes {
		m.fault = fmt.Errorf("a cell of column %q is larger than %d MiB, which is the limit; "+
			"check that every quotation mark is closed", c.name, source.MaxCellBytes>>20)
		return m
	}
	text, legacy := source.CellText(raw)
	m.text = text
	if legacy {
		c.seen.note(legacyCell)
		m.fault = source.CheckWestern(text)
	}
	if text == "" || slices.Contains(c.codes, text) {
		return m
	}
	value, flag := c.cutFlag(text)
	m.flag = flag
	unavailable := value == notAvailable && flag != ""
	switch {
	case slices.Contains(c.codes, value): // a missing code with a flag
	case slices.Contains(t.keys.Zero, value) && !c.verbatim:
		m.shows = numberCell
		m.value = 0
		m.printed = "0"
	case (isMissingMark(value) || unavailable) && !c.verbatim:
		m.mark = value
	case strings.EqualFold(text, "true") || strings.EqualFold(text, "false"):
		m.shows = logicalCell
		m.value = frame.Truth(strings.EqualFold(text, "true"))
	case c.listsNotes && strings.Contains(text, ","):
		m.shows = textCell
	default:
		m.readNumber(c, value, t.isStored(raw))
		if flag != "" && couldBeLabel(value) && !c.keepsFlags && !t.eurostat {
			m.shows = labelCell
		}
		t.applyNumericCodes(c, &m)
	}
	return m
}

// applyNumericCodes finds the spec's codes in a number that is spelt otherwise,
// as the code 9.000 is in 9,000 and the code 88 in 88.0.
func (t *textTable) applyNumericCodes(c *textColumn, m *parsedCell) {
	switch {
	case c.hasThousandsCode && slices.Contains(c.codes, m.printed):
		*m = parsedCell{text: m.text, value: math.NaN(), flag: m.flag}
	case m.shows.has(nonPercentCell) && slices.Contains(t.zeroNumbers, m.value) && !c.verbatim:
		m.shows = numberCell
		m.value = 0
		m.printed = "0"
	}
}

func (m *parsedCell) readNumber(c *textColumn, value string, stored bool) {
	n, ambiguity := c.readNumber(value, stored)
	m.shows = numberCell
	m.ambiguity = ambiguity
	if ambiguity != nil {
		return
	}
	if !n.valid {
		m.shows = textCell
		return
	}
	m.printed = n.plain
	if n.percent && c.dividesPercent {
		m.printed = hundredth(n.plain)
	}
	m.value = frame.ParseNumber(m.printed)
	switch {
	case n.isIdentifier():
		m.shows = textCell
	case n.percent:
		m.shows |= percentCell
	case c.showsScale(m.value):
		m.shows |= nonPercentCell
	}
	if n.grouped {
		m.shows |= groupedCell
	}
}

// readNumber reads a cell in its column's notation. One that could be either of
// two numbers is not valid, and comes with an error that asks for `decimal`.
func (c *textColumn) readNumber(cell string, stored bool) (n numeral, ambiguity error) {
	point := readNumeral(cell, '.')
	comma := readNumeral(cell, ',')
	if point == comma || !point.valid && !comma.valid || stored {
		return point, nil
	}
	column := c.notation()
	n = point
	if column.mark == ',' {
		n = comma
	}
	unsettled := column.mark == 0 || n.grouped && column.disputed
	if point.valid && comma.valid && unsettled {
		return numeral{}, fmt.Errorf("%q could be %s or %s, and the other numbers do not settle which; "+
			"set `decimal: point` for the first, or `decimal: comma` for the second", cell, point.plain, comma.plain)
	}
	if n.valid {
		c.seen.note(markedCell)
	}
	return n, nil
}
