package document

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/report/label"
	"banns/internal/report/markup"
	"banns/internal/report/table"
	"banns/internal/spec"
)

// The page lists the usual number of a check's cells, or up to the maximum if more differ. The CSV has them all.
const (
	usualCellsListed = 25
	maxCellsListed   = 1000
)

// cellsBlock lists the cells, the worst first. The page folds them away
// unless one differs; the Markdown has those that differ, explained or not.
func (w *writer) cellsBlock(check *compare.Result) block {
	if len(check.Cells) == 0 {
		return block{}
	}
	link := download("All values as CSV", "results/"+spec.ChecksPrefix+"."+check.Name+".csv", check.CSV())
	rows := make([]int, len(check.Cells))
	for i := range rows {
		rows[i] = i
	}
	slices.SortStableFunc(rows, func(a, b int) int { return check.Cells[b].Severity() - check.Cells[a].Severity() })
	t := check.Tally()
	differing := min(t.Checked()-t.Agree(), maxCellsListed)
	rows = rows[:min(len(rows), max(differing, usualCellsListed))]
	open := ""
	summary := "Value by value"
	if t.Differ > 0 {
		open = " open"
	}
	if len(rows) < len(check.Cells) {
		summary += fmt.Sprintf(" (%d of %s, worst first)", len(rows), table.Count(len(check.Cells)).Text)
	}
	b := block{
		markdown: link.markdown,
		html: fmt.Sprintf(`<details class="listing"%s><summary>%s</summary>%s<p>%s</p></details>`,
			open, summary, w.cellsTable(check, rows).HTML(), link.html),
	}
	if differing > 0 {
		b.markdown = w.cellsTable(check, rows[:differing]).Markdown() + "\n" + b.markdown
	}
	return b
}

// keyLabels are the labels that a table marked by the check gives to the values of one of its keys.
func (w *writer) keyLabels(check *compare.Result, key *frame.Column) spec.Map[string] {
	isCheck := func(other *compare.Result) bool { return other.Name == check.Name }
	for _, e := range w.placed {
		if e.Table == nil || !slices.ContainsFunc(e.Table.Checks, isCheck) {
			continue
		}
		for _, d := range e.dimensions {
			if strings.EqualFold(d.Column, key.Name) && d.Labels != nil {
				return d.Labels
			}
		}
	}
	return nil
}

func keyText(key *frame.Column, row int, labels spec.Map[string]) string {
	if i := label.Find(labels, key, row); i >= 0 && labels[i].Value != "" {
		return labels[i].Value
	}
	return markup.Escape(key.Text(row))
}

func (w *writer) cellsTable(check *compare.Result, rows []int) *table.Table {
	var head []string
	var labels []spec.Map[string]
	for _, key := range check.Keys {
		labels = append(labels, w.keyLabels(check, key))
		head = append(head, table.HeadingOf(key))
	}
	reference := "Printed"
	if check.Identity {
		reference = "Expected"
	}
	head = append(head, reference, "Computed", "Difference", "Tolerance", "Outcome")
	lines := make([][]table.Entry, len(rows))
	for i, row := range rows {
		cell := &check.Cells[row]
		for k, key := range check.Keys {
			lines[i] = append(lines[i], table.Word(keyText(key, row, labels[k])))
		}
		published, computed, difference := cell.Shown()
		for _, text := range []string{published, computed, difference, number.Short(cell.Tolerance)} {
			lines[i] = append(lines[i], table.Entry{Kind: table.Number, Text: text})
		}
		lines[i] = append(lines[i], table.Word(outcomeOf(cell)))
	}
	return table.Listing(head, lines)
}

func outcomeOf(cell *compare.Cell) string {
	switch {
	case cell.Verdict != compare.Differs:
		return cell.Outcome()
	case math.IsNaN(cell.Computed):
		return "**" + table.DiffersFlag + " nothing computed**"
	}
	return "**" + table.DiffersFlag + " differs**"
}
