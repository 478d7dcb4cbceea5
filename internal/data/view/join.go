package view

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

func (m *maker) join(f *frame.Frame) (*frame.Frame, error) {
	for i, j := range m.Join {
		key := fmt.Sprintf("join.%d", i)
		joined, err := m.joinOne(f, j, key, i == len(m.Join)-1)
		if err != nil {
			return nil, problem.Under(key, err)
		}
		f = joined
	}
	return f, nil
}

func (m *maker) joinOne(left *frame.Frame, j spec.Join, key string, isLast bool) (*frame.Frame, error) {
	right, err := m.frames(j.With)
	if err != nil {
		return nil, problem.Under("with", err)
	}
	leftRows, rightRows, err := m.pair(left, right, j, isLast)
	if err != nil {
		return nil, err
	}
	paired := left.Take(leftRows)
	for _, name := range j.On {
		own := paired.Find(name)
		own.Traces = traceJoinKey(own, right.Find(name), rightRows)
	}
	joined := m.cautionMissingKeys(paired.NotedLike(right, rightRows), j, key, rightRows)
	joined = m.withCautions(joined, key+".on", slices.Concat(left.KeyCautions(j.On...), right.KeyCautions(j.On...)))
	if left.Rows > 0 && !slices.ContainsFunc(rightRows, func(row int) bool { return row >= 0 }) {
		joined = m.withCautions(joined, key+".on", []note.Note{nothingMatches(left, right, j)})
	}
	if j.Unmatched == "drop" {
		// Dropping rows is a filter, and a survey's variances need the sample as it was before.
		joined.Unfiltered = left.Sample()
	}
	for _, c := range right.Columns {
		if slices.ContainsFunc(j.On, func(key string) bool { return right.Find(key) == c }) {
			continue
		}
		added := c.Take(rightRows).Renamed(j.Prefix + c.Name)
		if joined.Find(added.Name) != nil {
			// The clash is an error only if something goes on to use the column.
			added.Fault = fmt.Errorf("both sides of the join with %s have a column %q; "+
				"add it to the join's `on`, or set a `prefix` for the columns of %[1]s", j.With, added.Name)
		}
		joined = joined.With(added)
	}
	joined.Unread = slices.Clone(left.Unread)
	for _, name := range right.Unread {
		joined.Unread = append(joined.Unread, j.Prefix+name)
	}
	return joined, nil
}

// pair gives the left and the right row of each row of the result. A right row of -1 stands for no partner.
func (m *maker) pair(left, right *frame.Frame, j spec.Join, isLast bool) (leftRows, rightRows []int, err error) {
	leftKeys, err := left.Select(j.On)
	if err != nil {
		return nil, nil, problem.Under("on", err)
	}
	rightKeys, err := right.Select(j.On)
	if err != nil {
		return nil, nil, problem.Under("on", err)
	}
	matches := frame.Match(left.Rows, leftKeys, right.Rows, rightKeys)
	total := 0
	for _, partners := range matches {
		total += len(partners)
	}
	if total > MaxRows {
		return nil, nil, problem.InKey("with", "the join would make %d rows, above the limit of %d; "+
			"add columns to `on`", total, MaxRows)
	}
	if isLast && m.Longer != nil {
		if err := m.checkJoinBeforeLonger(total, left, right, j); err != nil {
			return nil, nil, err
		}
	}
	leftRows = make([]int, 0, total)
	rightRows = make([]int, 0, total)
	unmatched := 0
	for row, partners := range matches {
		switch {
		case len(partners) > 1 && !j.Many && len(j.On) > 0:
			return nil, nil, problem.InKey("on", "%d rows of %s have %s; add columns to `on`, or set `many: true`",
				len(partners), j.With, frame.Describe(leftKeys, row))
		case len(partners) > 0:
			// The row is paired with each of its partners below.
		case j.Unmatched == "keep":
			partners = []int{-1}
		case j.Unmatched == "drop":
			unmatched++
		default:
			return nil, nil, problem.InKey("on", "no row of %s has %s; "+
				"correct the data, or set `unmatched` to keep or drop", j.With, frame.Describe(leftKeys, row))
		}
		for _, partner := range partners {
			leftRows = append(leftRows, row)
			rightRows = append(rightRows, partner)
		}
	}
	m.drop(unmatched, "%s has no row with the same %s", j.With, strings.Join(j.On, " and "))
	return leftRows, rightRows, nil
}

// checkJoinBeforeLonger refuses the view's last join, before its rows are made, if `longer`
// would then multiply them past the limit.
func (m *maker) checkJoinBeforeLonger(rows int, left, right *frame.Frame, j spec.Join) error {
	pivoted := len(m.Longer.Columns)
	if m.Longer.Except != nil {
		pivoted = len(left.Columns) + len(right.Columns) - len(j.On) - len(m.Longer.Except)
	}
	if rows*pivoted <= MaxRows {
		return nil
	}
	return problem.InKey("with", "the join would make %d rows, and `longer` %d times as many, above the limit of %d; "+
		"add columns to `on`, or turn fewer", rows, pivoted, MaxRows)
}
