package text

import (
	"bufio"

	"banns/internal/base/lazy"
	"banns/internal/data/read/source"
)

const (
	// The sample is the first sampleRecords records. If they are long it stops
	// at source.BatchBytes, or at minSampleLines if that is later.
	sampleRecords  = 400
	minSampleLines = 8
)

// sample is the start of a text table, from which its layout is detected.
type sample struct {
	text []byte
	// offset and line say where in the decoded file the text starts.
	offset int64
	line   int
}

var separatorHint = lazy.Pattern(`^"?(?i:sep)=([,;|:\t ^~])"?[,;\t]*\n`)

// readSample reads whole lines, from the first that the spec allows to the
// last. It also returns the delimiter of Excel's `sep=` line, or 0.
func (t *textTable) readSample() (s sample, hinted delimiter, err error) {
	r, err := t.encoding.Open(t.src)
	if err != nil {
		return s, 0, err
	}
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, source.MaxLineBytes)
	s.line = 1
	line := 1
	for ; (t.keys.LastLine == 0 || line <= t.keys.LastLine) && lines.Scan(); line++ {
		s.text = append(append(s.text, lines.Bytes()...), '\n')
		skip := line < t.keys.HeaderLine
		if line == 1 {
			if hint := separatorHint().FindSubmatch(s.text); hint != nil {
				hinted = delimiter(hint[1][0])
				skip = true
			}
		}
		if skip {
			s.offset += int64(len(s.text))
			s.line = line + 1
			s.text = s.text[:0]
		}
		if len(s.text) > source.BatchBytes && line-s.line >= minSampleLines {
			break
		}
	}
	if lines.Err() == bufio.ErrTooLong {
		return s, 0, t.lineTooLong(line)
	}
	return s, hinted, t.src.Failure(lines.Err())
}

func (t *textTable) lineTooLong(line int) error {
	return t.src.FaultAt(line, "the line is longer than %d MiB, which is the limit; "+
		"check that the file is a table, and that every quotation mark is closed", source.MaxLineBytes>>20)
}

// records splits the sample. Comments do not count towards its size.
func (s sample) records(d delimiter) []record {
	var records []record
	left := sampleRecords
	for r := range d.records(s.text, s.line) {
		records = append(records, r)
		if !r.isComment() {
			left--
		}
		if left == 0 {
			break
		}
	}
	return records
}
