package lifetables

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// layout starts a table with a row for each group, under a heading for each event if there are several.
func (s *section) layout(name, quantity string, notes ...string) spec.Table {
	table := spec.Table{Exhibit: s.Exhibit(name, s.title(quantity), notes...), Rows: s.GroupDimensions(s.Finished, name)}
	events := spec.Dimension{Column: "event", Label: "Event"}
	for _, entry := range s.eventLabels {
		events.Labels.Add(entry.Key, markup.Escape(entry.Value))
	}
	if len(s.Competing) > 0 {
		table.Groups = []spec.Dimension{{Column: "event", Labels: events.Labels}}
	}
	if len(s.By) == 0 && name == s.quantilesName {
		table.Groups = nil
		table.Rows = []spec.Dimension{events}
	}
	return table
}

func (s *section) times() []spec.Dimension {
	return []spec.Dimension{{Column: "time", Label: markup.Escape(s.timeLabel)}}
}

func (s *section) atTable() spec.Table {
	table := s.layout(s.atName, "cumulative per cent")
	if slices.ContainsFunc(s.Column(s.atName, "cumulative").Values, math.IsNaN) {
		table.Notes = []string{"A dash stands where no one was observed."}
	}
	percent := spec.Style{Scale: 100, Digits: "1"}
	if len(s.By) > 0 {
		table.Notes = append([]string{s.Interval() + "s in brackets."}, table.Notes...)
		table.Columns = s.times()
		table.Value = "cumulative"
		table.Style = percent
		table.Low = "low"
		table.High = "high"
		table.Wrap = maxColumns
		return table
	}
	table.Rows = s.times()
	table.Cells = []spec.Cell{method.Cell("cumulative", "Per cent", percent), method.Cell("se", "Standard error", percent),
		method.Cell("low", "From", percent), method.Cell("high", "To", percent),
		method.CountCell("at_risk", "At risk"), method.CountCell("events", "Events so far")}
	table.Cells[2].Under = s.Interval()
	table.Cells[3].Under = s.Interval()
	table.Notes = append(table.Notes, s.unweightedNote()...)
	return table
}

func (s *section) unweightedNote() []string {
	if s.Weight.KindOf() == weights.Frequency {
		return nil
	}
	return []string{"Numbers of cases are unweighted."}
}

func (s *section) riskTable() spec.Table {
	table := s.layout(s.atName, "cases still at risk", s.unweightedNote()...)
	table.Where = fmt.Sprintf("event == %q", s.Event)
	table.Groups = nil
	table.Columns = s.times()
	table.Value = "at_risk"
	table.Style = method.CountCell("", "").Style
	table.Wrap = 2 * maxColumns
	return table
}

func (s *section) quantileTable() spec.Table {
	table := s.layout(s.quantilesName, "cases, events and quantiles of "+s.timeInSentence())
	where := func(p float64) string { return "probability == " + frame.NumberText(p) }
	table.Cells = []spec.Cell{method.CountCell("n", "Cases"), method.CountCell("events", "Events")}
	for i := range table.Cells {
		table.Cells[i].Where = where(s.probabilities()[0])
	}
	estimates := s.Column(s.quantilesName, "estimate").Values
	probabilities := s.Column(s.quantilesName, "probability").Values
	for _, p := range s.probabilities() {
		rowReaching, _ := method.Extremes(estimates, func(row int) bool { return probabilities[row] == p })
		if rowReaching < 0 {
			table.Notes = append(table.Notes, fmt.Sprintf("The share with the event never reaches %s%%.", number.Short(100*p)))
			break
		}
		cell := method.Cell("estimate", number.Short(100*p)+"%",
			spec.Style{Digits: fmt.Sprint(s.timeDigits()), Low: "low", High: "high"})
		cell.Where = where(p)
		cell.Under = markup.Escape(s.timeLabel) + " when the share reaches"
		table.Cells = append(table.Cells, cell)
	}
	if len(table.Cells) > 2 {
		table.Notes = append(table.Notes, s.Interval()+"s in brackets. A dash stands for a time beyond those observed.")
	}
	table.Notes = slices.Concat(table.Notes, s.unweightedNote(), s.testNotes())
	return table
}

// timeDigits shows the longest time to three significant digits.
func (s *section) timeDigits() int {
	last := s.Column("summary", "last_time").Values
	_, longest := method.Extremes(last, func(int) bool { return true })
	return number.Places(last[longest], 3)
}

func (s *section) testNotes() (notes []string) {
	tests, found := s.Frames.Get("tests")
	if !found {
		return nil
	}
	for row := range tests.Rows {
		if !tests.Find("p").Missing(row) {
			text := fmt.Sprintf("Log-rank test of equal hazards of “%s”: %s.",
				markup.Escape(s.eventLabels[row].Value), testText(tests, row))
			if !hasEnoughData(tests, row) {
				text += " Some groups have too few events for it to be trusted."
			}
			notes = append(notes, text)
		}
	}
	return notes
}

func testText(tests *frame.Frame, row int) string {
	value := func(column string) float64 { return tests.Find(column).Values[row] }
	name := fmt.Sprintf("χ²(%.0f)", value("df"))
	if !math.IsNaN(value("denominator_df")) {
		name = fmt.Sprintf("*F*(%.0f, %.0f)", value("df"), value("denominator_df"))
	}
	return name + " = " + number.Style{Digits: 2}.Format(value("statistic")) + ", " + method.PValue(value("p"))
}
