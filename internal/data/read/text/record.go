package text

import (
	"bytes"
	"iter"
	"slices"
	"strings"

	"banns/internal/base/words"
	"banns/internal/data/read/source"
)

// record is a line of a text table that is not blank, with what the search for
// the header and the notes needs to know of it.
type record struct {
	// start and end are its offsets in the text.
	start, end int
	// line is the line on which it starts, and nextLine the one after its last.
	line, nextLine int
	afterBlank     bool
	cells          []string
	// filled counts the cells that are not empty.
	filled int
	// cells[first:extent] runs from the first filled cell to the last.
	first, extent int
	// values counts the cells that are numbers or marks of a missing value.
	values int
	// legacy says that some cell was not UTF-8.
	legacy bool
	// prose says that a space follows a comma, as it does in a title.
	prose bool
}

// records splits text, which starts at the given line. It never fails: a line
// that cannot be split is one cell, and is left for the decoder to refuse.
func (d delimiter) records(text []byte, line int) iter.Seq[record] {
	return func(yield func(record) bool) {
		afterBlank := false
		for at := 0; at < len(text); {
			r := d.record(text, at)
			r.line = line
			r.afterBlank = afterBlank
			line += bytes.Count(text[at:r.end], newline)
			at = r.end
			r.nextLine = line
			afterBlank = r.filled == 0
			if !afterBlank && !yield(r) {
				return
			}
		}
	}
}

var newline = []byte{'\n'}

func (d delimiter) record(text []byte, start int) record {
	r := record{start: start}
	for at := start; ; {
		content, end, err := d.cell(text, at)
		if err != nil || len(r.cells) > source.MaxColumns {
			end = at + bytes.IndexByte(text[at:], '\n')
			content = text[at:end]
		}
		r.add(content)
		at = end + 1
		if text[end] == '\n' {
			r.end = at
			return r
		}
		r.prose = r.prose || d == ',' && text[at] == ' '
	}
}

func (r *record) add(content []byte) {
	cell, legacy := source.CellText(content)
	r.cells = append(r.cells, cell)
	r.legacy = r.legacy || legacy
	if cell == "" {
		return
	}
	r.filled++
	if r.filled == 1 {
		r.first = len(r.cells) - 1
	}
	r.extent = len(r.cells)
	if isValue(cell) {
		r.values++
	}
}

// isValue reports whether a cell is a number or a mark of a missing value, with or without a flag.
func isValue(cell string) bool {
	whole, fraction, marked := strings.Cut(cell, ".")
	if words.IsDigits(whole) && (!marked || words.IsDigits(fraction)) {
		return true // the commonest case, and the quickest
	}
	value, _ := cutFlag(cell)
	return value == notAvailable || isMissingMark(value) || isNumber(value)
}

func isNumber(cell string) bool { return readNumeral(cell, '.').valid || readNumeral(cell, ',').valid }

// distinct reports whether no two filled cells are equal.
func (r record) distinct() bool { return countDistinct(r.cells) == r.filled }

// hasLaterValue reports whether a value stands after the first filled cell.
// A number in that cell alone proves little, since it could be a footnote's.
func (r record) hasLaterValue() bool {
	return r.values > 1 || r.values == 1 && !isValue(r.firstFilled())
}

func (r record) firstFilled() string { return r.cells[r.first] }

func (r record) isComment() bool { return strings.HasPrefix(r.cells[0], "#") }

// mode is the most frequent value of some measure of the records, and the larger
// one in a tie. If any records hold values, only those are counted.
func mode(records []record, measure func(record) int) int {
	anyValues := slices.ContainsFunc(records, func(r record) bool { return r.values > 0 })
	counts := map[int]int{}
	best := 0
	for _, r := range records {
		if anyValues && r.values == 0 {
			continue
		}
		m := measure(r)
		counts[m]++
		if counts[m] > counts[best] || counts[m] == counts[best] && m > best {
			best = m
		}
	}
	return best
}

func cellCount(r record) int { return len(r.cells) }
