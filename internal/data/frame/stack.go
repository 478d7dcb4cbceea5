package frame

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/number"
)

// Stack puts frames one under another, matching columns by name and cells by
// what they mean. A column that a frame lacks is missing in its rows.
func Stack(frames ...*Frame) *Frame {
	stacked := &Frame{}
	for _, f := range frames {
		stacked.Rows += f.Rows
		stacked.Unread = append(stacked.Unread, f.Unread...)
	}
	stacked.notes = stackNotes(frames)
	stacked.Source, stacked.Parts = stackSources(frames)
	stacked.Totals = stackOptional(frames, func(f *Frame) []error { return f.Totals })
	stacked.Subtotals = stackOptional(frames, func(f *Frame) []bool { return f.Subtotals })
	// done has the parts of each column that has been stacked.
	var done [][]*Column
	for at, f := range frames {
		for _, c := range f.Columns {
			if slices.ContainsFunc(done, func(parts []*Column) bool { return parts[at] == c }) {
				continue
			}
			parts := make([]*Column, len(frames))
			for i, other := range frames {
				parts[i] = other.Find(c.Name)
				if parts[i] == nil {
					parts[i] = Numbers(c.Name, slices.Repeat([]float64{math.NaN()}, other.Rows))
				}
			}
			done = append(done, parts)
			joined := Concat(c.Name, commonSpelling(parts))
			joined.Label = c.Label
			joined.takeFlags(parts)
			stacked.Columns = append(stacked.Columns, joined)
		}
	}
	if slices.ContainsFunc(frames, func(f *Frame) bool { return f.Unfiltered != nil }) {
		stacked.Unfiltered = stackSamples(frames)
	}
	return stacked
}

// stackOptional joins a slice that each frame has for its rows, or leaves nil. A frame without it gets zeros.
func stackOptional[T any](frames []*Frame, of func(*Frame) []T) (stacked []T) {
	if !slices.ContainsFunc(frames, func(f *Frame) bool { return of(f) != nil }) {
		return nil
	}
	for _, f := range frames {
		stacked = append(stacked, of(f)...)
		stacked = append(stacked, make([]T, f.Rows-len(of(f)))...)
	}
	return stacked
}

// stackSources gives the one source of all the frames, or else that of each row.
func stackSources(frames []*Frame) (source string, parts *Column) {
	if !slices.ContainsFunc(frames, func(f *Frame) bool { return f.Parts != nil || f.Source != frames[0].Source }) {
		if len(frames) > 0 {
			source = frames[0].Source
		}
		return source, nil
	}
	sources := make([]*Column, len(frames))
	for i, f := range frames {
		own := &Column{Kind: Text, Values: make([]float64, f.Rows), Levels: []string{f.Source}}
		sources[i] = cmp.Or(f.Parts, own)
	}
	return "", concatTexts("", sources)
}

// stackSamples stacks the unfiltered samples of the frames, each once. It leaves out
// any column that a frame gained after it was filtered.
func stackSamples(frames []*Frame) *Frame {
	var samples []*Frame
	for _, f := range frames {
		samples = lists.AppendNew(samples, f.Sample())
	}
	whole := Stack(samples...)
	for _, f := range frames {
		for _, c := range f.Columns {
			if f.Sample().Find(c.Name) == nil {
				whole = whole.without(c.Name)
			}
		}
	}
	return whole
}

// Concat joins columns end to end. The result is text if any part is or if
// their labels clash, and keeps its printed digits only if every value has them.
func Concat(name string, parts []*Column) *Column {
	var joined *Column
	if needText(parts) {
		joined = concatTexts(name, parts)
	} else {
		joined = concatNumbers(name, parts)
	}
	joined.Traces = concatTraces(parts)
	if slices.ContainsFunc(parts, func(c *Column) bool { return c.Cells != nil }) {
		joined.Cells = concatCells(parts, func(c *Column) []CellID { return c.Cells })
	}
	for _, c := range parts {
		joined.Decimal = cmp.Or(joined.Decimal, c.Decimal)
		joined.Fault = cmp.Or(joined.Fault, c.Fault)
		joined.Computed = joined.Computed || c.Computed
		joined.Wording = joined.Wording || c.Wording
	}
	return joined
}

// anyMissingCode picks out the missing codes of any of the parts.
func anyMissingCode(parts []*Column) func(float64) bool {
	keeping := slices.DeleteFunc(slices.Clone(parts), func(c *Column) bool { return c.IsMissingCode == nil })
	if len(keeping) == 0 {
		return nil
	}
	codes := map[float64]bool{}
	for _, c := range keeping {
		for _, v := range c.Values {
			if c.IsMissingCode(v) {
				codes[v] = true
			}
		}
	}
	return func(v float64) bool { return codes[v] }
}

func concatNumbers(name string, parts []*Column) *Column {
	joined := &Column{Name: name, Values: make([]float64, 0, cellsIn(parts)), IsMissingCode: anyMissingCode(parts)}
	somePrinted := false
	someComputed := false
	someLogical := false
	someNumber := false
	for _, c := range parts {
		joined.Values = append(joined.Values, c.Values...)
		if c.Labels != nil && joined.Labels == nil {
			joined.Labels = map[float64]string{}
		}
		maps.Copy(joined.Labels, c.Labels)
		filled := number.AnyPresent(c.Values)
		somePrinted = somePrinted || c.Printed != nil
		someComputed = someComputed || filled && c.Printed == nil
		someLogical = someLogical || c.Kind == Logical
		someNumber = someNumber || filled && c.Kind == Number
	}
	if someLogical && !someNumber {
		joined.Kind = Logical
	}
	if somePrinted && !someComputed {
		joined.Printed = concatCells(parts, func(c *Column) []string { return c.Printed })
	}
	joined.takeFlags(parts)
	return joined
}

// takeFlags gives a new column the flagged cells of its parts.
func (c *Column) takeFlags(parts []*Column) {
	if !slices.ContainsFunc(parts, func(part *Column) bool { return part.Written != nil }) {
		return
	}
	c.Written = concatCells(parts, func(part *Column) []string { return part.Written })
	c.FlagsDeclared = !slices.ContainsFunc(parts, (*Column).HasDoubtfulLabel)
}

// concatCells joins an item for each cell, which is empty in a part that has none.
func concatCells[T any](parts []*Column, of func(*Column) []T) []T {
	cells := make([]T, cellsIn(parts))
	start := 0
	for _, c := range parts {
		copy(cells[start:], of(c))
		start += len(c.Values)
	}
	return cells
}

func cellsIn(columns []*Column) (cells int) {
	for _, c := range columns {
		cells += len(c.Values)
	}
	return cells
}

func concatTexts(name string, parts []*Column) *Column {
	joined := newTextBuilder(cellsIn(parts))
	// A text keeps its number where that is not simply its digits, as for "1.234" (1234) or "29.8 p".
	ownNotation := slices.ContainsFunc(parts, func(c *Column) bool { return c.LevelNumbers != nil || c.Written != nil })
	for _, c := range parts {
		for row := range c.Values {
			if ownNotation && !c.Missing(row) {
				joined.AddNumber(c.AsWritten(row), c.Number(row))
			} else {
				joined.Add(c.Text(row), c.Missing(row))
			}
		}
	}
	return joined.Column(name)
}
