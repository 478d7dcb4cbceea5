package forecasts

import (
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/stats/forecast"
)

var anyAge = method.Range{What: "an age", High: method.OldestAge, Optional: true}

// ageSlack keeps an age that was computed from dates on the right side of a birthday.
const ageSlack = 1e-9

// readIndividuals makes the table from a row for each person.
func (o *Options) readIndividuals(r *method.Reader, cohorts []cohort) (t cohortTable) {
	c := o.Individuals
	histories := historyReader{
		individualsColumns: c,
		reader:             r,
		ages:               r.Numbers(c.Age, anyAge),
		marriages:          r.Numbers(c.AgeAtMarriage, method.AnyNumber),
		married:            r.Numbers(c.Married, method.AnyNumber),
		weights:            o.Weight.Read(r),
	}
	if r.Err() != nil {
		return t
	}
	sample := forecast.Sample{DesignBased: o.Weight.DesignBased()}
	var rows []int
	var born []float64
	for i, own := range cohorts {
		born = append(born, own.last)
		for _, row := range own.rows {
			person, known := histories.read(row)
			if known && histories.weights.Usable(row) {
				person.Cohort = i
				sample.People = append(sample.People, person)
				rows = append(rows, row)
			}
		}
	}
	histories.checkSample(sample.People)
	if r.Err() != nil {
		return t
	}
	// Nothing that happens from `to_age` on enters the table.
	toAge := float64(o.toAge())
	r.NoteAgeCodes(c.Age, func(_ int, span interval.Interval) bool { return span.From-c.CensorYears < toAge })
	r.NoteRanges(c.AgeAtMarriage, func(row int, span interval.Interval) bool {
		return span.From < toAge && (histories.married == nil || histories.married[row] != 0)
	})
	sample.Design = histories.weights.Design(rows)
	if sample.DesignBased && sample.Design.Extent().DF == 0 {
		r.Addf("weight", "these people come from too few clusters to give a sampling error; use larger groups")
		return t
	}
	var kept []int
	t.Table, kept = forecast.FromSample(sample, born, o.toAge(), float64(c.minPeople()))
	t.cohorts = c.countPeople(r, sample, cohorts, kept)
	return t
}

// countPeople returns the cohorts that were kept, with their sizes, and counts
// the rows of the others as left out.
func (c *individualsColumns) countPeople(r *method.Reader, s forecast.Sample, cohorts []cohort, kept []int) []cohort {
	tooFew := "their cohort has fewer than " + number.Count(c.minPeople(), "respondent", "respondents")
	people := make([]float64, len(cohorts))
	for i, person := range s.People {
		row := s.Design.Rows[i]
		people[person.Cohort] += s.Design.Count(row)
		if _, found := slices.BinarySearch(kept, person.Cohort); !found {
			r.DropRow(row, tooFew)
		}
	}
	var counted []cohort
	for _, i := range kept {
		cohorts[i].people = people[i]
		counted = append(counted, cohorts[i])
	}
	if counted == nil {
		r.Addf("cohort", "no cohort has %d respondents; group the years of birth with cut(), "+
			"or lower `individuals.min_people`", c.minPeople())
	}
	return counted
}

// historyReader turns rows into people.
type historyReader struct {
	*individualsColumns
	reader                   *method.Reader
	weights                  *weights.Weights
	ages, marriages, married []float64
	// undated counts the people who married at an unknown age, and single those who had not married.
	undated, single float64
}

// read reports false for a row that it has dropped or found at fault.
func (h *historyReader) read(row int) (person forecast.Person, known bool) {
	r := h.reader
	age := h.ages[row]
	if !r.Present(row, h.Age, age) {
		return person, false
	}
	person.Age = max(0, int(math.Floor(age-h.CensorYears+ageSlack)))
	// A marriage in the unfinished current year is not counted, so this stands for single.
	person.Marriage = person.Age

	marriage := h.marriages[row]
	status := frame.Truth(!math.IsNaN(marriage))
	if h.married != nil && (math.IsNaN(marriage) || !math.IsNaN(h.married[row])) {
		status = h.married[row]
	}
	switch {
	case !r.Present(row, h.Married, status):
	case status != 0 && status != 1:
		r.Fault(row, "column %q holds %s where 1 or 0 is needed; `derive` a column that is true for the ever-married",
			h.Married, frame.NumberText(status))
	case status == 0 && 0 < marriage && marriage <= age:
		r.Fault(row, "column %q says never married, but %q has an age; make the first true for all who have ever married",
			h.Married, h.AgeAtMarriage)
	case status == 0:
		h.single += h.weights.People(row)
		return person, true
	case math.IsNaN(marriage):
		r.DropRow(row, h.AgeAtMarriage+" is missing for someone who has married")
		h.undated += h.weights.People(row)
	// Up to a year past the age at the survey is rounding, and falls in the year that is left out.
	case marriage <= 0 || marriage > age+1+ageSlack:
		r.Fault(row, "column %q holds %s, which cannot be this person's age at marriage; "+
			"list it under `missing` if it is a code", h.AgeAtMarriage, frame.NumberText(marriage))
	default:
		person.Marriage = int(marriage + ageSlack)
		return person, true
	}
	return person, false
}

// undatedShare is the share of the sample, married at an unknown age, above which
// leaving them out is a caution. Below it the bias is under a point.
const undatedShare = 0.01

// checkSample refuses a sample with no people or none single, and cautions if many
// marriages have no age.
func (h *historyReader) checkSample(people []forecast.Person) {
	r := h.reader
	switch {
	case r.Err() != nil:
	case len(people) == 0:
		r.Refuse("no row has a cohort, an age and a known marital history; check the data's `where` and `missing`")
	case h.single == 0:
		r.Refuse("everyone here has married, so the data cannot say how many do; a forecast needs the single too, " +
			"with an empty age at marriage")
	}
	all := 0.0
	for row := range r.Rows {
		all += h.weights.People(row)
	}
	if h.undated > undatedShare*all {
		r.Note(undatedMarriages.Caution("%s who married at an unknown age could not be used.",
			number.Count(int(math.Ceil(h.undated)), "person", "people")))
	}
}
