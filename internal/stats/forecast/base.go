package forecast

import (
	"math"

	"banns/internal/base/number"
)

// A period is a diagonal of the table. Period 0 is the rate of the latest
// cohort at every age, period 1 that of the cohort before it, and so on. The base is the
// periods that [LatestRates] averages. If one of them is unusual, as in a war or a
// pandemic, the forecast carries that forward, so this file looks for such periods.

const (
	// A period is compared with the mean of the referenceYears before it.
	referenceYears = 5
	// An unusual period's rates are higher or lower than that mean by more than unusualRatio.
	unusualRatio = 1.25
	// The change must also exceed unusualMultiple times its standard error, and
	// unusualMultiple times the median of the earlier periods' changes.
	unusualMultiple = 3
	// minChanges is the fewest earlier changes that show what is usual, and
	// maxChanges the most that are looked at.
	minChanges = 5
	maxChanges = 30
)

// BaseCheck compares the periods that [LatestRates] borrows from with those before them.
type BaseCheck struct {
	// Ratio is a base period's rates, summed over age, as a multiple of the mean
	// of the periods before it. It is that of the period that stands out most,
	// and NaN if there is none to compare with.
	Ratio float64
	// Unusual says that the change is large, and beyond both sampling error and
	// the table's own ordinary changes.
	Unusual bool
}

// CohortsWithin is the number of cohorts that span the given years of birth, going by
// the median gap between cohorts. It is at least 1.
func (t Table) CohortsWithin(years float64) int {
	if len(t.Cohorts) < 2 {
		return 1
	}
	var gaps []float64
	for i, c := range t.Cohorts[1:] {
		gaps = append(gaps, c.Born-t.Cohorts[i].Born)
	}
	return max(1, int(math.Round(years/number.Median(gaps))))
}

// CheckBase reports on the base period that stands out most. An unusual period
// comes before any other, and after that the largest change decides.
func (r LatestRates) CheckBase(t Table) BaseCheck {
	var earlier []float64
	for period := r.Base; period < r.Base+maxChanges; period++ {
		size := t.periodChange(period).size()
		if !math.IsNaN(size) {
			earlier = append(earlier, size)
		}
	}
	limit := math.Log(unusualRatio)
	if len(earlier) >= minChanges {
		limit = max(limit, unusualMultiple*number.Median(earlier))
	}
	check := BaseCheck{Ratio: math.NaN()}
	largest := -1.0
	for period := range min(r.Base, len(t.Cohorts)) {
		c := t.periodChange(period)
		size := c.size()
		unusual := size > limit
		if unusual && t.Sampled() {
			se := math.Sqrt(c.variance * t.designEffect(c.slopes))
			unusual = math.Abs(c.own-c.before) > unusualMultiple*se
		}
		firstUnusual := unusual && !check.Unusual
		larger := unusual == check.Unusual && size > largest
		if firstUnusual || larger {
			check = BaseCheck{Ratio: c.own / c.before, Unusual: unusual}
			largest = size
		}
	}
	return check
}

// change compares a period's rates with the mean of the periods before it. Both
// are summed over the ages that all of these periods have.
type change struct {
	own, before float64
	// slopes are the derivatives of own − before with respect to the rates.
	slopes []Slope
	// variance is the binomial variance of own − before in a sample. It uses the pooled rate
	// of all the periods, since a period's own low rate would make it seem too precise.
	variance float64
}

// size is |ln(own/before)|, or NaN if there is nothing to compare with.
func (c change) size() float64 {
	if c.before <= 0 {
		return math.NaN()
	}
	return math.Abs(math.Log(max(c.own, 0) / c.before))
}

func (t Table) periodChange(period int) change {
	references := t.CohortsWithin(referenceYears)
	var c change
	for age := range t.End() {
		cells := t.latestAt(age, period+1+references)
		if len(cells) <= period+references {
			continue
		}
		cells = cells[period:]
		pooled := t.meanRate(cells)
		for i, cell := range cells {
			slope := 1.0
			if i == 0 {
				c.own += t.rate(cell)
			} else {
				slope = -1 / float64(references)
				c.before += t.rate(cell) / float64(references)
			}
			c.slopes = append(c.slopes, Slope{cell, slope})
			c.variance += slope * slope * pooled * (1 - pooled) / t.weight(cell)
		}
	}
	return c
}
