package fit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"gonum.org/v1/gonum/mat"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/parallel"
	"banns/internal/stats/curve"
	"banns/internal/stats/vector"
)

const (
	// unusualShift is how far one person of average weight must move a coefficient,
	// to first order and in standard errors (the DFBETAS of regression), to be suspected.
	unusualShift = 0.6
	// maxSuspects is the most people whom a caution may name.
	maxSuspects = 5
)

// suspect is a record, with the shift that each unit of its weight causes.
type suspect struct {
	record int
	shift  float64
}

// cautionInfluence refits without the few people who pull hardest on a
// coefficient, and cautions if that moves it by more than its standard error.
// Suspects are chosen by their histories and not by their weights, and so are the
// same whether or not equal rows were merged.
func (l *Likelihood) cautionInfluence(ctx context.Context, sample *Sample) error {
	inverse := l.found.covariance(1)
	unusual, err := l.anyUnusual(ctx, inverse)
	if err != nil || !unusual {
		return err
	}
	coefficient, suspects := l.suspects(sample, inverse)
	if suspects == nil {
		return nil
	}
	rest := l.surface.subset(sample, func(record int) bool {
		return !slices.ContainsFunc(suspects, func(s suspect) bool { return s.record == record })
	})
	without, err := rest.search(ctx, l.Coefficients, l.found.free)
	if err != nil || !without.Converged {
		return err
	}
	change := without.coefficients[coefficient] - l.Coefficients[coefficient]
	shift := math.Abs(change) / math.Sqrt(l.Covariance.At(coefficient, coefficient))
	if shift > 1 {
		l.Cautions = append(l.Cautions, influentialRows.Caution("Leaving out %s would move %s by %.1f standard errors.",
			describeSuspects(sample, suspects), l.coefficientName(coefficient), shift).
			Advise("Check those rows for slips and missing codes, and fit again without them with `where`."))
	}
	return nil
}

// anyUnusual screens the distinct factors, which are far fewer than the records. No
// coefficient shifts by more standard errors than √(scoreᵀ·H⁻¹·score).
func (l *Likelihood) anyUnusual(ctx context.Context, inverse *mat.SymDense) (bool, error) {
	s := l.surface
	standardErrors := make([]float64, len(s.terms))
	for i := range standardErrors {
		standardErrors[i] = math.Sqrt(inverse.At(i, i))
	}
	// The score of an ever-married person comes from two factors, so each gets half the limit.
	limit := unusualShift
	if l.EverMarried {
		limit /= 2
	}
	var found atomic.Bool
	blocks := slices.Collect(slices.Chunk(s.factors, blockSize))
	errs := parallel.Each(ctx, len(blocks), func(block int) error {
		score := make([]float64, len(s.terms))
		var p curve.Point
		for i, f := range blocks[block] {
			covariates := s.patterns[f.pattern].Covariates
			if i == 0 || f.pattern != blocks[block][i-1].pattern {
				p.Set(s.Curve, s.Values(l.Coefficients, covariates))
			}
			probability := f.outcome.logProbability(s.Curve, &p, f.age, f.width)
			s.link(&probability, &p)
			// Σ|score|·se is a cheap upper bound on that root.
			bound := 0.0
			for j, term := range s.terms {
				score[j] = probability.Gradient[term.Parameter] * term.multiplier(covariates)
				bound += math.Abs(score[j]) * standardErrors[j]
			}
			if bound >= limit && vector.Bilinear(score, inverse, score) >= limit*limit {
				found.Store(true)
				break
			}
		}
		return nil
	})
	return found.Load(), cmp.Or(errs...)
}

// suspects finds the coefficient that a few unusual people pull furthest in one
// direction.
func (l *Likelihood) suspects(sample *Sample, inverse *mat.SymDense) (coefficient int, chosen []suspect) {
	size := len(l.Coefficients)
	// There is a list for each coefficient and direction.
	pulling := make([][]suspect, 2*size)
	score := make([]float64, size)
	shifts := make([]float64, size)
	for record := range sample.Records {
		l.surface.score(sample, record, l.Coefficients, score)
		vector.Multiply(shifts, inverse, score)
		for _, i := range l.found.free {
			shift := shifts[i] / math.Sqrt(inverse.At(i, i))
			if shift >= unusualShift {
				pulling[2*i] = append(pulling[2*i], suspect{record, shift})
			} else if shift <= -unusualShift {
				pulling[2*i+1] = append(pulling[2*i+1], suspect{record, -shift})
			}
		}
	}
	furthest := 0.0
	for list, suspects := range pulling {
		suspects = strongestFew(sample, suspects)
		pull := 0.0
		for _, s := range suspects {
			pull += s.shift * sample.Records[s.record].Weight
		}
		if pull > furthest {
			furthest = pull
			coefficient = list / 2
			chosen = suspects
		}
	}
	return coefficient, chosen
}

// strongestFew keeps the greatest shifts, up to maxSuspects people. Records with equal
// shifts are all kept or all left out.
func strongestFew(sample *Sample, suspects []suspect) []suspect {
	slices.SortStableFunc(suspects, func(a, b suspect) int { return cmp.Compare(b.shift, a.shift) })
	people := 0.0
	for _, s := range suspects {
		people += sample.people(s.record)
		if people > maxSuspects {
			return slices.DeleteFunc(suspects, func(other suspect) bool { return other.shift <= s.shift })
		}
	}
	return suspects
}

func describeSuspects(sample *Sample, suspects []suspect) string {
	people := 0.0
	var histories []string
	for _, s := range suspects {
		people += sample.people(s.record)
		r := sample.Records[s.record]
		age := number.Short(number.Round(r.Age, 1))
		switch {
		case !r.Outcome.Married():
			histories = lists.AppendNew(histories, "single at "+age)
		case r.Outcome == MarriedBy:
			histories = lists.AppendNew(histories, "married by "+age)
		case r.Width > 1:
			histories = lists.AppendNew(histories, "married between "+age+" and "+number.Short(r.Age+r.Width))
		default:
			histories = lists.AppendNew(histories, "married at "+age)
		}
	}
	return fmt.Sprintf("%s (%s)", number.Count(int(math.Ceil(people)), "person", "people"), strings.Join(histories, ", "))
}

func (l *Likelihood) coefficientName(i int) string {
	term := l.surface.terms[i]
	name := l.Curve.Parameters()[term.Parameter].Meaning
	if term.Covariate == Constant {
		return "the estimate of " + name
	}
	return "the effect of " + l.Names[term.Covariate] + " on " + name
}
