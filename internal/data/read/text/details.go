package text

import (
	"slices"
	"strings"
)

// A detail is a line of metadata above the table, such as a date or a link.
// It may fill as many cells as the header does, and so could be taken for it.

// pastDetails gives the index of the record from which to look for the header.
// That is the one after the last detail, provided that a full line of names lies
// between that detail and the first numbers. Otherwise it is 0.
func (s headerSearch) pastDetails() (start int) {
	if !s.hasNumericColumn() || s.dataHaveDetails() {
		return 0
	}
	afterDetail := 0
	for i, r := range s.records {
		full := s.isFull(r) && r.distinct()
		switch {
		case s.isDetail(r):
			afterDetail = i + 1
		case r.values > 0 && len(r.cells) == s.cells:
			if afterDetail > 0 && full && s.isYearsHeader(i) && !s.couldBeHeader(s.records[afterDetail-1]) {
				return afterDetail
			}
			return start
		case full && !s.lacksValues(r) && !r.allUnits():
			start = afterDetail
		}
	}
	return start
}

// dataHaveDetails reports whether the last rows with values hold dates or links.
func (s headerSearch) dataHaveDetails() bool {
	return slices.ContainsFunc(s.records[len(s.records)/2:], func(r record) bool {
		return r.values > 0 && len(r.cells) == s.cells && s.isDetail(r) && !r.opensNotes()
	})
}

// isYearsHeader reports whether a line's numbers are the names of columns, such as years.
func (s headerSearch) isYearsHeader(at int) bool {
	r := s.records[at]
	return r.values > 1 && r.namesByNumber() && AreHeadings(s.inNumericColumns(r)) && !s.yearsFollow(at)
}

// couldBeHeader reports whether a line of details could be a corner and some dates that head columns.
func (s headerSearch) couldBeHeader(r record) bool {
	return s.delimiter != ' ' && s.isFull(r) && !IsDetail(r.firstFilled())
}

// isDetail reports whether a record is a date, a link or the like. A line
// of many cells is none, since its dates may be headings.
func (s headerSearch) isDetail(r record) bool {
	const maxCells = 3
	if s.delimiter == ' ' {
		return IsDetail(strings.Join(r.cells, " "))
	}
	dated := s.datedLines[r.line] && r.values == 1
	return r.filled <= maxCells && r.values <= 1 && (dated || slices.ContainsFunc(r.cells, IsDetail))
}

// isUnitsRow reports whether the first row below the header gives the units of
// the numbers, or goes on with their headings, as ",married,married" does.
func (s headerSearch) isUnitsRow(body []record) bool {
	if len(body) < 2 || body[0].values > 0 || len(s.inNumericColumns(body[0])) == 0 {
		return false
	}
	row := body[0]
	words := s.inNumericColumns(row)
	if row.allUnits() && slices.ContainsFunc(words, isUnit) {
		return true
	}
	// A row of data would have a label like the others, or words that recur.
	isLikeIt := func(r record) bool {
		return r.values > 0 && r.first >= row.first || slices.Contains(r.cells, words[0])
	}
	if len(words) < row.filled || slices.ContainsFunc(body[1:], isLikeIt) {
		return false
	}
	return row.allUnits() || len(words) > 1 && !s.lacksValues(row)
}
