package fixed

import (
	"bytes"
	"io"
	"iter"
	"slices"

	"banns/internal/data/read/codebook"
	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// dataLine is a line of a fixed-width file, without its ending.
type dataLine struct {
	bytes  []byte
	number int
	// starts gives the byte at which each character starts, and then the end of
	// the line. It is nil where places count bytes.
	starts []int
	// unended marks a last line that has no line ending.
	unended bool
	// household is the line of the record's household, where it has one.
	household *dataLine
}

func (l *dataLine) length() int {
	if l.starts != nil {
		return len(l.starts) - 1
	}
	return len(l.bytes)
}

// cell is empty past the end of a line, whose blanks may have been trimmed.
func (l *dataLine) cell(s codebook.Span) []byte {
	from := min(s.From, l.length())
	to := min(s.To, l.length())
	if l.starts != nil {
		from = l.starts[from]
		to = l.starts[to]
	}
	return l.bytes[from:to]
}

func (l *dataLine) countCharacters() {
	for start := range string(l.bytes) {
		l.starts = append(l.starts, start)
	}
	l.starts = append(l.starts, len(l.bytes))
}

// lines gives the lines that may hold data, some at a time.
func (t *table) lines() iter.Seq2[[]dataLine, error] {
	return func(yield func([]dataLine, error) bool) {
		r, err := t.encoding.Open(t.src)
		var rest []byte // the unfinished line at the end of the last buffer
		size := source.BatchBytes
		count := 0
		for err == nil {
			if len(rest) > source.MaxLineBytes {
				err = t.src.FaultAt(count+1, "the line is longer than %d MiB, which is the limit; "+
					"check that this is fixed-width data with line endings", source.MaxLineBytes>>20)
				break
			}
			buffer := make([]byte, max(size, 2*len(rest)))
			copy(buffer, rest)
			var n int
			n, err = record.Fill(r, buffer[len(rest):])
			if err != nil && err != io.EOF {
				break
			}
			var lines []dataLine
			lines, rest = t.split(buffer[:len(rest)+n], &count, err == io.EOF)
			if len(lines) > 0 {
				width := len(lines[0].bytes) + 1
				size = record.BatchRecords(width) * width
			}
			if !yield(lines, nil) {
				return
			}
		}
		if err != io.EOF {
			yield(nil, t.src.Failure(err))
		}
	}
}

// split cuts text into lines, which it numbers on from count. Unless the text
// is the last, it returns an unfinished line as the rest.
func (t *table) split(text []byte, count *int, last bool) (lines []dataLine, rest []byte) {
	if last {
		text = bytes.TrimRight(text, "\x1a") // which ends files from DOS
	}
	lines = make([]dataLine, 0, bytes.Count(text, []byte{'\n'})+1)
	size := t.layout.LineBytes
	for len(text) > 0 {
		var line []byte
		var ended bool
		if size > 0 && size < len(text) && bytes.IndexByte(text[:size+1], '\n') < 0 {
			// The dictionary gives the length of a line, and the file has no line endings.
			line = text[:size]
			rest = text[size:]
			ended = true
		} else {
			line, rest, ended = bytes.Cut(text, []byte{'\n'})
		}
		if !ended && !last {
			break
		}
		text = rest
		*count++
		if *count > t.layout.Skip && (t.data.LastLine == 0 || *count <= t.data.LastLine) {
			lines = append(lines, dataLine{bytes: line, number: *count, unended: !ended})
		}
	}
	return lines, text
}

// kept reports whether a line is part of a record that the spec asks for.
func (t *table) kept(line dataLine) bool {
	if t.layout.Lines == 1 && len(line.bytes) == 0 {
		return false
	}
	return t.keep == nil || slices.Contains(t.keep, string(t.recordCode(line)))
}

func (t *table) recordCode(line dataLine) []byte {
	return bytes.TrimSpace(line.cell(t.recordType))
}

type lengthRange struct{ count, shortest, longest int }

func (r *lengthRange) add(length int) {
	r.count++
	if r.count == 1 {
		r.shortest = length
	}
	r.shortest = min(r.shortest, length)
	r.longest = max(r.longest, length)
}

func (r *lengthRange) uniform() bool { return r.count > 1 && r.shortest == r.longest }
