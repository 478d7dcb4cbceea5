package load

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"banns/internal/base/number"
	"banns/internal/base/words"
	"banns/internal/data/frame"
)

// gathered is a column of the result while it grows.
type gathered struct {
	frame.Column
	// parts are the values of each batch, where rows are not merged.
	parts [][]float64
	// codes finds a text among the Levels.
	codes        map[string]float64
	missingCodes map[float64]bool
	// anyCase gives texts that differ only in letter case the first's spelling,
	// and respelt says that some did.
	anyCase, respelt bool
}

func newGathered(first *frame.Column) *gathered {
	return &gathered{
		Column: frame.Column{
			Name: first.Name, Label: first.Label, Kind: first.Kind, Labels: first.Labels,
			Decimal: first.Decimal, Computed: first.Computed, Ordered: first.Ordered,
			FlagsDeclared: first.FlagsDeclared,
		},
		codes: map[string]float64{},
	}
}

// noteMissingCodes gathers the kept missing codes that a batch holds.
func (g *gathered) noteMissingCodes(c *frame.Column) {
	if c.IsMissingCode == nil {
		return
	}
	if g.missingCodes == nil {
		codes := map[float64]bool{}
		g.missingCodes = codes
		g.IsMissingCode = func(v float64) bool { return codes[v] }
	}
	for _, v := range c.Values {
		if c.IsMissingCode(v) {
			g.missingCodes[v] = true
		}
	}
}

// recode gives a batch's values, with the whole column's codes for its levels.
func (g *gathered) recode(c *frame.Column) []float64 {
	g.Fault = cmp.Or(g.Fault, c.Fault)
	g.noteMissingCodes(c)
	// A column such as `a ? true : b` is Logical in any batch where b is all missing.
	if g.Kind == frame.Logical {
		g.Kind = c.Kind
	}
	if c.Kind != frame.Text {
		return c.Values
	}
	codes := make([]float64, len(c.Levels))
	for i, level := range c.Levels {
		key := level
		if g.anyCase {
			key = strings.ToLower(level)
		}
		code, known := g.codes[key]
		if !known {
			code = float64(len(g.Levels))
			g.codes[key] = code
			g.Levels = append(g.Levels, level)
			g.LevelNumbers = append(g.LevelNumbers, c.LevelNumber(i))
		}
		codes[i] = code
		g.respelt = g.respelt || g.Levels[int(code)] != level
	}
	values := make([]float64, len(c.Values))
	for row, v := range c.Values {
		values[row] = v
		if !math.IsNaN(v) {
			values[row] = codes[int(v)]
		}
	}
	return values
}

// numbersIfNoWordsRemain makes numbers of a Text column whose only words were in rows
// that have been dropped, such as the "Total" under a column of ages. Codes such as
// 007 stay text, so that they still match those of the unfiltered sample.
func numbersIfNoWordsRemain(c *frame.Column) *frame.Column {
	hasWords := slices.ContainsFunc(c.LevelNumbers, math.IsNaN)
	if c.Kind != frame.Text || !hasWords || slices.ContainsFunc(c.Levels, isCode) {
		return c
	}
	values, textRow := c.Floats()
	if textRow >= 0 || !number.AnyPresent(values) {
		return c
	}
	return &frame.Column{
		Name: c.Name, Label: c.Label, Values: values, Printed: c.Printed, Fault: c.Fault,
		Written: flaggedCells(c), FlagsDeclared: c.FlagsDeclared,
	}
}

// flaggedCells is [frame.Column.Written] for a Text column whose cells all read as numbers.
func flaggedCells(c *frame.Column) (written []string) {
	for row := range c.Values {
		text := c.Text(row)
		last, _ := utf8.DecodeLastRuneInString(text)
		if !unicode.IsLetter(last) && last != ')' && last != ']' {
			continue
		}
		if written == nil {
			written = make([]string, len(c.Values))
		}
		written[row] = text
	}
	return written
}

// isCode is true of digits with a leading zero, or too many to be held exactly.
func isCode(text string) bool {
	const maxExactDigits = 15
	return words.IsDigits(text) && (len(text) > 1 && text[0] == '0' || len(text) > maxExactDigits)
}

// printedWithSamePlaces gives digits to numbers from a file that stores none. Each
// gets as many decimals as the longest needs, since 10.0 beside 8.6 is stored as 10.
func printedWithSamePlaces(values []float64) []string {
	places := 0
	for _, v := range values {
		if !math.IsNaN(v) && v != math.Trunc(v) {
			places = max(places, number.PrintedPlaces(frame.NumberText(v)))
		}
	}
	printed := make([]string, len(values))
	for row, v := range values {
		switch {
		case math.IsNaN(v):
		case places == 0 || places > maxPlaces:
			printed[row] = frame.NumberText(v)
		default:
			printed[row] = strconv.FormatFloat(v, 'f', places, 64)
		}
	}
	return printed
}

// maxPlaces is the most decimals that are taken for a choice of rounding, and
// not for the remainder of a calculation.
const maxPlaces = 10
