package fit

import (
	"math"

	"banns/internal/stats/curve"
)

// Pattern is a covariate pattern: the people who have the same value of every covariate.
type Pattern struct {
	Covariates []float64
	Share      float64
	// estimated is the share with its gradient, where it depends on the coefficients.
	estimated *quantity
}

// Population is a mix of patterns, whose shares sum to 1.
type Population []Pattern

// Everyone is a population of one pattern.
func Everyone(covariates []float64) Population { return Population{{Covariates: covariates, Share: 1}} }

// Married is the proportion married by an exact age, or NaN if the curve is not
// defined for some pattern.
func (of Population) Married(m *Model, coefficients []float64, age float64) float64 {
	sum := 0.0
	var p curve.Point
	for _, pattern := range of {
		if !p.Set(m.Curve, m.Values(coefficients, pattern.Covariates)) {
			return math.NaN()
		}
		sum += pattern.Share * m.Curve.Married(&p, age)
	}
	return sum
}

// patternsWanted is how many of n patterns may remain after merging them in cells of some
// width. It bounds the work of averaging over a population. Narrow cells lose very
// little beside the sampling error of a small sample, which is therefore merged further.
func patternsWanted(n int, width float64) int {
	const maxPatterns = 1000
	const narrow = 0.125
	if width > narrow {
		return maxPatterns
	}
	return min(maxPatterns, max(64, n/50))
}

// coarsened merges neighbouring patterns at their mean until few enough remain.
// The cells are a grid over standardised covariates, so that the result does
// not depend on the order of the patterns; averages err only in the second order
// of a cell's width. It also gives the place of each pattern among those merged.
func (of Population) coarsened() (Population, []int32) {
	n := len(of)
	places := make([]int32, n)
	for i := range places {
		places[i] = int32(i)
	}
	for width := 1.0 / 32; len(of) > patternsWanted(n, width) && width <= 2; width *= 2 {
		covariates := len(of[0].Covariates)
		cells := newDistinct(covariates)
		cell := make([]float64, covariates)
		var merged Population
		moved := make([]int32, len(of))
		for k, pattern := range of {
			for i, value := range pattern.Covariates {
				cell[i] = math.Floor(value / width)
			}
			at := cells.index(cell)
			if at == len(merged) {
				merged = append(merged, Pattern{Covariates: make([]float64, covariates)})
			}
			moved[k] = int32(at)
			into := &merged[at]
			into.Share += pattern.Share
			for i, value := range pattern.Covariates {
				into.Covariates[i] += (value - into.Covariates[i]) * (pattern.Share / into.Share)
			}
		}
		of = merged
		for i, place := range places {
			places[i] = moved[place]
		}
	}
	return of, places
}

// Past manyPatterns, if half of the records so far have each had a new pattern, some
// covariate must be continuous, and the search for equal patterns stops.
const manyPatterns = 1 << 16

// patterns lists the records' covariates, as yet without shares, and gives each
// record's index in the list. Equal ones are listed once, but see [manyPatterns].
func (s *Sample) patterns() (patterns Population, patternOf []int32) {
	width := len(s.Covariates)
	rows := len(s.Records)
	patternOf = make([]int32, rows)
	covariatesOf := func(row int, into []float64) []float64 {
		for i, column := range s.Covariates {
			into[i] = column[row]
		}
		return into
	}
	seen := newDistinct(width)
	covariates := make([]float64, width)
	row := 0
	for ; row < rows && seen.count < max(manyPatterns, row/2); row++ {
		patternOf[row] = int32(seen.index(covariatesOf(row, covariates)))
	}
	patterns = make(Population, seen.count, seen.count+rows-row)
	for i := range patterns {
		patterns[i].Covariates = seen.tuple(i)
	}
	rest := make([]float64, width*(rows-row))
	for ; row < rows; row++ {
		patternOf[row] = int32(len(patterns))
		patterns = append(patterns, Pattern{Covariates: covariatesOf(row, rest[:width])})
		rest = rest[width:]
	}
	return patterns, patternOf
}
