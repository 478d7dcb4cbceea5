package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

// marked gives the corners of the part of a panel that a period or a reference line marks.
// A line is a rectangle with no width. The result is nil if the period or line lies beyond the axis's limits.
func (l *layout) marked(p *plot.Plot, kind content.Kind, from, to float64) plotter.XYs {
	x, y := swapIf(l.sideways, content.Extent{Low: p.X.Min, High: p.X.Max}, content.Extent{Low: p.Y.Min, High: p.Y.Max})
	along := x
	if kind == content.Horizontal {
		along = y
	}
	// Holds allows for rounding, so that a line just at a limit is still drawn.
	switch {
	case to < along.Low && !along.Holds(to), from > along.High && !along.Holds(from):
		return nil
	case kind == content.Horizontal:
		return l.rectangle(x.Low, y.Clamp(from), x.High, y.Clamp(to))
	}
	return l.rectangle(x.Clamp(from), y.Low, x.Clamp(to), y.High)
}

// reference shades a period, or draws a reference line.
func (l *layout) reference(layer *content.Layer) plotterFunc {
	return func(c draw.Canvas, p *plot.Plot) {
		from, to := layer.Ends()
		corners := l.marked(p, layer.Kind, from, to)
		if layer.Kind == content.Period {
			(&plotter.Polygon{XYs: []plotter.XYs{corners}, Color: periodShade}).Plot(c, p)
		} else if corners != nil {
			(&plotter.Line{XYs: plotter.XYs{corners[0], corners[2]}, LineStyle: referencePen}).Plot(c, p)
		}
	}
}

// zeroLine is the line on which bars stand.
func (l *layout) zeroLine(c draw.Canvas, p *plot.Plot) {
	if corners := l.marked(p, content.Horizontal, 0, 0); corners != nil {
		(&plotter.Line{XYs: corners[:2], LineStyle: axisPen}).Plot(c, p)
	}
}

// labelReferences writes the label of each reference line beside it, and that of each period on it.
func (l *layout) labelReferences(c draw.Canvas, p *plot.Plot) {
	across, up := p.Transforms(&c)
	onPage := func(at plotter.XY) vg.Point { return drawing.At(across(at.X), up(at.Y)) }
	style := lettering(valueSize, muted)
	for _, layer := range l.Layers {
		if !layer.Kind.IsReference() || layer.Spec.Label == "" {
			continue
		}
		from, to := layer.Ends()
		corners := l.marked(p, layer.Kind, from, to)
		if corners == nil {
			continue
		}
		marked := drawing.Box(onPage(corners[0]), onPage(corners[2]))
		isUpright := (layer.Kind != content.Horizontal) != l.sideways
		// The label of an upright line or period is wrapped narrowly, if it then fits in two rows of text.
		room := c.Size().X - labelGap
		narrow := room
		if isUpright {
			narrow = min(room, max(marked.Size().X, 90))
		}
		label, fits := drawing.Wrap(layer.Spec.Label, valueSize, narrow, 2)
		if !fits {
			label = wrapped(layer.Spec.Label, valueSize, room, 3)
		}
		half := style.Rectangle(label).Max.Add(drawing.At(4, 1))
		places := labelPlaces(c.Rectangle, marked, half, isUpright)
		c.FillText(style, l.page.Clearest(style.Rectangle(label), places), label)
	}
}

// labelPlaces lists middles for a label of the given half size, within the panel. They run from top
// to bottom along a vertical mark, and from right to left along a horizontal one. A period's label
// lies on the period, and a line's label on either side of the line.
func labelPlaces(panel, marked vg.Rectangle, half vg.Point, isUpright bool) (places []vg.Point) {
	inner := vg.Rectangle{Min: panel.Min.Add(half), Max: panel.Max.Sub(half)}
	middle := drawing.Centre(marked)
	offsets := []vg.Length{1, -1}
	if marked.Size().X > 0 && marked.Size().Y > 0 {
		offsets = []vg.Length{0}
	}
	const steps = 12
	for step := range steps + 1 {
		at := inner.Max.Sub(inner.Size().Scale(vg.Length(step) / steps))
		for _, offset := range offsets {
			if isUpright {
				at.X = min(max(middle.X+offset*half.X, inner.Min.X), inner.Max.X)
			} else {
				at.Y = min(max(middle.Y+offset*half.Y, inner.Min.Y), inner.Max.Y)
			}
			places = append(places, at)
		}
	}
	return places
}
