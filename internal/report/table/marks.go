package table

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/spec"
)

// The flags of cells that differ or cannot be read. Explained cells get letters.
const (
	DiffersFlag    = "✗"
	UnreadableFlag = "?"
)

// linkChecks links entries to the checks of the column that they show, on either
// side of the comparison, and to the check that the part names.
func (b *builder) linkChecks(entries []Entry, shown selection, part spec.Part, values *frame.Column) error {
	names := make([]string, len(b.Checks))
	for i, check := range b.Checks {
		names[i] = check.Name
		cells := checkedByRow(check, shown, values)
		if cells == nil && check.Name == part.Check {
			var err error
			cells, err = checkedByKey(check, shown, values)
			if err != nil {
				return err
			}
		}
		for row, cell := range cells {
			if cell == nil {
				continue
			}
			b.marked[check] = append(b.marked[check], cell)
			if e := &entries[row]; e.Checked == nil || cell.Severity() > e.Checked.Severity() {
				e.Checked = cell
			}
		}
	}
	if part.Check != "" && !slices.Contains(names, part.Check) {
		return fmt.Errorf("unknown check %q; %s", part.Check, problem.Suggest(part.Check, names))
	}
	return nil
}

// checkedByRow returns nil unless the values are one of the check's own columns.
func checkedByRow(check *compare.Result, shown selection, values *frame.Column) []*compare.Cell {
	isShown := func(c compare.Column) bool { return c.Frame == shown.name && shown.Find(c.Name) == values }
	computed := isShown(check.Computed)
	if !computed && !isShown(check.Published) {
		return nil
	}
	byRow := map[int]*compare.Cell{}
	for i := range check.Cells {
		cell := &check.Cells[i]
		if computed {
			byRow[cell.ComputedRow] = cell
		} else {
			byRow[cell.PublishedRow] = cell
		}
	}
	cells := make([]*compare.Cell, shown.Rows)
	for i, row := range shown.rows {
		cells[i] = byRow[row]
	}
	return cells
}

// checkedByKey pairs rows with cells by the check's `on` columns. It refuses a row whose
// value is not one that the check compared, since the verdict would then mark another number.
func checkedByKey(check *compare.Result, shown selection, values *frame.Column) ([]*compare.Cell, error) {
	keys := make([]*frame.Column, len(check.Keys))
	for i, key := range check.Keys {
		var err error
		keys[i], err = shown.Column(key.Name)
		if err != nil {
			return nil, err
		}
	}
	cells := make([]*compare.Cell, shown.Rows)
	for row, found := range frame.Match(shown.Rows, keys, len(check.Cells), check.Keys) {
		if len(found) == 0 {
			continue
		}
		cell := &check.Cells[found[0]]
		v := values.Values[row]
		if !nearlyEqual(v, cell.Published) && !nearlyEqual(v, cell.Computed) && !nearlyEqual(v*check.Scale, cell.Computed) {
			return nil, fmt.Errorf("for %s the table shows %s, which is neither of the values "+
				"that the check %s compared; show one of those, or remove `check`",
				cell.Label, number.Short(v), check.Name)
		}
		cells[row] = cell
	}
	return cells, nil
}

func nearlyEqual(a, b float64) bool {
	return math.Abs(a-b) <= 1e-12*math.Abs(a) || math.IsNaN(a) && math.IsNaN(b)
}

// annotate flags the cells that do not simply agree, and writes the notes.
func (b *builder) annotate() {
	t := b.table
	if b.starred {
		t.Notes = append(t.Notes, starsNote)
	}
	var reasons []string
	var differs, unreadable bool
	// If the table shows an unreadable printed value as a dash, only the dash is
	// flagged. A flag on the computed value would cast doubt on the wrong number.
	shownAsDash := map[*compare.Cell]bool{}
	t.Entries(func(e *Entry) { shownAsDash[e.Checked] = shownAsDash[e.Checked] || e.Kind == Symbol })
	t.Entries(func(e *Entry) {
		switch {
		case e.Checked == nil:
		case e.Checked.Verdict == compare.Differs:
			e.Flag = DiffersFlag
			differs = true
		case e.Checked.Verdict == compare.Unreadable && e.Kind != Symbol && shownAsDash[e.Checked]:
			e.Checked = nil
		case e.Checked.Verdict == compare.Unreadable:
			e.Flag = UnreadableFlag
			unreadable = true
		case e.Checked.Verdict == compare.Explained || e.Checked.Verdict == compare.Unexplained:
			reasons = lists.AppendNew(reasons, reason(e.Checked))
			e.Flag = letter(slices.Index(reasons, reason(e.Checked)))
		}
	})
	for i, reason := range reasons {
		t.Notes = append(t.Notes, "<sup>"+letter(i)+"</sup> "+reason)
	}
	if differs {
		t.Notes = append(t.Notes, "**"+DiffersFlag+" Differs, and has yet to be examined.**")
	}
	if unreadable {
		t.Notes = append(t.Notes, "<sup>"+UnreadableFlag+"</sup> The printed value cannot be read.")
	}
	for _, check := range b.Checks {
		if cells := b.marked[check]; cells != nil {
			t.Checks = append(t.Checks, restrictTo(check, cells))
		}
	}
}

// restrictTo copies a check with only some of its cells, each once.
func restrictTo(check *compare.Result, cells []*compare.Cell) *compare.Result {
	part := *check
	part.Cells = nil
	seen := map[*compare.Cell]bool{}
	for _, cell := range cells {
		if !seen[cell] {
			seen[cell] = true
			part.Cells = append(part.Cells, *cell)
		}
	}
	return &part
}

// reason is the note on a cell that differs, with or without an explanation.
func reason(cell *compare.Cell) string {
	if cell.Verdict == compare.Unexplained {
		return strings.TrimSpace("Differs for no known reason. " + cell.Because)
	}
	return cell.Because
}

// letter counts a, b, … z, aa, bb, ….
func letter(i int) string { return string(slices.Repeat([]byte{byte('a' + i%26)}, 1+i/26)) }

// Verdict says in words what the check found of an entry.
func (e Entry) Verdict() string {
	published, computed, difference := e.Checked.Shown()
	reference := "Printed "
	if e.Checked.Printed == "" {
		reference = "Expected "
	}
	numbers := reference + published + ", computed " + computed + ", difference " + difference
	switch {
	case e.Checked.Verdict == compare.Unreadable:
		return "The printed value cannot be read"
	case e.Checked.Verdict == compare.Explained:
		return numbers + ": differs, with an explanation"
	case e.Checked.Verdict == compare.Unexplained:
		return numbers + ": differs, for no known reason"
	case math.IsNaN(e.Checked.Computed):
		return reference + published + ", but nothing was computed for it"
	}
	return numbers + ": " + e.Checked.Outcome()
}
