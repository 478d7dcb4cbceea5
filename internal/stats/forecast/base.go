package forecast

import (
	"math"

	"banns/internal/base/number"
)

// A period is a diagonal of the table. Period 0 is the rate of the latest
// cohort at every age, period 1 that of the cohort before it, and so on.

const (
	// referenceYears is how many years before a period it is compared with.
	referenceYears = 5
	// farRatio is the least change in the level of the rates, up or down, that is unusual.
	farRatio = 1.25
	// farMultiple is how many times its standard error, and how many times the
	// usual change, an unusual one must also be.
	farMultiple = 3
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

// CohortsWithin is how many cohorts are born within so many years, and at least 1.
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

// CheckBase looks at each of the periods of the base.
func (r LatestRates) CheckBase(t Table) BaseCheck {
	var earlier []float64
	for period := r.Base; period < r.Base+maxChanges; period++ {
		size := t.periodChange(period).size()
		if !math.IsNaN(size) {
			earlier = append(earlier, size)
		}
	}
	limit := math.Log(farRatio)
	if len(earlier) >= minChanges {
		limit = max(limit, farMultiple*number.Median(earlier))
	}
	check := BaseCheck{Ratio: math.NaN()}
	largest := -1.0
	for period := range min(r.Base, len(t.Cohorts)) {
		c := t.periodChange(period)
		size := c.size()
		unusual := size > limit
		if unusual && t.Sampled() {
			unusual = math.Abs(c.own-c.before) > farMultiple*math.Sqrt(c.variance*t.designEffect(c.slopes))
		}
		if unusual && !check.Unusual || unusual == check.Unusual && size > largest {
			check = BaseCheck{c.own / c.before, unusual}
			largest = size
		}
	}
	return check
}

// change compares a period's rates with the mean of the periods before it. Both
// are summed over the ages that all of these periods have.
type change struct {
	own, before float64
	// slopes are those of own − before. In a sample, variance is its binomial
	// variance if nothing had changed, so that a period with few marriages does
	// not seem precise on that account.
	slopes   []Slope
	variance float64
}

// size is NaN if there is nothing to compare with.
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
