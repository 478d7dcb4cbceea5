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
	// given is the frame to summarize, and groups are its rows for each row of the result.
	given  *frame.Frame
	groups [][]int
	// made has the columns made so far.
	made *frame.Frame
	// offered is given with those of them whose names are new, and parts are its groups.
	offered *frame.Frame
	parts   []*frame.Frame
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
	f = m.cautionLabels(f, "summarize.by", f.KeyCautions(m.Summarize.By...))
	s := summarizer{given: f, offered: f, groups: frame.SortedGroups(f.Rows, keys), made: &frame.Frame{}}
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
		summary = summary.Noted(m.notes(key, s.cautionNamesake(e, c)...)...)
		summary = summary.Noted(m.notes(key, e.Overcounts(column.Key, s.parts...)...)...)
		summary = m.cautionLabels(summary, key, e.LabelCautions(f))
		if e.UsesOrder() {
			summary = summary.Noted(m.cautionLateSort(f, s.groups, key)...)
		}
		s.offer(c)
	}
	return summary, faults.Err()
}

// reduce gives the value of an expression in each group.
func (s *summarizer) reduce(name, source string) (*frame.Column, *expr.Expr, error) {
	e, err := expr.Formula(s.offered, source)
	if err != nil {
		return nil, nil, err
	}
	c, err := s.each(name, func(g int) (*frame.Column, error) { return e.One(s.parts[g]) })
	usesOwn := slices.ContainsFunc(e.Bare(), func(name string) bool { return s.made.Find(name) != nil })
	if err != nil && usesOwn {
		// In `n: sum(n), share: sum(m) / n`, the rows' n has no one value, so the new n is meant.
		c, err = s.withOwn(name, e)
	}
	if err != nil {
		return nil, nil, err
	}
	return c.Traced(s.trace(e)), e, e.CheckSummarizesRows(s.given)
}

func (s *summarizer) each(name string, value func(group int) (*frame.Column, error)) (*frame.Column, error) {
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

// withOwn takes each bare name for the summary's own column.
func (s *summarizer) withOwn(name string, e *expr.Expr) (*frame.Column, error) {
	return s.each(name, func(g int) (*frame.Column, error) { return e.OneWith(s.parts[g], s.made.Take([]int{g})) })
}

// namesake is a bare name that both the rows and the summary have, or "".
func (s *summarizer) namesake(e *expr.Expr) string {
	for _, name := range e.Bare() {
		if s.made.Find(name) != nil && s.given.Find(name) != nil {
			return name
		}
	}
	return ""
}

var twoMeanings = note.Kind{Name: "name-with-two-meanings"}

// cautionNamesake speaks up where the rows' column gave the result, and the
// summary's own column of that name would have given another.
func (s *summarizer) cautionNamesake(e *expr.Expr, result *frame.Column) []note.Note {
	name := s.namesake(e)
	if name == "" {
		return nil
	}
	other, err := s.withOwn(result.Name, e)
	same := func(x, y float64) bool { return x == y || math.IsNaN(x) && math.IsNaN(y) }
	if err != nil || slices.EqualFunc(result.Values, other.Values, same) {
		return nil
	}
	caution := twoMeanings.Caution("%s was computed from the %s of the rows, not the new column of that name.",
		result.Name, name)
	return []note.Note{caution.Advise("Give the new column another name, or write first(%s) if this is meant.", name)}
}

// offer lets later expressions use a new column. Within sum and the like a column
// of the rows comes first, so `n: sum(n), top: max(n)` reads the rows both times.
func (s *summarizer) offer(c *frame.Column) {
	s.made = s.made.With(c)
	if s.offered.Find(c.Name) != nil {
		return
	}
	groupOf := make([]int, s.given.Rows)
	for g, rows := range s.groups {
		for _, row := range rows {
			groupOf[row] = g
		}
	}
	for g, part := range s.parts {
		s.parts[g] = part.With(c.Take(slices.Repeat([]int{g}, part.Rows)))
	}
	s.offered = s.offered.With(c.Take(groupOf))
}

func missingRows(c *frame.Column) (rows []int) {
	for row := range c.Values {
		if c.Missing(row) {
			rows = append(rows, row)
		}
	}
	return rows
}
