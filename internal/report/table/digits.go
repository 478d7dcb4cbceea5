package table

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// numberStyle is how a value is set. Its digits are free where neither the spec nor a file gave them.
type numberStyle struct {
	number.Style
	freeDigits bool
}

func numberStyles(f *frame.Frame, c, model *frame.Column, s spec.Style) ([]numberStyle, error) {
	digits, err := expr.Floats(f, cmp.Or(s.Digits, "nil"))
	if err != nil {
		return nil, err
	}
	usual := suitableDigits(model.Values, s.Scale)
	thousands := slices.ContainsFunc(c.Values, func(v float64) bool { return math.Abs(v*s.Scale) >= 10000 })
	styles := make([]numberStyle, f.Rows)
	for row := range styles {
		style := &styles[row]
		switch d := digits[row]; {
		case math.IsNaN(d) && c.Printed != nil:
			style.Style = number.AsPrinted(c.Printed[row])
			style.Digits -= int(math.Floor(math.Log10(math.Abs(s.Scale)) + 1e-9))
		case math.IsNaN(d):
			style.Digits = usual
			style.freeDigits = true
		case d != math.Trunc(d) || d < 0 || d > number.MaxDigits:
			return nil, problem.InKey("", "%v is not a number of decimal places; use a whole number from 0 to %d",
				d, number.MaxDigits)
		default:
			style.Digits = int(d)
		}
		style.Sign = chosen(s.Sign, false)
		style.Thousands = chosen(s.Thousands, thousands)
		style.NoLeadingZero = !chosen(s.LeadingZero, !style.NoLeadingZero)
	}
	return styles, nil
}

func chosen(setting *bool, otherwise bool) bool {
	if setting == nil {
		return otherwise
	}
	return *setting
}

// suitableDigits gives whole numbers no decimals, and the median of any others
// three significant digits.
func suitableDigits(values []float64, scale float64) int {
	var sizes []float64
	whole := true
	for _, unscaled := range values {
		v := unscaled * scale
		if v != 0 && !math.IsNaN(v) {
			sizes = append(sizes, math.Abs(v))
			whole = whole && v == math.Trunc(v)
		}
	}
	if whole {
		return 0
	}
	slices.Sort(sizes)
	return number.Places(sizes[len(sizes)/2], 3)
}

// resolve adds decimals to an entry whose digits are free, until a quantity such as its
// standard error would show so many significant digits.
func (e *Entry) resolve(quantity float64, significant int) {
	// A quantity this small beside the value, or in itself, is the noise of arithmetic.
	const relativeNoise, noise = 1e-9, 1e-14
	if math.Abs(quantity) > max(relativeNoise*math.Abs(e.Value), noise) {
		e.showDigits(number.Places(quantity, significant))
	}
}

func (e *Entry) showDigits(places int) {
	if e.Kind == Number && e.freeDigits && places > e.Style.Digits {
		e.Style.Digits = places
		e.Text = e.Style.Format(e.Value)
	}
}

// setBeneath puts a standard error under a value, with the decimals that both need.
func (c *Cell) setBeneath(se Entry) {
	if se.Kind == Number {
		c.Main.resolve(se.Value, 1)
		se.resolve(se.Value, 1)
		se.showDigits(c.Main.Style.Digits)
	}
	se.Before = "("
	se.After = ")"
	c.Beneath = se
}
