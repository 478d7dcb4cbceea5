package disruptions

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"banns/internal/base/number"
)

// A share disrupted beyond these is off by more than the whole cohort. No error
// of sampling or of mortality explains that, so it is no estimate at all.
const (
	lowestShare  = -1
	highestShare = 2
)

// rejectOutOfRange blanks the estimates of a census that have failed, and says why.
func (d *run) rejectOutOfRange(census int) {
	dead := d.cohortsWhere(census, func(s censusCohort) bool { return math.IsNaN(s.disrupted) })
	if dead != nil {
		d.result.Failures = append(d.result.Failures, fmt.Sprintf(
			"The life tables leave no couple of %s alive in %d, so that census says nothing of their disruptions.",
			yearRuns(yearsOf(dead)), census))
	}
	isOutOfRange := func(s censusCohort) bool { return s.disrupted < lowestShare || s.disrupted > highestShare }
	rejected := d.cohortsWhere(census, isOutOfRange)
	if rejected == nil {
		return
	}
	// The worst is the furthest from the middle of the range 0 to 1.
	worst := slices.MaxFunc(rejected, func(a, b censusCohort) int {
		return cmp.Compare(math.Abs(a.disrupted-0.5), math.Abs(b.disrupted-0.5))
	})
	d.result.Failures = append(d.result.Failures, fmt.Sprintf(
		"By the census of %d the share disrupted is far outside 0 to 1 for %s. It would be %s for %d, of whose "+
			"marriages %s%% are intact, while the life tables leave both spouses alive in %s%%. %s",
		census, yearRuns(yearsOf(rejected)), number.Short(worst.disrupted), worst.year,
		percent(worst.intactShare), percent(worst.atCensus().Surviving), d.likelyCause(worst)))
	for i, s := range d.censusCohorts {
		if s.census == census && isOutOfRange(s) {
			d.censusCohorts[i].disrupted = math.NaN()
		}
	}
}

func (d *run) likelyCause(s censusCohort) string {
	switch {
	case s.disrupted > 0:
		return "The census may have missed marriages, or the two counts may be in different units."
	case s.intactShare > 1:
		return "The two counts may be in different units, or each couple may be counted twice."
	}
	return fmt.Sprintf("The spouses’ ages or their mortality may be too high: the wives are taken to have married "+
		"at %.0f on average, which may be their age at the census.", meanWifeAge(d.ages.of(s.cohortKey)))
}

func percent(share float64) string { return number.Style{Digits: 1}.Format(100 * share) }

// noteImpossible cautions the other shares that no real cohort could have.
func (d *run) noteImpossible(census int) {
	for _, fault := range []struct {
		holds        func(s censusCohort) bool
		text, advice string
	}{
		{
			func(s censusCohort) bool { return s.intactShare > 1 },
			"The census of %d has more intact marriages than were made in %s.",
			"Check the units, that marriages made abroad are left out, and that each couple is counted once.",
		},
		{
			func(s censusCohort) bool { return s.disrupted < 0 && s.intactShare <= 1 },
			"By the census of %d the share disrupted is negative for %s: more marriages are intact than " +
				"mortality alone would leave. It is shown as computed.",
			"Check the spouses' ages, and give the lower mortality of the married in `ratios`.",
		},
		{
			func(s censusCohort) bool { return s.disrupted > 1 },
			"By the census of %d the share disrupted exceeds 1 for %s: too few marriages are intact for this " +
				"mortality and rate. It is shown as computed.",
			"Check the units. Recent cohorts are often undercounted, and `min_duration` leaves them out.",
		},
		{
			func(s censusCohort) bool { return s.intactShare < 0 },
			"In the census of %d the share disrupted implies a negative share intact for %s.",
			"Check the spouses' ages and the life tables.",
		},
	} {
		found := d.cohortsWhere(census, func(s censusCohort) bool { return fault.holds(s) && !math.IsNaN(s.disrupted) })
		if found != nil {
			caution := impossibleShare.Caution(fault.text, census, yearRuns(yearsOf(found)))
			d.noteCohorts(found, caution.Advise("%s", fault.advice))
		}
	}
}
