package forecasts

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
	"banns/internal/stats/fit"
	"banns/internal/stats/forecast"
)

const (
	// roundingSlack is how far past 1 rounded shares may add up.
	roundingSlack = 0.005
	// greatestFall is the most that a share married may fall from one age to the
	// next. A greater fall is usually a 0 that stands for an age not yet reached.
	greatestFall = 0.05
	// A schedule that starts by firstUsualAge is taken to leave no earlier marriages out.
	firstUsualAge = 15
)

// line is one row of a schedule. With `ever_married`, from and to are its exact age.
type line struct {
	row      int
	from, to float64
	share    float64
}

// point is a cohort's share married by an exact age, with the row that gave it.
type point struct {
	row          int
	age, married float64
}

// readSchedules makes the table from a row for each cohort and age.
func (o *Options) readSchedules(r *method.Reader, cohorts []cohort) cohortTable {
	c := o.Schedule
	var t cohortTable
	var schedules [][]line
	for i, lines := range c.readLines(r, cohorts, float64(o.toAge())) {
		if len(lines) > 0 && lines[0].to <= float64(o.toAge()) {
			t.cohorts = append(t.cohorts, cohorts[i])
			schedules = append(schedules, lines)
		}
	}
	if r.Err() != nil {
		return t
	}
	if len(schedules) == 0 {
		r.Refuse("no cohort has a value by age %d; check the data's `where`, and `to_age`", o.toAge())
		return t
	}
	points := c.points(r, schedules)
	if r.Err() != nil {
		return t
	}
	t.Ages = o.ageList(r, points)
	for i, own := range points {
		t.Cohorts = append(t.Cohorts, forecast.Cohort{Born: t.cohorts[i].last, Married: alignShares(r, t.Ages, own)})
	}
	if c.Size != "" {
		c.readSizes(r, t)
	}
	return t
}

// readSizes makes each cohort a simple random sample, followed to its last age.
func (c *scheduleColumns) readSizes(r *method.Reader, t cohortTable) {
	for i := range t.cohorts {
		size, err := c.size().Common(r.Take(t.cohorts[i].rows))
		if r.Add("", err) {
			return
		}
		if size < 1 {
			r.Addf("schedule.size", "a cohort's size must be 1 or more, and one is %s", frame.NumberText(size))
			return
		}
		t.cohorts[i].people = size
		for _, married := range t.Cohorts[i].Married {
			t.Cohorts[i].AtRisk = append(t.Cohorts[i].AtRisk, size*(1-married))
		}
	}
}

// readLines gives each cohort's rows that have a value, in order of age.
func (c *scheduleColumns) readLines(r *method.Reader, cohorts []cohort, toAge float64) [][]line {
	column := cmp.Or(c.Marrying, c.EverMarried)
	per := method.Or(c.Per, 1)
	shares := r.Numbers(column, method.AnyNumber)
	spans := c.readAges(r, toAge)
	if r.Err() != nil {
		return nil
	}
	schedules := make([][]line, len(cohorts))
	for i, own := range cohorts {
		for _, row := range own.rows {
			span := spans[row]
			switch {
			case !r.Present(row, c.Age, span.From) || !r.Present(row, column, shares[row]):
			case span.Open():
				r.DropRow(row, c.Age+" is an open group, which ends at no exact age")
			case shares[row] < 0 || shares[row] > per:
				r.Fault(row, "column %q holds a value that is not a share of a cohort of %s; "+
					"correct it, or give the cohort's size as `schedule.per`", column, frame.NumberText(per))
			default:
				schedules[i] = append(schedules[i], line{row, span.From, span.To, shares[row] / per})
			}
		}
		slices.SortStableFunc(schedules[i], func(a, b line) int { return cmp.Compare(a.from, b.from) })
	}
	return schedules
}

func (c *scheduleColumns) readAges(r *method.Reader, toAge float64) []method.AgeSpan {
	if c.Marrying != "" && c.Width == nil {
		return r.Ages(c.Age)
	}
	var spans []method.AgeSpan
	for _, age := range r.Numbers(c.Age, anyAge) {
		spans = append(spans, method.AgeSpan{From: age, To: number.Round(age+method.Or(c.Width, 0), 9)})
	}
	r.NoteRanges(c.Age, func(row int, label interval.Interval) bool {
		readRightly := method.AgeSpan{From: label.From, To: label.To} == spans[row]
		return !readRightly && spans[row].To <= toAge
	})
	return spans
}

