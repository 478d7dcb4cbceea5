package curves

import (
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
)

// ageSlack forgives the rounding in ages such as 30.0833 − 5.
const ageSlack = 1e-9

// fewMarryAfter is an age by which every curve has levelled off.
const fewMarryAfter = 60

// whileMarrying is the filter for ages at the survey, where a top code such as "95+" does no harm.
func whileMarrying(_ int, span interval.Interval) bool { return span.From < fewMarryAfter }

// isAge reports whether a value can be an age. If not, that is a fault of its row.
func isAge(r *method.Reader, row int, column string, age float64) bool {
	if age < 0 || age > method.OldestAge {
		r.Fault(row, "column %q holds %s, which is not an age in years; list it under `missing` if it is a code, "+
			"or convert the column with `derive`",
			column, frame.NumberText(age))
		return false
	}
	return true
}

// ageGroups is a column of ages as spans. A missing age starts at NaN, and an open
// last group has an infinite width.
type ageGroups struct {
	starts, widths []float64
	// labelled says that the spans were read from labels such as 15-19.
	labelled bool
	// openBelow says that one of the labels is like "under 20".
	openBelow bool
}

// readAgeGroups reads numbers, each of which starts a span of the given width, or labels.
func readAgeGroups(r *method.Reader, column string, width float64) ageGroups {
	groups := ageGroups{widths: slices.Repeat([]float64{width}, r.Rows)}
	c := r.Find(column)
	if _, textRow := c.Floats(); textRow < 0 && !hasGroupLabels(c) {
		groups.starts = r.Numbers(column, method.AnyNumber)
		return groups
	}
	groups.labelled = true
	groups.starts = slices.Repeat([]float64{math.NaN()}, r.Rows)
	// Each distinct label is parsed once, from its first row.
	alike := slices.DeleteFunc(frame.Groups(r.Rows, []*frame.Column{c}),
		func(rows []int) bool { return c.Missing(rows[0]) })
	labels := method.NewReader("data", r.Take(frame.Firsts(alike)))
	intervalAt := method.Intervals(c)
	for i, span := range labels.Ages(column) {
		bounds, err := intervalAt(alike[i][0])
		groups.openBelow = groups.openBelow || err == nil && math.IsInf(bounds.From, -1)
		for _, row := range alike[i] {
			groups.starts[row] = span.From
			groups.widths[row] = span.To - span.From
		}
	}
	r.Add("", labels.Err())
	return groups
}

// hasGroupLabels reports whether some cell is, or is labelled as, a closed group
// of several ages.
func hasGroupLabels(c *frame.Column) bool {
	if c.Kind != frame.Text && c.Labels == nil {
		return false
	}
	seen := map[float64]bool{}
	for row, value := range c.Values {
		if c.Missing(row) || seen[value] {
			continue
		}
		seen[value] = true
		span, err := interval.Parse(c.Text(row), c.DecimalMark())
		if width := span.To - span.From; err == nil && width > 1 && !math.IsInf(width, 1) {
			return true
		}
	}
	return false
}
