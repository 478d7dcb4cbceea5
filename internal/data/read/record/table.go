// Package record reads binary files whose records all have one size, as those
// of Stata and SPSS do.
package record

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"sync"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/declared"
	"banns/internal/data/read/source"
)

// Variable is a column of a file whose records all have one size.
type Variable struct {
	Column frame.Column
	// Offset and Width place its cell in a record.
	Offset, Width int
	// Text decodes a cell of a Text column, and Number a cell of any other.
	Number func(cell []byte) float64
	Text   func(cell []byte) (string, error)
	// Notes say what the file declares that a frame cannot hold.
	Notes []string
}

// Table is a Stata or SPSS file.
type Table struct {
	Src         *source.Source
	Charset     *source.Charset
	Variables   []Variable
	RecordBytes int
	// Rows is what the header claims, or -1.
	Rows int64
	// Records starts a pass, which gives the records and nothing after them.
	Records func(s source.Selection) (io.Reader, error)
	// Found holds the first phrases of Detected.
	Found []string
	// selected are the columns of the latest scan.
	selected []int
}

func (t *Table) Columns() []*frame.Column {
	columns := make([]*frame.Column, len(t.Variables))
	for i := range t.Variables {
		columns[i] = &t.Variables[i].Column
	}
	return columns
}

// Notes implements [declared.Annotated].
func (t *Table) Notes(column int) []string { return t.Variables[column].Notes }

func (t *Table) Detected() []string {
	return slices.Concat(t.Found, t.Charset.Detected(), declared.NotesOf(t, t.selected))
}

// Check refuses a header that no sound file has, and names in `keep_missing`
// that are not the file's.
func (t *Table) Check(r source.Request) error {
	switch {
	case len(t.Variables) == 0:
		return t.Src.Fault("the file has no variables; save it again with its data")
	case t.RecordBytes > source.MaxLineBytes:
		return t.Src.Fault("an observation takes more than %d MiB, which is the limit; "+
			"save the file with fewer variables", source.MaxLineBytes>>20)
	}
	seen := map[string]bool{"": true}
	for i, v := range t.Variables {
		if seen[v.Column.Name] {
			return t.Src.Failure(fmt.Errorf("variable %d has the empty or repeated name %q", i+1, v.Column.Name))
		}
		seen[v.Column.Name] = true
	}
	_, err := frame.New(t.Columns()...).Select(r.Data.KeepMissing)
	return problem.Under("keep_missing", err)
}

// BatchRecords is how many records make a batch. Those of a wide file are many
// enough that making the batch's columns costs less than filling them.
func BatchRecords(recordBytes int) int {
	const minRecords, maxBytes = 128, 4 << 20
	return max(1, source.BatchBytes/recordBytes, min(minRecords, maxBytes/recordBytes))
}

func (t *Table) Scan(s source.Selection) iter.Seq2[source.Batch, error] {
	return func(yield func(source.Batch, error) bool) {
		t.selected = s.Columns
		records, err := t.Records(s)
		buffers := sync.Pool{New: func() any { return new(make([]byte, BatchRecords(t.RecordBytes)*t.RecordBytes)) }}
		var done int64
		for err == nil {
			buffer := buffers.Get().(*[]byte)
			var n int
			n, err = Fill(records, *buffer)
			if err == io.EOF && n%t.RecordBytes != 0 {
				err = io.ErrUnexpectedEOF
			}
			if n == 0 || err != nil && err != io.EOF {
				break
			}
			before := int(done)
			done += int64(n / t.RecordBytes)
			batch := func() (*frame.Frame, error) {
				defer buffers.Put(buffer)
				return t.decode((*buffer)[:n], before, s.Columns), nil
			}
			if !yield(batch, nil) {
				return
			}
		}
		if err := t.CheckEnd(err, done); err != nil {
			yield(nil, err)
		}
	}
}

// Fill is like io.ReadFull, but gives io.EOF if the data end early. So
// io.ErrUnexpectedEOF can only come from a decompressor whose input is truncated.
func Fill(r io.Reader, buffer []byte) (n int, err error) {
	for n < len(buffer) && err == nil {
		var more int
		more, err = r.Read(buffer[n:])
		n += more
	}
	return n, err
}

// CheckEnd takes the error that stopped a scan after some rows. It gives nil if
// that was the end of the file, and there were as many rows as the header says.
func (t *Table) CheckEnd(err error, done int64) error {
	switch {
	case err != io.EOF:
		return t.Src.Failure(err)
	case done < t.Rows:
		return t.Src.Fault("the file ends after %d of its %s, so it is truncated; download or copy it again",
			done, number.Count(int(t.Rows), "observation", "observations"))
	case t.Rows >= 0 && done > t.Rows:
		return t.Src.Failure(fmt.Errorf("it holds %d observations and its header says %d", done, t.Rows))
	}
	return nil
}

func (t *Table) decode(records []byte, before int, selected []int) *frame.Frame {
	f := &frame.Frame{Rows: len(records) / t.RecordBytes, File: t.Src.Name}
	f.Lines = source.SpareLines.Take(f.Rows)
	for row := range f.Lines {
		f.Lines[row] = before + row + 1
	}
	for _, i := range selected {
		v := &t.Variables[i]
		c := v.Column
		c.Values = source.SpareValues.Take(f.Rows)
		codes := TextCodes{}
		for row := range c.Values {
			cell := records[row*t.RecordBytes+v.Offset:][:v.Width]
			value, err := v.decode(&c, &codes, cell)
			if err != nil && c.Fault == nil {
				c.Fault = t.Src.FaultAt(f.Lines[row], "column %q %v", c.Name, err)
			}
			c.Values[row] = value
		}
		f.Columns = append(f.Columns, &c)
	}
	return f
}

// decode gives the value of a cell in c. A faulty cell is missing.
func (v *Variable) decode(c *frame.Column, codes *TextCodes, cell []byte) (float64, error) {
	if c.Kind == frame.Text {
		return codes.Of(c, cell, v.Text)
	}
	value := v.Number(cell)
	if math.IsInf(value, 0) {
		return math.NaN(), errors.New("holds an infinite number; correct it, or make it missing")
	}
	return value, nil
}

// TextCodes numbers the levels of a Text column, decoding each distinct cell
// once. Cells that differ, as in stale padding, may decode to one level.
type TextCodes struct{ byCell, byText map[string]float64 }

// Of gives the index of a cell's text in c.Levels, to which it adds a new text.
// An empty text is NaN.
func (t *TextCodes) Of(c *frame.Column, cell []byte, decode func([]byte) (string, error)) (float64, error) {
	if code, known := t.byCell[string(cell)]; known {
		return code, nil
	}
	if t.byCell == nil {
		t.byCell = map[string]float64{}
		t.byText = map[string]float64{"": math.NaN()}
	}
	text, err := decode(cell)
	code, known := t.byText[text]
	if !known {
		code = float64(len(c.Levels))
		c.Levels = append(c.Levels, text)
		t.byText[text] = code
	}
	t.byCell[string(cell)] = code
	return code, err
}
