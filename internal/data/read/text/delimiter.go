package text

import (
	"bytes"
	"errors"
	"fmt"
)

// delimiter separates the cells of a line. A space stands for any run of
// spaces and tabs. Its methods take text that ends in "\n".
type delimiter byte

// delimiters are in order of preference where two split a file equally well.
var delimiters = []struct {
	delimiter
	name string
}{{'\t', "tab"}, {';', "semicolon"}, {'|', "bar"}, {',', "comma"}, {' ', "space"}}

func (d delimiter) String() string {
	for _, known := range delimiters {
		if known.delimiter == d {
			return known.name
		}
	}
	return fmt.Sprintf("%q", rune(d))
}

var errOpenQuote = errors.New("a cell opens with a quotation mark that does not close at the end of a cell; " +
	"close it, and double any quotation mark within it")

// pads reports whether b is a space that may stand around a cell.
func (d delimiter) pads(b byte) bool { return b == ' ' || b == '\t' && d != '\t' }

// ends reports whether b ends a cell that is not quoted.
func (d delimiter) ends(b byte) bool { return b == byte(d) || b == '\n' || b == '\t' && d == ' ' }

func (d delimiter) skipPadding(text []byte, at int) int {
	for d.pads(text[at]) {
		at++
	}
	return at
}

// cell reads the cell that starts at an offset. The next starts at end+1, and
// text[end] is "\n" if there is none in the line.
func (d delimiter) cell(text []byte, at int) (content []byte, end int, err error) {
	at = d.skipPadding(text, at)
	end = at
	if text[at] == '"' {
		closing := closingQuote(text, at)
		if closing < 0 {
			return nil, 0, errOpenQuote
		}
		content = text[at+1 : closing]
		end = closing + 1
		afterPadding := d.skipPadding(text, end)
		if d.ends(text[end]) || d.ends(text[afterPadding]) {
			if bytes.IndexByte(content, '"') >= 0 {
				content = bytes.ReplaceAll(content, []byte(`""`), []byte(`"`))
			}
			return content, d.boundary(text, end), nil
		}
		// More follows, so the marks are part of the text, as in `"Old" towns`.
		if bytes.IndexByte(content, '\n') >= 0 {
			return nil, 0, errOpenQuote
		}
	}
	for !d.ends(text[end]) {
		end++
	}
	return text[at:end], d.boundary(text, end), nil
}

// boundary moves from the end of a cell's content to the last byte before the
// next cell, or to the end of the line.
func (d delimiter) boundary(text []byte, end int) int {
	end = d.skipPadding(text, end)
	if d == ' ' && text[end] != '\n' {
		return end - 1
	}
	return end
}

// closingQuote finds the partner of the quotation mark at an offset, or -1.
// It passes over doubled marks, which stand for one within the cell.
func closingQuote(text []byte, at int) int {
	for at++; ; at += 2 {
		next := bytes.IndexByte(text[at:], '"')
		if next < 0 {
			return -1
		}
		at += next
		if at+1 == len(text) || text[at+1] != '"' {
			return at
		}
	}
}

// blankLine reports whether the line at an offset holds only empty cells, and
// if so where it ends.
func (d delimiter) blankLine(text []byte, at int) (end int, blank bool) {
	const endOfFile = 0x1a // Ctrl-Z, which ends files from DOS
	for ; ; at++ {
		switch b := text[at]; {
		case b == '\n':
			return at, true
		case b == '"' && text[at+1] == '"':
			at++
		case b != byte(d) && !d.pads(b) && b != endOfFile:
			return at, false
		}
	}
}

// wholeRecords is the length of the complete records at the start of text,
// which may end anywhere. A line break within quotes ends no record.
func (d delimiter) wholeRecords(text []byte) int {
	whole := 0
	for at := 0; ; {
		quote := bytes.IndexByte(text[at:], '"')
		if quote < 0 {
			quote = len(text) - at
		}
		if lineEnd := bytes.LastIndexByte(text[at:at+quote], '\n'); lineEnd >= 0 {
			whole = at + lineEnd + 1
		}
		at += quote
		if at == len(text) {
			return whole
		}
		if d.startsCell(text, at) {
			at = closingQuote(text, at)
			if at < 0 {
				return whole
			}
		}
		at++
	}
}

// startsCell reports whether only padding lies between an offset and the start of its cell.
func (d delimiter) startsCell(text []byte, at int) bool {
	for at > 0 && !d.ends(text[at-1]) && d.pads(text[at-1]) {
		at--
	}
	return at == 0 || d.ends(text[at-1])
}
