package scaffold

import (
	"fmt"
	"slices"

	"banns/internal/data/frame"
)

// people is what a file with a row for each person says of marriage.
type people struct {
	// age is the age at the survey. marriageAge is the age at first marriage, and is missing for the single.
	age, marriageAge term
	// ever is true for the ever-married.
	ever term
	// status is the column of marital status, if there is one.
	status *column
	// neverLabel is what status calls the single, if it has one value for them.
	neverLabel string
	// grouped is the column of age groups, in a file that has no single years.
	grouped *column

	youngest, oldest float64
	// overAge counts the few people past the survey's age limit, whom oldest leaves out.
	overAge int
	// These count rows. undated have married at an unknown age.
	single, married, undated int
	// includesUnions is set where the labels count living together as marriage.
	includesUnions bool
}

func (p people) everMarriedOnly() bool { return p.single == 0 && p.married > 0 }

// hasAgeAtMarriage reports whether the file seems to have an age at first marriage, or a date for it.
func (d *draft) hasAgeAtMarriage() bool {
	return d.find("age_at_marriage") != nil || d.findDates().marriage != nil
}

// findPeople reads the file as a row for each person. A term that the file lacks is left empty.
func (d *draft) findPeople() people {
	var p people
	dates := d.findDates()
	// source is the column with the age at first marriage, or else with its date.
	source := d.find("age_at_marriage")
	p.age = d.findAge(&p, dates, source)
	if source == nil {
		source = dates.marriage
	}
	if source == nil {
		d.findEver(&p, "")
		d.checkRows(&p)
		return p
	}
	p.includesUnions = matches(`union|cohabit`, source.Label) || source.isNamed(`m?v511 m?v509 m?wagem .*union.*`)
	codes := absenceCodes(*source, source != dates.marriage)
	p.marriageAge = termOf(source)
	if source == dates.marriage {
		p.marriageAge = d.ageAt(source, dates)
	}
	hasMarriageAge := "present(" + source.ref() + ")"
	if codes != nil {
		hasMarriageAge = fmt.Sprintf("((%s) ?? false)", source.isNotAmong(codes))
	}
	d.findEver(&p, hasMarriageAge)
	if p.ever.found() {
		d.markMissing(source, codes)
	} else {
		d.everFromCodes(&p, source, codes)
	}
	// Both ages must be completed years or both exact, to lie on one time scale.
	if p.age.found() && p.age.whole != p.marriageAge.whole {
		p.age = p.age.completed()
		p.marriageAge = p.marriageAge.completed()
	}
	d.checkRows(&p)
	return p
}

// findAge prefers an age that is recorded as finely as the age at marriage is.
func (d *draft) findAge(p *people, dates dates, marriageAge *column) term {
	ages := roles["exact_age"].all(d.columns)
	age := d.find("exact_age")
	wantsWhole := marriageAge == nil && dates.marriage == nil || marriageAge != nil && marriageAge.Whole
	if i := slices.IndexFunc(ages, func(c column) bool { return c.Whole == wantsWhole }); i > 0 {
		age = &ages[i]
	}
	datesAreFiner := age != nil && age.Whole && marriageAge == nil && dates.unit.perYear > 1
	switch {
	case dates.interview != nil && (age == nil || datesAreFiner):
		return d.ageAt(dates.interview, dates)
	case age != nil:
		d.markMissing(age, age.Suspects)
		return termOf(age)
	}
	p.grouped = d.find("age_group")
	if p.grouped == nil || marriageAge != nil {
		return term{}
	}
	d.markMissing(p.grouped, p.grouped.codesMatching(`^\D*$`))
	return term{expression: "first_number(string(" + p.grouped.ref() + "))", reason: p.grouped.evidence(), whole: true}
}

// absenceCodes lists the values that cannot be an age at marriage, or its date.
func absenceCodes(c column, isAge bool) (codes []string) {
	for _, v := range c.counts {
		x := frame.ParseNumber(v.Code)
		isImpossible := isAge && (x < 0 || x >= 95) || x == 0
		if isImpossible || slices.Contains(c.Suspects, v.Code) || matches(noMarriageWords, v.Label) {
			codes = append(codes, v.Code)
		}
	}
	return codes
}
