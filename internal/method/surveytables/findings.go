package surveytables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/report/markup"
)

// maxFindings is how many variables the findings speak of.
const maxFindings = 3

func (l line) shortName() string { return strings.TrimSuffix(l.name, " (%)") }

// findings quote one estimate of each of the first few variables.
func (s *section) findings() (findings []string) {
	var stated []string
	for _, l := range s.lines {
		if slices.Contains(stated, l.variable) || len(findings) == maxFindings {
			continue
		}
		stated = append(stated, l.variable)
		if math.IsNaN(s.value("estimate", l.overall())) {
			continue
		}
		siblings := s.linesWhere(func(other line) bool { return other.whereMeasure() == l.whereMeasure() })
		if l.statistic == share {
			findings = append(findings, s.distribution(siblings))
			continue
		}
		median := slices.IndexFunc(siblings, func(other line) bool { return other.probability == 0.5 })
		if median >= 0 {
			l = siblings[median]
		}
		findings = append(findings, s.overallFinding(l)+s.groupRange(l, "it"))
	}
	return findings
}

// overallFinding reads "The share “never married” is 31.0% (95% interval 28.2% to 33.9%)."
func (s *section) overallFinding(l line) string {
	row := l.overall()
	value := l.format(s.value("estimate", row)) + s.Bounds(s.value("low", row), s.value("high", row), l.format)
	label := markup.Escape(method.InSentence(l.label))
	subject := "The " + strings.ToLower(l.name) + " of " + label
	if l.proportion {
		subject = "The share “" + label + "”"
	}
	return subject + " is " + value + s.basis(l) + "."
}

// basis states the number of cases if many have no value, or if there are few.
func (s *section) basis(l line) string {
	const negligible = 0.05
	cases := s.value("n", l.overall())
	counted := number.Count(int(math.Round(cases)), "case", "cases")
	switch {
	case s.value("n_missing", l.overall()) > negligible*cases:
		return ", among the " + counted + " with a value"
	case s.value("bracketed", l.overall()) == 1:
		return ", from only " + counted
	}
	return ""
}

// distribution names the largest categories, and follows the first through the groups.
func (s *section) distribution(lines []line) string {
	size := func(l line) float64 { return s.value("estimate", l.overall()) }
	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(size(b), size(a)) })
	const maxNamed = 3
	var parts []string
	for _, l := range lines[:min(len(lines), maxNamed)] {
		parts = append(parts, fmt.Sprintf("“%s” (%s)", markup.Escape(method.InSentence(l.shortName())), l.format(size(l))))
	}
	first := lines[0]
	label := markup.Escape(method.InSentence(first.label))
	text := fmt.Sprintf("In order of size, the leading categories of %s are %s%s.",
		label, lists.InWords(parts), s.basis(first))
	return text + s.groupRange(first, "the first share")
}

// groupRange gives the range over the groups that have enough cases, and the test.
func (s *section) groupRange(l line, subject string) string {
	if len(s.By) == 0 {
		return ""
	}
	own := s.table.Take(l.rows[:s.groups])
	estimates := own.Find("estimate").Values
	bracketed := own.Find("bracketed").Values
	least, greatest := method.Extremes(estimates, func(row int) bool { return bracketed[row] == 0 })
	if least == greatest {
		return ""
	}
	text := fmt.Sprintf(" By %s, %s runs from %s (%s) to %s (%s)", s.Grouping(s.Finished), subject,
		l.format(estimates[least]), s.GroupOf(own, least), l.format(estimates[greatest]), s.GroupOf(own, greatest))
	if slices.Contains(bracketed, 1) || slices.Contains(own.Find("withheld").Values, 1) {
		text += fmt.Sprintf(" among groups of %d cases or more", max(s.SmallCells.bracket(), s.SmallCells.withhold()))
	}
	tests, _ := s.Frames.Get("tests")
	row := s.testOf(l)
	if row >= 0 && !method.HasCaution(tests, row, sparseTable) {
		text += "; " + s.Verdict(tests.Find("p").Values[row])
	}
	return text + "."
}
