package compare

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"banns/internal/base/note"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// A test that no result could fail shows nothing. This file finds such tests by trying other results on them.

var cannotFail = note.Kind{
	Name: "cannot-fail", Title: "A test that seems unable to fail",
	Meaning: "Its verdict says little or nothing about the paper.",
}

const (
	// A claim is tried on this many random frames, each of at most trialRows rows.
	trials    = 2000
	trialRows = 100
)

// canFail reports whether some other numbers would contradict a claim that is supported.
// When in doubt it returns true, so as not to caution wrongly. That is so for a test that
// reads text, and for one that gives an answer in fewer than a tenth of the trials.
func canFail(c spec.Claim, rows *frame.Frame) bool {
	test, err := expr.For(rows, c.Test)
	if err != nil {
		return true
	}
	columns, err := rows.Select(test.Columns())
	if err != nil || slices.ContainsFunc(columns, isCategory) {
		return true
	}
	// The trials are filtered by the claim's `where` too. A test of x > 0 cannot fail
	// if `where` keeps only the rows with x > 0.
	where := ""
	condition, err := expr.For(rows, c.Where)
	if err == nil && condition.RowWise() {
		where = c.Where
	}
	values := trialValues(c.Test)
	random := rand.New(rand.NewPCG(1, 1))
	supported := 0
	for range trials {
		trial, err := expr.Filter(trialFrame(rows, test.Columns(), values, random), where)
		if err != nil {
			return true
		}
		held, unknown, err := runTest(test, trial)
		switch {
		case err != nil, held+unknown < trial.Rows:
			return true
		case held > 0 && unknown == 0:
			supported++
		}
	}
	return supported < trials/10
}

func isCategory(c *frame.Column) bool { return c.Kind != frame.Number || c.Labels != nil }

// trialValues are of every size and sign, and lie at and around each number that a test names.
func trialValues(test string) []float64 {
	values := []float64{0, 1e-9, 0.5, 1, 2, 1e3, 1e15}
	endsNumber := func(r rune) bool { return !strings.ContainsRune("0123456789.", r) }
	for word := range strings.FieldsFuncSeq(test, endsNumber) {
		if v, err := strconv.ParseFloat(word, 64); err == nil {
			values = append(values, v, v*0.9999, v*1.0001)
		}
	}
	for _, v := range slices.Clone(values) {
		values = append(values, -v)
	}
	return values
}

// trialFrame takes the first few rows of a frame, and varies the named columns. With equal
// chances, a column keeps its values, gets a trial value for each row, or gets one for all rows.
func trialFrame(f *frame.Frame, names []string, values []float64, random *rand.Rand) *frame.Frame {
	rows := min(f.Rows, trialRows)
	// One trial in four has fewer rows, so that a test of their number can fail.
	if random.IntN(4) == 0 {
		rows = 1 + random.IntN(rows)
	}
	f = f.Take(firstRows(rows))
	draw := func() float64 { return values[random.IntN(len(values))] }
	for _, name := range names {
		column := slices.Repeat([]float64{draw()}, f.Rows)
		switch random.IntN(3) {
		case 0:
			continue
		case 1:
			for row := range column {
				column[row] = draw()
			}
		}
		f = f.With(frame.Numbers(f.Find(name).Name, column))
	}
	return f
}

// circularNote goes with a cell that agrees only because its tolerance is computed from its difference.
const circularNote = "Its tolerance grows with the difference itself, and so tests nothing."

// isCircular reports whether a tolerance would still cover the given cells
// if their computed values were far too high, and also if they were far too low.
func (r *Result) isCircular(tolerance string, scope *frame.Frame, rows []int) bool {
	for _, factor := range []float64{1e6, -1e6} {
		errors := make([]float64, len(r.Cells))
		computed := make([]float64, len(r.Cells))
		unscaled := make([]float64, len(r.Cells))
		for i, cell := range r.Cells {
			errors[i] = factor * (1 + math.Abs(cell.Published))
			computed[i] = cell.Published + errors[i]
			unscaled[i] = computed[i] / r.Scale
		}
		wrong := scope.With(frame.Numbers(r.Computed.Name, unscaled)).With(frame.Numbers("computed", computed))
		limits, err := expr.Floats(wrong, tolerance)
		if err != nil || slices.ContainsFunc(rows, func(row int) bool { return !within(errors[row], limits[row]) }) {
			return false
		}
	}
	return true
}
