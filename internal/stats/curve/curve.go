// Package curve holds the models of first marriage in a cohort. Each gives
// F(a), the proportion married by exact age a. What a likelihood needs comes as
// a logarithm with exact derivatives, and stays finite far into the tails.
package curve

import (
	"math"
	"math/rand/v2"
)

// Curve is one family of schedules. Its last parameter is `ever`, F(∞).
type Curve interface {
	Parameters() []Parameter
	// EverIsFactor reports whether F is `ever` times a distribution function.
	EverIsFactor() bool
	// Resembling gives a member with roughly this mean and standard deviation
	// of age at marriage, as a place to start a search.
	Resembling(mean, sd, ever float64) Values

	// Married is F(age). It has no derivatives, and so is quicker than LogMarried.
	Married(p *Point, age float64) float64
	// LogMarried is ln F(age).
	LogMarried(p *Point, age float64) Jet
	// LogLater is ln(ever − F(age)), of those who have yet to marry and will.
	LogLater(p *Point, age float64) Jet
	// LogDensity is ln F′(age).
	LogDensity(p *Point, age float64) Jet
	// Draw is a random age at marriage of someone who marries.
	Draw(p *Point, random *rand.Rand) float64
}

// Parameter is one of a curve's parameters.
type Parameter struct {
	// Name is what a spec calls the parameter, and Meaning what a sentence in a report does.
	Name, Meaning string
	// The curve is defined strictly between Low and High.
	Low, High float64
	// Vague is a standard error at which an estimate no longer says anything.
	Vague float64
}

// Allows reports whether the curve is defined at a value of the parameter.
func (p Parameter) Allows(value float64) bool { return p.Low < value && value < p.High }

const (
	// With these standard errors a 95% interval spans twenty years of age, or
	// every possible proportion.
	vagueYears      = 5
	vagueProportion = 0.25
)

// location is a parameter in years that may have any value.
func location(name, meaning string) Parameter {
	return Parameter{name, meaning, math.Inf(-1), math.Inf(1), vagueYears}
}

// duration is a parameter in years that must be positive.
func duration(name, meaning string) Parameter {
	return Parameter{name, meaning, 0, math.Inf(1), vagueYears}
}

const everMeaning = "the proportion ever marrying"

// everFactor has no upper bound, so that a fit may pass 1 and be told so.
var everFactor = Parameter{"ever", everMeaning, 0, math.Inf(1), vagueProportion}

// Values are a curve's parameters, in its own order.
type Values [MaxParameters]float64

// Point is a member of a family, with what all ages share worked out once.
type Point struct {
	Values
	// logs holds the logarithm of each parameter that must be positive.
	logs Values
	// last is the index of `ever`.
	last int
}

// Set moves p to the given values, and reports whether c is defined there.
func (p *Point) Set(c Curve, values Values) bool {
	parameters := c.Parameters()
	p.last = len(parameters) - 1
	for i, parameter := range parameters {
		if !parameter.Allows(values[i]) {
			return false
		}
		if parameter.Low == 0 && values[i] != p.Values[i] {
			p.logs[i] = math.Log(values[i])
		}
		p.Values[i] = values[i]
	}
	return true
}

// Ever is the proportion who ever marry.
func (p *Point) Ever() float64 { return p.Values[p.last] }

// addLog adds to a the logarithm of p's parameter i, times a weight.
func (a *Jet) addLog(weight float64, p *Point, i int) {
	r := 1 / p.Values[i]
	a.addOfParameter(i, weight*p.logs[i], weight*r, weight*(-r*r))
}
