// Package tabulate estimates the means, totals, ratios, shares and quantiles of a
// survey. With weights w that add up to W, each has an influence u for each row:
//
//	total   Σw·y          u = y
//	mean    Σw·y/W        u = (y − mean)/W
//	ratio   Σw·y/Σw·x     u = (y − ratio·x)/Σw·x
//
// from which package survey gives its variance. The design effect is that
// variance over W²·s²/n, where s² is the weighted variance of u among n people:
// the variance under simple random sampling with replacement.
package tabulate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"banns/internal/stats/survey"
)

// Domain is the people on whom an estimate rests. The slices that its methods
// take are indexed by row, and need values only in the design's rows.
type Domain struct {
	design *survey.Design
	// People is their number, and Weight the sum of their weights.
	People, Weight float64
	// DF is the design's degrees of freedom. It is 0 if no variance can be estimated.
	DF float64

	// squaredWeights is Σw², for the effective sample size.
	squaredWeights float64
	// level is the confidence level, and critical the quantile of t that goes with it.
	level, critical float64
}

// NewDomain keeps the rows of a design that have a value in each of the columns.
// Its intervals have the given level.
func NewDomain(design *survey.Design, level float64, columns ...[]float64) *Domain {
	kept := *design
	for _, values := range columns {
		missing := func(row int) bool { return math.IsNaN(values[row]) }
		if slices.ContainsFunc(kept.Rows, missing) {
			kept.Rows = slices.DeleteFunc(slices.Clone(kept.Rows), missing)
		}
	}
	d := &Domain{design: &kept, level: level}
	for _, row := range kept.Rows {
		d.People += kept.Count(row)
		d.Weight += kept.Weight(row)
		d.squaredWeights += kept.Square(row)
	}
	d.DF = kept.Extent().DF
	d.critical = survey.Critical(level, d.DF)
	return d
}

// Estimate is a value with its precision. A part that cannot be estimated is NaN.
type Estimate struct{ Value, SE, Low, High, DesignEffect float64 }

func pointEstimate(value float64) Estimate {
	return Estimate{value, math.NaN(), math.NaN(), math.NaN(), math.NaN()}
}

// variable gives a number for each row.
type variable func(row int) float64

func column(values []float64) variable { return func(row int) float64 { return values[row] } }

func one(int) float64 { return 1 }

func indicator(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

func (d *Domain) sum(weight, y variable) (sum float64) {
	for _, row := range d.design.Rows {
		sum += weight(row) * y(row)
	}
	return sum
}

// Total estimates the sum of y over the population.
func (d *Domain) Total(y []float64) Estimate {
	if d.People == 0 {
		return pointEstimate(math.NaN())
	}
	total := d.sum(d.design.Weight, column(y))
	return d.clampAtZero(d.estimate(total, d.linearizedVariance(column(y)), column(y)), y)
}

// Mean estimates the mean of y.
func (d *Domain) Mean(y []float64) Estimate { return d.clampAtZero(d.ratio(column(y), one), y) }

// Ratio estimates the total of y over the total of x.
func (d *Domain) Ratio(y, x []float64) Estimate {
	e := d.clampAtZero(d.ratio(column(y), column(x)), y, x)
	notAPart := func(row int) bool { return y[row] < 0 || y[row] > x[row] }
	if !slices.ContainsFunc(d.design.Rows, notAPart) {
		e.High = min(e.High, 1) // Every y is a part of its x, so the ratio cannot exceed 1.
	}
	return e
}

// Share estimates the proportion whose y has a given value. Its interval is
// symmetric in the logit. A proportion of 0 or 1 has no logit, and gets the
// exact binomial interval for Kish's effective sample size, W²/Σw².
func (d *Domain) Share(y []float64, value float64) Estimate {
	e := d.ratio(func(row int) float64 { return indicator(y[row] == value) }, one)
	if math.IsNaN(e.SE) {
		return e
	}
	effectiveSize := d.Weight * d.Weight / d.squaredWeights
	exact := distuv.Beta{Alpha: 1, Beta: effectiveSize}
	switch p := e.Value; p {
	case 0:
		e.High = exact.Quantile((1 + d.level) / 2)
	case 1:
		e.Low = 1 - exact.Quantile((1+d.level)/2)
	default:
		factor := math.Exp(d.critical * e.SE / (p * (1 - p)))
		e.Low = p / (p + (1-p)*factor)
		e.High = p / (p + (1-p)/factor)
	}
	return e
}

func (d *Domain) ratio(y, x variable) Estimate {
	denominator := d.sum(d.design.Weight, x)
	if denominator == 0 {
		return pointEstimate(math.NaN())
	}
	ratio := d.sum(d.design.Weight, y) / denominator
	influence := func(row int) float64 { return (y(row) - ratio*x(row)) / denominator }
	replicates := d.design.Replicates
	if replicates == nil {
		return d.estimate(ratio, d.linearizedVariance(influence), influence)
	}
	variance := replicates.Covariance([]float64{ratio}, func(weights []float64) []float64 {
		return []float64{d.sum(column(weights), y) / d.sum(column(weights), x)}
	}).At(0, 0)
	if math.IsNaN(variance) || math.IsInf(variance, 0) {
		// Some replicate leaves the whole domain out, and so has no ratio.
		variance = d.linearizedVariance(influence)
	}
	return d.estimate(ratio, variance, influence)
}

func (d *Domain) linearizedVariance(influence variable) float64 {
	rows := d.design.Rows
	return d.design.Variances(1, func(i int, into []float64) { into[0] = influence(rows[i]) })[0]
}

// estimate adds a symmetric interval and the design effect to a value and its variance.
func (d *Domain) estimate(value, variance float64, influence variable) Estimate {
	if d.DF == 0 {
		return pointEstimate(value)
	}
	se := math.Sqrt(variance)
	e := Estimate{value, se, value - d.critical*se, value + d.critical*se, math.NaN()}
	first := influence(d.design.Rows[0])
	varies := slices.ContainsFunc(d.design.Rows, func(row int) bool { return influence(row) != first })
	if !varies || d.People <= 1 {
		return e
	}
	mean := d.sum(d.design.Weight, influence) / d.Weight
	squares := d.sum(d.design.Weight, func(row int) float64 {
		deviation := influence(row) - mean
		return deviation * deviation
	})
	srsVariance := d.Weight * squares / (d.People - 1)
	e.DesignEffect = variance / srsVariance
	return e
}

// clampAtZero stops an interval at zero if none of the values is negative.
func (d *Domain) clampAtZero(e Estimate, columns ...[]float64) Estimate {
	for _, values := range columns {
		if slices.ContainsFunc(d.design.Rows, func(row int) bool { return values[row] < 0 }) {
			return e
		}
	}
	e.Low = max(e.Low, 0)
	return e
}
