package text

import (
	"bytes"
	"io"
	"iter"
	"slices"

	"banns/internal/data/read/source"
)

// chunk is some whole records of a text table.
type chunk struct {
	text []byte
	// line is the line at which the text starts.
	line int
	// footer is set on the last chunk, unless the spec says where the table ends.
	footer footer
}

func (c chunk) release() { source.SpareText.Give(c.text) }

// chunks cuts the body of the table. It holds back notesBytes, so that all the
// notes fall in the last chunk.
func (t *textTable) chunks() iter.Seq2[chunk, error] {
	return func(yield func(chunk, error) bool) {
		body, err := t.openBody()
		var held []byte
		for line := t.bodyLine; err == nil; {
			c := chunk{text: append(source.SpareText.Take(0), held...), line: line}
			var complete int
			complete, err = t.fill(&c, body)
			if err != nil && err != io.EOF {
				break
			}
			held = append(held[:0], c.text[complete:]...)
			c.text = c.text[:complete]
			line += bytes.Count(c.text, newline)
			if last := t.keys.LastLine; last > 0 && line > last {
				c.text = firstLines(c.text, last+1-c.line)
				err = io.EOF
			} else if last == 0 && err == io.EOF {
				c.footer = t.cutNotes(&c)
			}
			if !yield(c, nil) {
				return
			}
		}
		if err != io.EOF {
			yield(chunk{}, err)
		}
	}
}

// fill reads until the chunk holds some whole records, and returns their
// length. At the end of the file that is all of it, with io.EOF.
func (t *textTable) fill(c *chunk, body io.Reader) (whole int, err error) {
	for more := t.chunkBytes; ; more *= 2 {
		had := len(c.text)
		size := max(len(c.text), notesBytes) + more
		c.text = slices.Grow(c.text, size-had)[:size]
		n, err := io.ReadFull(body, c.text[had:])
		c.text = c.text[:had+n]
		if err == io.EOF || err == io.ErrUnexpectedEOF {
			if !bytes.HasSuffix(c.text, newline) {
				c.text = append(c.text, '\n')
			}
			return len(c.text), io.EOF
		}
		if err != nil {
			return 0, t.src.Failure(err)
		}
		whole = t.delimiter.wholeRecords(c.text[:size-notesBytes])
		if whole > 0 {
			return whole, nil
		}
		if size > source.MaxLineBytes {
			return 0, t.lineTooLong(c.line)
		}
	}
}

func firstLines(text []byte, n int) []byte {
	end := 0
	for range n {
		end += bytes.IndexByte(text[end:], '\n') + 1
	}
	return text[:end]
}

// openBody starts a pass at the first row of data.
func (t *textTable) openBody() (io.Reader, error) {
	r, err := t.encoding.Open(t.src)
	if err != nil {
		return nil, err
	}
	// The sample may have ended in a line break that the file lacks.
	if _, err := io.CopyN(io.Discard, r, t.bodyOffset); err != nil && err != io.EOF {
		return nil, t.src.Failure(err)
	}
	return r, nil
}
