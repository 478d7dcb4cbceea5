package fit

import (
	"math"

	"banns/internal/stats/curve"
	"banns/internal/stats/survey"
	"banns/internal/stats/vector"
)

// Value is an estimate with its standard error. Either is NaN where it does not exist.
type Value struct {
	Estimate, SE float64
	// gradient is the estimate's, in the coefficients.
	gradient []float64
}

// Unknown is a Value that does not exist.
func Unknown() Value { return Value{Estimate: math.NaN(), SE: math.NaN()} }

// quantity is a function of the coefficients, with its gradient in them.
type quantity struct {
	Value    float64
	gradient []float64
}

// divide applies the quotient rule, in place.
func (q *quantity) divide(by quantity) {
	q.Value /= by.Value
	for i := range q.gradient {
		q.gradient[i] = (q.gradient[i] - q.Value*by.gradient[i]) / by.Value
	}
}

// mean averages a function of the curve over a population.
func (e *Estimate) mean(of Population, f func(*curve.Point) curve.Jet) quantity {
	terms := e.Terms()
	sum := quantity{gradient: make([]float64, len(terms))}
	if e.Coefficients == nil {
		sum.Value = math.NaN()
		return sum
	}
	var p curve.Point
	for _, pattern := range of {
		if !p.Set(e.Curve, e.Values(e.Coefficients, pattern.Covariates)) {
			sum.Value = math.NaN()
			break
		}
		jet := f(&p)
		e.link(&jet, &p)
		sum.Value += pattern.Share * jet.Value
		for i, term := range terms {
			sum.gradient[i] += pattern.Share * jet.Gradient[term.Parameter] * term.multiplier(pattern.Covariates)
		}
		if pattern.estimated != nil {
			for i, slope := range pattern.estimated.gradient {
				sum.gradient[i] += slope * jet.Value
			}
		}
	}
	return sum
}

// average is the mean of a parameter over the people fitted.
func (e *Estimate) average(parameter int) quantity { return e.meanParameter(e.Population, parameter) }

func (e *Estimate) meanParameter(of Population, parameter int) quantity {
	return e.mean(of, func(p *curve.Point) curve.Jet {
		jet := curve.Jet{Value: p.Values[parameter]}
		jet.Gradient[parameter] = 1
		return jet
	})
}

// standardError is by the delta method.
func (e *Estimate) standardError(q quantity) float64 {
	if e.Covariance == nil || math.IsNaN(q.Value) {
		return math.NaN()
	}
	return math.Sqrt(max(0, vector.Bilinear(q.gradient, e.Covariance, q.gradient)))
}

func (e *Estimate) value(q quantity) Value { return Value{q.Value, e.standardError(q), q.gradient} }

// Critical is the number of standard errors on each side of a confidence interval.
func (e *Estimate) Critical(level float64) float64 { return survey.Critical(level, e.DF) }

func (e *Estimate) married(of Population, age float64) quantity {
	return e.mean(of, func(p *curve.Point) curve.Jet { return curve.Exp(e.Curve.LogMarried(p, age)) })
}

// Married is the proportion of a population married by an exact age.
func (e *Estimate) Married(of Population, age float64) Value { return e.value(e.married(of, age)) }

// GroupMarried is the proportion married in an age group, given its middle and width.
func (e *Estimate) GroupMarried(of Population, middle, width float64) float64 {
	if width <= 1 {
		return e.Marrying(of, math.Inf(-1), middle)
	}
	return e.groupMarried(of, middle, width).Value
}

func (e *Estimate) groupMarried(of Population, middle, width float64) quantity {
	return e.mean(of, func(p *curve.Point) curve.Jet {
		return curve.Exp(MarriedBy.logProbability(e.Curve, p, middle, width))
	})
}

// Marrying is the proportion of a population who marry between two exact ages.
func (e *Estimate) Marrying(of Population, from, to float64) float64 {
	if e.Coefficients == nil || math.IsNaN(to) {
		return math.NaN()
	}
	return max(0, of.Married(e.Model, e.Coefficients, to)-of.Married(e.Model, e.Coefficients, from))
}

// EverMarrying is the proportion of a population who ever marry.
func (e *Estimate) EverMarrying(of Population) Value { return e.value(e.meanParameter(of, e.Ever())) }

// Parameter is the mean of one of the curve's parameters over a population.
func (e *Estimate) Parameter(of Population, i int) Value { return e.value(e.meanParameter(of, i)) }

// MedianAge is the median age at marriage of those who marry.
func (e *Estimate) MedianAge(of Population) Value {
	half := e.meanParameter(of, e.Ever())
	half.Value /= 2
	for i := range half.gradient {
		half.gradient[i] /= 2
	}
	return e.ageReaching(of, half)
}

// AgeHalfMarried is the age by which half of a population have married. It is
// unknown unless `ever` is clearly above a half, since its interval would have no end.
func (e *Estimate) AgeHalfMarried(of Population) Value {
	if ever := e.EverMarrying(of); ever.Estimate-2*ever.SE < 0.5 {
		return Unknown()
	}
	return e.ageReaching(of, quantity{0.5, make([]float64, e.size())})
}

// ageReaching solves F(age) = share. The age moves with the coefficients by
// (∂share − ∂F)/F′.
func (e *Estimate) ageReaching(of Population, share quantity) Value {
	low := 0.0
	high := 128.0
	if e.Coefficients == nil || !(of.Married(e.Model, e.Coefficients, low) < share.Value &&
		share.Value < of.Married(e.Model, e.Coefficients, high)) {
		return Unknown()
	}
	// Bisection narrows the age to 1/32 of a year.
	for range 12 {
		middle := (low + high) / 2
		if of.Married(e.Model, e.Coefficients, middle) < share.Value {
			low = middle
		} else {
			high = middle
		}
	}
	// Within so small a bracket, three of Newton's steps reach full precision.
	age := quantity{(low + high) / 2, make([]float64, e.size())}
	for range 3 {
		married := e.married(of, age.Value)
		density := e.mean(of, func(p *curve.Point) curve.Jet { return curve.Exp(e.Curve.LogDensity(p, age.Value)) }).Value
		step := (share.Value - married.Value) / density
		age.Value = min(high, max(low, age.Value+step))
		for i := range age.gradient {
			age.gradient[i] = (share.gradient[i] - married.gradient[i]) / density
		}
	}
	return e.value(age)
}
