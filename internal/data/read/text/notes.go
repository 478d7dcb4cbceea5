package text

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/data/read/source"
)

// notesBytes is how far from the end of a file its notes can start.
const notesBytes = 32 << 10

var (
	noteOpening = lazy.Pattern("(?i)^(?:(?:(?:data )?sources?|(?:foot)?notes?|quellen?|" +
		"fuentes?|notas?|fonte|anmerkung(?:en)?) ?[:：]|©|```)")
	noteHeading    = lazy.Pattern(`(?i)^(?:sources?|(?:foot)?notes?)\b|^[*†‡]|:$|: `)
	footnoteNumber = lazy.Pattern(`^(?:[(\[]?(?:\d{1,2}|[a-z])[)\].]|\d{1,2} \p{Lu}|[¹²³])`)
)

// footer is what stands at the foot of a text table.
type footer struct {
	// notes describes the lines that were left out, if any.
	notes string
	// doubtful describes a last row that was kept although it could be a note.
	doubtful string
	// total is the last row, if it is labelled as a total.
	total *total
}

// cutNotes takes the notes off the last chunk of a file. They start at the
// first line after the last row of data that reads as a note.
func (t *textTable) cutNotes(c *chunk) footer {
	skipped := t.delimiter.wholeRecords(c.text[:max(0, len(c.text)-notesBytes)])
	if len(c.text)-skipped > notesBytes && t.delimiter.wholeRecords(c.text[skipped:]) == 0 {
		return footer{} // a quotation mark is never closed, as the decoder will say
	}
	firstLine := c.line + bytes.Count(c.text[:skipped], newline)
	records := slices.Collect(t.delimiter.records(c.text[skipped:], firstLine))
	start := len(records)
	for i := len(records) - 1; i >= 0 && !t.isData(records[i]); i-- {
		if t.startsNotes(records[i]) {
			start = i
		}
	}
	var e footer
	if start < len(records) {
		first := records[start]
		last := records[len(records)-1]
		e.notes = fmt.Sprintf("%s below the table (%q), left out",
			lineRange(first.line, last.nextLine-1), source.Shorten(first.firstFilled()))
		c.text = c.text[:skipped+first.start]
	}
	if start > 0 && records[start-1].filled == 1 && t.isLong(records[start-1].firstFilled()) && t.numeric {
		last := records[start-1]
		e.doubtful = fmt.Sprintf("line %d (%q), kept as a row without values",
			last.line, source.Shorten(last.firstFilled()))
	}
	if start > 1 {
		e.total = totalRow(records[start-1], records[:start-1])
	}
	return e
}

// opensNotes reports whether a line says that notes follow, or rules them off.
func (r record) opensNotes() bool {
	isRule := r.filled == 1 && len(r.firstFilled()) > 2 && strings.Trim(r.firstFilled(), "-_=") == ""
	return isRule || noteOpening().MatchString(r.firstFilled())
}

// hasRowWidth reports whether a record has as many cells as a row of the table may.
func (t *textTable) hasRowWidth(r record) bool {
	return r.line <= t.triangle || t.width <= len(r.cells) && len(r.cells) <= t.widest
}

// isData reports whether a record is surely a row of the table, so that no note
// can start above it.
func (t *textTable) isData(r record) bool {
	switch {
	case r.opensNotes() && !t.labelsLikeNotes:
		return false
	case r.values == r.filled:
		return true
	case t.numeric:
		return t.hasRowWidth(r) && r.hasLaterValue()
	}
	return t.hasRowWidth(r) && (r.filled > 1 || len(t.names) == 1)
}

// startsNotes reports whether a record below the last sure row reads as a note.
func (t *textTable) startsNotes(r record) bool {
	text := r.firstFilled()
	if r.opensNotes() {
		return true
	}
	// A row that is cut short, or has no values, must not pass for a note.
	if t.hasRowWidth(r) && r.filled > 1 || r.values > 0 && !r.afterBlank {
		return false
	}
	if t.delimiter == ' ' {
		text = strings.Join(r.cells, " ")
	}
	// A long label with empty cells beside it is a row whose values are missing.
	couldBeRow := t.hasRowWidth(r) && t.labelled && !isSentence(text) && !footnoteNumber().MatchString(text)
	return r.afterBlank || t.isLong(text) && !couldBeRow || noteHeading().MatchString(text)
}

// isLong reports whether a text has several words, and is longer than any row's label.
func (t *textTable) isLong(text string) bool {
	const minWords = 4
	return len(strings.Fields(text)) >= minWords && len(text) > t.longestLabel
}
