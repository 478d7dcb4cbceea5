package method

import (
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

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
