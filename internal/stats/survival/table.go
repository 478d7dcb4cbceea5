package survival

import "math"

// Table is a life table, with a step at each time of an event of any cause.
type Table struct {
	Times []float64
	// AtRisk is the weight at risk at each step, and EventFree the part of it that has no event there.
	AtRisk, EventFree []float64
	// Surviving is S just after each step.
	Surviving []float64
	// Last is the latest time for which the table has an estimate, normally the end of observation.
	// With durations in completed units, it is one unit earlier if anyone was censored during the
	// final unit. A step beyond Last is not to be reported.
	Last float64

	spells []Spell
	// completed is set if the durations are in completed units.
	completed bool
	exposures []exposure
}

// exposure is a range of steps at which a spell is at risk, and the fraction of its weight that
// counts there. That is normally 1. With durations in completed units, a censored spell may have a
// second exposure, with a fraction of 0.5, for the unit in which it is censored.
type exposure struct {
	span
	spell    int
	fraction float64
}

// NewTable makes the Kaplan-Meier table of exact durations.
func NewTable(spells []Spell) *Table { return newTable(spells, false) }

// NewActuarialTable makes the table of durations in completed units. An event
// at t falls between t and t+1, so its step is at t+1, and someone censored at
// t is at risk for half of that unit. A spell's Entry must be a whole number,
// and means the very start of that unit.
func NewActuarialTable(spells []Spell) *Table { return newTable(spells, true) }

func newTable(spells []Spell, completed bool) *Table {
	t := &Table{spells: spells, completed: completed, Last: math.Inf(-1)}
	var times []float64
	lastCensored := math.Inf(-1)
	for _, s := range spells {
		t.Last = max(t.Last, t.end(s))
		if s.Cause == Censored {
			lastCensored = max(lastCensored, s.Exit)
		} else {
			times = append(times, t.end(s))
		}
	}
	if completed && lastCensored == t.Last-1 {
		// Some were censored in the last unit and no one was observed beyond it, so it has no estimate.
		t.Last--
	}
	t.Times = newEventTimes(times)
	t.findExposures()
	t.estimateSurvival()
	return t
}

// estimateSurvival sums the events and the survivors of each step separately, and then adds
// them to get the weight at risk. Subtracting the events from that weight instead could
// leave a rounding error where no one survives.
func (t *Table) estimateSurvival() {
	eventFree := newRiskSums(len(t.Times), 1)
	t.AtRisk = make([]float64, len(t.Times))
	for _, e := range t.exposures {
		s := t.spells[e.spell]
		if s.Cause != Censored {
			e.to-- // the spell does not survive its last step
			t.AtRisk[e.to] += s.Weight
		}
		eventFree.add(e.span, s.Weight, e.fraction)
	}
	t.EventFree = eventFree.sums()
	surviving := 1.0
	for i, left := range t.EventFree {
		t.AtRisk[i] += left
		surviving *= left / t.AtRisk[i]
		t.Surviving = append(t.Surviving, surviving)
	}
}

// end is the exact time up to which a spell is wholly at risk.
func (t *Table) end(s Spell) float64 {
	if t.completed && s.Cause != Censored {
		return s.Exit + 1
	}
	return s.Exit
}

func (t *Table) findExposures() {
	times := eventTimes(t.Times)
	t.exposures = make([]exposure, 0, len(t.spells))
	for i, s := range t.spells {
		whole := span{times.upTo(s.Entry), times.upTo(t.end(s))}
		if !whole.empty() {
			t.exposures = append(t.exposures, exposure{whole, i, 1})
		}
		if t.completed && s.Cause == Censored && times.upTo(s.Exit+1) > whole.to {
			t.exposures = append(t.exposures, exposure{span{whole.to, whole.to + 1}, i, 0.5})
		}
	}
}

// Step is the index of the last step at or before a time, or −1 if there is none.
func (t *Table) Step(time float64) int { return eventTimes(t.Times).upTo(time) - 1 }

// survivingBefore is S just before a step.
func (t *Table) survivingBefore(step int) float64 {
	if step == 0 {
		return 1
	}
	return t.Surviving[step-1]
}

// People counts, without weights, those at risk at each of some ascending times,
// and those who have had an event of one cause by then. With completed units,
// those at risk are the people who began the unit that ends at the time.
func (t *Table) People(times []float64, cause int) (atRisk, events []float64) {
	grid := eventTimes(times)
	observed := newRiskSums(len(times), 1)
	events = make([]float64, len(times))
	for _, s := range t.spells {
		exit := s.Exit
		if t.completed {
			exit++
		}
		reached := grid.upTo(exit)
		observed.add(span{grid.upTo(s.Entry), reached}, s.People, 1)
		// An event counts from the first of the times that is at or after it.
		counted := reached
		if reached > 0 && times[reached-1] == exit {
			counted--
		}
		if s.Cause == cause && counted < len(times) {
			events[counted] += s.People
		}
	}
	for i := 1; i < len(events); i++ {
		events[i] += events[i-1]
	}
	return observed.sums(), events
}
