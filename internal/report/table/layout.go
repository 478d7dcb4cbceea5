package table

import (
	"cmp"
	"slices"

	"banns/internal/base/problem"
)

// layOut turns the two axes into blocks of rows, one block unless the table is wrapped.
func (b *builder) layOut() error {
	down := b.rows.paths()
	across := b.columns.paths()
	if len(b.cells) == 0 {
		return problem.InKey("where", "the table has no rows to show; check `from` and `where`")
	}
	if len(down)*len(across) > maxCells {
		return tooLarge(len(down) * len(across))
	}
	if b.Wrap < 0 {
		return problem.InKey("wrap", "a block cannot have %d columns; use a positive number", b.Wrap)
	}
	for columns := range slices.Chunk(across, cmp.Or(b.Wrap, len(across))) {
		block := Block{Stubs: b.stubs(), Head: b.head(columns), Rows: b.body(down, columns)}
		b.table.Blocks = append(b.table.Blocks, block)
	}
	return nil
}

// stubs are the headings of the columns that label the rows.
func (b *builder) stubs() []string {
	var stubs []string
	for _, l := range b.rows.levels {
		if !l.isGroup && l.role != byRow {
			stubs = append(stubs, cmp.Or(l.Label, b.heading(b.table.Frames[0], l.Column)))
		}
	}
	return stubs
}

func (b *builder) head(columns [][]*branch) []HeadRow {
	var head []HeadRow
	for depth, l := range b.columns.levels {
		if l.Label != "" {
			names := spans(columns, func(path []*branch) (*branch, string) { return path[depth].parent, l.Label })
			head = append(head, HeadRow{Headings: names, NamesVariable: true})
		}
		values := spans(columns, func(path []*branch) (*branch, string) { return path[depth], path[depth].label })
		head = append(head, HeadRow{Headings: values})
	}
	return head
}

// spans merges neighbouring columns that stand under the same branch.
func spans(columns [][]*branch, over func(path []*branch) (*branch, string)) []Heading {
	var headings []Heading
	var last *branch
	for _, path := range columns {
		b, text := over(path)
		if b != last {
			headings = append(headings, Heading{Text: text})
			last = b
		}
		headings[len(headings)-1].Span++
	}
	return headings
}

// body leaves out a row that has no cell in these columns.
func (b *builder) body(down, columns [][]*branch) []Row {
	var rows []Row
	var above []*branch
	for _, path := range down {
		row := Row{Cells: make([]Cell, len(columns))}
		filled := false
		for i, column := range columns {
			if cell := b.cells[position{b.rows.leaf(path), b.columns.leaf(column)}]; cell != nil {
				row.Cells[i] = *cell
				filled = true
			}
		}
		if !filled {
			continue
		}
		for depth, l := range b.rows.levels {
			row.addLabel(l, path[depth].label, above != nil && above[depth] == path[depth])
		}
		rows = append(rows, row)
		above = path
	}
	return rows
}

// addLabel gives a row its group heading or its label for one level. shared is set if the row above has the same.
func (r *Row) addLabel(l level, label string, shared bool) {
	switch {
	case l.isGroup:
		if l.Label != "" {
			label = l.Label + " " + label
		}
		r.Groups = append(r.Groups, label)
		if shared {
			r.SharedGroups++
		}
	case l.role != byRow:
		r.Labels = append(r.Labels, label)
		if shared {
			r.SharedLabels++
		}
	}
}
