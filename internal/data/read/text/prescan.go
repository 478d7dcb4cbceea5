package text

import (
	"math"
	"sync"
)

// prescan is the evidence of decimal marks in the first rows of a table.
type prescan struct {
	// columns is indexed by the cell's place in a row.
	columns []evidence
	// complete says that those rows are all the rows.
	complete bool
	// common is the notation that a column takes if it shows no mark of its own.
	common notation
}

// preparePrescans sets up ever longer prescans, each to be made when a column
// first needs it. Their lengths count rows and not bytes, so that the evidence
// for one column does not change with the width of the others.
func (t *textTable) preparePrescans() {
	for _, rows := range []int{1_000, 30_000, 1_000_000, math.MaxInt} {
		t.prescans = append(t.prescans, sync.OnceValue(func() prescan {
			s := t.prescan(rows)
			s.common = t.commonNotation(s)
			return s
		}))
	}
}

// prescan examines some rows. It stops at any fault, which the scan reports.
func (t *textTable) prescan(rows int) prescan {
	s := prescan{columns: make([]evidence, t.width)}
	byPlace := make([]*textColumn, t.width)
	for _, c := range t.columns {
		byPlace[c.place] = c
	}
	for c, err := range t.chunks() {
		if err != nil {
			break
		}
		for at := 0; at < len(c.text) && rows > 0; rows-- {
			at = t.prescanRow(c.text, at, byPlace, s.columns)
		}
		c.release()
		if rows == 0 {
			return s
		}
	}
	s.complete = true
	return s
}

// prescanRow adds a row to the evidence, and returns where the next starts.
func (t *textTable) prescanRow(text []byte, at int, byPlace []*textColumn, columns []evidence) int {
	if end, isComment := t.comment(text, at); isComment {
		return end + 1
	}
	for place := 0; ; place++ {
		content, end, err := t.delimiter.cell(text, at)
		if err != nil {
			return len(text)
		}
		isColumn := place < len(byPlace) && byPlace[place] != nil
		if isColumn && !columns[place].isEnough() && !t.isStored(content) {
			columns[place].add(content, byPlace[place])
		}
		at = end + 1
		if text[end] == '\n' {
			return at
		}
	}
}

// prescanUntil gives the shortest prescan that settles a column, or after which
// a longer one would examine no more of its cells.
func (t *textTable) prescanUntil(c *textColumn, settled func(evidence) bool) (s prescan) {
	for _, longer := range t.prescans {
		s = longer()
		e := s.columns[c.place]
		if settled(e) || e.isEnough() || s.complete {
			break
		}
	}
	return s
}
