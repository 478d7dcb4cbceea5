package lifetables

import (
	"context"
	"math"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/method/durations"
	"banns/internal/spec"
	"banns/internal/stats/survey"
	"banns/internal/stats/survival"
)

// lifeTable is the table of a group, or of all the groups together.
type lifeTable struct {
	*Options
	*durations.Sample
	*survival.Table
	reader *method.Reader
	plan   plan
	df     float64
	// start is the time before which no one was observed.
	start  float64
	curves []curve
}

// curve is the cumulative incidence of one cause at each step, with its precision.
type curve struct {
	*survival.Incidence
	column, label string
	se, low, high []float64
}

func (m *Options) estimate(group method.Group) (*lifeTable, error) {
	r := group.Read("data")
	sample, err := m.Read(r, durations.Request{Competing: m.Competing, Completed: m.completed()})
	if err != nil {
		return nil, err
	}
	t := &lifeTable{Options: m, Sample: sample, reader: r, df: sample.DF(), start: math.Inf(1)}
	t.plan = m.plan.Of(group.Whole, m.makePlan)
	if m.completed() {
		t.Table = survival.NewActuarialTable(sample.Spells)
	} else {
		t.Table = survival.NewTable(sample.Spells)
	}
	for _, s := range sample.Spells {
		t.start = min(t.start, max(s.Entry, 0))
	}
	for i, column := range m.causes() {
		c := curve{Incidence: t.Incidence(i + 1), column: column, label: m.LabelOf(r.Find(column))}
		t.addBand(&c)
		t.curves = append(t.curves, c)
	}
	return t, nil
}

func (t *lifeTable) addBand(c *curve) {
	var variances []float64
	if t.Design == nil {
		variances = c.Greenwood()
	} else {
		variances = c.DesignVariances(t.Design)
	}
	critical := survey.Critical(t.Level(), t.df)
	c.se = make([]float64, len(variances))
	for step, variance := range variances {
		c.se[step] = math.Sqrt(variance)
		if t.df == 0 {
			c.se[step] = math.NaN()
		}
		low, high := survival.LogLogInterval(c.Cumulative[step], c.se[step], critical)
		c.low = append(c.low, low)
		c.high = append(c.high, high)
	}
}

func (m *Options) Run(_ context.Context, group method.Group) (method.Result, error) {
	t, err := m.estimate(group)
	if err != nil {
		return method.Result{}, err
	}
	result := method.Result{Dropped: t.reader.Dropped}
	if len(t.Spells) == 0 {
		result.Failures = []string{"No case has both a duration and an outcome."}
		result.Advice = "Check the columns of `time` and `event` for missing values."
	}
	result.Frames.Add("at", t.at())
	result.Frames.Add("quantiles", t.quantiles())
	result.Frames.Add("curve", t.wholeCurve())
	result.Frames.Add("summary", t.summary())
	return result, nil
}

// maxCompared is the limit on the groups of a log-rank test, whose work at each
// step grows with their square.
const maxCompared = 60

// Compare adds the total and the log-rank tests.
func (m *Options) Compare(_ context.Context, groups method.Groups) (frames spec.Map[*frame.Frame], err error) {
	if len(groups.By) == 0 {
		return nil, nil
	}
	together, groupOfRow, err := groups.Together()
	if err != nil {
		return nil, err
	}
	t, err := m.estimate(together)
	if err != nil {
		return nil, err
	}
	at, _ := groups.Frames.Get("at")
	quantiles, _ := groups.Frames.Get("quantiles")
	frames.Add("at_with_total", groups.WithTotal(at, t.at()))
	frames.Add("quantiles_with_total", groups.WithTotal(quantiles, t.quantiles()))
	frames.Add("tests", t.tests(groupOfRow, groups.Count))
	return frames, nil
}

func (t *lifeTable) tests(groupOfRow []float64, groups int) *frame.Frame {
	type record struct {
		Event         string  `column:"event"`
		Statistic     float64 `column:"statistic"`
		DF            float64 `column:"df"`
		DenominatorDF float64 `column:"denominator_df"`
		P             float64 `column:"p"`
	}
	groupOfSpell := make([]int, len(t.Rows))
	for i, row := range t.Rows {
		groupOfSpell[i] = int(groupOfRow[row])
	}
	return t.byCause(func(c curve) *frame.Frame {
		test := survey.NoTest()
		if groups <= maxCompared {
			test = c.LogRank(groupOfSpell, groups, t.Design)
		}
		f := frame.Of([]record{{c.column, test.Statistic, test.DF, test.DenominatorDF, test.P}})
		if math.IsNaN(test.P) {
			return f
		}
		return f.Noted(t.testCautions(c, groupOfSpell)...)
	})
}
