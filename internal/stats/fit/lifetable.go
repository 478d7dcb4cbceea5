package fit

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// Year is one line of an observed table.
type Year struct {
	// Age and Width give the span of ages. For current status Age is its middle.
	Age, Width float64
	// Weight is that of the people on whom the line rests, and People their number.
	Weight, People float64
	// Marrying is the share of the cohort who marry within the span, and Married
	// the share married by its end.
	Marrying, Married float64
}

// LifeTable is the product-limit estimate by single years of age, or by the
// sample's own classes. Each rests on the people who were observed to its end.
//
// In a sample of the ever-married it runs backwards from the oldest age (the
// Lynden-Bell estimate), and gives shares of those married by that age.
func LifeTable(s *Sample) []Year {
	b := s.boundaries()
	if b.classes() == 0 {
		return nil
	}
	years := make([]Year, b.classes())
	marriages := make([]float64, len(years))
	for i, r := range s.Records {
		// The person is at risk in the classes from ≤ at < to.
		from := 0
		to := b.before(r.Until)
		if r.Outcome.Married() {
			at := b.before(r.Age)
			if at < to {
				marriages[at] += r.Weight
			}
			if s.EverMarried {
				from = at
			} else {
				to = min(to, at+1)
			}
		}
		people := s.people(i)
		for at := from; at < to; at++ {
			years[at].Weight += r.Weight
			years[at].People += people
		}
	}
	// remaining is the share still single or, going backwards, the share already married.
	remaining := 1.0
	for step := range years {
		at := step
		if s.EverMarried {
			at = len(years) - 1 - step
		}
		year := &years[at]
		year.Age = b.ages[at]
		year.Width = b.ages[at+1] - b.ages[at]
		year.Married = remaining
		if year.Weight > 0 {
			year.Marrying = remaining * (marriages[at] / year.Weight)
		}
		remaining -= year.Marrying
		if !s.EverMarried {
			year.Married = 1 - remaining
		}
	}
	return years
}

// StatusTable gives the share married at each age in a sample of current status.
// It has no shares marrying.
func StatusTable(s *Sample) []Year {
	byAge := map[[2]float64]Year{}
	for i, r := range s.Records {
		span := [2]float64{r.Age, r.Width}
		year := byAge[span]
		year.Age = r.Age
		year.Width = r.Width
		year.Weight += r.Weight
		year.People += s.people(i)
		if r.Outcome.Married() {
			year.Married += r.Weight
		}
		byAge[span] = year
	}
	years := slices.SortedFunc(maps.Values(byAge), func(a, b Year) int {
		return cmp.Or(cmp.Compare(a.Age, b.Age), cmp.Compare(a.Width, b.Width))
	})
	for i := range years {
		years[i].Marrying = math.NaN()
		years[i].Married /= years[i].Weight
	}
	return years
}
