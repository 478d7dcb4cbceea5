package method

import (
	"maps"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
)

var codeAsQuantity = note.Kind{Name: "code-as-quantity", Title: "Codes used as quantities",
	Meaning: "The numbers stand for categories, so arithmetic on them may mean nothing."}

// IsBinary reports whether a column holds nothing but 0 and 1.
func IsBinary(c *frame.Column) bool {
	values, textRow := c.Floats()
	return textRow < 0 && !slices.ContainsFunc(values, func(v float64) bool { return v != 0 && v != 1 && !math.IsNaN(v) })
}

// CodeCautions warns of a column that is about to be used as a quantity, if its
// value labels show it to hold codes: either most of its values are named, or a
// named one stands apart from the rest, as 98 for "don't know" does. A label such
// as "none" at 0, or "20 or more" at 20, is no such sign, but the column may
// then have [RangeCautions] for the rows that matter.
func CodeCautions(c *frame.Column, label, advice string, matters RangeFilter) []note.Note {
	if len(c.Labels) == 0 || IsBinary(c) {
		return nil
	}
	// named holds the codes whose labels do not describe the number itself, and says which of
	// them occur. plain holds other values, but only enough to tell which set is larger.
	named := map[float64]bool{}
	plain := map[float64]bool{}
	low := math.Inf(1)
	high := math.Inf(-1)
	mark := c.DecimalMark()
	for code, text := range c.Labels {
		bounds, err := interval.Parse(text, mark)
		if err != nil || code < bounds.From || code > bounds.To {
			named[code] = false
		}
	}
	for _, v := range c.Values {
		if _, isCode := named[v]; isCode {
			named[v] = true
		} else if !math.IsNaN(v) {
			low = min(low, v)
			high = max(high, v)
			if len(plain) <= len(named) {
				plain[v] = true
			}
		}
	}
	maps.DeleteFunc(named, func(_ float64, used bool) bool { return !used })
	mostlyNamed := len(named) > 1 && len(named) >= len(plain)
	for _, code := range slices.Backward(slices.Sorted(maps.Keys(named))) {
		apart := len(plain) > 0 && (code > high+1 || code < low-1)
		if mostlyNamed || apart {
			return []note.Note{codeAsQuantity.Caution("%s is used as a quantity, but its value %s stands for “%s”.",
				label, frame.NumberText(code), c.Labels[code]).Advise("%s", advice)}
		}
	}
	return RangeCautions(c, label, matters)
}

// NoteAgeCodes adds the [CodeCautions] of a column of ages at a survey, where 98 for
// "don't know" would pass for an age.
func (r *Reader) NoteAgeCodes(column string, matters RangeFilter) {
	c := r.Find(column)
	r.Note(CodeCautions(c, Reporting{}.LabelOf(c), "List the code under `missing`.", matters)...)
}
