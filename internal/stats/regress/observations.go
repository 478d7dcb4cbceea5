package regress

import (
	"math"
	"slices"

	"banns/internal/stats/vector"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// A standardised predictor counts as a linear function of those before it if its
// residual on them has a norm below minNorm.
const minNorm = 1e-9

// Observations are raw data. They are solved by orthogonal factorisation, which
// loses half as many digits to collinearity as going through the correlations.
type Observations struct {
	Moments []Moments
	// columns have mean 0 and length 1.
	columns [][]float64
}

// Observe takes a column of two or more values for each variable. One that does
// not vary has an SD of exactly zero, and cannot be used.
func Observe(columns [][]float64) Observations {
	var o Observations
	for _, column := range columns {
		n := float64(len(column))
		// The second pass takes up the rounding error of the first.
		centred := slices.Clone(column)
		mean := 0.0
		for range 2 {
			shift := 0.0
			for _, v := range centred {
				shift += v
			}
			shift /= n
			for i := range centred {
				centred[i] -= shift
			}
			mean += shift
		}
		length := math.Sqrt(vector.Dot(centred, centred))
		if slices.Min(column) == slices.Max(column) {
			length = 0
		}
		for i := range centred {
			centred[i] /= length
		}
		o.columns = append(o.columns, centred)
		o.Moments = append(o.Moments, Moments{Mean: mean, SD: length / math.Sqrt(n-1)})
	}
	return o
}

// Correlations are Pearson's.
func (o Observations) Correlations() Correlations {
	r := NewCorrelations(len(o.columns))
	for a := range o.columns {
		for b := range a {
			r.SetSym(a, b, max(-1, min(1, vector.Dot(o.columns[a], o.columns[b]))))
		}
	}
	return r
}

// Fit solves an equation that has fewer predictors than there are observations.
// If one is a linear function of those before it, its position is returned in
// place of a fit; otherwise that position is -1.
func (o Observations) Fit(e Equation) (fit Fit, redundant int) {
	variables := e.Variables()
	n := len(o.columns[0])
	k := len(variables)
	z := blas64.General{Rows: n, Cols: k, Stride: k, Data: make([]float64, n*k)}
	for j, v := range variables {
		for i, value := range o.columns[v] {
			z.Data[i*k+j] = value
		}
	}
	// In Z = QU, the triangle U is also a Cholesky factor of the correlations ZᵀZ.
	lapack64.Geqrf(z, make([]float64, k), make([]float64, k), k)
	for j := range e.Predictors {
		if math.Abs(z.Data[j*k+j]) < minNorm {
			return Fit{}, j
		}
	}
	return solve(e, blas64.Triangular{Uplo: blas.Upper, Diag: blas.NonUnit, N: k, Stride: k, Data: z.Data}), -1
}
