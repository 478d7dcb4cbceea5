package lock

import (
	"fmt"
	"math"

	"banns/internal/data/frame"
)

// summary stands for a column that is too long to list.
type summary struct {
	Column string `yaml:"column"`
	Min    scalar `yaml:"min,omitempty"`
	Mean   scalar `yaml:"mean,omitempty"`
	Max    scalar `yaml:"max,omitempty"`
	digest `yaml:",inline"`
	line   int
}

func summarise(c *frame.Column) summary {
	minimum := math.Inf(1)
	maximum := math.Inf(-1)
	var numbers, sum float64
	for row, v := range c.Values {
		if isNumber(c, row) {
			numbers++
			sum += v
			minimum = min(minimum, v)
			maximum = max(maximum, v)
		}
	}
	s := summary{Column: c.Name, digest: digestOf(c)}
	if numbers > 0 {
		s.Min = scalar(numberText(minimum))
		s.Mean = scalar(numberText(sum / numbers))
		s.Max = scalar(numberText(maximum))
	}
	return s
}

// drift says how a column differs from its summary, a phrase for each way.
func (old summary) drift(c *frame.Column) (changes []string) {
	now := summarise(c)
	t := toleranceOf(c)
	statistics := []struct {
		name     string
		old, now scalar
	}{
		{"minimum", old.Min, now.Min},
		{"mean", old.Mean, now.Mean},
		{"maximum", old.Max, now.Max},
	}
	for _, statistic := range statistics {
		was := string(statistic.old)
		is := string(statistic.now)
		if !t.covers(was, is) {
			changes = append(changes, fmt.Sprintf("the %s of %s %s", statistic.name, c.Name, wasAndIs(was, is)))
		}
	}
	if changes == nil && old.moved(now.digest) {
		changes = append(changes, fmt.Sprintf("numbers in %s have moved: its fingerprint %s",
			c.Name, wasAndIs(string(old.Fingerprint), string(now.Fingerprint))))
	}
	if old.Others != now.Others {
		changes = append(changes, fmt.Sprintf("texts or empty cells in %s have changed: their hash %s",
			c.Name, wasAndIs(old.Others, now.Others)))
	}
	return changes
}
