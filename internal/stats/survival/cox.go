package survival

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/survey"
	"banns/internal/stats/vector"
)

// Cox is a fitted regression. If it has a Fault, nothing else is set.
type Cox struct {
	Fault *Fault
	// Coefficients are the log hazard ratios.
	Coefficients []float64
	// DF is the design's degrees of freedom, or +Inf without one.
	DF float64
	// LogLikelihood is the log partial likelihood, and NullLogLikelihood that with no effects.
	LogLikelihood, NullLogLikelihood float64

	design *survey.Design
	// best is the partial likelihood at the best coefficients found so far.
	best *partial
	// standardised holds those coefficients, on the scale of the standardised terms.
	standardised []float64
	// These matrices are on the standardised scale too. inverse is the inverse of information.
	information, inverse, covariance *mat.SymDense
}

const (
	maxSteps    = 60
	maxHalvings = 30
	// The search has converged once a step would change no standardised coefficient by stepTolerance.
	stepTolerance = 1e-9
)

// Fit maximises the partial likelihood by Newton's method. Without a design the
// covariance is the inverse of the information. With one, whose rows are the
// spells in order, it is the sandwich of the score residuals.
func (m Model) Fit(ctx context.Context, design *survey.Design) (*Cox, error) {
	if !slices.ContainsFunc(m.Spells, func(s Spell) bool { return s.Cause != Censored }) {
		return &Cox{Fault: &Fault{Kind: NoEvents}}, nil
	}
	data := newCoxData(m)
	c := &Cox{design: design, DF: math.Inf(1), standardised: make([]float64, data.terms)}
	c.best = data.partialAt(c.standardised)
	c.NullLogLikelihood = c.best.logLikelihood
	fault := c.search(ctx)
	if fault != nil || ctx.Err() != nil {
		return &Cox{Fault: fault}, ctx.Err()
	}
	c.LogLikelihood = c.best.logLikelihood
	for j, coefficient := range c.standardised {
		c.Coefficients = append(c.Coefficients, coefficient/data.scales[j])
	}
	c.covariance = c.inverse
	if design != nil {
		c.DF = design.Extent().DF
		scoreCovariance := design.Covariance(data.terms, c.best.residuals(data.ones))
		c.covariance = vector.Sandwich(c.inverse, scoreCovariance)
		if fault := c.checkVariance(); fault != nil {
			return &Cox{Fault: fault}, nil
		}
	}
	return c, nil
}

// search takes Newton steps from coefficients of zero, and returns nil if they converge.
func (c *Cox) search(ctx context.Context) *Fault {
	var firstInverse *mat.SymDense
	for i := 0; i < maxSteps && ctx.Err() == nil; i++ {
		score, information := c.best.derivatives(c.best.ones)
		c.information = information
		c.inverse = invert(information)
		if i == 0 {
			if fault := findAliased(information, floats.Sum(c.best.eventWeight)); fault != nil {
				return fault
			}
			firstInverse = c.inverse
		}
		if fault := c.findSeparated(firstInverse); fault != nil {
			return fault
		}
		step := vector.Multiply(nil, c.inverse, score)
		if floats.Norm(step, math.Inf(1)) < stepTolerance {
			return nil
		}
		if !c.takeStep(step) {
			break
		}
	}
	return &Fault{Kind: NotConverged}
}

// takeStep halves a Newton step until it does not lower the likelihood, and then takes it.
// It reports whether it found such a step.
func (c *Cox) takeStep(step []float64) bool {
	// No standardised coefficient may change by more than this in one step. A longer
	// step could make exp overflow, or the information matrix singular.
	const maxChange = 4
	floats.Scale(min(1, maxChange/floats.Norm(step, math.Inf(1))), step)
	rounding := 1e-10 * (math.Abs(c.best.logLikelihood) + floats.Sum(c.best.eventWeight))
	for range maxHalvings {
		trial := slices.Clone(c.standardised)
		floats.Add(trial, step)
		p := c.best.partialAt(trial)
		if p.logLikelihood >= c.best.logLikelihood-rounding && !math.IsInf(p.logLikelihood, 1) {
			c.best = p
			c.standardised = trial
			return true
		}
		floats.Scale(0.5, step)
	}
	return false
}

// SE is the standard error of a coefficient.
func (c *Cox) SE(term int) float64 {
	return math.Sqrt(c.covariance.At(term, term)) / c.best.scales[term]
}

// Wald tests that some terms have no effect.
func (c *Cox) Wald(terms []int) survey.Test {
	return survey.Wald(pick(c.standardised, terms), submatrix(c.covariance, terms), c.DF)
}

// Inflation is the largest variance inflation factor among some terms. A term's factor is
// its variance as a multiple of what it would be if the coefficients of the terms outside
// the list were known. Both variances are the model's own, even under a survey design.
func (c *Cox) Inflation(terms []int) (largest float64) {
	alone := invert(submatrix(c.information, terms))
	for k, term := range terms {
		largest = max(largest, c.inverse.At(term, term)/alone.At(k, k))
	}
	return largest
}
