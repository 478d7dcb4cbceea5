package scaffold

import (
	"errors"
	"fmt"
	"strings"

	"banns/internal/data/frame"
)

const peopleShape = "a row for each person"

// errEverMarriedOnly is the refusal of a method that needs the single too.
var errEverMarriedOnly = errors.New("everyone in the file has married, and this method needs the single too; " +
	"use --method coale-mcneil, which allows for an ever-married sample")

// startIndividuals fills in the `individuals` of a curve or a forecast.
func (d *draft) startIndividuals() people {
	d.shape = peopleShape + ", with an age at first marriage"
	d.want("individuals")
	p := d.findPeople()
	d.groupBy("sex")
	d.chooseWeight()
	d.answers["individuals.age"] = answer{value: Placeholder}
	if p.age.found() {
		d.use("individuals.age", "age", "Age", p.age)
	}
	if !p.marriageAge.found() {
		return p
	}
	d.use("individuals.age_at_marriage", "age_at_marriage", "Age at first marriage", p.marriageAge)
	d.use("individuals.married", "ever_married", "Ever married", p.ever)
	if p.marriageAge.whole {
		d.guess("individuals.ages", "completed", "the ages are whole numbers")
	} else {
		d.guess("individuals.ages", "exact", "the ages have fractions")
	}
	if p.everMarriedOnly() {
		d.guess("individuals.sample", "ever-married", "nobody in the file is single")
	}
	return p
}

// startFirstMarriage fills in the `time` and `event` of a life table or a hazard model.
func (d *draft) startFirstMarriage() (people, error) {
	d.shape = peopleShape + ", with an age at first marriage"
	p := d.findPeople()
	if p.everMarriedOnly() {
		return p, errEverMarriedOnly
	}
	if !p.age.found() {
		d.answers["time"] = answer{value: Placeholder}
		return p, nil
	}
	age := d.derive("age", "Age at the survey", p.age)
	marriageAge := d.derive("age_at_marriage", "Age at first marriage", p.marriageAge)
	ever := d.derive("married", "First marriage", p.ever)
	d.answers["time"] = answer{value: d.derive("years", "Age", exposure(ever, marriageAge, age))}
	d.answers["event"] = answer{value: ever}
	return p, nil
}

// exposure is the age at which a person married, or was last seen single.
func exposure(ever, marriageAge, age string) term {
	return term{expression: fmt.Sprintf("%s ? %s : %s", ever, marriageAge, age)}
}

// startStatus fills in a `status` from a row for each person, and reports whether the file has one.
func (d *draft) startStatus() (people, bool) {
	p := d.findPeople()
	if !p.age.found() || !p.ever.found() {
		return p, false
	}
	d.shape = peopleShape + ", with age and marital status"
	d.want("status")
	d.groupBy("sex")
	d.chooseWeight()
	if p.grouped != nil {
		d.use("status.age", "", "", termOf(p.grouped))
	} else {
		d.use("status.age", "age", "Age", p.age.completed())
	}
	d.use("status.ever_married", "ever_married", "Ever married", p.ever)
	return p, true
}

func startSurveyTable(d *draft) error {
	d.shape = peopleShape
	p := d.findPeople()
	d.chooseWeight()
	if !p.ever.found() || p.oldest == 0 {
		d.groupBy("sex")
		if names := d.plainCategories(); names != nil {
			d.guess("shares", list(names), "merely the first categories of the file")
		} else {
			d.want("means")
		}
		return nil
	}
	var by []string
	if sex := d.findSex(); sex.found() {
		by = append(by, d.derive("sex", "Sex", sex))
	}
	by = append(by, d.deriveAgeGroup(p, d.derive("age", "Age", p.age.completed())))
	d.guess("by", list(by), "marital status by age is the usual first table")
	d.answers["shares"] = answer{value: list([]string{d.deriveStatus(p, p.ever)})}
	return nil
}

// deriveStatus falls back on two states where the file's own have no words.
func (d *draft) deriveStatus(p people, ever term) string {
	status := term{expression: ever.operand() + ` ? "Ever married" : "Never married"`, reason: ever.reason}
	if p.status != nil {
		status = termOf(p.status)
	}
	return d.derive("marital_status", "Marital status", status)
}

// startPeopleForecast groups the years of birth so that a cohort has enough people for a life table.
func (d *draft) startPeopleForecast() error {
	p := d.startIndividuals()
	if p.everMarriedOnly() {
		return errEverMarriedOnly
	}
	// Several cohorts must have passed the age that is forecast.
	// So it is the highest multiple of five that is at least nine years below the oldest age.
	if last := 5 * int((p.oldest-9)/5); last >= 20 && last < 50 {
		d.guess("to_age", fmt.Sprint(last), "the oldest are %v, and some cohorts must have finished", p.oldest)
	}
	var year term
	ds := d.findDates()
	surveyed := d.named(`(survey_|interview_)?year`)
	switch cohort := d.find("cohort"); {
	case cohort != nil && !isYear(*cohort):
		return nil
	case cohort != nil:
		year = termOf(cohort)
	case ds.unit.perYear == monthsPerYear:
		year = term{expression: "1900 + floor((" + ds.birth.ref() + " - 1) / 12)"}
		year.reason = "century months count from 1900"
	case surveyed != nil && isYear(*surveyed) && p.age.found():
		year = term{expression: surveyed.ref() + " - " + p.age.completed().operand(), reason: "the survey's year, less age"}
	default:
		return nil
	}
	const enoughPerYear = 100
	if float64(d.rows) < enoughPerYear*(p.oldest-p.youngest) {
		year = term{
			expression: "5 * floor(" + year.operand() + " / 5) + 2",
			reason:     "the middle of five years of birth, since single years have few people",
		}
	}
	d.use("cohort", "birth_year", "Year of birth", year)
	return nil
}

// plainCategories lists the first few columns that sort people into a few named groups.
func (d *draft) plainCategories() (names []string) {
	const (
		maxColumns = 5
		maxLevels  = 6
	)
	for _, c := range d.columns {
		isPlain := len(c.Values) >= 2 && len(c.Values) <= maxLevels && (c.isWorded() || isYesOrNo(c))
		mostlyAnswered := c.Missing*5 < d.rows
		if isPlain && mostlyAnswered && !d.isUsed(c) && len(names) < maxColumns {
			names = append(names, c.Name)
			if c.Kind != frame.Logical {
				d.markMissing(&c, c.Suspects)
			}
		}
	}
	return names
}

// isUsed reports whether an answer or a derived column names this one.
func (d *draft) isUsed(c column) bool {
	for _, a := range d.answers {
		if a.value == quoted(c.Name) || a.value == list([]string{c.Name}) {
			return true
		}
	}
	for _, entry := range d.derived {
		if strings.Contains(entry.Value.value, c.ref()+" ") {
			return true
		}
	}
	return false
}
