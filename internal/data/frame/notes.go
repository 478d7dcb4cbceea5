package frame

import (
	"slices"

	"banns/internal/base/note"
)

// notes are the remarks that travel with a frame's numbers. One that concerns
// only some rows is dropped when all of those rows are.
type notes struct {
	general []note.Note
	// byRow is nil if no row has notes of its own. Rows with the same notes share
	// a pointer, so that taking rows costs nothing for each note.
	byRow []*[]note.Note
}

// Notes lists the general notes, and then those of the rows.
func (f *Frame) Notes() []note.Note {
	return note.Union(append([][]note.Note{f.notes.general}, distinctLists(f.notes.byRow)...)...)
}

// GeneralNotes lists the notes that concern every row.
func (f *Frame) GeneralNotes() []note.Note { return f.notes.general }

// NotesOf lists the notes of the given rows, without the general ones.
func (f *Frame) NotesOf(rows ...int) []note.Note {
	lists := distinctLists(takeOptional(f.notes.byRow, rows, nil))
	if len(lists) == 1 {
		return slices.Clip(lists[0])
	}
	return note.Union(lists...)
}

// distinctLists has each list of notes once, however many rows share it.
func distinctLists(byRow []*[]note.Note) (lists [][]note.Note) {
	seen := map[*[]note.Note]bool{nil: true}
	for row, list := range byRow {
		if row > 0 && list == byRow[row-1] || seen[list] {
			continue
		}
		seen[list] = true
		lists = append(lists, *list)
	}
	return lists
}

// Noted returns the frame with further general notes.
func (f *Frame) Noted(more ...note.Note) *Frame {
	noted := *f
	if len(more) > 0 {
		noted.notes.general = note.Union(f.notes.general, more)
	}
	return &noted
}

// NotedAt returns the frame with further notes on some of its rows.
func (f *Frame) NotedAt(rows []int, more ...note.Note) *Frame {
	added := make([]*[]note.Note, f.Rows)
	for _, row := range rows {
		added[row] = &more
	}
	return f.withRowNotes(added)
}

// NotedLike returns the frame with the notes of another. Each row gets those of
// the row that partners gives it there, or none for -1.
func (f *Frame) NotedLike(other *Frame, partners []int) *Frame {
	return f.Noted(other.notes.general...).withRowNotes(takeOptional(other.notes.byRow, partners, nil))
}

// NotedByGroup returns a summary of another frame with that frame's notes. Each
// row gets those of the group of rows that it stands for.
func (f *Frame) NotedByGroup(other *Frame, groups [][]int) *Frame {
	noted := f.Noted(other.notes.general...)
	if other.notes.byRow == nil {
		return noted
	}
	added := make([]*[]note.Note, f.Rows)
	for row, group := range groups {
		added[row] = new(other.NotesOf(group...))
	}
	return noted.withRowNotes(added)
}

// withRowNotes returns the frame with a further list of notes for each row. It takes over the slice added.
func (f *Frame) withRowNotes(added []*[]note.Note) *Frame {
	if !slices.ContainsFunc(added, func(list *[]note.Note) bool { return list != nil && len(*list) > 0 }) {
		return f
	}
	noted := *f
	noted.notes.byRow = added
	// Each pair of lists is joined once, so that the rows which have it still share a pointer.
	joined := map[[2]*[]note.Note]*[]note.Note{}
	for row, own := range f.notes.byRow {
		pair := [2]*[]note.Note{own, added[row]}
		switch {
		case own == nil:
			continue
		case added[row] == nil:
			joined[pair] = own
		case joined[pair] == nil:
			joined[pair] = new(note.Union(*own, *added[row]))
		}
		added[row] = joined[pair]
	}
	return &noted
}

// OwnNotes returns the frame with its notes tied to its own rows, so that they
// do not spread to rows that it is stacked with. Each passes through change.
func (f *Frame) OwnNotes(change func(note.Note) note.Note) *Frame {
	changed := func(list []note.Note) *[]note.Note {
		list = slices.Clone(list)
		for i, n := range list {
			list[i] = change(n)
		}
		return &list
	}
	bare := *f
	bare.notes = notes{}
	if f.Rows == 0 {
		return bare.Noted(*changed(f.notes.general)...)
	}
	if f.notes.byRow == nil {
		return bare.withRowNotes(slices.Repeat([]*[]note.Note{changed(f.notes.general)}, f.Rows))
	}
	own := make([]*[]note.Note, f.Rows)
	done := map[*[]note.Note]*[]note.Note{nil: changed(f.notes.general)}
	for row, list := range f.notes.byRow {
		if done[list] == nil {
			done[list] = changed(note.Union(f.notes.general, *list))
		}
		own[row] = done[list]
	}
	return bare.withRowNotes(own)
}

// Pooled returns the frame with every note concerning every row, as it does
// once a row's values depend on other rows.
func (f *Frame) Pooled() *Frame {
	pooled := *f
	pooled.notes = notes{general: f.Notes()}
	return &pooled
}

func stackNotes(frames []*Frame) (stacked notes) {
	var general [][]note.Note
	for _, f := range frames {
		general = append(general, f.notes.general)
	}
	stacked.general = note.Union(general...)
	stacked.byRow = stackOptional(frames, func(f *Frame) []*[]note.Note { return f.notes.byRow })
	return stacked
}
