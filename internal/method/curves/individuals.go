package curves

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/stats/fit"
)

// earlyMarriage is the age below which a marriage is more often a slip than a fact.
const earlyMarriage = 10

// individualsReader turns rows into histories.
type individualsReader struct {
	*individualsColumns
	*method.Reader
	weights                  *weights.Weights
	ages, marriages, married []float64
	// widths is nil unless the ages at marriage are groups.
	widths []float64
	// These count people for the notes. unknown married at an unknown age, pending at
	// one just past their age at the survey, and early before [earlyMarriage].
	unknown, pending, early float64
	// fractional says that some age at marriage is not a whole number.
	fractional bool
}

// read takes the rows for which usable is true.
func (c *individualsColumns) read(r *method.Reader, w *weights.Weights, usable func(row int) bool) *recordsRead {
	reader := individualsReader{individualsColumns: c, Reader: r, weights: w}
	reader.ages = r.Numbers(c.Age, method.AnyNumber)
	reader.readMarriages()
	reader.married = r.Numbers(c.Married, method.AnyNumber)
	read := newRecordsRead(r.Rows)
	if r.Err() != nil {
		return read
	}
	people := 0.0
	for row := range r.Rows {
		record, ok := reader.history(row)
		if ok && usable(row) {
			read.add(row, record)
			people += w.People(row)
			if record.Outcome.Married() && record.Age+max(record.Width-1, 0) < earlyMarriage {
				reader.early += w.People(row)
			}
		}
	}
	reader.addNotes(people)
	reader.noteRanges(read)
	if reader.widths != nil {
		read.boundaries = reader.boundaries(read)
	}
	return read
}

// history reports false for a row that it has dropped or found at fault.
func (r *individualsReader) history(row int) (record fit.Record, ok bool) {
	age := r.ages[row]
	if !r.Present(row, r.Age, age) || !isAge(r.Reader, row, r.Age, age) || !r.suitsAges(row, r.Age, age) {
		return record, false
	}
	marriage, known := r.marriage(row)
	if !known {
		return record, false
	}
	until := age - r.CensorYears
	if math.Abs(marriage-until) < ageSlack {
		until = marriage
	}
	record = fit.History(marriage, until, r.completed())
	if r.widths != nil {
		record = r.groupedHistory(row, marriage)
	}
	switch {
	case record.Outcome != fit.SingleAt || !r.everMarriedOnly():
		return record, true
	case math.IsNaN(marriage):
		r.DropRow(row, r.AgeAtMarriage+" is missing, and the sample is of the ever-married")
	default:
		r.DropRow(row, "the marriage is not before the end of the time observed, and the sample is of the ever-married")
	}
	return record, false
}

// marriage returns the age at marriage, which is NaN for a single person.
func (r *individualsReader) marriage(row int) (marriage float64, known bool) {
	age := r.ages[row]
	marriage = r.marriages[row]
	status := math.NaN()
	if r.married != nil {
		status = r.married[row]
	}
	switch {
	case status != 0 && status != 1 && !math.IsNaN(status):
		r.Fault(row, "column %q holds %s where 1 or 0 is needed; `derive` a column that is true for the ever-married",
			r.Married, frame.NumberText(status))
	case status == 0 && 0 < marriage && marriage <= age:
		r.Fault(row, "column %q says that the person has never married, but %q is %s; "+
			"make the first true for all who have ever married",
			r.Married, r.AgeAtMarriage, frame.NumberText(marriage))
	case status == 0:
		return math.NaN(), true
	case math.IsNaN(marriage) && status == 1:
		r.DropRow(row, r.AgeAtMarriage+" is missing for someone who has married")
		r.unknown += r.weights.People(row)
	case math.IsNaN(marriage):
		return marriage, r.married == nil || r.Present(row, r.Married, status)
	case marriage < 0 || marriage == 0 && (r.widths == nil || r.widths[row] <= 1):
		r.Fault(row, "column %q holds %s, which is not an age at marriage; list it under `missing` if it is a code",
			r.AgeAtMarriage, frame.NumberText(marriage))
	case marriage > age+1+ageSlack:
		r.Fault(row, "the age at marriage, %s in column %q, is more than a year past the age at the survey, %s; "+
			"list it under `missing` if it is a code",
			frame.NumberText(marriage), r.AgeAtMarriage, frame.NumberText(age))
	default:
		if marriage > age+ageSlack {
			r.pending += r.weights.People(row)
		}
		return marriage, r.suitsAges(row, r.AgeAtMarriage, marriage)
	}
	return marriage, false
}

// suitsAges reports whether an age agrees with the option `ages`. A fraction among
// completed ages is a fault.
func (r *individualsReader) suitsAges(row int, column string, age float64) bool {
	if age == math.Trunc(age) {
		return true
	}
	r.fractional = r.fractional || column == r.AgeAtMarriage
	if r.completed() {
		r.Fault(row, "column %q holds %s, which is not a completed age; write `ages: exact`, "+
			"or `derive` whole years with floor()", column, frame.NumberText(age))
	}
	return !r.completed()
}

func (r *individualsReader) addNotes(people float64) {
	count := func(n float64) string { return number.Count(int(math.Ceil(n)), "person", "people") }
	everyone := !r.everMarriedOnly()
	if everyone && r.unknown > 0 {
		r.Note(unknownAgeAtMarriage.Caution("The fit leaves out %s who married at an unknown age.", count(r.unknown)).
			Advise("If they are many, impute their ages, or fit current status with `status`."))
	}
	if everyone && r.pending > 0 {
		r.Note(note.Plain("The age at marriage of %s is up to a year past the age at the survey; "+
			"this is taken for rounding, and as not yet married.", count(r.pending)))
	}
	if r.early > 0 {
		r.Note(earlyMarriages.Caution("The fit includes %s married before age 10.", count(r.early)).
			Advise("Check that these ages are not slips, or codes to list under `missing`."))
	}
	if !r.completed() && r.widths == nil && !r.fractional && people >= 20 {
		r.Note(wholeYears.Caution("Every age at marriage is a whole number, but they are fitted as exact.").
			Advise("If they are completed years, write `ages: completed`."))
	}
}

// noteRanges warns of top and bottom codes among the people who were read.
func (r *individualsReader) noteRanges(read *recordsRead) {
	r.NoteAgeCodes(r.Age, whileMarrying)
	if hasGroupLabels(r.Find(r.AgeAtMarriage)) {
		return // Each age at marriage was read through its label.
	}
	r.NoteRanges(r.AgeAtMarriage, func(row int, _ interval.Interval) bool {
		i, used := slices.BinarySearch(read.rows, row)
		return used && read.records[i].Outcome.Married()
	})
}
