package curves

import (
	"maps"
	"math"
	"slices"

	"banns/internal/method"
	"banns/internal/stats/fit"
)

// readMarriages reads the ages at marriage, and their widths if they are groups.
func (r *individualsReader) readMarriages() {
	width := method.Or(r.Width, 1)
	if width == 1 && !hasGroupLabels(r.Find(r.AgeAtMarriage)) {
		r.marriages = r.Numbers(r.AgeAtMarriage, method.AnyNumber)
		return
	}
	groups := readAgeGroups(r.Reader, r.AgeAtMarriage, width)
	r.marriages = groups.starts
	r.widths = groups.widths
	if r.CensorYears > 0 {
		r.Addf("individuals.censor_years",
			"grouped ages at marriage do not say who had married some years earlier; remove `censor_years`")
	}
}

// groupedHistory is the record of someone whose marriage, if any, falls in a group
// that begins at the given age. The group is cut short at the age at the survey,
// which for a completed age is taken as the middle of the year.
func (r *individualsReader) groupedHistory(row int, start float64) fit.Record {
	until := r.ages[row]
	if r.completed() {
		until += 0.5
	}
	if !(start < until) {
		return fit.History(math.NaN(), until, false)
	}
	width := min(r.widths[row], until-start)
	return fit.Record{Outcome: fit.MarriedDuring, Age: start, Width: width, Until: until, Weight: 1}
}

// boundaries lists the ages at which groups start and end, but for any that lies
// within another group, as can happen when two surveys are pooled.
func (r *individualsReader) boundaries(read *recordsRead) []float64 {
	spans := map[method.AgeSpan]bool{}
	oldest := 0.0
	for i, row := range read.rows {
		oldest = max(oldest, read.records[i].Until)
		if read.records[i].Outcome.Married() {
			spans[method.AgeSpan{From: r.marriages[row], To: r.marriages[row] + r.widths[row]}] = true
		}
	}
	ages := map[float64]bool{}
	for span := range spans {
		ages[span.From] = true
		ages[span.To] = true
	}
	maps.DeleteFunc(ages, func(age float64, _ bool) bool {
		for span := range spans {
			if span.From < age && age < span.To {
				return true
			}
		}
		return age > oldest
	})
	// The result is never nil, which would stand for single years.
	return append([]float64{}, slices.Sorted(maps.Keys(ages))...)
}
