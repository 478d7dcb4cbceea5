// Package surveytables is the method `survey-table`: the means, totals, shares,
// ratios and quantiles of a survey, by group and in total.
package surveytables

import (
	"fmt"
	"slices"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/spec"
)

// Options are the keys of the method.
type Options struct {
	Data      string              `key:"data,required" doc:"The frame, with a row for each respondent."`
	Weight    *weights.Options    `key:"weight" doc:"The weights, and the design of the survey."`
	Means     []string            `key:"means" doc:"Columns whose means to estimate. One of true and false, or 1 and 0, gives a proportion."`
	Totals    []string            `key:"totals" doc:"Columns whose weighted sums to estimate."`
	Shares    []string            `key:"shares" doc:"Columns of categories, whose distributions to estimate."`
	Ratios    spec.Map[ratio]     `key:"ratios" doc:"Ratios of one total to another, by name."`
	Quantiles spec.Map[[]float64] `key:"quantiles" doc:"For each column, the probabilities of its quantiles, such as 0.5 for the median."`

	SmallCells smallCells `key:"small_cells" doc:"How few cases make an estimate unfit to show plainly."`
	method.Reporting

	plan method.Shared[plan]
}

type ratio struct {
	Numerator   string `key:"numerator,required" doc:"The column whose total is divided."`
	Denominator string `key:"denominator,required" doc:"The column by whose total it is divided."`
}

type smallCells struct {
	Bracket    *int `key:"bracket" doc:"An estimate from fewer unweighted cases than this is set in parentheses. The default is 50."`
	Withhold   *int `key:"withhold" doc:"An estimate from fewer unweighted cases than this is not shown. The default is 25."`
	Everywhere bool `key:"everywhere" doc:"Whether to blank the withheld estimates in every result and CSV file, and not only in the report."`
}

// The defaults are the thresholds of the Demographic and Health Surveys.
func (s smallCells) bracket() int  { return method.Or(s.Bracket, 50) }
func (s smallCells) withhold() int { return method.Or(s.Withhold, 25) }

func (m *Options) Validate() error {
	var faults problem.Set
	m.Weight.Validate(&faults)
	m.Reporting.Check(&faults)
	if len(m.Means)+len(m.Totals)+len(m.Shares)+len(m.Ratios)+len(m.Quantiles) == 0 {
		faults.Addf("", "there is nothing to estimate; "+
			"list columns under `means`, `totals`, `shares`, `ratios` or `quantiles`")
	}
	for _, list := range m.columnLists() {
		for i, column := range list.Value {
			if slices.Contains(list.Value[:i], column) {
				faults.Addf(fmt.Sprint(list.Key, ".", i), "%q is listed twice; remove one", column)
			}
		}
	}
	for _, entry := range m.Quantiles {
		key := problem.JoinKey("quantiles", entry.Key)
		if len(entry.Value) == 0 {
			faults.Addf(key, "no probability is given; write one or more, such as 0.5 for the median")
		}
		for i, p := range entry.Value {
			if !(p > 0 && p < 1) {
				faults.Addf(key, "%s is not between 0 and 1; write 0.5 for the median", number.Short(p))
			} else if slices.Contains(entry.Value[:i], p) {
				faults.Addf(key, "%s is listed twice; remove one", number.Short(p))
			}
		}
	}
	if m.SmallCells.bracket() < 0 || m.SmallCells.withhold() < 0 {
		faults.Addf("small_cells", "a number of cases cannot be negative; write 0 to turn a rule off")
	}
	return faults.Err()
}

func (m *Options) columnLists() spec.Map[[]string] {
	return spec.Map[[]string]{{Key: "means", Value: m.Means}, {Key: "totals", Value: m.Totals},
		{Key: "shares", Value: m.Shares}}
}

func (m *Options) Inputs() []method.Input {
	in := method.NewInput("data", m.Data).WithCategories(m.Shares...)
	in.Tallied = true
	for _, list := range m.columnLists() {
		for i, column := range list.Value {
			in = in.With(fmt.Sprint(list.Key, ".", i), column)
		}
	}
	for _, entry := range m.Ratios {
		in = in.With("ratios."+entry.Key+".numerator", entry.Value.Numerator)
		in = in.With("ratios."+entry.Key+".denominator", entry.Value.Denominator)
	}
	for _, entry := range m.Quantiles {
		in = in.With("quantiles."+entry.Key, entry.Key)
	}
	return []method.Input{m.Weight.Declare(in)}
}
