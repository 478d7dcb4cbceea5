package minimize

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// worstCondition is the condition number, after scaling to a unit diagonal,
// beyond which a matrix cannot be told from a singular one.
const worstCondition = 1e12

// Invert returns the inverse of a symmetric matrix of order n, or nil if it is
// not safely positive definite.
//
// It calls LAPACK itself, since for a few variables the copies that mat.Cholesky
// makes, and its estimate of the condition number, cost more than the inverse.
func Invert(matrix []float64, n int) *mat.SymDense {
	scale := make([]float64, n)
	for i := range scale {
		if !(matrix[i*n+i] > 0) {
			return nil
		}
		scale[i] = math.Sqrt(matrix[i*n+i])
	}
	// The one array holds the scaled matrix, then its Cholesky factor, and then its inverse.
	a := newSymmetric(n)
	divide(a, matrix, scale)
	work := make([]float64, n)
	norm := lapack64.Lansy(lapack.MaxRowSum, a, work)
	factor, positive := lapack64.Potrf(a)
	if !positive {
		return nil
	}
	_, regular := lapack64.Potri(factor)
	condition := norm * lapack64.Lansy(lapack.MaxRowSum, a, work)
	if !regular || !(condition < worstCondition) {
		return nil
	}
	divide(a, a.Data, scale)
	return mat.NewSymDense(n, a.Data)
}

func newSymmetric(n int) blas64.Symmetric {
	return blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: make([]float64, n*n)}
}

// divide sets result to a symmetric matrix with each row and column divided by its scale.
func divide(result blas64.Symmetric, matrix, scale []float64) {
	n := len(scale)
	for i := range n {
		for j := i; j < n; j++ {
			result.Data[i*n+j] = matrix[i*n+j] / scale[i] / scale[j]
		}
	}
}
