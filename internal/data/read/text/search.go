package text

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// headerSearch looks for the header among the records of the sample. The corner
// of a table is the header's first cell, above the labels of the rows.
type headerSearch struct {
	*textTable
	records []record
	// cells is the most frequent number of cells in a row.
	cells int
	// isNumeric says of each place in a row whether it holds more values than words.
	isNumeric []bool
	// margin counts the empty columns to the left of the table.
	margin int
}

func (t *textTable) newHeaderSearch(records []record) headerSearch {
	s := headerSearch{textTable: t, records: records, cells: mode(records, cellCount)}
	s.margin = s.cells - 1
	// For each place, surplus is the number of values minus the number of words.
	surplus := make([]int, s.cells)
	for _, r := range records {
		if r.filled > 1 || s.cells == 1 {
			s.margin = min(s.margin, r.first)
		}
		if r.values == 0 || len(r.cells) != s.cells {
			continue
		}
		for i, cell := range r.cells {
			if isValue(cell) {
				surplus[i]++
			} else if cell != "" && !isPlaceholder(cell) {
				surplus[i]--
			}
		}
	}
	for _, n := range surplus {
		s.isNumeric = append(s.isNumeric, n > 0)
	}
	return s
}

// inNumericColumns gives a record's filled cells in the columns of numbers.
func (s headerSearch) inNumericColumns(r record) (cells []string) {
	for i, cell := range r.cells[:min(len(r.cells), s.cells)] {
		if s.isNumeric[i] && cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// lacksValues reports whether a record is a row of data that has signs or codes
// for missing in place of all its numbers.
func (s headerSearch) lacksValues(r record) bool {
	cells := s.inNumericColumns(r)
	for i, cell := range cells {
		isCode := slices.Contains(s.keys.Zero, cell)
		for _, missing := range s.keys.Missing {
			isCode = isCode || slices.Contains(missing.Value, cell)
		}
		if isCode {
			cells[i] = "-" // which allPlaceholders knows
		}
	}
	if cells == nil {
		return len(r.cells) == s.cells && s.hasNumericColumn()
	}
	return allPlaceholders(cells)
}

func (s headerSearch) hasNumericColumn() bool { return slices.Contains(s.isNumeric, true) }

// span is how much of the table's width a record covers.
func (s headerSearch) span(r record) int {
	switch {
	case r.extent > s.cells:
		return s.cells - s.margin - 1 // a sentence with commas
	case r.first > s.margin:
		return r.filled + 1 // the corner is often empty
	}
	return r.filled
}

func (s headerSearch) isFull(r record) bool { return s.span(r) == s.cells-s.margin }

// findHeader gives the index of the record that names the columns. It passes over
// titles, which fill few cells, and takes the first line that spans more than half
// of the table. A later line may replace that one, up to the first line of numbers.
func (s headerSearch) findHeader() int {
	usualSpan := mode(s.records, s.span)
	best := -1
	gap := false
	for i := s.pastDetails(); i < len(s.records); i++ {
		r := s.records[i]
		gap = gap || r.afterBlank
		if 2*s.span(r) <= usualSpan {
			continue
		}
		if best < 0 {
			best = i
			gap = false
			continue
		}
		if s.isBetterHeader(r, s.records[best], gap) {
			best = i
			gap = false
		}
		if r.values > 0 && !r.isComment() {
			break
		}
	}
	return max(best, 0)
}

// isBetterHeader reports whether r makes a better header than an earlier line.
// gap says that a blank line lies between the two.
func (s headerSearch) isBetterHeader(r, earlier record, gap bool) bool {
	wider := s.span(r) > s.span(earlier)
	if r.values > 0 {
		// A line with numbers is data, unless they could be the names of columns.
		belowTitle := wider && r.values > 2 && s.hasYearsOrAges(r)
		belowComment := earlier.isComment() && r.values > 1 && earlier.values > 0
		return r.namesByNumber() && (belowTitle || belowComment)
	}
	if s.span(r) != s.span(earlier) {
		return wider
	}
	isUnitsRow := r.allUnits() && r.first > earlier.first
	if s.lacksValues(r) || isUnitsRow {
		return false
	}
	if earlier.isComment() {
		return true
	}
	// Between spaces, a title has as many cells as it has words.
	splitTitle := s.delimiter == ' ' && len(s.inNumericColumns(r)) > 1 && !r.allUnits()
	earlierIsTitle := gap || earlier.values > 0 || earlier.prose && !r.prose || splitTitle
	return earlierIsTitle && r.distinct() && s.hasNumericColumn()
}

// hasYearsOrAges reports whether a line's numbers are years, or could be ages
// beside a corner that is not itself a label such as "15-19".
func (s headerSearch) hasYearsOrAges(r record) bool {
	const oldest = 130
	numbers, _ := wholeNumbers(r.cells)
	if r.first > s.margin || areYears(numbers) {
		return true
	}
	return len(numbers) > 0 && slices.Max(numbers) <= oldest && !strings.ContainsAny(r.firstFilled(), "0123456789")
}

// namesByYear reports whether a line names its columns by year. Its numbers must
// be distinct years, in any order. It must also hold a word, and the numbers
// in the next line must not be years too.
func (s headerSearch) namesByYear(at int) bool {
	r := s.records[at]
	numbers, whole := wholeNumbers(r.cells)
	onlyYears := whole && len(numbers) == r.values && len(numbers) > 1 && areYears(numbers)
	return onlyYears && r.values < r.filled && r.distinct() && at+1 < len(s.records) && !s.yearsFollow(at)
}

// namesByNumber reports whether a line's numbers could be names, such as years
// or ages: whole, in order, and after a corner that is not a number.
func (r record) namesByNumber() bool {
	numbers, whole := wholeNumbers(r.cells)
	return whole && !isValue(r.cells[0]) && inOrder(numbers) && r.distinct()
}

// wholeNumbers picks out the numbers among some cells, if all of them are whole.
func wholeNumbers(cells []string) (numbers []int, whole bool) {
	for _, cell := range cells {
		value, _ := cutFlag(cell)
		n, err := strconv.Atoi(value)
		if err == nil {
			numbers = append(numbers, n)
		} else if isNumber(value) {
			return nil, false
		}
	}
	return numbers, true
}

func inOrder(numbers []int) bool {
	return slices.IsSorted(numbers) || slices.IsSortedFunc(numbers, func(a, b int) int { return cmp.Compare(b, a) })
}
