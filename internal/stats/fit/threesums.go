package fit

import (
	"math"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/stats/curve"
)

// Worksheet is the arithmetic of three sums, in the notation of Hernes (1972):
// logit P = ln k + bᵗ·ln a at steps t = 0, 1, ….
type Worksheet struct {
	// Classes are those used, a third of them in each of the Sums of logits.
	Classes []Class
	Sums    [3]float64
	// Ratio is b to the power of the number of steps in a third.
	Ratio, LogA, LogK float64
}

// ThreeSums fits Hernes's curve by his equations (19) to (21) to classes whose
// ends are evenly spaced. The process starts at the first age with anyone
// married, and surplus ages are dropped from the end. With T steps in each sum,
//
//	bᵀ   = (S₃ − S₂)/(S₂ − S₁)
//	ln a = (S₂ − S₁)·(b − 1)/(bᵀ − 1)²
//	ln k = (S₁ − ln a·(bᵀ − 1)/(b − 1))/T
func ThreeSums(h curve.Hernes, classes []Class) (*Estimate, Worksheet) {
	m := &Model{Curve: h}
	used := classes
	for len(used) > 0 && used[0].Married == 0 {
		used = used[1:]
	}
	nan := math.NaN()
	sheet := Worksheet{Sums: [3]float64{nan, nan, nan}, Ratio: nan, LogA: nan, LogK: nan}
	third := len(used) / 3
	if third == 0 {
		return Failed(m, unidentified("three sums need at least three ages by which someone has married")), sheet
	}
	sheet.Classes = used[:3*third]
	var s [3]float64
	for t, class := range sheet.Classes {
		if class.Married <= 0 || class.Married >= 1 {
			return Failed(m, unidentified("the share married by age %s is %s, which has no logit",
				number.Short(class.To), number.Short(class.Married)).advise("leave that age out, or use least squares")), sheet
		}
		s[t/third] += curve.Logit(class.Married)
	}
	sheet.Sums = s
	sheet.Ratio = (s[2] - s[1]) / (s[1] - s[0])
	if !(s[1] > s[0] && 0 < sheet.Ratio && sheet.Ratio < 1) {
		return Failed(m, onBoundary("the three sums do not rise at a slowing pace, so b is not between 0 and 1 "+
			"and the curve has no ceiling; the schedule may stop too early")), sheet
	}
	perStep := math.Pow(sheet.Ratio, 1/float64(third))
	sheet.LogA = (s[1] - s[0]) * (perStep - 1) / ((sheet.Ratio - 1) * (sheet.Ratio - 1))
	sheet.LogK = (s[0] - sheet.LogA*(sheet.Ratio-1)/(perStep-1)) / float64(third)

	// A step of the worksheet may span several years, and t counts from its own first age.
	// The curve has b per year, and A at its StartAge.
	logB := math.Log(perStep) / (used[1].To - used[0].To)
	a := sheet.LogA * logB * math.Exp(logB*(h.StartAge-used[0].To))
	e := newSchedule(m, classes, LeastSquares).evaluate([]float64{a, math.Exp(logB), curve.Logistic(sheet.LogK)})
	if e.Fault == nil && e.barelyBegun() {
		return Failed(m, e.tooYoung()), sheet
	}
	if len(used) < len(classes) {
		e.Cautions = append(e.Cautions,
			note.Plain("The three sums start at age %s, the first by which anyone has married.", number.Short(used[0].To)))
	}
	return e, sheet
}
