package method

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/words"
	"banns/internal/data/frame"
)

// MaxLevels is the limit on the levels of a categorical covariate.
const MaxLevels = 60

// Category is one of the values that a column takes.
type Category struct {
	Code float64
	// Row is the first row that has it.
	Row int
	// Text is how results spell it, and Label what a reader is to call it.
	Text, Label string
}

// Categories lists a column's values in sorted order. Where two codes have one
// label, the second has its code added.
func Categories(c *frame.Column) (categories []Category) {
	labelled := map[string]bool{}
	for _, row := range frame.Firsts(frame.SortedGroups(len(c.Values), []*frame.Column{c})) {
		if c.Missing(row) {
			continue
		}
		category := Category{c.Values[row], row, c.Text(row), words.Capitalized(ValueLabel(c, row))}
		if labelled[category.Label] {
			category.Label += " (" + frame.NumberText(category.Code) + ")"
			category.Text = category.Label
		}
		labelled[category.Label] = true
		categories = append(categories, category)
	}
	return categories
}

// IsCategorical reports whether a covariate holds categories even without a
// reference level: it is text, or all its values have labels that go beyond 0 and 1.
func IsCategorical(c *frame.Column) bool {
	beyondBinary := false
	for code := range c.Labels {
		beyondBinary = beyondBinary || code != 0 && code != 1
	}
	unlabelled := func(v float64) bool { return !math.IsNaN(v) && c.Labels[v] == "" }
	return c.Kind == frame.Text || beyondBinary && !slices.ContainsFunc(c.Values, unlabelled)
}

// CheckStrayText refuses a column of text whose levels are mostly numbers, since
// it is likely a quantity with an undeclared missing code. levels holds one
// row for each level.
func CheckStrayText(f *frame.Frame, c *frame.Column, levels []int) error {
	isNumber := func(row int) bool { return !math.IsNaN(frame.ParseNumber(c.Text(row))) }
	texts := slices.DeleteFunc(slices.Clone(levels), isNumber)
	if c.Kind != frame.Text || len(texts) == 0 || 2*len(texts) >= len(levels) {
		return nil
	}
	return f.RowError(texts[0], "column %q holds the text %q among its numbers; list it under `missing`, "+
		"or give the column a `reference` if its values are categories", c.Name, c.Text(texts[0]))
}

// SlopeCautions warns of a covariate that enters as a slope but holds codes.
func SlopeCautions(c *frame.Column, label string) []note.Note {
	return CodeCautions(c, label,
		"List the code under `missing` if it is no answer, or give the column a `reference` if it holds categories.",
		EveryRange)
}
