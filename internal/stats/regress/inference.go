package regress

import (
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
)

// Sample is a fit with the number of observations behind it. It gives the
// classical standard errors, which take the standard deviations as fixed. N is
// NaN when unknown, and then so is everything here.
type Sample struct {
	Fit
	N float64
}

// ResidualDF is the residual degrees of freedom.
func (s Sample) ResidualDF() float64 { return s.N - float64(len(s.Beta)) - 1 }

// variance is that of Σ weights[j]·β[j].
func (s Sample) variance(weights []float64) float64 {
	w := mat.NewVecDense(len(weights), weights)
	return s.Unexplained / s.ResidualDF() * mat.Inner(w, s.inverse, w)
}

// BetaSE is √((1 − R²)·R⁻¹[j,j] / (N − k − 1)).
func (s Sample) BetaSE(j int) float64 {
	return math.Sqrt(s.Unexplained * s.Inflation(j) / s.ResidualDF())
}

// SlopeSE is BetaSE in the variables' own units.
func (s Sample) SlopeSE(j int, m []Moments) float64 { return s.BetaSE(j) * s.units(j, m) }

// InterceptSE is the standard error of the prediction at zero.
func (s Sample) InterceptSE(m []Moments) float64 {
	weights := make([]float64, len(s.Beta))
	for j, v := range s.Predictors {
		weights[j] = s.units(j, m) * m[v].Mean
	}
	residual := s.ResidualSD(m)
	return math.Sqrt(residual*residual/s.N + s.variance(weights))
}

// ResidualSD is in the outcome's own units.
func (s Sample) ResidualSD(m []Moments) float64 {
	return m[s.Outcome].SD * math.Sqrt(s.Unexplained*(s.N-1)/s.ResidualDF())
}

// AdjustedRSquared allows for the number of predictors.
func (s Sample) AdjustedRSquared() float64 { return 1 - s.Unexplained*(s.N-1)/s.ResidualDF() }

// F tests that all the slopes are zero.
func (s Sample) F() (statistic, p float64) {
	k := float64(len(s.Beta))
	statistic = s.RSquared() / k / (s.Unexplained / s.ResidualDF())
	return statistic, upperF(statistic, k, s.ResidualDF())
}

// P is the two-sided p-value of a t ratio.
func (s Sample) P(t float64) float64 { return upperF(t*t, 1, s.ResidualDF()) }

// upperF is the upper tail of the F distribution. It is computed directly, and
// not as 1 − CDF, so that small p-values keep their digits.
func upperF(f, numeratorDF, denominatorDF float64) float64 {
	x := denominatorDF / (denominatorDF + numeratorDF*max(f, 0))
	if math.IsNaN(x) {
		return x
	}
	return mathext.RegIncBeta(denominatorDF/2, numeratorDF/2, x)
}
