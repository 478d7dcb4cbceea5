package decompositions

import (
	"fmt"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/stats/decompose"
)

// market is the input of a decomposition, checked and set out by age.
type market struct {
	*Options
	// sides are in the order of Options.sexes.
	sides []marketSide
	// cells has a row for each age of the first side, and a column for each of
	// the second. The unisexual model has one column.
	cells      [][]decompose.Pair
	population *decompose.Pair

	method.Remarks
}

// marketSide is one sex. It has no singles if it is only the partner.
type marketSide struct {
	sex                method.Sex
	ages               []method.AgeSpan
	marriages, singles []decompose.Pair
}

// maxAgeCells bounds the grid that a sparse table can ask for.
const maxAgeCells = 150 * 150

func (d *Options) readMarket(group method.Group) (*market, error) {
	m := &market{Options: d}
	var faults problem.Set
	faults.Add("", m.readMarriages(group))
	singles := make([]*datedCounts, len(d.sexesAtRisk()))
	for i, s := range d.sexesAtRisk() {
		var err error
		singles[i], err = d.readPeople(group, "singles", d.Singles, s)
		faults.Add("", err)
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	for i, table := range singles {
		faults.Add("singles", m.addSingles(&m.sides[i], table))
	}
	if faults.Err() == nil && d.Population != nil {
		faults.Add("", m.readPopulation(group))
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	m.noteEmptyAges()
	return m, nil
}

func (m *market) addRemarks(t *datedCounts) {
	m.Dropped = append(m.Dropped, t.dropped...)
	m.Note(t.notes...)
	if t.repeated {
		m.Note(note.Plain("Counts of %s are added up where they share a period and an age.", t.what))
	}
}

func (m *market) readMarriages(group method.Group) error {
	columns := countColumns{key: "marriages", name: m.Marriages.Data, what: "marriages", period: m.Marriages.Period,
		count: m.Marriages.Count}
	for _, s := range m.sexes() {
		columns.ages = append(columns.ages, m.Marriages.ageOption(s).Column)
	}
	f := group.Frames["marriages.data"]
	if m.Marriages.Sex != "" {
		own, err := rowsOfSex(group, "marriages", columns.name, m.Marriages.Sex, m.Sex)
		if err != nil {
			return err
		}
		m.Drop(fmt.Sprintf("the model reads only the %s in %s", m.Sex.People(), columns.name), f.Rows-own.Rows)
		f = own
	}
	t, err := m.readDatedCounts(f, columns)
	if err != nil {
		return err
	}
	partners := t.ages[1]
	if m.Model == unisexualModel {
		partners = []method.AgeSpan{{}}
		// If both ages are named, rows are meant to be summed over the partner's, so that needs no note.
		t.repeated = t.repeated && (m.Marriages.GroomAge == "" || m.Marriages.BrideAge == "")
	}
	if len(t.ages[0])*len(partners) > maxAgeCells {
		return problem.InKey("marriages", "%s has %d ages by %d, too many to be ages; check the columns", t.name,
			len(t.ages[0]), len(partners))
	}
	m.addRemarks(t)
	m.setOutMarriages(t, partners)
	return nil
}

// setOutMarriages fills in the cells, and each side's marriages by age.
func (m *market) setOutMarriages(t *datedCounts, partners []method.AgeSpan) {
	for i, s := range m.sexes() {
		ages := t.ages[i]
		m.sides = append(m.sides, marketSide{sex: s, ages: ages, marriages: make([]decompose.Pair, len(ages))})
	}
	absent := 0
	for i, age := range t.ages[0] {
		row := make([]decompose.Pair, len(partners))
		for j, partner := range partners {
			cell := t.at(agePair{age, partner})
			row[j] = cell.Pair
			for _, given := range cell.given {
				if !given {
					absent++
				}
			}
			if m.Model != unisexualModel {
				m.sides[1].marriages[j] = decompose.Sum([]decompose.Pair{m.sides[1].marriages[j], cell.Pair})
			}
		}
		m.sides[0].marriages[i] = decompose.Sum(row)
		m.cells = append(m.cells, row)
	}
	if absent > 0 {
		m.Note(absentCells.Caution("The table of marriages has no row for %s.", number.Count(absent, "cell", "cells")).
			Advise("If they had no marriages, add rows that count 0 to %s; otherwise widen the groups with "+
				"regroup().", t.name))
	}
}

func (m *market) addSingles(side *marketSide, t *datedCounts) (err error) {
	if err := sameAges(side.sex, m.Marriages.Data, side.ages, t.name, t.ages[0]); err != nil {
		return err
	}
	side.singles, err = t.byAge(side.sex, m.periods())
	if err != nil {
		return err
	}
	m.addRemarks(t)
	var faults problem.Set
	for date, period := range m.periods() {
		impossible := side.agesWhere(func(i int) bool {
			return side.singles[i][date] == 0 && side.marriages[i][date] > 0
		})
		if impossible != nil {
			faults.Addf("", "%s aged %s marry in %s, but %s counts none of them, so they have no rate; correct the "+
				"counts, or use wider age groups", side.sex.People(), listAges(impossible), period, t.name)
		}
		outnumbered := side.agesWhere(func(i int) bool { return side.marriages[i][date] > side.singles[i][date] })
		if outnumbered != nil {
			m.Note(inconsistentCounts.Caution("Marriages outnumber single %s aged %s in %s.",
				side.sex.People(), listAges(outnumbered), period).
				Advise("Check the units and coverage of `marriages` and `singles`."))
		}
	}
	return faults.Err()
}

func (s marketSide) agesWhere(holds func(i int) bool) []method.AgeSpan {
	var ages []method.AgeSpan
	for i, age := range s.ages {
		if holds(i) {
			ages = append(ages, age)
		}
	}
	return ages
}

// emptyOnlyAt lists the ages whose count is zero at one date but not at the other.
func (s marketSide) emptyOnlyAt(date int, counts []decompose.Pair) []method.AgeSpan {
	return s.agesWhere(func(i int) bool { return counts[i][date] == 0 && counts[i][1-date] > 0 })
}

func (m *market) readPopulation(group method.Group) error {
	own := m.sides[0]
	t, err := m.readPeople(group, "population", *m.Population, own.sex)
	if err != nil {
		return err
	}
	m.addRemarks(t)
	byAge := []decompose.Pair{t.at(agePair{}).Pair}
	if m.Population.Age != "" {
		if err := sameAges(own.sex, m.Singles.Data, own.ages, t.name, t.ages[0]); err != nil {
			return problem.Under("population", err)
		}
		byAge, err = t.byAge(own.sex, m.periods())
		if err != nil {
			return problem.Under("population", err)
		}
	}
	total := decompose.Sum(byAge)
	singles := decompose.Sum(own.singles)
	m.population = &total
	var faults problem.Set
	for date, period := range m.periods() {
		switch {
		case singles[date] == 0:
			faults.Addf("population", "no %s are single in %s, so their change cannot be split; remove `population`",
				own.sex.People(), period)
		case singles[date] > total[date]:
			faults.Addf("population", "%s counts %s %s in %s, fewer than the %s who are single; give people of "+
				"every marital status, in the same unit", t.name, number.Short(total[date]), own.sex.People(),
				period, number.Short(singles[date]))
		case m.Population.Age != "":
			over := own.agesWhere(func(i int) bool { return own.singles[i][date] > byAge[i][date] })
			if over != nil {
				m.Note(inconsistentCounts.Caution("Single %s aged %s outnumber the whole population of their age in "+
					"%s. Only its total is used.",
					own.sex.People(), listAges(over), period).
					Advise("Check that `population` counts every marital status, in the unit of `singles`."))
			}
		}
	}
	return faults.Err()
}

// noteEmptyAges warns wherever a rate or a choice of partners is borrowed from the other date.
func (m *market) noteEmptyAges() {
	const widerGroups = "Wider age groups, made with regroup(), avoid empty ages."
	for date, period := range m.periods() {
		other := m.periods()[1-date]
		for _, side := range m.sides[:len(m.sexesAtRisk())] {
			ages := side.emptyOnlyAt(date, side.singles)
			if ages != nil {
				m.Note(borrowedRates.Caution("No %s aged %s are single in %s, so the rates of %s stand in for "+
					"theirs and the whole change counts as composition.",
					side.sex.People(), listAges(ages), period, other).Advise(widerGroups))
			}
		}
		own := m.sides[0]
		ages := own.emptyOnlyAt(date, own.marriages)
		if ages != nil && m.Model == jointModel {
			m.Note(borrowedRates.Caution("No %s aged %s marry in %s, so their choice of partners is taken from %s "+
				"and counts as unchanged.",
				own.sex.People(), listAges(ages), period, other).Advise(widerGroups))
		}
	}
}
