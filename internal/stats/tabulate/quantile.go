package tabulate

import (
	"maps"
	"math"
	"slices"
	"sort"
)

// Quantiles estimates, for each probability p, the least value of y that has at
// least p of the weight at or below it.
//
// The interval is Woodruff's: that of the share at or below the estimate, read
// back through the distribution. An end that passes 0 or 1 is NaN. The standard
// error is the one that the interval's length implies.
func (d *Domain) Quantiles(y, probabilities []float64) []Estimate {
	distribution := d.distributionOf(y)
	estimates := make([]Estimate, len(probabilities))
	for i, p := range probabilities {
		e := pointEstimate(distribution.quantile(p))
		share := d.ratio(func(row int) float64 { return indicator(y[row] <= e.Value) }, one)
		// At the greatest value that share is 1 in any sample, so it gives no interval.
		if share.Value < 1 {
			e.Low = distribution.quantile(share.Low)
			e.High = distribution.quantile(share.High)
			e.SE = (e.High - e.Low) / (2 * d.critical)
		}
		estimates[i] = e
	}
	return estimates
}

// distribution holds the distinct values in order, and the weight at or below each.
type distribution struct{ values, cumulative []float64 }

func (d *Domain) distributionOf(y []float64) distribution {
	weights := map[float64]float64{}
	for _, row := range d.design.Rows {
		weights[y[row]] += d.design.Weight(row)
	}
	found := distribution{values: slices.Sorted(maps.Keys(weights))}
	sum := 0.0
	for _, value := range found.values {
		sum += weights[value]
		found.cumulative = append(found.cumulative, sum)
	}
	return found
}

func (d distribution) quantile(p float64) float64 {
	if len(d.values) == 0 || !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	// A cumulative share that equals p must count as reaching it, whatever its rounding error.
	const rounding = 1e-11
	needed := (p - rounding) * d.cumulative[len(d.values)-1]
	return d.values[sort.SearchFloat64s(d.cumulative, needed)]
}
