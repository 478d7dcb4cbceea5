package forecasts

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
)

// maxGroupsShown is how many `by` groups the default report tabulates.
const maxGroupsShown = 24

var ruleTitles = spec.Map[string]{
	{Key: latestRates, Value: "Latest rates"},
	{Key: coaleMcNeil, Value: "Coale-McNeil"},
	{Key: hernes, Value: "Hernes"},
	{Key: normalExponential, Value: "Normal-exponential"},
}

func ruleTitle(rule string) string {
	title, _ := ruleTitles.Get(rule)
	return title
}

// ruleInWords names a rule within a sentence.
func ruleInWords(rule string) string {
	switch rule {
	case latestRates:
		return "the latest rates"
	case normalExponential:
		return "the normal-exponential curve"
	}
	return "the " + ruleTitle(rule) + " curve"
}

// section lays out the default report of a finished estimate.
type section struct {
	*Options
	method.Finished
}

func (o *Options) Standard(of method.Finished) method.Section {
	s := section{o, of}
	standard := method.Section{Heading: fmt.Sprintf("Cohorts completed to age %d", o.toAge()), Text: s.text()}
	groups := s.frame("summary").Rows
	if groups > maxGroupsShown {
		standard.Text += fmt.Sprintf("\n\nThe %d groups are too many to show; their results are in the CSV files.", groups)
		return standard
	}
	standard.Findings = s.findings()
	if s.frame("forecasts").Rows > 0 {
		standard.Tables.Add("forecasts", s.forecastsTable())
	}
	if s.tested() {
		standard.Tables.Add("scores", s.scoresTable())
	}
	if groups > method.MaxGroupsDrawn {
		standard.Text += fmt.Sprintf("\n\nWith more than %d groups, no figures are drawn.", method.MaxGroupsDrawn)
		return standard
	}
	standard.Figures.Add("cohorts", s.cohortsFigure())
	if s.HasValues("forecasts", "estimate") && slices.Contains(s.Column("schedules", "observed").Values, 0) {
		standard.Figures.Add("schedules", s.schedulesFigure())
	}
	if s.HasValues("backtest", "error") && groups*s.Distinct("backtest", "cut") <= maxPanels {
		standard.Figures.Add("backtest", s.backtestFigure())
	}
	return standard
}

func (s section) frame(name string) *frame.Frame {
	f, _ := s.Frames.Get(name)
	return f
}

// tested reports whether the leading rule made any forecast in the backtest.
func (s section) tested() bool { return s.HasValues("scores", "mean_error") }

func (s section) percentLevel() string { return number.Short(100*s.level()) + "%" }

func (s section) ruleLabels() (labels spec.Map[string]) {
	for _, rule := range s.rules() {
		labels.Add(rule, ruleTitle(rule))
	}
	return labels
}

// cutLabels names each cut of the backtest.
func (s section) cutLabels() (labels spec.Map[string]) {
	cuts := s.Column("scores", "cut")
	for _, rows := range frame.SortedGroups(len(cuts.Values), []*frame.Column{cuts}) {
		age := cuts.Text(rows[0])
		labels.Add(age, "From age "+age)
	}
	return labels
}

func countCell(value, label, under string) spec.Cell {
	cell := method.Cell(value, label, spec.Style{Digits: "0"})
	cell.Under = under
	return cell
}

// pointsCell shows a share in per cent, or a difference in percentage points.
func pointsCell(value, label, under string) spec.Cell {
	cell := method.Cell(value, label, spec.Style{Scale: 100, Digits: "1"})
	cell.Under = under
	return cell
}

func (s section) forecastsTable() spec.Table {
	caption := fmt.Sprintf("Per cent married by age %d in the unfinished cohorts, as forecast", s.toAge())
	table := spec.Table{
		Exhibit: s.Exhibit("forecasts", caption),
		Groups:  s.Dimensions(),
		Rows:    []spec.Dimension{{Column: "cohort", Label: "Cohort"}},
	}
	add := func(rule string, cells ...spec.Cell) {
		for _, cell := range cells {
			cell.Where = fmt.Sprintf("rule == %q", rule)
			table.Cells = append(table.Cells, cell)
		}
	}
	leading := s.leadingRule()
	lastAge := countCell("last_age", "To age", "Observed")
	lastAge.Digits = "last_age == floor(last_age) ? 0 : 1"
	add(leading, lastAge, pointsCell("married", "Married", "Observed"))
	add(leading, pointsCell("estimate", "Forecast", ruleTitle(leading)))
	if s.sampled() {
		add(leading, pointsCell("se", "Standard error", ruleTitle(leading)))
		table.Notes = append(table.Notes, "The standard error is that of sampling alone.")
	}
	if s.HasValues("cohorts", "low") {
		add(leading, pointsCell("low", "Low", ruleTitle(leading)), pointsCell("high", "High", ruleTitle(leading)))
		table.Notes = append(table.Notes, "Low and high bound "+s.intervalInWords()+".")
	}
	for _, rule := range s.rules()[1:] {
		add(rule, pointsCell("estimate", ruleTitle(rule), "Other rules"))
	}
	if slices.ContainsFunc(s.Column("forecasts", "estimate").Values, math.IsNaN) {
		table.Notes = append(table.Notes, "A dash in place of a forecast means that the rule could make none.")
	}
	return table
}

func (s section) intervalInWords() string {
	interval := "a " + s.percentLevel() + " interval, which includes "
	if s.sampled() {
		return interval + "both the model’s error, as measured by the backtest, and sampling error"
	}
	return interval + "the model’s error, as measured by the backtest"
}

func (s section) scoresTable() spec.Table {
	caption := fmt.Sprintf("The backtest: errors in the share married by age %d, in percentage points", s.toAge())
	table := spec.Table{
		Exhibit: s.Exhibit("scores", caption, "An error is the forecast less the outcome. "+
			"Every rule is tried on the cohorts that "+ruleInWords(s.leadingRule())+" could forecast."),
		Groups: append(s.Dimensions(), spec.Dimension{Column: "cut", Labels: s.cutLabels()}),
		Rows:   []spec.Dimension{{Column: "rule", Label: "Rule", Labels: s.ruleLabels()}},
	}
	table.Where = "tested > 0"
	absolute := pointsCell("mean_absolute_error", "Mean absolute", "Error")
	mean := pointsCell("mean_error", "Mean", "Error")
	mean.Sign = new(true)
	largest := pointsCell("largest_error", "Largest", "Error")
	if len(s.rules()) > 1 {
		absolute.Mark = `best ? "•" : ""`
		table.Notes = append(table.Notes, "A dot marks the best rule. One that failed on some cohorts is compared with "+
			ruleInWords(s.leadingRule())+" on the rest, and cannot win if it failed on half.")
	}
	table.Cells = []spec.Cell{countCell("made", "Cohorts", ""), absolute, mean, largest}
	if s.HasValues("scores", "mean_width") {
		under := s.percentLevel() + " intervals"
		table.Cells = append(table.Cells, countCell("intervals", "Made", under), countCell("covered", "Covered", under),
			pointsCell("mean_width", "Mean width", under))
		table.Notes = append(table.Notes, "Each interval rests only on the cohorts that had finished by its date.")
	}
	return table
}
