package disruptions

import (
	"cmp"
	"slices"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/disruption"
)

func (d *run) readMortality(group method.Group) (err error) {
	d.life, err = d.Mortality.read(group.Read("mortality.data"))
	if err != nil {
		return err
	}
	var faults problem.Set
	if d.Ratios != nil {
		faults.Add("", d.Ratios.read(group.Read("ratios.data"), d.life))
	}
	if d.Fluctuations != nil {
		faults.Add("", d.readFluctuations(group.Read("fluctuations.data")))
	}
	return faults.Err()
}

// yearSpan is the first and last calendar year that any cohort lives through.
func (d *run) yearSpan() (first, last int) {
	latest := slices.MaxFunc(d.censusCohorts, func(a, b censusCohort) int { return cmp.Compare(a.census, b.census) })
	first = d.censusCohorts[0].year
	for _, s := range d.censusCohorts {
		for _, p := range s.pools {
			first = min(first, p.parts.Years()[0])
		}
	}
	return first, latest.census - 1
}

func (d *run) risks(scale float64) disruption.Risks {
	first, last := d.yearSpan()
	return disruption.Risks{Husband: d.life.bySex[method.Male].Risk(first, last, scale),
		Wife: d.life.bySex[method.Female].Risk(first, last, scale)}
}

// checkYears refuses years outside the life tables, and notes those that have
// no table of their own.
func (d *run) checkYears() error {
	var faults problem.Set
	var earlier []int
	first, last := d.yearSpan()
	for _, s := range []method.Sex{method.Male, method.Female} {
		tables := d.life.bySex[s].Tables
		start := tables[0].From
		end := tables[len(tables)-1].To
		if first < start && d.Mortality.Backcast == nil {
			faults.Addf("mortality.data", "the life tables start in %d, but the first cohort married in %d; add "+
				"earlier tables, leave the cohort out with `census.from`, or assume a trend with `backcast`", start,
				first)
		}
		if last > end {
			faults.Addf("mortality.data", "the life tables end in %d, but deaths are needed up to %d; add a table "+
				"for that year or a later one", end, last)
		}
		for year := first; year <= last && year < start; year++ {
			earlier = append(earlier, year)
		}
	}
	if earlier != nil {
		d.result.Origin = frame.Assumed
		d.Note(assumedMortality.Caution("Mortality in %s is assumed: the first life table’s death rates, raised by "+
			"%s%% for each year back.",
			yearRuns(earlier), number.Short(100*method.Or(d.Mortality.Backcast, 0))).
			Advise("Add earlier life tables to `mortality`, if there are any."))
	}
	return faults.Err()
}

// noteOldAges says how many couples pass the last age of the life tables, unless
// they are too few to matter.
func (d *run) noteOldAges() {
	const minShare = 0.001
	largestShare := 0.0
	cohort := 0
	for _, s := range d.censusCohorts {
		husbands := d.life.lastAge(method.Male, s.cohortKey)
		wives := d.life.lastAge(method.Female, s.cohortKey)
		beyond := 0.0
		total := 0.0
		years := s.census - 1 - s.year
		for _, c := range d.ages.of(s.cohortKey) {
			total += c.Count
			if c.Husband+years > husbands || c.Wife+years > wives {
				beyond += c.Count
			}
		}
		if beyond/total > largestShare {
			largestShare = beyond / total
			cohort = s.year
		}
	}
	if largestShare >= minShare {
		d.Note(assumedMortality.Caution("In up to %s%% of a cohort’s couples (that of %d) a spouse would pass the "+
			"life tables’ last age by the census. From there the death rate is taken to grow by a factor of %s "+
			"every five years of age.",
			number.Style{Digits: number.Places(100*largestShare, 2)}.Format(100*largestShare), cohort,
			number.Short(d.Mortality.oldAgeRatio())).
			Advise("Give life tables that reach older ages, or set `mortality.old_age_ratio`."))
	}
}

// lastAge is the oldest age that the life tables give in the year before a cohort's
// census. Between two tables it is the lower of their last ages.
func (l lifeTables) lastAge(s method.Sex, k cohortKey) int {
	tables := l.bySex[s].Tables
	ages := l.lastAges[s]
	next := slices.IndexFunc(tables, func(p disruption.Period) bool { return p.From >= k.census-1 })
	if next > 0 && tables[next].From > k.census-1 {
		return min(ages[next-1], ages[next])
	}
	return ages[next]
}
