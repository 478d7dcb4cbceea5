// Package disruption estimates the share of a marriage cohort that ever ends
// in divorce, separation or desertion, from the share that a census finds
// intact and the deaths expected by then (Cvrcek 2008).
//
// From N(0) = 1, the couples of each pair of ages pass through
//
//	N(t+1) = N(t)·(1 − q_husband)·(1 − q_wife) − π·(F(t+1) − F(t))
//
// where π is the share ever disrupted and F the duration [Profile].
package disruption

import (
	"math"
	"slices"
)

// Couples are those who married at the same pair of ages, in completed years.
type Couples struct {
	Husband, Wife int
	Count         float64
}

// Point is a cohort at one duration. The recursion is linear in π, so the
// share intact there is Surviving − π·Loss.
type Point struct {
	// Surviving is the share in which both spouses are alive.
	Surviving float64
	// Loss is the disruptions so far per unit of π, less those of couples whom
	// death would have parted by now.
	Loss float64
	// Elapsed is F: the share of the cohort's disruptions that are past.
	Elapsed float64
}

// Follow returns the cohort of a year at durations 0 to census − year. If the
// couples' counts are all zero, nobody survives.
func Follow(year, census int, couples []Couples, risks Risks, profile Profile) []Point {
	path := make([]Point, census-year+1)
	for t := range path {
		path[t].Elapsed = profile.By(t)
	}
	// These three are indexed by t, and concern the year from duration t to t + 1.
	disrupting := make([]float64, census-year)
	survivors := make([]float64, len(disrupting))
	losses := make([]float64, len(disrupting))
	for t := range disrupting {
		disrupting[t] = path[t+1].Elapsed - path[t].Elapsed
	}
	husbands := survivalByAge(risks.Husband, year, census)
	wives := survivalByAge(risks.Wife, year, census)
	total := 0.0
	for _, c := range couples {
		total += c.Count
		surviving := c.Count
		loss := 0.0
		husband := husbands(c.Husband)
		wife := wives(c.Wife)
		for t, share := range disrupting {
			both := husband[t] * wife[t]
			surviving *= both
			loss = loss*both + c.Count*share
			survivors[t] += surviving
			losses[t] += loss
		}
	}
	for t := range disrupting {
		path[t+1].Surviving = survivors[t]
		path[t+1].Loss = losses[t]
	}
	if total == 0 {
		return path
	}
	path[0].Surviving = total
	for t := range path {
		path[t].Surviving /= total
		path[t].Loss /= total
	}
	return path
}

// survivalByAge gives 1 − q at each duration up to the census, for a spouse who married
// in a year at some age. Many couples share an age, so each is looked up once.
func survivalByAge(risk Risk, year, census int) func(age int) []float64 {
	var known [OldestAge + 1][]float64
	return func(age int) []float64 {
		age = min(age, OldestAge)
		if known[age] == nil {
			known[age] = make([]float64, max(0, census-year))
			for t := range known[age] {
				known[age][t] = 1 - risk.At(year+t, age+t)
			}
		}
		return known[age]
	}
}

// ReverseSurvive turns the couples that a census found into those who married.
// Each count is divided by the chance that both spouses lived to the census,
// since the older couples have been thinned more. Couples who had no such
// chance count for nothing.
func ReverseSurvive(year, census int, found []Couples, risks Risks) []Couples {
	married := slices.Clone(found)
	husbands := survivalByAge(risks.Husband, year, census)
	wives := survivalByAge(risks.Wife, year, census)
	for i, c := range found {
		surviving := 1.0
		wife := wives(c.Wife)
		husband := husbands(c.Husband)
		for t := range husband {
			surviving *= husband[t] * wife[t]
		}
		married[i].Count = 0
		if surviving != 0 {
			married[i].Count = c.Count / surviving
		}
	}
	return married
}

// Intact is the share still intact when the share ever disrupted is given.
func (p Point) Intact(disrupted float64) float64 { return p.Surviving - disrupted*p.Loss }

// Disrupted is the share ever disrupted that leaves the given share intact:
// the limit of [Point.Iterate]. It may lie outside 0 to 1.
func (p Point) Disrupted(intact float64) float64 { return (p.Surviving - intact) * p.Amplification() }

// Amplification is how far the estimate falls per unit rise in the share
// intact. It is NaN when no couple survives, for then nothing can be estimated.
func (p Point) Amplification() float64 {
	if p.Surviving == 0 {
		return math.NaN()
	}
	return 1 / p.Loss
}

// Iterate returns the successive guesses at the share ever disrupted, from 0
// until one is within tolerance of the limit or maxSteps steps have been taken.
// Each step adds the marriages not yet accounted for, scaled up to a lifetime.
// It closes Loss/Elapsed of the gap, so old cohorts converge slowly.
func (p Point) Iterate(intact, tolerance float64, maxSteps int) []float64 {
	guesses := []float64{0}
	limit := p.Disrupted(intact)
	guess := 0.0
	for len(guesses) <= maxSteps && math.Abs(guess-limit) > tolerance {
		guess += (p.Intact(guess) - intact) / p.Elapsed
		guesses = append(guesses, guess)
	}
	return guesses
}

// States splits a cohort by what has become of its marriages.
type States struct{ Intact, Widowed, Disrupted float64 }

// States is the cohort at this point when the share ever disrupted is given.
func (p Point) States(disrupted float64) States {
	s := States{Intact: p.Intact(disrupted), Disrupted: disrupted * p.Elapsed}
	s.Widowed = 1 - s.Intact - s.Disrupted
	return s
}
