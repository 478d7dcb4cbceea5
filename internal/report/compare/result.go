// Package compare checks computed values against printed ones, and tests a paper's claims.
//
// [Run] pairs each printed cell with a computed one. The cell agrees if
//
//	|computed × scale − published| ≤ tolerance
//
// and is exact if that holds for half a unit of its last printed digit, which is also the default
// tolerance. [ScoreOf] then counts each printed cell once, however many checks touch it.
package compare

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
)

// Verdict is what a check finds of one cell. The constants are in order of severity.
type Verdict uint8

const (
	Unchecked Verdict = iota
	// Agrees means that the difference is within the tolerance.
	Agrees
	// Unreadable means that the printed value is missing, so there is nothing to compare.
	Unreadable
	// Explained means that the cell differs, and the spec gives the cause.
	Explained
	// Unexplained means that the cell differs, and the spec acknowledges that without a cause.
	Unexplained
	// Differs means that the spec does not acknowledge the difference. It fails the build.
	Differs
)

func (v Verdict) String() string {
	return [...]string{"", "agrees", "unreadable", "explained", "unexplained", "differs"}[v]
}

// Cell is one printed value beside its computed partner.
type Cell struct {
	// ID is the same in every check that touches the cell.
	ID frame.CellID
	// Label names it by the check's `on` columns.
	Label   string
	Printed string
	// The numbers are in the printed unit, and NaN where they do not exist.
	Published  float64 `column:"published"`
	Computed   float64 `column:"computed"`
	Difference float64 `column:"difference"`
	Tolerance  float64 `column:"tolerance"`
	Verdict    Verdict
	// Exact is set where it agrees to its last printed digit.
	Exact bool `column:"exact"`
	// Arithmetic is set where the computed value follows from printed values alone.
	Arithmetic bool
	// Because is the explanation or the note that applies, in Markdown.
	Because string
	// PublishedRow and ComputedRow index the two frames; -1 is no partner.
	PublishedRow, ComputedRow int
}

// Severity ranks a cell's outcome, from 0 for an exact cell up to one that differs.
func (c *Cell) Severity() int {
	if c.Exact {
		return 0
	}
	return int(c.Verdict)
}

// Outcome is the verdict in words, which tell an exact cell from one within tolerance.
func (c *Cell) Outcome() string {
	switch {
	case c.Exact:
		return "exact"
	case c.Verdict == Agrees:
		return "within tolerance"
	}
	return c.Verdict.String()
}

// Shown formats the three numbers of a cell. The computed value and the difference
// get one digit more than was printed.
func (c Cell) Shown() (published, computed, difference string) {
	if c.Printed == "" {
		return number.Short(c.Published), number.Short(c.Computed), number.Short(c.Difference)
	}
	style := number.AsPrinted(c.Printed)
	published = style.Format(c.Published)
	style.Digits = max(style.Digits, 0) + 1
	computed = style.Format(c.Computed)
	style.Sign = true
	return published, computed, style.Format(c.Difference)
}

// Column names a column of a frame.
type Column struct{ Frame, Name string }

// Allowance is a tolerance rule with the number of cells that it governed.
type Allowance struct {
	Because string
	// Narrowest and Widest are the extremes of the tolerances that it gave.
	Narrowest, Widest float64
	Cells             int
}

// Result is a check that has run.
type Result struct {
	Name, Title         string
	Computed, Published Column
	// Identity is set when both sides are computed.
	Identity bool
	// Consistency is set when the whole computed side is only arithmetic on printed values.
	Consistency bool
	// Origin is that of the computed values.
	Origin frame.Origin
	Scale  float64
	// LeftOut counts the rows of the printed frame that `where` keeps from being checked.
	LeftOut int

	// Keys are the `on` columns, with a row for each cell.
	Keys       []*frame.Column
	Cells      []Cell
	Allowances []Allowance
	// Faults are failures of the check as a whole, in plain text.
	Faults []string
	// computedRows and publishedRows are the frames of the two sides, with a row for each cell.
	computedRows, publishedRows *frame.Frame
	// Frame is the check as the frame `checks.<name>`, and CSV gives its file, which is made once.
	Frame *frame.Frame
	CSV   func() []byte
}

// Failed reports whether the check makes the build exit 1.
func (r *Result) Failed() bool { return len(r.Faults) > 0 || r.Tally().Differ > 0 }

// Failures says in plain text why the check failed, naming at most maxCells cells.
func (r *Result) Failures(maxCells int) []string {
	var cells []string
	for _, c := range r.Cells {
		if c.Verdict != Differs {
			continue
		}
		published, computed, _ := c.Shown()
		if math.IsNaN(c.Computed) {
			cells = append(cells, fmt.Sprintf("nothing was computed for %s, given as %s; "+
				"compute it, or leave it out with `where`", c.Label, published))
		} else {
			cells = append(cells, fmt.Sprintf("%s is given as %s but computed as %s; "+
				"correct it, say why under `explained`, or acknowledge it under `unexplained`",
				c.Label, published, computed))
		}
	}
	if more := len(cells) - maxCells; more > 0 {
		rest := number.Count(more, "more cell differs", "more cells differ")
		cells = append(cells[:maxCells], rest+"; the report lists them")
	}
	return append(cells, r.Faults...)
}

func (r *Result) makeFrame() *frame.Frame {
	verdicts := make([]string, len(r.Cells))
	reasons := make([]string, len(r.Cells))
	printed := make([]string, len(r.Cells))
	for i, c := range r.Cells {
		verdicts[i] = c.Verdict.String()
		reasons[i] = c.Because
		printed[i] = c.Printed
	}
	numbers := frame.Of(r.Cells)
	// The column `exact` is held back, to go last.
	exact := numbers.Find("exact")
	numbers.Columns = slices.DeleteFunc(numbers.Columns, func(c *frame.Column) bool { return c == exact })
	if !r.Identity {
		published := numbers.Find("published")
		published.Printed = printed
		published.Traces = slices.Repeat([]frame.Trace{frame.FromPrinted}, len(r.Cells))
		traces := r.computedRows.Find(r.Computed.Name).Traces
		numbers.Find("computed").Traces = traces
		numbers.Find("difference").Traces = traces
	}
	rows := firstRows(len(r.Cells))
	f := &frame.Frame{Rows: len(r.Cells), Columns: r.Keys}
	f = f.NotedLike(r.computedRows, rows).NotedLike(r.publishedRows, rows)
	for _, c := range append(numbers.Columns, frame.Texts("verdict", verdicts), frame.Texts("because", reasons)) {
		f = f.With(c)
	}
	// If a column of `on` is itself named "exact", it is not replaced.
	if f.Find(exact.Name) == nil {
		f = f.With(exact)
	}
	return f
}

// firstRows lists the row numbers from 0 to n − 1.
func firstRows(n int) []int {
	rows := make([]int, n)
	for row := range rows {
		rows[row] = row
	}
	return rows
}

// Anchor is where the report gives the check's details.
func (r *Result) Anchor() string { return "check--" + r.Name }

// Link is the check's title as a Markdown link to its details.
func (r *Result) Link() string { return "[" + r.Title + "](#" + r.Anchor() + ")" }
