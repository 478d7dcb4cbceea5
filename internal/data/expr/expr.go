// Package expr evaluates a spec's expressions over the rows of a frame. The
// syntax is expr-lang's, and the logic has three values: whatever is computed
// from a missing value is missing, unless the answer holds either way.
package expr

import (
	"math"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// Expr is a parsed expression. It is safe for concurrent use.
type Expr struct {
	source string
	root   node
	// columns are the names that it reads, and wholeNumbers those written in it.
	columns      []string
	wholeNumbers []int
	// couldBeNames are the numbers and ranges that stand where a column would; see [Expr.CheckNames].
	couldBeNames []string
	// bare are the names that stand outside any function across rows.
	bare []string
	// labelUses are the places where it treats a column as labels.
	labelUses []labelUse
	// spansRows is set if a cell of the result can depend on other rows, usesOrder
	// if on their order too, and countsRows if on how many there are.
	spansRows, usesOrder, countsRows bool
	summaries                        []summary
	// readsStarts and readsEnds are set if it reads where intervals start, and where they end.
	readsStarts, readsEnds bool
}

// Columns lists the columns that the expression reads.
func (e *Expr) Columns() []string { return e.columns }

// RowWise reports whether each row's result depends on that row alone.
func (e *Expr) RowWise() bool { return !e.spansRows }

// UsesOrder reports whether the result depends on the order of the rows.
func (e *Expr) UsesOrder() bool { return e.usesOrder }

// result makes a value fit to be a column of a frame.
func (e *Expr) result(c *frame.Column) *frame.Column {
	c = emptyAsMissing(c)
	// A cell that is passed on, or chosen within its row, is still as it was given.
	if e.spansRows || c.Name == "" && c.Printed == nil {
		computed := *c
		computed.Computed = true
		return &computed
	}
	return c
}

// Eval gives a value for each row. A bare column name gives the column itself.
func (e *Expr) Eval(f *frame.Frame) (*frame.Column, error) {
	v, err := e.root(f)
	if err != nil {
		return nil, err
	}
	return e.result(v.spread(f.Rows)), nil
}

// EvalWithin is Eval with sums, lags and the like kept within groups of rows.
func (e *Expr) EvalWithin(f *frame.Frame, groups [][]int) (*frame.Column, error) {
	if e.RowWise() || len(groups) <= 1 {
		return e.Eval(f)
	}
	parts := make([]*frame.Column, len(groups))
	// position says where each row lies once the parts are joined end to end.
	position := make([]int, f.Rows)
	next := 0
	for g, rows := range groups {
		var err error
		parts[g], err = e.Eval(f.Take(rows))
		if err != nil {
			return nil, err
		}
		for _, row := range rows {
			position[row] = next
			next++
		}
	}
	return frame.Concat(e.source, parts).Take(position), nil
}

// One gives the single value that the expression has over all the rows, as a
// column of one cell.
func (e *Expr) One(f *frame.Frame) (*frame.Column, error) {
	v, err := e.root(f)
	switch {
	case err != nil:
		return nil, err
	case v.constant:
		return e.result(v.Column), nil
	case f.Rows == 0:
		return nil, problem.InKey("", "no row is left to take %s from; check the condition that selects the rows",
			e.source)
	case len(frame.Groups(f.Rows, []*frame.Column{v.Column})) > 1:
		return nil, problem.InKey("", "%s has different values in %d rows, where one is needed; "+
			"select one row, or summarize as in mean(%[1]s)", e.source, f.Rows)
	}
	return e.result(v.Take([]int{0})), nil
}

// Keep lists the rows for which the expression is true, and counts those for
// which it is missing.
func (e *Expr) Keep(f *frame.Frame) (rows []int, unknown int, err error) {
	c, err := e.Eval(f)
	if err != nil {
		return nil, 0, err
	}
	return TrueRows(c)
}

// TrueRows is Keep for a condition that has been evaluated.
func TrueRows(c *frame.Column) (rows []int, unknown int, err error) {
	truths, err := value{Column: c}.truths()
	if err != nil {
		return nil, 0, err
	}
	rows = make([]int, 0, len(truths))
	for row, truth := range truths {
		if truth == 1 {
			rows = append(rows, row)
		} else if math.IsNaN(truth) {
			unknown++
		}
	}
	return rows, unknown, nil
}

// Eval parses and evaluates a column's name or an expression.
func Eval(f *frame.Frame, source string) (*frame.Column, error) {
	e, err := For(f, source)
	if err != nil {
		return nil, err
	}
	return e.Eval(f)
}

// Floats evaluates a Formula that must give numbers.
func Floats(f *frame.Frame, source string) ([]float64, error) {
	e, err := Formula(f, source)
	if err != nil {
		return nil, err
	}
	c, err := e.Eval(f)
	if err != nil {
		return nil, err
	}
	return f.FloatsOf(c)
}

// Rows lists the rows for which a condition is true: all of them if it is "".
func Rows(f *frame.Frame, condition string) ([]int, error) {
	if condition == "" {
		condition = "true"
	}
	e, err := Parse(condition)
	if err != nil {
		return nil, err
	}
	rows, _, err := e.Keep(f)
	return rows, err
}

// Filter keeps the rows for which a condition is true: all of them if it is "".
func Filter(f *frame.Frame, condition string) (*frame.Frame, error) {
	if condition == "" {
		return f, nil
	}
	rows, err := Rows(f, condition)
	if err != nil {
		return nil, err
	}
	return f.Filter(rows), nil
}
