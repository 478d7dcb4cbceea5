package disruptions

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/disruption"
)

// ageTable is the rows of one sex and year, in order of age.
type ageTable struct {
	sex  method.Sex
	year int
	rows []int
	// ages holds the span of each of rows.
	ages []method.AgeSpan
}

// tables splits the rows by sex and year, in order of year.
func (c sexAgeColumns) tables(r *method.Reader) []ageTable {
	years := readYears(r, c.Year)
	ages := r.Ages(c.Age)
	sexes := r.Sexes(c.Sex)
	if r.Err() != nil {
		return nil
	}
	var tables []ageTable
	for _, s := range []method.Sex{method.Male, method.Female} {
		byYear := map[int][]int{}
		for row, year := range years {
			if sexes[row] == s {
				byYear[year] = append(byYear[year], row)
			}
		}
		if len(byYear) == 0 {
			r.Refuse("%q has no %s rows; give both sexes", c.Data, s)
		}
		for _, year := range slices.Sorted(maps.Keys(byYear)) {
			t := ageTable{sex: s, year: year, rows: byYear[year]}
			slices.SortStableFunc(t.rows, func(a, b int) int { return ages[a].Compare(ages[b]) })
			for i, row := range t.rows {
				switch age := ages[row]; {
				case age.From != math.Trunc(age.From) || age.From > disruption.OldestAge:
					r.Fault(row, "a table cannot start a group at age %s; give whole years up to %d",
						frame.NumberText(age.From), disruption.OldestAge)
				case i > 0 && age.Overlaps(t.ages[i-1]):
					r.Fault(row, "the %s table for %d covers age %s twice; keep one row for it with `where`", s,
						year, age)
				}
				t.ages = append(t.ages, ages[row])
			}
			tables = append(tables, t)
		}
	}
	return tables
}

func (c *lifeTableColumns) oldAgeRatio() float64 { return method.Or(c.OldAgeRatio, 1.5) }

// lifeTables is the mortality of both sexes.
type lifeTables struct {
	bySex map[method.Sex]*disruption.Mortality
	// lastAges holds, for each of a sex's tables, the last age that it gives.
	lastAges map[method.Sex][]int
}

func (c *lifeTableColumns) read(r *method.Reader) (lifeTables, error) {
	allowed := shareCells
	if c.Mx != "" {
		allowed = deathRateCells
	}
	values := r.Numbers(cmp.Or(c.Qx, c.Nqx, c.Mx), allowed)
	tables := c.tables(r)
	if err := r.Err(); err != nil {
		return lifeTables{}, err
	}
	rise := method.Or(c.Backcast, 0)
	life := lifeTables{map[method.Sex]*disruption.Mortality{method.Male: {Backcast: rise},
		method.Female: {Backcast: rise}}, map[method.Sex][]int{}}
	for _, t := range tables {
		bands, lastAge := c.bands(r, t, values)
		schedule := disruption.Steps(bands)
		schedule.ExtendPast(lastAge, c.oldAgeRatio())
		life.bySex[t.sex].Tables = append(life.bySex[t.sex].Tables,
			disruption.Period{From: t.year, To: t.year, Schedule: schedule})
		life.lastAges[t.sex] = append(life.lastAges[t.sex], lastAge)
	}
	return life, r.Err()
}

// bands gives a table as probabilities of dying within a year.
func (c *lifeTableColumns) bands(
	r *method.Reader, t ageTable, values []float64,
) (bands []disruption.Band, lastAge int) {
	for i, row := range t.rows {
		span := c.group(r, t, i)
		value := values[row]
		// That all die in the last group says nothing of how fast they do.
		if closing := c.Mx == "" && i == len(t.rows)-1 && (span.Open() || value == 1); closing && i > 0 {
			break
		}
		if c.Mx != "" {
			value = disruption.FromRate(value)
		} else if !span.Open() {
			value = disruption.Annual(value, int(span.To-span.From))
		}
		bands = append(bands, disruption.Band{Age: int(span.From), Value: value})
		lastAge = int(min(span.To-1, disruption.OldestAge))
	}
	return bands, lastAge
}

