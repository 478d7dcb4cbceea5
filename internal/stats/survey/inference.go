package survey

import (
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"banns/internal/stats/vector"
)

// Above manyDF degrees of freedom, t is taken as normal and F as chi-square. They
// agree there to six digits, and beyond it the incomplete beta function loses accuracy.
const manyDF = 1e7

// Critical is the two-sided critical value of Student's t at a confidence level such as 0.95.
// A df of +Inf gives that of the normal distribution, and a df of 0 gives NaN.
func Critical(level, df float64) float64 {
	switch {
	case !(df > 0):
		return math.NaN()
	case df > manyDF:
		return distuv.UnitNormal.Quantile((1 + level) / 2)
	}
	return distuv.StudentsT{Sigma: 1, Nu: df}.Quantile((1 + level) / 2)
}

// Test is an F test or, if DenominatorDF is NaN, a chi-square test.
type Test struct{ Statistic, DF, DenominatorDF, P float64 }

// NoTest stands for a test that the data do not allow.
func NoTest() Test { return Test{math.NaN(), math.NaN(), math.NaN(), math.NaN()} }

// ChiSquareTest refers a statistic to the chi-square distribution.
func ChiSquareTest(statistic, df float64) Test {
	if !(statistic >= 0 && df > 0) || math.IsInf(statistic, 1) {
		return NoTest()
	}
	return Test{statistic, df, math.NaN(), mathext.GammaIncRegComp(df/2, statistic/2)}
}

// FTest refers a statistic to the F distribution.
func FTest(statistic, df, denominatorDF float64) Test {
	if !(statistic >= 0 && df > 0 && denominatorDF > 0) || math.IsInf(statistic, 1) {
		return NoTest()
	}
	if denominatorDF > manyDF {
		return Test{statistic, df, denominatorDF, ChiSquareTest(statistic*df, df).P}
	}
	p := mathext.RegIncBeta(denominatorDF/2, df/2, denominatorDF/(denominatorDF+df*statistic))
	return Test{statistic, df, denominatorDF, p}
}

// Wald tests that k estimates are all zero, by W = θᵀ·V⁻¹·θ. If df is +Inf, W is
// chi-square. If V comes from a design with df degrees of freedom, then
// W·(df − k + 1)/(k·df) is F on k and df − k + 1, as for Hotelling's T².
func Wald(estimates []float64, covariance mat.Symmetric, df float64) Test {
	// A matrix with a larger condition number is taken as singular.
	const maxCondition = 1e13
	var factor mat.Cholesky
	if !factor.Factorize(covariance) || factor.Cond() > maxCondition {
		return NoTest()
	}
	theta := mat.NewVecDense(len(estimates), estimates)
	var solved mat.VecDense
	if factor.SolveVecTo(&solved, theta) != nil {
		return NoTest()
	}
	w := vector.Dot(estimates, solved.RawVector().Data)
	k := float64(len(estimates))
	if math.IsInf(df, 1) {
		return ChiSquareTest(w, k)
	}
	return FTest(w*(df-k+1)/(k*df), k, df-k+1)
}
