package survival

import (
	"math"
	"slices"
)

// Model is the data of a Cox regression. Every cause counts as the event.
type Model struct {
	Spells []Spell
	// Terms holds, for each term of the model, its value in each spell.
	Terms [][]float64
	// Strata numbers each spell's stratum from 0, or is nil. Each stratum has
	// its own baseline hazard.
	Strata []int
}

// coxData is a model made ready for fitting.
type coxData struct {
	spells []Spell
	terms  int
	// rows holds for each spell a 1 and then its terms, centred and divided by
	// their scales, so that tolerances mean the same in any unit. The 1 is no
	// intercept. It lets one sum over the risk set give both S₀ and S₁ of [partial].
	rows   []float64
	scales []float64
	// times holds the event times of one stratum after another.
	times []float64
	// spans gives, for each spell, the range of times at which it is at risk.
	spans []span
	// eventWeight and eventPeople are the weight and the number of people with an event at each time.
	eventWeight, eventPeople []float64
	// ones weights every event time by 1, which gives the ordinary score and
	// information. The test of proportional hazards uses other weights.
	ones []float64
}

func newCoxData(m Model) *coxData {
	d := &coxData{spells: m.Spells, terms: len(m.Terms)}
	d.standardise(m.Terms)
	strata := m.Strata
	if strata == nil {
		strata = make([]int, len(m.Spells))
	}
	d.indexSpells(strata)
	d.ones = slices.Repeat([]float64{1}, len(d.times))
	return d
}

func (d *coxData) row(spell int) []float64 {
	return d.rows[spell*(d.terms+1) : (spell+1)*(d.terms+1)]
}

func (d *coxData) covariates(spell int) []float64 { return d.row(spell)[1:] }

// standardise centres each term and divides it by a scale. For a term with two values
// the scale is their difference. For any other it is two standard deviations. The rules agree
// for a two-valued term that splits the weight in half. Every standardised coefficient then
// contrasts people who are high on its term with people who are low on it.
func (d *coxData) standardise(terms [][]float64) {
	d.rows = slices.Repeat([]float64{1}, len(d.spells)*(d.terms+1))
	for j, values := range terms {
		var weight, mean, squares float64
		for i, v := range values {
			weight += d.spells[i].Weight
			mean += d.spells[i].Weight * v
		}
		mean /= weight
		low := slices.Min(values)
		high := slices.Max(values)
		twoValued := true
		for i, v := range values {
			squares += d.spells[i].Weight * (v - mean) * (v - mean)
			twoValued = twoValued && (v == low || v == high)
		}
		scale := 2 * math.Sqrt(squares/weight)
		switch {
		case low == high:
			mean = low
			scale = 1
		case twoValued:
			scale = high - low
		}
		d.scales = append(d.scales, scale)
		for i, v := range values {
			d.covariates(i)[j] = (v - mean) / scale
		}
	}
}

// indexSpells lists each stratum's event times, and finds each spell's span among them.
func (d *coxData) indexSpells(strata []int) {
	byStratum := make([]eventTimes, slices.Max(strata)+1)
	for i, s := range d.spells {
		if s.Cause != Censored {
			byStratum[strata[i]] = append(byStratum[strata[i]], s.Exit)
		}
	}
	starts := make([]int, len(byStratum))
	for h := range byStratum {
		byStratum[h] = newEventTimes(byStratum[h])
		starts[h] = len(d.times)
		d.times = append(d.times, byStratum[h]...)
	}
	d.spans = make([]span, len(d.spells))
	d.eventWeight = make([]float64, len(d.times))
	d.eventPeople = make([]float64, len(d.times))
	for i, s := range d.spells {
		h := strata[i]
		d.spans[i] = span{
			from: starts[h] + byStratum[h].upTo(s.Entry),
			to:   starts[h] + byStratum[h].upTo(s.Exit),
		}
		if s.Cause != Censored {
			d.eventWeight[d.spans[i].to-1] += s.Weight
			d.eventPeople[d.spans[i].to-1] += s.People
		}
	}
}
