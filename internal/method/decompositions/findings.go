package decompositions

import (
	"fmt"
	"math"

	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/stats/decompose"
)

// findings states the main components, with counts set to the given decimals.
func (d *Options) findings(of method.Finished, digits int) []string {
	signed := number.Style{Digits: digits, Sign: true, Thousands: true}.Format
	names := of.Column("components", "component")
	estimates := map[decompose.Name][]float64{}
	for row, estimate := range of.Column("components", "estimate").Values {
		name := decompose.Name(names.Text(row))
		estimates[name] = append(estimates[name], estimate)
	}
	if groups := len(estimates[decompose.Total]); groups > 1 {
		return []string{fmt.Sprintf("Of the %d groups, marriages fell in %d %s. The change in rates alone would have "+
			"lowered them in %d, and the change in the numbers single alone in %d.",
			groups, countNegative(estimates[decompose.Total]), d.between(),
			countNegative(estimates[decompose.Nuptiality]), countNegative(estimates[decompose.Composition]))}
	}
	whose := "The change in the rates of each pair of ages"
	if d.Model != bisexualModel {
		whose = "The change in " + d.sexes()[0].People() + "’s marriage rates"
	}
	findings := []string{fmt.Sprintf("Marriages changed by %s %s. %s would alone have changed them by %s, and the "+
		"change in the numbers single by %s; their interaction is %s.",
		signed(estimates[decompose.Total][0]), d.between(), whose, signed(estimates[decompose.Nuptiality][0]),
		signed(estimates[decompose.Composition][0]), signed(estimates[decompose.Interaction][0]))}
	if d.Model != bisexualModel {
		return findings
	}
	sexRatio := of.Column("sex_ratio", "sex_ratio").Values
	findings = append(findings, fmt.Sprintf("The sex ratio accounts for %s if equal growth is that of the sex in "+
		"surplus, and for %s if it is that of the scarcer sex.", signed(sexRatio[0]), signed(sexRatio[1])))
	sameAge := of.Column("sex_ratio", "same_age").Values[0]
	if !math.IsNaN(sameAge) {
		findings = append(findings, fmt.Sprintf("Of the first figure, %s comes from changes in the ratio of men to "+
			"women of the same age, and the rest from uneven growth between ages.", signed(sameAge)))
	}
	return findings
}

func countNegative(values []float64) (count int) {
	for _, value := range values {
		if value < 0 {
			count++
		}
	}
	return count
}
