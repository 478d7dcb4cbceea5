package describe

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"banns/internal/data/frame"
)

// maxValues is how many distinct values of a column are counted. Beyond that, only the lowest
// and the highest numbers are, since missing codes lie there, or the texts that came first.
const maxValues = 400

// column gathers one column's counts.
type column struct {
	name, label string
	kind        frame.Kind
	labels      map[float64]string
	notes       []string
	// fault is why a spec could not use the column, if it could not.
	fault error

	present, missing int
	numbers          map[float64]int
	// Numbers strictly between these two are no longer counted.
	lowEnd, highStart float64
	// numerals counts the cells of a Text column that read as numbers, and
	// words the others.
	numerals, words int
	texts           map[string]int
	isWord          map[string]bool
	// partial says that there were too many values to count each.
	partial bool
}

func newColumn(header *frame.Column, notes []string) *column {
	return &column{
		name: header.Name, label: header.Label, kind: header.Kind, labels: header.Labels, notes: notes,
		numbers: map[float64]int{}, texts: map[string]int{}, isWord: map[string]bool{},
	}
}

func (c *column) add(batch *frame.Column) {
	c.fault = cmp.Or(c.fault, batch.Fault)
	c.kind = batch.Kind
	if c.kind == frame.Text {
		c.addTexts(batch)
		return
	}
	for _, v := range batch.Values {
		if math.IsNaN(v) {
			c.missing++
			continue
		}
		c.present++
		if v <= c.lowEnd || v >= c.highStart {
			c.numbers[v]++
			if len(c.numbers) > maxValues {
				c.dropMiddle()
			}
		}
	}
}

func (c *column) dropMiddle() {
	const kept = maxValues / 4
	values := c.values()
	c.lowEnd = values[kept-1]
	c.highStart = values[len(values)-kept]
	c.partial = true
	maps.DeleteFunc(c.numbers, func(v float64, _ int) bool { return v > c.lowEnd && v < c.highStart })
}

func (c *column) addTexts(batch *frame.Column) {
	counts := make([]int, len(batch.Levels))
	for _, code := range batch.Values {
		if math.IsNaN(code) {
			c.missing++
		} else {
			counts[int(code)]++
		}
	}
	for i, text := range batch.Levels {
		v := batch.LevelNumber(i)
		room := maxValues
		if math.IsNaN(v) {
			c.words += counts[i]
		} else {
			// Room is left for the words among many numbers.
			c.numerals += counts[i]
			room = maxValues / 2
		}
		switch {
		case counts[i] == 0: // no row has this level
		case c.texts[text] == 0 && len(c.texts) >= room:
			c.partial = true
		default:
			c.texts[text] += counts[i]
			if math.IsNaN(v) {
				c.isWord[text] = true
			}
		}
	}
}

// values lists the counted numbers in ascending order.
func (c *column) values() []float64 { return slices.Sorted(maps.Keys(c.numbers)) }

// value is a code with how often it occurs.
type value struct {
	code, label string
	count       int
}

func (c *column) numberValue(v float64) value {
	if c.kind == frame.Logical {
		return value{code: strconv.FormatBool(v != 0), count: c.numbers[v]}
	}
	return value{frame.NumberText(v), c.labels[v], c.numbers[v]}
}

// counted lists every counted value in order.
func (c *column) counted() (values []value) {
	for _, v := range c.values() {
		values = append(values, c.numberValue(v))
	}
	for _, text := range slices.Sorted(maps.Keys(c.texts)) {
		values = append(values, value{code: text, count: c.texts[text]})
	}
	return values
}
