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

	// Married is F(age), the quick way.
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

func location(name, meaning string) Parameter {
	return Parameter{name, meaning, math.Inf(-1), math.Inf(1), vagueYears}
}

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

// LogSingle is ln(1 − F(age)). It is not finite where F has reached 1.
func LogSingle(c Curve, p *Point, age float64) Jet {
	single := c.LogLater(p, age)
	if p.Ever() == 1 && single.Value < negligible {
		return single
	}
	single.Exp()
	single.Value += 1 - p.Ever()
	single.Gradient[p.last]--
	single.Log()
	return single
}

// LogBetween is ln(F(to) − F(from)), taken from the nearer tail.
func LogBetween(c Curve, p *Point, from, to float64) Jet {
	spans := Spans{Curve: c, Point: p}
	return spans.LogBetween(from, to)
}

// Spans gives [LogBetween] for one span of ages after another, at one point. Where
// a span starts as the last ended, the curve is not evaluated there again.
type Spans struct {
	Curve Curve
	Point *Point
	// married and later are ln F and ln(ever − F), each at the age where it was last taken.
	married, later jetAtAge
}

type jetAtAge struct {
	Jet
	age   float64
	taken bool
}

// LogBetween is ln(F(to) − F(from)).
func (s *Spans) LogBetween(from, to float64) Jet {
	before := s.married
	s.married = jetAtAge{s.Curve.LogMarried(s.Point, to), to, true}
	if s.married.Value < s.Point.logs[s.Point.last]-0.01 {
		if !before.taken || before.age != from {
			before.Jet = s.Curve.LogMarried(s.Point, from)
		}
		between := s.married.Jet
		between.logDifference(&before.Jet)
		return between
	}
	before = s.later
	s.later = jetAtAge{s.Curve.LogLater(s.Point, to), to, true}
	if !before.taken || before.age != from {
		before.Jet = s.Curve.LogLater(s.Point, from)
	}
	before.logDifference(&s.later.Jet)
	return before.Jet
}

// LogNotBetween is ln(1 − F(to) + F(from)).
func LogNotBetween(c Curve, p *Point, from, to float64) Jet {
	outside := c.LogMarried(p, from)
	after := LogSingle(c, p, to)
	outside.logSum(&after)
	return outside
}

// LogGroupMean is the logarithm of a share's mean over an age group, taken at the
// middle of each of its single years. A group up to a year wide has one middle.
func LogGroupMean(middle, width float64, logShare func(age float64) Jet) Jet {
	years := math.Ceil(width)
	if years <= 1 {
		return logShare(middle)
	}
	step := width / years
	first := middle - width/2 + step/2
	sum := logShare(first)
	for year := 1.0; year < years; year++ {
		share := logShare(first + year*step)
		sum.logSum(&share)
	}
	sum.Value -= math.Log(years)
	return sum
}
