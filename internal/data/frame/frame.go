// Package frame is the table that crosses every boundary in banns: files
// become frames, estimators take and return them, and exhibits show them.
// Its methods return new frames, which share the cells that they leave alone.
package frame

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/problem"
)

// Frame is a tidy table.
type Frame struct {
	Columns []*Column
	Rows    int

	// File and Lines say where each row was read, for error messages.
	File  string
	Lines []int
	// Source names the data set, or the result, that all the rows come from. Where
	// several were stacked, Parts is instead a Text column that names it for each row.
	// Surveys that are stacked keep their own strata and clusters by it.
	Source string
	Parts  *Column
	// Unread names the file's columns that were not loaded, since nothing uses them.
	Unread []string
	// Totals is nil unless some row is the total of the others. For such a row it holds
	// the error to report if the row is summed with them; see [Frame.CheckTotals].
	Totals []error
	// Subtotals marks the rows, wherever they stand, that are labelled "Total" or
	// the like. It is nil if the file shows none.
	Subtotals []bool
	notes     notes
	// Tally is set when equal rows have been merged.
	Tally *Tally
	// Unfiltered is the sample before any Filter, or nil if there was none.
	// Design-based variances count the clusters that a filter has emptied.
	// Beside a Tally it holds only the design's columns.
	Unfiltered *Frame
}

// Lookup finds a frame by the name that a spec gives it.
type Lookup = func(name string) (*Frame, error)

// Tally describes rows that each stand for several rows of a file. These were
// equal in every column but the weight, which now holds their sum; missing,
// negative, zero and positive weights are never merged with each other.
type Tally struct {
	// Count is how many rows of the file each row stands for.
	Count []float64
	// WeightSquares is the sum of their squared weights, or nil if unweighted.
	WeightSquares []float64
}

// New makes a frame from columns of equal length.
func New(columns ...*Column) *Frame {
	f := &Frame{Columns: columns}
	if len(columns) > 0 {
		f.Rows = len(columns[0].Values)
	}
	return f
}

// Names lists the columns in order.
func (f *Frame) Names() []string {
	names := make([]string, len(f.Columns))
	for i, c := range f.Columns {
		names[i] = c.Name
	}
	return names
}

// Find returns a column or nil. Case counts only where it tells two apart.
func (f *Frame) Find(name string) *Column {
	for _, c := range f.Columns {
		if c.Name == name {
			return c
		}
	}
	var folded *Column
	matches := 0
	for _, c := range f.Columns {
		if strings.EqualFold(c.Name, name) {
			folded = c
			matches++
		}
	}
	if matches != 1 {
		return nil
	}
	return folded
}

// Column returns a column, or an error that names the nearest one.
func (f *Frame) Column(name string) (*Column, error) {
	if c := f.Find(name); c != nil {
		return c, c.Fault
	}
	within := ""
	if f.File != "" {
		within = " in " + f.File
	}
	return nil, fmt.Errorf("no column %q%s; %s", name, within, problem.Suggest(name, f.AllNames()))
}

// AllNames lists the columns, loaded or not, in alphabetical order.
func (f *Frame) AllNames() []string {
	names := append(f.Names(), f.Unread...)
	slices.Sort(names)
	return slices.Compact(names)
}

// Select returns the named columns, under the names as given.
func (f *Frame) Select(names []string) ([]*Column, error) {
	var faults problem.Set
	columns := make([]*Column, len(names))
	for i, name := range names {
		c, err := f.Column(name)
		faults.Add(fmt.Sprint(i), err)
		if err == nil {
			columns[i] = c.Renamed(name)
		}
	}
	return columns, faults.Err()
}

// Floats returns a column as numbers, or names the first row that holds text.
func (f *Frame) Floats(name string) ([]float64, error) {
	c, err := f.Column(name)
	if err != nil {
		return nil, err
	}
	return f.FloatsOf(c)
}

