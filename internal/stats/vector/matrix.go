package vector

import "gonum.org/v1/gonum/mat"

// Multiply puts a·x in product, which must not overlap x, and returns it. A nil
// product is allocated.
func Multiply(product []float64, a *mat.SymDense, x []float64) []float64 {
	if product == nil {
		product = make([]float64, len(x))
	}
	for i := range product {
		product[i] = 0
		for j, v := range x {
			product[i] += a.At(i, j) * v
		}
	}
	return product
}

// Bilinear is xᵀ·a·y. It does not read the rows of a at which x is 0.
func Bilinear(x []float64, a mat.Symmetric, y []float64) float64 {
	sum := 0.0
	for i := range x {
		if x[i] == 0 {
			continue
		}
		for j := range y {
			sum += x[i] * a.At(i, j) * y[j]
		}
	}
	return sum
}

// Sandwich is a·b·aᵀ, the covariance of a·x where x has the covariance b.
func Sandwich(a mat.Matrix, b mat.Symmetric) *mat.SymDense {
	n, width := a.Dims()
	result := mat.NewSymDense(n, nil)
	rows := make([][]float64, n)
	product := make([]float64, width)
	for i := range rows {
		rows[i] = mat.Row(nil, i, a)
		// product is row i of a·b.
		clear(product)
		for k, factor := range rows[i] {
			if factor == 0 {
				continue
			}
			for l := range product {
				product[l] += factor * b.At(k, l)
			}
		}
		for j := range i + 1 {
			result.SetSym(j, i, Dot(product, rows[j]))
		}
	}
	return result
}
