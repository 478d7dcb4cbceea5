package decompositions

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/decompose"
)

// agePair is the key of a cell: the values of up to two age columns.
// The place of a column that the table does not have is zero.
type agePair [2]method.AgeSpan

// datedCounts is a table of marriages or people, cut down to two periods and
// added up by age.
type datedCounts struct {
	name string
	// what says to the reader what is counted, as in "marriages".
	what  string
	cells map[agePair]*datedCount
	// ages lists each age column's distinct values, in order.
	ages    [2][]method.AgeSpan
	dropped []frame.Dropped
	notes   []note.Note
	// repeated says that some cell was added up from several rows.
	repeated bool
}

type datedCount struct {
	decompose.Pair
	// given says whether the table has a row for the cell at each date.
	given [2]bool
}

// countColumns describes a table to readDatedCounts.
type countColumns struct {
	// key is the table's option in the spec, and name the frame that it names.
	key, name string
	what      string
	// period, count and ages are names of columns.
	period, count string
	ages          []string
}

func (d *Options) readDatedCounts(f *frame.Frame, columns countColumns) (*datedCounts, error) {
	periods := d.periods()
	rows, dates, err := rowsInPeriods(f, columns, periods)
	if err != nil {
		return nil, err
	}
	t := &datedCounts{name: columns.name, what: columns.what, cells: map[agePair]*datedCount{}}
	reason := fmt.Sprintf("their period in %s is neither %s nor %s", t.name, periods[0], periods[1])
	t.dropped = []frame.Dropped{{Reason: reason, Rows: f.Rows - len(rows)}}
	r := method.NewReader(columns.key+".data", f.Take(rows))
	counts := readHeadcounts(r, columns.count)
	keys := make([]agePair, r.Rows)
	for i, column := range columns.ages {
		ages := readAges(r, columns.key+".data", column, d.NotStated)
		if r.Err() == nil {
			t.ages[i] = distinctAges(r, column, ages)
		}
		for row, age := range ages {
			keys[row][i] = age
		}
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	for row, key := range keys {
		cell := t.at(key)
		t.cells[key] = cell
		t.repeated = t.repeated || cell.given[dates[row]]
		cell.Pair[dates[row]] += counts[row]
		cell.given[dates[row]] = true
	}
	if len(columns.ages) > 0 && len(t.ages[0]) == 0 {
		return nil, problem.InKey("not_stated", "no age in %s is stated; list only the labels of unknown ages", t.name)
	}
	return t, problem.Under(columns.key, t.prorate(periods))
}

// keys lists the cells in order of age.
func (t *datedCounts) keys() []agePair {
	return slices.SortedFunc(maps.Keys(t.cells), func(a, b agePair) int {
		return cmp.Or(a[0].Compare(b[0]), a[1].Compare(b[1]))
	})
}

// at returns a cell, which is empty if the table has no row for it.
func (t *datedCounts) at(key agePair) *datedCount {
	if cell, found := t.cells[key]; found {
		return cell
	}
	return &datedCount{}
}

func readHeadcounts(r *method.Reader, column string) []float64 {
	counts := r.Numbers(column, method.Counts.OrEmpty())
	if row := slices.IndexFunc(counts, math.IsNaN); row >= 0 {
		r.Fault(row, "column %q is empty, and an unknown count is not taken for zero; fill it in, or if it means "+
			"none, derive '%[1]s ?? 0'", column)
	}
	return counts
}

// rowsInPeriods finds the rows of the two periods, and says which each is in.
func rowsInPeriods(f *frame.Frame, columns countColumns, periods [2]string) (rows, dates []int, err error) {
	c := f.Find(columns.period)
	var held []string
	dateOf := map[float64]int{}
	var found [2]bool
	for _, row := range frame.Firsts(frame.SortedGroups(f.Rows, []*frame.Column{c})) {
		if c.Missing(row) {
			return nil, nil, problem.Under(columns.key+".period",
				f.RowError(row, "column %q is empty where a period is needed; "+
					"fill it in, or leave the row out with `where`", c.Name))
		}
		held = append(held, c.Text(row))
		for date, period := range periods {
			sameNumber := c.Kind == frame.Number && c.Values[row] == frame.ParseNumber(period)
			if sameNumber || strings.TrimSpace(c.Text(row)) == period {
				dateOf[c.Values[row]] = date
				found[date] = true
			}
		}
	}
	var faults problem.Set
	for date, key := range []string{"from", "to"} {
		if !found[date] {
			faults.Addf(key, "column %q of %s has no period %q; %s", c.Name, columns.name, periods[date],
				problem.Suggest(periods[date], held))
		}
	}
	for row, code := range c.Values {
		if date, wanted := dateOf[code]; wanted {
			rows = append(rows, row)
			dates = append(dates, date)
		}
	}
	return rows, dates, faults.Err()
}

// distinctAges lists the stated ages in order. It refuses ages that overlap,
// such as a subtotal among its parts.
func distinctAges(r *method.Reader, column string, ages []method.AgeSpan) []method.AgeSpan {
	rowOf := map[method.AgeSpan]int{} // the first row of each age
	for row, age := range slices.Backward(ages) {
		rowOf[age] = row
	}
	delete(rowOf, notStated)
	distinct := slices.SortedFunc(maps.Keys(rowOf), method.AgeSpan.Compare)
	for i := 1; i < len(distinct); i++ {
		if a, b := distinct[i-1], distinct[i]; a.Overlaps(b) {
			r.Fault(max(rowOf[a], rowOf[b]), "the ages %s and %s in column %q overlap; "+
				"leave out any subtotal with `where`, or bring both periods to common groups with regroup()",
				a, b, column)
			break
		}
	}
	return distinct
}

// readPeople reads the rows of one sex. The table's option is key.
func (d *Options) readPeople(group method.Group, key string, table peopleTable, s method.Sex) (*datedCounts, error) {
	f := group.Frames[key+".data"]
	columns := countColumns{key: key, name: table.Data, period: table.Period, count: table.Count}
	columns.what = s.People()
	if key == "singles" {
		columns.what = "single " + s.People()
	}
	if table.Age != "" {
		columns.ages = []string{table.Age}
	}
	all := f.Rows
	if table.Sex != "" {
		var err error
		f, err = rowsOfSex(group, key, table.Data, table.Sex, s)
		if err != nil {
			return nil, err
		}
	}
	t, err := d.readDatedCounts(f, columns)
	switch {
	case err != nil:
		return nil, err
	case t.repeated && (table.Sex == "" || table.Age == ""):
		return nil, problem.InKey(key, "%s has several rows for the same period and age, which may be of different "+
			"sexes or ages; name the columns of both `sex` and `age`, or add the rows up in a view", table.Data)
	case d.Model != bisexualModel:
		t.dropped = append(t.dropped, frame.Dropped{Reason: fmt.Sprintf("the model reads only the %s in %s",
			s.People(), table.Data), Rows: all - f.Rows})
	}
	return t, nil
}

// rowsOfSex cuts the table of the option key down to one sex.
func rowsOfSex(group method.Group, key, name, column string, s method.Sex) (*frame.Frame, error) {
	r := group.Read(key + ".data")
	sexes := r.Sexes(column)
	if err := r.Err(); err != nil {
		return nil, err
	}
	var rows []int
	for row := range sexes {
		if sexes[row] == s {
			rows = append(rows, row)
		}
	}
	if rows == nil {
		return nil, problem.InKey(key+".sex", "%s has no rows for %s; add them, or check its `where`", name, s.People())
	}
	return r.Take(rows), nil
}

// byAge lists a table of people in the order of its ages, each of which must
// have a row in both periods.
func (t *datedCounts) byAge(s method.Sex, periods [2]string) ([]decompose.Pair, error) {
	var faults problem.Set
	counts := make([]decompose.Pair, len(t.ages[0]))
	for date, period := range periods {
		var absent []method.AgeSpan
		for i, age := range t.ages[0] {
			cell := t.at(agePair{age})
			counts[i] = cell.Pair
			if !cell.given[date] {
				absent = append(absent, age)
			}
		}
		if absent != nil {
			faults.Addf("", "%s has no row for %s aged %s in %s, though it has in the other period; "+
				"bring both periods to common groups with regroup(), or add rows that count 0", t.name, s.People(),
				listAges(absent), period)
		}
	}
	return counts, faults.Err()
}

// sameAges returns an error if two tables differ in the ages of one sex.
func sameAges(s method.Sex, name string, ages []method.AgeSpan, otherName string, otherAges []method.AgeSpan) error {
	var differences []string
	only := func(name string, these, those []method.AgeSpan) {
		shared := func(a method.AgeSpan) bool { return slices.Contains(those, a) }
		extra := slices.DeleteFunc(slices.Clone(these), shared)
		if len(extra) > 0 {
			differences = append(differences, fmt.Sprintf("only %s has %s", name, listAges(extra)))
		}
	}
	only(name, ages, otherAges)
	only(otherName, otherAges, ages)
	if differences == nil {
		return nil
	}
	return fmt.Errorf("the ages of %s do not match: %s; bring both tables to common groups with regroup(), "+
		"keep the same ages with `where`, or add rows that count 0", s.People(), strings.Join(differences, ", and "))
}

// listAges names the first few ages, and counts the rest.
func listAges(ages []method.AgeSpan) string {
	const maxNamed = 6
	var names []string
	for _, age := range ages[:min(len(ages), maxNamed)] {
		names = append(names, age.String())
	}
	if len(ages) > maxNamed {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(ages)-maxNamed)
	}
	return strings.Join(names, ", ")
}
