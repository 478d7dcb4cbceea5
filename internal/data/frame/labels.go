package frame

import (
	"maps"
	"math"
	"slices"
	"strings"

	"banns/internal/base/words"
	"banns/internal/data/interval"
)

// needText reports whether columns can be put together only as they print.
func needText(columns []*Column) bool {
	return slices.ContainsFunc(columns, func(c *Column) bool { return c.Kind == Text }) || labelsClash(columns)
}

// labelsClash reports whether codes cannot be compared across the columns: race 1
// is "black" in one survey and "white" in another, or "Coast" is 1 here and 3 there.
func labelsClash(columns []*Column) bool {
	var first map[float64]string
	differ := false
	known := map[float64]string{}
	for _, c := range columns {
		if first == nil {
			first = c.Labels
		}
		differ = differ || c.Labels != nil && !maps.Equal(first, c.Labels)
		for code, label := range c.Labels {
			if other, found := known[code]; found && !strings.EqualFold(other, label) {
				return true
			}
			known[code] = label
		}
	}
	return differ && labelHasTwoCodes(columns)
}

// labelHasTwoCodes reports whether two columns give one label to different codes. It looks
// only at the codes in use, since a label that no row has cannot split a group.
func labelHasTwoCodes(columns []*Column) bool {
	type use struct {
		code   float64
		column *Column
	}
	first := map[string]use{}
	for _, c := range columns {
		for _, row := range Firsts(Groups(len(c.Values), []*Column{c})) {
			label, labelled := c.Labels[c.Values[row]]
			if !labelled {
				continue
			}
			meaning := meaningOf(label, 0, true)
			earlier, found := first[meaning]
			switch {
			case !found:
				first[meaning] = use{c.Values[row], c}
			case earlier.code != c.Values[row] && !maps.Equal(earlier.column.Labels, c.Labels):
				return true
			}
		}
	}
	return false
}

// Recoded reports whether two columns have the same labels on different codes, as
// when one survey has 1 for women and another has 2.
func Recoded(a, b *Column) bool {
	if len(a.Labels) != len(b.Labels) || maps.Equal(a.Labels, b.Labels) {
		return false
	}
	return slices.Equal(slices.Sorted(maps.Values(a.Labels)), slices.Sorted(maps.Values(b.Labels)))
}

// labelCodes gives the codes in a column of text, such as 01 beside 2A, the labels
// that another of the columns has for them.
func labelCodes(columns []*Column) []*Column {
	at := slices.IndexFunc(columns, func(c *Column) bool { return len(c.Labels) > 0 })
	if at < 0 {
		return columns
	}
	labels := columns[at].Labels
	for _, label := range labels {
		// Beside labels such as 15-19, the text 1 is more likely an age than a code.
		_, err := interval.Parse(label, 0)
		isInterval := err == nil
		// A column that spells a label out does not hold codes.
		speltOut := slices.ContainsFunc(columns, func(c *Column) bool { return slices.Contains(c.Levels, label) })
		if isInterval || speltOut {
			return columns
		}
	}
	columns = slices.Clone(columns)
	for i, c := range columns {
		labelled := *c
		labelled.Levels = slices.Clone(c.Levels)
		labelled.LevelNumbers = slices.Clone(c.LevelNumbers)
		for level, text := range c.Levels {
			label, found := labels[ParseNumber(text)]
			if !found || !words.IsDigits(text) {
				continue
			}
			labelled.Levels[level] = label
			if labelled.LevelNumbers != nil {
				labelled.LevelNumbers[level] = math.NaN()
			}
		}
		columns[i] = &labelled
	}
	return columns
}
