package text

import (
	"bytes"
	"cmp"
	"iter"
	"math"
	"sync"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// pass is one scan of a table, with what its batches have met.
type pass struct {
	*textTable
	selection source.Selection
	// readings are fixed when the pass starts, by the column's place in a row.
	readings []reading

	// mutex guards met, unitRows and comments, to which batches add in parallel.
	mutex sync.Mutex
	met   map[*textColumn]tally
	// unitRows has the first unit in each row of units that was left out, by line.
	unitRows map[int]string
	// comments says that a comment line was left out.
	comments bool
	footer   footer
}

func (t *textTable) newPass(s source.Selection) *pass {
	p := &pass{textTable: t, selection: s, met: map[*textColumn]tally{}, unitRows: map[int]string{}}
	p.readings = make([]reading, t.width)
	for _, c := range t.columns {
		p.readings[c.place] = t.readingOf(c)
	}
	return p
}

func (t *textTable) Scan(s source.Selection) iter.Seq2[source.Batch, error] {
	return func(yield func(source.Batch, error) bool) {
		var p *pass
		for c, err := range t.chunks() {
			if err != nil {
				yield(nil, err)
				return
			}
			if p == nil {
				// Decoding the first chunk once shows the kinds of the columns, which spares
				// most files a second scan. Any error comes up again when its batch runs.
				_, _ = t.newPass(source.Selection{Columns: s.Columns}).decode(c)
				p = t.newPass(s)
				t.latestPass = p
			}
			p.footer = c.footer
			batch := func() (*frame.Frame, error) {
				defer c.release()
				return p.decode(c)
			}
			if !yield(batch, nil) {
				return
			}
		}
	}
}

// decode reads a chunk. It gives [source.ErrRescan] if the chunk shows that a
// column is of another kind than the pass assumed.
func (p *pass) decode(c chunk) (*frame.Frame, error) {
	d := &decoder{textTable: p.textTable, pass: p, text: c.text, cells: make([]*columnDecoder, p.width), line: c.line}
	if p.selection.Printed {
		d.digits = string(c.text)
	}
	// Each cell takes at least one byte, for its delimiter, and that bounds the rows.
	// Only the short rows of a triangle take fewer.
	shortRows := min(p.triangle, sampleRecords)
	maxRows := min(bytes.Count(c.text, newline), len(c.text)/p.width+1+shortRows)
	f := &frame.Frame{File: p.src.Name, Lines: source.SpareLines.Take(maxRows)[:0]}
	for _, i := range p.selection.Columns {
		f.Columns = append(f.Columns, d.prepare(p.outputs[i], maxRows))
	}
	if err := d.rows(f); err != nil {
		if _, placed := err.(*problem.Problem); !placed {
			err = p.src.FaultAt(d.line, "%v", err)
		}
		return nil, err
	}
	if !d.confirmReadings() {
		return nil, source.ErrRescan
	}
	p.markTotal(f, c.footer.total)
	return d.finish(f), nil
}

// prepare makes room for a selected column.
func (d *decoder) prepare(o output, rows int) *frame.Column {
	c := d.cells[o.from.place]
	if c == nil {
		c = &columnDecoder{of: o.from, reading: d.pass.readings[o.from.place], mark: noMark}
		c.Column = frame.Column{Name: o.from.name, Label: o.from.label, Kind: c.kind,
			Values: source.SpareValues.Take(rows)}
		if d.pass.selection.Printed && c.Kind != frame.Logical {
			c.Printed = make([]string, rows)
		}
		if c.written {
			c.Written = make([]string, rows)
		}
		c.fast = c.Kind == frame.Number && !d.hasNumberForZero
		c.FlagsDeclared = o.from.flagsDeclared
		d.cells[o.from.place] = c
	}
	if o.extract == nil {
		return &c.Column
	}
	e := &extractDecoder{extract: o.extract, codes: map[string]float64{"": math.NaN()}}
	e.Column = frame.Column{Name: o.name, Kind: frame.Text, Values: source.SpareValues.Take(rows)}
	for row := range e.Values {
		e.Values[row] = math.NaN() // a plain number has no flag
	}
	c.extracts = append(c.extracts, e)
	return &e.Column
}

// confirmReadings records what the cells have shown, and reports whether every
// column is still what the pass took it for.
func (d *decoder) confirmReadings() bool {
	confirmed := true
	for _, c := range d.cells {
		if c != nil {
			c.of.seen.note(c.shown)
			confirmed = confirmed && d.readingOf(c.of) == c.reading
		}
	}
	return confirmed
}

// finish gives the columns their faults and cautions, and cuts them to length.
func (d *decoder) finish(f *frame.Frame) *frame.Frame {
	for _, c := range d.cells {
		if c == nil {
			continue
		}
		d.pass.addTally(c.of, c.met)
		if c.Kind == frame.Text {
			c.Decimal = d.labelMark(c.of, c.Levels)
		} else if c.mixedPercent && c.Fault == nil {
			c.Fault = d.src.Fault("some numbers in column %q have a percent sign and others have none; "+
				"set `percent: number` to read 50%% as 50, or `percent: proportion` to read it as 0.5", c.Name)
		}
		// The caller needs the mark to know that the code 1.000 is not the number 1.
		if c.of.hasThousandsCode && c.Decimal == 0 && cmp.Or(c.of.notation().mark, d.usualMark()) == ',' {
			c.Decimal = ','
		}
		if c.of.usedNotation() && c.of.notation().caution.IsCaution() {
			f = f.Noted(c.of.notation().caution.InKey(c.Name))
		}
	}
	for i, c := range f.Columns {
		// A copy lets the decoder's maps be freed.
		column := *c
		column.Values = column.Values[:f.Rows]
		if column.Printed != nil {
			column.Printed = column.Printed[:f.Rows]
		}
		if column.Written != nil {
			column.Written = column.Written[:f.Rows]
		}
		f.Columns[i] = &column
	}
	return f
}

// usedNotation reports whether the decimal mark has decided any of the column's numbers.
func (c *textColumn) usedNotation() bool { return c.seen.now().has(markedCell) && !c.verbatim }
