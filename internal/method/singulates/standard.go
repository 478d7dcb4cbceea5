package singulates

import (
	"fmt"
	"math"

	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// maxRows is how many groups the default report tabulates.
const maxRows = 200

func (m *Options) Standard(of method.Finished) method.Section {
	section := method.Section{Heading: "Singulate mean age at marriage", Text: m.text(), Findings: m.findings(of)}
	grouping := ""
	if len(of.By) > 0 {
		grouping = ", by " + m.Grouping(of)
		section.Heading += markup.Plain(grouping)
	}
	groups := of.Distinct("summary", of.By...)
	if groups > maxRows {
		section.Text += method.TooMany(groups)
		return section
	}
	section.Tables.Add("summary", m.table(of, "Singulate mean age at marriage"+grouping))
	if shares, _ := of.Frames.Get("shares"); shares.Rows > 0 && groups <= 2*method.MaxGroupsDrawn {
		section.Figures.Add("shares", m.figure(of, "Per cent never married at each age"+grouping))
	}
	return section
}

func (m *Options) text() string {
	text := fmt.Sprintf("The singulate mean is the average number of years lived single by those who marry before 50, "+
		"in a cohort that had the shares single now seen at each age:\n\n"+
		"$$\\mathrm{SMAM} = \\frac{%.0f + Y - 50\\,U}{1 - U}$$\n\n"+
		"Here $Y$ is the years lived single from %.0[1]f to 50, and $U$ the share still single at 50, "+
		"taken as the mean of the shares from 45 to 54. It is the mean age at marriage of a real cohort only if marriage "+
		"has not been changing, and if death and migration do not depend on it.", m.firstAge())
	switch {
	case !m.isSample():
		return text + " The data are taken as a full count, with no sampling error."
	case m.Weight.DesignBased():
		return text + " Standard errors are " + m.Weight.Variance() + "."
	case m.surveyWeighted():
		return text + " Standard errors allow for the weights, but for no strata or clusters."
	}
	return text + " Standard errors are those of a simple random sample."
}

func (m *Options) table(of method.Finished, caption string) spec.Table {
	table := spec.Table{Exhibit: of.Exhibit("summary", caption), Rows: m.GroupDimensions(of, "summary")}
	years := spec.Style{Digits: "1"}
	table.Cells = []spec.Cell{method.Cell("smam", "Mean age", years)}
	if m.isSample() {
		low := method.Cell("low", "From", years)
		high := method.Cell("high", "To", years)
		low.Under = m.Interval()
		high.Under = m.Interval()
		table.Cells = append(table.Cells, method.Cell("se", "Standard error", spec.Style{Digits: "2"}), low, high)
	}
	table.Cells = append(table.Cells, method.Cell("single_at_50", "Single at 50 (%)", spec.Style{Scale: 100, Digits: "1"}),
		method.CountCell("n", "People"))
	if m.surveyWeighted() {
		table.Notes = []string{"Numbers of people are unweighted."}
	}
	return table
}

func (m *Options) figure(of method.Finished, caption string) spec.Figure {
	figure := spec.Figure{Exhibit: of.Exhibit("shares", caption)}
	figure.X = spec.Axis{Column: "middle_age", Label: "Age"}
	figure.Y = spec.Axis{Label: "Per cent never married", Scale: 100, From: new(0.0)}
	line := spec.Layer{}
	if last := len(of.By) - 1; last >= 0 {
		c := of.Column("shares", of.By[last])
		line = spec.Layer{Series: c.Name, Labels: method.ValueLabels(c)}
		figure.Legend = m.LabelOf(c)
		if last > 0 {
			figure.Panels = m.GroupPanels(of, of.By[:last])
		}
	}
	points := line
	points.Points = "share_single"
	line.Line = "share_single"
	figure.Layers = []spec.Layer{line, points}
	return figure
}

func (m *Options) findings(of method.Finished) []string {
	summary, _ := of.Frames.Get("summary")
	means := summary.Find("smam").Values
	hasEnoughData := func(row int) bool { return !method.HasCaution(summary, row, fewAtAge) }
	least, greatest := method.Extremes(means, hasEnoughData)
	if least < 0 {
		// Every group is small, so none is singled out.
		hasEnoughData = func(int) bool { return true }
		least, greatest = method.Extremes(means, hasEnoughData)
	}
	if least < 0 {
		return nil
	}
	years := number.Style{Digits: 1}.Format
	if least != greatest {
		text := fmt.Sprintf("By %s, the singulate mean age at marriage runs from %s years (%s) to %s (%s)",
			m.Grouping(of), years(means[least]), of.GroupOf(summary, least),
			years(means[greatest]), of.GroupOf(summary, greatest))
		for row, mean := range means {
			if math.IsNaN(mean) || !hasEnoughData(row) {
				return []string{text + ", in the groups that have enough data for it."}
			}
		}
		return []string{text + "."}
	}
	value := func(column string) float64 { return summary.Find(column).Values[least] }
	whose := ""
	if len(of.By) > 0 {
		whose = " (" + of.GroupOf(summary, least) + ")"
	}
	return []string{fmt.Sprintf("The singulate mean age at marriage%s is %s years%s, and %s are still single at 50.",
		whose, years(means[least]), m.Bounds(value("low"), value("high"), years), method.Percent(value("single_at_50")))}
}
