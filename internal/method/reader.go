package method

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// MaxRowFaults is how many faulty rows of one table are reported at once.
const MaxRowFaults = 5

// OldestAge bounds every age that a method accepts.
const OldestAge = 120

// Range is what the numbers in a column may be.
type Range struct {
	// What completes "… where … is needed".
	What      string
	Low, High float64
	Whole     bool
	// Optional allows empty cells.
	Optional bool
}

// The ranges that several methods need.
var (
	Counts    = Range{What: "a count of 0 or more", High: 1e15}
	AnyNumber = Range{What: "a finite number", Low: -math.MaxFloat64, High: math.MaxFloat64, Optional: true}
)

// OrEmpty is the same range with empty cells allowed.
func (r Range) OrEmpty() Range {
	r.Optional = true
	return r
}

// Reader reads the columns of one input, and gathers their faults and the rows
// left out. What it returns may be used only if Err is nil.
type Reader struct {
	*frame.Frame
	problem.Set
	Remarks
	key string
	// rowFaults are the texts of the faults reported so far.
	rowFaults []string
}

// NewReader reads a frame that the option key names.
func NewReader(key string, f *frame.Frame) *Reader { return &Reader{Frame: f, key: key} }

// Read starts on the input that has the given key.
func (g Group) Read(key string) *Reader { return NewReader(key, g.Frames[key]) }

// Fault reports a row, unless enough have been reported. The same fault in many
// rows is reported at the first of them.
func (r *Reader) Fault(row int, format string, args ...any) {
	if len(r.rowFaults) == MaxRowFaults {
		return
	}
	text := fmt.Sprintf(format, args...)
	if !slices.Contains(r.rowFaults, text) {
		r.rowFaults = append(r.rowFaults, text)
		r.Add(r.key, r.RowError(row, "%s", text))
	}
}

// Refuse reports a fault in the input as a whole.
func (r *Reader) Refuse(format string, args ...any) { r.Addf(r.key, format, args...) }

// DropRow counts a row as left out, with all that it stands for.
func (r *Reader) DropRow(row int, reason string) { r.Drop(reason, int(r.Count(row))) }

// Present reports whether a row has a value in a column. If not, it counts the row as left out.
func (r *Reader) Present(row int, column string, value float64) bool {
	if math.IsNaN(value) {
		r.DropRow(row, column+" is missing")
	}
	return !math.IsNaN(value)
}

// Numbers reads a column. One that the spec does not name is nil.
func (r *Reader) Numbers(column string, allowed Range) []float64 {
	if column == "" {
		return nil
	}
	values, err := r.Floats(column)
	r.Add(r.key, err)
	for row, v := range values {
		switch {
		case math.IsNaN(v):
			if !allowed.Optional {
				r.empty(row, column, allowed.What)
			}
		case v < allowed.Low || v > allowed.High || allowed.Whole && v != math.Trunc(v):
			r.Fault(row, "column %q holds %s where %s is needed; "+
				"correct it, convert the column with `derive`, "+
				"or leave the row out with `where`", column, frame.NumberText(v), allowed.What)
		}
	}
	return values
}

func (r *Reader) empty(row int, column, what string) {
	cure := "fill it in, or leave the row out with `where`"
	if c := r.Find(column); c.Computed && c.Kind == frame.Text {
		cure = "cut() leaves values outside its breaks empty, so widen them, " +
			"or bring labels such as Under 20 to common groups with regroup()"
	}
	r.Fault(row, "column %q is empty where %s is needed; %s", column, what, cure)
}

// readCells parses each distinct value of a column once, so that a fault is
// reported at its first row only.
func readCells[T any](r *Reader, column, what string, parse func(c *frame.Column, row int) T) []T {
	c := r.Find(column)
	cells := make([]T, r.Rows)
	for _, rows := range frame.Groups(r.Rows, []*frame.Column{c}) {
		if c.Missing(rows[0]) {
			r.empty(rows[0], c.Name, what)
			continue
		}
		cell := parse(c, rows[0])
		for _, row := range rows {
			cells[row] = cell
		}
	}
	return cells
}
