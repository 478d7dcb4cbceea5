package survey

import (
	"math"

	"banns/internal/stats/vector"
)

// Rank finds the rank of the matrix of some rows' replicate weights, by Gram-Schmidt
// orthogonalisation. The rows have rank − 1 degrees of freedom, as in R's degf. The people
// of one cluster have proportional weights, so a domain of few clusters has a low rank.
func (r *Replicates) Rank(rows []int) int {
	// A row adds to the rank if this share of its length lies outside the span of the rows before it.
	const tolerance = 1e-5
	size := len(r.Weights)
	var basis [][]float64
	// The probe is an arbitrary vector that is kept orthogonal to the basis. A row that is
	// orthogonal to the probe almost surely lies in the span of the basis. Most rows do,
	// and are thus passed over at the cost of one dot product.
	probe := make([]float64, size)
	for i := range probe {
		probe[i] = math.Sin(float64((i + 1) * (i + 1)))
	}
	weights := make([]float64, size)
	for _, row := range rows {
		for set := range weights {
			weights[set] = r.Weights[set][row]
		}
		length := norm(weights)
		if math.Abs(vector.Dot(weights, probe)) <= tolerance*tolerance*length*norm(probe) {
			continue
		}
		for _, direction := range basis {
			vector.AddScaled(weights, -vector.Dot(weights, direction), direction)
		}
		if norm(weights) <= tolerance*length {
			continue
		}
		direction := vector.AddScaled(nil, 1/norm(weights), weights)
		basis = append(basis, direction)
		if len(basis) == size {
			break
		}
		vector.AddScaled(probe, -vector.Dot(probe, direction), direction)
	}
	return len(basis)
}

func norm(v []float64) float64 { return math.Sqrt(vector.Dot(v, v)) }
