package disruption

import (
	"math"
	"slices"
)

// OldestAge is the last age of a Schedule. Older spouses share its value.
const OldestAge = 130

// Schedule holds a value for each single year of age, and NaN where there is none.
type Schedule [OldestAge + 1]float64

// Band is a value that holds from one age until the next band's.
type Band struct {
	Age   int
	Value float64
}

// Steps spreads bands, in ascending order of age, over single years.
func Steps(bands []Band) *Schedule {
	var s Schedule
	value := math.NaN()
	for age := range s {
		if len(bands) > 0 && bands[0].Age == age {
			value = bands[0].Value
			bands = bands[1:]
		}
		s[age] = value
	}
	return &s
}

// FromRate is the probability of dying within a year at a constant death rate.
func FromRate(rate float64) float64 { return -math.Expm1(-rate) }

// Annual is the probability of dying within a year that compounds to the given
// probability over several.
func Annual(probability float64, years int) float64 {
	return timesRate(probability, 1/float64(years))
}

// timesRate multiplies the death rate behind a probability of dying q, which gives 1 − (1 − q)^factor.
func timesRate(probability, factor float64) float64 {
	if factor == 1 {
		return probability
	}
	return FromRate(-math.Log1p(-probability) * factor)
}

// ExtendPast replaces the probabilities of dying above an age: the death rate
// in each further five years is ratio times that in the five before.
func (s *Schedule) ExtendPast(last int, ratio float64) {
	for age := last + 1; age <= OldestAge; age++ {
		earlier := age - 5
		if earlier < 0 || math.IsNaN(s[earlier]) {
			earlier = last
		}
		s[age] = timesRate(s[earlier], ratio)
	}
}

// Period is a schedule that holds from one calendar year to another, inclusive.
type Period struct {
	From, To int
	Schedule *Schedule
}

// History is periods in ascending order that do not overlap.
type History []Period

// In interpolates linearly between periods. Before the first and after the
// last, those hold.
func (h History) In(year int) Schedule {
	next := slices.IndexFunc(h, func(p Period) bool { return year <= p.To })
	switch {
	case next < 0:
		return *h[len(h)-1].Schedule
	case next == 0 || year >= h[next].From:
		return *h[next].Schedule
	}
	before := h[next-1]
	after := h[next]
	share := float64(year-before.To) / float64(after.From-before.To)
	var s Schedule
	for age := range s {
		s[age] = before.Schedule[age] + share*(after.Schedule[age]-before.Schedule[age])
	}
	return s
}

// Fluctuations turns a yearly index of mortality, such as the infant death rate,
// into factors for the years between periods: the index over its own straight
// line from one period to the next. Years that lack any of the three values
// get no factor.
func (h History) Fluctuations(index Series) Series {
	factors := Series{}
	for i := 1; i < len(h); i++ {
		from := h[i-1].To
		to := h[i].From
		trend := Series{from: index.At(from), to: index.At(to)}.Filled()
		for year := from + 1; year < to; year++ {
			if factor := index.At(year) / trend[year]; !math.IsNaN(factor) {
				factors[year] = factor
			}
		}
	}
	return factors
}
