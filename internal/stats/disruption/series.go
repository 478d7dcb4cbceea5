package disruption

import (
	"maps"
	"math"
	"slices"
)

// Series holds a value for some calendar years, or for some durations.
type Series map[int]float64

// Years lists the keys in ascending order.
func (s Series) Years() []int { return slices.Sorted(maps.Keys(s)) }

// At is a year's value, or NaN.
func (s Series) At(year int) float64 {
	if value, known := s[year]; known {
		return value
	}
	return math.NaN()
}

// Average is the mean of an odd number of years centred on one. Where a year
// is lacking, the window narrows on both sides; used is its final width.
func (s Series) Average(year, window int) (mean float64, used int) {
	sum := s.At(year)
	used = 1
	for reach := 1; used < window; reach++ {
		pair := s.At(year-reach) + s.At(year+reach)
		if math.IsNaN(pair) {
			break
		}
		sum += pair
		used += 2
	}
	return sum / float64(used), used
}

// Filled adds the years between those listed, by linear interpolation.
func (s Series) Filled() Series {
	filled := maps.Clone(s)
	years := s.Years()
	for i := 1; i < len(years); i++ {
		from := years[i-1]
		to := years[i]
		for year := from + 1; year < to; year++ {
			filled[year] = s[from] + (s[to]-s[from])*float64(year-from)/float64(to-from)
		}
	}
	return filled
}

// InPeriod counts the disruptions in a calendar year, from the number that
// each cohort has in its lifetime. Coverage is the share of the profile that
// these cohorts span: it falls short of 1 by the cohorts that are lacking.
func InPeriod(year int, lifetime Series, profile Profile) (disruptions, coverage float64) {
	for _, cohort := range lifetime.Years() {
		if cohort <= year {
			share := profile.During(year - cohort)
			disruptions += lifetime[cohort] * share
			coverage += share
		}
	}
	return disruptions, coverage
}
