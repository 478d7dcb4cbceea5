package compare

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// Side is one of the two columns of a check, with its frame.
type Side struct {
	Column
	Rows *frame.Frame
}

// Sides lists the two columns that a check names, each under its key.
func Sides(c spec.Check) spec.Map[string] {
	var sides spec.Map[string]
	sides.Add("computed", c.Computed)
	sides.Add(referenceKey(c))
	return sides
}

// referenceKey is the key under which a check names what it compares with.
func referenceKey(c spec.Check) (key, column string) {
	if c.Equals != "" {
		return "equals", c.Equals
	}
	return "published", c.Published
}

// Validate reports what is wrong with a check before any data are read.
func Validate(c spec.Check) error {
	var faults problem.Set
	if (c.Published == "") == (c.Equals == "") {
		faults.Addf("", "a check needs exactly one of `published` and `equals`; name the values to compare with")
	}
	if key, reference := referenceKey(c); reference == c.Computed {
		faults.Addf(key, "a column always agrees with itself; name a different one")
	}
	if c.Equals != "" && !slices.ContainsFunc(c.Tolerance, func(t spec.Tolerance) bool { return t.Where == "" }) {
		faults.Addf("equals", "computed values have no last printed digit to set a tolerance; "+
			"add `tolerance: {within: …, because: …}`")
	}
	if c.Equals != "" && c.Consistency != nil {
		faults.Addf("consistency", "an identity compares no printed values; remove this key")
	}
	faults.Add("", validateReasons(c))
	return faults.Err()
}

// Run pairs each printed cell with its computed partner and judges it. Errors
// name keys relative to the check.
func Run(name string, c spec.Check, computed, published Side, origin frame.Origin) (*Result, error) {
	r := &Result{
		Name:      name,
		Title:     cmp.Or(markup.OneLine(c.Title), nameAsTitle(name)),
		Computed:  computed.Column,
		Published: published.Column,
		Identity:  c.Equals != "",
		Origin:    origin,
		Scale:     cmp.Or(c.Scale, 1),
	}
	rows, err := expr.Rows(published.Rows, c.Where)
	if err != nil {
		return nil, problem.Under("where", err)
	}
	r.LeftOut = published.Rows.Rows - len(rows)
	r.publishedRows = published.Rows.Take(rows)
	partners, err := r.findPartners(c.On, computed, r.publishedRows)
	if err != nil {
		return nil, problem.Under("on", err)
	}
	r.computedRows = computed.Rows.Take(partners)
	key, _ := referenceKey(c)
	if err := r.fillCells(key); err != nil {
		return nil, err
	}
	for i := range r.Cells {
		r.Cells[i].PublishedRow = rows[i]
		r.Cells[i].ComputedRow = partners[i]
		r.Cells[i].ID = r.identify(published, rows[i])
	}
	r.findArithmetic()
	if err := r.judge(c, r.scope()); err != nil {
		return nil, err
	}
	r.Frame = r.makeFrame()
	r.CSV = sync.OnceValue(r.Frame.CSV)
	return r, nil
}

// nameAsTitle turns "table2_mean" into "Table 2 mean".
func nameAsTitle(name string) string {
	var title []rune
	for i, r := range strings.ReplaceAll(name, "_", " ") {
		if i == 0 {
			r = unicode.ToUpper(r)
		} else if unicode.IsDigit(r) && unicode.IsLetter(title[len(title)-1]) {
			title = append(title, ' ')
		}
		title = append(title, r)
	}
	return markup.Escape(string(title))
}

// identify traces a cell back to the table in which it is printed. One that comes from
// no published data set is known by its place in the frame, and one of an identity by its check.
func (r *Result) identify(published Side, row int) frame.CellID {
	c := published.Rows.Find(published.Name)
	switch {
	case r.Identity:
		return frame.CellID{Table: spec.ChecksPrefix + "." + r.Name, Line: row}
	case c.Cells != nil && c.Cells[row] != frame.CellID{}:
		return c.Cells[row]
	}
	// The line is negative so that it cannot be taken for a line of a file.
	return frame.CellID{Table: published.Frame, Column: c.Name, Line: -1 - row}
}

// findPartners gives the row of the computed frame for each printed row, or -1 if there is none.
func (r *Result) findPartners(on []string, computed Side, published *frame.Frame) (partners []int, err error) {
	r.Keys, err = published.Select(on)
	if err != nil {
		return nil, err
	}
	computedKeys, err := computed.Rows.Select(on)
	if err != nil {
		return nil, err
	}
	for _, rows := range frame.Groups(published.Rows, r.Keys) {
		if len(rows) > 1 {
			return nil, ambiguousRows(len(rows), r.Published.Frame, r.label(rows[0]))
		}
	}
	partners = make([]int, published.Rows)
	for row, found := range frame.Match(published.Rows, r.Keys, computed.Rows.Rows, computedKeys) {
		if len(found) > 1 {
			return nil, ambiguousRows(len(found), computed.Frame, r.label(row))
		}
		partners[row] = -1
		if len(found) == 1 {
			partners[row] = found[0]
		}
	}
	return partners, nil
}

func ambiguousRows(count int, frameName, label string) error {
	return problem.InKey("", "%d rows of %s stand for %s; list under `on` the columns that tell them apart",
		count, frameName, label)
}

func (r *Result) label(row int) string { return cmp.Or(frame.Describe(r.Keys, row), "the value") }

// fillCells makes a cell of each pair of rows. Errors in the published side are put under key.
func (r *Result) fillCells(key string) error {
	var faults problem.Set
	ours, err := r.computedRows.Floats(r.Computed.Name)
	faults.Add("computed", err)
	theirs, err := r.publishedRows.Floats(r.Published.Name)
	faults.Add(key, err)
	if err := faults.Err(); err != nil {
		return err
	}
	printed := r.publishedRows.Find(r.Published.Name).Printed
	if printed == nil && !r.Identity && number.AnyPresent(theirs) {
		return problem.InKey(key, "%s is not a column as read from a file, so its printed digits are unknown; "+
			"name the file's own column and set `scale`, or use `equals`", r.Published.Name)
	}
	r.Cells = make([]Cell, len(theirs))
	for i := range r.Cells {
		cell := Cell{Label: r.label(i), Published: theirs[i], Computed: ours[i] * r.Scale, Tolerance: math.NaN()}
		cell.Difference = cell.Computed - cell.Published
		if !r.Identity && !math.IsNaN(cell.Published) {
			cell.Printed = printed[i]
			cell.Tolerance = halfUnit(cell.Printed)
		}
		r.Cells[i] = cell
	}
	return nil
}

// scope is the frame that a check's expressions see. It has the columns of both sides, and
// also `computed`, `published` and `half_unit`. If both sides have a column of the same
// name, the computed side's is used.
func (r *Result) scope() *frame.Frame {
	numbers := frame.Of(r.Cells)
	scope := r.publishedRows
	compared := []*frame.Column{numbers.Find("computed"), numbers.Find("published")}
	for _, c := range slices.Concat(r.computedRows.Columns, r.Keys, compared) {
		scope = scope.With(c)
	}
	// No rule has been applied yet, so each cell's tolerance is still half a unit.
	return scope.With(numbers.Find("tolerance").Renamed("half_unit"))
}
