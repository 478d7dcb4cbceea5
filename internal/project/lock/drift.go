package lock

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/project/output"
)

// Drift is how a spec's inputs and results differ from its lock.
type Drift struct {
	Inputs, Results []Change
	// Files names the inputs that differ.
	Files []string
	// LockedBy and Banns are the versions that wrote the lock and that computed the state.
	LockedBy, Banns string
	// ProseUnknown is set for a lock that does not hold the numbers quoted in the report's prose.
	ProseUnknown bool
}

// additions says which things count as drift when the state has them and the lock does not.
type additions struct {
	// columns covers new columns and new frames.
	columns bool
	// rows covers new rows of a listed frame, and new numbers in the prose.
	// In a summarised frame, a change in the number of rows is always drift.
	rows bool
}

var allAdditions = additions{columns: true, rows: true}

// Change is one difference, at the line of the lock that it contradicts.
type Change struct {
	Place problem.Place
	Text  string
}

func (c Change) String() string { return c.Place.String() + ": " + c.Text }

func changeAt(line int, format string, args ...any) Change {
	return Change{problem.Place{Line: max(line, 1), Column: 1}, fmt.Sprintf(format, args...)}
}

// Changes lists the inputs' changes and then the results'.
func (d Drift) Changes() []Change { return slices.Concat(d.Inputs, d.Results) }

// String sums the drift up in a line.
func (d Drift) String() string {
	if d.Changes() == nil {
		return "matches its lock"
	}
	inputs := "no input changed"
	results := "no result moved"
	if d.Files != nil {
		inputs = strings.Join(d.Files, ", ") + " changed"
	}
	if d.Results != nil {
		results = number.Count(len(d.Results), "result moved", "results moved")
	}
	if d.Results == nil && d.ProseUnknown {
		results = "the results that the lock holds are unchanged; " +
			"it does not hold the numbers in the text, which may have moved"
	}
	line := inputs + ", and " + results
	if d.Results != nil && d.LockedBy != d.Banns {
		line += fmt.Sprintf("; the version changed, from banns %s to %s, which may have corrected a result",
			d.LockedBy, d.Banns)
	}
	return line
}

// Compare finds every difference between the lock and the state.
func (l *Lock) Compare(now State) Drift {
	d := l.inputDrift(now.Inputs)
	d.LockedBy = l.Banns
	d.Banns = now.Banns
	sameVersion := l.Banns == now.Banns
	sameInputs := d.Inputs == nil
	// Older versions did not record the numbers quoted in the prose.
	d.ProseUnknown = l.Prose == nil && len(now.Prose) > 0 && !sameVersion
	counted := additions{
		// A column that a newer banns adds is not drift. So a new column counts only if the
		// version is the same and an input has changed. The version alone is not enough,
		// since development builds share one version number.
		columns: sameVersion && !sameInputs,
		// New rows count unless another version made them from the same inputs.
		rows: sameVersion || !sameInputs,
	}
	frames := now.frames()
	for _, old := range l.Results {
		if f, found := frames.Get(old.Frame); found {
			d.Results = append(d.Results, old.drift(f, counted)...)
		} else {
			d.Results = append(d.Results, changeAt(old.line, "%s is no longer computed", old.Frame))
		}
	}
	// This version always ends a lock with the prose. A lock of this version that lacks
	// the prose was therefore cut short, and every frame that it lacks counts as drift.
	cutShort := sameVersion && l.Prose == nil
	for _, name := range frames.Keys() {
		_, found := l.result(name)
		if !found && (counted.columns || cutShort) {
			d.Results = append(d.Results, changeAt(1, "%s is new", name))
		}
	}
	if !d.ProseUnknown {
		d.Results = append(d.Results, l.proseDrift(now.Prose, counted)...)
	}
	for _, changes := range [][]Change{d.Inputs, d.Results} {
		for i := range changes {
			changes[i].Place.File = l.Path
		}
	}
	return d
}

func (l *Lock) inputDrift(inputs []output.Input) (d Drift) {
	add := func(in input, what string) {
		d.Inputs = append(d.Inputs, changeAt(in.line, "the input %s (%s) %s", in.File, in.Key, what))
		d.Files = lists.AppendNew(d.Files, in.File)
	}
	inputs = slices.Clone(inputs)
	for _, old := range l.Inputs {
		i := slices.IndexFunc(inputs, func(in output.Input) bool { return in.Key == old.Key && in.File == old.File })
		if i < 0 {
			add(old, "is no longer read")
			continue
		}
		if inputs[i].SHA256 != old.SHA256 {
			add(old, "has changed: its SHA-256 "+wasAndIs(old.SHA256, inputs[i].SHA256))
		}
		inputs = slices.Delete(inputs, i, i+1)
	}
	for _, in := range inputs {
		add(input{Key: in.Key, File: in.File}, "is new")
	}
	return d
}

// drift compares a frame with its record, by cells or by summaries.
func (old result) drift(f *frame.Frame, counted additions) (changes []Change) {
	f = lockedPart(old.Frame, f)
	if old.Repeats != nil {
		f, changes = old.Repeats.drift(old.Frame, f)
	}
	// shared holds the columns that are in both the frame and the lock, and places their positions in the lock.
	var shared []*frame.Column
	var places []int
	for _, c := range f.Columns {
		i := slices.Index(old.Columns.cells, c.Name)
		switch {
		case c.Wording:
			// A later version may reword its own sentences.
		case i >= 0:
			shared = append(shared, c)
			places = append(places, i)
		case counted.columns:
			changes = append(changes, changeAt(old.Columns.line, "%s: the column %s is new", old.Frame, c.Name))
		}
	}
	for _, name := range old.Columns.cells {
		if !slices.Contains(f.Names(), name) {
			changes = append(changes, changeAt(old.Columns.line, "%s: the column %s is gone", old.Frame, name))
		}
	}
	if old.Summaries == nil {
		return append(changes, old.only(places).cellDrift(shared, f.Rows, counted)...)
	}
	if old.Rows != f.Rows {
		changes = append(changes, changeAt(old.line, "%s: the number of rows was %d and is now %d",
			old.Frame, old.Rows, f.Rows))
	}
	for i, c := range shared {
		s := old.Summaries[places[i]]
		for _, text := range s.drift(c) {
			changes = append(changes, changeAt(s.line, "%s: %s", old.Frame, text))
		}
	}
	return changes
}

func wasAndIs(old, now string) string {
	return "was " + readable(old) + " and is now " + readable(now)
}

// readable writes a cell for a message. It quotes one that has control characters, so
// that the message stays on one line, and writes "empty" for an empty one.
func readable(cell string) string {
	if strings.ContainsFunc(cell, func(r rune) bool { return r < ' ' }) {
		return fmt.Sprintf("%q", cell)
	}
	return cmp.Or(cell, "empty")
}
