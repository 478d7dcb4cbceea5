package hazards

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/method/durations"
	"banns/internal/report/markup"
)

// maxFindings is how many hazard ratios the findings quote.
const maxFindings = 3

// findings give the clearest contrast of each covariate that has an effect, and name those that show none.
func (s *section) findings() (findings []string) {
	if len(s.By) > 0 {
		return s.groupFindings()
	}
	if s.summary.Find("converged").Values[0] == 0 {
		return nil
	}
	tests, _ := s.Frames.Get("tests")
	var unclear []string
	for i, name := range s.Covariates {
		row := s.mostSignificant(name)
		switch p := tests.Find("wald_p").Values[i]; {
		case p >= 1-s.Level():
			unclear = append(unclear, markup.Escape(method.InSentence(tests.Find("label").Text(i))))
		case row >= 0 && len(findings) < maxFindings && !math.IsNaN(p):
			findings = append(findings, s.contrast(row))
		}
	}
	if unclear != nil {
		findings = append(findings, fmt.Sprintf("The differences in the hazard of %s by %s could be sampling error.",
			s.event, lists.InWords(unclear)))
	}
	return findings
}

// mostSignificant is the row of a covariate with the smallest p-value, or −1.
func (s *section) mostSignificant(name string) int {
	row, _ := method.Extremes(s.ratios.Find("p").Values, func(row int) bool {
		return s.ratios.Find("covariate").Text(row) == name && !s.ratios.Find("high").Missing(row)
	})
	return row
}

// comparison names what a row's ratio compares. For a level it reads "for rural as for urban",
// where link is "as for". For a slope it reads "with each unit more".
func (s *section) comparison(row int, link string) string {
	level := func(row int) string {
		return "“" + markup.Escape(method.InSentence(s.ratios.Find("level_label").Text(row))) + "”"
	}
	if s.ratios.Find("level").Missing(row) {
		return "with each unit more"
	}
	// The reference is the first row of its covariate.
	reference := row
	for s.ratios.Find("reference").Values[reference] == 0 {
		reference--
	}
	return "for " + level(row) + " " + link + " " + level(reference)
}

// formatAt shows enough decimals, from 2 to 6, to tell the ends of a row's interval apart.
func (s *section) formatAt(row int) func(float64) string {
	width := s.ratios.Find("high").Values[row] - s.ratios.Find("low").Values[row]
	return number.Style{Digits: min(6, max(2, number.Places(width, 2)))}.Format
}

func (s *section) contrast(row int) string {
	value := func(column string) float64 { return s.ratios.Find(column).Values[row] }
	format := s.formatAt(row)
	text := fmt.Sprintf("%s: the hazard of %s is %s times as high %s%s", markup.Escape(s.ratios.Find("label").Text(row)),
		s.event, format(value("hazard_ratio")), s.comparison(row, "as for"),
		s.Bounds(value("low"), value("high"), format))
	if len(s.Covariates) > 1 {
		text += ", the other covariates being equal"
	}
	if method.HasCaution(s.ratios, row, notProportional) {
		text += "; this is an average of a ratio that changes with time"
	}
	if method.HasCaution(s.ratios, row, durations.FewEvents) {
		text += "; it rests on few events"
	}
	return text + "."
}

// groupFindings follow the first term through the groups that have the same reference for it.
func (s *section) groupFindings() []string {
	first := slices.IndexFunc(s.ratios.Find("high").Values, func(v float64) bool { return !math.IsNaN(v) })
	if first < 0 {
		return nil
	}
	keys, _ := s.ratios.Select([]string{"covariate", "level"})
	ratios := s.ratios.Find("hazard_ratio").Values
	least, greatest := method.Extremes(ratios, func(row int) bool {
		sameTerm := frame.Describe(keys, row) == frame.Describe(keys, first)
		sameReference := sameTerm && s.comparison(row, "") == s.comparison(first, "")
		return sameReference && !method.HasCaution(s.ratios, row, durations.FewEvents)
	})
	if least == greatest {
		return nil
	}
	format := s.formatAt(first)
	stated := func(row int) string {
		return s.GroupOf(s.ratios, row) + ", " + format(ratios[row]) +
			s.Bounds(s.ratios.Find("low").Values[row], s.ratios.Find("high").Values[row], format)
	}
	return []string{fmt.Sprintf("%s: by %s, the hazard ratio of %s %s is lowest for %s, and highest for %s.",
		markup.Escape(s.ratios.Find("label").Text(first)), s.Grouping(s.Finished), s.event,
		s.comparison(first, "against"), stated(least), stated(greatest))}
}
