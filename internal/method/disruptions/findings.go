package disruptions

import (
	"fmt"
	"math"

	"banns/internal/method"
)

// findings sums up the estimates. With groups, it gives only their range.
func (m *Options) findings(of method.Finished) []string {
	years := of.Column("cohorts", "year").Values
	marriages := of.Column("cohorts", "marriages").Values
	shares := of.Column("cohorts", "disrupted").Values
	var estimated []int
	var all, disrupted float64
	for row, share := range shares {
		if math.IsNaN(share) {
			continue
		}
		estimated = append(estimated, int(years[row]))
		all += marriages[row]
		disrupted += marriages[row] * share
	}
	if estimated == nil {
		return nil
	}
	verb := "are estimated to end"
	if m.givenDisrupted() {
		verb = "are taken to end"
	}
	var findings []string
	lowest, highest := method.Extremes(shares, func(int) bool { return true })
	least := percent(shares[lowest])
	greatest := percent(shares[highest])
	if len(of.By) > 0 {
		findings = append(findings, fmt.Sprintf("Across cohorts and groups, from %s%% to %s%% of marriages %s in "+
			"divorce, separation or desertion.", least, greatest, verb))
	} else {
		findings = append(findings, fmt.Sprintf("Of the marriages of %s, %s%% %s in divorce, separation or desertion.",
			yearRuns(estimated), percent(disrupted/all), verb))
	}
	if len(of.By) == 0 && least != greatest {
		findings = append(findings, fmt.Sprintf("The share is lowest for %.0f, at %s%%, and highest for %.0f, at %s%%.",
			years[lowest], least, years[highest], greatest))
	}
	if len(m.Census) > 0 && !m.givenDisrupted() {
		findings = append(findings, sensitivityFinding(of))
	}
	return findings
}

func sensitivityFinding(of method.Finished) string {
	varied := of.Column("sensitivity", "varied")
	largest := map[string]float64{}
	for row, change := range of.Column("sensitivity", "change").Values {
		if math.Abs(change) > largest[varied.Text(row)] {
			largest[varied.Text(row)] = math.Abs(change)
		}
	}
	return fmt.Sprintf("The other levels of mortality that were tried move a cohort’s share by up to %s points, "+
		"and the other timings of disruption by up to %s.", percent(largest["mortality_scale"]),
		percent(largest["rate"]))
}
