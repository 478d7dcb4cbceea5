package forecast

import (
	"context"
	"math"
	"slices"

	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

// Rule is a way to continue a cohort beyond its cut.
type Rule interface {
	// Continue gives the cohort's share married at every age of the table: as
	// observed up to the cut, and as forecast after it. It gives nil if the rule
	// cannot reach the last age. An error means only that ctx was cancelled.
	Continue(ctx context.Context, t Table, cohort int) ([]float64, error)
	// Borrowed lists the rates of other cohorts that the forecast rests on.
	Borrowed(t Table, cohort int) []Cell
}

// LatestRates lets the single marry at each later age as the latest cohorts to
// pass through that age did.
type LatestRates struct {
	// Base is how many cohorts to average at each age. Where fewer have passed
	// through an age, all of them are used.
	Base int
}

func (r LatestRates) Continue(_ context.Context, t Table, cohort int) ([]float64, error) {
	return continued(t, cohort, func(age int) float64 { return t.meanRate(t.latestAt(age, r.Base)) }), nil
}

func (r LatestRates) Borrowed(t Table, cohort int) []Cell {
	var cells []Cell
	for age := t.Cohorts[cohort].Cut(); age < t.End(); age++ {
		cells = append(cells, t.latestAt(age, r.Base)...)
	}
	return cells
}

// meanRate is the weighted mean of the cells' rates, or NaN if there are no cells.
func (t Table) meanRate(cells []Cell) float64 {
	var sum, weights float64
	for _, cell := range cells {
		sum += t.weight(cell) * t.rate(cell)
		weights += t.weight(cell)
	}
	return sum / weights
}

// weight is a rate's part in an average. In a sample it is the number at risk,
// since the latest cohort at an age is often seen there only in part.
func (t Table) weight(cell Cell) float64 {
	if atRisk := t.Cohorts[cell.Cohort].AtRisk; atRisk != nil {
		return atRisk[cell.Age]
	}
	return 1
}

// FittedCurve fits a curve to the cohort's own shares married by least squares,
// and lets the single marry at the curve's rates. The forecast thus starts from
// the share observed at the cut, even where the curve misses it.
type FittedCurve struct{ Curve curve.Curve }

func (r FittedCurve) Continue(ctx context.Context, t Table, cohort int) ([]float64, error) {
	classes := t.classes(cohort)
	// A curve with as many parameters as there are ages fits any data exactly.
	if len(classes) <= len(r.Curve.Parameters()) {
		return nil, nil
	}
	estimate, err := fit.Schedule(ctx, &fit.Model{Curve: r.Curve}, classes, fit.LeastSquares)
	if err != nil || estimate.Fault != nil {
		return nil, err
	}
	var point curve.Point
	if !point.Set(r.Curve, estimate.Values(estimate.Coefficients, nil)) {
		return nil, nil
	}
	return continued(t, cohort, func(age int) float64 {
		before := r.Curve.Married(&point, t.Ages[age])
		after := r.Curve.Married(&point, t.Ages[age+1])
		if after >= 1 {
			return 1 // a curve may pass 1, but a cohort cannot
		}
		return (after - before) / (1 - before)
	}), nil
}

func (FittedCurve) Borrowed(Table, int) []Cell { return nil }

// classes is a cohort's schedule from its first marriage on, so that a fit does
// not depend on how many empty ages a table begins with.
func (t Table) classes(cohort int) []fit.Class {
	var classes []fit.Class
	previous := fit.Class{To: math.Inf(-1)}
	for age, married := range t.Cohorts[cohort].Married {
		if married > 0 {
			marrying := married - previous.Married
			class := fit.Class{From: previous.To, To: t.Ages[age], Marrying: marrying, Married: married}
			classes = append(classes, class)
			previous = class
		}
	}
	return classes
}

// continued carries a cohort from its cut to the last age at the given rates.
// It returns nil if one of them is unknown.
func continued(t Table, cohort int, rateAt func(age int) float64) []float64 {
	married := slices.Clone(t.Cohorts[cohort].Married)
	for age := len(married) - 1; age < t.End(); age++ {
		rate := rateAt(age)
		if math.IsNaN(rate) {
			return nil
		}
		// An observed share can fall, through migration or error. A forecast does not.
		married = append(married, married[age]+(1-married[age])*max(rate, 0))
	}
	return married
}
