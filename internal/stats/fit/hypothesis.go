package fit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"banns/internal/stats/minimize"
	"banns/internal/stats/vector"
)

// Test is a chi-square statistic with its p-value. Both are NaN where the test
// cannot be made.
type Test struct{ Statistic, P float64 }

// NoTest is a test that cannot be made.
func NoTest() Test { return Test{math.NaN(), math.NaN()} }

// Wald tests that the given coefficients are all zero. Under a survey design
// the statistic, divided by their number, is referred to F.
func (e *Estimate) Wald(coefficients []int) Test {
	if e.Covariance == nil || float64(len(coefficients)) > e.DF {
		return NoTest()
	}
	values, precision := restrict(e.Coefficients, e.Covariance, coefficients)
	if precision == nil {
		return NoTest()
	}
	statistic := vector.Bilinear(values, precision, values)
	return fTest(statistic, float64(len(values)), e.DF)
}

// fTest refers statistic/df to F, or the statistic to chi-square if the
// denominator's degrees of freedom are infinite.
func fTest(statistic, df, denominator float64) Test {
	if math.IsInf(denominator, 1) {
		return chiSquare(statistic, df)
	}
	return Test{statistic, mathext.RegIncBeta(denominator/2, df/2, denominator/(denominator+statistic))}
}

// restrict picks some coefficients, and inverts their covariance.
func restrict(all []float64, covariance *mat.SymDense, picked []int) (values []float64, precision *mat.SymDense) {
	var block []float64
	for _, i := range picked {
		values = append(values, all[i])
		for _, j := range picked {
			block = append(block, covariance.At(i, j))
		}
	}
	return values, minimize.Invert(block, len(picked))
}

func chiSquare(statistic, df float64) Test {
	return Test{statistic, distuv.ChiSquared{K: df}.Survival(statistic)}
}

// Ratio tests by their likelihood ratio that the given effects are all zero.
// It means something only if the weights are counts of people.
func (l *Likelihood) Ratio(ctx context.Context, effects []int) (Test, error) {
	if l.Fault != nil {
		return NoTest(), nil
	}
	free := slices.DeleteFunc(l.Free(), func(i int) bool { return slices.Contains(effects, i) })
	noEffects := slices.Clone(l.found.coefficients)
	for i, term := range l.surface.terms {
		if term.Covariate != Constant {
			noEffects[i] = 0
		}
	}
	starts := [][]float64{l.nearestWithout(effects), noEffects}
	reduced, err := bestSearch(starts, func(start []float64) (search, error) {
		return l.surface.search(ctx, start, free)
	})
	// A reduced model that fits better shows that the full one is at a local maximum only.
	if err != nil || !reduced.Converged || reduced.Value < l.Criterion-1e-9*math.Abs(l.Criterion) {
		return NoTest(), err
	}
	return chiSquare(max(0, 2*(reduced.Value-l.Criterion)), float64(len(effects))), nil
}

// nearestWithout is the best fit with some effects at zero, were the log-likelihood
// quadratic. With e those effects and V the covariance, it is β − V[·,e]·V[e,e]⁻¹·β[e].
func (l *Likelihood) nearestWithout(effects []int) []float64 {
	nearest := slices.Clone(l.found.coefficients)
	covariance := l.found.covariance(1)
	values, precision := restrict(nearest, covariance, effects)
	if precision != nil {
		row := make([]float64, len(effects))
		for i := range nearest {
			for k, effect := range effects {
				row[k] = covariance.At(i, effect)
			}
			nearest[i] -= vector.Bilinear(row, precision, values)
		}
	}
	for _, effect := range effects {
		nearest[effect] = 0
	}
	return nearest
}
