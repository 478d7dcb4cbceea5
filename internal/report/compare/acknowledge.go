package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// acknowledgement is an entry of `explained` or of `unexplained`. It gives its verdict to cells that differ.
type acknowledgement struct {
	spec.Acknowledgement
	// key is its place in the check, such as "explained.0". noteKey is the key of its text, "because" or "note".
	key, noteKey string
	verdict      Verdict
}

func acknowledgementsOf(c spec.Check) (entries []acknowledgement) {
	for i, e := range c.Explained {
		cells := spec.Acknowledgement{Row: e.Row, Printed: e.Printed, Within: e.Within, Note: e.Because}
		entries = append(entries, acknowledgement{cells, fmt.Sprintf("explained.%d", i), "because", Explained})
	}
	for i, a := range c.Unexplained {
		entries = append(entries, acknowledgement{a, fmt.Sprintf("unexplained.%d", i), "note", Unexplained})
	}
	return entries
}

func (e acknowledgement) validate(on []string) error {
	var faults problem.Set
	faults.Add(e.noteKey, markup.Check(e.Note))
	switch {
	case e.verdict == Explained && strings.TrimSpace(e.Note) == "":
		faults.Addf("because", "the explanation is empty; say why the cell differs, or list it under `unexplained`")
	case e.Count < 0:
		faults.Addf("count", "%d is not a number of cells; give how many differ", e.Count)
	case e.verdict == Unexplained && len(e.Row) == 0 && e.Count == 0:
		faults.Addf("", "this would acknowledge any difference at all; "+
			"name the cells with `row`, or give their `count`")
	}
	if e.Printed != "" && math.IsNaN(frame.ParseNumber(e.Printed)) {
		faults.Addf("printed", "%q is not a number; write the value as the paper prints it", e.Printed)
	}
	for _, column := range e.Row.Keys() {
		if !slices.Contains(on, column) {
			faults.Addf(spec.KeyItself("row."+column), "%q is not among the columns in `on`; %s",
				column, problem.Suggest(column, on))
		}
	}
	return faults.Err()
}

// acknowledge gives an entry's verdict to the differing cells that it selects. A cell with no
// computed value cannot be acknowledged. An entry that is out of date is a fault of the
// check: one that selects no cell, names a cell that agrees, or has the wrong count.
func (r *Result) acknowledge(e acknowledgement, scope *frame.Frame) error {
	// Without `within`, any finite difference is covered. The limit is halved so that
	// it stays finite when multiplied by binarySlack.
	limits := slices.Repeat([]float64{math.MaxFloat64 / 2}, len(r.Cells))
	if e.Within != "" {
		var err error
		limits, err = expr.Floats(scope, e.Within)
		if err != nil {
			return problem.Under("within", err)
		}
	}
	subject := "An explanation is given for"
	if e.verdict == Unexplained {
		subject = "A difference is acknowledged for"
	}
	named := 0
	var covered []*Cell
	for row := range r.Cells {
		if !r.selects(e.Row, row) {
			continue
		}
		named++
		cell := &r.Cells[row]
		samePrint := e.Printed == "" || frame.ParseNumber(e.Printed) == cell.Published
		switch {
		case e.Count == 0 && (cell.Verdict == Agrees || cell.Verdict == Unreadable):
			r.faultf("%s %s, which does not differ; remove it.", subject, cell.Label)
		case cell.Verdict == Differs && samePrint && within(cell.Difference, limits[row]):
			covered = append(covered, cell)
		}
	}
	switch {
	case named == 0:
		r.faultf("%s %s, but the check has no such cell; correct or remove it.", subject, describeRow(e.Row))
	case e.Count > 0 && e.Count != len(covered):
		r.faultf("%s %s, but the number that differ is %d; look at them, and correct the count.",
			subject, number.Count(e.Count, "cell", "cells"), len(covered))
		return nil
	}
	for _, cell := range covered {
		cell.Verdict = e.verdict
		cell.Because = e.Note
	}
	return nil
}

func (r *Result) faultf(format string, args ...any) {
	r.Faults = append(r.Faults, fmt.Sprintf(format, args...))
}

// selects reports whether a cell's keys have one of the listed values in every column that the selector names.
func (r *Result) selects(selector spec.Map[[]string], row int) bool {
	for _, key := range r.Keys {
		matches := func(text string) bool {
			return text == key.Text(row) || key.Kind == frame.Number && frame.ParseNumber(text) == key.Values[row]
		}
		wanted, restricted := selector.Get(key.Name)
		if restricted && !slices.ContainsFunc(wanted, matches) {
			return false
		}
	}
	return true
}

func describeRow(selector spec.Map[[]string]) string {
	parts := make([]string, len(selector))
	for i, e := range selector {
		parts[i] = e.Key + " " + strings.Join(e.Value, " or ")
	}
	return cmp.Or(strings.Join(parts, ", "), "some cells")
}
