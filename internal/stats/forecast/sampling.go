package forecast

import (
	"context"
	"math"
	"slices"
)

// Sampling error comes by the delta method. A share married, observed or
// forecast, is a function of the observed rates. Its variance is that of
// Σ slope · rate, where each slope is the function's partial derivative.

// Slope is the derivative of an estimate with respect to one rate.
type Slope struct {
	Cell
	Value float64
}

// binomialVariance is Σ slope² · q(1 − q)/n. For an observed share it is
// Greenwood's formula.
func (t Table) binomialVariance(slopes []Slope) float64 {
	variance := 0.0
	for _, slope := range slopes {
		if t.varies(slope.Cell) {
			rate := t.rate(slope.Cell)
			variance += slope.Value * slope.Value * rate * (1 - rate) / t.Cohorts[slope.Cohort].AtRisk[slope.Age]
		}
	}
	return variance
}

// varies is false for a rate whose estimated variance is 0.
func (t Table) varies(cell Cell) bool {
	rate := t.rate(cell)
	return 0 < rate && rate < 1
}

// designEffect is the design's variance as a multiple of the binomial one.
func (t Table) designEffect(slopes []Slope) float64 {
	binomial := t.binomialVariance(slopes)
	if t.Design == nil || binomial == 0 {
		return 1
	}
	return t.Design(slopes) / binomial
}

// standardErrors takes the slopes of a cohort's share married at each age. The
// design's variance takes a pass through the whole sample, so it is worked out
// for the last age only, and the earlier ages get the same design effect.
func (t Table) standardErrors(slopesByAge [][]Slope) []float64 {
	designEffect := t.designEffect(slopesByAge[len(slopesByAge)-1])
	errors := make([]float64, len(slopesByAge))
	for age, slopes := range slopesByAge {
		errors[age] = math.Sqrt(designEffect * t.binomialVariance(slopes))
	}
	return errors
}

// ObservedErrors gives the standard error of a cohort's share married at each
// age up to its cut. They are NaN unless the table is a sample.
func (t Table) ObservedErrors(cohort int) []float64 {
	c := t.Cohorts[cohort]
	if !t.Sampled() {
		return allNaN(len(c.Married))
	}
	slopesByAge := make([][]Slope, len(c.Married))
	for _, cell := range t.ownCells(cohort) {
		for age := cell.Age + 1; age <= c.Cut(); age++ {
			// F = 1 − Π(1 − q), so ∂F/∂q = (1 − F)/(1 − q).
			slope := (1 - c.Married[age]) / (1 - t.rate(cell))
			slopesByAge[age] = append(slopesByAge[age], Slope{cell, slope})
		}
	}
	return t.standardErrors(slopesByAge)
}

// ownCells lists a cohort's rates that have a sampling variance.
func (t Table) ownCells(cohort int) []Cell {
	var cells []Cell
	for age := range t.Cohorts[cohort].Cut() {
		cell := Cell{cohort, age}
		if t.varies(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// relativeStep is the step of the finite differences, as a share of the rate's
// distance from 0 or 1, whichever is nearer.
const relativeStep = 1e-3

// forecastStandardErrors finds the slopes by central differences, which serves for any
// rule. The standard errors are NaN if a step leaves the rule without a forecast.
func (t Table) forecastStandardErrors(ctx context.Context, rule Rule, f Forecast) ([]float64, error) {
	slopesByAge := make([][]Slope, len(t.Ages))
	for _, cell := range slices.Concat(t.ownCells(f.Cohort), rule.Borrowed(t, f.Cohort)) {
		if !t.varies(cell) {
			continue
		}
		step := relativeStep * min(t.rate(cell), 1-t.rate(cell))
		above, err := rule.Continue(ctx, t.withRateChanged(cell, step), f.Cohort)
		if above == nil {
			return allNaN(len(t.Ages)), err
		}
		below, err := rule.Continue(ctx, t.withRateChanged(cell, -step), f.Cohort)
		if below == nil {
			return allNaN(len(t.Ages)), err
		}
		for age := f.Cut; age <= t.End(); age++ {
			slope := (above[age] - below[age]) / (2 * step)
			slopesByAge[age] = append(slopesByAge[age], Slope{cell, slope})
		}
	}
	return t.standardErrors(slopesByAge), nil
}

// withRateChanged is the table with a step added to one rate, and all others as they were.
func (t Table) withRateChanged(cell Cell, step float64) Table {
	// The share single at every later age is multiplied by (1 − q − step)/(1 − q).
	factor := 1 - step/(1-t.rate(cell))
	married := slices.Clone(t.Cohorts[cell.Cohort].Married)
	for age := cell.Age + 1; age < len(married); age++ {
		married[age] = 1 - (1-married[age])*factor
	}
	t.Cohorts = slices.Clone(t.Cohorts)
	t.Cohorts[cell.Cohort].Married = married
	return t
}
