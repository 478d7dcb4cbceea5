package load

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// part is a batch after the spec's steps.
type part struct {
	// Frame has the kept columns, and still every row.
	*frame.Frame
	// batch is the frame as it was read.
	batch *frame.Frame
	// notes are the cautions about the whole table, from the reader and from the steps.
	notes []note.Note
	// rows are those that `where` keeps, if there is a `where`, and unknown
	// counts those for which it is missing.
	rows    []int
	unknown int
}

// apply runs `missing`, `derive` and `where` on a batch.
func (p *plan) apply(batch *frame.Frame) (part, error) {
	f := batch
	// A reader may know of a column's fault only when it has run out of rows.
	if f.Rows == 0 && !slices.ContainsFunc(f.Columns, func(c *frame.Column) bool { return c.Fault != nil }) {
		return part{}, nil
	}
	for i, c := range f.Columns {
		c.Decimal = cmp.Or(p.decimal, c.Decimal)
		markMissing(c, p.missing[i])
	}
	var cautions []note.Note
	for _, s := range p.derive {
		if !p.oneBatch && s.NeedsWholeColumns(f) {
			return part{}, errNeedsOneBatch
		}
		c, err := s.Eval(f)
		if err != nil {
			return part{}, problem.Under(s.key, err)
		}
		cautions = append(cautions, note.InKey(s.key, s.LabelCautions(f))...)
		f = f.With(c.Renamed(s.column))
	}
	done := part{batch: batch}
	done.Frame = &frame.Frame{Rows: f.Rows, File: f.File, Lines: f.Lines, Totals: f.Totals, Subtotals: f.Subtotals}
	var err error
	if p.where != nil {
		if !p.oneBatch && p.where.NeedsWholeColumns(f) {
			return part{}, errNeedsOneBatch
		}
		done.rows, done.unknown, err = p.where.Keep(f)
		if err != nil {
			return part{}, problem.Under(p.where.key, err)
		}
		cautions = append(cautions, note.InKey(p.where.key, p.where.LabelCautions(f))...)
	}
	done.notes = cautions
	// A reader's caution about one column has that column's name as its key.
	for _, n := range batch.GeneralNotes() {
		if !p.unused[n.Key] {
			done.notes = append(done.notes, n)
		}
	}
	done.Columns = pick(f.Columns, p.kept)
	if p.tallied && p.weight >= 0 {
		err = done.weighAsNumbers(p.weight, p.where != nil)
	}
	return done, err
}

// pick takes columns by their exact names, quickly however many there are.
func pick(columns []*frame.Column, names []string) []*frame.Column {
	byName := make(map[string]*frame.Column, len(columns))
	for _, c := range columns {
		byName[c.Name] = c
	}
	picked := make([]*frame.Column, len(names))
	for i, name := range names {
		picked[i] = byName[name]
	}
	return picked
}

// weighAsNumbers turns a weight that is text, or has kept missing codes, into plain numbers that can
// be summed. It looks only at the rows that `where` keeps, and names the first that holds no number.
func (b *part) weighAsNumbers(column int, filtered bool) error {
	c := b.Columns[column]
	if c.Kind != frame.Text && c.IsMissingCode == nil {
		return nil
	}
	kept := b.Frame
	if filtered {
		kept = b.Take(b.rows)
	}
	weights, err := kept.FloatsOf(kept.Columns[column])
	if filtered && err == nil {
		spread := make([]float64, b.Rows)
		for i, row := range b.rows {
			spread[row] = weights[i]
		}
		weights = spread
	}
	b.Columns[column] = frame.Numbers(c.Name, weights)
	return err
}

func markMissing(c *frame.Column, codes []string) {
	values := valuesOf(c, codes)
	if values == nil {
		return
	}
	for row, v := range c.Values {
		if !slices.Contains(values, v) {
			continue
		}
		c.Values[row] = math.NaN()
		if c.Printed != nil {
			c.Printed[row] = ""
		}
	}
}

// valuesOf lists what a column stores for codes, which may be numbers, labels
// or texts.
func valuesOf(c *frame.Column, codes []string) (values []float64) {
	for _, code := range codes {
		number := frame.ParseNumber(code)
		if c.Decimal == ',' && source.LooksLikeThousands(code) {
			number = math.NaN() // the reader has matched it by its digits
		}
		if c.Kind == frame.Number && !math.IsNaN(number) {
			values = append(values, number)
			continue
		}
		for value, label := range c.Labels {
			if label == code {
				values = append(values, value)
			}
		}
		for i, level := range c.Levels {
			if level == code || c.LevelNumber(i) == number && math.Abs(number) < maxExact {
				values = append(values, float64(i))
			}
		}
	}
	return values
}

// maxExact is the size from which whole numbers lose digits.
const maxExact = 1 << 53
