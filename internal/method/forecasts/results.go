package forecasts

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/spec"
	"banns/internal/stats/forecast"
)

func (c completion) frames() spec.Map[*frame.Frame] {
	var frames spec.Map[*frame.Frame]
	frames.Add("forecasts", c.forecasts())
	frames.Add("cohorts", c.completedCohorts())
	frames.Add("schedules", c.schedules())
	frames.Add("backtest", c.backtest())
	frames.Add("scores", c.scores())
	frames.Add("summary", c.summary())
	return frames
}

// cohortRows gathers the rows of a frame whose first column names a cohort.
type cohortRows[Record any] struct {
	records []Record
	cohorts []int
	noted   spec.Map[notedRows]
}

// notedRows is a note with the rows that it concerns.
type notedRows struct {
	note.Note
	rows *[]int
}

func (c *cohortRows[Record]) add(cohort int, record Record, notes ...note.Note) {
	for _, n := range notes {
		noted, found := c.noted.Get(n.Text)
		if !found {
			noted = notedRows{n, new([]int)}
			c.noted.Add(n.Text, noted)
		}
		*noted.rows = append(*noted.rows, len(c.records))
	}
	c.records = append(c.records, record)
	c.cohorts = append(c.cohorts, cohort)
}

func (c *cohortRows[Record]) frame(labels *frame.Column) *frame.Frame {
	f := frame.Of(c.records)
	f.Columns = slices.Insert(f.Columns, 0, labels.Take(c.cohorts))
	for _, entry := range c.noted {
		f = f.NotedAt(*entry.Value.rows, entry.Value.Note)
	}
	return f
}

// share is an estimate of the share married by some age.
type share struct {
	Estimate float64 `column:"estimate"`
	Low      float64 `column:"low"`
	High     float64 `column:"high"`
	SE       float64 `column:"se"`
}

func forecastShare(f forecast.Forecast, age int) share {
	if !f.Made() {
		return share{math.NaN(), math.NaN(), math.NaN(), math.NaN()}
	}
	return share{f.Married[age], f.Low[age], f.High[age], f.SE[age]}
}

func observedShare(married, se float64) share { return share{married, math.NaN(), math.NaN(), se} }

// progress says how far a cohort has been seen.
type progress struct {
	Year    float64 `column:"year"`
	LastAge float64 `column:"last_age"`
	Married float64 `column:"married"`
}

// year is the middle of a cohort's years of birth, which places it on an axis.
func (c completion) year(cohort int) float64 {
	return (c.cohorts[cohort].first + c.cohorts[cohort].last) / 2
}

func (c completion) progress(cohort int) progress {
	seen := c.Cohorts[cohort]
	return progress{c.year(cohort), c.Ages[seen.Cut()], seen.Married[seen.Cut()]}
}

func (c completion) forecasts() *frame.Frame {
	type record struct {
		Rule string `column:"rule"`
		share
		progress
		Tests int `column:"tests"`
	}
	var rows cohortRows[record]
	for i := range c.studies[0].Forecasts {
		for r, rule := range c.rules() {
			f := c.studies[r].Forecasts[i]
			row := record{rule, forecastShare(f, c.End()), c.progress(f.Cohort), f.Tests}
			rows.add(f.Cohort, row, c.forecastNotes(rule, f)...)
		}
	}
	return rows.frame(c.labels)
}

// leadingForecast is an unfinished cohort's forecast by the leading rule.
func (c completion) leadingForecast(cohort int) forecast.Forecast {
	forecasts := c.studies[0].Forecasts
	return forecasts[slices.IndexFunc(forecasts, func(f forecast.Forecast) bool { return f.Cohort == cohort })]
}

func (c completion) completedCohorts() *frame.Frame {
	type record struct {
		share
		progress
		Finished bool    `column:"finished"`
		People   float64 `column:"n"`
	}
	var rows cohortRows[record]
	for cohort := range c.Cohorts {
		row := record{progress: c.progress(cohort), Finished: c.Finished(cohort), People: c.cohorts[cohort].people}
		if row.Finished {
			row.share = observedShare(row.Married, c.ObservedErrors(cohort)[c.End()])
			rows.add(cohort, row)
			continue
		}
		f := c.leadingForecast(cohort)
		row.share = forecastShare(f, c.End())
		rows.add(cohort, row, c.forecastNotes(c.leadingRule(), f)...)
	}
	return rows.frame(c.labels)
}

func (c completion) schedules() *frame.Frame {
	type record struct {
		Age float64 `column:"age"`
		share
		Year     float64 `column:"year"`
		Observed bool    `column:"observed"`
	}
	var rows cohortRows[record]
	first := c.firstAge()
	for cohort, seen := range c.Cohorts {
		standardErrors := c.ObservedErrors(cohort)
		for age := first; age <= seen.Cut(); age++ {
			if seen.Seen(age) {
				rows.add(cohort, record{c.Ages[age], observedShare(seen.Married[age], standardErrors[age]), c.year(cohort), true})
			}
		}
		if c.Finished(cohort) {
			continue
		}
		f := c.leadingForecast(cohort)
		notes := c.forecastNotes(c.leadingRule(), f)
		for age := max(first, f.Cut+1); f.Made() && age <= c.End(); age++ {
			rows.add(cohort, record{c.Ages[age], forecastShare(f, age), c.year(cohort), false}, notes...)
		}
	}
	return rows.frame(c.labels)
}

// firstAge is the index of the first age that the schedules show. That is the last age
// by which nobody has married or, if that is birth, the next.
func (c completion) firstAge() int {
	for age := range c.Ages {
		for _, cohort := range c.Cohorts {
			if cohort.Seen(age) && cohort.Married[age] > 0 {
				if age > 0 && c.Ages[age-1] > 0 {
					return age - 1
				}
				return age
			}
		}
	}
	return 0
}

func (c completion) backtest() *frame.Frame {
	type record struct {
		Cut      float64 `column:"cut"`
		Rule     string  `column:"rule"`
		Estimate float64 `column:"estimate"`
		Low      float64 `column:"low"`
		High     float64 `column:"high"`
		Outcome  float64 `column:"outcome"`
		Error    float64 `column:"error"`
		Year     float64 `column:"year"`
		Married  float64 `column:"married"`
	}
	var rows cohortRows[record]
	for i, cut := range c.cuts {
		for r, rule := range c.rules() {
			for _, f := range c.studies[r].Backtests[i] {
				s := forecastShare(f, c.End())
				outcome := c.Outcome(f.Cohort)
				rows.add(f.Cohort, record{
					Cut: c.Ages[cut], Rule: rule, Estimate: s.Estimate, Low: s.Low, High: s.High,
					Outcome: outcome, Error: s.Estimate - outcome,
					Year: c.year(f.Cohort), Married: c.Cohorts[f.Cohort].Married[cut],
				})
			}
		}
	}
	return rows.frame(c.labels)
}
