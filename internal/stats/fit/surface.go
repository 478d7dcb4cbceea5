package fit

import (
	"cmp"
	"context"
	"iter"
	"math"

	"banns/internal/base/parallel"
	"banns/internal/stats/curve"
	"banns/internal/stats/minimize"
)

// factor is one distinct factor of a likelihood, raised to a weight. That of
// having been sampled as ever-married divides it, and so has a negative weight.
type factor struct {
	kind               int32
	outcome            Outcome
	age, width, weight float64
}

// surface is minus a log-likelihood, as a function of a model's coefficients.
type surface struct {
	*Model
	terms []Term
	kinds Population
	scaling
	// factors are in order of kind, and kindOf gives each record's.
	factors []factor
	kindOf  []int32
}

func newSurface(m *Model, sample *Sample) *surface {
	s := &surface{Model: m, terms: m.Terms()}
	s.kinds, s.kindOf = sample.kinds()
	total, _ := sample.Totals()
	for row, r := range sample.Records {
		s.kinds[s.kindOf[row]].Share += r.Weight / total
	}
	s.collapse(sample)
	return s
}

// standardise centres and scales the covariates, which keeps the Hessian well
// conditioned whatever their units.
func (s *surface) standardise() {
	covariates := len(s.Names)
	s.centre = make([]float64, covariates)
	s.spread = make([]float64, covariates)
	for i := range covariates {
		// Measuring from one of the values leaves a constant column exactly 0.
		origin := s.kinds[0].Covariates[i]
		mean := 0.0
		variance := 0.0
		for _, kind := range s.kinds {
			mean += kind.Share * (kind.Covariates[i] - origin)
		}
		s.centre[i] = origin + mean
		for _, kind := range s.kinds {
			kind.Covariates[i] -= s.centre[i]
			variance += kind.Share * kind.Covariates[i] * kind.Covariates[i]
		}
		s.spread[i] = math.Sqrt(variance)
		if variance > 0 {
			for _, kind := range s.kinds {
				kind.Covariates[i] /= s.spread[i]
			}
		}
	}
}

// collapse puts the factors in order of kind, and merges those that are equal.
func (s *surface) collapse(sample *Sample) {
	// ends counts each kind's factors, then marks where the next of them goes.
	ends := make([]int, len(s.kinds)+1)
	for f := range s.factorsOf(sample) {
		ends[f.kind+1]++
	}
	for kind := range s.kinds {
		ends[kind+1] += ends[kind]
	}
	sorted := make([]factor, ends[len(s.kinds)])
	for f := range s.factorsOf(sample) {
		sorted[ends[f.kind]] = f
		ends[f.kind]++
	}
	s.factors = sorted[:0]
	equal := newDistinct(3)
	start := 0
	for _, end := range ends[:len(s.kinds)] {
		s.factors = appendMerged(s.factors, sorted[start:end], equal)
		start = end
	}
}

// fewFactors are not worth searching for equals, which spares continuous
// covariates the work.
const fewFactors = 8

// appendMerged appends one kind's factors, with the weights of equal ones
// summed. It never writes ahead of what it has read, so the two may overlap.
func appendMerged(merged, factors []factor, equal *distinct) []factor {
	if len(factors) <= fewFactors {
		return append(merged, factors...)
	}
	equal.reset()
	first := len(merged)
	for _, f := range factors {
		if at := first + equal.index([]float64{float64(f.outcome), f.age, f.width}); at < len(merged) {
			merged[at].weight += f.weight
		} else {
			merged = append(merged, f)
		}
	}
	return merged
}

func (s *surface) factorsOf(sample *Sample) iter.Seq[factor] {
	return func(yield func(factor) bool) {
		for row, r := range sample.Records {
			if !yield(factor{s.kindOf[row], r.Outcome, r.Age, r.Width, r.Weight}) ||
				sample.EverMarried && !yield(factor{s.kindOf[row], MarriedBy, r.Until, 0, -r.Weight}) {
				return
			}
		}
	}
}

// blockSize is how many factors are summed together. The blocks are added in
// order, so the total is the same on any number of cores.
const blockSize = 8192

// at evaluates the surface, with derivatives in the free coefficients.
func (s *surface) at(ctx context.Context, coefficients []float64, free []int) (minimize.Quadratic, error) {
	if len(s.factors) <= blockSize {
		return s.sum(s.factors, coefficients, free), nil
	}
	sums := make([]minimize.Quadratic, (len(s.factors)+blockSize-1)/blockSize)
	errs := parallel.Each(ctx, len(sums), func(i int) error {
		sums[i] = s.sum(s.factors[i*blockSize:min((i+1)*blockSize, len(s.factors))], coefficients, free)
		return nil
	})
	if err := cmp.Or(errs...); err != nil {
		return minimize.Undefined, err
	}
	total := minimize.NewQuadratic(len(free))
	for _, sum := range sums {
		total.Value += sum.Value
		for i, v := range sum.Gradient {
			total.Gradient[i] += v
		}
		for i, v := range sum.Hessian {
			total.Hessian[i] += v
		}
	}
	return total, nil
}

// sum adds up each kind's factors in the curve's few parameters, and only then
// spreads their derivatives over the coefficients.
func (s *surface) sum(factors []factor, coefficients []float64, free []int) minimize.Quadratic {
	n := len(free)
	total := minimize.NewQuadratic(n)
	multipliers := make([]float64, n)
	parameters := make([]int, n)
	for i, at := range free {
		parameters[i] = s.terms[at].Parameter
	}
	var p curve.Point
	for len(factors) > 0 {
		kind := factors[0].kind
		covariates := s.kinds[kind].Covariates
		if !p.Set(s.Curve, s.Values(coefficients, covariates)) {
			return minimize.Undefined
		}
		var sum curve.Jet
		for ; len(factors) > 0 && factors[0].kind == kind; factors = factors[1:] {
			chance := factors[0].outcome.logChance(s.Curve, &p, factors[0].age, factors[0].width)
			sum.Add(-factors[0].weight, &chance)
		}
		s.link(&sum, &p)
		total.Value += sum.Value
		for i, at := range free {
			multipliers[i] = s.terms[at].multiplier(covariates)
		}
		var second curve.Values
		for i, parameter := range parameters {
			total.Gradient[i] += sum.Gradient[parameter] * multipliers[i]
			for other := parameter; other < len(second); other++ {
				second[other] = sum.Second(parameter, other) * multipliers[i]
			}
			row := total.Hessian[i*n : (i+1)*n]
			for j := i; j < n; j++ {
				row[j] += second[parameters[j]] * multipliers[j]
			}
		}
	}
	return total
}

// score puts in gradient the derivatives of a record's log-likelihood at unit
// weight, and returns its value.
func (s *surface) score(sample *Sample, row int, coefficients, gradient []float64) float64 {
	r := sample.Records[row]
	covariates := s.kinds[s.kindOf[row]].Covariates
	var p curve.Point
	p.Set(s.Curve, s.Values(coefficients, covariates))
	chance := r.Outcome.logChance(s.Curve, &p, r.Age, r.Width)
	if sample.EverMarried {
		sampled := s.Curve.LogMarried(&p, r.Until)
		chance.Add(-1, &sampled)
	}
	s.link(&chance, &p)
	for i, term := range s.terms {
		gradient[i] = chance.Gradient[term.Parameter] * term.multiplier(covariates)
	}
	return chance.Value
}
