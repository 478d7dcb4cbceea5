// Package number is the one formatter for tables, figures and prose. It rounds
// as papers do, halves away from zero, and sets a true minus sign. It also has
// the few functions of plain numbers that several stages need.
package number

import (
	"math"
	"strconv"
	"strings"
)

const (
	// Minus is the sign of a negative number.
	Minus = "−"
	// Dash stands for a value that does not exist.
	Dash = "—"
	// MaxDigits is the most decimal places that can be asked for.
	MaxDigits = 20
	// A float64 holds 15 decimal digits. Rounding starts from those, so that
	// 2.675 counts as a half although it is stored as 2.67499….
	trustedDigits = 15
)

// Style is how a number is printed.
type Style struct {
	// Digits is the number of decimal places.
	Digits        int
	Sign          bool
	Thousands     bool
	NoLeadingZero bool
}

// Format prints v. A value that rounds to zero has no sign.
func (s Style) Format(v float64) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Dash
	}
	whole, fraction := round(math.Abs(v), min(max(s.Digits, 0), MaxDigits))
	sign := ""
	switch {
	case strings.Trim(whole+fraction, "0") == "": // zero has no sign
	case v < 0:
		sign = Minus
	case s.Sign:
		sign = "+"
	}
	if s.Thousands {
		for i := len(whole) - 3; i > 0; i -= 3 {
			whole = whole[:i] + "," + whole[i:]
		}
	}
	if fraction == "" {
		return sign + whole
	}
	if s.NoLeadingZero && whole == "0" {
		whole = ""
	}
	return sign + whole + "." + fraction
}

// Round rounds v as Format does. Negative places round to tens, hundreds, ….
func Round(v float64, places int) float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return v
	}
	if places < 0 {
		return Round(v/math.Pow10(-places), 0) * math.Pow10(-places)
	}
	whole, fraction := round(math.Abs(v), places)
	rounded, _ := strconv.ParseFloat(whole+"."+fraction, 64)
	return math.Copysign(rounded, v) + 0 // adding 0 turns -0 into 0
}

// round gives the decimal digits of v ≥ 0 before and after the point.
func round(v float64, places int) (whole, fraction string) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', trustedDigits-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	// The leading zeros leave room for a carry and for the whole part.
	lead := max(1, -power)
	point := lead + power + 1
	// The trailing zeros reach past the digit that decides the rounding.
	trail := max(0, power) + places + 1
	digits := []byte(strings.Repeat("0", lead) + mantissa[:1] + mantissa[2:] + strings.Repeat("0", trail))
	end := point + places
	if digits[end] >= '5' {
		i := end - 1
		for ; digits[i] == '9'; i-- {
			digits[i] = '0'
		}
		digits[i]++
	}
	whole = strings.TrimLeft(string(digits[:point]), "0")
	if whole == "" {
		whole = "0"
	}
	return whole, string(digits[point:end])
}

// Places is the number of decimal places that show v to the given number of
// significant digits.
func Places(v float64, significant int) int {
	if v == 0 || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0
	}
	_, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', significant-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return min(max(significant-1-power, 0), MaxDigits)
}

// Short prints v for a sentence: four significant digits, less any trailing
// zeros, with thousands separated from five digits up so that years stay plain.
func Short(v float64) string {
	text := Style{Digits: Places(v, 4), Thousands: math.Abs(v) >= 10000}.Format(v)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Count prints a whole number with its noun, as in "1 row" and "1,200 rows".
func Count(n int, singular, plural string) string {
	if n == 1 {
		return "1 " + singular
	}
	return Style{Thousands: true}.Format(float64(n)) + " " + plural
}

// PrintedPlaces is the place of the last digit of a plain decimal: 2 for
// "-.31", 0 for "877" and -2 for "1.2e3".
func PrintedPlaces(printed string) int {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(printed), "e")
	power, _ := strconv.Atoi(exponent)
	_, fraction, _ := strings.Cut(mantissa, ".")
	return len(fraction) - power
}

// HalfUnit is how far rounding to so many decimal places can have moved a value.
func HalfUnit(places int) float64 { return math.Pow10(-places) / 2 }

// AsPrinted is the style that prints a plain decimal with the digits it has.
func AsPrinted(printed string) Style {
	return Style{
		Digits:        PrintedPlaces(printed),
		NoLeadingZero: strings.HasPrefix(strings.TrimLeft(printed, "+-"), "."),
	}
}
