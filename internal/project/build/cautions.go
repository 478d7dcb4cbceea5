package build

import (
	"fmt"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

const cautionsFile = "results/cautions.csv"

// stepCautions lists the cautions of the data sets, views, estimates and checks. One that
// is tied to a row of a data set counts only where that row is used.
func (r *Run) stepCautions() []note.Note {
	var all [][]note.Note
	for _, st := range r.steps {
		switch {
		case st.is("data"):
			all = append(all, note.From(st.key, st.frame.GeneralNotes()...))
		case st.is("views") || st.is("checks"):
			all = append(all, slices.DeleteFunc(st.frame.Notes(), func(n note.Note) bool { return n.Source != st.key }))
		}
		for _, f := range st.result.Frames {
			all = append(all, f.Value.Notes())
		}
	}
	return note.Cautions(note.Union(all...))
}

func cautionsFrame(cautions []note.Note) *frame.Frame {
	type record struct {
		Kind    string `column:"kind"`
		Source  string `column:"source"`
		Group   string `column:"group"`
		Message string `column:"message"`
	}
	records := make([]record, len(cautions))
	for i, c := range cautions {
		records[i] = record{c.Kind.Name, c.Source, c.Group, c.Message()}
	}
	return frame.Of(records)
}

// CautionLines formats cautions for the terminal, each at its place. Those of one kind
// that a reader sees share a line, however many groups and estimates have them.
func (r *Run) CautionLines(cautions []note.Note) (lines []string) {
	for _, same := range note.ByKind(cautions) {
		shown := 1
		if !same[0].ForReader() {
			shown = min(len(same), maxCellsReported)
		}
		for _, c := range same[:shown] {
			if c.Place.File == "" {
				c.Place = r.Place(problem.JoinKey(c.Source, c.Key), 0)
			}
			lines = append(lines, fmt.Sprintf("%s: caution (%s): %s", c.Place, c.Kind.Name, c))
		}
		if more := len(same) - shown; more > 0 {
			lines[len(lines)-1] += fmt.Sprintf(" (And %d more, in %s.)", more, cautionsFile)
		}
	}
	return lines
}
