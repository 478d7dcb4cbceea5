package method

import (
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Finished is an estimate that has run, with its groups stacked.
type Finished struct {
	Name string
	Result
}

// Ref names one of the estimate's frames as a spec does.
func (f Finished) Ref(frame string) string { return f.Name + "." + frame }

// Section is the standard presentation of an estimate.
type Section struct {
	// Heading says what was estimated, as in "Coale-McNeil model".
	Heading string
	// Findings are a few plain sentences of Markdown, made from the results. The
	// default report opens with them.
	Findings []string
	// Text is Markdown, with TeX between dollars: the model, and how it was
	// fitted here. Names from the spec or data go through markup.Escape.
	Text string
	// Withholds is set if the estimate's own rules withhold a value that its results still hold.
	Withholds bool
	// Views may be named in the From of the exhibits and of later views, as
	// Finished.Ref(key).
	Views   spec.Map[spec.View]
	Tables  spec.Map[spec.Table]
	Figures spec.Map[spec.Figure]
}

// MaxGroupsDrawn is the most `by` groups that a default figure shows.
const MaxGroupsDrawn = 6

// Dimensions heads groups of rows with the estimate's `by` columns.
func (f Finished) Dimensions() []spec.Dimension {
	var dimensions []spec.Dimension
	for _, column := range f.By {
		dimensions = append(dimensions, spec.Dimension{Column: column})
	}
	return dimensions
}

// Panels splits a figure by the `by` columns and any others, if there are any.
func (f Finished) Panels(labels spec.Map[string], others ...string) *spec.Panels {
	if by := slices.Concat(f.By, others); len(by) > 0 {
		return &spec.Panels{By: by, Labels: labels}
	}
	return nil
}

// Distinct counts the combinations of values of some columns in a result frame.
func (f Finished) Distinct(name string, columns ...string) int {
	result, _ := f.Frames.Get(name)
	keys, _ := result.Select(columns)
	return len(frame.Groups(result.Rows, keys))
}

// Column returns a column of a result frame.
func (f Finished) Column(name, column string) *frame.Column {
	result, _ := f.Frames.Get(name)
	return result.Find(column)
}

// HasValues reports whether a column of a result frame holds any value.
func (f Finished) HasValues(name, column string) bool {
	return number.AnyPresent(f.Column(name, column).Values)
}

// Exhibit starts a table or figure on one of the estimate's frames. It adds the
// caption's full stop.
func (f Finished) Exhibit(frame, caption string, notes ...string) spec.Exhibit {
	return spec.Exhibit{From: f.Ref(frame), Caption: caption + ".", Notes: notes}
}

// Cell is a column of a standard table.
func Cell(value, label string, style spec.Style) spec.Cell {
	return spec.Cell{Part: spec.Part{Value: value}, Label: label, Style: style}
}
