package view

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
)

// summarizer makes the columns of a summary, one after another.
type summarizer struct {
	// input is the frame to summarize, and groups lists its rows for each row of the result.
	input  *frame.Frame
	groups [][]int
	// made has the summary's columns so far, with a row for each group.
	made *frame.Frame
	// scope is the frame that expressions see. It is the input, and each column of made
	// whose name the input lacks, repeated over the rows of its group.
	scope *frame.Frame
	// parts is scope, split into its groups.
	parts []*frame.Frame
}

// summarize orders its groups by their keys, so that a series comes out in order.
func (m *maker) summarize(f *frame.Frame) (*frame.Frame, error) {
	if m.Summarize == nil {
		return f, nil
	}
	if m.By != nil && !m.grouped && m.Smooth == nil {
		return nil, problem.InKey("by", "the view's `by` does not group a summary; move it inside `summarize`")
	}
	keys, err := f.Select(m.Summarize.By)
	if err != nil {
		return nil, problem.Under("summarize.by", err)
	}
	f = m.withCautions(f, "summarize.by", f.KeyCautions(m.Summarize.By...))
	s := summarizer{input: f, scope: f, groups: frame.SortedGroups(f.Rows, keys), made: &frame.Frame{}}
	summary := (&frame.Frame{Rows: 1}).Noted(f.Notes()...)
	s.parts = []*frame.Frame{f}
	if len(keys) > 0 {
		summary = groupFrame(f, keys, s.groups)
		s.parts = split(f, s.groups)
	}
	var faults problem.Set
	for _, column := range m.Summarize.Columns {
		key := "summarize." + column.Key
		c, e, err := s.reduce(column.Key, column.Value)
		if faults.Add(key, err) {
			continue
		}
		blanked := m.notes(key, e.Blanked(column.Key, c, s.parts...)...)
		summary = summary.With(c).NotedAt(missingRows(c), blanked...)
		summary = m.withCautions(summary, key, s.cautionAmbiguousName(e, c))
		summary = m.withCautions(summary, key, e.Overcounts(column.Key, s.parts...))
		summary = m.withCautions(summary, key, e.LabelCautions(f))
		if e.UsesOrder() {
			summary = summary.Noted(m.cautionLateSort(f, s.groups, key)...)
		}
		s.addToScope(c)
	}
	return summary, faults.Err()
}

// reduce gives the value of an expression in each group.
func (s *summarizer) reduce(name, source string) (*frame.Column, *expr.Expr, error) {
	e, err := expr.Formula(s.scope, source)
	if err != nil {
		return nil, nil, err
	}
	c, err := s.perGroup(name, func(g int) (*frame.Column, error) { return e.One(s.parts[g]) })
	namesNewColumn := slices.ContainsFunc(e.Bare(), func(name string) bool { return s.made.Find(name) != nil })
	if err != nil && namesNewColumn {
		// In `n: sum(n), share: sum(m) / n`, the input's n varies within the group, so the new n is meant.
		c, err = s.reduceWithNewColumns(name, e)
	}
	if err != nil {
		return nil, nil, err
	}
	return c.Traced(s.trace(e)), e, e.CheckSummarizesRows(s.input)
}

func (s *summarizer) perGroup(name string, value func(group int) (*frame.Column, error)) (*frame.Column, error) {
	cells := make([]*frame.Column, len(s.parts))
	for g := range cells {
		cell, err := value(g)
		if err != nil {
			return nil, err
		}
		cells[g] = cell
	}
	return frame.Concat(name, cells), nil
}

// reduceWithNewColumns evaluates an expression in each group, where a name outside any
// function such as sum means the summary's new column and not the input's.
func (s *summarizer) reduceWithNewColumns(name string, e *expr.Expr) (*frame.Column, error) {
	return s.perGroup(name, func(g int) (*frame.Column, error) { return e.OneWith(s.parts[g], s.made.Take([]int{g})) })
}

// ambiguousName finds a name, used outside any function such as sum, that is a column of
// both the input and the summary. It returns "" if there is none.
func (s *summarizer) ambiguousName(e *expr.Expr) string {
	for _, name := range e.Bare() {
		if s.made.Find(name) != nil && s.input.Find(name) != nil {
			return name
		}
	}
	return ""
}

var twoMeanings = note.Kind{Name: "name-with-two-meanings"}

// cautionAmbiguousName gives a caution if a column of the input gave the result, and the
// summary's new column of the same name would have given another.
func (s *summarizer) cautionAmbiguousName(e *expr.Expr, result *frame.Column) []note.Note {
	name := s.ambiguousName(e)
	if name == "" {
		return nil
	}
	other, err := s.reduceWithNewColumns(result.Name, e)
	same := func(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }
	if err != nil || slices.EqualFunc(result.Values, other.Values, same) {
		return nil
	}
	caution := twoMeanings.Caution("%s was computed from the %s of the rows, not the new column of that name.",
		result.Name, name)
	return []note.Note{caution.Advise("Give the new column another name, or write first(%s) if this is meant.", name)}
}

// addToScope lets later expressions use a new column. It never replaces a column of the
// input, so `n: sum(n), top: max(n)` reads the input's n both times.
func (s *summarizer) addToScope(c *frame.Column) {
	s.made = s.made.With(c)
	if s.scope.Find(c.Name) != nil {
		return
	}
	groupOf := groupOfEachRow(s.input.Rows, s.groups)
	for g, part := range s.parts {
		s.parts[g] = part.With(c.Take(slices.Repeat([]int{g}, part.Rows)))
	}
	s.scope = s.scope.With(c.Take(groupOf))
}

func missingRows(c *frame.Column) (rows []int) {
	for row := range c.Values {
		if c.Missing(row) {
			rows = append(rows, row)
		}
	}
	return rows
}
