package scaffold

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/data/frame"
)

// groupBy answers `by` with the columns, such as sex, whose groups would be wrong to pool.
func (d *draft) groupBy(roles ...string) {
	var names []string
	for _, role := range roles {
		c := d.find(role)
		if c == nil || len(c.Values) < 2 || slices.Contains(names, c.Name) {
			continue
		}
		names = append(names, c.Name)
		d.groups = append(d.groups, c.ref())
		if c.Labelled || role == "sex" {
			d.markMissing(c, c.Suspects)
		}
	}
	if names != nil {
		d.guess("by", list(names), "an estimate for each group")
	}
}

// groupStarts lists the first ages of five-year groups of adults. Where people are
// fewer, in old age or from 30 in a small survey, the groups span ten years.
func (d *draft) groupStarts(p people) (starts []float64) {
	const (
		firstAdult    = 15
		lastStart     = 70
		enoughPerYear = 40
	)
	widerFrom := 60.0
	if float64(d.rows) < enoughPerYear*(p.oldest-p.youngest) {
		widerFrom = 30
	}
	starts = []float64{max(p.youngest, firstAdult)}
	// A last group of a single year would hold next to nobody.
	for age := 20.0; age < p.oldest && age <= lastStart; age += 5 {
		if age > starts[0] && (age <= widerFrom || math.Mod(age, 10) == 0) {
			starts = append(starts, age)
		}
	}
	return starts
}

func (d *draft) deriveAgeGroup(p people, age string) string {
	if p.grouped != nil {
		return d.derive("age_group", "Age", termOf(p.grouped))
	}
	var cuts []string
	for _, start := range append(d.groupStarts(p), p.oldest+1) {
		cuts = append(cuts, frame.NumberText(start))
	}
	return d.derive("age_group", "Age", term{expression: fmt.Sprintf("cut(%s, %s)", age, list(cuts))})
}
