package method

import (
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/data/frame"
)

// Remarks gathers what a method has to say beside its numbers.
type Remarks struct {
	// Noticed are the cautions and plain notes, for the result frames.
	Noticed []note.Note
	Dropped []frame.Dropped
}

// Note adds cautions or plain notes, each once.
func (r *Remarks) Note(notes ...note.Note) { r.Noticed = lists.AppendNew(r.Noticed, notes...) }

// Drop counts rows as left out for a reason.
func (r *Remarks) Drop(reason string, rows int) {
	if i := slices.IndexFunc(r.Dropped, func(d frame.Dropped) bool { return d.Reason == reason }); i >= 0 {
		r.Dropped[i].Rows += rows
	} else if rows > 0 {
		r.Dropped = append(r.Dropped, frame.Dropped{Reason: reason, Rows: rows})
	}
}
