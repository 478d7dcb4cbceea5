package view

import (
	"slices"

	"banns/internal/data/expr"
	"banns/internal/data/frame"
)

// These functions carry each cell's [frame.Trace] through the verbs that make new cells.
// The other verbs only move cells, and the traces move with them.

// traceGroups gives the traces of an expression that reads across the rows of each group.
func traceGroups(e *expr.Expr, f *frame.Frame, groups [][]int) []frame.Trace {
	read, _ := f.Select(e.Columns())
	if len(read) == 0 || slices.ContainsFunc(read, func(c *frame.Column) bool { return c == nil || c.Traces == nil }) {
		return nil
	}
	traces := make([]frame.Trace, f.Rows)
	for g, part := range split(frame.New(read...), groups) {
		trace := e.TraceAcross(part)
		for _, row := range groups[g] {
			traces[row] = trace
		}
	}
	return traces
}

// trace gives the traces of a new column of a summary, which may read the summary's earlier ones.
func (s *summarizer) trace(e *expr.Expr) []frame.Trace {
	traces := make([]frame.Trace, len(s.parts))
	for g, part := range s.parts {
		traces[g] = e.TraceAcross(part)
		for _, name := range e.Bare() {
			if own := s.made.Find(name); own != nil {
				traces[g] = min(traces[g], own.Trace(g))
			}
		}
	}
	return traces
}

// traceWindows gives the traces of a column's moving averages.
func traceWindows(c *frame.Column, windows [][]int) []frame.Trace {
	traces := slices.Clone(c.Traces)
	for row := range traces {
		for _, neighbour := range windows[row] {
			traces[row] = min(traces[row], c.Traces[neighbour])
		}
	}
	return traces
}

// traceGroupKey gives the traces of a key, with one for each group. All the rows of a group
// have the same key, so it could have been taken from whichever is printed.
func traceGroupKey(key *frame.Column, groups [][]int) []frame.Trace {
	if key.Traces == nil {
		return nil
	}
	traces := make([]frame.Trace, len(groups))
	for g, rows := range groups {
		for _, row := range rows {
			traces[g] = max(traces[g], key.Traces[row])
		}
	}
	return traces
}

// traceJoinKey gives the traces of a key after a join. An age that a printed table has
// too adds nothing to it, as in sum(age * printed_count).
func traceJoinKey(left, right *frame.Column, partners []int) []frame.Trace {
	if right.Traces == nil {
		return left.Traces
	}
	traces := make([]frame.Trace, len(partners))
	for row, partner := range partners {
		traces[row] = left.Trace(row)
		if traces[row] == frame.Independent && partner >= 0 && right.Traces[partner] != frame.Independent {
			traces[row] = frame.Neutral
		}
	}
	return traces
}
