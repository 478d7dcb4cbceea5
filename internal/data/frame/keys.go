package frame

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"banns/internal/base/words"
	"banns/internal/data/interval"
)

// Match returns, for each of n rows of the left keys, the rows among m of the
// right keys that mean the same; see [commonSpelling]. Missing matches missing.
func Match(n int, left []*Column, m int, right []*Column) [][]int {
	stacked := make([]*Column, len(left))
	for i := range stacked {
		sides := []*Column{respellNumbers(left[i], right[i]), respellNumbers(right[i], left[i])}
		stacked[i] = Concat("", commonSpelling(sides))
	}
	// In the stacked keys, the rows below n are the left side's and the others the right side's.
	matches := make([][]int, n)
	for _, rows := range Groups(n+m, stacked) {
		firstRight, _ := slices.BinarySearch(rows, n)
		partners := rows[firstRight:]
		for i := range partners {
			partners[i] -= n
		}
		for _, row := range rows[:firstRight] {
			matches[row] = partners
		}
	}
	return matches
}

// respellNumbers prepares a column of text to be matched with a column of numbers. It
// writes the numbers among the texts as that column prints them, so that "2.50" finds 2.5.
func respellNumbers(c, other *Column) *Column {
	if c.Kind != Text || other.Kind != Number || other.Labels != nil {
		return c
	}
	plain := *c
	plain.Levels = slices.Clone(c.Levels)
	for i, level := range c.Levels {
		number := c.LevelNumber(i)
		if math.IsNaN(number) || words.IsDigits(level) || strings.ContainsFunc(level, unicode.IsLetter) {
			continue
		}
		// Codes such as 1.1 and 1.10 stay apart.
		if text := NumberText(number); !slices.Contains(plain.Levels, text) {
			plain.Levels[i] = text
		}
	}
	return &plain
}

// commonSpelling gives one spelling to the cells of several columns that mean the same:
// 01 and 1, "20 to 24" and "20-24", and one label on two codes. Where a single
// column holds two such spellings it tells them apart, so they stay apart.
//
// Columns of numbers are left to match by code, unless their labels clash.
func commonSpelling(columns []*Column) []*Column {
	if !needText(columns) || sameLevels(columns) {
		return columns
	}
	columns = labelCodes(columns)
	anyCase := slices.ContainsFunc(columns, (*Column).IgnoresCase)
	cells := make([]map[float64]keyCell, len(columns))
	for i, c := range columns {
		cells[i] = keyCells(c, anyCase)
	}
	spellings := chooseSpellings(columns, cells)
	spelt := make([]*Column, len(columns))
	for i, c := range columns {
		texts := newTextBuilder(len(c.Values))
		for row, v := range c.Values {
			cell := cells[i][v]
			if c.Missing(row) {
				texts.Add("", true)
			} else {
				texts.AddNumber(cmp.Or(spellings[cell.meaning], cell.text), c.Number(row))
			}
		}
		own := texts.Column(c.Name)
		own.Cells = c.Cells
		own.Traces = c.Traces
		own.Decimal = c.Decimal
		own.Computed = c.Computed
		own.Wording = c.Wording
		own.Fault = c.Fault
		spelt[i] = own
	}
	return spelt
}

// sameLevels reports whether all the columns are text from one list of levels, as
// the results of an estimate's groups mostly are. They are then spelt alike already.
func sameLevels(columns []*Column) bool {
	return !slices.ContainsFunc(columns, func(c *Column) bool {
		return c.Kind != Text || !slices.Equal(c.Levels, columns[0].Levels)
	})
}

// keyCell is one of the distinct values of a column.
type keyCell struct{ text, meaning string }

func keyCells(c *Column, anyCase bool) map[float64]keyCell {
	mark := c.DecimalMark()
	cells := map[float64]keyCell{}
	for row, v := range c.Values {
		if _, seen := cells[v]; seen || math.IsNaN(v) {
			continue
		}
		text := c.Text(row)
		_, labelled := c.Labels[v]
		if c.Printed != nil && !labelled && words.IsDigits(c.Printed[row]) {
			text = c.Printed[row]
		}
		cells[v] = keyCell{text, meaningOf(text, mark, anyCase || labelled)}
	}
	return cells
}

// meaningOf gives a key that is the same for all the spellings of a number or a range.
func meaningOf(text string, mark interval.Mark, anyCase bool) string {
	if words.IsDigits(text) {
		// A long identifier has more digits than a number can hold.
		return "0" + strings.TrimLeft(text, "0")
	}
	bounds, err := interval.Parse(text, mark)
	switch {
	case err == nil && !bounds.Lone:
		return bounds.Key()
	case err == nil && bounds.Unit == "" && strings.ContainsFunc(text, unicode.IsLetter):
		// "20 years" and Eurostat's "Y20" are the age 20.
		return "0" + strings.TrimLeft(NumberText(bounds.First), "0")
	case anyCase:
		return strings.ToLower(text)
	}
	return text
}

// chooseSpellings takes each meaning's spelling from the first column of text
// that has it, since a number may have lost its zeros. A meaning that one column
// spells in two ways gets "".
func chooseSpellings(columns []*Column, cells []map[float64]keyCell) map[string]string {
	spellings := map[string]string{}
	for _, wantText := range []bool{true, false} {
		for i, c := range columns {
			if (c.Kind == Text) != wantText {
				continue
			}
			own := map[string]string{}
			for _, cell := range cells[i] {
				other, repeated := own[cell.meaning]
				own[cell.meaning] = cell.text
				if _, chosen := spellings[cell.meaning]; !chosen {
					spellings[cell.meaning] = cell.text
				} else if repeated && other != cell.text {
					spellings[cell.meaning] = ""
				}
			}
		}
	}
	return spellings
}
