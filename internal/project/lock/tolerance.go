package lock

import (
	"math"
	"strconv"
	"strings"

	"banns/internal/data/frame"
)

// A listed number has not moved while it differs from its locked value x by at most
//
//	relativeTolerance·|x| + absoluteTolerance + columnTolerance·(the largest |x| in its column).
//
// The last two terms allow for the rounding error in a zero that is the difference of larger numbers.
// A [digest] can be up to three times stricter.
const (
	relativeTolerance = 1e-7
	absoluteTolerance = 1e-9
	columnTolerance   = 1e-12
	// A lock writes this many significant digits, so that rounding takes at most a twentieth of the tolerance.
	digits = 9
)

// tolerance is the part of a column's tolerance that does not depend on x.
type tolerance float64

func toleranceOf(c *frame.Column) tolerance {
	largest := 0.0
	for row, v := range c.Values {
		if isNumber(c, row) {
			largest = max(largest, math.Abs(v))
		}
	}
	return tolerance(absoluteTolerance + columnTolerance*largest)
}

// covers reports whether two numbers, as a lock writes them, count as the same.
func (t tolerance) covers(old, now string) bool {
	a := frame.ParseNumber(old)
	b := frame.ParseNumber(now)
	return old == now || math.Abs(a-b) <= relativeTolerance*math.Abs(a)+float64(t)
}

// sameCell allows the tolerance to a number, and none to any other cell.
func (t tolerance) sameCell(old, now string, isNumber bool) bool {
	return old == now || isNumber && t.covers(old, now)
}

// rescale maps x to a scale on which its tolerance is about relativeTolerance everywhere.
// The scale is linear near 0, where the tolerance is absolute, and logarithmic far from it.
func (t tolerance) rescale(x float64) float64 {
	return math.Asinh(x * relativeTolerance / float64(t))
}

// isNumber is false for a cell that must stay exactly as it is: text, a code that has a
// value label, a truth value, or one that is missing or infinite.
func isNumber(c *frame.Column, row int) bool {
	v := c.Values[row]
	_, labelled := c.Labels[v]
	return c.Kind == frame.Number && !labelled && !math.IsNaN(v) && !math.IsInf(v, 0)
}

func cellText(c *frame.Column, row int) string {
	if isNumber(c, row) {
		return numberText(c.Values[row])
	}
	return strings.ToValidUTF8(c.Text(row), "\uFFFD")
}

func numberText(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e15 {
		return frame.NumberText(v)
	}
	return strconv.FormatFloat(v, 'g', digits, 64)
}
