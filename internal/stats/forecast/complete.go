package forecast

import (
	"cmp"
	"context"
	"slices"

	"banns/internal/base/parallel"
)

// Forecast is one cohort, continued from one cut. Its lists have a value for
// each age of the table, which is NaN where there is none.
type Forecast struct {
	Cohort, Cut int
	// Married is nil if the rule could make no forecast.
	Married []float64
	// SE is the sampling error alone. Low and High include the rule's error.
	SE, Low, High []float64
	// Tests counts the backtested cohorts that the interval could draw on.
	Tests int
}

// Made reports whether the rule gave a forecast.
func (f Forecast) Made() bool { return f.Married != nil }

// Study is all that one rule says about a table.
type Study struct {
	// Forecasts has an entry for each unfinished cohort.
	Forecasts []Forecast
	// Backtests has, for each cut asked for, an entry for each finished cohort
	// seen at that age. An entry's interval uses only the cohorts that had finished by
	// the date of the cut. Unlike a forecast's, it is not widened for sampling error.
	Backtests [][]Forecast
}

// Complete forecasts every unfinished cohort, with intervals of the given
// level, and backtests the rule at the given cuts.
func Complete(ctx context.Context, t Table, rule Rule, level float64, cuts []int) (Study, error) {
	forecasts, err := t.forecastUnfinished(ctx, rule)
	if err != nil {
		return Study{}, err
	}
	// An interval needs a backtest at its own cohort's cut.
	needed := slices.Clone(cuts)
	for _, f := range forecasts {
		if f.Made() && !slices.Contains(needed, f.Cut) {
			needed = append(needed, f.Cut)
		}
	}
	past, err := t.backtest(ctx, rule, needed)
	if err != nil {
		return Study{}, err
	}
	for i := range forecasts {
		f := &forecasts[i]
		t.setInterval(f, past[f.Cut], level)
		if f.Made() && t.Sampled() {
			t.addSamplingError(f, level)
		}
	}
	study := Study{Forecasts: forecasts}
	for _, cut := range cuts {
		tests := past[cut]
		for i := range tests {
			date := t.Cohorts[tests[i].Cohort].Born + t.Ages[cut]
			t.setInterval(&tests[i], t.finishedBy(date, tests), level)
		}
		study.Backtests = append(study.Backtests, tests)
	}
	return study, nil
}

func (t Table) forecast(ctx context.Context, rule Rule, cohort int) (Forecast, error) {
	married, err := rule.Continue(ctx, t, cohort)
	ages := len(t.Ages)
	return Forecast{
		Cohort: cohort, Cut: t.Cohorts[cohort].Cut(), Married: married,
		SE: allNaN(ages), Low: allNaN(ages), High: allNaN(ages),
	}, err
}

func (t Table) forecastUnfinished(ctx context.Context, rule Rule) ([]Forecast, error) {
	var cohorts []int
	for cohort := range t.Cohorts {
		if !t.Finished(cohort) {
			cohorts = append(cohorts, cohort)
		}
	}
	forecasts := make([]Forecast, len(cohorts))
	errs := parallel.Each(ctx, len(cohorts), func(i int) (err error) {
		f := &forecasts[i]
		*f, err = t.forecast(ctx, rule, cohorts[i])
		if err == nil && f.Made() && t.Sampled() {
			f.SE, err = t.forecastStandardErrors(ctx, rule, *f)
		}
		return err
	})
	return forecasts, cmp.Or(errs...)
}

// backtest forecasts each finished cohort from each cut, on the table as it
// stood when the cohort reached that age. The result is indexed by the cut.
func (t Table) backtest(ctx context.Context, rule Rule, cuts []int) ([][]Forecast, error) {
	past := make([][]Forecast, len(t.Ages))
	errs := parallel.Each(ctx, len(cuts), func(i int) error {
		cut := cuts[i]
		for cohort, c := range t.Cohorts {
			if !t.Finished(cohort) || !c.Seen(cut) {
				continue
			}
			known := t.KnownAt(c.Born + t.Ages[cut])
			f, err := known.forecast(ctx, rule, cohort)
			if err != nil {
				return err
			}
			past[cut] = append(past[cut], f)
		}
		return nil
	})
	return past, cmp.Or(errs...)
}

// finishedBy keeps the backtests whose outcome was known at a date.
func (t Table) finishedBy(date float64, tests []Forecast) []Forecast {
	for i, f := range tests {
		finished := t.Cohorts[f.Cohort].Born + t.Ages[t.End()]
		if finished > date+dateSlack {
			return tests[:i]
		}
	}
	return tests
}
