package fit

import (
	"context"

	"banns/internal/stats/curve"
)

// lateShare is the share of a cohort, married before a schedule's first age, from
// which the schedule counts as starting late.
const lateShare = 0.025

// MarryingHasBegun reports whether a schedule's first rate is a quarter or more
// of its highest, which is the sign that it leaves earlier marriages out.
func MarryingHasBegun(firstRate, highestRate float64) bool { return firstRate >= highestRate/4 }

// StartsLate reports whether a schedule of shares marrying leaves out earlier
// marriages. It does if [MarryingHasBegun] by its first age, and a chi-square fit, which
// cumulates nothing, puts over 2.5% of the cohort before that age.
func StartsLate(ctx context.Context, m *Model, classes []Class) (bool, error) {
	rate := func(c Class) float64 { return c.Marrying / (c.To - c.From) }
	highest := 0.0
	for _, class := range classes {
		highest = max(highest, rate(class))
	}
	if len(classes) == 0 || !MarryingHasBegun(rate(classes[0]), highest) {
		return false, nil
	}
	unlinked := *m
	unlinked.Logit = false
	e, err := Schedule(ctx, &unlinked, classes, ChiSquare)
	if err != nil {
		return false, err
	}
	if e.Fault != nil {
		// With no curve to go by, a schedule is late if it never rises after its start.
		return rate(classes[0]) == highest && len(classes) > 1 && classes[0].From >= 15, nil
	}
	late := e.Married(e.Population, classes[0].From).Estimate > lateShare
	_, isCoaleMcNeil := m.Curve.(curve.CoaleMcNeil)
	if late && !isCoaleMcNeil {
		// The other curves have longer early tails, and can put marriages where there were none.
		return StartsLate(ctx, &Model{Curve: curve.CoaleMcNeil{}}, classes)
	}
	return late, nil
}