// group is the ages that a table's ith row covers. A bare age runs to the next
// one listed, and the last is as wide as the one before.
func (c *lifeTableColumns) group(r *method.Reader, t ageTable, i int) method.AgeSpan {
	span := t.ages[i]
	last := len(t.ages) - 1
	width := func(i int) float64 { return t.ages[i+1].From - t.ages[i].From }
	switch {
	case span.Single() && i < last:
		span.To = t.ages[i+1].From
	case span.Single() && i > 0:
		span.To = span.From + width(i-1)
	}
	inferred := span != t.ages[i]
	switch {
	case c.Qx != "" && !span.Single() && (i < last || !inferred && !span.Open()):
		r.Fault(t.rows[i], "`qx` needs single years of age, but this row of the %s table for %d spans %s; add any "+
			"missing ages, or name an abridged table's column under `nqx`", t.sex, t.year, span)
	case i < last && span.To != t.ages[i+1].From:
		r.Fault(t.rows[i], "the %s table for %d has a gap after ages %s; add the missing group", t.sex, t.year, span)
	case c.Nqx != "" && inferred && i+1 < last && width(i) > width(i+1):
		r.Fault(t.rows[i], "ages %s of the %s table for %d are a wider group than the next, as if a row were "+
			"missing; add it, or write the groups out, as in 20-29", span, t.sex, t.year)
	}
	return span
}

// read adds the ratios to the life tables.
func (c *ratioColumns) read(r *method.Reader, life lifeTables) error {
	ratios := r.Numbers(c.Ratio, factorCells)
	lastYears := readYears(r, cmp.Or(c.LastYear, c.Year))
	tables := c.tables(r)
	if err := r.Err(); err != nil {
		return err
	}
	for _, t := range tables {
		period := disruption.Period{From: t.year, To: lastYears[t.rows[0]]}
		bands := make([]disruption.Band, len(t.rows))
		for i, row := range t.rows {
			bands[i] = disruption.Band{Age: int(t.ages[i].From), Value: ratios[row]}
			if lastYears[row] != period.To || period.To < period.From {
				r.Fault(row, "the %s ratios from %d end here in %d; give them all the same last year, no earlier "+
					"than their first", t.sex, t.year, lastYears[row])
			}
		}
		bands[0].Age = 0 // The first ratio serves for younger spouses too.
		period.Schedule = disruption.Steps(bands)
		m := life.bySex[t.sex]
		if n := len(m.Ratios); n > 0 && m.Ratios[n-1].To >= period.From {
			r.Fault(t.rows[0], "the %s ratios from %d start before those from %d end; give each year one set",
				t.sex, t.year, m.Ratios[n-1].From)
		}
		m.Ratios = append(m.Ratios, period)
	}
	return r.Err()
}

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

// span is the first and last calendar year that any cohort lives through.
func (d *run) span() (first, last int) {
	latest := slices.MaxFunc(d.sightings, func(a, b sighting) int { return cmp.Compare(a.census, b.census) })
	first = d.sightings[0].year
	for _, s := range d.sightings {
		for _, p := range s.pools {
			first = min(first, p.parts.Years()[0])
		}
	}
	return first, latest.census - 1
}

func (d *run) risks(scale float64) disruption.Risks {
	first, last := d.span()
	return disruption.Risks{Husband: d.life.bySex[method.Male].Risk(first, last, scale),
		Wife: d.life.bySex[method.Female].Risk(first, last, scale)}
}

// checkYears refuses years outside the life tables, and notes those that have
// no table of their own.
func (d *run) checkYears() error {
	var faults problem.Set
	var earlier []int
	first, last := d.span()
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

// noteOldAges says how many couples outgrow a life table, unless they are too
// few to matter.
func (d *run) noteOldAges() {
	const enough = 0.001
	most := 0.0
	cohort := 0
	for _, s := range d.sightings {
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
		if beyond/total > most {
			most = beyond / total
			cohort = s.year
		}
	}
	if most >= enough {
		d.Note(assumedMortality.Caution("In up to %s%% of a cohort’s couples (that of %d) a spouse would pass the "+
			"life tables’ last age by the census. From there the death rate is taken to grow by a factor of %s "+
			"every five years of age.",
			number.Style{Digits: number.Places(100*most, 2)}.Format(100*most), cohort,
			number.Short(d.Mortality.oldAgeRatio())).
			Advise("Give life tables that reach older ages, or set `mortality.old_age_ratio`."))
	}
}

// lastAge is the oldest age given in the year before a cohort's census.
func (l lifeTables) lastAge(s method.Sex, k cohortKey) int {
	tables := l.bySex[s].Tables
	ages := l.lastAges[s]
	next := slices.IndexFunc(tables, func(p disruption.Period) bool { return p.From >= k.census-1 })
	if next > 0 && tables[next].From > k.census-1 {
		return min(ages[next-1], ages[next])
	}
	return ages[next]
}
