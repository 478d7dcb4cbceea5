package forecasts

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/spec"
)

const (
	// maxSchedules is how many unfinished cohorts are drawn age by age.
	maxSchedules = 3
	maxPanels    = 24
	// With fewer cohorts than these, a figure has points in place of a band or a line.
	minInBand = 8
	minInLine = 20
)

// intervalSentence says what a figure's bands or bars hold, or why it has none.
func (s section) intervalSentence(mark string) string {
	if !s.HasValues("cohorts", "low") {
		return "There is no " + mark + ", since too few cohorts have finished to measure the model’s error"
	}
	return "Each " + mark + " is " + s.intervalInWords()
}

// forecastLayers draws the leading rule's forecast in the rows for which a condition holds.
func (s section) forecastLayers(condition string) []spec.Layer {
	var layers []spec.Layer
	if s.HasValues("cohorts", "low") {
		layers = append(layers, spec.Layer{Band: []string{"low", "high"}, Where: condition, Label: "Forecast"})
	}
	return append(layers, spec.Layer{Line: "estimate", Where: condition, Label: "Forecast"})
}

func (s section) cohortsFigure() spec.Figure {
	caption := fmt.Sprintf("Share of each cohort married by age %d", s.toAge())
	finished := s.Column("cohorts", "finished").Values
	var layers []spec.Layer
	if slices.Contains(finished, 1) {
		layers = append(layers, spec.Layer{Points: "estimate", Where: "finished", Label: "Observed"})
	}
	if slices.Contains(s.Column("schedules", "observed").Values, 0) {
		caption += ", observed and then forecast from " + ruleInWords(s.leadingRule()) + ". "
		if s.Distinct("forecasts", "year") < minInBand {
			caption += s.intervalSentence("bar")
			points := spec.Layer{Points: "estimate", Low: "low", High: "high", Where: "not finished", Label: "Forecast"}
			layers = append(layers, points)
		} else {
			caption += s.intervalSentence("band")
			layers = append(layers, s.forecastLayers("not finished")...)
		}
	}
	if slices.Contains(finished, 0) {
		layers = append(layers, spec.Layer{Points: "married", Where: "not finished", Label: "Married so far"})
	}
	return spec.Figure{
		Exhibit: s.Exhibit("cohorts", caption),
		X:       spec.Axis{Column: "year", Label: "Cohort"},
		Y:       spec.Axis{Label: "Per cent married", Scale: 100, From: new(0.0)},
		Layers:  layers,
		Panels:  s.Panels(nil),
	}
}

func (s section) schedulesFigure() spec.Figure {
	caption := "Share married by each age in some unfinished cohorts. " +
		"Points are observed, and the line is forecast from " + ruleInWords(s.leadingRule()) + ". " +
		s.intervalSentence("band")
	figure := spec.Figure{
		Exhibit: s.Exhibit("schedules", caption),
		X:       spec.Axis{Column: "age", Label: "Exact age"},
		Y:       spec.Axis{Label: "Per cent married", Scale: 100, From: new(0.0)},
		Layers:  []spec.Layer{{Points: "estimate", Where: "observed", Label: "Observed"}},
		Panels:  s.Panels(nil, "cohort"),
	}
	figure.Layers = append(figure.Layers, s.forecastLayers("not observed")...)
	years := s.yearsDrawn()
	figure.Where = "year in [" + strings.Join(years, ", ") + "]"
	figure.Panels.Columns = len(years)
	return figure
}

// yearsDrawn picks unfinished cohorts at even steps, avoiding the oldest and the youngest where it can.
func (s section) yearsDrawn() []string {
	all := slices.Compact(slices.Sorted(slices.Values(s.Column("forecasts", "year").Values)))
	var years []string
	for i := range maxSchedules {
		years = append(years, frame.NumberText(all[(i+1)*len(all)/(maxSchedules+1)]))
	}
	return slices.Compact(years)
}

func (s section) backtestFigure() spec.Figure {
	caption := fmt.Sprintf("The backtest: each finished cohort’s forecast for age %d, less its outcome", s.toAge())
	figure := spec.Figure{
		Exhibit: s.Exhibit("backtest", caption),
		X:       spec.Axis{Column: "year", Label: "Cohort"},
		Y:       spec.Axis{Label: "Error (percentage points)", Scale: 100},
		Layers:  []spec.Layer{{Horizontal: new(0.0)}, {Line: "error", Series: "rule", Labels: s.ruleLabels()}},
		Panels:  s.Panels(s.cutLabels(), "cut"),
	}
	if s.Distinct("backtest", "year") < minInLine {
		figure.Layers[1] = spec.Layer{Points: "error", Series: "rule", Labels: s.ruleLabels()}
	}
	figure.Panels.Columns = min(s.Distinct("backtest", "cut"), 3)
	return figure
}
