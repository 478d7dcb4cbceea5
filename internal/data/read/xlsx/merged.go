package xlsx

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"iter"
	"maps"
	"slices"

	"banns/internal/base/lazy"
)

// Merged holds a sheet's blocks of merged cells, by their top row and left column.
type Merged map[[2]int]Range

var mergeTag = lazy.Pattern(`^(?:\w+:)?mergeCell\s+ref\s*=\s*["']([A-Z0-9:]+)`)

// Merged finds the blocks. They are listed after all the rows, so it skims
// the sheet rather than parse it.
func (w *Workbook) Merged(s Sheet) (Merged, error) {
	r, err := w.reader(s.part)
	merged := Merged{}
	for err == nil || err == bufio.ErrBufferFull {
		var tag []byte
		tag, err = r.ReadSlice('<')
		if !bytes.Contains(tag, []byte("mergeCell")) {
			continue
		}
		if m := mergeTag().FindSubmatch(tag); m != nil {
			if block, err := ParseRange(string(m[1])); err == nil {
				merged[[2]int{block.Top, block.Left}] = block
			}
		}
	}
	if err == io.EOF {
		err = nil
	}
	return merged, err
}

// block is the block that a cell starts, which may be the cell alone.
func (m Merged) block(row Row, c Cell) Range {
	if block, merged := m[[2]int{row.Number, c.Column}]; merged {
		return block
	}
	return Range{row.Number, c.Column, row.Number, c.Column}
}

// Visible drops the old values that cells still hold under a merge. One that repeats
// its block's value is kept, since authors fill a block so that each row has its label.
func (m Merged) Visible(rows iter.Seq2[Row, error]) iter.Seq2[Row, error] {
	type openBlock struct {
		Range
		value string
	}
	return func(yield func(Row, error) bool) {
		waiting := slices.SortedFunc(maps.Values(m), func(a, b Range) int { return cmp.Or(a.Top-b.Top, a.Left-b.Left) })
		var open []openBlock // the blocks that reach the current row, from left to right
		for row, err := range rows {
			for len(waiting) > 0 && waiting[0].Top <= row.Number {
				open = append(open, openBlock{Range: waiting[0]})
				waiting = waiting[1:]
			}
			open = slices.DeleteFunc(open, func(b openBlock) bool { return b.Bottom < row.Number })
			slices.SortFunc(open, func(a, b openBlock) int { return a.Left - b.Left })
			ahead := open
			visible := row.Cells[:0]
			for _, c := range row.Cells {
				for len(ahead) > 0 && ahead[0].Right < c.Column {
					ahead = ahead[1:]
				}
				inBlock := len(ahead) > 0 && ahead[0].Left <= c.Column
				if inBlock && ahead[0].Top == row.Number && ahead[0].Left == c.Column {
					ahead[0].value = c.Value
				}
				if !inBlock || c.Value == ahead[0].value {
					visible = append(visible, c)
				}
			}
			row.Cells = visible
			if (len(visible) > 0 || err != nil) && !yield(row, err) {
				return
			}
		}
	}
}

// Repeat gives every row of a block the heading that is merged down it: text,
// or a number with nothing but such headings to its left. Any other number is
// a value that the rows share, which repeating would count twice.
func (m Merged) Repeat(rows iter.Seq2[Row, error]) iter.Seq2[Row, error] {
	type heading struct {
		Cell
		bottom int
	}
	return func(yield func(Row, error) bool) {
		var open []heading // the headings whose blocks reach down to the current row
		for row, err := range rows {
			open = slices.DeleteFunc(open, func(h heading) bool { return h.bottom < row.Number })
			covered := make(map[int]bool, len(open))
			for _, h := range open {
				covered[h.Column] = true
			}
			// The sheet may hold its own copy of the heading.
			row.Cells = slices.DeleteFunc(row.Cells, func(c Cell) bool { return covered[c.Column] })
			own := row.Cells
			leading := true // every cell so far is merged down
			for _, h := range open {
				row.Cells = append(row.Cells, h.Cell)
			}
			for _, c := range own {
				block := m.block(row, c)
				down := block.Bottom > block.Top && block.Left == block.Right
				leading = leading && down
				if down && (leading || c.Kind == Text) {
					open = append(open, heading{c, block.Bottom})
				}
			}
			slices.SortFunc(row.Cells, func(a, b Cell) int { return a.Column - b.Column })
			if !yield(row, err) {
				return
			}
		}
	}
}
