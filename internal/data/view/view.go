// Package view makes frames from other frames, as a spec's `views` ask.
// Errors name keys relative to the view.
package view

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// MaxRows is the most rows that a join or `longer` may make, and the most cells that `wider` may.
const MaxRows = 50_000_000

// Inputs lists the frames that a view reads, each under the key that names it.
func Inputs(v spec.View) spec.Map[string] {
	var inputs spec.Map[string]
	for i, name := range v.From {
		inputs.Add(fmt.Sprintf("from.%d", i), name)
	}
	for i, j := range v.Join {
		inputs.Add(fmt.Sprintf("join.%d.with", i), j.With)
	}
	return inputs
}

// maker runs the steps of a view, which are called verbs. Each verb returns its frame
// unchanged if the view does not ask for it.
type maker struct {
	spec.View
	// source names the view in its cautions, as in "views.rates".
	source  string
	frames  frame.Lookup
	dropped []frame.Dropped
	// grouped is set once a verb has used the view's `by`.
	grouped bool
}

// Make runs a view, and counts the rows that it drops. Its cautions get the given source.
func Make(v spec.View, source string, frames frame.Lookup) (*frame.Frame, []frame.Dropped, error) {
	m := &maker{View: v, source: source, frames: frames}
	verbs := []func(*frame.Frame) (*frame.Frame, error){
		m.join, m.longer, m.wider, m.derive, m.where, m.summarize, m.smooth, m.sort, m.selectColumns,
	}
	f, err := m.stack()
	for _, verb := range verbs {
		if err != nil {
			break
		}
		f, err = verb(f)
	}
	return f, m.dropped, err
}

func (m *maker) drop(rows int, format string, args ...any) {
	if rows > 0 {
		m.dropped = append(m.dropped, frame.Dropped{Reason: fmt.Sprintf(format, args...), Rows: rows})
	}
}

// stack runs `from` and `name`. It appends the frames of `from` one under another.
func (m *maker) stack() (*frame.Frame, error) {
	if len(m.From) == 0 {
		return nil, problem.InKey("from", "the list is empty; name a frame")
	}
	parts := make([]*frame.Frame, len(m.From))
	for i, name := range m.From {
		f, err := m.frames(name)
		if err != nil {
			return nil, problem.Under(fmt.Sprintf("from.%d", i), err)
		}
		if m.Name != "" {
			if f.Find(m.Name) != nil {
				return nil, problem.InKey("name", "%s already has a column %q; choose another name", name, m.Name)
			}
			names := frame.Texts(m.Name, slices.Repeat([]string{name}, f.Rows))
			f = f.With(names.TracedAs(frame.Neutral))
		}
		if f.Source == "" && f.Parts == nil {
			named := *f
			named.Source = name
			f = &named
		}
		parts[i] = f
	}
	if len(parts) == 1 {
		return parts[0], nil
	}
	return frame.Stack(parts...), nil
}

// groups splits the rows by the view's `by`.
func (m *maker) groups(f *frame.Frame) ([][]int, error) {
	m.grouped = true
	keys, err := f.Select(m.By)
	if err != nil {
		return nil, problem.Under("by", err)
	}
	return frame.Groups(f.Rows, keys), nil
}

