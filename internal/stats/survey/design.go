// Package survey gives any estimator its design-based covariance matrix.
//
// The estimator supplies the influence u of each row, which is the derivative of
// the estimates with respect to that row's weight w. For a total Σw·y the
// influence is y, for a mean it is (y − mean)/Σw, and for a maximum of a weighted
// log likelihood it is the row's score times the inverse of the information.
//
// With clusters drawn with replacement within strata, let z be a cluster's total
// of w·u, and z̄ the mean of z over the n clusters of its stratum. Then
//
//	V = Σ over strata of n/(n−1) · Σ over clusters of (z − z̄)(z − z̄)ᵀ.
//
// A cluster outside the domain has z = 0 and still counts in n. A stratum's only
// cluster adds z·zᵀ, as with lonely.psu = "adjust" in R's survey package.
// [Replicates] has the formula for replicate weights.
package survey

import "gonum.org/v1/gonum/mat"

// Unclustered marks a row whose people were each sampled on their own.
const Unclustered = -1

// Design describes how a domain, or subpopulation, of a survey was sampled. A row is one
// person, or several who differ only in their weights. Slices are indexed by row, unless
// they say otherwise.
type Design struct {
	// Rows lists the rows of the domain.
	Rows []int
	// Counts is the number of people in each row. Nil means one.
	Counts []float64
	// Weights is the sum of their weights. Nil means that each weighs 1.
	Weights []float64
	// Squares is the sum of their squared weights. Nil means that the people of a row have equal weights.
	Squares []float64

	// Sizes is the number of clusters in each stratum of the whole sample,
	// including those outside the domain.
	Sizes []float64
	// Strata gives each row's stratum, as an index into Sizes. Nil means a single stratum.
	Strata []int32
	// Clusters numbers the clusters from 0, across all strata. Nil means that
	// every row is Unclustered.
	Clusters []int32

	// StratumIDs and ClusterIDs are indexed by the numbers in Strata and Clusters. Those
	// numbers may differ between two domains of a survey, but the IDs do not, so
	// [Totals.Covariance] uses the IDs to find what the domains share.
	StratumIDs, ClusterIDs []ID

	// Replicates, if set, takes the place of the strata and clusters.
	Replicates *Replicates
}

// Influence writes the influence of the row Rows[i], for each unit of its weight,
// into a slice of zeros. It is called once for each i, in ascending order.
type Influence func(i int, into []float64)

// Count is the number of people in a row.
func (d *Design) Count(row int) float64 {
	if d.Counts == nil {
		return 1
	}
	return d.Counts[row]
}

// Weight is the sum of the weights of a row's people.
func (d *Design) Weight(row int) float64 {
	if d.Weights == nil {
		return d.Count(row)
	}
	return d.Weights[row]
}

// Square is the sum of the squared weights of a row's people.
func (d *Design) Square(row int) float64 {
	if d.Squares == nil {
		return d.Weight(row) * d.Weight(row) / d.Count(row)
	}
	return d.Squares[row]
}

func (d *Design) stratum(row int) int32 {
	if d.Strata == nil {
		return 0
	}
	return d.Strata[row]
}

func (d *Design) cluster(row int) int32 {
	if d.Clusters == nil {
		return Unclustered
	}
	return d.Clusters[row]
}

// Covariance is the covariance matrix of the estimates. Their number is size, which must
// be at least 1. The result is meaningless if the design has no degrees of freedom.
func (d *Design) Covariance(size int, influence Influence) *mat.SymDense {
	sum := newProducts(size, false)
	d.accumulate(sum, influence)
	return mat.NewSymDense(size, sum.values)
}

// Variances is the diagonal of Covariance. Its cost grows with size, and not with size².
func (d *Design) Variances(size int, influence Influence) []float64 {
	sum := newProducts(size, true)
	d.accumulate(sum, influence)
	for i, variance := range sum.values {
		sum.values[i] = max(variance, 0) // rounding can leave a true 0 just below it
	}
	return sum.values
}

// accumulate adds the terms of V to sum. It uses the identity
//
//	Σ(z − z̄)(z − z̄)ᵀ = Σz·zᵀ − t·tᵀ/n,  where t = Σz,
//
// so that the clusters outside the domain need not be visited.
func (d *Design) accumulate(sum *products, influence Influence) {
	totals := d.totals(sum.size, influence, func(row int, u []float64) {
		// Each person of an unclustered row is a cluster with z = w·u, so the row adds Σw²·u·uᵀ.
		sum.add(d.correction(d.stratum(row))*d.Square(row), u)
	})
	for set, change := range totals.replicates {
		sum.add(d.Replicates.Multipliers[set], change)
	}
	for cluster, total := range totals.clusters {
		sum.add(d.correction(totals.stratumOf[cluster]), total)
	}
	for stratum, total := range totals.strata {
		if n := d.Sizes[stratum]; n > 1 {
			sum.add(-1/(n-1), total)
		}
	}
}

// correction is n/(n − 1) for a stratum of n clusters, and 1 for a lone cluster.
func (d *Design) correction(stratum int32) float64 {
	return d.Sizes[stratum] / max(d.Sizes[stratum]-1, 1)
}
