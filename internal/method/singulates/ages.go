package singulates

import (
	"maps"
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/method"
)

// widestGroup is the most years that an age group past 50 may span and still
// stand for the early fifties.
const widestGroup = 10

// rowAge is a row's age group, and the part of it that the row covers. The two differ
// where single years are pooled.
type rowAge struct{ group, reported method.AgeSpan }

// readAges gives the age of each row, or the zero value where it is missing.
func (m *Options) readAges(r *method.Reader) []rowAge {
	column := r.Find(m.Status.Age)
	if column.Kind == frame.Number {
		if len(column.Labels) == 0 {
			r.Numbers(column.Name, method.Range{What: "an age", High: method.OldestAge, Optional: true})
		}
		// Exact ages become completed years. The small term keeps 19.999… from falling to 19.
		completed := *column
		completed.Printed = nil
		completed.Values = make([]float64, r.Rows)
		for row, age := range column.Values {
			completed.Values[row] = math.Floor(age + 1e-9)
		}
		column = &completed
	}
	if r.Err() != nil {
		return nil
	}
	groups := frame.Groups(r.Rows, []*frame.Column{column})
	groups = slices.DeleteFunc(groups, func(rows []int) bool { return column.Missing(rows[0]) })
	distinct := method.NewReader("data", r.With(column).Take(frame.Firsts(groups)))
	spans := distinct.Ages(column.Name)
	if r.Add("", distinct.Err()) {
		return nil
	}
	reported := slices.Clone(spans)
	if pooled := m.widen(r, spans); !pooled {
		reported = spans
	}
	ages := make([]rowAge, r.Rows)
	for g, rows := range groups {
		for _, row := range rows {
			ages[row] = rowAge{spans[g], reported[g]}
		}
	}
	return ages
}

// widen applies `width` to plain ages. Consecutive years are pooled into groups,
// and ages that lie further apart each start one.
func (m *Options) widen(r *method.Reader, spans []method.AgeSpan) (pooled bool) {
	plain := map[float64]bool{}
	for _, span := range spans {
		if span.Single() && span.From >= m.firstAge() {
			plain[span.From] = true
		}
	}
	starts := slices.Sorted(maps.Keys(plain))
	closest := math.Inf(1)
	for i := 1; i < len(starts); i++ {
		closest = min(closest, starts[i]-starts[i-1])
	}
	const groupsFrom15To49 = 7
	if m.Status.Width == nil && closest == 5 && len(starts) >= groupsFrom15To49 {
		r.Addf("status.age", "the ages in column %q are five years apart; if each starts an age group, add `width: 5`",
			m.Status.Age)
	}
	consecutive := closest == 1
	for i, span := range spans {
		switch {
		case !span.Single():
			continue
		case !consecutive:
			spans[i].To = span.From + m.width()
			next, _ := slices.BinarySearch(starts, span.From+1)
			if next < len(starts) {
				spans[i].To = min(spans[i].To, starts[next])
			}
		case span.From >= m.firstAge():
			start := span.From - math.Mod(span.From, m.width())
			spans[i] = method.AgeSpan{From: max(start, m.firstAge()), To: start + m.width()}
		}
	}
	return consecutive
}
