// Package regress fits linear regressions from correlations or from raw
// observations, and follows effects through a recursive system of them.
//
// With Rₓ the correlations among the predictors, and r theirs with the outcome,
//
//	β = Rₓ⁻¹ r,   R² = Σ βⱼ rⱼ
//
// Variables are numbered. Both kinds of input are first reduced to the
// Cholesky factor U of the correlation matrix R = UᵀU, with the outcome last.
package regress

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// Equation is the regression of one variable on others.
type Equation struct {
	Outcome    int
	Predictors []int
}

// Variables lists the predictors and then the outcome.
func (e Equation) Variables() []int {
	return append(append([]int(nil), e.Predictors...), e.Outcome)
}

// Fit is a regression among variables of mean 0 and variance 1.
type Fit struct {
	Equation
	// Beta is R⁻¹r, in the order of the predictors.
	Beta []float64
	// Unexplained is 1 − R², which keeps its digits when R² is close to 1.
	Unexplained float64
	// inverse is R⁻¹ for the predictors.
	inverse *mat.SymDense
}

// solve takes the Cholesky factor of an equation's variables. If Uₓ is its block for
// the predictors, which must not be singular, and u the column beside that, then
// β = Uₓ⁻¹u. The square of the last diagonal element is 1 − R².
func solve(e Equation, root blas64.Triangular) Fit {
	k := len(e.Predictors)
	fit := Fit{Equation: e, Beta: make([]float64, k), inverse: mat.NewSymDense(k, nil)}
	for i := range k {
		fit.Beta[i] = root.Data[i*root.Stride+k]
		for j := i; j < k; j++ {
			fit.inverse.SetSym(i, j, root.Data[i*root.Stride+j])
		}
	}
	residual := root.Data[k*root.Stride+k]
	fit.Unexplained = residual * residual

	// Beta now holds u and inverse holds Uₓ. Both are overwritten in place.
	u := blas64.Triangular{Uplo: blas.Upper, Diag: blas.NonUnit, N: k, Stride: k, Data: fit.inverse.RawSymmetric().Data}
	blas64.Trsv(blas.NoTrans, u, blas64.Vector{N: k, Inc: 1, Data: fit.Beta})
	lapack64.Potri(u)
	return fit
}

// RSquared is the share of the outcome's variance that the predictors explain.
func (f Fit) RSquared() float64 { return 1 - f.Unexplained }

// Inflation is the variance inflation factor of predictor j.
func (f Fit) Inflation(j int) float64 { return f.inverse.At(j, j) }

// Semipartial is the outcome's correlation with the part of predictor j that
// the others do not explain. Its square is what j adds to R².
func (f Fit) Semipartial(j int) float64 { return f.Beta[j] / math.Sqrt(f.Inflation(j)) }

// Partial is the correlation of the outcome and predictor j, net of the others.
func (f Fit) Partial(j int) float64 {
	part := f.Semipartial(j)
	return part / math.Sqrt(part*part+f.Unexplained)
}

// Moments are a variable's mean and standard deviation, with n − 1 as the
// divisor. Either is NaN when unknown, and so is whatever needs it.
type Moments struct {
	Mean, SD float64
	// MeanError and SDError are the most that rounding can have changed them.
	MeanError, SDError float64
}

// Slope is the coefficient of predictor j in the variables' own units.
func (f Fit) Slope(j int, m []Moments) float64 { return f.Beta[j] * f.units(j, m) }

func (f Fit) units(j int, m []Moments) float64 { return m[f.Outcome].SD / m[f.Predictors[j]].SD }

// Intercept is ȳ − Σ bⱼ·x̄ⱼ, where the bⱼ are the slopes.
func (f Fit) Intercept(m []Moments) float64 {
	intercept := m[f.Outcome].Mean
	for j, v := range f.Predictors {
		intercept -= f.Slope(j, m) * m[v].Mean
	}
	return intercept
}