// points turns each cohort's lines into shares married.
func (c *scheduleColumns) points(r *method.Reader, schedules [][]line) [][]point {
	start := math.Inf(1)
	for _, lines := range schedules {
		start = min(start, lines[0].from)
	}
	points := make([][]point, len(schedules))
	for i, lines := range schedules {
		for j, l := range lines[1:] {
			previous := lines[j]
			if l.from < previous.to || l.to == previous.to {
				r.Fault(l.row, "this age repeats or overlaps an earlier one of the same cohort; "+
					"keep one row for each, or separate the populations with `by`")
				return nil
			}
		}
		if c.Marrying != "" {
			points[i] = cumulate(r, lines, start)
			continue
		}
		if c.Size != "" && start > 0 {
			// Sampling errors come from the rates between ages, so the first share needs
			// an earlier point: nobody married at age 0.
			points[i] = []point{{row: lines[0].row}}
		}
		for _, l := range lines {
			points[i] = append(points[i], point{l.row, l.to, l.share})
		}
		checkFalls(r, points[i])
	}
	if c.Marrying != "" {
		noteLateStart(r, schedules)
	}
	return points
}

// cumulate adds up the shares marrying, from none married at the table's first age.
func cumulate(r *method.Reader, lines []line, start float64) []point {
	last := point{lines[0].row, start, 0}
	points := []point{last}
	for _, l := range lines {
		if l.from != last.age {
			r.Fault(l.row, "this cohort's ages have a gap before this row, so its marriages cannot be added up; "+
				"fill the gap, give `schedule.width` if the ages stand for groups, or leave the cohort out with `where`")
			return nil
		}
		if last.married+l.share > 1+roundingSlack {
			r.Fault(l.row, "the shares marrying add up to more than the whole cohort by this row; "+
				"they must be shares of the cohort and not rates among the single, and cumulative ones go under `ever_married`")
			return nil
		}
		last = point{l.row, l.to, min(last.married+l.share, 1)}
		points = append(points, last)
	}
	return points
}

func checkFalls(r *method.Reader, points []point) {
	for i, p := range points[1:] {
		before := points[i].married
		if before-p.married > greatestFall {
			r.Fault(p.row, "the share ever married falls by more than 5 points from the cohort's age before; "+
				"leave the cell empty if the cohort has not reached this age, "+
				"or name the column as `marrying` if it is not cumulative")
			return
		}
		if before > p.married {
			r.Note(shareFalls.Caution("In some cohorts the share ever married is lower at one age than at the age before."))
		}
	}
}

func noteLateStart(r *method.Reader, schedules [][]line) {
	var first, peak float64
	for _, lines := range schedules {
		first += lines[0].share
		peak += slices.MaxFunc(lines, func(a, b line) int { return cmp.Compare(a.share, b.share) }).share
	}
	start := schedules[0][0].from
	if start > firstUsualAge && peak > 0 && fit.MarryingHasBegun(first, peak) {
		r.Note(earlierMarriages.Caution("The table starts at age %s, when marriage is already common, "+
			"and nobody is taken to have married before.", frame.NumberText(start)).
			Advise("Add the younger ages, or give cumulative shares as `schedule.ever_married`."))
	}
}

// ageList lists the ages of all the cohorts up to `to_age`. Beyond the oldest
// age in the data, it goes on in single years.
func (o *Options) ageList(r *method.Reader, points [][]point) []float64 {
	var ages []float64
	for _, p := range slices.Concat(points...) {
		ages = append(ages, p.age)
	}
	slices.Sort(ages)
	ages = slices.Compact(ages)
	end := float64(o.toAge())
	for ages[len(ages)-1] < end {
		ages = append(ages, math.Floor(ages[len(ages)-1])+1)
	}
	at, found := slices.BinarySearch(ages, end)
	if !found {
		r.Addf("to_age", "the table has no exact age %d; choose one that it has, such as %s",
			o.toAge(), frame.NumberText(ages[max(at-1, 0)]))
	}
	return ages[:at+1]
}

// alignShares gives a cohort's share married at each of the table's ages. It is NaN
// before the cohort's first age, and the list ends at its last.
func alignShares(r *method.Reader, ages []float64, points []point) []float64 {
	first, _ := slices.BinarySearch(ages, points[0].age)
	married := slices.Repeat([]float64{math.NaN()}, first)
	for _, p := range points {
		if len(married) == len(ages) {
			break
		}
		if p.age != ages[len(married)] {
			r.Fault(p.row, "this cohort skips an age that others have, just before this row; "+
				"fill it in, or use `where` to keep only the ages that the cohorts share")
			break
		}
		married = append(married, p.married)
	}
	return married
}
