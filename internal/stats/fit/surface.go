package fit

import (
	"cmp"
	"context"
	"iter"

	"banns/internal/base/parallel"
	"banns/internal/stats/curve"
	"banns/internal/stats/minimize"
)

// factor is one distinct factor of a likelihood, raised to a weight. In a sample of the
// ever-married the likelihood is divided by F(Until), which is a factor of negative weight.
type factor struct {
	pattern            int32
	outcome            Outcome
	age, width, weight float64
}

// surface is minus a log-likelihood, as a function of a model's coefficients.
type surface struct {
	*Model
	terms    []Term
	patterns Population
	scaling
	// factors are in order of pattern, and patternOf gives each record's.
	factors   []factor
	patternOf []int32
}

func newSurface(m *Model, sample *Sample) *surface {
	s := &surface{Model: m, terms: m.Terms()}
	s.patterns, s.patternOf = sample.patterns()
	total, _ := sample.Totals()
	for row, r := range sample.Records {
		s.patterns[s.patternOf[row]].Share += r.Weight / total
	}
	s.collapse(sample)
	return s
}

// subset is the surface of the records that keep accepts. Its covariates are
// standardised as before, so its coefficients mean the same.
func (s *surface) subset(sample *Sample, keep func(record int) bool) *surface {
	subset := *s
	subset.patternOf = nil
	part := Sample{EverMarried: sample.EverMarried}
	for record, r := range sample.Records {
		if keep(record) {
			part.Records = append(part.Records, r)
			subset.patternOf = append(subset.patternOf, s.patternOf[record])
		}
	}
	subset.collapse(&part)
	return &subset
}

// collapse puts the factors in order of pattern, and merges those that are equal.
func (s *surface) collapse(sample *Sample) {
	// This is a counting sort. ends first counts each pattern's factors, then marks
	// where the next of them goes, and is left at the end of each pattern.
	ends := make([]int, len(s.patterns)+1)
	for f := range s.factorsOf(sample) {
		ends[f.pattern+1]++
	}
	for pattern := range s.patterns {
		ends[pattern+1] += ends[pattern]
	}
	sorted := make([]factor, ends[len(s.patterns)])
	for f := range s.factorsOf(sample) {
		sorted[ends[f.pattern]] = f
		ends[f.pattern]++
	}
	s.factors = sorted[:0]
	equal := newDistinct(3)
	start := 0
	for _, end := range ends[:len(s.patterns)] {
		s.factors = appendMerged(s.factors, sorted[start:end], equal)
		start = end
	}
}

// Up to fewFactors in one pattern are not searched for equal ones. With a continuous
// covariate nearly every pattern has so few.
const fewFactors = 8

// appendMerged appends one pattern's factors, with the weights of equal ones
// summed. It never writes ahead of what it has read, so the two may overlap.
func appendMerged(merged, factors []factor, equal *distinct) []factor {
	if len(factors) <= fewFactors {
		return append(merged, factors...)
	}
	equal.reset()
	first := len(merged)
	for _, f := range factors {
		at := first + equal.index([]float64{float64(f.outcome), f.age, f.width})
		if at < len(merged) {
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
			if !yield(factor{s.patternOf[row], r.Outcome, r.Age, r.Width, r.Weight}) {
				return
			}
			if sample.EverMarried && !yield(factor{s.patternOf[row], MarriedBy, r.Until, 0, -r.Weight}) {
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

// sum is the surface over some of its factors. It adds up each pattern's derivatives in
// the curve's few parameters θ, and only then applies the chain rule. With x what a
// coefficient β multiplies, ∂/∂βᵢ = xᵢ·∂/∂θ and ∂²/∂βᵢ∂βⱼ = xᵢ·xⱼ·∂²/∂θ∂θ′.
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
		pattern := factors[0].pattern
		covariates := s.patterns[pattern].Covariates
		if !p.Set(s.Curve, s.Values(coefficients, covariates)) {
			return minimize.Undefined
		}
		var sum curve.Jet
		for ; len(factors) > 0 && factors[0].pattern == pattern; factors = factors[1:] {
			probability := factors[0].outcome.logProbability(s.Curve, &p, factors[0].age, factors[0].width)
			sum.Add(-factors[0].weight, &probability)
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
	covariates := s.patterns[s.patternOf[row]].Covariates
	var p curve.Point
	p.Set(s.Curve, s.Values(coefficients, covariates))
	probability := r.Outcome.logProbability(s.Curve, &p, r.Age, r.Width)
	if sample.EverMarried {
		sampled := s.Curve.LogMarried(&p, r.Until)
		probability.Add(-1, &sampled)
	}
	s.link(&probability, &p)
	for i, term := range s.terms {
		gradient[i] = probability.Gradient[term.Parameter] * term.multiplier(covariates)
	}
	return probability.Value
}
