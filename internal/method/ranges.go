package method

import (
	"math"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
)

var rangeAsValue = note.Kind{Name: "range-as-value", Title: "A range used as one value",
	Meaning: "Everyone in the range is counted at its code, so means, spreads and rates may be biased."}

// RangeFilter reports whether it matters that a row is taken at its code, though its label names the span.
type RangeFilter func(row int, span interval.Interval) bool

// EveryRange is the filter for a result that depends on every value.
func EveryRange(int, interval.Interval) bool { return true }

// RangeCodes finds the codes whose labels name a range wider than one unit, such as
// the top code "30+" or the bottom code "under 15".
func RangeCodes(c *frame.Column) map[float64]interval.Interval {
	if len(c.Labels) == 0 {
		return nil
	}
	ranges := map[float64]interval.Interval{}
	mark := c.DecimalMark()
	for code, text := range c.Labels {
		span, err := interval.Parse(text, mark)
		if span.First == 0 {
			span.From = 0 // "Under 1" is the one completed year 0.
		}
		if err == nil && !span.Lone && span.To-span.From > 1 {
			ranges[code] = span
		}
	}
	return ranges
}

// RangeCautions warns if a row that matters holds one of the [RangeCodes]. It names the highest.
func RangeCautions(c *frame.Column, label string, matters RangeFilter) []note.Note {
	ranges := RangeCodes(c)
	if len(ranges) == 0 {
		return nil
	}
	highest := math.Inf(-1)
	for row, code := range c.Values {
		if span, isRange := ranges[code]; isRange && code > highest && matters(row, span) {
			highest = code
		}
	}
	if math.IsInf(highest, -1) {
		return nil
	}
	return []note.Note{rangeAsValue.Caution("%s is taken as %s where it is “%s”.",
		label, frame.NumberText(highest), c.Labels[highest]).
		Advise("Use a column that has the exact values, or see whether other values in the range change the result.")}
}

// NoteRanges adds the [RangeCautions] of a column.
func (r *Reader) NoteRanges(column string, matters RangeFilter) {
	c := r.Find(column)
	r.Note(RangeCautions(c, Reporting{}.LabelOf(c), matters)...)
}
