package surveytables

import (
	"fmt"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
	"banns/internal/method/weights"
)

// The values of `statistic`.
const (
	mean     = "mean"
	total    = "total"
	share    = "share"
	ratioOf  = "ratio"
	quantile = "quantile"
)

// maxCategories is the limit on the categories of one distribution.
const maxCategories = 100

// plan is what every group estimates. It is made from the undivided data, so that
// the groups have the same categories, and agree on what is a proportion.
type plan struct {
	measures []measure
	// people is the size of the sample, if it has no sampling weights.
	people float64
	err    error
}

// measure is one statistic of one variable. It has a row of results for each of
// its categories or probabilities, or else one.
type measure struct {
	variable, statistic, label string
	// columns holds the variable, or the two parts of a ratio.
	columns []string
	// proportion is set if its estimates lie between 0 and 1, and are shown as percentages.
	proportion    bool
	categories    []method.Category
	probabilities []float64
	cautions      []note.Note
}

func (m *Options) makePlan(whole *frame.Frame) plan {
	var p plan
	var faults problem.Set
	for _, name := range m.Means {
		each := m.quantity(whole, name, mean, name)
		each.proportion = method.IsBinary(whole.Find(name))
		p.measures = append(p.measures, each)
	}
	for _, name := range m.Totals {
		p.measures = append(p.measures, m.quantity(whole, name, total, name))
	}
	for i, name := range m.Shares {
		c := whole.Find(name)
		each := measure{variable: name, statistic: share, label: m.LabelOf(c), columns: []string{name}, proportion: true}
		each.categories = method.Categories(c)
		if count := len(each.categories); count > maxCategories || count == 0 {
			faults.Addf(fmt.Sprint("shares.", i), "column %q has %d different values, where a distribution takes 1 to %d; "+
				"check the column, or group its values with cut()", name, count, maxCategories)
		}
		p.measures = append(p.measures, each)
	}
	for _, entry := range m.Ratios {
		each := m.quantity(whole, entry.Key, ratioOf, entry.Value.Numerator, entry.Value.Denominator)
		each.label = m.LabelOf(&frame.Column{Name: entry.Key})
		p.measures = append(p.measures, each)
	}
	for _, entry := range m.Quantiles {
		each := m.quantity(whole, entry.Key, quantile, entry.Key)
		each.probabilities = entry.Value
		p.measures = append(p.measures, each)
	}
	if !m.Weight.DesignBased() {
		p.people = m.countPeople(whole)
	}
	p.err = faults.Err()
	return p
}

// quantity plans a statistic that treats its columns as numbers, and warns if they seem to hold codes.
func (m *Options) quantity(whole *frame.Frame, variable, statistic string, columns ...string) measure {
	each := measure{variable: variable, statistic: statistic, label: m.LabelOf(whole.Find(columns[0])), columns: columns}
	const advice = "List the code under `missing` if it is no answer, or the column under `shares` if it holds categories."
	// Whether a range matters to a quantile depends on the estimate, so [sample.rangeCautions] decides that.
	matters := func(int, interval.Interval) bool { return statistic != quantile }
	for _, name := range columns {
		c := whole.Find(name)
		each.cautions = append(each.cautions, method.CodeCautions(c, m.LabelOf(c), advice, matters)...)
	}
	return each
}

func (m *Options) countPeople(whole *frame.Frame) (people float64) {
	if m.Weight == nil {
		for row := range whole.Rows {
			people += whole.Count(row)
		}
		return people
	}
	counts, _ := whole.Find(m.Weight.Column).Floats()
	for row, count := range counts {
		if !(count > 0) {
			continue
		}
		if m.Weight.Kind == weights.Frequency {
			// Rows are merged only if their frequency weights are equal.
			people += count * whole.Count(row)
		} else {
			people += whole.Count(row)
		}
	}
	return people
}
