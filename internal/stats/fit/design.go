package fit

import (
	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/vector"
)

// applyDesign replaces the inverse information H⁻¹ by the design-based covariance
// H⁻¹·V·H⁻¹, where V is that of the total score. The same pass over the records
// gives the covariance of the scores and the table's residuals together, which it
// returns. That is nil without a design.
func (l *Likelihood) applyDesign(sample *Sample, table *ageTable) (*mat.SymDense, *Fault) {
	design := sample.Design
	if design == nil {
		return nil, nil
	}
	extent := design.Extent()
	if !(extent.DF > 0) {
		switch {
		case len(l.found.free) == 0:
			return nil, nil // Nothing is estimated, so no variance is needed.
		case design.Replicates == nil && float64(extent.LoneStrata) == extent.Strata:
			return nil, unidentified("no stratum has two clusters, so the design gives no variance").
				advise("check the columns for strata and cluster")
		}
		return nil, oneCluster()
	}
	size := len(l.Coefficients)
	// The design multiplies by its own weights, which the fit has rescaled.
	rescale := func(record int, values []float64) {
		factor := sample.Records[record].Weight / design.Weight(design.Rows[record])
		for i := range values {
			values[i] *= factor
		}
	}
	joint := design.Covariance(size+table.pools, func(record int, into []float64) {
		l.surface.score(sample, record, l.Coefficients, into[:size])
		table.residuals(record, into[size:])
		rescale(record, into)
	})
	table.designDF = extent.DF
	if len(l.found.free) == 0 {
		return joint, nil
	}
	inverse := l.Covariance
	l.Covariance = vector.Sandwich(inverse, joint.SliceSym(0, size))
	l.DF = extent.DF
	// The scores sum to 0 at the maximum, so within a single cluster they leave no variance.
	for _, i := range l.found.free {
		if !(l.Covariance.At(i, i) > 1e-12*inverse.At(i, i)) {
			return nil, oneCluster()
		}
	}
	if sample.Compared {
		score := make([]float64, size)
		l.totals = design.Totals(size, func(record int, into []float64) {
			l.surface.score(sample, record, l.Coefficients, score)
			vector.Multiply(into, inverse, score)
			rescale(record, into)
		})
	}
	return joint, nil
}

func oneCluster() *Fault {
	return unidentified("the people all fall in one cluster, so the design gives no variance").advise("use larger groups")
}
