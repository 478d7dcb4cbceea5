package hazards

import (
	"fmt"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

const (
	// maxGroups is how many groups the default report tabulates, and maxColumns
	// how many fit side by side.
	maxGroups  = 60
	maxColumns = 5
	// maxDrawn is how many terms a figure shows.
	maxDrawn = 30
)

// section lays out a finished estimate.
type section struct {
	*Options
	method.Finished
	summary, ratios *frame.Frame
	// event is the quoted label of the event, in Markdown, as it reads within a sentence.
	event string
}

func (m *Options) Standard(of method.Finished) method.Section {
	s := &section{Options: m, Finished: of}
	s.summary, _ = of.Frames.Get("summary")
	s.ratios, _ = of.Frames.Get("ratios")
	label := method.InSentence(s.summary.Find("event_label").Text(0))
	s.event = "“" + markup.Escape(label) + "”"
	result := method.Section{Heading: "Hazard model: " + label, Text: s.text(), Findings: s.findings()}
	if len(of.By) > 0 {
		result.Heading += ", by " + markup.Plain(s.Grouping(of))
	}
	if s.summary.Rows > maxGroups {
		result.Text += method.TooMany(s.summary.Rows)
		return result
	}
	if slices.Contains(s.summary.Find("converged").Values, 1) {
		result.Tables.Add("ratios", s.ratioTable())
		result.Tables.Add("tests", s.testTable())
		s.addFigure(&result)
	}
	result.Tables.Add("summary", s.summaryTable())
	return result
}

func (s *section) text() string {
	time := markup.Escape(method.InSentence(s.summary.Find("time_label").Text(0)))
	text := fmt.Sprintf("Cox’s model takes the hazard of %s to be $h_0(t)\\,e^{x\\beta}$, where $t$ is %s. ",
		s.event, time) +
		"A hazard ratio above 1 means that the event comes sooner, or to more cases, when the other covariates are equal. " +
		"Tied times are treated by Efron’s method."
	if len(s.Strata) > 0 {
		text += " The baseline $h_0$ differs freely by " + markup.Escape(s.summary.Find("strata_label").Text(0)) + "."
	}
	if s.Entry != "" {
		text += " A case is at risk only from the time at which it came under observation."
	}
	if s.Weight.DesignBased() {
		return text + " Standard errors are " + s.Weight.Variance() + "."
	}
	return text + " Standard errors come from the inverse of the information." + s.Weight.NormalizedText()
}

// covariates lays out the covariates of a frame under their labels.
func (s *section) covariates(name, heading string) spec.Dimension {
	dimension := spec.Dimension{Column: "covariate", Label: heading}
	names := s.Column(name, "covariate")
	for _, row := range frame.Firsts(frame.Groups(len(names.Values), []*frame.Column{names})) {
		dimension.Labels.Add(names.Text(row), markup.Escape(s.Column(name, "label").Text(row)))
	}
	return dimension
}

// ratioDigits shows a ratio near 1, as that of a slope may be, to more places.
const ratioDigits = `reference ? 2 : max(2, min(6, 1 - floor(log10(high - low) ?? 0)))`

func (s *section) ratioTable() spec.Table {
	table := spec.Table{Exhibit: s.Exhibit("ratios", "Hazard ratios of "+s.event)}
	table.Groups = []spec.Dimension{s.covariates("ratios", "")}
	table.Rows = []spec.Dimension{{Column: "level_label", Label: "Covariate"}}
	if slices.Contains(s.ratios.Find("reference").Values, 1) {
		table.Notes = []string{"A ratio with no interval is that of a reference level."}
	}
	if len(s.By) > 0 {
		table.Columns = s.GroupDimensions(s.Finished, "ratios")
		table.Value = "hazard_ratio"
		table.Style = spec.Style{Digits: ratioDigits, Low: "low", High: "high"}
		table.Wrap = maxColumns
		table.Notes = append(table.Notes, s.Interval()+"s in brackets.")
		return table
	}
	ratio := spec.Style{Digits: ratioDigits}
	table.Cells = []spec.Cell{method.Cell("hazard_ratio", "Hazard ratio", ratio),
		method.Cell("low", "From", ratio), method.Cell("high", "To", ratio), method.PCell("p"),
		method.CountCell("n", "Cases"), method.CountCell("events", "Events")}
	table.Cells[1].Under = s.Interval()
	table.Cells[2].Under = s.Interval()
	if s.Weight.DesignBased() {
		table.Notes = append(table.Notes, "Numbers of cases and events are unweighted.")
	}
	return table
}

func (s *section) testTable() spec.Table {
	table := spec.Table{Exhibit: s.Exhibit("tests", "Tests of the covariates of "+s.event,
		"The test of proportional hazards is Grambsch and Therneau’s; a small *p* says that the ratio changes with time.")}
	table.Groups = s.GroupDimensions(s.Finished, "tests")
	table.Rows = []spec.Dimension{s.covariates("tests", "Covariate")}
	statistic := `$\chi^2$`
	if s.Weight.DesignBased() {
		statistic = "*F*"
	}
	table.Cells = []spec.Cell{method.CountCell("df", "d.f.")}
	add := func(column, heading string) {
		value := method.Cell(column, statistic, spec.Style{Digits: "2"})
		p := method.PCell(column + "_p")
		value.Under = heading
		p.Under = heading
		table.Cells = append(table.Cells, value, p)
	}
	add("wald", "No effect (Wald)")
	add("proportionality", "Proportional hazards")
	return table
}

func (s *section) summaryTable() spec.Table {
	table := spec.Table{Exhibit: s.Exhibit("summary", "Fit of the hazard model of "+s.event)}
	table.Rows = s.GroupDimensions(s.Finished, "summary")
	table.Cells = []spec.Cell{method.CountCell("n", "Cases"), method.CountCell("events", "Events")}
	if s.Weight.DesignBased() {
		table.Cells = append(table.Cells, method.CountCell("design_df", "Design d.f."))
	}
	if s.HasValues("summary", "aic") {
		style := spec.Style{Digits: "1", Thousands: new(true)}
		table.Cells = append(table.Cells, method.Cell("log_likelihood", "Log partial likelihood", style),
			method.Cell("aic", "AIC", style))
	}
	if slices.Contains(s.summary.Find("converged").Values, 0) {
		table.Cells = append(table.Cells, method.Cell("status", "Status", spec.Style{}))
	}
	return table
}

// addFigure draws the ratios between levels. A slope depends on its unit, and is left out.
func (s *section) addFigure(to *method.Section) {
	compared := 0
	for row := range s.ratios.Rows {
		if !s.ratios.Find("level").Missing(row) && !s.ratios.Find("high").Missing(row) {
			compared++
		}
	}
	if len(s.By) > 0 || compared < 3 || compared > maxDrawn {
		return
	}
	caption := "Hazard ratios of " + s.event + " against each reference level, with " + s.Interval() + "s"
	figure := spec.Figure{Exhibit: s.Exhibit("ratios", caption), Sideways: true}
	figure.Where = "present(level) and present(high)"
	figure.X = spec.Axis{Column: "term_label", Label: "Covariate"}
	figure.Y = spec.Axis{Label: "Hazard ratio", Log: true}
	figure.Layers = []spec.Layer{{Horizontal: new(1.0)}, {Points: "hazard_ratio", Low: "low", High: "high"}}
	to.Figures.Add("ratios", figure)
}
