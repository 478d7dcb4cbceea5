package survey

// Vector is the three numbers that a [Running] keeps for each row.
type Vector [3]float64

// Running gives the variance of an estimate that changes through time, such as a
// life table, in one pass. At any moment each row's influence must be the dot product
// c·v of two vectors. All rows share c, which may change at every step. Each row has its
// own v, which changes only now and then, as when a person enters or leaves the risk set.
//
// Let z be a cluster's or a stratum's total of w·v. The factor k is n/(n − 1) for a
// cluster and −1/(n − 1) for a stratum, as in [Design.accumulate]. The variance is then
//
//	Σ k·(c·z)² = cᵀ·Q·c,  where Q = Σ k·z·zᵀ.
//
// A change to one row alters only two terms of Q, its cluster's and its stratum's.
type Running struct {
	design *Design
	// q is the matrix Q.
	q [3]Vector
	// clusters and strata hold the totals z.
	clusters, strata []Vector
	// unclustered holds v for the rows that have no cluster.
	unclustered []Vector
	// replicates holds Σ(wᵣ − w)·v for each set of replicate weights.
	replicates []Vector
}

// Running starts with every v at zero.
func (d *Design) Running() *Running {
	r := &Running{design: d, strata: make([]Vector, len(d.Sizes))}
	if d.Replicates != nil {
		r.replicates = make([]Vector, len(d.Replicates.Weights))
	}
	return r
}

// Add adds change to the v of the row Rows[i].
func (r *Running) Add(i int, change Vector) {
	d := r.design
	row := d.Rows[i]
	weight := d.Weight(row)
	if d.Replicates != nil {
		for set, weights := range d.Replicates.Weights {
			r.replicates[set].add(weights[row]-weight, change)
		}
		return
	}
	stratum := d.stratum(row)
	size := d.Sizes[stratum]
	if size > 1 {
		r.update(&r.strata[stratum], -1/(size-1), weight, change)
	}
	correction := d.correction(stratum)
	cluster := d.cluster(row)
	if cluster == Unclustered {
		if r.unclustered == nil {
			r.unclustered = make([]Vector, len(d.Rows))
		}
		r.update(&r.unclustered[i], correction*d.Square(row), 1, change)
		return
	}
	for int(cluster) >= len(r.clusters) {
		r.clusters = append(r.clusters, Vector{})
	}
	r.update(&r.clusters[cluster], correction, weight, change)
}

// update adds weight·change to a total z, and brings its term k·z·zᵀ of Q up to date.
func (r *Running) update(total *Vector, k, weight float64, change Vector) {
	before := *total
	total.add(weight, change)
	for a := range total {
		for b := range total {
			r.q[a][b] += k * (total[a]*total[b] - before[a]*before[b])
		}
	}
}

// Variance is that of the estimate whose influences are now c·v.
func (r *Running) Variance(c Vector) (variance float64) {
	for set, change := range r.replicates {
		deviation := c.dot(change)
		variance += r.design.Replicates.Multipliers[set] * deviation * deviation
	}
	for a, row := range r.q {
		variance += c[a] * c.dot(row)
	}
	return variance
}

func (v *Vector) add(factor float64, other Vector) {
	for a := range v {
		v[a] += factor * other[a]
	}
}

func (v Vector) dot(other Vector) float64 { return v[0]*other[0] + v[1]*other[1] + v[2]*other[2] }
