package disruption

import "math"

// DurationGroup is the marriages that a census found intact at the completed
// durations First to Last.
type DurationGroup struct {
	First, Last int
	Intact      float64
}

// Parts gives the part of each year's marriages that, if still intact, would be
// counted in the group. It is 1 except for the years at the two ends.
func (c Census) Parts(g DurationGroup) Series {
	parts := Series{}
	for duration := g.First; duration <= g.Last; duration++ {
		if c.Elapsed > 0 {
			parts[c.Year-duration] += c.Elapsed
		}
		parts[c.Year-duration-1] += 1 - c.Elapsed
	}
	return parts
}

// Pool is several cohorts taken as one. They are given a single share ever
// disrupted, while each keeps its own mortality and duration.
type Pool struct{ marriages, surviving, loss float64 }

// Add puts in some marriages of a cohort that has reached the given point.
func (p *Pool) Add(marriages float64, at Point) {
	p.marriages += marriages
	p.surviving += marriages * at.Surviving
	p.loss += marriages * at.Loss
}

// Disrupted is the π for which Σ marriages·(Surviving − π·Loss) is the number
// intact. It is NaN if no couple survives or no time has passed.
func (p Pool) Disrupted(intact float64) float64 {
	if p.surviving == 0 || p.loss == 0 {
		return math.NaN()
	}
	return (p.surviving - intact) / p.loss
}
