package curves

import (
	"maps"
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
	"banns/internal/stats/fit"
)

// read gives each row a record of the married and one of the single.
func (c *statusColumns) read(r *method.Reader, usable func(row int) bool, frequencyWeighted bool) *recordsRead {
	ages := readAgeGroups(r, c.Age, method.Or(c.Width, 1))
	married := r.Numbers(c.EverMarried, method.AnyNumber)
	totals := r.Numbers(c.Total, method.AnyNumber)
	read := newRecordsRead(r.Rows)
	if r.Err() != nil {
		return read
	}
	if !ages.labelled {
		c.closeCodes(r, &ages)
	}
	for row, age := range ages.starts {
		total := 1.0
		cure := "name the column that counts everyone as `status.total`, or `derive` one that is 1 or 0"
		if totals != nil {
			total = totals[row]
			cure = "correct it, or list it under `missing` if it is a code"
		}
		present := r.Present(row, c.Age, age) && r.Present(row, c.EverMarried, married[row]) && r.Present(row, c.Total, total)
		switch {
		case !present || !isAge(r, row, c.Age, age):
		case married[row] < 0 || married[row] > total || totals == nil && married[row] != math.Trunc(married[row]):
			r.Fault(row, "column %q counts %s ever married out of %s; %s",
				c.EverMarried, frame.NumberText(married[row]), frame.NumberText(total), cure)
		case c.Width == nil && age != math.Trunc(age):
			r.Fault(row, "column %q holds %s, which is not a completed age; write `width: 0` if the ages are exact",
				c.Age, frame.NumberText(age))
		case usable(row):
			width := ages.widths[row]
			if ages.labelled {
				age, width = c.closeGroup(r, ages, row, married[row] > 0)
			}
			record := fit.Record{Age: age + width/2, Width: width, Until: age + width/2}
			read.addStatus(row, record, fit.MarriedBy, married[row])
			read.addStatus(row, record, fit.SingleAt, total-married[row])
		}
	}
	if !ages.labelled && c.Width == nil && r.Err() == nil && c.looksGrouped(r, read, frequencyWeighted) {
		r.Addf("status.age", "no two ages are next to each other, so they look like groups; "+
			"say how many years each spans with `status.width`, which is 1 for single years")
	}
	return read
}

func (read *recordsRead) addStatus(row int, record fit.Record, outcome fit.Outcome, people float64) {
	if people > 0 {
		record.Outcome = outcome
		record.Weight = people
		read.add(row, record)
	}
}

// closeCodes gives a top or bottom code among plain ages the bound that the spec
// states, and warns of one for which it states none.
func (c *statusColumns) closeCodes(r *method.Reader, ages *ageGroups) {
	column := r.Find(c.Age)
	closed := map[float64]method.AgeSpan{}
	for code, span := range method.RangeCodes(column) {
		switch open := math.IsInf(span.To, 1); {
		case open && c.Oldest != nil && *c.Oldest >= span.From:
			closed[code] = method.AgeSpan{From: span.From, To: *c.Oldest + 1}
		case !open && c.Youngest != nil && *c.Youngest < span.To:
			closed[code] = method.AgeSpan{From: *c.Youngest, To: span.To}
		}
	}
	r.NoteAgeCodes(c.Age, func(row int, span interval.Interval) bool {
		_, isClosed := closed[column.Values[row]]
		return !isClosed && whileMarrying(row, span)
	})
	if len(closed) == 0 {
		return
	}
	ages.starts = slices.Clone(ages.starts) // They are the column's own values.
	for row, code := range column.Values {
		if span, isClosed := closed[code]; isClosed {
			ages.starts[row] = span.From
			ages.widths[row] = span.To - span.From
		}
	}
}

// closeGroup gives an open group the bound that the spec states. The share married in
// "under 20" depends on whether children were counted, unless that share is 0.
func (c *statusColumns) closeGroup(r *method.Reader, ages ageGroups, row int, anyMarried bool) (start, width float64) {
	column := r.Find(c.Age)
	start = ages.starts[row]
	end := start + ages.widths[row]
	switch {
	case math.IsInf(end, 1) && (c.Oldest == nil || *c.Oldest < start):
		r.Fault(row, "the age group %q has no end; give its oldest age as `status.oldest`, or leave it out with `where`",
			column.Text(row))
	case math.IsInf(end, 1):
		end = *c.Oldest + 1
	case start > 0 || !ages.openBelow: // The group is closed already.
	case c.Youngest != nil && *c.Youngest < end:
		start = *c.Youngest
	case anyMarried:
		r.Fault(row, "the age group %q has no start; give its youngest age as `status.youngest`, "+
			"or leave it out with `where`",
			column.Text(row))
	}
	return start, end - start
}

// looksGrouped reports whether there are three or more ages, all a multiple of
// some step above 1 apart. Among a few people that can happen by chance.
func (c *statusColumns) looksGrouped(r *method.Reader, read *recordsRead, frequencyWeighted bool) bool {
	const minPerAge = 4
	seen := map[int]bool{}
	people := 0.0
	for i, record := range read.records {
		seen[int(record.Age)] = true
		people += record.Weight * r.Count(read.rows[i])
	}
	if c.Total == "" && !frequencyWeighted && people < minPerAge*float64(len(seen)) {
		return false
	}
	ages := slices.Sorted(maps.Keys(seen))
	if len(ages) < 3 {
		return false
	}
	// The first group is often shorter than the rest, as with 12-14 before 15-19.
	if len(ages) > 4 && ages[1] > ages[0]+1 {
		ages = ages[1:]
	}
	for step := 2; step <= ages[1]-ages[0]; step++ {
		if !slices.ContainsFunc(ages, func(age int) bool { return (age-ages[0])%step != 0 }) {
			return true
		}
	}
	return false
}
