package surveytables

import (
	"context"
	"math"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/words"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/stats/survey"
	"banns/internal/stats/tabulate"
)

// The ways in which these results may mislead. The method's page of the manual lists them.
var (
	smallCell = note.Kind{Name: "small-cell", Title: "Too few cases",
		Meaning: "Such an estimate is too imprecise to report."}
	sparseTable = note.Kind{Name: "sparse-table", Title: "A test on a sparse table",
		Meaning: "The p-value is only a rough guide."}
)

// record is a row of `estimates`.
type record struct {
	Variable     string  `column:"variable"`
	Statistic    string  `column:"statistic"`
	Category     string  `column:"category"`
	Probability  float64 `column:"probability"`
	Estimate     float64 `column:"estimate"`
	SE           float64 `column:"se"`
	Low          float64 `column:"low"`
	High         float64 `column:"high"`
	DesignEffect float64 `column:"design_effect"`
	DF           float64 `column:"design_df"`
	N            float64 `column:"n"`
	WeightedN    float64 `column:"weighted_n"`
	Missing      float64 `column:"n_missing"`
	Proportion   bool    `column:"proportion"`
	Bracketed    bool    `column:"bracketed"`
	Withheld     bool    `column:"withheld"`
	Label        string  `column:"label,wording"`
	Measure      string  `column:"measure,wording"`
}

// sample is the respondents of a group, or of all the groups.
type sample struct {
	*Options
	*method.Reader
	measures []measure
	design   *survey.Design
	// values holds the columns of each measure.
	values [][][]float64
}

func (m *Options) read(group method.Group) (*sample, error) {
	p := m.plan.Of(group.Whole, m.makePlan)
	if p.err != nil {
		return nil, p.err
	}
	r := group.Read("data")
	s := &sample{Options: m, Reader: r, measures: p.measures}
	for _, each := range p.measures {
		var columns [][]float64
		for _, name := range each.columns {
			if each.statistic == share {
				columns = append(columns, r.Find(name).Values)
			} else {
				columns = append(columns, r.Numbers(name, method.AnyNumber))
			}
		}
		s.values = append(s.values, columns)
	}
	w := m.Weight.Read(r)
	rows := make([]int, 0, r.Rows)
	for row := range r.Rows {
		if w.Usable(row) {
			rows = append(rows, row)
		}
	}
	if r.Err() != nil {
		return nil, r.Err()
	}
	s.design = w.Design(rows)
	if p.people > 0 {
		// A group is a domain of the whole sample, so its own size is random too.
		s.design.Sizes = []float64{p.people}
	}
	return s, nil
}

func (m *Options) Run(_ context.Context, group method.Group) (method.Result, error) {
	s, err := m.read(group)
	if err != nil {
		return method.Result{}, err
	}
	result := method.Result{Dropped: s.Dropped}
	result.Frames.Add("estimates", s.estimates())
	return result, nil
}

func (s *sample) estimates() *frame.Frame {
	var records []record
	rows := make([][]int, len(s.measures))
	everyone := tabulate.NewDomain(s.design, s.Level())
	for i, each := range s.measures {
		d := tabulate.NewDomain(s.design, s.Level(), s.values[i]...)
		common := record{Variable: each.variable, Statistic: each.statistic, Label: each.label, Probability: math.NaN(),
			DF: d.DF, N: d.People, WeightedN: d.Weight, Missing: everyone.People - d.People, Proportion: each.proportion}
		common.Withheld = d.People < float64(s.SmallCells.withhold())
		common.Bracketed = d.People < float64(s.SmallCells.bracket()) && !common.Withheld
		for k, e := range each.estimate(d, s.values[i]) {
			rows[i] = append(rows[i], len(records))
			records = append(records, each.fill(common, k, e))
		}
	}
	f := frame.Of(records).Noted(s.Noticed...)
	if s.SmallCells.Everywhere {
		f = withhold(f)
	}
	for i, each := range s.measures {
		first := records[rows[i][0]] // The rows of a measure all rest on the same cases.
		f = f.NotedAt(rows[i], each.cautions...)
		f = f.NotedAt(rows[i], sizeCautions(first)...)
		if each.statistic == quantile && each.cautions == nil {
			for _, row := range rows[i] {
				f = f.NotedAt([]int{row}, s.rangeCautions(records[row])...)
			}
		}
	}
	return f
}

// rangeCautions warns of a quantile that reaches a code such as "30+", or whose interval does.
// One that lies clear of the range is the same whatever the values within it.
func (s *sample) rangeCautions(r record) []note.Note {
	c := s.Find(r.Variable)
	return method.RangeCautions(c, r.Label, func(row int, span interval.Interval) bool {
		code := c.Values[row]
		reaches := r.Estimate >= min(code, span.From) || r.High >= min(code, span.From)
		return reaches && (r.Estimate < span.To || r.Low < span.To || code >= span.To)
	})
}

func (each measure) estimate(d *tabulate.Domain, values [][]float64) (estimates []tabulate.Estimate) {
	y := values[0]
	switch {
	case each.statistic == share:
		for _, c := range each.categories {
			estimates = append(estimates, d.Share(y, c.Code))
		}
		return estimates
	case each.statistic == quantile:
		return d.Quantiles(y, each.probabilities)
	case each.statistic == total:
		return []tabulate.Estimate{d.Total(y)}
	case each.statistic == ratioOf:
		return []tabulate.Estimate{d.Ratio(y, values[1])}
	case each.proportion:
		return []tabulate.Estimate{d.Share(y, 1)}
	}
	return []tabulate.Estimate{d.Mean(y)}
}

// fill completes the k-th row of a measure.
func (each measure) fill(r record, k int, e tabulate.Estimate) record {
	switch {
	case each.statistic == share:
		r.Category = each.categories[k].Text
		r.Measure = each.categories[k].Label + " (%)"
	case each.statistic == quantile:
		r.Probability = each.probabilities[k]
		r.Measure = method.QuantileName(r.Probability)
	case each.proportion:
		r.Measure = "Per cent"
	default:
		r.Measure = words.Capitalized(each.statistic)
	}
	r.Estimate = e.Value
	r.SE = e.SE
	r.Low = e.Low
	r.High = e.High
	r.DesignEffect = e.DesignEffect
	return r
}

func sizeCautions(r record) []note.Note {
	switch {
	case r.N == 0:
		return nil
	case r.Withheld:
		cases := number.Count(int(math.Round(r.N)), "unweighted case", "unweighted cases")
		return []note.Note{smallCell.Caution("An estimate rests on %s.", cases)}
	case r.DF == 0:
		return []note.Note{weights.NoVariance()}
	}
	return nil
}
