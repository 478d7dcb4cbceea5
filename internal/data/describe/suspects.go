package describe

import (
	"math"
	"slices"

	"banns/internal/base/lazy"
	"banns/internal/data/frame"
)

var (
	// missingLabel is how surveys name an answer that is not one.
	missingLabel = lazy.Pattern(`(?i)\b(missing|unknown|refus(ed|al)|don.{0,2}t know|do not know|doesn.t know|` +
		`not (applicable|ascertained|asked|available|known|reported|specified|stated|in universe)|` +
		`no (answer|response)|inapplicable|inconsistent|illegible|` +
		`no sabe|no responde|ignorado|ne sait pas|manquant|keine angabe)\b|^(dk|na|nap|iap|niu|n/a|nr|ns|nsp)\b`)
	// codeShape is how they number it: 7 to 9, 95 to 99, 9997, 77, 888, 99.9.
	codeShape = lazy.Pattern(`^([7-9]|9+[5-9]|77+|88+|9+\.9*[7-9]|9999+0+)$`)
)

// suspects lists the values that look like codes for missing, in order.
func (c *column) suspects() (suspects []value) {
	if c.kind == frame.Text {
		return slices.DeleteFunc(c.counted(), func(v value) bool { return !c.meansMissing(v.code) })
	}
	values := c.values()
	low := lowCodes(values)
	high := highCodes(values)
	// In a few rows a gap below one digit says nothing.
	const minRows = 20
	if high < len(values) && values[high] < 10 && c.present < minRows {
		high = len(values)
	}
	// Where every ordinary value has a label, a far code is one more category.
	categories := !slices.ContainsFunc(values[low:max(low, high)], func(v float64) bool { return !c.named(v) })
	for i, v := range values {
		outlying := i < low || i >= high
		isCategory := categories && c.named(v)
		if missingLabel().MatchString(c.labels[v]) || outlying && !isCategory {
			suspects = append(suspects, c.numberValue(v))
		}
	}
	return suspects
}

// named reports whether a value has a label that is more than its number.
func (c *column) named(v float64) bool {
	return c.labels[v] != "" && frame.ParseNumber(c.labels[v]) != v
}

func hasCodeShape(v float64) bool { return codeShape().MatchString(frame.NumberText(v)) }

// highCodes gives the index from which ascending values look like codes: all
// have the shape of one, and a gap parts them from the rest.
func highCodes(values []float64) int {
	start := len(values)
	for start > 1 && hasCodeShape(values[start-1]) {
		start--
	}
	for ; start < len(values); start++ {
		code := values[start]
		below := values[start-1]
		// The gap is wide either beside the value below it, or beside the gap before that.
		far := code-below >= 2 && code >= 1.4*below
		apart := code > 9 && start > 1 && code-below > max(2, 3*(below-values[start-2]))
		if far || apart {
			break
		}
	}
	return start
}

// lowCodes counts the lowest values that look like codes: a few negative whole
// numbers below a positive scale, and a zero far below an age or a year.
func lowCodes(values []float64) int {
	negatives, hasZero := slices.BinarySearch(values, 0)
	// A scale that is all negative, or symmetric about zero, has no low codes.
	if negatives == len(values) || negatives > 0 && values[0] == -values[len(values)-1] {
		return 0
	}
	for _, v := range values[:negatives] {
		if !hasCodeShape(-v) && (v != math.Trunc(v) || v < -9) {
			return 0
		}
	}
	const minAge, minValues = 7, 5
	// Higher numbers are counts, among which zero is a value like any other.
	const latestYear = 2200
	rest := values[negatives:]
	if !hasZero || len(rest) <= minValues || rest[len(rest)-1] > latestYear && !hasCodeShape(rest[len(rest)-1]) {
		return negatives
	}
	// Zero is a code if the gap above it is more than three times the next gap.
	if rest[1] >= minAge && rest[1] > 3*(rest[2]-rest[1]) {
		return negatives + 1
	}
	return negatives
}
