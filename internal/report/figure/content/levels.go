package content

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/report/label"
	"banns/internal/spec"
)

// levels are the distinct values of one or more columns, in the order in which they are drawn.
type levels struct {
	names []string
	// index finds a level from the text of a cell.
	index map[string]int
}

type level struct {
	text, name string
	// rank is the place of its label. Values without one come after those, and a missing value last.
	rank int
	// number is NaN for text.
	number float64
	order  frame.TextOrder
}

func newLevel(labels spec.Map[string], c *frame.Column, row int) level {
	l := level{text: c.Text(row), name: cmp.Or(c.Text(row), label.Missing), number: math.NaN()}
	if c.Kind != frame.Text && !c.Missing(row) {
		l.number = c.Values[row]
		l.name = numberName(l.name, l.number)
	}
	l.rank = label.Find(labels, c, row)
	switch {
	case l.rank >= 0:
		l.name = labels[l.rank].Value
	case c.Missing(row):
		l.rank = len(labels) + 1
	default:
		l.rank = len(labels)
	}
	return l
}

// newLevels puts the values with labels first, in the order of the labels. If sorted is true and the
// rest are all numbers or groups such as 15-19, they follow by size; otherwise in the order of the rows.
func newLevels(labels spec.Map[string], sorted bool, columns ...*frame.Column) levels {
	var found []level
	index := map[string]int{}
	for _, c := range columns {
		mark := c.DecimalMark()
		for _, row := range frame.Firsts(frame.Groups(len(c.Values), []*frame.Column{c})) {
			if _, seen := index[c.Text(row)]; !seen {
				l := newLevel(labels, c, row)
				l.order = frame.OrderOf(l.text, mark)
				index[l.text] = len(found)
				found = append(found, l)
				hasSize := !math.IsNaN(l.number) || l.order.IsQuantity()
				sorted = sorted && (l.rank != len(labels) || l.text == "" || hasSize)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b level) int {
		if a.rank != b.rank || !sorted {
			return cmp.Compare(a.rank, b.rank)
		}
		return cmp.Or(cmp.Compare(a.number, b.number), a.order.Compare(b.order))
	})
	names := make([]string, len(found))
	for i, l := range found {
		names[i] = l.name
		index[l.text] = i
	}
	return levels{names, index}
}

func (l levels) of(c *frame.Column, row int) int { return l.index[c.Text(row)] }

// numberName writes a number with a true minus sign, and without the noise in the last
// digits of a computed one. If its text is a value label, that is left alone.
func numberName(text string, v float64) string {
	if text != frame.NumberText(v) {
		return text
	}
	return strings.ReplaceAll(frame.NumberText(Tidy(v)), "-", number.Minus)
}

// Tidy turns 0.30000000000000004 into 0.3.
func Tidy(v float64) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 14, 64), 64)
	return v
}

// isCategorical reports whether a column holds names, not quantities.
func isCategorical(c *frame.Column) bool {
	switch c.Kind {
	case frame.Text:
		_, textRow := c.Floats()
		return textRow >= 0
	case frame.Logical:
		return true
	}
	for row, v := range c.Values {
		if _, labelled := c.Labels[v]; !labelled && !c.Missing(row) {
			return false
		}
	}
	return len(c.Labels) > 0
}

// isBare reports whether a column's values, such as 3 or true, need its name
// beside them to be understood.
func isBare(c *frame.Column) bool { return c.Kind != frame.Text && len(c.Labels) == 0 }
