package describe

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"banns/internal/base/lazy"
	"banns/internal/base/number"
	"banns/internal/data/frame"
)

const (
	// maxListed is how many values one line lists.
	maxListed = 8
	// maxSuggested is how many columns the suggested `missing` may have.
	maxSuggested = 20
	// maxAligned is the widest cell that widens its column.
	maxAligned = 32
	indent     = "    "
)

// Text lays the summary out for a terminal. With everyValue it counts each value.
func (s *Summary) Text(everyValue bool) string {
	lines := []string{s.heading(), ""}
	rows := [][]string{{"name", "type", "missing", "range", "label"}}
	for _, c := range s.columns {
		rows = append(rows, []string{c.name, c.typeName(), count(c.missing), c.extent(), c.label})
	}
	var suggested []string
	table := aligned(rows, 2)
	lines = append(lines, table[0])
	for i, c := range s.columns {
		suspects := c.suspects()
		lines = append(lines, table[i+1])
		for _, detail := range c.details(suspects, everyValue) {
			lines = append(lines, indent+detail)
		}
		if len(suspects) > 0 {
			suggested = append(suggested, missingEntry(c.name, suspects))
		}
	}
	for _, caution := range s.cautions {
		lines = append(lines, "", caution.Message())
	}
	if len(suggested) > 0 && len(suggested) <= maxSuggested {
		lines = append(lines, "", "If the codebook agrees that these codes mean missing, add to the spec:", "")
		lines = append(lines, indent+"missing:")
		lines = append(lines, suggested...)
	}
	for i, line := range lines {
		lines[i] = printable(line)
	}
	return strings.Join(lines, "\n") + "\n"
}

func (s *Summary) heading() string {
	heading := fmt.Sprintf("%s: %s, %s", s.name,
		number.Count(s.rows, "row", "rows"), number.Count(s.all, "column", "columns"))
	if len(s.columns) < s.all {
		heading += ", " + count(len(s.columns)) + " shown"
	}
	if len(s.detected) > 0 {
		heading += " (" + strings.Join(s.detected, "; ") + ")"
	}
	return heading
}

func count(n int) string { return number.Style{Thousands: true}.Format(float64(n)) }

func (c *column) typeName() string {
	if len(c.labels) > 0 {
		return "labelled"
	}
	return c.kind.String()
}

// extent is the range of a column of numbers, or how many texts there are.
func (c *column) extent() string {
	values := c.values()
	switch {
	case len(values) == 0 && len(c.texts) == 0:
		return "none"
	case c.kind == frame.Text && c.partial:
		return "over " + count(len(c.texts)) + " values"
	case c.kind == frame.Text:
		return number.Count(len(c.texts), "value", "values")
	case len(values) == 1:
		return c.brief(values[0])
	}
	return c.brief(values[0]) + " to " + c.brief(values[len(values)-1])
}

// brief keeps whole numbers whole, and shortens others to seven digits.
func (c *column) brief(v float64) string {
	if v != math.Trunc(v) {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 7, 64), 64)
	}
	return c.numberValue(v).code
}

// details are the lines beneath a column's own.
func (c *column) details(suspects []value, everyValue bool) (lines []string) {
	switch {
	case everyValue && c.partial:
		lines = append(lines, "too many values to count each")
	case everyValue:
		var rows [][]string
		for _, v := range c.counted() {
			rows = append(rows, []string{v.code, count(v.count), v.label})
		}
		lines = aligned(rows, 1)
	default:
		lines = c.examples()
	}
	lines = append(lines, c.notes...)
	if c.fault != nil {
		lines = append(lines, "cannot be used: "+c.fault.Error())
	}
	lines = append(lines, c.adviceOnWords()...)
	if len(suspects) > 0 {
		lines = append(lines, "likely missing: "+someOf(suspects, func(v value) string {
			return v.String() + " in " + number.Count(v.count, "row", "rows")
		}))
	}
	return lines
}

// examples lists the first texts, or the first labels that are in use.
func (c *column) examples() []string {
	var shown []value
	if c.kind == frame.Text {
		shown = c.counted()
	}
	for _, v := range c.values() {
		if c.named(v) {
			shown = append(shown, c.numberValue(v))
		}
	}
	if len(shown) == 0 {
		return nil
	}
	return []string{someOf(shown, value.String)}
}

func (v value) String() string {
	const maxRunes = 60
	text := v.code
	if v.label != "" {
		text += " (" + v.label + ")"
	}
	if runes := []rune(text); len(runes) > maxRunes {
		return string(runes[:maxRunes]) + "…"
	}
	return text
}

func someOf(values []value, show func(value) string) string {
	var shown []string
	for _, v := range values[:min(len(values), maxListed)] {
		shown = append(shown, show(v))
	}
	if len(values) > maxListed {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}

var plainYAML = lazy.Pattern(`^(-?\d+(\.\d+)?|[\pL_][\pL\d_]*)$`)

func missingEntry(name string, suspects []value) string {
	scalar := func(text string) string {
		if plainYAML().MatchString(text) && !strings.EqualFold(text, "null") {
			return text
		}
		return strconv.Quote(text)
	}
	codes := make([]string, len(suspects))
	for i, v := range suspects {
		codes[i] = scalar(v.code)
	}
	return fmt.Sprintf("%s  %s: [%s]", indent, scalar(name), strings.Join(codes, ", "))
}

// aligned pads cells into columns, and aligns the column with the index right to the right.
func aligned(rows [][]string, right int) []string {
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row {
			if width := utf8.RuneCountInString(cell); width <= maxAligned {
				widths[i] = max(widths[i], width)
			}
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		for i, cell := range row {
			width := -widths[i]
			if i == right {
				width = widths[i]
			}
			lines[r] += fmt.Sprintf("%*s  ", width, cell)
		}
		lines[r] = strings.TrimRight(lines[r], " ")
	}
	return lines
}

// printable keeps a file's control characters from reaching the terminal.
func printable(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, line)
}
