package text

import (
	"slices"
	"strings"

	"banns/internal/base/number"
)

// maxHeaderRows bounds a header that is found, and not given by the spec.
const maxHeaderRows = 5

// headerEnd gives the index of the record after a header that starts at first.
// Below headings that span columns, the header goes on for as long as each
// further row makes more of the names distinct.
func (s headerSearch) headerEnd(first int) int {
	end := first + 1
	if !s.spans(s.records[first]) {
		return end
	}
	distinct := countDistinct(s.records[first].cells)
	limit := min(first+maxHeaderRows, len(s.records)-1)
	for next := first + 1; next < limit && s.isHeadingRow(next); next++ {
		names := joinHeadings(s.records[first : next+1])
		if countDistinct(names) > distinct {
			distinct = countDistinct(names)
			end = next + 1
		}
		if distinct == countFilled(names) {
			break
		}
	}
	return end
}

// spans reports whether a record leaves a column of numbers without a name of
// its own: its cell is empty, or repeats the one before.
func (s headerSearch) spans(r record) bool {
	for i := r.first + 1; i < min(len(r.cells), s.cells); i++ {
		if s.isNumeric[i] && (r.cells[i] == "" || r.cells[i] == r.cells[i-1]) {
			return true
		}
	}
	return false
}

// isSpanned reports whether a record has names that repeat, which the headings
// just above it tell apart.
func (s headerSearch) isSpanned(at int) bool {
	r := s.records[at]
	if at == 0 || r.afterBlank || r.distinct() {
		return false
	}
	above := s.records[at-1]
	if above.extent > len(r.cells) || above.filled < 2 {
		return false
	}
	names := joinHeadings(s.records[at-1 : at+1])
	return countDistinct(names) == countFilled(names)
}

func (s headerSearch) isHeadingRow(at int) bool {
	r := s.records[at]
	if r.afterBlank || r.extent > s.cells || s.lacksValues(r) {
		return false
	}
	return AreHeadings(s.inNumericColumns(r)) && (r.values == 0 || !s.yearsFollow(at))
}

// yearsFollow reports whether the next row's numbers could be years too.
func (s headerSearch) yearsFollow(at int) bool {
	if at+1 == len(s.records) {
		return false
	}
	numbers, _ := wholeNumbers(s.inNumericColumns(s.records[at+1]))
	return areYears(numbers)
}

// AreHeadings reports whether the cells of a row name columns and are not
// data. They may be words, years, or a run of ages that repeats.
func AreHeadings(cells []string) bool {
	numbers, whole := wholeNumbers(cells)
	if !whole || len(cells) == 0 || allPlaceholders(cells) || slices.ContainsFunc(cells, isMissingMark) {
		return false
	}
	return numbers == nil || areYears(numbers) || repeatsRun(numbers)
}

func areYears(numbers []int) bool {
	return len(numbers) > 0 && number.CouldBeYear(slices.Min(numbers)) && number.CouldBeYear(slices.Max(numbers))
}

// repeatsRun is true of 15, 20, 25, 15, 20, 25.
func repeatsRun(numbers []int) bool {
	length := 1 + slices.Index(numbers[1:], numbers[0])
	if length < 2 || len(numbers)%length != 0 || !slices.IsSorted(numbers[:length]) {
		return false
	}
	return slices.Equal(numbers[length:], numbers[:len(numbers)-length])
}

// joinHeadings makes one name for each column of a header. Men across Single
// and Married gives "Men Single" and "Men Married". A heading that is alone in
// spanning columns is left out, unless the names need it.
func joinHeadings(rows []record) []string {
	grid := spreadHeadings(rows)
	brief := make([][]string, len(grid))
	for i, row := range grid {
		brief[i] = row
		if i < len(grid)-1 {
			brief[i] = withoutLoneSpan(row)
		}
	}
	names := stack(grid)
	short := stack(brief)
	if countDistinct(short) >= countDistinct(names) {
		return short
	}
	return names
}

// spreadHeadings repeats each heading in the empty cells to its right, as far
// as there are headings below, and no further than the heading above it reaches.
func spreadHeadings(rows []record) [][]string {
	width := 0
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	grid := make([][]string, len(rows))
	// lowest is the last row in which each column has a heading.
	lowest := make([]int, width)
	for i, r := range rows {
		grid[i] = make([]string, width)
		for place, cell := range r.cells {
			grid[i][place] = cell
			if cell != "" {
				lowest[place] = i
			}
		}
	}
	for i, row := range grid {
		for place := 1; place < width; place++ {
			sameAbove := i == 0 || grid[i-1][place] == grid[i-1][place-1]
			if row[place] == "" && sameAbove && lowest[place-1] > i && lowest[place] > i {
				row[place] = row[place-1]
			}
		}
	}
	return grid
}

// withoutLoneSpan empties a heading that spans columns, if no other in the row does.
func withoutLoneSpan(row []string) []string {
	spanning := map[string]bool{}
	for place := 1; place < len(row); place++ {
		if row[place] != "" && row[place] == row[place-1] {
			spanning[row[place]] = true
		}
	}
	brief := slices.Clone(row)
	for place, cell := range row {
		if len(spanning) == 1 && spanning[cell] {
			brief[place] = ""
		}
	}
	return brief
}

// stack joins the headings of each column from the top down, each once.
func stack(grid [][]string) []string {
	names := make([]string, len(grid[0]))
	for place := range names {
		var parts []string
		for _, row := range grid {
			if !slices.Contains(parts, row[place]) {
				parts = append(parts, row[place])
			}
		}
		names[place] = strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
	}
	return names
}

func countFilled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// countDistinct counts the different cells that are not empty.
func countDistinct(cells []string) int {
	return countFilled(slices.Compact(slices.Sorted(slices.Values(cells))))
}
