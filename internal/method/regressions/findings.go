package regressions

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/number"
)

// maxEquationsStated is the most equations that get a sentence each.
const maxEquationsStated = 4

func (x exhibits) findings() []string {
	percent := func(share float64) string { return number.Style{}.Format(100*share) + "%" }
	explained := x.Column("summary", "r_squared").Values
	if (len(x.By) > 0 && len(explained) > 1) || len(explained) > maxEquationsStated {
		span := fmt.Sprintf("The %d fitted equations account for %s to %s of the variance of their outcomes.",
			len(explained), percent(slices.Min(explained)), percent(slices.Max(explained)))
		return append([]string{span}, x.fitFinding()...)
	}
	var findings []string
	for row, share := range explained {
		outcome := x.Column("summary", "outcome").Text(row)
		term, beta := x.largestCoefficient(outcome)
		outcomeLabel, _ := x.markdown.Get(outcome)
		termLabel, _ := x.markdown.Get(term)
		format := "The predictors account for %s of the variance of %s. The largest standardised coefficient is " +
			"that of %s, %s."
		if x.Column("summary", "predictors").Values[row] == 1 {
			format = "One predictor accounts for %s of the variance of %s: %s, with a standardised coefficient of %s."
		}
		size := number.Style{Digits: 2}.Format(beta)
		finding := fmt.Sprintf(format, percent(share), outcomeLabel, termLabel, size)
		findings = append(findings, x.withGroup("summary", row, finding))
	}
	return append(findings, x.fitFinding()...)
}

// withGroup opens a finding with the `by` group of its row, since other groups may have no such result.
func (x exhibits) withGroup(name string, row int, finding string) string {
	if len(x.By) == 0 {
		return finding
	}
	result, _ := x.Frames.Get(name)
	return "For " + x.GroupOf(result, row) + ", " + strings.ToLower(finding[:1]) + finding[1:]
}

func (x exhibits) largestCoefficient(outcome string) (term string, largest float64) {
	for row, beta := range x.Column("coefficients", "beta").Values {
		if x.Column("coefficients", "outcome").Text(row) == outcome && math.Abs(beta) >= math.Abs(largest) {
			term = x.Column("coefficients", "term").Text(row)
			largest = beta
		}
	}
	return term, largest
}

// fitFinding has a sentence if there is one path model, and it leaves out some path.
func (x exhibits) fitFinding() []string {
	df := x.Column("fit", "df").Values
	if len(df) != 1 || df[0] == 0 {
		return nil
	}
	residual := math.Abs(x.Column("fit", "largest_residual").Values[0])
	finding := "The path model’s largest error in a correlation is " + number.Style{Digits: 3}.Format(residual)
	finding = x.withGroup("fit", 0, finding)
	p := x.Column("fit", "p").Values[0]
	if math.IsNaN(p) {
		return []string{finding + "."}
	}
	level := "= " + number.Style{Digits: 3}.Format(p)
	if p < 0.001 {
		level = "< 0.001"
	}
	chiSquare := number.Style{Digits: 1}.Format(x.Column("fit", "chi_square").Values[0])
	return []string{fmt.Sprintf("%s. Its test of fit has a chi-square of %s on %s ($p %s$).",
		finding, chiSquare, degreesOfFreedom(int(df[0])), level)}
}
