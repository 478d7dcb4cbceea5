package frame

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// CSV writes the frame with every digit of its numbers. A value that does not
// exist is an empty cell. Cells are appended in place, since encoding/csv would
// need a string for each.
func (f *Frame) CSV() []byte {
	var out []byte
	levels := make([][]string, len(f.Columns))
	for i, c := range f.Columns {
		out = append(appendComma(out, i), csvText(c.Name)...)
		for _, level := range c.Levels {
			levels[i] = append(levels[i], csvText(level))
		}
	}
	out = append(out, '\n')
	for row := range f.Rows {
		if row == sizingRows {
			rowBytes := min(len(out)/sizingRows+len(f.Columns), numberBytes*len(f.Columns))
			out = slices.Grow(out, rowBytes*f.Rows)
		}
		for i, c := range f.Columns {
			out = appendComma(out, i)
			switch {
			case c.Missing(row) || math.IsInf(c.Values[row], 0): // the cell stays empty
			case c.Kind == Text:
				out = append(out, levels[i][int(c.Values[row])]...)
			case c.Kind == Number && c.Labels == nil:
				out = appendNumber(out, c.Values[row])
			default:
				out = append(out, csvText(c.Text(row))...)
			}
		}
		out = append(out, '\n')
	}
	return out
}

const (
	// sizingRows is how many rows are written before the size of the whole file is estimated from them.
	sizingRows = 50
	// numberBytes is the longest that a number is written. It caps the estimate
	// for a cell, in case the first rows hold long texts.
	numberBytes = 24
)

func appendComma(out []byte, column int) []byte {
	if column == 0 {
		return out
	}
	return append(out, ',')
}

func csvText(text string) string {
	text = Inert(text)
	if strings.ContainsAny(text, ",\"\r\n") || strings.IndexFunc(text, unicode.IsSpace) == 0 {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// Inert puts an apostrophe before text that a spreadsheet would run as a formula.
func Inert(text string) string {
	trimmed := strings.TrimLeft(text, " \t\r\n")
	if trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) && math.IsNaN(ParseNumber(text)) {
		return "'" + text
	}
	return text
}
