package scaffold

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/data/frame"
)

const (
	// viewName is what the spec calls a wide sheet once it has a row for each cohort and age.
	viewName = "cohorts"
	// maxMarryingAtOneAge is a share that no cohort passes in a single year of age.
	maxMarryingAtOneAge = 0.35
)

// sheet is a table with ages across and cohorts down the side, or the other way round.
type sheet struct {
	side       *column
	across     []column
	agesAcross bool
}

// findSheet looks for five or more columns that are headed by ages or by years.
func (d *draft) findSheet() (s sheet, found bool) {
	const (
		minColumns  = 5
		ageHeading  = `^(\D*\bage\D*|by\D*|x)?[1-9]\d(\s*(-|–|to)\s*\d\d)?\D*$`
		yearHeading = `^\D*(1[5-9]|20)\d\d(\s*(-|–)\s*\d{2,4})?$`
	)
	headed := func(heading string) []column {
		return slices.DeleteFunc(slices.Clone(d.columns), func(c column) bool {
			return c.Kind != frame.Number || c.Labelled || !matches(heading, c.Name)
		})
	}
	s = sheet{side: d.find("cohort"), across: headed(ageHeading), agesAcross: true}
	if s.side == nil && isYear(d.columns[0]) {
		s.side = &d.columns[0]
	}
	if s.side == nil || len(s.across) < minColumns {
		s = sheet{side: d.find("age"), across: headed(yearHeading)}
	}
	return s, s.side != nil && len(s.across) >= minColumns && 2*len(s.across) > len(d.columns)
}

// startSheet fills in a `schedule` from a wide sheet, and returns the last age that it has.
func (d *draft) startSheet(s sheet) (lastAge float64) {
	var others []string
	largest := 0.0
	for _, c := range d.columns {
		if slices.ContainsFunc(s.across, func(a column) bool { return a.Name == c.Name }) {
			largest = max(largest, c.Max)
		} else {
			others = append(others, c.Name)
		}
	}
	headingsAreRanges := matches(`\d\s*(-|–|to)\s*\d`, s.across[0].Name)
	heading := "last_number(heading)"
	if headingsAreRanges {
		heading = "heading"
	}
	last := s.across[len(s.across)-1]
	cohort := s.side.ref()
	age := heading
	// A share ever married is at its highest at the last age, and a share marrying is not.
	atLastAge := last.Max
	if s.agesAcross {
		d.shape = "a row for each cohort, and a column for each age"
		numbers := pattern(`\d+`).FindAllString(last.Name, -1)
		lastAge = frame.ParseNumber(numbers[len(numbers)-1])
	} else {
		d.shape = "a row for each age, and a column for each cohort"
		cohort = heading
		age = s.side.ref()
		lastAge = s.side.Max
		atLastAge = d.lastValue(s.across[0], s.side)
	}
	if !s.agesAcross || !s.side.isNamed(roles["cohort"].names) {
		d.doubt("The years are taken for years of birth. If they are calendar years, the results describe no cohort.")
	}
	d.view = []string{
		"from: " + dataName,
		fmt.Sprintf("longer: {except: %s, names: heading, values: share}", list(others)),
		"derive:",
		"  " + answer{expressionText(cohort), "the year of birth"}.line("cohort"),
		"  " + answer{expressionText(age), "the age"}.line("age"),
		"where: present(share)",
	}
	d.answers["schedule.age"] = answer{value: "age"}
	if atLastAge > largest/2 {
		d.guess("schedule.ever_married", "share", "the values rise with age, so they are shares married by each exact age")
		d.guessPer(largest, 1)
		return lastAge
	}
	d.guess("schedule.marrying", "share", "the values fall at the last ages, so they are shares marrying at each age")
	// A group of ages may hold any share of a cohort's marriages, but a single year cannot.
	agesAreGrouped := s.agesAcross && headingsAreRanges || !s.agesAcross && isInGroups(*s.side)
	if agesAreGrouped {
		d.guessPer(largest, 1)
	} else {
		d.guessPer(largest, maxMarryingAtOneAge)
	}
	return lastAge + 1
}

// lastValue is what a column holds at the oldest age at which it holds anything.
func (d *draft) lastValue(c column, age *column) (value float64) {
	for _, cell := range d.tabulate(age.ref(), c.ref()) {
		if cell.codes[0] != "" && cell.codes[1] != "" {
			value = frame.ParseNumber(cell.codes[1])
		}
	}
	return value
}

// scheduleKey is the key of `schedule` for which the file has a column, or "".
func (d *draft) scheduleKey() string {
	ever := d.find("ever_married")
	switch {
	case d.find("age") == nil:
		return ""
	case ever != nil && isQuantity(*ever) && !ever.Labelled && !(ever.Whole && ever.Max <= 9):
		// Whole numbers up to 9 would be codes, and not shares.
		return "schedule.ever_married"
	case d.find("marrying") != nil:
		return "schedule.marrying"
	}
	return ""
}

// startSchedule fills in a `schedule` from a row for each cohort and age, and returns its last age.
func (d *draft) startSchedule(key string) (lastAge float64) {
	d.shape = "a row for each age of a cohort, with the share married or marrying"
	age := d.choose("schedule.age")
	largest := d.choose(key).Max
	if key == "schedule.ever_married" {
		d.guessPer(largest, 1)
		return age.Max
	}
	d.guessPer(largest, maxMarryingAtOneAge)
	return age.Max + 1
}

func (d *draft) guessPer(largest, maxShare float64) {
	d.want("schedule")
	per := frame.NumberText(scaleOf(largest, maxShare))
	d.guess("schedule.per", per, "the largest value is %s", frame.NumberText(largest))
}

// scaleOf is the least power of ten, per, for which largest/per ≤ maxShare.
func scaleOf(largest, maxShare float64) float64 {
	per := 1.0
	for per*maxShare < largest && !math.IsInf(per, 0) {
		per *= 10
	}
	return per
}

func startForecast(d *draft) error {
	var lastAge float64
	switch s, isSheet := d.findSheet(); {
	case isSheet:
		lastAge = d.startSheet(s)
		d.answers["cohort"] = answer{value: "cohort"}
	case !d.hasAgeAtMarriage() && d.scheduleKey() != "":
		lastAge = d.startSchedule(d.scheduleKey())
	default:
		return d.startPeopleForecast()
	}
	d.groupBy("sex")
	if lastAge > 0 && lastAge < 50 {
		d.guess("to_age", frame.NumberText(lastAge), "the last age in the file")
	}
	return nil
}
