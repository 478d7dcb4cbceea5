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

// numberStyles gives each row of c the digits that the spec sets, or else those that
// its file prints, or else those that suit the values of digitsFrom.
func numberStyles(f *frame.Frame, c, digitsFrom *frame.Column, s spec.Style) ([]numberStyle, error) {
	digits, err := expr.Floats(f, cmp.Or(s.Digits, "nil"))
	if err != nil {
		return nil, err
	}
	usual := suitableDigits(digitsFrom.Values, s.Scale)
	thousands := slices.ContainsFunc(c.Values, func(v float64) bool { return math.Abs(v*s.Scale) >= 10000 })
	styles := make([]numberStyle, f.Rows)
	for row := range styles {
		style := &styles[row]
		switch d := digits[row]; {
		case math.IsNaN(d) && c.Printed != nil:
			style.Style = number.AsPrinted(c.Printed[row])
			// Each factor of ten moves the point by one place. The 1e-9 absorbs rounding in the logarithm.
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
		style.Sign = settingOr(s.Sign, false)
		style.Thousands = settingOr(s.Thousands, thousands)
		style.NoLeadingZero = !settingOr(s.LeadingZero, !style.NoLeadingZero)
	}
	return styles, nil
}

func settingOr(setting *bool, otherwise bool) bool {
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

// showPrecisionOf adds decimals to an entry whose digits are free, until a quantity such as
// its standard error would show the given number of significant digits.
func (e *Entry) showPrecisionOf(quantity float64, significant int) {
	// A quantity this small beside the value, or in itself, is the noise of arithmetic.
	const (
		relativeNoise = 1e-9
		noise         = 1e-14
	)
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
		c.Main.showPrecisionOf(se.Value, 1)
		se.showPrecisionOf(se.Value, 1)
		se.showDigits(c.Main.Style.Digits)
	}
	se.Before = "("
	se.After = ")"
	c.Beneath = se
}
