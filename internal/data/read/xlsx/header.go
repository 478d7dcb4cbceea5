package xlsx

import (
	"iter"
	"maps"
	"slices"
	"strings"
	"time"

	"banns/internal/data/frame"
	"banns/internal/data/read/text"
)

// joinHeader makes one row of a header that merged cells spread over several:
// Men across Single and Married gives "Men Single" and "Men Married". Only the
// first row with two cells, other than a title with a date or a link, can start
// such a header.
func (t *sheetTable) joinHeader(rows iter.Seq2[Row, error]) iter.Seq2[Row, error] {
	m := t.merged
	return func(yield func(Row, error) bool) {
		var header []Row
		bottom := 0 // the last row that the header may reach
		searching := true
		for row, err := range rows {
			if searching && len(row.Cells) > 1 && !m.isTitle(row) {
				bottom = m.headerBottom(row)
				searching = false
			}
			if err == nil && row.Number <= bottom && (header == nil || m.continues(header[0], row)) {
				header = append(header, row)
				continue
			}
			if header != nil && !yield(t.joined(header), nil) {
				return
			}
			if !yield(row, err) {
				return
			}
			header = nil
		}
		if header != nil {
			yield(t.joined(header), nil)
		}
	}
}

// isTitle reports whether a row is a title with a date or a link beside it.
func (m Merged) isTitle(row Row) bool {
	const maxCells = 3
	dates := 0
	details := 0
	for _, c := range row.Cells {
		switch {
		case m.block(row, c).Bottom > row.Number || c.Kind == Number:
			return false
		case c.Kind == Date:
			dates++
		case text.IsDetail(c.Value):
			details++
		}
	}
	if len(row.Cells) > maxCells {
		return false
	}
	if dates+details <= 1 {
		return dates+details == 1
	}
	// Several dates, or several such phrases after a plain first cell, are headings.
	first := row.Cells[0]
	plainCorner := m.block(row, first).Right == first.Column && !text.IsDetail(first.Value)
	return dates < 2 && !plainCorner
}

// continues reports whether a row belongs to the header that starts at the top
// row. Cells may be merged for their looks alone, so it must subdivide some
// heading, and must not read as data.
func (m Merged) continues(top, row Row) bool {
	var below []string // the row's cells under headings that span columns
	subdivides := false
	// A stub is a heading of one column, and labels counts the row's cells under those.
	stubs := 0
	labels := 0
	for _, heading := range top.Cells {
		block := m.block(top, heading)
		if block.Bottom >= row.Number {
			return true
		}
		cells := cellsWithin(row, block)
		if block.Left == block.Right {
			stubs++
			labels += len(cells)
			continue
		}
		subdivides = subdivides || len(cells) > 1
		for _, c := range cells {
			below = append(below, strings.TrimSpace(c.Value))
		}
	}
	return subdivides && (stubs > 0 && labels == 0 || text.AreHeadings(below))
}

func cellsWithin(row Row, block Range) []Cell {
	byColumn := func(c Cell, column int) int { return c.Column - column }
	first, _ := slices.BinarySearchFunc(row.Cells, block.Left, byColumn)
	end, _ := slices.BinarySearchFunc(row.Cells, block.Right+1, byColumn)
	return row.Cells[first:end]
}

// headingText is a cell as part of a joined name, in which a date is written as 2010-04-01.
func (t *sheetTable) headingText(c Cell) string {
	if c.Kind != Date {
		return c.Value[:min(len(c.Value), maxHeadingBytes)]
	}
	origin := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if t.book.From1904 {
		origin = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return origin.AddDate(0, 0, int(frame.ParseNumber(c.Value))).Format(time.DateOnly)
}

// headerBottom gives the last row that a header starting here may reach, or 0 if
// no header of several rows starts here. Such a header has a heading merged across
// columns, and beside it another that is merged either down or across.
func (m Merged) headerBottom(row Row) int {
	const maxHeaderRows = 5
	bottom := row.Number
	for _, c := range row.Cells {
		bottom = max(bottom, m.block(row, c).Bottom)
	}
	switch across := m.across(row); {
	case across == 0 || bottom-row.Number >= maxHeaderRows:
		return 0
	case bottom > row.Number:
		return bottom
	case across > 1:
		return bottom + 1
	}
	return 0
}

// across counts the headings of a row that span columns.
func (m Merged) across(row Row) (n int) {
	for _, c := range row.Cells {
		if block := m.block(row, c); block.Right > block.Left {
			n++
		}
	}
	return n
}

// joined makes one row of a header's rows, by joining each column's headings from the top down.
func (t *sheetTable) joined(header []Row) Row {
	if len(header) == 1 {
		return header[0]
	}
	m := t.merged
	parts := map[int][]string{}
	last := header[len(header)-1].Number
	for _, row := range header {
		reached := 0
		alone := m.across(row) == 1
		for _, c := range row.Cells {
			block := m.block(row, c)
			// A lone heading across columns tells none of them from another.
			if alone && block.Right > block.Left && block.Bottom < last {
				continue
			}
			for column := max(c.Column, reached+1); column <= block.Right; column++ {
				// A heading that is merged down has been repeated.
				if part := t.headingText(c); !slices.Contains(parts[column], part) {
					parts[column] = append(parts[column], part)
				}
				reached = column
			}
		}
	}
	joined := Row{Number: last}
	for _, column := range slices.Sorted(maps.Keys(parts)) {
		name := strings.ToValidUTF8(strings.Join(parts[column], " "), "")
		joined.Cells = append(joined.Cells, Cell{Column: column, Value: name})
	}
	return joined
}

const maxHeadingBytes = 1 << 10
