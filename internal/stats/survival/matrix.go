package survival

import "gonum.org/v1/gonum/mat"

// invert returns nil unless the matrix is positive definite.
func invert(m *mat.SymDense) *mat.SymDense {
	var factor mat.Cholesky
	var inverse mat.SymDense
	if !factor.Factorize(m) || factor.InverseTo(&inverse) != nil {
		return nil
	}
	return &inverse
}

func pick(values []float64, indexes []int) []float64 {
	picked := make([]float64, len(indexes))
	for k, i := range indexes {
		picked[k] = values[i]
	}
	return picked
}

func submatrix(m *mat.SymDense, indexes []int) *mat.SymDense {
	var picked mat.SymDense
	picked.SubsetSym(m, indexes)
	return &picked
}
