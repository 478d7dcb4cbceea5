package expr

import (
	"slices"

	"banns/internal/data/frame"
)

// TraceRows gives the traces of a result that was worked out row by row.
func (e *Expr) TraceRows(f *frame.Frame, result *frame.Column) []frame.Trace {
	read := e.columnsIn(f)
	untraced := func(c *frame.Column) bool { return c.Traces == nil }
	if result.Traces == nil && slices.ContainsFunc(read, untraced) {
		return nil
	}
	traces := slices.Repeat([]frame.Trace{frame.Neutral}, f.Rows)
	for _, c := range read {
		for row := range traces {
			// In `ours ?? printed`, a gap in ours is filled by a printed value and nothing else.
			fillsGap := c.Missing(row) && result.Trace(row) == frame.FromPrinted
			if fillsGap {
				traces[row] = min(traces[row], frame.FromPrinted)
			} else {
				traces[row] = min(traces[row], c.Trace(row))
			}
		}
	}
	return traces
}

// TraceAcross gives the trace of a result that may read any row of the frames.
// Where no cell bears on it, as for count(), it rests on the rows themselves.
func (e *Expr) TraceAcross(frames ...*frame.Frame) frame.Trace {
	trace := frame.Neutral
	for _, f := range frames {
		for _, c := range e.columnsIn(f) {
			if c.Traces == nil {
				return frame.Independent
			}
			for _, t := range c.Traces {
				trace = min(trace, t)
			}
		}
	}
	if trace == frame.Neutral && e.spansRows {
		return frame.Independent
	}
	return trace
}

// columnsIn finds the columns that the expression reads.
func (e *Expr) columnsIn(f *frame.Frame) (columns []*frame.Column) {
	for _, name := range e.columns {
		if c := f.Find(name); c != nil {
			columns = append(columns, c)
		}
	}
	return columns
}
