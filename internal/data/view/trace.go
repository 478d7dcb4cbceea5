package view

import (
	"slices"

	"banns/internal/data/expr"
	"banns/internal/data/frame"
)

// A cell's [frame.Trace] says whether it follows from a paper's printed values alone. These
// functions carry traces through the verbs that make new cells. A value made from several
// cells gets the least of their traces. The other verbs only move cells, with their traces.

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
// have the same key, so it counts as printed if it is printed in any of them. That is why
// this takes the greatest trace, and not the least.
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

// traceJoinKey gives the traces of a key after a join. A key becomes neutral if it is matched
// in a printed table, since it could have been read from there. Thus sum(age * printed_count)
// is still the paper's own arithmetic when age comes from the observed side of the join.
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
