package fit

import (
	"math"
	"slices"

	"banns/internal/stats/curve"
)

const (
	// scarce is the share of a pattern's eventual marriages below which a sample of the
	// ever-married can say little about how common the pattern is.
	scarce = 0.1
	// minInclusion bounds the weight 1/F, lest one very early marriage stand for
	// most of the population.
	minInclusion = 0.01
)

// visibleFrom is the first whole age by which nearly every pattern has begun to marry,
// or else the age that half of the sample have reached.
func (s *surface) visibleFrom(e *Estimate) float64 {
	// Each person has one factor of negative weight, at the age when observation ended.
	byAge := make([]float64, int(e.Oldest)+1)
	older := 0.0
	for _, f := range s.factors {
		if f.weight < 0 {
			byAge[int(f.age)] -= f.weight
			older -= f.weight
		}
	}
	half := older / 2
	var p curve.Point
	for age, weight := range byAge {
		hidden := 0.0
		for _, pattern := range e.Population {
			defined := p.Set(s.Curve, s.Values(e.Coefficients, pattern.Covariates))
			if defined && s.Curve.Married(&p, float64(age)) < scarce*p.Ever() {
				hidden += pattern.Share
			}
		}
		older -= weight
		if hidden < 0.01 || older < half {
			return float64(age)
		}
	}
	return 0
}

// untruncated is the cohort from which a sample of the ever-married came. Patterns
// who marry late are rare in it, so each person counts 1/F(x) times, where F(x)
// is the probability of having married by the survey. No weight can restore a pattern
// that is absent, so the mix is taken from the ages at which all are visible.
func (s *surface) untruncated(e *Estimate, places []int32) Population {
	from := s.visibleFrom(e)
	cohort := slices.Clone(e.Population)
	for i := range cohort {
		cohort[i].estimated = &quantity{gradient: make([]float64, len(s.terms))}
	}
	total := quantity{gradient: make([]float64, len(s.terms))}
	var p curve.Point
	for _, f := range s.factors {
		if f.weight > 0 || f.age < from {
			continue // Only the factors F(x), one for each person, have negative weights.
		}
		covariates := s.patterns[f.pattern].Covariates
		p.Set(s.Curve, s.Values(e.Coefficients, covariates))
		logInclusion := s.Curve.LogMarried(&p, f.age)
		if logInclusion.Value < math.Log(minInclusion) {
			logInclusion = curve.Jet{Value: math.Log(minInclusion)}
		}
		s.link(&logInclusion, &p)
		people := -f.weight / math.Exp(logInclusion.Value)
		pattern := cohort[places[f.pattern]].estimated
		pattern.Value += people
		total.Value += people
		for i, term := range s.terms {
			slope := -people * logInclusion.Gradient[term.Parameter] * term.multiplier(covariates)
			pattern.gradient[i] += slope
			total.gradient[i] += slope
		}
	}
	for i := range cohort {
		cohort[i].estimated.divide(total)
		cohort[i].Share = cohort[i].estimated.Value
	}
	return cohort
}
