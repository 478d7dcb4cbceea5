package text

import (
	"bytes"
	"slices"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/base/lists"
	"banns/internal/data/frame"
)

var totalLabel = lazy.Pattern(`(?i)^(?:(?:grand )?totals?|totale|sum|summe|insgesamt|gesamt|ensemble|` +
	`all)(?:,? (?:all )?(?:ages|women|men|persons|marriages))?(?: ?\(.*\))?:?$`)

// subtotal is a label such as "Total" or "Both sexes", and its place in a row.
type subtotal struct {
	place int
	label string
}

// findSubtotals looks at every column, so that the outcome does not depend on
// which are used. A column that holds nothing else, as when a whole table is for
// both sexes, marks no row.
func findSubtotals(body []record) (found []subtotal) {
	// The lower bound leaves out "All", which may be an answer to a question.
	const shortest, longest = len("Total"), 40
	for _, r := range body {
		if r.values == 0 {
			continue
		}
		for place, cell := range r.cells {
			couldBeWord := shortest <= len(cell) && len(cell) <= longest && cell[0] >= 'A'
			if couldBeWord && (totalLabel().MatchString(cell) || strings.EqualFold(cell, "both sexes")) {
				found = lists.AppendNew(found, subtotal{place, cell})
			}
		}
	}
	isOnEveryRow := func(s subtotal) bool {
		return !slices.ContainsFunc(body, func(r record) bool { return r.hasLaterValue() && !s.labels(r) })
	}
	return slices.DeleteFunc(found, isOnEveryRow)
}

func (s subtotal) labels(r record) bool { return s.place < len(r.cells) && r.cells[s.place] == s.label }

// isSubtotal tests the row between two offsets. A row that the spec names as
// `last_line` is data, whatever its label.
func (d *decoder) isSubtotal(start, end int) bool {
	return d.line != d.keys.LastLine && slices.ContainsFunc(d.subtotals, func(s subtotal) bool {
		return bytes.Contains(d.text[start:end], []byte(s.label)) && s.labels(d.delimiter.record(d.text, start))
	})
}

// total is a last row that totals the others.
type total struct {
	line  int
	label string
}

// totalRow looks for a label such as "Total" in any cell of the last row. Where
// earlier rows have the label too, it is a category like any other.
func totalRow(last record, earlier []record) *total {
	for i, cell := range last.cells {
		sameLabel := func(r record) bool { return i < len(r.cells) && r.cells[i] == cell }
		if !isValue(cell) && totalLabel().MatchString(cell) && !slices.ContainsFunc(earlier, sameLabel) {
			return &total{last.line, cell}
		}
	}
	return nil
}

// markTotal keeps a row of totals from being counted as one more observation.
func (t *textTable) markTotal(last *frame.Frame, total *total) {
	if total == nil || last.Rows == 0 {
		return
	}
	last.Totals = make([]error, last.Rows)
	last.Totals[last.Rows-1] = t.src.FaultAt(total.line,
		"the last row is labelled %q, and would be counted as data; "+
			"leave it out with `last_line: %d`, or keep it with `last_line: %d`",
		total.label, total.line-1, total.line)
}
