package table

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// selection is the rows that a part of a cell shows.
type selection struct {
	*frame.Frame
	name string
	// rows are their positions in the named frame.
	rows []int
}

// selectRows applies the table's `where` and then the part's. Errors carry
// whole keys, since they may lie in either.
func (b *builder) selectRows(part spec.Part, key string) (selection, error) {
	name := b.From
	fromKey := "from"
	if part.From != "" {
		name = part.From
		fromKey = problem.JoinKey(key, "from")
	}
	f, err := b.frameNamed(name)
	if err != nil {
		return selection{}, problem.Under(fromKey, err)
	}
	rows, err := expr.Rows(f, b.Where)
	if err != nil {
		return selection{}, problem.Under("where", err)
	}
	inTable := f.Take(rows).Noted(expr.ConditionCautions(f, "where", b.Where)...)
	kept, err := expr.Rows(inTable, part.Where)
	if err != nil {
		return selection{}, problem.Under(problem.JoinKey(key, "where"), err)
	}
	inPart := inTable.Take(kept).Noted(expr.ConditionCautions(inTable, problem.JoinKey(key, "where"), part.Where)...)
	for i, k := range kept {
		kept[i] = rows[k]
	}
	shown := selection{inPart, name, kept}
	b.frameNotes = append(b.frameNotes, shown.GeneralNotes()...)
	b.table.Remarks = note.Union(b.table.Remarks, shown.Notes())
	return shown, nil
}

// fill puts one kind of value, and its standard errors, into the grid.
func (b *builder) fill(index int, kind kindOfCell) error {
	shown, err := b.selectRows(kind.Part, kind.key)
	if err != nil {
		return err
	}
	cells, err := b.cellsOf(shown, kind)
	if err != nil {
		return problem.Under(kind.key, err)
	}
	err = b.place(shown, index, func(row int, into *Cell) bool {
		free := into.Main.Kind == Blank
		*into = cells[row]
		return free
	})
	if err != nil || kind.SE == nil {
		return err
	}
	return b.fillErrors(index, kind)
}

// fillErrors sets standard errors beneath the values of one kind.
func (b *builder) fillErrors(index int, kind kindOfCell) error {
	part := *kind.SE
	key := problem.JoinKey(kind.key, "se")
	if part.From == "" && part.Where == "" {
		part.Where = kind.Where
	}
	part.From = cmp.Or(part.From, kind.From)
	shown, err := b.selectRows(part, key)
	if err != nil {
		return err
	}
	// A standard error has no sign: SE(cX) = |c| SE(X).
	unsigned := kind.Style
	unsigned.Sign = nil
	unsigned.Scale = math.Abs(kind.Scale)
	beneath, err := b.entries(shown, part, unsigned, kind.Value)
	if err != nil {
		return problem.Under(key, err)
	}
	return b.place(shown, index, func(row int, into *Cell) bool {
		free := into.Beneath.Kind == Blank
		e := beneath[row]
		// A missing error is left out, unless a check marks it or the spec gives a text for it.
		isShown := e.Kind == Number || e.Checked != nil || kind.Missing != "" && e.Kind != Blank
		if isShown && !into.withheld {
			into.setBeneath(e)
		}
		return free
	})
}

// place finds each row's cell, and calls put to fill it. put reports whether the cell was still free.
func (b *builder) place(shown selection, kind int, put func(row int, into *Cell) bool) error {
	var faults problem.Set
	down, err := b.rows.locate(shown, kind)
	faults.Add("", err)
	across, err := b.columns.locate(shown, kind)
	faults.Add("", err)
	if err := faults.Err(); err != nil {
		return err
	}
	for _, l := range slices.Concat(b.rows.levels, b.columns.levels) {
		b.table.Remarks = note.Union(b.table.Remarks, note.InKey(l.key, shown.KeyCautions(l.Column)))
	}
	for row := range shown.Rows {
		at := position{down[row], across[row]}
		if b.cells[at] == nil {
			b.cells[at] = &Cell{}
		}
		if !put(row, b.cells[at]) {
			return problem.InKey("", "several rows of %s fall into one cell (%s); "+
				"add the column that tells them apart to `rows` or `columns`, or select one with `where`",
				shown.name, describe(at))
		}
	}
	return nil
}
