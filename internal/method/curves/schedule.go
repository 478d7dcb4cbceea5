package curves

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/fit"
)

// roundingOfShares is how far rounded shares may add up past 1.
const roundingOfShares = 0.005

func (c *scheduleColumns) size() method.Setting {
	return method.Setting{Key: "schedule.size", Text: c.Size}
}

// scheduleLine is a class with the row that it came from.
type scheduleLine struct {
	fit.Class
	row int
}

// readSchedule returns the classes in order of age.
func (m *Fit) readSchedule(r *method.Reader) []fit.Class {
	c := m.Schedule
	lines := c.lines(r)
	classes := make([]fit.Class, len(lines))
	end := math.Inf(-1)
	married := 0.0
	gaps := 0
	for i, line := range lines {
		gap := i > 0 && line.From > end+ageSlack
		switch {
		case line.To <= end || c.Marrying != "" && line.From < end-ageSlack:
			r.Fault(line.row, "this age repeats or overlaps an earlier one; keep one row for each age, "+
				"or separate the cohorts with `by`")
		case c.Marrying == "": // The shares are cumulative, so each class runs from the age before.
			line.From = end
			line.Marrying = line.Married - married
			if line.Marrying < 0 && m.fitKind() == byChiSquare {
				r.Fault(line.row, "the share married falls at this age, which chi-square cannot fit; use `fit: least-squares`")
			}
			if line.Marrying < 0 && c.Size != "" {
				r.Fault(line.row, "the share married falls at this age, which no one cohort's can; remove `schedule.size`, "+
					"or give counts by age as `status`")
			}
		case gap && c.Size != "":
			r.Fault(line.row, "the ages before this one have a gap, which a schedule of known size cannot have; "+
				"fill it in, or give `schedule.width`")
		case gap && m.fitKind() != byChiSquare:
			r.Fault(line.row, "the ages before this one have a gap, so the shares cannot be cumulated; fill it in, "+
				"give `schedule.width`, or use `fit: chi-square`")
		case gap:
			gaps++
			line.Married = math.NaN()
		default:
			line.Married = married + line.Marrying
		}
		if m.fitKind() == byThreeSums && i > 1 && math.Abs(line.To-end-(classes[1].To-classes[0].To)) > 1e-3 {
			r.Fault(line.row, "three sums need evenly spaced ages, and this one breaks the step; fill the gap, "+
				"or use `fit: least-squares`")
		}
		classes[i] = line.Class
		end = line.To
		married = line.Married
	}
	if gaps > 0 && gaps == len(lines)-1 && c.Width == nil {
		r.Addf("schedule.age", "no two ages are next to each other, so they look like groups; "+
			"say how many years each spans with `schedule.width`")
	}
	if married > 1.5 {
		r.Addf("schedule", "the shares marrying add up to %.4g times the cohort; give the cohort's size as `schedule.per`",
			married)
	} else if married > 1+roundingOfShares && c.Size != "" {
		r.Addf("schedule", "the shares marrying add up to %.4g times the cohort, which one of known size cannot do; "+
			"check `schedule.per`", married)
	}
	return classes
}

// lines gives the rows that have a share, in order of age. The share is put in both
// Marrying and Married, and readSchedule replaces the one that the data do not give.
func (c *scheduleColumns) lines(r *method.Reader) []scheduleLine {
	column := cmp.Or(c.Marrying, c.EverMarried)
	var ages, widths []float64
	if c.Marrying != "" {
		groups := readAgeGroups(r, c.Age, method.Or(c.Width, 1))
		ages = groups.starts
		widths = groups.widths
		if !groups.labelled {
			r.NoteRanges(c.Age, method.EveryRange)
		}
	} else {
		r.NoteRanges(c.Age, whileMarrying)
		ages = r.Numbers(c.Age, method.AnyNumber)
		widths = make([]float64, r.Rows)
	}
	shares := r.Numbers(column, method.AnyNumber)
	if r.Err() != nil {
		return nil
	}
	var lines []scheduleLine
	for row, age := range ages {
		if !r.Present(row, c.Age, age) || !r.Present(row, column, shares[row]) || !isAge(r, row, c.Age, age) {
			continue
		}
		if math.IsInf(widths[row], 1) {
			r.Fault(row, "the age group %q has no end; leave it out with `where`", r.Find(c.Age).Text(row))
			continue
		}
		share := shares[row] / method.Or(c.Per, 1)
		if share < 0 || share > 1 {
			r.Fault(row, "column %q holds %s, which is not a share of a cohort of %s; correct it, "+
				"or give the cohort's size as `schedule.per`",
				column, frame.NumberText(shares[row]), frame.NumberText(method.Or(c.Per, 1)))
			continue
		}
		lines = append(lines, scheduleLine{fit.Class{From: age, To: age + widths[row], Marrying: share, Married: share}, row})
	}
	slices.SortStableFunc(lines, func(a, b scheduleLine) int { return cmp.Compare(a.From, b.From) })
	return lines
}
