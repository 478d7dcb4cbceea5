package lock

import (
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/spec"
)

// shownFactor multiplies the limit on listed rows for a frame that the report shows.
const shownFactor = 5

// record makes the lock of a state. Checks are listed at any length, so that a
// changed printed value can always be named.
func record(path string, now State, listRows uint) *Lock {
	l := &Lock{Format: format, Banns: now.Banns, ListRows: listRows, Prose: recordProse(now.Prose), Path: path}
	for _, in := range now.Inputs {
		l.Inputs = append(l.Inputs, input{Key: in.Key, File: in.File, SHA256: in.SHA256})
	}
	listedSoFar := listedCells{}
	for _, entry := range now.frames() {
		f := withoutWording(lockedPart(entry.Key, entry.Value))
		r := result{Frame: entry.Key, Rows: f.Rows, Columns: row{cells: f.Names()}}
		length := uint(f.Rows)
		if slices.Contains(now.Shown, entry.Key) {
			// A shown frame may have shownFactor times as many rows. Its length is
			// divided, rounding up, because multiplying the limit could overflow.
			length = (length + shownFactor - 1) / shownFactor
		}
		// A long frame is summarised, unless it is a check or has no columns left. It has none
		// if they all held messages written by banns, which withoutWording has removed.
		if length > listRows && !isCheck(entry.Key) && len(f.Columns) > 0 {
			for _, c := range f.Columns {
				r.Summaries = append(r.Summaries, summarise(c))
			}
		} else {
			if _, isView := now.Views.Get(entry.Key); isView {
				f, r.Repeats = listedSoFar.splitRepeats(f)
			}
			r.Columns = row{cells: f.Names()}
			r.Cells = list(f.Columns, f.Rows)
			listedSoFar.add(f)
		}
		l.Results = append(l.Results, r)
	}
	return l
}

func isCheck(name string) bool { return strings.HasPrefix(name, spec.ChecksPrefix+".") }

// derivedCheckColumns follow from a check's other columns and the spec, and so are not locked.
var derivedCheckColumns = []string{"difference", "tolerance", "because", "exact"}

// lockedPart drops a check's derived columns, and returns any other frame whole.
// A check's printed values are locked as text, so that a change from 10.0 to 10.00 is drift.
func lockedPart(name string, f *frame.Frame) *frame.Frame {
	if !isCheck(name) {
		return f
	}
	part := &frame.Frame{Rows: f.Rows}
	for _, c := range f.Columns {
		switch {
		case slices.Contains(derivedCheckColumns, c.Name):
			continue
		case c.Name == "published" && c.Printed != nil:
			part.Columns = append(part.Columns, frame.Texts(c.Name, c.Printed))
		default:
			part.Columns = append(part.Columns, c)
		}
	}
	return part
}

// withoutWording leaves out banns's own sentences, which a later version may reword.
func withoutWording(f *frame.Frame) *frame.Frame {
	return &frame.Frame{Rows: f.Rows, Columns: slices.DeleteFunc(slices.Clone(f.Columns), isWording)}
}

func isWording(c *frame.Column) bool { return c.Wording }

func list(columns []*frame.Column, rows int) []row {
	var listed []row
	for i := range rows {
		cells := make([]string, len(columns))
		for j, c := range columns {
			cells[j] = cellText(c, i)
		}
		listed = append(listed, row{cells: cells})
	}
	return listed
}
