package survival

import "math"

// Incidence is the cumulative incidence F of one cause, at each step of a table.
type Incidence struct {
	*Table
	Cause int
	// Events is the weight with this cause at each step, and Cumulative is F just after it.
	Events, Cumulative []float64
}

// Incidence is the Aalen-Johansen estimate for one cause, with the others as competing risks.
func (t *Table) Incidence(cause int) *Incidence {
	c := &Incidence{Table: t, Cause: cause}
	c.Events = make([]float64, len(t.Times))
	onlyCause := true
	for _, e := range t.exposures {
		s := t.spells[e.spell]
		if s.Cause == cause {
			c.Events[e.to-1] += s.Weight
		} else if s.Cause != Censored {
			onlyCause = false
		}
	}
	cumulative := 0.0
	for i, events := range c.Events {
		cumulative += t.survivingBefore(i) * events / t.AtRisk[i]
		if onlyCause {
			cumulative = 1 - t.Surviving[i] // the same, but exactly 1 once no one is left
		}
		c.Cumulative = append(c.Cumulative, cumulative)
	}
	return c
}

// perSurvivor is 1/(Y − d), or 0 at a step that leaves no survivors. F cannot rise after
// such a step, so every term that has this factor is zero there.
func (t *Table) perSurvivor(step int) float64 {
	if t.EventFree[step] == 0 {
		return 0
	}
	return 1 / t.EventFree[step]
}

// greenwoodTerm is d/(Y·(Y − d)).
func (t *Table) greenwoodTerm(step int) float64 {
	return (1 - t.EventFree[step]/t.AtRisk[step]) * t.perSurvivor(step)
}

// Greenwood gives the variance of F at each step, if the weights count
// independent people. It is the sum over the steps s up to t of
//
//	(F(t) − F(s))²·d/(Y·(Y − d)) − 2·(F(t) − F(s))·S(s−)·dₖ/Y² + S(s−)²·dₖ·(Y − dₖ)/Y³
//
// which with one cause is Greenwood's S(t)²·Σ d/(Y·(Y − d)).
func (c *Incidence) Greenwood() []float64 {
	variances := make([]float64, len(c.Times))
	// The sum is a quadratic in F(t). When F rises by r, the sum so far grows by
	// linear·r + quadratic·r², so the earlier steps need not be visited again.
	var variance, linear, quadratic float64
	for i, atRisk := range c.AtRisk {
		before := c.survivingBefore(i)
		hazard := c.Events[i] / atRisk
		rise := before * hazard
		variance += rise*(linear+rise*quadratic) + before*before*hazard*(1-hazard)/atRisk
		linear += 2*rise*quadratic - 2*rise/atRisk
		quadratic += c.greenwoodTerm(i)
		variances[i] = c.cleanVariance(i, variance)
	}
	return variances
}

// cleanVariance removes rounding error from a variance, which cannot be negative and is 0 once F is 1.
func (c *Incidence) cleanVariance(step int, variance float64) float64 {
	if c.Cumulative[step] == 1 {
		return 0
	}
	return max(variance, 0)
}

// LogLogInterval is the interval of a cumulative share that is symmetric in
// log(−log(1 − F)), and so stays between 0 and 1. If the share is 0 or 1, both limits are NaN.
func LogLogInterval(cumulative, se, critical float64) (low, high float64) {
	if !(cumulative > 0 && cumulative < 1) {
		return math.NaN(), math.NaN()
	}
	hazard := -math.Log1p(-cumulative)
	factor := math.Exp(critical * se / ((1 - cumulative) * hazard))
	return -math.Expm1(-hazard / factor), -math.Expm1(-hazard * factor)
}

// Crossing is the time at which a curve, which has a value for each step, first reaches
// a share. It is NaN if the curve never does. For the curve Cumulative this is a quantile,
// and for its confidence limits it gives the limits of that quantile.
//
// With exact durations, a curve may equal the share for a stretch of time, and the crossing
// is then the middle of the stretch. With completed units, it is interpolated linearly.
func (t *Table) Crossing(curve []float64, share float64) float64 {
	const rounding = 1e-9
	previous := 0.0
	for i, value := range curve {
		switch {
		case math.IsNaN(value) || t.Times[i] > t.Last:
			continue
		case value < share-rounding:
			previous = value
		case t.completed:
			return t.Times[i] - max(0, value-share)/(value-previous)
		case value > share+rounding:
			return t.Times[i]
		default:
			return (t.Times[i] + t.nextRise(curve, i, share+rounding)) / 2
		}
	}
	return math.NaN()
}

func (t *Table) nextRise(curve []float64, from int, above float64) float64 {
	for i := from; i < len(curve); i++ {
		if curve[i] > above {
			return t.Times[i]
		}
	}
	return t.Last
}
