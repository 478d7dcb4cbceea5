package method

import (
	"cmp"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

var failedFit = note.Kind{Name: "failed-fit", Title: "No estimate could be made"}

// outcome is a group's result, with the notes that came with its inputs.
type outcome struct {
	Result
	inherited []note.Note
}

// combine makes one result of those of the groups.
func combine(source string, split *split, outcomes []outcome) Result {
	all := Result{By: groupColumns(split.keys, outcomes), Groups: split.keys}
	remarks := Remarks{Dropped: split.dropped}
	var failures, excused []note.Note
	var names []string
	for g, r := range outcomes {
		failures = append(failures, r.failureNotes(source, split.labels[g], r.Failures)...)
		excused = append(excused, r.failureNotes(source, split.labels[g], r.Excused)...)
		all.Origin |= r.Origin
		all.Seeds = lists.AppendNew(all.Seeds, r.Seeds...)
		names = lists.AppendNew(names, r.Frames.Keys()...)
		for _, d := range r.Dropped {
			remarks.Drop(d.Reason, d.Rows)
		}
	}
	all.Dropped = remarks.Dropped
	all.Failures = note.Statements(failures)
	all.Excused = note.Statements(excused)
	for _, name := range names {
		// A table that leaves the failed groups out must still say that they failed.
		all.Frames.Add(name, stackGroups(source, split, outcomes, name, all.By).Noted(slices.Concat(excused, failures)...))
	}
	return all
}

func (r Result) failureNotes(source, group string, failures []string) (notes []note.Note) {
	for _, failure := range failures {
		notes = append(notes, note.Note{Kind: failedFit, Text: failure, Advice: r.Advice, Source: source, Group: group})
	}
	return notes
}

// groupColumns names the `by` columns. One gets the prefix "by_" if a result already
// has a column of its name.
func groupColumns(keys []*frame.Column, results []outcome) []string {
	var names []string
	for _, c := range keys {
		name := c.Name
		if slices.ContainsFunc(results, func(r outcome) bool { return r.hasColumn(c.Name) }) {
			name = "by_" + name
		}
		names = append(names, name)
	}
	return names
}

func (r Result) hasColumn(name string) bool {
	return slices.ContainsFunc(r.Frames, func(e spec.Entry[*frame.Frame]) bool { return e.Value.Find(name) != nil })
}

// stackGroups joins one frame of every group, and puts the `by` columns first. A column
// that [groupColumns] renamed is in every frame under its new name. A frame in which its
// own name is free has it twice: first under that name, and last under the new one.
func stackGroups(source string, split *split, outcomes []outcome, name string, by []string) *frame.Frame {
	var parts []*frame.Frame
	var keyRows []int
	shared := sharedNotes(outcomes, name)
	for g, r := range outcomes {
		f, found := r.Frames.Get(name)
		if !found {
			continue
		}
		failures := r.failureNotes(source, split.labels[g], slices.Concat(r.Excused, r.Failures))
		f = f.Noted(r.inherited...).Noted(failures...)
		parts = append(parts, f.OwnNotes(func(n note.Note) note.Note {
			if n.Source == "" && !shared[n] {
				n.Group = split.labels[g]
			}
			n.Source = cmp.Or(n.Source, source)
			return n
		}))
		keyRows = append(keyRows, slices.Repeat([]int{g}, f.Rows)...)
	}
	stacked := frame.Stack(parts...)
	for _, c := range stacked.Columns {
		c.Computed = c.Computed || c.Printed == nil
	}
	var before, after []*frame.Column
	for i, c := range split.keys {
		key := c.Take(keyRows)
		if stacked.Find(c.Name) != nil {
			key = key.Renamed(by[i])
		}
		before = append(before, key)
		if key.Name != by[i] {
			after = append(after, key.Renamed(by[i]))
		}
	}
	stacked.Columns = slices.Concat(before, stacked.Columns, after)
	return stacked
}

// sharedNotes finds the plain notes that every group has. These are shown without a group's name.
func sharedNotes(outcomes []outcome, name string) map[note.Note]bool {
	groups := map[note.Note]int{}
	shared := map[note.Note]bool{}
	for _, r := range outcomes {
		f, found := r.Frames.Get(name)
		if !found {
			continue
		}
		for _, n := range f.Notes() {
			groups[n]++
			shared[n] = !n.IsCaution() && groups[n] == len(outcomes)
		}
	}
	return shared
}
