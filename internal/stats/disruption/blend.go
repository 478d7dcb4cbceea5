package disruption

import (
	"math"
	"slices"
)

// Shares scales the weights of several censuses so that, for each cohort, they add up to 1.
func Shares(weights []Series) []Series {
	shares := make([]Series, len(weights))
	for i, own := range weights {
		shares[i] = Series{}
		for year, weight := range own {
			total := 0.0
			for _, other := range weights {
				total += other[year]
			}
			shares[i][year] = weight / total
		}
	}
	return shares
}

// Slide sets the weights of two censuses in the years that they share, so that
// the estimate passes in a straight line from the earlier to the later.
func Slide(earlier, later Series) {
	shared := slices.DeleteFunc(earlier.Years(), func(year int) bool { return math.IsNaN(later.At(year)) })
	if len(shared) == 0 {
		return
	}
	// The later census has weight 0 in the year before those shared, and 1 in the year after.
	before := shared[0] - 1
	after := shared[len(shared)-1] + 1
	for _, year := range shared {
		later[year] = float64(year-before) / float64(after-before)
		earlier[year] = 1 - later[year]
	}
}
