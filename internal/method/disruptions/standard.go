package disruptions

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/spec"
)

func (m *Options) Standard(of method.Finished) method.Section {
	s := section{m: m, of: of}
	s.Heading = "Marital disruption"
	s.Findings = m.findings(of)
	singleYears := m.Durations != nil && s.of.HasValues("censuses", "reported")
	s.Text = m.describe(singleYears)
	s.addCohorts()
	if len(m.Census) > 0 {
		s.addCensuses()
		s.addSensitivity()
	}
	s.addPeriods()
	if m.Profiles != nil {
		s.addProfiles()
	}
	return s.Section
}

const modelText = `Every marriage is intact, ended by a death, or disrupted by divorce, separation or desertion. ` +
	`Following Cvrcek (2008), the share $N$ still intact starts at 1 and falls each year, ` +
	`for each pair of ages at marriage:

$$N_{t+1} = N_t (1 - q_h)(1 - q_w) - \pi [F(t+1) - F(t)]$$

Here $q_h$ and $q_w$ are the husband’s and the wife’s probabilities of dying, ` +
	`$\pi$ is the share of the cohort ever disrupted, and `

// describe writes the section's text. It speaks of averaging only if singleYears is set,
// since grouped durations are not averaged.
func (m *Options) describe(singleYears bool) string {
	timing := `$F(t) = 1 - e^{-rt}$ is the share of disruptions that occur within $t$ years of marriage, with $r$ ` +
		`fitted to the observed profiles by least squares.`
	if m.Rate != nil {
		timing = fmt.Sprintf(`$F(t) = 1 - e^{-rt}$ is the share of disruptions that occur within $t$ years of `+
			`marriage, with $r$ = %s.`, number.Short(*m.Rate))
	}
	if len(m.Census) == 0 {
		return `The share $\pi$ of each marriage cohort that is ever disrupted is given, not estimated. Its ` +
			`disruptions are spread over calendar years, where ` + timing
	}
	var sentences []string
	say := func(applies bool, format string, args ...any) {
		if applies {
			sentences = append(sentences, fmt.Sprintf(format, args...))
		}
	}
	say(m.givenDisrupted(), `Here $\pi$ is given, and the shares intact are those that it implies, not counts.`)
	say(!m.givenDisrupted(), `The estimate is the $\pi$ that leaves as many marriages intact as the census found. `+
		`It is a residual, so any error in the counts or in mortality goes into it.`)
	if c := m.Durations; c != nil {
		say(true, "Marriages counted by duration are split between two years of marriage according to the date of "+
			"the census.")
		say(singleYears && c.window() > 1 && !c.averagesShares(), "They are then averaged over %d years, against "+
			"heaping.", c.window())
		say(singleYears && c.window() > 1 && c.averagesShares(), "The shares intact are then averaged over %d "+
			"years, against heaping.", c.window())
	}
	for _, c := range m.Census {
		say(singleYears && len(c.Exempt) > 0, "In the census of %d, the marriages of %s are taken as reported.",
			c.Year, yearRuns(c.Exempt))
	}
	say(true, "In any year between two life tables, mortality is interpolated.")
	say(m.Ratios == nil, "The married are taken to die at the rates of the life tables.")
	say(m.Ratios != nil, "The life tables are adjusted by the ratios of married people’s mortality to everyone’s.")
	say(m.Ages.atCensus(), "The couples’ ages at the census are taken back to marriage, allowing for the deaths since.")
	if c := m.Fluctuations; c != nil {
		say(c.Factor != "", "The mortality of single years is multiplied by the given factors.")
		say(c.Series != "", "Between life tables, mortality swings about its trend as the given yearly series does.")
	}
	say(m.scale() != 1, "Every probability of dying is multiplied by %s.", number.Short(m.scale()))
	say(len(m.Census) > 1 && m.Blend != "sliding", "Where censuses overlap, the estimate is their weighted mean.")
	say(len(m.Census) > 1 && m.Blend == "sliding", "Where two censuses overlap, the weight passes evenly from the "+
		"earlier to the later.")
	return modelText + timing + "\n\n" + strings.Join(sentences, " ")
}

type section struct {
	method.Section
	m  *Options
	of method.Finished
}

// exceeds reports whether any value of a result column is above a limit.
func (s *section) exceeds(frame, column string, limit float64) bool {
	return slices.ContainsFunc(s.of.Column(frame, column).Values, func(v float64) bool { return v > limit })
}

// table has a row for each year, in groups by the estimate's `by`.
func (s *section) table(exhibit spec.Exhibit, cells ...spec.Cell) spec.Table {
	return spec.Table{Exhibit: exhibit, Groups: s.of.Dimensions(),
		Rows: []spec.Dimension{{Column: "year", Label: "Married in"}}, Cells: cells}
}

func (*section) cell(value, label, digits string) spec.Cell {
	return method.Cell(value, label, spec.Style{Digits: digits})
}

// counts sets whole numbers, unless they are in a unit that needs decimals.
func (s *section) counts(value, label string) spec.Cell {
	switch {
	case s.exceeds("cohorts", "marriages", 1000):
		return s.cell(value, label, "0")
	case s.exceeds("cohorts", "marriages", 10):
		return s.cell(value, label, "1")
	}
	return s.cell(value, label, "3")
}

