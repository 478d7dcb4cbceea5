package frame

import "slices"

// Trace says whether a cell follows from a paper's printed values alone. A check of such a cell
// tests only the paper's consistency. A value made from several cells has the minimum of their traces,
// in the order of the constants.
type Trace uint8

const (
	// Independent cells rest on something else too, such as observed data or an estimate.
	Independent Trace = iota
	// FromPrinted cells are printed values, or arithmetic on them.
	FromPrinted
	// Neutral cells bring nothing of their own: constants, the keys of a join, and cells that no row filled.
	Neutral
)

// Trace gives the trace of one cell.
func (c *Column) Trace(row int) Trace {
	if c.Traces == nil {
		return Independent
	}
	return c.Traces[row]
}

// Traced returns the column with other traces, sharing its cells.
func (c *Column) Traced(traces []Trace) *Column {
	traced := *c
	traced.Traces = traces
	return &traced
}

// TracedAs returns the column with one trace in every cell.
func (c *Column) TracedAs(t Trace) *Column {
	if t == Independent {
		return c.Traced(nil)
	}
	return c.Traced(slices.Repeat([]Trace{t}, len(c.Values)))
}

func concatTraces(parts []*Column) (traces []Trace) {
	if !slices.ContainsFunc(parts, func(c *Column) bool { return c.Traces != nil }) {
		return nil
	}
	for _, c := range parts {
		for row := range c.Values {
			if c.Traces == nil && c.Missing(row) {
				traces = append(traces, Neutral)
			} else {
				traces = append(traces, c.Trace(row))
			}
		}
	}
	return traces
}
