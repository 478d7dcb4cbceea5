package lock

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
)

// only keeps the given columns of a result that is recorded cell by cell.
func (r result) only(places []int) result {
	r.Columns = r.Columns.only(places)
	r.Cells = slices.Clone(r.Cells)
	for i := range r.Cells {
		r.Cells[i] = r.Cells[i].only(places)
	}
	return r
}

func (r row) only(places []int) row {
	cells := make([]string, len(places))
	for i, place := range places {
		cells[i] = r.cells[place]
	}
	return row{cells, r.line}
}

// cellDrift compares a listed frame with its columns as they are now. It pairs rows by
// their labels, so that a new row counts as one change and does not shift all the later ones.
func (old result) cellDrift(columns []*frame.Column, rows int, counted additions) (changes []Change) {
	now := list(columns, rows)
	labels := labelColumns(len(columns), old.Cells, now)
	// unpaired holds, for each key, the present rows that no locked row has been paired with yet.
	unpaired := map[string][]int{}
	for i, r := range now {
		unpaired[r.key(labels)] = append(unpaired[r.key(labels)], i)
	}
	tolerances := make([]tolerance, len(columns))
	for j, c := range columns {
		tolerances[j] = toleranceOf(c)
	}
	var partners []int
	for position, was := range old.Cells {
		key := was.key(labels)
		if len(unpaired[key]) == 0 {
			changes = append(changes, changeAt(was.line, "%s: a row is gone: %s", old.Frame, was.describe(old.Columns)))
			continue
		}
		i := unpaired[key][0]
		partners = append(partners, i)
		unpaired[key] = unpaired[key][1:]
		for j, c := range columns {
			before := was.cells[j]
			after := now[i].cells[j]
			if !tolerances[j].sameCell(before, after, isNumber(c, i)) {
				changes = append(changes, changeAt(was.line, "%s: %s %s", old.rowName(position, labels), c.Name,
					wasAndIs(before, after)))
			}
		}
	}
	for i, r := range now {
		if counted.rows && slices.Contains(unpaired[r.key(labels)], i) {
			changes = append(changes, changeAt(old.line, "%s: a row is new: %s", old.Frame, r.describe(old.Columns)))
		}
	}
	if !slices.IsSorted(partners) {
		changes = append(changes, changeAt(old.line, "%s: the rows are in another order", old.Frame))
	}
	return changes
}

// labelColumns finds columns that identify each row, both in the lock and now. It takes the
// leading columns whose cells are all text or short numbers (see [isLabel]). After the first
// column that fails this test, it takes only columns of text. It stops as soon as the rows are
// distinct. If they never are it returns nil, and rows are paired in order.
func labelColumns(columns int, old, now []row) (places []int) {
	both := slices.Concat(old, now)
	all := func(place int, test func(cell string) bool) bool {
		return !slices.ContainsFunc(both, func(r row) bool { return !test(r.cells[place]) })
	}
	for next := 0; !distinct(old, places) || !distinct(now, places); next++ {
		if next == columns {
			return nil
		}
		isLeadingLabel := len(places) == next && all(next, isLabel)
		if isLeadingLabel || all(next, isText) {
			places = append(places, next)
		}
	}
	return places
}

func isText(cell string) bool { return cell != "" && math.IsNaN(frame.ParseNumber(cell)) }

// isLabel is true of cells that can name a row: text, and numbers as short as an
// age or a year, whose digits are the same on every processor.
func isLabel(cell string) bool {
	const maxCharacters = 6
	return isText(cell) || len(cell) <= maxCharacters && !strings.Contains(cell, "e")
}

func distinct(rows []row, labels []int) bool {
	seen := map[string]bool{}
	for _, r := range rows {
		seen[r.key(labels)] = true
	}
	return len(seen) == len(rows)
}

func (r row) key(labels []int) string { return strings.Join(r.only(labels).cells, "\x00") }

// rowName reads as in "fit.parameters (cohort 1944, parameter mean)".
func (r result) rowName(position int, labels []int) string {
	switch {
	case labels != nil:
		return r.Frame + " (" + r.Cells[position].only(labels).describe(r.Columns.only(labels)) + ")"
	case len(r.Cells) > 1:
		return fmt.Sprintf("%s (row %d)", r.Frame, position+1)
	}
	return r.Frame
}

// describe puts each cell after the name of its column, as in "cohort 1944, parameter mean".
func (r row) describe(names row) string {
	parts := make([]string, len(r.cells))
	for i, cell := range r.cells {
		parts[i] = names.cells[i] + " " + readable(cell)
	}
	return strings.Join(parts, ", ")
}
