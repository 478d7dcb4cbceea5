package lifetables

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/method/durations"
	"banns/internal/report/markup"
)

// findings give, for each event, its median if that is reached, or else its share
// at the latest time at which it is well known.
func (s *section) findings() (findings []string) {
	for _, event := range s.eventLabels {
		quantiles := s.rowsOf(s.quantilesName, event.Key)
		everyone := quantiles.Rows - 1
		text := fmt.Sprintf("The event “%s” is seen in %s of %s.", markup.Escape(method.InSentence(event.Value)),
			number.Style{Thousands: true}.Format(quantiles.Find("events").Values[everyone]),
			durations.Cases(quantiles.Find("n").Values[everyone]))
		medians := filter(quantiles, func(row int) bool { return quantiles.Find("probability").Values[row] == 0.5 })
		if medians.Rows > 0 && !medians.Find("estimate").Missing(medians.Rows-1) {
			text += s.medianFinding(medians, event.Key)
		} else {
			text += s.shareFinding(s.rowsOf(s.atName, event.Key), event.Key)
		}
		findings = append(findings, text)
	}
	return findings
}

func (s *section) rowsOf(name, event string) *frame.Frame {
	f, _ := s.Frames.Get(name)
	return filter(f, func(row int) bool { return f.Find("event").Text(row) == event })
}

func filter(f *frame.Frame, wanted func(row int) bool) *frame.Frame {
	var rows []int
	for row := range f.Rows {
		if wanted(row) {
			rows = append(rows, row)
		}
	}
	return f.Take(rows)
}

// overallEstimate gives the value for everyone, which is in the last row, with its interval.
func (s *section) overallEstimate(f *frame.Frame, column string, format func(float64) string) string {
	last := func(column string) float64 { return f.Find(column).Values[f.Rows-1] }
	return format(last(column)) + s.Bounds(last("low"), last("high"), format)
}

func (s *section) medianFinding(medians *frame.Frame, event string) string {
	format := number.Style{Digits: s.timeDigits()}.Format
	return fmt.Sprintf(" By the life table, half have had the event when %s reaches %s.%s",
		s.timeInSentence(), s.overallEstimate(medians, "estimate", format),
		s.groupRange(medians, "estimate", "this median", event, format))
}

// shareFinding quotes the share at the last time when the risk set is still a tenth of its largest size.
func (s *section) shareFinding(at *frame.Frame, event string) string {
	times := at.Find("time").Values
	atRisk := at.Find("at_risk").Values
	firstOfTotal := at.Rows - s.Distinct(s.atName, "time") // The rows for all the groups together come last.
	largest := slices.Max(atRisk[firstOfTotal:])
	_, latest := method.Extremes(times, func(row int) bool {
		hasEvents := at.Find("cumulative").Values[row] > 0
		return row >= firstOfTotal && atRisk[row] >= largest/10 && hasEvents && hasEnoughData(at, row)
	})
	if latest < 0 {
		return ""
	}
	then := filter(at, func(row int) bool { return times[row] == times[latest] })
	return fmt.Sprintf(" By the life table, %s have had the event when %s reaches %s.%s",
		s.overallEstimate(then, "cumulative", method.Percent), s.timeInSentence(), number.Short(times[latest]),
		s.groupRange(then, "cumulative", "this share", event, method.Percent))
}

// hasEnoughData reports whether a row rests on enough cases and events to be quoted.
func hasEnoughData(f *frame.Frame, row int) bool {
	return !method.HasCaution(f, row, fewAtRisk, durations.FewEvents)
}

// groupRange gives the range over the groups, and the test.
func (s *section) groupRange(f *frame.Frame, column, subject, event string, format func(float64) string) string {
	if len(s.By) == 0 {
		return ""
	}
	f = filter(f, func(row int) bool { return row < s.groups && hasEnoughData(f, row) && !f.Find(column).Missing(row) })
	values := f.Find(column).Values
	least, greatest := method.Extremes(values, func(int) bool { return true })
	text := ""
	if least != greatest {
		text = fmt.Sprintf(" By %s, %s runs from %s (%s) to %s (%s)", s.Grouping(s.Finished), subject,
			format(values[least]), s.GroupOf(f, least), format(values[greatest]), s.GroupOf(f, greatest))
		if f.Rows < s.groups {
			text += fmt.Sprintf(", in the %d of %d groups that have enough data for it", f.Rows, s.groups)
		}
		text += "."
	}
	test := s.rowsOf("tests", event)
	p := test.Find("p").Values[0]
	if !math.IsNaN(p) && hasEnoughData(test, 0) {
		text += " Over the whole table, " + s.Verdict(p) + "."
	}
	return text
}
