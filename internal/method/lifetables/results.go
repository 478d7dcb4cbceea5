package lifetables

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/stats/survival"
)

// maxSteps is the limit on the steps of one curve in the results. No figure could show more.
const maxSteps = 2000

// point is a row of `at` or `curve`.
type point struct {
	Event      string  `column:"event"`
	Time       float64 `column:"time"`
	Cumulative float64 `column:"cumulative"`
	SE         float64 `column:"se"`
	Low        float64 `column:"low"`
	High       float64 `column:"high"`
	Surviving  float64 `column:"surviving"`
	AtRisk     float64 `column:"at_risk"`
	Events     float64 `column:"events"`
}

// byCause stacks a frame for each cause, with the notes that concern it.
func (t *lifeTable) byCause(part func(curve) *frame.Frame) *frame.Frame {
	var parts []*frame.Frame
	for _, c := range t.curves {
		f := part(c).Noted(t.eventCautions(c)...)
		// A caution about one cause must not spread to the rows of the others.
		parts = append(parts, f.OwnNotes(func(n note.Note) note.Note { return n }))
	}
	return frame.Stack(parts...).Noted(slices.Concat(t.reader.Noticed, t.plan.notes, t.tableNotes())...)
}

// points reads a curve at some ascending times. It has no value at a time when no one was observed.
func (t *lifeTable) points(c curve, times []float64) []point {
	atRisk, events := t.Table.People(times, c.Cause)
	nan := math.NaN()
	points := make([]point, len(times))
	for i, time := range times {
		p := point{Event: c.column, Time: time, AtRisk: atRisk[i], Events: events[i],
			Cumulative: nan, SE: nan, Low: nan, High: nan, Surviving: nan}
		switch step := t.Step(time); {
		case time > t.Last || time < t.start:
			// No one was observed then.
		case step < 0:
			// There has been no event yet.
			p.Cumulative = 0
			p.SE = 0
			p.Surviving = 1
		default:
			p.Cumulative = c.Cumulative[step]
			p.SE = c.se[step]
			p.Low = c.low[step]
			p.High = c.high[step]
			p.Surviving = t.Surviving[step]
		}
		points[i] = p
	}
	return points
}

func (t *lifeTable) at() *frame.Frame {
	return t.byCause(func(c curve) *frame.Frame {
		points := t.points(c, t.plan.at)
		return t.noteFewAtRisk(frame.Of(points), c, points)
	})
}

// wholeCurve runs from the start of observation, through the steps, to its end.
func (t *lifeTable) wholeCurve() *frame.Frame {
	var times []float64
	if len(t.Spells) > 0 {
		times = []float64{t.start, t.Last}
	}
	steps := len(t.Table.Times)
	kept := min(steps, maxSteps)
	for i := range kept {
		time := t.Table.Times[(i+1)*steps/kept-1] // The steps kept are evenly spread, and include the last.
		times = append(times, time)
		if t.completed() {
			times = append(times, time-1) // The curve starts to rise one unit earlier.
		}
	}
	slices.Sort(times)
	times = slices.DeleteFunc(slices.Compact(times), func(time float64) bool { return time > t.Last })
	f := t.byCause(func(c curve) *frame.Frame { return frame.Of(t.points(c, times)) })
	if kept < steps {
		return f.Noted(note.Plain("The curve is given at %d of its steps, evenly spread.", maxSteps))
	}
	return f
}

func (t *lifeTable) quantiles() *frame.Frame {
	type record struct {
		Event       string  `column:"event"`
		Probability float64 `column:"probability"`
		Estimate    float64 `column:"estimate"`
		Low         float64 `column:"low"`
		High        float64 `column:"high"`
		N           float64 `column:"n"`
		Events      float64 `column:"events"`
	}
	return t.byCause(func(c curve) *frame.Frame {
		var records []record
		for _, p := range t.probabilities() {
			r := record{Event: c.column, Probability: p, Estimate: t.Crossing(c.Cumulative, p),
				Low: math.NaN(), High: math.NaN(), N: t.Sample.People, Events: t.Events[c.Cause]}
			if !math.IsNaN(r.Estimate) {
				// The upper confidence limit reaches p first, so it gives the earlier time.
				r.Low = t.Crossing(c.high, p)
				r.High = t.Crossing(c.low, p)
			}
			records = append(records, r)
		}
		return frame.Of(records)
	})
}

func (t *lifeTable) summary() *frame.Frame {
	type record struct {
		Event      string  `column:"event"`
		N          float64 `column:"n"`
		Events     float64 `column:"events"`
		Censored   float64 `column:"censored"`
		Last       float64 `column:"last_time"`
		DF         float64 `column:"design_df"`
		EventLabel string  `column:"event_label,wording"`
		TimeLabel  string  `column:"time_label,wording"`
	}
	finite := func(v float64) float64 {
		if math.IsInf(v, 0) {
			return math.NaN()
		}
		return v
	}
	return t.byCause(func(c curve) *frame.Frame {
		return frame.Of([]record{{
			Event: c.column, N: t.Sample.People, Events: t.Events[c.Cause], Censored: t.Events[survival.Censored],
			Last: finite(t.Last), DF: finite(t.df), EventLabel: c.label, TimeLabel: t.LabelOf(t.reader.Find(t.Time)),
		}})
	})
}
