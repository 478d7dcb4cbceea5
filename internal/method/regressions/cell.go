package regressions

import (
	"math"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/frame"
)

// printedCell is one cell of a table, as it was printed.
type printedCell struct {
	f      *frame.Frame
	column *frame.Column
	row    int
}

func (c printedCell) fault(format string, args ...any) error {
	return c.f.RowError(c.row, format, args...)
}

// text leaves out spaces and marks of significance, and is "" for a blank or a dash.
func (c printedCell) text() string {
	if c.column.Printed != nil && c.column.Printed[c.row] != "" {
		return c.column.Printed[c.row]
	}
	text := strings.TrimRight(printedSigns.Replace(c.column.Text(c.row)), "*†‡")
	if strings.Trim(text, "-.…") == "" {
		return ""
	}
	return text
}

// printedSigns makes typeset numbers plain. It reads a comma as a decimal point,
// which is all that it can be in a correlation.
var printedSigns = strings.NewReplacer("−", "-", "–", "-", "—", "-", "·", ".", ",", ".", " ", "", "\u00a0", "")

// number reads a mean or a standard deviation. Its maxError is half a unit of its last digit.
func (c printedCell) number() (value, maxError float64, err error) {
	text := c.text()
	if text == "" {
		return math.NaN(), 0, nil
	}
	value = frame.ParseNumber(text)
	if written := c.column.Text(c.row); strings.Contains(written, ",") {
		// Here a comma may also separate thousands, so the notation of the file decides.
		values, _ := c.column.Take([]int{c.row}).Floats()
		value = math.NaN()
		if len(values) > 0 {
			value = values[0]
		}
		separatesThousands := value != frame.ParseNumber(text)
		if separatesThousands {
			text = strings.ReplaceAll(written, ",", "")
		}
	}
	if math.IsNaN(value) {
		return 0, 0, c.fault("column %q holds %q where a number is needed; correct it", c.column.Name,
			c.column.Text(c.row))
	}
	return value, number.HalfUnit(number.PrintedPlaces(text)), nil
}
