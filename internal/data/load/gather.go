package load

import (
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/data/read"
)

// gatherer builds the result from the parts, which it gets in order.
type gatherer struct {
	*plan
	file  string
	notes []note.Note
	// total is set if the last row totals the others; see [frame.Frame.Totals].
	total error
	// doubtfulLabel is set if some cell [frame.Column.MayBeLabel].
	doubtfulLabel bool
	// mixedKinds is set if a derived column is text in some batches and numbers in others.
	// That happens to a choice between labelled columns, where only some rows show that their labels clash.
	mixedKinds bool
	columns    []*gathered

	rowsRead, rowsKept, unknown int

	// Without a tally every row is stored, and rows lists those to keep.
	lines     [][]int
	rows      []int
	subtotals []bool
	// With one, merged has the kept rows and sample the design of all rows.
	merged, sample *tally
}

func newGatherer(p *plan) *gatherer {
	g := &gatherer{plan: p}
	if p.tallied {
		var keys []int
		for i := range p.kept {
			if i != p.weight {
				keys = append(keys, i)
			}
		}
		g.merged = newTally(keys, p.weight)
		g.sample = newTally(p.design, -1)
	}
	return g
}

func (g *gatherer) add(b part) {
	if b.Frame == nil {
		return
	}
	values := make([][]float64, len(b.Columns))
	for i, c := range b.Columns {
		if i == len(g.columns) {
			g.columns = append(g.columns, newGathered(c))
			g.columns[i].anyCase = c.IgnoresCase() && !g.isVerbatim(c)
		}
		if b.Rows > 0 && (c.Kind == frame.Text) != (g.columns[i].Kind == frame.Text) {
			g.mixedKinds = true
		}
		values[i] = g.columns[i].recode(c)
	}
	switch {
	case !g.tallied:
		g.store(b, values)
	case g.where == nil:
		g.merged.add(values, b.Lines, nil)
	default:
		g.sample.add(values, b.Lines, nil)
		if len(b.rows) > 0 {
			g.merged.add(values, b.Lines, b.rows)
		}
	}
	if g.tallied {
		read.Recycle(b.batch)
	}
	if b.Totals != nil {
		g.total = b.Totals[b.Rows-1]
	}
	for _, n := range b.notes {
		// Each batch may give its own example of one cause.
		if !slices.ContainsFunc(g.notes, func(had note.Note) bool { return had.Kind == n.Kind && had.Key == n.Key }) {
			g.notes = append(g.notes, n)
		}
	}
	g.doubtfulLabel = g.doubtfulLabel || slices.ContainsFunc(b.Columns, (*frame.Column).HasDoubtfulLabel)
	g.file = b.File
	g.rowsRead += b.Rows
	g.rowsKept += len(b.rows)
	g.unknown += b.unknown
}

func (g *gatherer) isVerbatim(c *frame.Column) bool {
	return slices.ContainsFunc(g.verbatim, func(name string) bool { return strings.EqualFold(name, c.Name) })
}

func (g *gatherer) detected() (found []string) {
	for _, c := range g.columns {
		if c.respelt {
			found = append(found, "mixed letter case in "+c.Name+", read as first spelt")
		}
	}
	return found
}

func (g *gatherer) keepsPrinted(rows int) bool {
	return g.selection.Printed && (g.published || rows <= maxPrintedRows)
}

func (g *gatherer) store(b part, values [][]float64) {
	printed := g.keepsPrinted(g.rowsRead + b.Rows)
	for i, c := range g.columns {
		c.parts = append(c.parts, values[i])
		c.Written = append(c.Written, b.Columns[i].Written...)
		c.Printed = append(c.Printed, b.Columns[i].Printed...)
		if !printed {
			c.Printed = nil
		}
	}
	g.lines = append(g.lines, b.Lines)
	g.subtotals = append(g.subtotals, b.Subtotals...)
	for _, row := range b.rows {
		g.rows = append(g.rows, g.rowsRead+row)
	}
}

func (g *gatherer) dropped() (dropped []frame.Dropped) {
	if g.where == nil {
		return nil
	}
	condition := strings.Join(strings.Fields(g.where.source), " ")
	if failed := g.rowsRead - g.rowsKept - g.unknown; failed > 0 {
		dropped = append(dropped, frame.Dropped{Reason: "the condition " + condition + " is false", Rows: failed})
	}
	if g.unknown > 0 {
		reason := "a missing value leaves the condition " + condition + " unknown"
		dropped = append(dropped, frame.Dropped{Reason: reason, Rows: g.unknown})
	}
	return dropped
}

// frame gives the result, once every batch has been added.
func (g *gatherer) frame() *frame.Frame {
	var f *frame.Frame
	if g.tallied {
		f = g.merged.frame(g.columns)
	} else {
		f = g.stored()
		g.addPrintedDigits(f)
	}
	if g.where != nil && g.tallied {
		f.Unfiltered = g.sample.frame(g.columns)
	} else if g.where != nil {
		f = f.Filter(g.rows)
	}
	for _, each := range []*frame.Frame{f, f.Sample()} {
		each.File = g.file
		each.Unread = g.unread
	}
	for i, c := range f.Columns {
		if !g.isVerbatim(c) {
			f.Columns[i] = numbersIfNoWordsRemain(c)
		}
	}
	for _, c := range slices.Concat(f.Columns, f.Sample().Columns) {
		if c.Kind != frame.Number {
			c.Printed = nil
		}
	}
	return f
}

// stored joins the batches into a frame of all the rows, where they were not merged.
func (g *gatherer) stored() *frame.Frame {
	f := &frame.Frame{Rows: g.rowsRead, File: g.file, Lines: slices.Concat(g.lines...), Subtotals: g.subtotals}
	for _, c := range g.columns {
		c.Values = slices.Concat(c.parts...)
		c.parts = nil
		if len(c.Printed) != f.Rows {
			c.Printed = nil
		}
		if len(c.Written) != f.Rows {
			c.Written = nil
		}
		f.Columns = append(f.Columns, &c.Column)
	}
	if g.total != nil {
		f.Totals = make([]error, f.Rows)
		f.Totals[f.Rows-1] = g.total
	}
	return f
}

// addPrintedDigits gives digits to the columns of numbers from a file that stores none.
func (g *gatherer) addPrintedDigits(f *frame.Frame) {
	for _, c := range f.Columns {
		derived := slices.ContainsFunc(g.derive, func(s step) bool { return s.column == c.Name })
		if c.Printed == nil && c.Kind == frame.Number && !derived && g.keepsPrinted(f.Rows) {
			c.Printed = printedWithSamePlaces(c.Values)
		}
	}
}
