package scaffold

import (
	"fmt"
	"strings"

	"banns/internal/data/frame"
)

// dateUnit is what a column of dates counts.
type dateUnit struct {
	name    string
	perYear float64
}

// The units are so far apart that only one can make a span of dates into a human age.
var dateUnits = []dateUnit{
	{"century months", monthsPerYear},
	{"days", 365.25},
	{"seconds", 365.25 * 86400},
	{"the form YYYYMMDD", digitsPerYear},
	{"calendar years", 1},
}

const monthsPerYear = 12

// digitsPerYear is the difference between dates a year apart, when written like 19720315.
// The whole part of a difference in that unit is a completed age.
const digitsPerYear = 10000

// withDatesAsDigits gives columns of dates like 1972-03-15 the range of their digits.
func withDatesAsDigits(columns []column) []column {
	for i, c := range columns {
		if c.Kind != frame.Text || len(c.codesMatching(`^\d{4}-\d\d-\d\d$`)) != len(c.Values) || c.Values == nil {
			continue
		}
		columns[i].Min = frame.ParseNumber(strings.ReplaceAll(c.Values[0], "-", ""))
		columns[i].Max = frame.ParseNumber(strings.ReplaceAll(c.Values[len(c.Values)-1], "-", ""))
	}
	return columns
}

// dateOf is a column of dates as a number.
func dateOf(c *column) string {
	if c.Kind == frame.Text {
		return `first_number(replace(` + c.ref() + `, "-", ""))`
	}
	return c.ref()
}

// suits reports whether a column could be in this unit. Numbers from 1800 up are taken for
// years, unless the name or label says century months, as it may for a non-Gregorian calendar.
func (u dateUnit) suits(c column) bool {
	switch u.perYear {
	case 1:
		return isYear(c)
	case digitsPerYear:
		return c.Min >= 1500*digitsPerYear && c.Max <= 2200*digitsPerYear
	case monthsPerYear:
		return c.Kind == frame.Number && (c.Min < 1800 || matches(`cmc|century`, c.Name+c.Label))
	}
	return c.Kind == frame.Number
}

// dates are columns on one time scale. Without a birth, the others are nil too.
type dates struct {
	birth, marriage, interview *column
	unit                       dateUnit
}

// findDates looks for dates of birth, first marriage and interview that agree in their unit.
func (d *draft) findDates() (best dates) {
	births := withDatesAsDigits(roles["birth_date"].all(d.columns))
	marriages := withDatesAsDigits(roles["marriage_date"].all(d.columns))
	interviews := withDatesAsDigits(roles["interview_date"].all(d.columns))
	for _, unit := range dateUnits {
		for _, birth := range births {
			found := dates{birth: &birth, unit: unit}
			found.marriage = found.firstWithin(marriages, 60)
			found.interview = found.firstWithin(interviews, 120)
			if found.marriage != nil {
				return found
			}
			if found.interview != nil && best.birth == nil {
				best = found
			}
		}
	}
	return best
}

// firstWithin picks the first column whose dates could fall in the lives of these
// people, and which starts no more than so many years after the earliest birth.
func (ds dates) firstWithin(candidates []column, years float64) *column {
	const (
		minAge      = 15
		longestSpan = 200
	)
	for _, c := range candidates {
		// start and span are the years from the earliest birth to the column's first and last dates.
		start := (c.Min - ds.birth.Min) / ds.unit.perYear
		span := (c.Max - ds.birth.Min) / ds.unit.perYear
		isInLife := start > -minAge && start <= years && span >= minAge && span <= longestSpan
		if isInLife && ds.unit.suits(c) && ds.unit.suits(*ds.birth) {
			return &c
		}
	}
	return nil
}

// ageAt is the age in years at a date.
func (d *draft) ageAt(date *column, ds dates) term {
	d.markMissing(ds.birth, ds.birth.Suspects)
	if date != ds.marriage {
		d.markMissing(date, date.Suspects)
	}
	difference := dateOf(date) + " - " + dateOf(ds.birth)
	reason := fmt.Sprintf("dates in %s; %s is %s", ds.unit.name, date.Name, date.evidence())
	if ds.unit.perYear == digitsPerYear {
		return term{expression: fmt.Sprintf("floor((%s) / %d)", difference, digitsPerYear), reason: reason, whole: true}
	}
	if ds.unit.perYear > 1 {
		return term{expression: fmt.Sprintf("(%s) / %s", difference, frame.NumberText(ds.unit.perYear)), reason: reason}
	}
	if date == ds.marriage {
		d.doubt("Age at marriage is a difference of calendar years, and is taken as a completed age. " +
			"That makes it half a year too high on average.")
	}
	return term{expression: difference, reason: reason, whole: date.Whole && ds.birth.Whole}
}
