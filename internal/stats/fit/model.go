// Package fit estimates the marriage curves: by likelihood from people's own
// histories, and by chi-square, least squares or three sums from a schedule.
// A fit that cannot be trusted comes back with a Fault and no coefficients.
//
// The likelihood is a product of the probabilities that [Outcome] lists, each raised to
// its weight. In a sample of the ever-married each is divided by F at the age
// when observation ended. With H the Hessian of −ln L, the covariance is H⁻¹, or
// under a survey's design the sandwich H⁻¹·V·H⁻¹, where V is the design-based
// covariance of the total score.
//
// [Maximize], [Schedule], [Grid] and [ThreeSums] each give an [Estimate], whose
// methods make predictions with standard errors by the delta method.
package fit

import (
	"maps"

	"banns/internal/stats/curve"
)

// Model is a curve whose parameters are each a constant plus a linear function
// of covariates. Its coefficients are laid out parameter by parameter, each
// constant first.
type Model struct {
	Curve curve.Curve
	// Names names the covariates, and Covariates lists those in each parameter.
	Names      []string
	Covariates [curve.MaxParameters][]int
	// Fixed holds some parameters, by index, at given values. These have no
	// covariates and no link.
	Fixed map[int]float64
	// Logit makes the linear predictor the logit of `ever`.
	Logit bool
}

// Constant stands in a Term for the covariate that is always 1.
const Constant = -1

// Term says what one coefficient multiplies, and in which parameter.
type Term struct{ Parameter, Covariate int }

// Terms lists the coefficients in order.
func (m *Model) Terms() []Term {
	terms := make([]Term, 0, m.size())
	for parameter := range m.Curve.Parameters() {
		terms = append(terms, Term{parameter, Constant})
		for _, covariate := range m.Covariates[parameter] {
			terms = append(terms, Term{parameter, covariate})
		}
	}
	return terms
}

// size is the number of coefficients.
func (m *Model) size() int {
	size := len(m.Curve.Parameters())
	for _, covariates := range m.Covariates {
		size += len(covariates)
	}
	return size
}

// Ever is the index of the parameter `ever`.
func (m *Model) Ever() int { return len(m.Curve.Parameters()) - 1 }

// everBelowOne says that the curve or the link keeps `ever` below 1.
func (m *Model) everBelowOne() bool { return m.Logit || !m.Curve.EverIsFactor() }

// IsFixed reports whether a parameter is held at a given value.
func (m *Model) IsFixed(parameter int) bool {
	_, fixed := m.Fixed[parameter]
	return fixed
}

// holding is the model with one more parameter fixed.
func (m *Model) holding(parameter int, value float64) *Model {
	held := *m
	held.Fixed = map[int]float64{parameter: value}
	maps.Copy(held.Fixed, m.Fixed)
	return &held
}

// Free lists the coefficients that are estimated.
func (m *Model) Free() []int {
	var free []int
	for i, term := range m.Terms() {
		if !m.IsFixed(term.Parameter) {
			free = append(free, i)
		}
	}
	return free
}

// multiplier is what the coefficient is multiplied by, for people with these covariates.
func (t Term) multiplier(covariates []float64) float64 {
	if t.Covariate == Constant {
		return 1
	}
	return covariates[t.Covariate]
}

// Values gives the curve's parameters for people with the given covariates.
func (m *Model) Values(coefficients, covariates []float64) curve.Values {
	var values curve.Values
	next := 0
	ever := m.Ever()
	for parameter := range ever + 1 {
		values[parameter] = coefficients[next]
		next++
		for _, covariate := range m.Covariates[parameter] {
			values[parameter] += coefficients[next] * covariates[covariate]
			next++
		}
	}
	if m.Logit {
		values[ever] = curve.Logistic(values[ever])
	}
	return values
}

// link applies the chain rule for the logit link, so that the derivatives of the
// jet are in the linear predictor of `ever`.
func (m *Model) link(jet *curve.Jet, p *curve.Point) {
	if m.Logit {
		slope := p.Ever() * (1 - p.Ever())
		jet.Relink(m.Ever(), slope, slope*(1-2*p.Ever()))
	}
}