// addFigure draws a panel for each of the estimate's groups, unless there are too many.
func (s *section) addFigure(name string, exhibit spec.Exhibit, x, y spec.Axis, layers ...spec.Layer) {
	if s.of.Distinct("summary", s.of.By...) <= method.MaxGroupsDrawn {
		s.Figures.Add(name, spec.Figure{Exhibit: exhibit, X: x, Y: y, Layers: layers, Panels: s.of.Panels(nil)})
	}
}

var (
	marriageYearAxis  = spec.Axis{Column: "year", Label: "Year of marriage"}
	everDisruptedAxis = spec.Axis{Label: "Ever disrupted (%)", Scale: 100}
	zeroDisrupted     = spec.Layer{Horizontal: new(0.0)}
)

func (s *section) addCohorts() {
	const caption = "Share of each marriage cohort ever disrupted"
	table := s.table(s.of.Exhibit("cohorts", caption), s.counts("marriages", "Marriages"),
		s.cell("disrupted", "Ever disrupted", "4"))
	layers := []spec.Layer{zeroDisrupted, {Points: "disrupted"}}
	if s.exceeds("cohorts", "averaged", 1) {
		average := fmt.Sprintf("%d-year average", s.m.window())
		table.Cells = append(table.Cells, s.cell("disrupted_smoothed", average, "4"))
		table.Notes = []string{"The average narrows where a neighbouring cohort is lacking. Disruptions are " +
			"marriages times the average."}
		layers = []spec.Layer{zeroDisrupted, {Points: "disrupted", Label: "Each cohort"},
			{Line: "disrupted_smoothed", Label: average}}
	}
	table.Cells = append(table.Cells, s.counts("disruptions", "Disruptions"))
	if s.of.HasValues("cohorts", "disrupted") {
		s.addFigure("cohorts", s.of.Exhibit("cohorts", caption), marriageYearAxis, everDisruptedAxis, layers...)
	}
	s.Tables.Add("cohorts", table)
}

func (s *section) addCensuses() {
	table := s.table(s.of.Exhibit("censuses", "The cohorts at the census",
		"*Both alive* is the share that mortality alone would leave. *Amplification* is the fall in the share ever "+
			"disrupted for each point more found intact."))
	table.Groups = append(table.Groups, spec.Dimension{Column: "census", Label: "Census"})
	if s.of.HasValues("censuses", "reported") {
		table.Cells = []spec.Cell{s.counts("reported", "As reported"), s.counts("split", "Split by date")}
	}
	table.Cells = append(table.Cells, s.counts("intact", "Intact"), s.cell("intact_share", "Share intact", "4"),
		s.cell("surviving", "Both alive", "4"), s.cell("disrupted", "Ever disrupted", "4"),
		s.cell("amplification", "Amplification", "1"))
	if len(s.m.Census) > 1 && !s.m.givenDisrupted() {
		table.Cells = append(table.Cells, s.cell("weight", "Weight", "2"))
		s.addFigure("censuses", s.of.Exhibit("censuses", "The estimates from each census"),
			marriageYearAxis, everDisruptedAxis, zeroDisrupted, spec.Layer{Points: "disrupted", Series: "census"})
	}
	s.Tables.Add("censuses", table)
}

func (s *section) addSensitivity() {
	table := s.table(s.of.Exhibit("sensitivity", "Change in the share ever disrupted when one input is varied",
		"The marriages found intact are held fixed."))
	table.Value = "change"
	table.Digits = "4"
	table.Sign = new(true)
	table.Columns = []spec.Dimension{
		{Column: "varied", Labels: spec.Map[string]{{Key: "mortality_scale", Value: "Mortality times"},
			{Key: "rate", Value: "Rate $r$"}}},
		{Column: "value"},
	}
	s.Tables.Add("sensitivity", table)
}

// addPeriods shows the years that the cohorts account for, if there are any.
func (s *section) addPeriods() {
	if !s.exceeds("periods", "coverage", enoughCoverage) {
		return
	}
	exhibit := s.of.Exhibit("periods", "Disruptions by calendar year",
		"Years in which they are understated are left out.")
	exhibit.Where = fmt.Sprint("coverage >= ", enoughCoverage)
	s.addFigure("periods", exhibit, spec.Axis{Column: "year", Label: "Year"}, spec.Axis{Label: "Disruptions"},
		spec.Layer{Line: "disruptions"})
	if s.exceeds("periods", "couples", 0) {
		table := s.table(exhibit, s.counts("disruptions", "Disruptions"), s.counts("couples", "Married couples"),
			s.cell("disruptions_per_1000", "Per 1,000", "2"))
		table.Rows[0].Label = "Year"
		s.Tables.Add("periods", table)
	}
}

func (s *section) addProfiles() {
	table := s.table(s.of.Exhibit("rates", "The rate $r$ fitted to the observed profiles",
		"The estimates use the fit to all the points. Its standard error treats them as independent, which "+
			"cumulative shares are not."),
		s.cell("n", "Points", "0"), s.cell("rate", "Rate", "4"), s.cell("se", "Standard error", "4"))
	table.Rows = []spec.Dimension{{Column: "profile", Label: "Profile"}}
	s.Tables.Add("rates", table)
	s.addFigure("profiles", s.of.Exhibit("profiles", "Share of disruptions that occur within each duration"),
		spec.Axis{Column: "duration", Label: "Years since marriage"},
		spec.Axis{Label: "Share of disruptions (%)", Scale: 100},
		spec.Layer{Line: "cumulative", From: s.of.Ref("timing"), Label: "Fitted"},
		spec.Layer{Points: "observed", Label: "Observed"})
}
