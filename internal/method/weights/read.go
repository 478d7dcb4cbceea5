package weights

import (
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/survey"
)

// Weights is one group's weights and design.
type Weights struct {
	options *Options
	reader  *method.Reader
	// values is nil for unweighted rows.
	values     []float64
	replicates *survey.Replicates
	units
	// sample is nil unless the variance or the rescaling needs the whole sample.
	sample *sample
}

// Read reads the weights of a group. Its faults and cautions go to the reader.
func (o *Options) Read(r *method.Reader) *Weights {
	w := &Weights{options: o, reader: r}
	if o == nil {
		return w
	}
	w.values = r.Numbers(o.Column, method.AnyNumber)
	if o.Replicates != nil {
		w.replicates = o.Replicates.read(r)
	}
	if r.Err() != nil {
		return w
	}
	if w.replicates != nil {
		w.checkReplicates()
	}
	if o.DesignBased() || o.Rescale != "" {
		w.units = o.unitsOf(r.Frame)
		w.readSample()
	}
	return w
}

// Usable reports whether a row has a weight above 0 and a place in the design.
// It counts a row without weight as left out, so call it once for each row.
func (w *Weights) Usable(row int) bool {
	if w.options == nil {
		return true
	}
	if w.values == nil || w.sample != nil && w.sample.fault != "" {
		return false // the reader has the fault
	}
	column := w.options.Column
	switch weight := w.values[row]; {
	case !w.reader.Present(row, column, weight):
		return false
	case weight < 0:
		w.reader.Fault(row, "column %q holds a negative weight; list it under `missing` if it is a code", column)
		return false
	case weight == 0:
		w.reader.DropRow(row, column+" is 0")
		return false
	case w.replicates != nil && !w.hasReplicates(row):
		return false
	}
	return w.sample == nil || w.hasPlace(row)
}

// People is the number of people that a row stands for. A frequency weight counts
// people, so a row has none if that weight is missing. A survey weight does not.
func (w *Weights) People(row int) float64 {
	count := w.reader.Count(row)
	switch {
	case w.values == nil || w.options.Kind != Frequency:
		return count
	case w.values[row] > 0:
		return count * w.values[row]
	}
	return 0
}

// hasPlace reports whether a row has its survey, stratum and cluster. If not, that is a
// fault, unless its survey is listed under `without_design` and has none at all.
func (w *Weights) hasPlace(row int) bool {
	for _, c := range [...]*frame.Column{w.surveys, w.strata, w.clusters} {
		if c == nil || !c.Missing(row) {
			continue
		}
		within := w.waveOf(row)
		excused := within.excused && (c == w.strata && within.noStrata || c != w.strata && within.noClusters)
		if c == w.surveys || !excused {
			w.reader.Fault(row, "column %q is empty, so the row has no place in the survey's design; fill it in, "+
				"or leave the row out with `where`", c.Name)
			return false
		}
	}
	return true
}

// Design gives the weights and the design of the usable rows that a method keeps,
// and notes their cautions. Call it once, and only if the reader has no error.
//
// The weights are as given, but for any `rescale`. Without sampling weights the
// design is a simple random sample of these rows, in which a frequency weight
// counts that many people. A row may be listed twice only if it has a cluster.
func (w *Weights) Design(rows []int) *survey.Design {
	d := &survey.Design{Rows: rows, Weights: w.values, Replicates: w.replicates}
	if tally := w.reader.Tally; tally != nil {
		d.Counts = tally.Count
		if w.values != nil {
			d.Squares = tally.WeightSquares
		}
	}
	switch {
	case w.options == nil: // The rows are unweighted.
	case w.options.Kind == Frequency:
		w.countPeople(d)
	default:
		if w.options.Rescale != "" {
			w.rescale(d)
		}
		w.noteDominance(d)
	}
	if !w.options.DesignBased() {
		d.Sizes = []float64{0}
		for _, row := range rows {
			d.Sizes[0] += d.Count(row)
		}
		return d
	}
	if w.replicates == nil {
		w.place(d)
	} else {
		limitDF(d)
	}
	w.noteDesign(d.Extent())
	return d
}

// limitDF lowers the degrees of freedom where the replicates do not all differ
// among the design's rows, as in a domain of a few clusters.
func limitDF(d *survey.Design) {
	rank := d.Replicates.Rank(d.Rows)
	if rank == len(d.Replicates.Weights) {
		return
	}
	limited := *d.Replicates
	limited.DF = min(limited.DF, float64(max(rank-1, 0)))
	d.Replicates = &limited
}

// countPeople makes each row stand for as many people as its frequency weight says.
func (w *Weights) countPeople(d *survey.Design) {
	if slices.ContainsFunc(d.Rows, func(row int) bool { return w.values[row] != math.Trunc(w.values[row]) }) {
		w.reader.Note(FractionalCounts())
	}
	// Rows that were merged without summing their weights each had this weight.
	if d.Counts != nil && d.Squares == nil {
		d.Weights = slices.Clone(w.values)
		for row, count := range d.Counts {
			d.Weights[row] *= count
		}
	}
	d.Counts = d.Weights
	d.Squares = nil
}

// place numbers the strata and clusters that the rows occupy.
func (w *Weights) place(d *survey.Design) {
	if w.surveys != nil || w.strata != nil {
		d.Strata = make([]int32, w.reader.Rows)
	}
	if w.clusters != nil {
		d.Clusters = make([]int32, w.reader.Rows)
	}
	strata := numbering{}
	clusters := numbering{}
	for _, row := range d.Rows {
		stratum, isNew := strata.number(code(w.surveys, row), code(w.strata, row))
		if isNew {
			within := w.waveOf(row)
			d.Sizes = append(d.Sizes, within.sizes[name(w.strata, row)])
			d.StratumIDs = append(d.StratumIDs, survey.ID{code(w.surveys, row), code(w.strata, row)})
			w.noteSurvey(within)
		}
		if d.Strata != nil {
			d.Strata[row] = stratum
		}
		switch {
		case w.clusters == nil:
		case w.clusters.Missing(row):
			d.Clusters[row] = survey.Unclustered
		default:
			d.Clusters[row], isNew = clusters.number(uint64(stratum), code(w.clusters, row))
			if isNew {
				// A cluster's ID is that of its stratum, with its own code in the third place.
				id := d.StratumIDs[stratum]
				id[2] = code(w.clusters, row)
				d.ClusterIDs = append(d.ClusterIDs, id)
			}
		}
	}
}

// rescale multiplies the weights, and any replicates, by their survey's factor.
func (w *Weights) rescale(d *survey.Design) {
	factors := make([]float64, w.reader.Rows)
	for _, row := range d.Rows {
		factors[row] = w.waveOf(row).factor
	}
	scaled := func(weights []float64) []float64 {
		products := make([]float64, len(weights))
		for row, factor := range factors {
			products[row] = factor * weights[row]
		}
		return products
	}
	d.Weights = scaled(d.Weights)
	if d.Replicates != nil {
		replicates := *d.Replicates
		replicates.Weights = nil
		for _, weights := range d.Replicates.Weights {
			replicates.Weights = append(replicates.Weights, scaled(weights))
		}
		d.Replicates = &replicates
	}
}
