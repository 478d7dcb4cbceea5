package forecasts

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/words"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/report/markup"
)

const (
	// maxGroupsTold is how many `by` groups get findings of their own.
	maxGroupsTold = 3
	// headlineAge is the age that a cohort should have reached for its forecast to
	// be quoted. That of a younger one says little about the cohort itself.
	headlineAge = 30
)

// findings says for each group where its cohorts are heading, and how far to believe that.
func (s section) findings() []string {
	summary := s.frame("summary")
	if summary.Rows > maxGroupsTold {
		return nil
	}
	var findings []string
	for group := range summary.Rows {
		opening := ""
		if len(s.By) > 0 {
			keys, _ := summary.Select(s.By)
			opening = "**" + markup.Escape(words.Capitalized(frame.Describe(keys, group))) + ".** "
		}
		sentences := slices.Concat(s.outlook(s.rowsOf("cohorts", group)), s.backtestFindings(s.rowsOf("scores", group)))
		findings = append(findings, opening+strings.Join(sentences, " "))
	}
	return findings
}

// rowsOf cuts a result down to the group in one row of the summary.
func (s section) rowsOf(name string, group int) *frame.Frame {
	f := s.frame(name)
	if len(s.By) == 0 {
		return f
	}
	summary := s.frame("summary")
	groups, _ := summary.Select(s.By)
	keys, _ := f.Select(s.By)
	return f.Take(frame.Match(summary.Rows, groups, f.Rows, keys)[group])
}

// outlook compares the last finished cohort with one that is still marrying. It quotes
// the youngest that has reached headlineAge, or failing that the one seen longest.
func (s section) outlook(cohorts *frame.Frame) []string {
	value := func(column string, row int) float64 { return cohorts.Find(column).Values[row] }
	finished := -1
	quoted := -1
	for row := range cohorts.Rows {
		switch {
		case value("finished", row) == 1:
			finished = row
		case math.IsNaN(value("estimate", row)):
		case quoted < 0 || value("last_age", row) >= min(headlineAge, value("last_age", quoted)):
			quoted = row
		}
	}
	sentences := []string{fmt.Sprintf("No cohort has been seen at age %d.", s.toAge())}
	if finished >= 0 {
		sentences[0] = fmt.Sprintf("In the cohort of %s, the latest seen at age %d, %s had married by then.",
			cohortName(cohorts, finished), s.toAge(), method.Percent(value("estimate", finished)))
	}
	if quoted >= 0 {
		return append(sentences, s.quote(cohorts, quoted))
	}
	if slices.Contains(cohorts.Find("finished").Values, 0) {
		sentences = append(sentences, "No forecast can be made from "+ruleInWords(s.leadingRule())+".")
	}
	return sentences
}

func cohortName(cohorts *frame.Frame, row int) string {
	return markup.Escape(cohorts.Find("cohort").Text(row))
}

// quote gives one cohort's forecast, with its interval and any reason to doubt it.
func (s section) quote(cohorts *frame.Frame, row int) string {
	value := func(column string) float64 { return cohorts.Find(column).Values[row] }
	text := fmt.Sprintf("In the cohort of %s, %s had married by %s, and the forecast for age %d from %s is %s",
		cohortName(cohorts, row), method.Percent(value("married")), number.Short(value("last_age")),
		s.toAge(), ruleInWords(s.leadingRule()), method.Percent(value("estimate")))
	if math.IsNaN(value("low")) {
		text += "; too few cohorts have finished to give an interval."
	} else {
		text += fmt.Sprintf(" (%s interval %s to %s).",
			s.percentLevel(), method.Percent(value("low")), method.Percent(value("high")))
	}
	if method.HasCaution(cohorts, row, unusualBase) {
		text += " Those rates are far from the ones before them, so this forecast may mislead."
	}
	return text
}

// backtestFindings says how the leading rule did in the backtest.
func (s section) backtestFindings(scores *frame.Frame) []string {
	var cuts, errors, winners []string
	var intervals, covered float64
	for row := range scores.Rows {
		value := func(column string) float64 { return scores.Find(column).Values[row] }
		rule := scores.Find("rule").Text(row)
		if value("best") == 1 {
			winners = append(winners, ruleInWords(rule))
		}
		if rule == s.leadingRule() && value("made") > 0 {
			cuts = append(cuts, number.Short(value("cut")))
			errors = append(errors, number.Style{Digits: 1}.Format(100*value("mean_absolute_error")))
			intervals += value("intervals")
			covered += value("covered")
		}
	}
	if cuts == nil {
		return []string{"Too few cohorts have finished to test the rule."}
	}
	ages := "age "
	if len(cuts) > 1 {
		ages = "ages "
	}
	sentences := []string{fmt.Sprintf("Tested on finished cohorts from %s, the rule was out by %s points on average.",
		ages+lists.InWords(cuts), lists.InWords(errors))}
	distinct := lists.AppendNew(nil, winners...)
	switch {
	case len(s.rules()) == 1: // There is no other rule to compare.
	case len(distinct) > 1:
		sentences = append(sentences, "The best from those ages were "+lists.InWords(winners)+", in that order.")
	case distinct[0] == ruleInWords(s.leadingRule()):
		sentences = append(sentences, "No other rule did better.")
	default:
		sentences = append(sentences, words.Capitalized(distinct[0])+" did better.")
	}
	if intervals > 0 {
		sentences = append(sentences, fmt.Sprintf("Of %s that %s could have given at the time, %.0f held the outcome.",
			number.Count(int(intervals), "interval", "intervals"), ruleInWords(s.leadingRule()), covered))
	}
	return sentences
}
