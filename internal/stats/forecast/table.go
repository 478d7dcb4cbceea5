// Package forecast completes cohorts that are still marrying, and tests each
// way of doing so on the cohorts that have finished.
//
// With F(x) the share of a cohort married by exact age x, the rate between two
// neighbouring ages x and x′ is the share of the single who marry:
//
//	q(x) = (F(x′) − F(x)) / (1 − F(x))
//
// A [Rule] supplies the rates beyond the cut, which is the last age at which
// the cohort was seen. The forecast is then
//
//	F(y) = 1 − (1 − F(cut)) · Π (1 − q(x)),  cut ≤ x < y
//
// A backtest cuts each finished cohort at an earlier age, and forecasts it from what was
// known at that date. [Complete] makes the forecasts, and takes their intervals from the
// errors of the backtest.
package forecast

import (
	"math"
	"slices"
)

// Table holds cohorts on one list of ages. The rest of the package names a
// cohort or an age by its index here.
type Table struct {
	// Ages are exact and ascending. The last is the age to forecast to.
	Ages []float64
	// Cohorts are in order of birth.
	Cohorts []Cohort
	// Design gives the sampling variance of Σ slope · rate under a survey's
	// design. If it is nil, the rates are taken as independent and binomial.
	Design func(slopes []Slope) float64
	// DesignDF is the degrees of freedom of that variance. It is 0 without a design,
	// and the normal distribution is then used.
	DesignDF float64
}

// Cohort is what has been seen of the people born at one time.
type Cohort struct {
	// Born is in years, so that the cohort reaches age x at the date Born + x.
	Born float64
	// Married is F at each age up to the cut. It is NaN at any ages before the
	// cohort came into view.
	Married []float64
	// AtRisk counts the single people on whom each rate rests. It is nil if the
	// cohort is not a sample of known size.
	AtRisk []float64
}

// Cell names the rate of one cohort from one age to the next.
type Cell struct{ Cohort, Age int }

// Cut is the last age at which the cohort was seen, or −1 if it never was.
func (c Cohort) Cut() int { return len(c.Married) - 1 }

// Seen reports whether the cohort's share married is known at an age.
func (c Cohort) Seen(age int) bool { return age <= c.Cut() && !math.IsNaN(c.Married[age]) }

// Rate is q at an age. It is NaN if it was not seen, or if nobody was single.
func (c Cohort) Rate(age int) float64 {
	if age >= c.Cut() || c.Married[age] >= 1 {
		return math.NaN()
	}
	return (c.Married[age+1] - c.Married[age]) / (1 - c.Married[age])
}

// End is the age to forecast to.
func (t Table) End() int { return len(t.Ages) - 1 }

// Finished reports whether a cohort has been seen at the age to forecast to.
func (t Table) Finished(cohort int) bool { return t.Cohorts[cohort].Cut() == t.End() }

// Sampled reports whether the rates have a known sampling error.
func (t Table) Sampled() bool {
	return slices.ContainsFunc(t.Cohorts, func(c Cohort) bool { return c.AtRisk != nil })
}

// dateSlack absorbs the rounding in a sum of fractional years.
const dateSlack = 1e-6

// KnownAt is the table as it stood at a date.
func (t Table) KnownAt(date float64) Table {
	t.Cohorts = slices.Clone(t.Cohorts)
	for i, c := range t.Cohorts {
		// reached counts the ages of the table that the cohort had reached by the date.
		reached, _ := slices.BinarySearch(t.Ages, date-c.Born+dateSlack)
		t.Cohorts[i].Married = c.Married[:min(reached, len(c.Married))]
	}
	return t
}

// latestAt lists up to count cells with a rate at an age, from the latest cohort back.
func (t Table) latestAt(age, count int) []Cell {
	var cells []Cell
	for cohort := len(t.Cohorts) - 1; cohort >= 0 && len(cells) < count; cohort-- {
		if !math.IsNaN(t.Cohorts[cohort].Rate(age)) {
			cells = append(cells, Cell{cohort, age})
		}
	}
	return cells
}

func (t Table) rate(cell Cell) float64 { return t.Cohorts[cell.Cohort].Rate(cell.Age) }

func allNaN(length int) []float64 { return slices.Repeat([]float64{math.NaN()}, length) }
