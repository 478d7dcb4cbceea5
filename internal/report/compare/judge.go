package compare

import (
	"fmt"
	"math"
	"strings"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// A difference of exactly the tolerance agrees, though binary arithmetic may
// put it a few bits above.
const binarySlack = 1 + 1e-9

func within(difference, limit float64) bool { return math.Abs(difference) <= limit*binarySlack }

// halfUnit is half a unit of a printed value's last digit, such as 0.05 for "21.3".
func halfUnit(printed string) float64 { return number.HalfUnit(number.PrintedPlaces(printed)) }

func validateReasons(c spec.Check) error {
	var faults problem.Set
	faults.Add("title", markup.Check(c.Title))
	for i, t := range c.Tolerance {
		key := fmt.Sprintf("tolerance.%d.because", i)
		faults.Add(key, markup.Check(t.Because))
		if strings.TrimSpace(t.Because) == "" {
			faults.Addf(key, "a tolerance needs a reason; say why half a unit of the last digit will not do")
		}
	}
	for _, e := range acknowledgementsOf(c) {
		faults.Add(e.key, e.validate(c.On))
	}
	return faults.Err()
}

// judge gives each cell its tolerance and its verdict.
func (r *Result) judge(c spec.Check, scope *frame.Frame) error {
	var faults problem.Set
	// The first tolerance rule that applies to a cell governs it.
	governed := make([]bool, len(r.Cells))
	// circular lists the cells whose tolerance would cover any difference.
	var circular []int
	for i, rule := range c.Tolerance {
		rows, err := r.applyTolerance(rule, scope, governed)
		faults.Add(fmt.Sprintf("tolerance.%d", i), err)
		if len(rows) > 0 && r.isCircular(rule.Within, scope, rows) {
			circular = append(circular, rows...)
		}
	}
	compared := 0
	for i := range r.Cells {
		cell := &r.Cells[i]
		switch {
		case math.IsNaN(cell.Published) && !r.Identity:
			cell.Verdict = Unreadable
			continue
		case within(cell.Difference, cell.Tolerance):
			cell.Verdict = Agrees
			cell.Exact = !r.Identity && within(cell.Difference, halfUnit(cell.Printed))
		default:
			cell.Verdict = Differs
		}
		compared++
	}
	for _, row := range circular {
		cell := &r.Cells[row]
		if cell.Verdict == Agrees && !cell.Exact && cell.Difference != 0 {
			cell.Verdict = Unexplained
			cell.Because = circularNote
		}
	}
	if compared == 0 {
		r.Faults = append(r.Faults, "The check compares nothing: it finds no readable value.")
	}
	for _, e := range acknowledgementsOf(c) {
		faults.Add(e.key, r.acknowledge(e, scope))
	}
	return faults.Err()
}

// applyTolerance applies a tolerance rule to the cells that no earlier rule governs, and lists them.
func (r *Result) applyTolerance(rule spec.Tolerance, scope *frame.Frame, governed []bool) (applied []int, err error) {
	rows, err := expr.Rows(scope, rule.Where)
	if err != nil {
		return nil, problem.Under("where", err)
	}
	limits, err := expr.Floats(scope, rule.Within)
	if err != nil {
		return nil, problem.Under("within", err)
	}
	allowance := Allowance{Because: rule.Because, Narrowest: math.Inf(1)}
	for _, row := range rows {
		if limits[row] < 0 {
			return nil, problem.InKey("within", "the tolerance for %s is negative; use abs()", r.Cells[row].Label)
		}
		if governed[row] || math.IsNaN(limits[row]) || math.IsNaN(r.Cells[row].Published) {
			continue
		}
		governed[row] = true
		applied = append(applied, row)
		r.Cells[row].Tolerance = limits[row]
		allowance.Narrowest = min(allowance.Narrowest, limits[row])
		allowance.Widest = max(allowance.Widest, limits[row])
	}
	allowance.Cells = len(applied)
	if allowance.Cells > 0 {
		r.Allowances = append(r.Allowances, allowance)
	}
	return applied, nil
}
