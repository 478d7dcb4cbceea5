package frame

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"banns/internal/data/interval"
)

// SortRows puts rows in ascending order of the first ranks, then of the second,
// and so on. Missing ranks come last, and equal rows keep their order.
func SortRows(rows []int, ranks [][]float64) {
	slices.SortStableFunc(rows, func(a, b int) int {
		for _, rank := range ranks {
			x := rank[a]
			y := rank[b]
			missingLast := cmp.Compare(Truth(math.IsNaN(x)), Truth(math.IsNaN(y)))
			order := cmp.Or(missingLast, cmp.Compare(x, y))
			if order != 0 {
				return order
			}
		}
		return 0
	})
}

// Ranks gives each row a number to sort by: its value, or the place of its text
// in the order of [TextOrder]. The caller must not change them.
func (c *Column) Ranks() []float64 {
	if c.Kind != Text || c.Ordered {
		return c.Values
	}
	mark := c.DecimalMark()
	orders := make([]TextOrder, len(c.Levels))
	sorted := make([]int, len(c.Levels))
	for level, text := range c.Levels {
		orders[level] = OrderOf(text, mark)
		sorted[level] = level
	}
	slices.SortFunc(sorted, func(a, b int) int { return orders[a].Compare(orders[b]) })
	places := make([]float64, len(sorted))
	for place, level := range sorted {
		places[level] = float64(place)
	}
	ranks := slices.Clone(c.Values)
	for row, level := range ranks {
		if !math.IsNaN(level) {
			ranks[row] = places[int(level)]
		}
	}
	return ranks
}

// TextOrder is the place of a text among others. Intervals go by their bounds, so
// that "Under 20" comes before "20-24". Names follow, with their digits read as
// numbers, so that "wave 2" comes before "wave 10".
type TextOrder struct {
	text   string
	class  textClass
	bounds interval.Interval
	// isRange is set for an interval that is more than one number.
	isRange bool
	// couldBeMonth is set for a text such as 1995-04, whose end does not decide its place.
	couldBeMonth bool
}

type textClass uint8

const (
	opensWithSign textClass = iota // such as "(all)"
	quantity                       // an interval, or a text that opens with a number
	name
)

// OrderOf places a text, given the decimal mark of its column.
func OrderOf(text string, mark interval.Mark) TextOrder {
	bounds, err := interval.Parse(text, mark)
	if !errors.Is(err, interval.ErrNotInterval) {
		return TextOrder{
			text: text, class: quantity, bounds: bounds,
			isRange: err == nil && !bounds.Lone, couldBeMonth: interval.CouldBeMonth(text),
		}
	}
	digits := strings.TrimPrefix(text, "-")
	switch {
	case digits != "" && isDigit(digits[0]):
		opening, _, _ := interval.Ends(text, mark)
		return TextOrder{text: text, class: quantity, bounds: interval.Interval{From: opening, To: opening + 1}}
	case text < "0": // in ASCII, brackets and most signs come before the digits
		return TextOrder{text: text, class: opensWithSign}
	}
	return TextOrder{text: text, class: name}
}

// IsQuantity reports whether the text is an interval or opens with a number.
func (o TextOrder) IsQuantity() bool { return o.class == quantity }

// Same reports whether two texts are equal, or spell the same range.
func (o TextOrder) Same(other TextOrder) bool {
	return o.text == other.text || o.isRange && other.isRange && o.bounds.Key() == other.bounds.Key()
}

// Compare is 0 only for equal texts.
func (o TextOrder) Compare(other TextOrder) int {
	if order := cmp.Or(cmp.Compare(o.class, other.class), o.place().Compare(other.place())); order != 0 {
		return order
	}
	return compareNaturally(o.text, other.text)
}

// place keeps the months of one year together, to be ordered by their digits.
func (o TextOrder) place() interval.Interval {
	if o.couldBeMonth {
		return interval.Interval{From: o.bounds.From, To: o.bounds.From + 1}
	}
	return o.bounds
}

// compareNaturally reads each run of digits as a whole number.
func compareNaturally(a, b string) int {
	for x, y := a, b; x != "" || y != ""; {
		p := leadingRun(x)
		q := leadingRun(y)
		x = x[len(p):]
		y = y[len(q):]
		if p != "" && q != "" && isDigit(p[0]) && isDigit(q[0]) {
			p = strings.TrimLeft(p, "0")
			q = strings.TrimLeft(q, "0")
			if len(p) != len(q) {
				return cmp.Compare(len(p), len(q))
			}
		}
		if p != q {
			return strings.Compare(p, q)
		}
	}
	return strings.Compare(a, b)
}

// leadingRun is the start of s, up to where digits first meet other characters.
func leadingRun(s string) string {
	end := 0
	for end < len(s) && isDigit(s[end]) == isDigit(s[0]) {
		end++
	}
	return s[:end]
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
