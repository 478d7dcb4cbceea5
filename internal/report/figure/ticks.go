package figure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"banns/internal/base/number"
	"banns/internal/report/figure/content"
)

// ticks are the marks of an axis, with the limits that suit them. The library's
// tickers do not know how long an axis is, and so cannot keep their labels apart.
type ticks struct {
	limits content.Extent
	marks  plot.ConstantTicks
}

// intervals is how many steps between ticks suit the length. Labels need more room side by side.
func (r ruler) intervals() float64 {
	if r.alongBottom {
		return float64(max(r.length/90, 4.5))
	}
	return float64(max(r.length/52, 3.5))
}

// fits reports whether the labels stay apart.
func (r ruler) fits(t ticks) bool {
	var scale plot.Normalizer = plot.LinearScale{}
	if r.Log {
		scale = plot.LogScale{}
	}
	share := func(mark plot.Tick) float64 { return scale.Normalize(t.limits.Low, t.limits.High, mark.Value) }
	room := lineHeight + 1
	if r.alongBottom {
		room = max(room, widestLabel(t.marks)+labelGap)
	}
	for i := 1; i < len(t.marks); i++ {
		if vg.Length(share(t.marks[i])-share(t.marks[i-1]))*r.length < room {
			return false
		}
	}
	return true
}

func widestLabel(marks []plot.Tick) (width vg.Length) {
	for _, mark := range marks {
		width = max(width, lettering(labelSize, ink).Width(mark.Label))
	}
	return width
}

// linearTicks takes the multiples of a round step. It raises the step through 1, 2, 5, 10
// and so on until the labels fit.
func (r ruler) linearTicks() ticks {
	e := limits(r.Scale, r.headroom)
	// If there are only a few bars or cells, each gets its own tick.
	if r.Slotted && len(r.Positions) <= 16 {
		if t := numbered(e, r.Positions, r.Slot); r.fits(t) && len(t.marks) > 0 {
			return t
		}
	}
	step := roundStep(e.Span() / r.intervals())
	isFraction := func(v float64) bool { return v != math.Trunc(v) }
	if !r.ShowsHeights() && e.Span() >= 1 && !slices.ContainsFunc(r.Positions, isFraction) {
		step = max(step, 1) // Whole years get no tick at 1930.5.
	}
	for {
		t := multiples(r.roundedOut(e, step), step)
		if r.fits(t) || step > e.Span() {
			return t
		}
		step = roundStep(2 * step)
		// A single tick gives no scale. If the larger step would leave only one,
		// keep the first and last of the present ticks, provided that they fit.
		t.marks = plot.ConstantTicks{t.marks[0], t.marks[len(t.marks)-1]}
		if len(multiples(r.roundedOut(e, step), step).marks) < 2 && r.fits(t) {
			return t
		}
	}
}

// roundedOut extends a value axis (one that shows the heights of lines and bars) to the next
// tick at each end, unless that would leave much of it empty.
func (r ruler) roundedOut(e content.Extent, step float64) content.Extent {
	if !r.ShowsHeights() {
		return e
	}
	up := func(v float64) float64 {
		if next := math.Ceil(v/step-1e-9) * step; next-v < min(0.7*step, e.Span()/5) {
			return next
		}
		return v + min(step/10, e.Span()/30)
	}
	return r.Limited(content.Extent{Low: -up(-e.Low), High: up(e.High)})
}

// logTicks takes 1, 2 and 5 times the powers of ten. If they are too many it takes 1 and 3, then the
// powers alone, and then every second power and so on.
// If the axis spans less than a factor of five, the ticks are equally spaced in value.
func (r ruler) logTicks() ticks {
	e := limits(r.Scale, 0)
	for step := roundStep(e.Span() / r.intervals()); e.High < 5*e.Low; step = roundStep(2 * step) {
		if t := multiples(e, step); r.fits(t) {
			return t
		}
	}
	for try := 0; ; try++ {
		factors := [][]float64{{1, 2, 5}, {1, 3}, {1}}[min(try, 2)]
		every := max(try-1, 1)
		t := ticks{limits: e}
		for power := int(math.Floor(math.Log10(e.Low))); power <= int(math.Log10(e.High))+1; power++ {
			for _, factor := range factors {
				v := factor * math.Pow10(power)
				if power%every == 0 && math.Abs(e.Clamp(v)/v-1) < 1e-12 {
					t.marks = append(t.marks, numbered(e, []float64{e.Clamp(v)}, v).marks...)
				}
			}
		}
		if r.fits(t) && float64(len(t.marks)) <= 2*r.intervals()+1 {
			return t
		}
	}
}

// roundStep is the 1, 2 or 5 times a power of ten that is roughly nearest to v on a log scale.
func roundStep(v float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	switch lead := v / power; {
	case lead < 1.4:
		return power
	case lead < 3.2:
		return 2 * power
	case lead < 7:
		return 5 * power
	}
	return 10 * power
}

func multiples(e content.Extent, step float64) ticks {
	var values []float64
	for k := math.Floor(e.Low / step); k*step <= e.High+step/2; k++ {
		values = append(values, k*step)
	}
	return numbered(e, values, step)
}

// numbered labels those of the values that lie in e, all with the same decimals. Thousands get a
// separator only if a value has five or more digits, so that years stay plain.
// Huge and tiny numbers get an exponent.
func numbered(e content.Extent, values []float64, step float64) ticks {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !e.Holds(v) })
	digits := 0
	largest := 0.0
	for _, v := range values {
		digits = max(digits, number.PrintedPlaces(strconv.FormatFloat(content.Tidy(v), 'g', -1, 64)))
		largest = max(largest, math.Abs(v))
	}
	format := number.Style{Digits: min(digits, number.Places(step, 3)), Thousands: largest >= 10000}
	t := ticks{limits: e}
	for _, v := range values {
		label := format.Format(v)
		if v != 0 && (largest >= 1e12 || largest < 1e-6) {
			label = strings.ReplaceAll(strconv.FormatFloat(content.Tidy(v), 'e', -1, 64), "-", number.Minus)
		} else if largest < 1e-6 {
			label = "0"
		}
		t.marks = append(t.marks, plot.Tick{Value: e.Clamp(v), Label: label})
	}
	return t
}
