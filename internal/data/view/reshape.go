package view

import (
	"cmp"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

const maxWideColumns = 10_000

func (m *maker) longer(f *frame.Frame) (*frame.Frame, error) {
	l := m.Longer
	if l == nil {
		return f, nil
	}
	pivoted, kept, err := m.splitColumns(f)
	if err != nil {
		return nil, err
	}
	if err := checkLonger(f.Rows, len(pivoted)); err != nil {
		return nil, err
	}
	rows := f.Rows * len(pivoted)
	// Each row of the result has a row of f, a cell among the pivoted columns laid end
	// to end, and the index of the pivoted column whose name it takes.
	sourceRows := make([]int, 0, rows)
	cells := make([]int, 0, rows)
	nameRows := make([]int, 0, rows)
	nameColumn := frame.Texts(l.Names, frame.New(pivoted...).Names())
	for row := range f.Rows {
		for i := range pivoted {
			sourceRows = append(sourceRows, row)
			cells = append(cells, i*f.Rows+row)
			nameRows = append(nameRows, i)
		}
	}
	narrow := *f
	narrow.Columns = kept
	narrow.Unfiltered = nil
	long := narrow.Take(sourceRows)
	// Headers such as 17, 18, 19 are ages, and should compute as ages.
	numbers, firstTextRow := nameColumn.Floats()
	if firstTextRow < 0 {
		nameColumn = frame.Numbers(l.Names, numbers)
	}
	nameColumn = nameColumn.TracedAs(frame.Neutral)
	valueColumn := frame.Concat(l.Values, pivoted)
	for _, c := range []*frame.Column{nameColumn.Take(nameRows), valueColumn.Take(cells)} {
		if long.Find(c.Name) != nil {
			return nil, problem.InKey("longer", "there is already a column %q; "+
				"choose another name for `names` or `values`", c.Name)
		}
		long = long.With(c)
	}
	return long, nil
}

func checkLonger(rows, pivoted int) error {
	if pivoted > 0 && rows*pivoted <= MaxRows {
		return nil
	}
	return problem.InKey("longer", "turning %d columns would make %d rows; "+
		"it must be at least one column, and at most %d rows", pivoted, rows*pivoted, MaxRows)
}

// StartsWithLonger reports whether a view applies `longer` to one frame as it stands.
func StartsWithLonger(v spec.View) bool {
	return v.Longer != nil && len(v.From) == 1 && v.Name == "" && v.Join == nil
}

// ForeseeLonger gives the error of a view that [StartsWithLonger] and would make too
// many rows. The frame needs its rows, but none of its columns need have been loaded.
func ForeseeLonger(v spec.View, f *frame.Frame) error {
	pivoted := len(v.Longer.Columns)
	if v.Longer.Except != nil {
		pivoted = len(f.AllNames()) - len(v.Longer.Except)
	}
	return checkLonger(f.Rows, max(pivoted, 1))
}

// splitColumns separates the columns that `longer` pivots into rows from those that it keeps.
func (m *maker) splitColumns(f *frame.Frame) (pivoted, kept []*frame.Column, err error) {
	key := "longer.columns"
	names := m.Longer.Columns
	if m.Longer.Except != nil {
		key = "longer.except"
		names = m.Longer.Except
	}
	if (m.Longer.Columns == nil) == (m.Longer.Except == nil) {
		return nil, nil, problem.InKey("longer", "it needs exactly one of `columns` and `except`; "+
			"list the columns to turn, or those to keep")
	}
	listed, err := f.Select(names)
	if err != nil {
		return nil, nil, problem.Under(key, err)
	}
	named := map[*frame.Column]bool{}
	for _, name := range names {
		named[f.Find(name)] = true
	}
	others := slices.DeleteFunc(slices.Clone(f.Columns), func(c *frame.Column) bool { return named[c] })
	if m.Longer.Except != nil {
		return others, listed, nil
	}
	return listed, others, nil
}

func (m *maker) wider(f *frame.Frame) (*frame.Frame, error) {
	w := m.Wider
	if w == nil {
		return f, nil
	}
	var faults problem.Set
	rowKeys, err := f.Select(w.Rows)
	faults.Add("wider.rows", err)
	nameKeys, err := f.Select(w.Names)
	faults.Add("wider.names", err)
	values, err := f.Column(w.Values)
	faults.Add("wider.values", err)
	if err := faults.Err(); err != nil {
		return nil, err
	}
	f = m.withCautions(f, "wider", f.KeyCautions(slices.Concat(w.Rows, w.Names)...))
	groups := frame.Groups(f.Rows, rowKeys)
	columns := frame.Groups(f.Rows, nameKeys)
	if len(columns) > maxWideColumns || len(columns)*len(groups) > MaxRows {
		return nil, problem.InKey("wider.names", "this would make %d columns of %d rows; "+
			"use a column with fewer values", len(columns), len(groups))
	}
	groupOf := groupOfEachRow(f.Rows, groups)
	wide := groupFrame(f, rowKeys, groups)
	for _, rows := range columns {
		name := joinedName(nameKeys, rows[0])
		if wide.Find(name) != nil {
			return nil, problem.InKey("wider.names", "two columns would be named %q; "+
				"derive distinct names in an earlier view", name)
		}
		// source gives the row of f that fills each cell of this column, or -1 to leave it empty.
		source := slices.Repeat([]int{-1}, len(groups))
		for _, row := range rows {
			if source[groupOf[row]] >= 0 {
				return nil, problem.InKey("wider.rows", "several rows have %s; add the column that tells them apart",
					frame.Describe(slices.Concat(rowKeys, nameKeys), row))
			}
			source[groupOf[row]] = row
		}
		wide = wide.With(values.Take(source).Renamed(name))
	}
	return wide, nil
}

func joinedName(keys []*frame.Column, row int) string {
	var parts []string
	for _, c := range keys {
		if !c.Missing(row) {
			parts = append(parts, c.Text(row))
		}
	}
	return cmp.Or(strings.Join(parts, "_"), "missing")
}

func groupOfEachRow(rows int, groups [][]int) []int {
	groupOf := make([]int, rows)
	for g, members := range groups {
		for _, row := range members {
			groupOf[row] = g
		}
	}
	return groupOf
}

// groupFrame has a row for each group, with its keys and the notes of its rows.
func groupFrame(f *frame.Frame, keys []*frame.Column, groups [][]int) *frame.Frame {
	firsts := (&frame.Frame{Columns: keys, Totals: f.Totals}).Take(frame.Firsts(groups))
	for i, key := range keys {
		firsts.Columns[i].Traces = traceGroupKey(key, groups)
	}
	return firsts.NotedByGroup(f, groups)
}
