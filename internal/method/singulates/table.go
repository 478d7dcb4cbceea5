package singulates

import (
	"maps"
	"math"
	"slices"

	"banns/internal/method"
	"banns/internal/stats/survey"
)

// ageGroup is the people of one age or group of ages.
type ageGroup struct {
	method.AgeSpan
	// people is unweighted, and weight and single are weighted.
	people, weight, single float64
	// gradient is the derivative of the mean by the share single. It is 0 for a group that is not used.
	gradient float64
	// reported runs from the youngest age that anyone in the group reported to the end of the oldest.
	reported method.AgeSpan
	firstRow int
}

func (g *ageGroup) share() float64 { return g.single / g.weight }

// table is the marital status of a group by age.
type table struct {
	*Options
	reader *method.Reader
	design *survey.Design
	// groups are in order of age, and none is empty.
	groups []*ageGroup
	// groupOf and singles are indexed by row.
	groupOf []*ageGroup
	singles []float64
}

func (m *Options) read(r *method.Reader) (*table, error) {
	t := &table{Options: m, reader: r, groupOf: make([]*ageGroup, r.Rows), singles: make([]float64, r.Rows)}
	ages := m.readAges(r)
	counted, totals := m.readCounts(r)
	w := m.Weight.Read(r)
	if r.Err() != nil {
		return nil, r.Err()
	}
	var rows []int
	for row := range r.Rows {
		if ages[row] == (rowAge{}) {
			r.DropRow(row, m.Status.Age+" is missing")
		} else if r.Present(row, m.Status.counted(), counted[row]) && w.Usable(row) {
			rows = append(rows, row)
		}
		if counted[row] > totals[row] {
			r.Fault(row, "column %q is greater than column %q, which counts everyone; correct it",
				m.Status.counted(), m.Status.Total)
		}
	}
	if r.Err() != nil {
		return nil, r.Err()
	}
	t.design = w.Design(rows)
	t.tabulate(ages, counted, totals)
	t.checkOverlaps()
	return t, r.Err()
}

// tabulate adds up the design's rows by age group.
func (t *table) tabulate(ages []rowAge, counted, totals []float64) {
	found := map[method.AgeSpan]*ageGroup{}
	for _, row := range t.design.Rows {
		g := found[ages[row].group]
		if g == nil {
			g = &ageGroup{AgeSpan: ages[row].group, firstRow: row}
			g.reported.From = math.Inf(1)
			found[g.AgeSpan] = g
		}
		if totals[row] > 0 {
			g.reported.From = min(g.reported.From, ages[row].reported.From)
			g.reported.To = max(g.reported.To, ages[row].reported.To)
		}
		t.groupOf[row] = g
		t.singles[row] = counted[row]
		if t.Status.Single == "" {
			t.singles[row] = totals[row] - counted[row]
		}
		g.people += t.design.Count(row) * totals[row]
		g.weight += t.design.Weight(row) * totals[row]
		g.single += t.design.Weight(row) * t.singles[row]
	}
	t.groups = slices.SortedFunc(maps.Values(found), func(a, b *ageGroup) int { return a.Compare(b.AgeSpan) })
	t.groups = slices.DeleteFunc(t.groups, func(g *ageGroup) bool { return g.weight == 0 })
	// Pooled years stop at a top code, so 50 and 51 before "52+" are 50-51.
	for i := 1; i < len(t.groups); i++ {
		younger := t.groups[i-1]
		older := t.groups[i]
		if older.Open() && younger.reported.To <= older.From {
			younger.To = min(younger.To, older.From)
		}
	}
}

func (t *table) checkOverlaps() {
	for i := 1; i < len(t.groups); i++ {
		younger := t.groups[i-1]
		older := t.groups[i]
		if older.Overlaps(younger.AgeSpan) {
			t.reader.Fault(older.firstRow, "the ages %s and %s overlap; leave out any subtotals with `where`",
				younger.AgeSpan, older.AgeSpan)
			return
		}
	}
}

// readCounts gives each row's people of the status that the spec names, and all its people.
func (m *Options) readCounts(r *method.Reader) (counted, totals []float64) {
	if m.Status.Total != "" {
		return r.Numbers(m.Status.counted(), method.Counts), r.Numbers(m.Status.Total, method.Counts)
	}
	indicator := method.Range{What: "1 or 0 (counts need `status.total`)", High: 1, Whole: true, Optional: true}
	return r.Numbers(m.Status.counted(), indicator), slices.Repeat([]float64{1}, r.Rows)
}

// variance is that of the mean, by the delta method. The groups must have their gradients.
func (t *table) variance() (variance, df float64) {
	if !t.isSample() {
		return math.NaN(), math.Inf(1)
	}
	if !t.surveyWeighted() {
		for _, g := range t.groups {
			variance += g.gradient * g.gradient * g.share() * (1 - g.share()) / g.people
		}
		return variance, math.Inf(1)
	}
	df = t.design.Extent().DF
	if df == 0 {
		return math.NaN(), 0
	}
	return t.design.Variances(1, func(i int, into []float64) {
		row := t.design.Rows[i]
		g := t.groupOf[row]
		into[0] = g.gradient * (t.singles[row] - g.share()) / g.weight
	})[0], df
}
