package disruptions

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/disruption"
)

// cohortKey is a cohort as one census sees it. Either part may be anyYear.
type cohortKey struct{ census, year int }

// cohortRow is a row of `cohorts`. Known is its intact marriages or its share
// disrupted, whichever the spec gives.
type cohortRow struct {
	cohortKey
	marriages, known float64
}

// read returns the rows in order of year.
func (c cohortColumns) read(r *method.Reader) ([]cohortRow, error) {
	years := readYears(r, c.Year)
	censuses := readYears(r, c.Census)
	marriages := r.Numbers(c.Marriages, method.Counts.OrEmpty())
	// The spec names at most one of these two columns, and the other is nil.
	known := slices.Concat(r.Numbers(c.Intact, method.Counts.OrEmpty()),
		r.Numbers(c.Disrupted, signedShareCells.OrEmpty()))
	if err := r.Err(); err != nil {
		return nil, err
	}
	rows := make([]cohortRow, r.Rows)
	seen := map[cohortKey]bool{}
	sizes := disruption.Series{}
	for row, year := range years {
		key := cohortKey{censuses[row], year}
		if seen[key] {
			r.Fault(row, "the cohort of %d appears twice; keep one row for it, or tell the rows apart with `by` or "+
				"`cohorts.census`", year)
		} else if math.Abs(sizes.At(year)-marriages[row]) > 0 { // This is false if either is missing.
			r.Fault(row, "the cohort of %d has %s marriages here and %s in an earlier row; make them equal", year,
				frame.NumberText(marriages[row]), frame.NumberText(sizes[year]))
		}
		seen[key] = true
		sizes[year] = marriages[row]
		rows[row] = cohortRow{cohortKey: key, marriages: marriages[row]}
		if known != nil {
			rows[row].known = known[row]
		}
	}
	slices.SortStableFunc(rows, func(a, b cohortRow) int { return cmp.Compare(a.year, b.year) })
	return rows, r.Err()
}

// dropIncomplete leaves out the rows that lack a number.
func (d *run) dropIncomplete(rows []cohortRow) ([]cohortRow, error) {
	total := len(rows)
	rows = slices.DeleteFunc(rows, func(r cohortRow) bool { return !(r.marriages > 0) })
	d.Drop("they have no marriages", total-len(rows))
	for _, row := range rows {
		d.marriages[row.year] = row.marriages
	}
	total = len(rows)
	rows = slices.DeleteFunc(rows, func(r cohortRow) bool { return math.IsNaN(r.known) })
	d.Drop(fmt.Sprintf("%q is empty", cmp.Or(d.Cohorts.Intact, d.Cohorts.Disrupted)), total-len(rows))
	if len(rows) == 0 {
		return nil, problem.InKey("cohorts.data", "no row of %q has all of a cohort's numbers; check its columns "+
			"and its `where`", d.Cohorts.Data)
	}
	return rows, nil
}

// yearRuns lists whole numbers briefly, as in "1907–1909, 1912".
func yearRuns(years []int) string {
	years = slices.Compact(slices.Sorted(slices.Values(years)))
	text := ""
	for i, year := range years {
		switch {
		case i == 0:
			text = fmt.Sprint(year)
		case year > years[i-1]+1:
			text += fmt.Sprint(", ", year)
		case i+1 == len(years) || years[i+1] > year+1:
			text += fmt.Sprint("–", year)
		}
	}
	return text
}
