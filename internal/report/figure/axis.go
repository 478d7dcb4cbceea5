package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

// ruler is a scale, with the length and the position of its axis on the page.
type ruler struct {
	content.Scale
	length      vg.Length
	alongBottom bool
	// nameRoom is the width that the name of a category may take at the side.
	nameRoom vg.Length
	// headroom is the share of the length to keep free for the numbers printed beyond the ends of bars.
	headroom float64
}

// axis makes the library's axis, without a title.
func (r ruler) axis() plot.Axis {
	// The library leaves a gap of half the line's width between the axis and the data.
	// The negative padding closes it.
	a := plot.Axis{LineStyle: axisPen, Padding: -axisPen.Width / 2, Scale: plot.LinearScale{}}
	a.Tick.LineStyle = axisPen
	a.Tick.Length = tickLength
	a.Tick.Label = lettering(labelSize, ink)
	if r.alongBottom {
		a.Tick.Label.YAlign = draw.YTop - 0.12 // clear of the lowest label at the side
	} else {
		a.Tick.Label.XAlign = draw.XRight
	}
	a.Label.TextStyle = a.Tick.Label
	var t ticks
	switch {
	case r.Categories != nil:
		t = r.nameCategories(&a)
	case r.Data.Empty() && (r.From == nil || r.To == nil):
		t.limits = limits(r.Scale, 0)
	case r.Log:
		a.Scale = plot.LogScale{}
		t = r.logTicks()
	default:
		t = r.linearTicks()
	}
	a.Min = t.limits.Low
	a.Max = t.limits.High
	a.Tick.Marker = t.marks
	// Categories at the side run downwards, as in a table. Reversed flips either direction.
	runsDown := r.Categories != nil && !r.alongBottom
	if runsDown != r.Reversed {
		a.Scale = plot.InvertedScale{Normalizer: a.Scale}
	}
	return a
}

// limits is the extent of the data, widened so that the points or bars at its ends show whole,
// and with headroom for printed values. The spec's limits replace it, but a heat map widens even
// those by half a cell.
func limits(s content.Scale, headroom float64) content.Extent {
	e := s.Data
	switch {
	case e.Empty():
	case s.Log:
		room := math.Pow(10, (math.Log10(e.High)-math.Log10(e.Low))/25)
		e = content.Extent{Low: e.Low / room, High: e.High * room}
	case s.Tiled:
		if s.From != nil || s.To != nil {
			e = s.Limited(e)
		}
		// Widen by a little over half a slot, since the library leaves out a cell
		// that extends beyond the axis's limits, even by a rounding error.
		return e.Widened(0.501 * s.Slot)
	case s.Slotted:
		e = e.Widened(s.Slot / 2)
	case !s.ShowsHeights():
		e = e.Widened(e.Span() / 40)
	default:
		room := e.Span() * headroom / (1 - 2*headroom)
		if e.Low < 0 {
			e.Low -= room
		}
		e.High += room
	}
	return s.Limited(e)
}

// nameCategories labels an axis that has no line. Along the bottom the names
// wrap, or are rotated by 90° if a word is too long for its slot.
func (r ruler) nameCategories(a *plot.Axis) ticks {
	a.Width = 0
	a.Tick.Width = 0
	a.Padding = tickLength
	t := ticks{limits: limits(r.Scale, 0)}
	slot := r.length / vg.Length(t.limits.Span())
	wrap := func(width vg.Length, lines, every int) (allFit bool) {
		allFit = true
		t.marks = nil
		for i := 0; i < len(r.Categories); i += every {
			name, fits := drawing.Wrap(r.Categories[i], labelSize, width, lines)
			t.marks = append(t.marks, plot.Tick{Value: float64(i), Label: name})
			allFit = allFit && fits
		}
		return allFit
	}
	if r.alongBottom {
		a.Tick.Label.YAlign = draw.YTop
		if wrap(slot-labelGap/2, 3, 1) {
			return t
		}
		a.Tick.Label.Rotation = math.Pi / 2
		a.Tick.Label.XAlign = draw.XRight
		a.Tick.Label.YAlign = draw.YCenter
		r.nameRoom = maxNameWidth
	}
	// If a slot is narrower than a line of text, only every nth category is labelled.
	every := int(math.Ceil(float64(labelSize / slot)))
	wrap(r.nameRoom, min(max(int(slot/lineHeight), 1), 3), every)
	return t
}

// hiddenAxis runs from 0 to 1 and takes no room.
func hiddenAxis() plot.Axis {
	a := plot.Axis{Max: 1, Scale: plot.LinearScale{}}
	a.Tick.Marker = plot.ConstantTicks{}
	a.Tick.Label.Handler = drawing.Blank{}
	return a
}
