// Package vector holds the sums over vectors and matrices that several estimators
// need. They add in order, since gonum's vectorised sums depend on the alignment of
// memory and could change a result's last bits from run to run.
package vector

// Dot is Σ aᵢ·bᵢ over the length of a.
func Dot(a, b []float64) float64 {
	sum := 0.0
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

// AddScaled adds factor·values to the start of sum, and returns sum. A nil sum
// stands for zeros.
func AddScaled(sum []float64, factor float64, values []float64) []float64 {
	if sum == nil {
		sum = make([]float64, len(values))
	}
	start := sum[:len(values)]
	for i, v := range values {
		start[i] += factor * v
	}
	return sum
}
