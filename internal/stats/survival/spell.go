// Package survival estimates life tables and Cox regressions from durations
// that may be censored, weighted, and entered late.
//
// At each time s with an event, let Y be the weight at risk, d the weight with
// any event and dₖ the weight with an event of cause k. Then
//
//	S(t)  = Π (1 − d/Y)        the share with no event yet (Kaplan-Meier)
//	Fₖ(t) = Σ S(s−)·dₖ/Y       the share with cause k (Aalen-Johansen)
//
// The product and the sum run over the event times s ≤ t. With one cause, F is 1 − S.
//
// Cox's model has the hazard h₀(t)·exp(x·β), and is fitted by partial likelihood
// with Efron's correction for ties.
//
// A spell's influence is the derivative of an estimate with respect to the spell's
// weight. Under a survey design, the variance of the estimate is computed as that
// of the weighted total of the influences.
package survival

import (
	"math"
	"slices"
	"sort"

	"banns/internal/stats/vector"
)

// Censored is the Cause of a spell that ends without an event.
const Censored = 0

// Spell is the time for which one person, or several alike, were observed.
// They are at risk after Entry, up to and including Exit.
type Spell struct {
	// Entry is −Inf for those observed from the start.
	Entry, Exit float64
	// Cause is Censored, or numbers the kind of event from 1.
	Cause int
	// Weight is the total weight of the spell's people, and People their number.
	Weight, People float64
}

// eventTimes are the distinct times of events, in ascending order.
type eventTimes []float64

func newEventTimes(times []float64) eventTimes {
	slices.Sort(times)
	return slices.Clone(slices.Compact(times))
}

// upTo counts the event times at or before t.
func (e eventTimes) upTo(t float64) int {
	if math.IsInf(t, -1) {
		return 0
	}
	return sort.Search(len(e), func(i int) bool { return e[i] > t })
}

// span is the half-open range [from, to) of the indexes of the event times at which a
// spell is at risk. If the spell ends in an event, that event has the index to − 1.
type span struct{ from, to int }

func (s span) empty() bool { return s.from >= s.to }

// riskSums gives, for each event time, the sum of a vector over the spans that include
// that time. It records only where each span begins and ends, and cumulates once at the end.
type riskSums struct {
	// width is the length of the vector.
	width int
	// change holds what a sum gains at each time, going back from the last.
	change []float64
	// spans holds the same for the number of spans, which shows when the risk set is empty.
	spans []int
}

func newRiskSums(times, width int) *riskSums {
	return &riskSums{width: width, change: make([]float64, times*width), spans: make([]int, times)}
}

// add counts weight·values at every time of a span.
func (r *riskSums) add(s span, weight float64, values ...float64) {
	if s.empty() {
		return
	}
	r.spans[s.to-1]++
	vector.AddScaled(r.change[(s.to-1)*r.width:][:r.width], weight, values)
	if s.from > 0 {
		r.spans[s.from-1]--
		vector.AddScaled(r.change[(s.from-1)*r.width:][:r.width], -weight, values)
	}
}

// sums returns width numbers for each time. It works in place, so it may be called only once.
func (r *riskSums) sums() []float64 {
	open := 0
	for t := len(r.spans) - 1; t >= 0; t-- {
		here := r.change[t*r.width : (t+1)*r.width]
		if open > 0 {
			vector.AddScaled(here, 1, r.change[(t+1)*r.width:(t+2)*r.width])
		}
		open += r.spans[t]
		if open == 0 {
			clear(here) // what is left is rounding error
		}
	}
	return r.change
}
