package forecasts

import (
	"context"
	"fmt"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/forecast"
)

// completion is a group's table, with each rule's forecasts and backtests.
type completion struct {
	*Options
	cohortTable
	// labels names each cohort as the data do.
	labels *frame.Column
	// cuts are the ages of the backtest, as indices of Ages.
	cuts []int
	// studies has an entry for each rule, the leading one first.
	studies []forecast.Study
	base    forecast.BaseCheck
}

func (o *Options) Run(ctx context.Context, group method.Group) (method.Result, error) {
	r := group.Read("data")
	table, err := o.readTable(r)
	if err != nil {
		return method.Result{}, err
	}
	c := completion{Options: o, cohortTable: table, base: forecast.BaseCheck{Ratio: math.NaN()}}
	c.labels = o.labels(r, table)
	c.cuts, err = o.backtestCuts(table.Ages)
	if err != nil {
		return method.Result{}, err
	}
	for _, name := range o.rules() {
		study, err := forecast.Complete(ctx, c.Table, o.rule(name, c.Table), o.level(), c.cuts)
		if err != nil {
			return method.Result{}, err
		}
		c.studies = append(c.studies, study)
	}
	if slices.Contains(o.rules(), latestRates) {
		c.base = o.latestRates(c.Table).CheckBase(c.Table)
	}
	result := method.Result{Dropped: r.Dropped}
	for _, entry := range c.frames() {
		result.Frames.Add(entry.Key, entry.Value.Noted(r.Noticed...))
	}
	return result, nil
}

func (o *Options) readTable(r *method.Reader) (t cohortTable, err error) {
	cohorts := o.readCohorts(r)
	if r.Err() != nil {
		return t, r.Err()
	}
	if o.Schedule != nil {
		t = o.readSchedules(r, cohorts)
	} else {
		t = o.readIndividuals(r, cohorts)
	}
	if r.Err() == nil {
		o.checkYears(r, t)
	}
	return t, r.Err()
}

func (o *Options) labels(r *method.Reader, t cohortTable) *frame.Column {
	var rows []int
	for _, c := range t.cohorts {
		rows = append(rows, c.rows[0])
	}
	labels := r.Find(o.Cohort).Take(rows).Renamed("cohort")
	labels.Printed = nil // merged rows have no printed digits, and the labels must not depend on merging
	return labels
}

// backtestCuts finds the ages of the backtest among those of the table. By default
// they are whichever of 25, 30 and 35 the table has, or else its last age before `to_age`.
func (o *Options) backtestCuts(ages []float64) ([]int, error) {
	ages = ages[:len(ages)-1]
	var cuts []int
	if o.BacktestAges == nil {
		for cut, age := range ages {
			if age == 25 || age == 30 || age == 35 || cuts == nil && cut == len(ages)-1 {
				cuts = append(cuts, cut)
			}
		}
	}
	for i, age := range o.BacktestAges {
		cut := slices.Index(ages, age)
		if cut < 0 {
			return nil, problem.InKey(fmt.Sprintf("backtest_ages.%d", i),
				"the table has no exact age %s; choose one that it has", frame.NumberText(age))
		}
		cuts = append(cuts, cut)
	}
	slices.Sort(cuts)
	return cuts, nil
}

// forecastNotes says what a reader must know of one forecast. A missing forecast
// gets a caution only for the leading rule, since curves often fail on young
// cohorts, and an empty cell misleads nobody.
func (c completion) forecastNotes(rule string, f forecast.Forecast) []note.Note {
	var notes []note.Note
	if rule == latestRates && f.Made() && c.base.Unusual {
		notes = append(notes, c.baseCaution())
	}
	switch {
	case rule != c.leadingRule():
	case !f.Made() && rule == latestRates:
		notes = append(notes, noForecast.Caution("No cohort has passed through some of the ages below %d, "+
			"so there are no rates to continue with.", c.toAge()).
			Advise("Set `to_age` to an age that the older cohorts have reached."))
	case !f.Made():
		notes = append(notes, noForecast.Caution("The curve could not be fitted, as is usual for young cohorts.").
			Advise("Put latest-rates first in `rules`."))
	case f.Tests < forecast.MinTests:
		notes = append(notes, tooFewFinished.Caution("An interval needs a test of the rule on %d finished cohorts "+
			"from the same age, and there are too few.", forecast.MinTests).
			Advise("Add older cohorts, or lower `to_age`."))
	}
	return notes
}

func (c completion) baseCaution() note.Note {
	rates := "The latest rates of marriage"
	if c.latestRates(c.Table).Base > 1 {
		rates = "In one of the base years, the rates of marriage"
	}
	direction := "above"
	if c.base.Ratio < 1 {
		direction = "below"
	}
	distance := number.Style{Digits: 0}.Format(100*math.Abs(c.base.Ratio-1)) + "%"
	return unusualBase.Caution("%s are %s %s those of the years before.", rates, distance, direction).
		Advise("If the change will not last, leave those years out with `where`, or average over more with `base_years`.")
}
