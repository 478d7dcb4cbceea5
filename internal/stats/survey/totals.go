package survey

import "banns/internal/stats/vector"

// ID identifies a stratum or a cluster by the codes of its survey, stratum and cluster.
type ID [3]uint64

// Totals is a domain's weighted influence, summed by cluster and by stratum, or
// its change under each set of replicate weights. An entry is nil for zeros.
type Totals struct {
	design                       *Design
	strata, clusters, replicates [][]float64
	// stratumOf is indexed by cluster.
	stratumOf []int32
}

// Totals keeps what is needed to compare this domain's estimates with another's.
func (d *Design) Totals(size int, influence Influence) *Totals {
	return d.totals(size, influence, func(int, []float64) {})
}

// totals sums the weighted influences. An Unclustered row counts in its stratum's total
// but in no cluster's, so its influence is passed to unclustered instead.
func (d *Design) totals(size int, influence Influence, unclustered func(row int, u []float64)) *Totals {
	t := &Totals{design: d}
	if d.Replicates != nil {
		t.replicates = make([][]float64, len(d.Replicates.Weights))
	} else {
		t.strata = make([][]float64, len(d.Sizes))
	}
	u := make([]float64, size)
	for i, row := range d.Rows {
		clear(u)
		influence(i, u)
		weight := d.Weight(row)
		if d.Replicates != nil {
			for set, weights := range d.Replicates.Weights {
				t.replicates[set] = vector.AddScaled(t.replicates[set], weights[row]-weight, u)
			}
			continue
		}
		stratum := d.stratum(row)
		t.strata[stratum] = vector.AddScaled(t.strata[stratum], weight, u)
		cluster := d.cluster(row)
		if cluster == Unclustered {
			unclustered(row, u)
			continue
		}
		for int(cluster) >= len(t.clusters) {
			t.clusters = append(t.clusters, nil)
			t.stratumOf = append(t.stratumOf, stratum)
		}
		t.clusters[cluster] = vector.AddScaled(t.clusters[cluster], weight, u)
		t.stratumOf[cluster] = stratum
	}
	return t
}

// Covariance is that of aᵀ·θ in this domain with bᵀ·θ in another domain of the same
// survey. The two have no person in common, but may share clusters and strata.
func (t *Totals) Covariance(a []float64, other *Totals, b []float64) float64 {
	d := t.design
	sum := 0.0
	for set, change := range t.replicates {
		sum += d.Replicates.Multipliers[set] * vector.Dot(change, a) * vector.Dot(other.replicates[set], b)
	}
	theirs := dotsByID(other.clusters, other.design.ClusterIDs, b)
	for cluster, total := range t.clusters {
		sum += d.correction(t.stratumOf[cluster]) * vector.Dot(total, a) * theirs[d.ClusterIDs[cluster]]
	}
	theirs = dotsByID(other.strata, other.design.StratumIDs, b)
	for stratum, total := range t.strata {
		if n := d.Sizes[stratum]; n > 1 {
			sum -= vector.Dot(total, a) * theirs[d.StratumIDs[stratum]] / (n - 1)
		}
	}
	return sum
}

// dotsByID gives the dot product of each total with the factors, under the total's ID.
func dotsByID(totals [][]float64, ids []ID, factors []float64) map[ID]float64 {
	byID := make(map[ID]float64, len(totals))
	for i, total := range totals {
		byID[ids[i]] = vector.Dot(total, factors)
	}
	return byID
}
