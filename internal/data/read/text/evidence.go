package text

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"banns/internal/data/interval"
	"banns/internal/data/read/source"
)

// enoughCells is how many of a column's cells with a point or a comma are examined.
// Ambiguous numbers such as 1.234 do not count.
const enoughCells = 200

// evidence is what the cells of one column show of its decimal mark.
type evidence struct {
	// points and commas count the numbers that can be read with that decimal
	// mark only, as 0.25 and 1,234.5 can.
	points, commas int
	// unlikeList says that some of the commas cannot be a list of footnotes, as 1,2 can.
	unlikeList bool

	// ambiguousPoint is the first number like 1.234, and ambiguousComma the first like
	// 1,234. Their mark could set off either thousands or decimals.
	ambiguousPoint, ambiguousComma string
	// endsInZero says that one of them does, as 1,250 does.
	endsInZero bool
	// hundreds says that some cell is a whole number from 100 to 999.
	hundreds bool
	// tens says that some cell is one from 10 to 99.
	tens bool

	// words counts the other cells that hold a point or a comma. Those that are
	// labels, such as "0,5 to 1", may prove a mark too.
	words                  int
	labelPoint, labelComma bool
}

func (e *evidence) isEnough() bool { return e.points+e.commas+e.words >= enoughCells }

// add examines one cell of the column.
func (e *evidence) add(raw []byte, c *textColumn) {
	raw = bytes.TrimSpace(raw)
	isTensOrHundreds := (len(raw) == 2 || len(raw) == 3) && raw[0] != '0' && allDigits(raw)
	if isTensOrHundreds && !slices.Contains(c.codes, string(raw)) {
		e.hundreds = e.hundreds || len(raw) == 3
		e.tens = e.tens || len(raw) == 2
	}
	if !bytes.ContainsAny(raw, ".,．，") || len(raw) > source.MaxCellBytes {
		return
	}
	// A column of nothing but ambiguous numbers is read to its end, so they take a fast path.
	if isAmbiguous(raw) && len(c.codes) == 0 {
		e.addAmbiguous(string(raw))
		return
	}
	cell, _ := source.CellText(raw)
	if slices.Contains(c.codes, cell) || isMissingMark(cell) {
		return
	}
	cell, _ = c.cutFlag(cell)
	point := readNumeral(cell, '.')
	comma := readNumeral(cell, ',')
	switch {
	case strings.HasSuffix(cell, "."): // an ordinal in many languages
	case point.valid && comma.valid:
		e.addAmbiguous(strings.Map(plainSign, cell))
	case point.valid:
		e.points++
	case comma.valid:
		e.commas++
		e.unlikeList = e.unlikeList || !couldListNotes(cell)
	default:
		e.words++
		mark := interval.MarkOf([]string{cell})
		e.labelPoint = e.labelPoint || mark == '.'
		e.labelComma = e.labelComma || mark == ','
	}
}

func (e *evidence) addAmbiguous(number string) {
	e.endsInZero = e.endsInZero || strings.HasSuffix(number, "0")
	switch {
	case e.ambiguousPoint == "" && strings.Contains(number, "."):
		e.ambiguousPoint = strings.Clone(number)
	case e.ambiguousComma == "" && strings.Contains(number, ","):
		e.ambiguousComma = strings.Clone(number)
	}
}

// isAmbiguous is true of one to three digits, a point or a comma, and three digits.
func isAmbiguous(cell []byte) bool {
	mark := len(cell) - 4
	if mark < 1 || mark > 3 || cell[0] == '0' || cell[mark] != '.' && cell[mark] != ',' {
		return false
	}
	return allDigits(cell[:mark]) && allDigits(cell[mark+1:])
}

func allDigits(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return b < '0' || b > '9' })
}

// couldListNotes is true of two small whole numbers in rising order, such as 3,5.
func couldListNotes(cell string) bool {
	const maxNotes = 99
	before, after, _ := strings.Cut(cell, ",")
	first, _ := strconv.Atoi(before)
	second, _ := strconv.Atoi(after)
	return 0 < first && first < second && second <= maxNotes && after[0] != '0'
}
