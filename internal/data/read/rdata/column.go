package rdata

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// column is one variable, and the way to its cells.
type column struct {
	frame.Column
	// text gives a cell of a Text column, and number a cell of any other.
	number func(row int) float64
	text   func(row int) string
	// levels are those of a factor whose order is kept.
	levels []string
	// unusable completes "column x …", if its cells cannot be read at all.
	unusable string
	// notes say what the file declares that a frame cannot hold.
	notes []string
	// isKey marks a column that was made from the names or positions of rows.
	isKey bool
}

func (t *table) add(name string, o *object) *column {
	c := &column{number: o.number, text: o.text}
	c.Name = name
	c.Label = o.attribute("label").textAt(0)
	keepMissing := source.Listed(t.keepMissing, name)
	switch {
	case !t.fits(len(t.columns) + 1):
		// The table will be refused, so no time is spent on its cells.
	case o.inherits("POSIXlt"):
		c.unusable = "holds times as lists; in R, convert it with as.POSIXct"
	case !o.isVector():
		c.unusable = "holds " + o.description() + ", not a number or a text in each row; in R, convert it to those"
	case o.length != t.rows:
		c.unusable = fmt.Sprintf("has %d values for %d rows; in R, give it one for each", o.length, t.rows)
	case o.attribute("na_values").length > maxMissingCodes:
		c.unusable = fmt.Sprintf("declares more than %d missing codes; in R, make them NA", maxMissingCodes)
	case o.text != nil:
		c.asText(o, keepMissing)
	case o.inherits("factor"):
		c.asFactor(o)
	case o.inherits("integer64") && o.kind == reals:
		c.asLongIntegers(o)
	case o.kind == logicals:
		c.Kind = frame.Logical
		c.number = func(row int) float64 { return truth(o.number(row)) }
	default:
		t.labelNumbers(c, o, keepMissing)
		c.notes = append(c.notes, unitNote(o)...)
	}
	t.columns = append(t.columns, c)
	return c
}

// addKey adds names of rows. R stores them as strings even if they are ages.
func (t *table) addKey(name string, o *object) { t.add(name, o).isKey = true }

func truth(v float64) float64 {
	if math.IsNaN(v) {
		return v
	}
	return frame.Truth(v != 0)
}

// asFactor reads the levels, and not their codes: the second level of
// factor(c(1970, 1980)) is 1980 and never 2.
func (c *column) asFactor(o *object) {
	levels := o.attribute("levels")
	c.Kind = frame.Text
	// Every batch repeats the levels, so those of an identifier go without their order.
	const maxOrderedLevels = 1000
	c.Ordered = levels.length <= maxOrderedLevels && !isAlphabetical(levels)
	for i := 0; c.Ordered && i < levels.length; i++ {
		c.levels = append(c.levels, levels.textAt(i))
	}
	c.text = func(row int) string {
		code := o.number(row)
		if !isCount(code - 1) {
			return ""
		}
		return levels.textAt(int(code) - 1)
	}
}

// isAlphabetical reports whether levels are in R's default order. Nobody chose
// that order, and keeping it would put "10-14" before "5-9".
func isAlphabetical(levels *object) bool {
	for i := 1; i < levels.length; i++ {
		if strings.ToLower(levels.textAt(i)) < strings.ToLower(levels.textAt(i-1)) {
			return false
		}
	}
	return true
}

// asLongIntegers reads bit64's integers. Like any identifier, they stay text if
// one has more digits than a number can hold.
func (c *column) asLongIntegers(o *object) {
	const missing, tooLong = math.MinInt64, 1e15
	at := func(row int) int64 { return int64(math.Float64bits(o.number(row))) }
	c.number = func(row int) float64 {
		if at(row) == missing {
			return math.NaN()
		}
		return float64(at(row))
	}
	c.text = func(row int) string {
		if at(row) == missing {
			return ""
		}
		return strconv.FormatInt(at(row), 10)
	}
	for row := 0; row < o.length && c.Kind != frame.Text; row++ {
		if math.Abs(c.number(row)) >= tooLong {
			c.Kind = frame.Text
		}
	}
}

func unitNote(o *object) []string {
	switch {
	case o.inherits("Date"):
		return []string{"a date, in days since the start of 1970"}
	case o.inherits("POSIXct"):
		return []string{"a date, in seconds since the start of 1970 (UTC)"}
	case o.inherits("difftime"):
		return []string{"a duration, in " + source.Shorten(o.attribute("units").textAt(0))}
	}
	return nil
}