// FloatsOf is Floats for a column with the frame's rows.
func (f *Frame) FloatsOf(c *Column) ([]float64, error) {
	values, row := c.Floats()
	if row >= 0 {
		return nil, f.RowError(row, "column %q holds the text %q where a number is needed; %s",
			c.Name, c.Text(row), adviceOnText(c.Text(row)))
	}
	if c.IsMissingCode != nil {
		if row := slices.IndexFunc(values, c.IsMissingCode); row >= 0 {
			return nil, f.RowError(row, "column %q holds %q, a missing code that `keep_missing` kept, "+
				"where a number is needed; list it under `missing`, "+
				"or leave such rows out with `where`", c.Name, c.Text(row))
		}
	}
	return values, nil
}

// adviceOnText says what to do about text in a column of numbers. It never advises
// calling missing what may be a value.
func adviceOnText(text string) string {
	switch {
	case strings.ContainsAny(text, "0123456789"):
		return "if it is a label such as 85+, `derive` numbers with first_number(); if it is a number with a flag, " +
			"list the column under `flags`; if its marks are in doubt, set `decimal`"
	case strings.Trim(text, "-–—") == "" || strings.EqualFold(text, "[low]"):
		return "list it under `zero` if it means zero, or under `missing` if it means unknown"
	}
	return "correct it, or list it under `missing`"
}

// RowError reports a fault in one row, at its place in the file if it has one.
func (f *Frame) RowError(row int, format string, args ...any) error {
	if f.Lines == nil || f.Lines[row] == 0 {
		return fmt.Errorf("row %d: %s", row+1, fmt.Sprintf(format, args...))
	}
	return problem.At(problem.Place{File: f.File, Line: f.Lines[row], Column: 1}, format, args...)
}

// Count is how many rows of the file a row stands for.
func (f *Frame) Count(row int) float64 {
	if f.Tally == nil {
		return 1
	}
	return f.Tally.Count[row]
}

// With returns the frame with c added, or in place of the column of the same name.
// The unfiltered sample loses its column of that name, whose codes may differ from those of c.
func (f *Frame) With(c *Column) *Frame {
	with := *f
	with.Columns = slices.Clone(f.Columns)
	if i := slices.Index(f.Columns, f.Find(c.Name)); i >= 0 {
		with.Columns[i] = c
	} else {
		with.Columns = append(with.Columns, c)
	}
	if f.Unfiltered != nil && f.Unfiltered.Find(c.Name) != nil {
		with.Unfiltered = f.Unfiltered.without(c.Name)
	}
	return &with
}

func (f *Frame) without(name string) *Frame {
	rest := *f
	rest.Columns = slices.DeleteFunc(slices.Clone(f.Columns), func(c *Column) bool {
		return strings.EqualFold(c.Name, name)
	})
	return &rest
}

// Take returns the given rows, in the order given.
func (f *Frame) Take(rows []int) *Frame {
	taken := *f
	taken.Rows = len(rows)
	taken.Columns = make([]*Column, len(f.Columns))
	for i, c := range f.Columns {
		taken.Columns[i] = c.Take(rows)
	}
	taken.Lines = takeOptional(f.Lines, rows, 0)
	if f.Parts != nil {
		taken.Parts = f.Parts.Take(rows)
	}
	taken.Totals = takeOptional(f.Totals, rows, nil)
	taken.Subtotals = takeOptional(f.Subtotals, rows, false)
	taken.notes.byRow = takeOptional(f.notes.byRow, rows, nil)
	if f.Tally != nil {
		taken.Tally = &Tally{takeOptional(f.Tally.Count, rows, 0), takeOptional(f.Tally.WeightSquares, rows, 0)}
	}
	return &taken
}

// Filter is Take for a subpopulation: the result remembers the whole sample.
func (f *Frame) Filter(rows []int) *Frame {
	filtered := f.Take(rows)
	filtered.Unfiltered = f.Sample()
	return filtered
}

// Sample is the frame as it was before any Filter.
func (f *Frame) Sample() *Frame {
	if f.Unfiltered != nil {
		return f.Unfiltered
	}
	return f
}

// Dropped counts rows that were left out for one reason.
type Dropped struct {
	// Reason completes "12 rows were dropped because …".
	Reason string
	Rows   int
}
