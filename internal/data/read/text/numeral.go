package text

import (
	"math"
	"strings"
	"unicode/utf8"

	"banns/internal/data/frame"
)

// numeral is a number as a cell spells it.
type numeral struct {
	valid bool
	// plain is the number as a plain decimal, with the cell's digits.
	plain string
	// grouped says that it has thousands separators, and percent a percent sign.
	grouped, percent bool
}

// readNumeral reads a cell with the given decimal mark. The other mark, spaces
// and apostrophes may set off thousands.
func readNumeral(cell string, mark byte) numeral {
	var n numeral
	cell = strings.Map(plainSign, cell)
	cell, n.percent = strings.CutSuffix(cell, "%")
	if n.percent {
		cell = strings.TrimSuffix(cell, " ")
	}
	unsigned := strings.TrimLeft(cell, "+-")
	sign := strings.TrimPrefix(cell[:len(cell)-len(unsigned)], "+")
	whole, fraction, marked := strings.Cut(unsigned, string(rune(mark)))
	if at := strings.IndexAny(whole, ",. '"); at >= 0 {
		whole, n.grouped = ungroup(whole, whole[at:at+1])
		if !n.grouped {
			return numeral{}
		}
	}
	n.plain = sign + whole
	if marked {
		n.plain += "." + fraction
	}
	signs := len(cell) - len(unsigned)
	n.valid = signs <= 1 && !math.IsNaN(frame.ParseNumber(n.plain))
	return n
}

// plainSign maps the typographer's signs and full-width forms to ASCII.
func plainSign(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
	case r == '−' || r == '–' || r == '‐' || r == '‑':
		return '-'
	case r == '\u2009' || r == '\u202f':
		return ' '
	case r == '’':
		return '\''
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	}
	return r
}

// ungroup removes the thousands separators from the whole part of a number. It
// fails unless every group has the right size.
func ungroup(whole, separator string) (digits string, ok bool) {
	groups := strings.Split(whole, separator)
	size := 3
	if separator == "," && len(groups) > 2 && len(groups[1]) == 2 {
		size = 2 // lakhs and crores, as in 12,34,567
	}
	for i, group := range groups {
		if i == len(groups)-1 {
			size = 3
		}
		wellFormed := len(group) == size
		if i == 0 {
			wellFormed = len(group) > 0 && len(group) <= size && group[0] != '0'
		}
		if !wellFormed || strings.Trim(group, "0123456789") != "" {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

// isIdentifier reports whether the number is whole and too long to keep every
// digit, so that two different ones could become equal.
func (n numeral) isIdentifier() bool {
	return !strings.ContainsAny(n.plain, ".eE") && math.Abs(frame.ParseNumber(n.plain)) >= 1<<53
}

// hundredth moves the decimal point of a plain decimal two places to the left.
func hundredth(plain string) string {
	mantissa := plain
	exponent := ""
	if at := strings.IndexAny(plain, "eE"); at >= 0 {
		mantissa = plain[:at]
		exponent = plain[at:]
	}
	unsigned := strings.TrimPrefix(mantissa, "-")
	sign := mantissa[:len(mantissa)-len(unsigned)]
	whole, fraction, _ := strings.Cut(unsigned, ".")
	whole = strings.Repeat("0", max(0, 3-len(whole))) + whole
	point := len(whole) - 2
	return sign + whole[:point] + "." + whole[point:] + fraction + exponent
}
