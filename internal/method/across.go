package method

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Comparer is a Method that also has results for its groups together, such as a
// total, or the differences between them.
type Comparer interface {
	// Compare is called once every group has run, even without `by`. The frames
	// that it returns follow those of the groups.
	Compare(ctx context.Context, groups Groups) (spec.Map[*frame.Frame], error)
}

// Groups is an estimate whose groups have all run, with their results stacked.
type Groups struct {
	Result
	// Count is the number of groups, and Keys the `by` columns with a row for each.
	Count int
	Keys  []*frame.Column

	source   string
	split    *split
	outcomes []outcome
}

// Fitted is what a group's run kept in [Result.Fitted].
func (g Groups) Fitted(group int) any { return g.outcomes[group].Fitted }

// Stack joins a frame for each group, as if the groups' runs had returned them.
func (g Groups) Stack(parts []*frame.Frame) *frame.Frame {
	const name = "part"
	outcomes := slices.Clone(g.outcomes)
	for i, part := range parts {
		outcomes[i].Frames = spec.Map[*frame.Frame]{{Key: name, Value: part}}
	}
	return stackGroups(g.source, g.split, outcomes, name, g.By)
}

// Together returns all the groups as one. Its inputs are whole, except that the first
// loses any rows that are in no group. numbers gives each of its rows a group, from 0.
func (g Groups) Together() (all Group, numbers []float64, err error) {
	s := g.split
	all = Group{Frames: map[string]*frame.Frame{}, Whole: s.frames[0]}
	for i, in := range s.inputs {
		all.Frames[in.Key] = s.frames[i]
	}
	grouped, numbers := s.grouped()
	all.Frames[s.inputs[0].Key] = grouped
	err = grouped.CheckTotals(nil)
	if err != nil {
		return Group{}, nil, problem.Under(s.inputs[0].Key, err)
	}
	return all, numbers, nil
}

// WithTotal puts the rows for all the groups together under those of the groups.
// They have [Pooled] in each `by` column, and true in a new column, `total`.
func (g Groups) WithTotal(groups, total *frame.Frame) *frame.Frame {
	// The notes on the totals are tied to their rows, so that they do not spread to the groups.
	total = total.OwnNotes(func(n note.Note) note.Note { return n })
	for _, name := range g.By {
		groups = groups.With(distinctLabels(groups.Find(name)))
		total = total.With(frame.Texts(name, slices.Repeat([]string{Pooled}, total.Rows)))
	}
	stacked := frame.Stack(groups, total)
	for i, name := range g.By {
		stacked.Find(name).Label = g.Keys[i].Label
	}
	isTotal := slices.Concat(make([]float64, groups.Rows), slices.Repeat([]float64{1}, total.Rows))
	return stacked.With(&frame.Column{Name: g.totalColumn(), Kind: frame.Logical, Values: isTotal})
}

// distinctLabels adds the code to a label that two groups share, since the
// groups are about to be told apart by their labels alone.
func distinctLabels(c *frame.Column) *frame.Column {
	if len(c.Labels) == 0 {
		return c
	}
	firsts := frame.Firsts(frame.Groups(len(c.Values), []*frame.Column{c}))
	uses := map[string]int{}
	for _, row := range firsts {
		uses[c.Text(row)]++
	}
	distinct := *c
	distinct.Labels = maps.Clone(c.Labels)
	for _, row := range firsts {
		if uses[c.Text(row)] > 1 {
			distinct.Labels[c.Values[row]] = c.Text(row) + " (" + frame.NumberText(c.Values[row]) + ")"
		}
	}
	return &distinct
}

// totalColumn names the column that marks the totals. It is "total" unless a `by`
// column has that name.
func (g Groups) totalColumn() string {
	if frame.New(g.Keys...).Find("total") != nil {
		return "is_total"
	}
	return "total"
}

// compareGroups combines the groups, and adds the frames of a [Comparer].
func compareGroups(ctx context.Context, job Job, s *split, outcomes []outcome) (Result, error) {
	result := combine(job.Source, s, outcomes)
	comparer, compares := job.Method.(Comparer)
	if !compares {
		return result, nil
	}
	groups := Groups{result, len(s.labels), s.keys, job.Source, s, outcomes}
	frames, err := comparer.Compare(ctx, groups)
	if err != nil {
		return Result{}, err
	}
	for _, entry := range frames {
		f := entry.Value.Noted(s.frames[0].Notes()...).OwnNotes(func(n note.Note) note.Note {
			if n.IsCaution() && n.Source == "" && len(s.keys) > 0 {
				n.Group = "all groups together"
			}
			n.Source = cmp.Or(n.Source, job.Source)
			return n
		})
		for _, c := range f.Columns {
			if !c.Computed && c.Printed == nil {
				computed := *c
				computed.Computed = true
				f = f.With(&computed)
			}
		}
		result.Frames.Add(entry.Key, f)
	}
	return result, nil
}

// grouped returns the rows of the first input that are in some group, and their groups.
func (s *split) grouped() (*frame.Frame, []float64) {
	whole := s.frames[0]
	numbers := slices.Repeat([]float64{math.NaN()}, whole.Rows)
	for g, rows := range s.rows[0] {
		for _, row := range rows {
			numbers[row] = float64(g)
		}
	}
	if len(s.dropped) == 0 {
		return whole, numbers
	}
	rows := slices.Concat(s.rows[0]...)
	slices.Sort(rows)
	return whole.Filter(rows), slices.DeleteFunc(numbers, math.IsNaN)
}
