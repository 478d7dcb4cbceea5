package disruptions

import (
	"cmp"
	"maps"
	"math"
	"slices"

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
	life := lifeTables{
		bySex:    map[method.Sex]*disruption.Mortality{method.Male: {Backcast: rise}, method.Female: {Backcast: rise}},
		lastAges: map[method.Sex][]int{},
	}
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
		// A life table closes with a probability of 1, which gives no yearly rate, so that row is left out.
		closing := c.Mx == "" && i == len(t.rows)-1 && (span.Open() || value == 1)
		if closing && i > 0 {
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
	// Even with `qx`, the last row may be an open group, or a bare age whose width is only a guess.
	mayBeWide := i == last && (inferred || span.Open())
	switch {
	case c.Qx != "" && !span.Single() && !mayBeWide:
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
