package frame

import (
	"math"
	"slices"
)

// TextBuilder makes a Text column cell by cell.
type TextBuilder struct {
	values []float64
	levels []string
	// codes finds the levels after the first fewLevels.
	codes map[string]float64
	// numbers holds the number that each text given to AddNumber stands for.
	numbers map[string]float64
}

func newTextBuilder(cells int) TextBuilder { return TextBuilder{values: make([]float64, 0, cells)} }

// Add appends a cell.
func (b *TextBuilder) Add(text string, missing bool) {
	code := math.NaN()
	if !missing {
		code = b.code(text)
	}
	b.values = append(b.values, code)
}

// fewLevels is how many levels are searched one by one, which for so few is quicker than a map.
const fewLevels = 8

// code finds a text among the levels, or adds it to them.
func (b *TextBuilder) code(text string) float64 {
	if at := slices.Index(b.levels[:min(len(b.levels), fewLevels)], text); at >= 0 {
		return float64(at)
	}
	code, known := b.codes[text]
	if known {
		return code
	}
	code = float64(len(b.levels))
	if len(b.levels) == fewLevels {
		b.codes = map[string]float64{}
	}
	if b.codes != nil {
		b.codes[text] = code
	}
	b.levels = append(b.levels, text)
	return code
}

// AddNumber is Add for a text that stands for a number in its file's notation, as
// 1.234 may for 1234. A text that is given two different numbers stands for neither.
func (b *TextBuilder) AddNumber(text string, number float64) {
	b.Add(text, false)
	if b.numbers == nil {
		b.numbers = map[string]float64{}
	}
	if earlier, known := b.numbers[text]; known && earlier != number {
		number = math.NaN()
	}
	b.numbers[text] = number
}

// Column returns the cells added so far.
func (b *TextBuilder) Column(name string) *Column {
	c := &Column{Name: name, Kind: Text, Values: b.values, Levels: b.levels}
	if b.numbers == nil {
		return c
	}
	for _, level := range b.levels {
		number, known := b.numbers[level]
		if !known {
			number = ParseNumber(level)
		}
		c.LevelNumbers = append(c.LevelNumbers, number)
	}
	return c
}
