package rdata

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/declared"
	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// table is the chosen object, as columns.
type table struct {
	file        string
	keepMissing []string
	maxCells    int64
	rows        int
	columns     []*column
	// labels counts the value labels of all columns.
	labels   float64
	found    []string
	selected []int
}

// maxCells holds a table to what its file could unpack to as text, since a
// compact sequence of any length takes only a few bytes.
func maxCells(fileBytes int64) int64 {
	const minCellBytes = 2
	return source.UnpackedLimit(fileBytes) / minCellBytes
}

func (t *table) fits(columns int) bool { return int64(t.rows)*int64(columns) <= t.maxCells }

func (t *table) checkSize(src *source.Source) error {
	switch {
	case len(t.columns) == 0:
		return src.Fault("the table has no columns; save it again with its data")
	case len(t.columns) > source.MaxColumns || t.labels > source.MaxValueLabels:
		return src.Fault("the table is past the limit of %d columns or %d value labels; save it with fewer columns",
			source.MaxColumns, source.MaxValueLabels)
	case !t.fits(len(t.columns)):
		return src.Fault("the table has more than %d cells, which is the limit for a file of this size; "+
			"save it as CSV", t.maxCells)
	}
	return nil
}

// separateNames makes the names distinct. Columns of one name are numbered, as in
// a text table. A column made from row names gets "_name" added instead, so that
// the table's own column keeps its name.
func (t *table) separateNames() {
	counts := map[string]int{}
	for _, c := range t.columns {
		if !c.isKey {
			counts[c.Name]++
		}
	}
	for _, c := range t.columns {
		if c.isKey {
			for counts[c.Name] > 0 {
				c.Name += "_name"
			}
			counts[c.Name]++
		}
	}
	last := map[string]int{}
	for _, c := range t.columns {
		name := c.Name
		if counts[name] == 1 {
			continue
		}
		for counts[c.Name] > 0 {
			last[name]++
			c.Name = fmt.Sprint(name, "_", last[name])
		}
		counts[c.Name] = 1
	}
}

func (t *table) Columns() []*frame.Column {
	columns := make([]*frame.Column, len(t.columns))
	for i, c := range t.columns {
		columns[i] = &c.Column
	}
	return columns
}

// Notes says which of a column's codes are read as missing, or the unit of a date.
func (t *table) Notes(column int) []string { return t.columns[column].notes }

func (t *table) Detected() []string {
	return slices.Concat(t.found, declared.NotesOf(t, t.selected))
}

func (t *table) Scan(s source.Selection) iter.Seq2[source.Batch, error] {
	return func(yield func(source.Batch, error) bool) {
		t.selected = s.Columns
		size := record.BatchRecords(realBytes * len(t.columns))
		for first := 0; first < t.rows; first += size {
			batch := func() (*frame.Frame, error) { return t.batch(first, min(size, t.rows-first), s.Columns), nil }
			if !yield(batch, nil) {
				return
			}
		}
	}
}

func (t *table) batch(first, rows int, selected []int) *frame.Frame {
	f := &frame.Frame{Rows: rows, File: t.file, Lines: source.SpareLines.Take(rows)}
	for row := range f.Lines {
		f.Lines[row] = first + row + 1
	}
	for _, i := range selected {
		f.Columns = append(f.Columns, t.columns[i].cells(f))
	}
	return f
}

// cells gives the column's part of a batch.
func (c *column) cells(batch *frame.Frame) *frame.Column {
	part := c.Column
	part.Values = source.SpareValues.Take(batch.Rows)
	if c.unusable != "" {
		part.Fault = problem.At(problem.Place{File: batch.File}, "column %q %s", c.Name, c.unusable)
	}
	levels := map[string]float64{"": math.NaN()}
	for _, level := range c.levels {
		levelCode(&part, levels, level)
	}
	for row, line := range batch.Lines {
		v := math.NaN()
		fault := ""
		switch {
		case c.unusable != "":
		case c.Kind != frame.Text:
			v = c.number(line - 1)
		default:
			text := c.text(line - 1)
			if text == overlong {
				fault = "holds more than 1 MiB in one cell, which is the limit; leave the column out"
				break
			}
			v = levelCode(&part, levels, text)
		}
		if math.IsInf(v, 0) {
			v = math.NaN()
			fault = "holds an infinite number; correct it, or make it missing"
		}
		if fault != "" && part.Fault == nil {
			part.Fault = batch.RowError(row, "column %q %s", c.Name, fault)
		}
		part.Values[row] = v
	}
	return &part
}

func levelCode(c *frame.Column, codes map[string]float64, text string) float64 {
	code, known := codes[text]
	if !known {
		code = float64(len(c.Levels))
		codes[text] = code
		c.Levels = append(c.Levels, text)
	}
	return code
}
