package table

import (
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/report/label"
)

// cautionKinds lists the kinds of caution on one row, for the reader. An estimate's
// caution casts no doubt on a published value that has been joined to it.
func (b *builder) cautionKinds(shown selection, row int, published bool) (kinds []note.Kind) {
	for _, n := range shown.NotesOf(row) {
		if !n.IsCaution() || !n.ForReader() {
			continue
		}
		b.rowNotes = append(b.rowNotes, n)
		if !published || !strings.HasPrefix(n.Source, "estimates.") {
			kinds = lists.AppendNew(kinds, n.Kind)
		}
	}
	return kinds
}

// markCautions flags the cells that a caution touches. One that touches the whole table, or all
// of it but the published values, gets no sign and is only named beneath it.
func (b *builder) markCautions() {
	t := b.table
	// A kind is everywhere if a frame has it from a note that no single row has.
	onRows := map[note.Note]bool{}
	for _, n := range b.rowNotes {
		onRows[n] = true
	}
	everywhere := map[note.Kind]bool{}
	for _, n := range b.frameNotes {
		everywhere[n.Kind] = everywhere[n.Kind] || !onRows[n]
	}
	cells := t.filledCells()
	t.Marks = map[note.Kind]string{}
	for _, same := range note.ByKind(note.Cautions(t.Remarks)) {
		kind := same[0].Kind
		untouched := func(c *Cell) bool { return !slices.Contains(c.Cautions, kind) }
		touched := slices.DeleteFunc(slices.Clone(cells), untouched)
		onAllComputed := !slices.ContainsFunc(cells, func(c *Cell) bool { return untouched(c) && !c.Main.published })
		onPublished := slices.ContainsFunc(touched, func(c *Cell) bool { return c.Main.published })
		wholeTable := len(touched) == len(cells) || onAllComputed && !onPublished
		if everywhere[kind] || len(touched) == 0 || wholeTable {
			continue
		}
		t.Marks[kind] = freeSign(cells)
		for _, c := range touched {
			c.Main.Flag += t.Marks[kind]
		}
	}
}

// freeSign is the first reference mark that no cell has yet, from a caution or from the spec's `mark`.
func freeSign(cells []*Cell) string {
	for n := 0; ; n++ {
		sign := label.CautionSign(n)
		if !slices.ContainsFunc(cells, func(c *Cell) bool { return strings.Contains(c.Main.After+c.Main.Flag, sign) }) {
			return sign
		}
	}
}

func (t *Table) filledCells() (cells []*Cell) {
	for _, block := range t.Blocks {
		for _, row := range block.Rows {
			for i := range row.Cells {
				if row.Cells[i].Main.Kind != Blank {
					cells = append(cells, &row.Cells[i])
				}
			}
		}
	}
	return cells
}

// cautionsOn names, for the CSV, the kinds of caution that touch a row.
func (t *Table) cautionsOn(row Row) (titles []string) {
	for _, n := range t.Remarks {
		touches := t.Marks[n.Kind] == "" || slices.ContainsFunc(row.Cells, func(c Cell) bool {
			return slices.Contains(c.Cautions, n.Kind)
		})
		if n.Kind.Title != "" && touches {
			titles = lists.AppendNew(titles, n.Kind.Title)
		}
	}
	return titles
}
