package fit

import (
	"math"
	"slices"
)

// boundaries are ascending exact ages that divide ages at marriage into classes.
type boundaries struct {
	ages []float64
	// yearly says that the ages are consecutive birthdays, which need no search.
	yearly bool
}

// boundaries are the sample's own, or else the birthdays from the first marriage
// to the end of observation.
func (s *Sample) boundaries() boundaries {
	if s.Boundaries != nil {
		return boundaries{ages: s.Boundaries}
	}
	first := math.Inf(1)
	for _, r := range s.Records {
		if r.Outcome.Married() {
			first = min(first, math.Floor(r.Age))
		}
	}
	b := boundaries{yearly: true}
	end := s.oldest()
	for age := first; age <= end; age++ {
		b.ages = append(b.ages, age)
	}
	return b
}

func (b boundaries) classes() int { return max(len(b.ages)-1, 0) }

// before counts the classes that end by an age, and so numbers the one that holds it.
func (b boundaries) before(age float64) int {
	if len(b.ages) == 0 {
		return 0
	}
	if b.yearly {
		return max(int(math.Floor(age)-b.ages[0]), 0)
	}
	const rounding = 1e-9
	reached, _ := slices.BinarySearch(b.ages, age+rounding)
	return max(reached-1, 0)
}
