package curve

import "math"

// LogSingle is ln(1 − F(age)). It is not finite where F has reached 1.
func LogSingle(c Curve, p *Point, age float64) Jet {
	single := c.LogLater(p, age)
	if p.Ever() == 1 && single.Value < negligible {
		return single // 1 − F is then ever − F, which could underflow outside its logarithm.
	}
	// 1 − F = (ever − F) + (1 − ever)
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
	// Once F is within 1% of ever, a difference of two values of F would lose digits,
	// so it is taken between two values of ever − F.
	logEver := s.Point.logs[s.Point.last]
	if s.married.Value < logEver-0.01 {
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