// eval computes an expression within the view's groups. Errors and cautions are put under
// key, and cautions call the result by name.
//
// It also returns f with those cautions added. If the expression reads across rows, as a
// sum does, then a note on any one row of f applies to every row of that frame.
func (m *maker) eval(f *frame.Frame, key, name, source string) (*frame.Column, *frame.Frame, error) {
	e, err := expr.Formula(f, source)
	if err != nil {
		return nil, nil, problem.Under(key, err)
	}
	f = m.withCautions(f, key, e.LabelCautions(f))
	if e.RowWise() {
		c, err := e.Eval(f)
		if err != nil {
			return nil, nil, problem.Under(key, err)
		}
		return c.Traced(e.TraceRows(f, c)), f, nil
	}
	groups, err := m.groups(f)
	if err != nil {
		return nil, nil, err
	}
	c, err := e.EvalWithin(f, groups)
	if err != nil {
		return nil, nil, problem.Under(key, err)
	}
	noted := m.withCautions(f, "by", f.KeyCautions(m.By...)).Pooled()
	if floats.HasNaN(c.Values) {
		noted = m.withCautions(noted, key, e.Blanked(name, c, split(f, groups)...))
	}
	if f.Subtotals != nil {
		noted = m.withCautions(noted, key, e.Overcounts(name, split(f, groups)...))
	}
	if e.UsesOrder() {
		noted = noted.Noted(m.cautionLateSort(f, groups, key)...)
	}
	return c.Traced(traceGroups(e, f, groups)), noted, nil
}

// split makes a frame of each group of rows.
func split(f *frame.Frame, groups [][]int) []*frame.Frame {
	parts := make([]*frame.Frame, len(groups))
	for g, rows := range groups {
		parts[g] = f.Take(rows)
	}
	return parts
}

func (m *maker) derive(f *frame.Frame) (*frame.Frame, error) {
	for _, d := range m.Derive {
		c, noted, err := m.eval(f, "derive."+d.Key, d.Key, d.Value)
		if err != nil {
			return nil, err
		}
		f = noted.With(c.Renamed(d.Key))
	}
	return f, nil
}

func (m *maker) where(f *frame.Frame) (*frame.Frame, error) {
	if m.Where == "" {
		return f, nil
	}
	condition, noted, err := m.eval(f, "where", "The choice of rows", m.Where)
	if err != nil {
		return nil, err
	}
	// A filter changes no values, so the notes of one row must not spread to the others, as
	// they may have in noted. Only the cautions about the condition itself are taken from it.
	for _, n := range noted.GeneralNotes() {
		if n.Source == m.source && (n.Key == "where" || n.Key == "sort" || n.Key == "by") {
			f = f.Noted(n)
		}
	}
	rows, unknown, err := expr.TrueRows(condition)
	if err != nil {
		return nil, problem.Under("where", err)
	}
	m.drop(f.Rows-len(rows)-unknown, "%s is false", m.Where)
	m.drop(unknown, "%s is unknown, for a missing value", m.Where)
	return f.Filter(rows), nil
}

func (m *maker) sort(f *frame.Frame) (*frame.Frame, error) {
	if len(m.Sort) == 0 {
		return f, nil
	}
	ranks, err := m.sortRanks(f)
	if err != nil && slices.Contains(m.WrittenAfterSort, "summarize") {
		err = problem.Map(err, func(p *problem.Problem) {
			p.Text += " (`sort` runs after `summarize`; to sort the rows first, do so in an earlier view)"
		})
	}
	if err != nil {
		return nil, problem.Under("sort", err)
	}
	rows := make([]int, f.Rows)
	for row := range rows {
		rows[row] = row
	}
	frame.SortRows(rows, ranks)
	return f.Take(rows), nil
}

// sortRanks gives the ranks of each column of `sort`, negated where it sorts downwards.
func (m *maker) sortRanks(f *frame.Frame) ([][]float64, error) {
	names := make([]string, len(m.Sort))
	for i, key := range m.Sort {
		names[i] = strings.TrimPrefix(key, "-")
	}
	keys, err := f.Select(names)
	if err != nil {
		return nil, err
	}
	ranks := make([][]float64, len(keys))
	for i, c := range keys {
		ranks[i] = slices.Clone(c.Ranks())
		if names[i] != m.Sort[i] {
			floats.Scale(-1, ranks[i])
		}
	}
	return ranks, nil
}

func (m *maker) selectColumns(f *frame.Frame) (*frame.Frame, error) {
	if len(m.Select) == 0 {
		return f, nil
	}
	columns, err := f.Select(m.Select)
	selected := *f
	selected.Columns = columns
	selected.Unread = nil
	return &selected, problem.Under("select", err)
}
