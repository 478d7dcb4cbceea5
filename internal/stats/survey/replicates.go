package survey

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/vector"
)

// Replicates are sets of weights that each mimic another sample. If the full
// weights give the estimates θ, and the r-th set gives θᵣ, then
//
//	V = Σ cᵣ·(θᵣ − θ)(θᵣ − θ)ᵀ,
//
// as with mse = TRUE in R's survey package. [Design.Covariance] takes θᵣ − θ to
// first order, as Σ(wᵣ − w)·u, which is exact for totals and needs no refitting.
// [Replicates.Covariance] computes each θᵣ afresh.
type Replicates struct {
	// Weights holds each set of weights, indexed by row.
	Weights [][]float64
	// Multipliers holds cᵣ for each set.
	Multipliers []float64
	// DF is the degrees of freedom of the variance.
	DF float64
}

// Scheme is a way of making replicate weights.
type Scheme string

// The schemes, with their multipliers for R replicates.
const (
	Jackknife            Scheme = "jackknife"             // (R − 1)/R: one cluster is left out at a time
	PairedJackknife      Scheme = "paired-jackknife"      // 1: one replicate for each stratum of two clusters
	BRR                  Scheme = "brr"                   // 1/R: balanced half-samples
	Fay                  Scheme = "fay"                   // 1/(R·(1 − ρ)²): the other half keeps ρ of its weight
	Bootstrap            Scheme = "bootstrap"             // 1/(R − 1)
	SuccessiveDifference Scheme = "successive-difference" // 4/R, as in the American Community Survey
)

// Multiplier is cᵣ for a number of replicates. Only Fay's scheme uses rho.
func (s Scheme) Multiplier(replicates int, rho float64) float64 {
	r := float64(replicates)
	switch s {
	case Jackknife:
		return (r - 1) / r
	case BRR:
		return 1 / r
	case Fay:
		return 1 / (r * (1 - rho) * (1 - rho))
	case Bootstrap:
		return 1 / (r - 1)
	case SuccessiveDifference:
		return 4 / r
	}
	return 1
}

// Covariance calls estimate once for each set of weights, which are indexed by row and
// may be 0. The argument full holds θ, the estimates under the full sample's weights.
func (r *Replicates) Covariance(full []float64, estimate func(weights []float64) []float64) *mat.SymDense {
	sum := newProducts(len(full), false)
	for set, weights := range r.Weights {
		deviation := slices.Clone(estimate(weights))
		vector.AddScaled(deviation, -1, full)
		sum.add(r.Multipliers[set], deviation)
	}
	return mat.NewSymDense(len(full), sum.values)
}
