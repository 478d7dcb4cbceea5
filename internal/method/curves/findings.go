package curves

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/base/words"
	"banns/internal/method"
	"banns/internal/report/markup"
)

// finding is one group's value of a prediction for everyone.
type finding struct {
	group               string
	estimate, low, high float64
}

// findings says how many marry and when, and how far to trust that.
func (s fitSection) findings() []string {
	medians := s.predicted(medianQuantity)
	if len(medians) == 0 {
		return []string{"The " + titles[s.name] + " model gave no estimates."}
	}
	years := func(age float64) string { return fmt.Sprintf("%.1f", number.Round(age, 1)) }
	const model = "Under this model, "
	median := "the median age at marriage of those who marry " + s.describe(medians, years) + "."
	findings := []string{model + median}
	if ever := s.predicted(everQuantity); len(ever) > 0 && !s.everMarriedOnly() {
		proportion := "the proportion who ever marry " + s.describe(ever, method.Percent) + "."
		findings = []string{model + proportion, words.Capitalized(median)}
	}
	return append(findings, s.fitFindings(len(medians))...)
}

func (s fitSection) predicted(quantity string) (found []finding) {
	predictions, _ := s.Frames.Get("predictions")
	value := func(column string, row int) float64 { return predictions.Find(column).Values[row] }
	for row := range predictions.Rows {
		wanted := predictions.Find("profile").Text(row) == method.Pooled && predictions.Find("quantity").Text(row) == quantity
		if !wanted || math.IsNaN(value("estimate", row)) {
			continue
		}
		var keys []string
		for _, column := range s.By {
			keys = append(keys, s.groupName(column, predictions.Find(column).Text(row)))
		}
		found = append(found, finding{markup.Escape(strings.Join(keys, ", ")), value("estimate", row), value("low", row),
			value("high", row)})
	}
	return found
}

// describe gives one value with its interval, or the range of several.
func (s fitSection) describe(found []finding, format func(float64) string) string {
	slices.SortStableFunc(found, func(a, b finding) int { return cmp.Compare(a.estimate, b.estimate) })
	lowest := found[0]
	if len(found) > 1 {
		highest := found[len(found)-1]
		return fmt.Sprintf("ranges from %s (%s) to %s (%s)", format(lowest.estimate), lowest.group,
			format(highest.estimate), highest.group)
	}
	text := "is " + format(lowest.estimate)
	if lowest.group != "" {
		text += " for " + lowest.group
	}
	// Only a proportion above 1 can pass the top of its interval, which stops at 1.
	if lowest.estimate > lowest.high {
		return text + ", which is more than a proportion can be"
	}
	if lowest.low < lowest.high {
		text += fmt.Sprintf(" (%s confidence interval %s to %s)", s.percentLevel(), format(lowest.low), format(lowest.high))
	}
	return text
}

// fitFindings gives the largest gap, and counts the groups that failed or have cautions.
func (s fitSection) fitFindings(estimated int) (findings []string) {
	largest := math.Inf(-1)
	cautioned := 0
	for row, gap := range s.Column("summary", "largest_gap").Values {
		if gap > largest {
			largest = gap
		}
		if !s.Column("summary", "cautions").Missing(row) {
			cautioned++
		}
	}
	if largest >= 0 {
		findings = append(findings,
			fmt.Sprintf("The fitted share married differs from the observed by up to %.1f percentage points.", 100*largest))
	}
	if failed := s.groups - estimated; failed > 0 {
		findings = append(findings, fmt.Sprintf("There is no estimate for %d of the %d groups.", failed, s.groups))
	}
	if cautioned > 0 && s.groups == 1 {
		findings = append(findings, "Read these estimates with their cautions.")
	} else if cautioned > 0 {
		findings = append(findings, fmt.Sprintf("There are cautions for %d of the %d groups.", cautioned, s.groups))
	}
	return findings
}
