package surveytables

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/words"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/report/markup"
)

// maxRows is how many groups the default report tabulates.
const maxRows = 200

// section lays out a finished estimate. It reads only the frames `table` and
// `tests`, so that nothing that it shows can hold a withheld value.
type section struct {
	*Options
	method.Finished
	table *frame.Frame
	// lines are the estimates that each group has, in order.
	lines  []line
	groups int
}

// line is one estimate, such as a mean or the share of one category, in every group.
type line struct {
	variable, statistic, category, label, name string
	probability                                float64
	proportion                                 bool
	// rows are its rows of the table, the last of which is for everyone.
	rows []int
	// digits is the number of decimal places to show.
	digits int
}

func (m *Options) Standard(of method.Finished) method.Section {
	s := &section{Options: m, Finished: of, groups: of.Distinct("estimates", of.By...)}
	s.table, _ = of.Frames.Get("table")
	s.findLines()
	result := method.Section{Heading: s.heading(), Findings: s.findings(), Text: s.text()}
	result.Withholds = holdsWithheld(of)
	switch {
	case len(of.By) == 0:
		result.Tables.Add("estimates", s.longTable())
	case s.groups > maxRows:
		result.Text += method.TooMany(s.groups)
	default:
		s.addTables(&result)
		s.addFigures(&result)
	}
	return result
}

// holdsWithheld reports whether the frame `estimates` has a number that the frame `table` leaves blank.
func holdsWithheld(of method.Finished) bool {
	estimates, _ := of.Frames.Get("estimates")
	values := estimates.Find("estimate")
	for row, withheld := range estimates.Find("withheld").Values {
		if withheld == 1 && !values.Missing(row) {
			return true
		}
	}
	return false
}

func (s *section) value(column string, row int) float64 { return s.table.Find(column).Values[row] }

func (s *section) findLines() {
	keys, _ := s.table.Select([]string{"variable", "statistic", "category", "probability"})
	for _, rows := range frame.Groups(s.table.Rows, keys) {
		first := rows[0]
		l := line{variable: keys[0].Text(first), statistic: keys[1].Text(first), category: keys[2].Text(first), rows: rows}
		l.probability = keys[3].Values[first]
		l.label = s.table.Find("label").Text(first)
		l.name = s.table.Find("measure").Text(first)
		l.proportion = s.value("proportion", first) == 1
		l.digits = s.digitsOf(l)
		s.lines = append(s.lines, l)
	}
}

// digitsOf gives percentages one decimal, and other values three significant digits.
func (s *section) digitsOf(l line) int {
	if l.proportion {
		return 1
	}
	largest := 0.0
	for _, row := range l.rows {
		if v := s.value("estimate", row); !math.IsNaN(v) {
			largest = max(largest, math.Abs(v))
		}
	}
	if l.statistic == total && largest >= 10 {
		return 0
	}
	return number.Places(largest, 3)
}

// overall is the row for all the groups together.
func (l line) overall() int { return l.rows[len(l.rows)-1] }

func (l line) scale() float64 {
	if l.proportion {
		return 100
	}
	return 1
}

func (l line) format(v float64) string {
	if l.proportion {
		return method.Percent(v)
	}
	return number.Style{Digits: l.digits, Thousands: l.statistic == total || math.Abs(v) >= 1e4}.Format(v)
}

// where picks out the line's rows in an expression.
func (l line) where() string {
	switch l.statistic {
	case share:
		return l.whereMeasure() + " and category == " + strconv.Quote(l.category)
	case quantile:
		return l.whereMeasure() + " and probability == " + strconv.FormatFloat(l.probability, 'f', -1, 64)
	}
	return l.whereMeasure()
}

func (l line) whereMeasure() string {
	return fmt.Sprintf("variable == %q and statistic == %q", l.variable, l.statistic)
}

func (s *section) linesWhere(keep func(line) bool) []line {
	return slices.DeleteFunc(slices.Clone(s.lines), func(l line) bool { return !keep(l) })
}

// subject lists the variables of some lines, as plain text.
func subject(lines []line) string {
	var labels []string
	for _, l := range lines {
		labels = lists.AppendNew(labels, method.InSentence(l.label))
	}
	const maxNamed = 3
	if len(labels) > maxNamed {
		return labels[0] + " and " + number.Count(len(labels)-1, "other measure", "other measures")
	}
	return lists.InWords(labels)
}

// title names some lines and the groups, in Markdown.
func (s *section) title(lines []line) string {
	title := markup.Escape(words.Capitalized(subject(lines)))
	if len(s.By) > 0 {
		title += ", by " + s.Grouping(s.Finished)
	}
	return title
}

func (s *section) heading() string { return markup.Plain(s.title(s.lines)) }

func (s *section) text() string {
	text := "Each case counts once, and standard errors are those of a simple random sample."
	switch {
	case s.Weight.DesignBased():
		text = "Estimates are weighted. Standard errors are " + s.Weight.Variance() + "."
	case s.Weight.KindOf() == weights.Normalized:
		text = "Estimates are weighted. Standard errors allow for the weights, but for no strata or clusters."
	}
	if slices.ContainsFunc(s.lines, func(l line) bool { return l.proportion }) {
		text += " Intervals of percentages are computed on the logit scale, so that they stay between 0 and 100."
	}
	if len(s.Quantiles) > 0 {
		text += " Quantiles are values that occur in the data, with Woodruff’s intervals."
	}
	return text
}
