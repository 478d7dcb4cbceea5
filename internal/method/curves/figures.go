package curves

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
)

// minInTrend is the fewest values of a `by` column that make a trend.
const minInTrend = 5

// addTrend draws each parameter against the last `by` column, if it is a number
// such as a year of birth. One other column may tell series apart.
func (s fitSection) addTrend(section *method.Section) {
	if len(s.By) == 0 || len(s.By) > 2 || len(s.covariateColumns()) > 0 {
		return
	}
	along := s.By[len(s.By)-1]
	others := s.By[:len(s.By)-1]
	if c := s.Column("parameters", along); c.Kind != frame.Number || c.Labels != nil ||
		s.Distinct("parameters", along) < minInTrend || s.Distinct("parameters", others...) > method.MaxGroupsDrawn {
		return
	}
	caption := "The parameters from group to group"
	layer := spec.Layer{Points: "estimate", Series: strings.Join(others, "")}
	if s.hasVariance() {
		caption += ", with " + s.percentLevel() + " confidence intervals"
		layer.Low = "low"
		layer.High = "high"
	}
	section.Figures.Add("trend", spec.Figure{Exhibit: s.Exhibit("parameters", caption), X: spec.Axis{Column: along},
		Y:      spec.Axis{Label: "Estimate"},
		Layers: []spec.Layer{layer}, Panels: &spec.Panels{By: []string{"parameter"}, FreeY: true}})
}

func (s fitSection) figure(frame, caption, x, xLabel, yLabel string, layers ...spec.Layer) spec.Figure {
	return spec.Figure{Exhibit: s.Exhibit(frame, caption), Layers: layers, Panels: s.Panels(nil),
		X: spec.Axis{Column: x, Label: xLabel}, Y: spec.Axis{Label: yLabel, Scale: 100, From: new(0.0)}}
}

func (s fitSection) addFigures(section *method.Section) {
	fitted, _ := s.Frames.Get("fitted")
	if fitted.Rows > 0 && (s.Individuals != nil || s.Schedule != nil && s.Schedule.Marrying != "") {
		section.Figures.Add("fitted", s.figure("fitted", "First marriages at each age, observed and fitted",
			"age", "Completed age", "Per cent marrying",
			spec.Layer{Points: "observed", Label: "Observed"}, spec.Layer{Line: "expected", Label: "Fitted"}))
	}
	if s.HasValues("fitted", "gap") {
		section.Figures.Add("residuals", s.residuals())
	}
	section.Figures.Add("projection", s.projection())
	if len(s.Profiles) > 0 {
		others := spec.Layer{Where: fmt.Sprintf("profile != %q", method.Pooled), Series: "profile"}
		section.Figures.Add("profiles", s.curves("Proportion married by each age for each profile", others))
	}
}

// residuals are Pearson's where the number of people is known, and otherwise gaps.
func (s fitSection) residuals() spec.Figure {
	figure := spec.Figure{Panels: s.Panels(nil), Layers: []spec.Layer{{Horizontal: new(0.0)}}}
	if !s.HasValues("fitted", "pearson_residual") {
		figure.Exhibit = s.Exhibit("fitted", "Residuals by age: the observed less the fitted percentage married")
		figure.X = spec.Axis{Column: "exact_age", Label: "Exact age"}
		figure.Y = spec.Axis{Label: "Percentage points", Scale: 100}
		figure.Layers = append(figure.Layers, spec.Layer{Points: "gap"})
		return figure
	}
	figure.Exhibit = s.Exhibit("fitted", "Residuals by age",
		"Each point is the observed less the expected number of marriages, "+
			"in standard deviations. If the curve is right, about 19 in 20 lie between −2 and 2, "+
			"with no long run on one side of 0.")
	figure.X = spec.Axis{Column: "age", Label: "Completed age"}
	figure.Y = spec.Axis{Label: "Pearson residual"}
	figure.Layers = append(figure.Layers, spec.Layer{Points: "pearson_residual"})
	return figure
}

func (s fitSection) projection() spec.Figure {
	caption := "Proportion married by each age, observed and fitted to age " + number.Short(s.projectionEnd())
	figure := s.curves(caption, spec.Layer{Where: fmt.Sprintf("profile == %q", method.Pooled), Label: "Fitted"})
	observed := spec.Layer{From: s.Ref("fitted"), X: "exact_age", Points: "observed_cumulative", Label: "Observed"}
	figure.Layers = append([]spec.Layer{observed}, figure.Layers...)
	return figure
}

// curves draws the rows of the projection that a layer selects, with the ages
// beyond the data set apart.
func (s fitSection) curves(caption string, selected spec.Layer) spec.Figure {
	figure := s.figure("projection", caption, "age", "Exact age", "Per cent married")
	if slices.Contains(s.Column("projection", "projected").Values, 1) {
		selected.Extrapolated = "projected"
		figure.Notes = []string{"The curve is dashed where it is extrapolated past the oldest age observed."}
	}
	if s.hasVariance() {
		band := selected
		band.Band = []string{"low", "high"}
		figure.Layers = append(figure.Layers, band)
		figure.Notes = append(figure.Notes,
			"The band is a "+s.percentLevel()+" confidence interval for sampling error alone. "+
				"It does not include the model’s error, which is often the larger in an extrapolation.")
	} else {
		figure.Notes = append(figure.Notes, "Neither sampling error nor the model’s error is shown.")
	}
	selected.Line = "ever_married"
	figure.Layers = append(figure.Layers, selected)
	return figure
}
