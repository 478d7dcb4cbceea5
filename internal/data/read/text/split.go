package text

import (
	"bytes"
	"slices"
	"strings"
)

// chooseDelimiter takes the spec's delimiter, or else that of a `sep=` line, or
// else the one that splits the sample best. It returns the sample's records.
func (t *textTable) chooseDelimiter(s sample, hinted delimiter) (records []record) {
	for _, known := range delimiters {
		if known.name == t.keys.Delimiter {
			t.delimiter = known.delimiter
			return s.records(t.delimiter)
		}
	}
	if hinted != 0 {
		t.delimiter = hinted
		records = s.records(hinted)
	} else {
		t.delimiter, records = s.split()
	}
	if t.delimiter != ',' {
		t.found("delimiter %s", t.delimiter)
	}
	return records
}

// splitting is what a delimiter makes of the sample.
type splitting struct {
	delimiter
	records []record
	// width is the most frequent number of cells in a record.
	width int
	// lines counts the records of that width, and values the values in them.
	lines, values int
}

func (s splitting) score() int { return s.lines + s.values }

func (s sample) splitBy(d delimiter) splitting {
	by := splitting{delimiter: d, records: s.records(d)}
	by.width = mode(by.records, cellCount)
	for _, r := range by.records {
		if len(r.cells) == by.width {
			by.lines++
			by.values += r.values
		}
	}
	return by
}

// split tries each delimiter, and takes the one that gives the most lines of
// one width and the most numbers. Spaces are the last resort, since they also
// stand within cells.
func (s sample) split() (delimiter, []record) {
	var best splitting
	for _, candidate := range delimiters {
		d := candidate.delimiter
		if d == ' ' && best.rulesOutSpaces() || bytes.IndexByte(s.text, byte(d)) < 0 {
			continue
		}
		by := s.splitBy(d)
		// Commas also stand within numbers, where cutting at them yields more
		// values, but leaves the header with another width.
		convincing := best.values > 0 || best.lines == len(best.records)
		cutsNumbers := d == ',' && convincing && by.lines < best.lines
		if by.width > 1 && by.score() > best.score() && !cutsNumbers && !s.isProse(by) {
			best = by
		}
	}
	if best.records == nil {
		return ',', s.records(',')
	}
	return best.delimiter, best.records
}

// rulesOutSpaces reports whether a splitting is too good for spaces to be
// tried: it gives most of the lines one width.
func (s splitting) rulesOutSpaces() bool {
	if 2*s.lines <= len(s.records) {
		return false
	}
	return s.delimiter != ',' || !splitsBelowHeader(s.records)
}

// isProse reports whether spaces have merely split phrases such as "20 to 24".
// A real table of spaces has values, and a header of the same width as its rows.
func (s sample) isProse(by splitting) bool {
	if by.delimiter != ' ' {
		return false
	}
	isHeader := func(r record) bool { return len(r.cells) == by.width && r.namesByNumber() }
	headed := by.lines == len(by.records) || s.text[0] == '"' || slices.ContainsFunc(by.records, isHeader)
	return by.values == 0 || !headed
}

// splitsBelowHeader reports whether the commas seem to lie within the numbers of
// a table of spaces, as in "15 0,25". They then leave the first line whole, and
// every line that they split has digits, and a space before its first comma.
func splitsBelowHeader(records []record) bool {
	for _, r := range records {
		if len(r.cells) == 1 {
			continue
		}
		hasDigits := strings.ContainsAny(strings.Join(r.cells, ""), "0123456789")
		if !hasDigits || !strings.Contains(r.cells[0], " ") {
			return false
		}
	}
	return len(records[0].cells) == 1
}
