package survey

// Extent says how much of the sample a domain occupies.
type Extent struct {
	// Clusters and Strata count those that hold some of the domain's rows. With
	// replicate weights both are unknown, and 0.
	Clusters, Strata float64
	// LoneStrata counts the domain's strata that have only one cluster in the whole sample.
	LoneStrata int
	// LoneShare is their share of the domain's weight.
	LoneShare float64
	// DF is the degrees of freedom for Student's t. It is Clusters − Strata, as in
	// R's degf, but at least 1. It is 0 only if no variance can be estimated,
	// because the domain lies in one cluster or all of its strata are lone ones.
	DF float64
}

// Extent counts the domain's clusters and strata, in one pass over its rows.
func (d *Design) Extent() Extent {
	if d.Replicates != nil {
		return Extent{DF: d.Replicates.DF}
	}
	var e Extent
	seenStratum := make([]bool, len(d.Sizes))
	var seenCluster []bool
	var totalWeight, loneWeight float64
	for _, row := range d.Rows {
		stratum := d.stratum(row)
		isLone := d.Sizes[stratum] <= 1
		totalWeight += d.Weight(row)
		if isLone {
			loneWeight += d.Weight(row)
		}
		if !seenStratum[stratum] {
			seenStratum[stratum] = true
			e.Strata++
			if isLone {
				e.LoneStrata++
			}
		}
		cluster := d.cluster(row)
		if cluster == Unclustered {
			e.Clusters += d.Count(row)
			continue
		}
		for int(cluster) >= len(seenCluster) {
			seenCluster = append(seenCluster, false)
		}
		if !seenCluster[cluster] {
			seenCluster[cluster] = true
			e.Clusters++
		}
	}
	if totalWeight > 0 {
		e.LoneShare = loneWeight / totalWeight
	}
	if e.Clusters > 1 && float64(e.LoneStrata) < e.Strata {
		e.DF = max(e.Clusters-e.Strata, 1)
	}
	return e
}
