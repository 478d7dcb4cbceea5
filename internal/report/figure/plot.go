package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/drawing"
)

// newPlot makes a plot with the given axes and no background.
func newPlot(bottom, side plot.Axis, title heading, plotters ...plot.Plotter) *plot.Plot {
	p := &plot.Plot{X: bottom, Y: side, Legend: plot.Legend{TextStyle: lettering(labelSize, ink)}}
	for _, marks := range plotters {
		// Only the Plot method is passed on. If the library saw a plotter's DataRange
		// or GlyphBoxes, it would widen the axes, whose limits are already set.
		p.Add(plotterFunc(marks.Plot))
	}
	p.Add(title)
	return p
}

// plotterFunc makes a [plot.Plotter] of a function.
type plotterFunc func(draw.Canvas, *plot.Plot)

func (f plotterFunc) Plot(c draw.Canvas, p *plot.Plot) { f(c, p) }

// heading is a plot's title. The library centres its own title over the panel and the
// side axis's labels together, which puts it off the middle of the first panel in a row.
type heading struct {
	text string
	// overhang is the room to keep free on the right of the panel.
	overhang vg.Length
}

func (h heading) Plot(c draw.Canvas, _ *plot.Plot) {
	style := lettering(labelSize, ink)
	style.YAlign = draw.YBottom
	c.FillText(style, drawing.At(c.Center().X, c.Max.Y+4), h.text)
}

// GlyphBoxes reserves the room above and beside the panel.
func (h heading) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{{X: 1, Y: 1, Rectangle: vg.Rectangle{Max: drawing.At(h.overhang, h.height())}}}
}

// height is the room above the panel. Even without a title, some is needed for the
// top tick label of the side axis, half of which rises above the panel.
func (h heading) height() vg.Length {
	if h.text == "" {
		return labelGap + 2
	}
	return lettering(labelSize, ink).Height(h.text) + labelGap
}

// restoreAxes draws the lines of the axes again. The library draws them first, beneath the grid and the data.
func restoreAxes(c draw.Canvas, p *plot.Plot) {
	left := c.Min.X - p.Y.Padding - p.Y.Width/2
	foot := c.Min.Y - p.X.Padding - p.X.Width/2
	c.StrokeLine2(p.X.LineStyle, c.Min.X, foot, c.Max.X, foot)
	c.StrokeLine2(p.Y.LineStyle, left, c.Min.Y, left, c.Max.Y)
}

func writeNoData(c draw.Canvas, _ *plot.Plot) {
	c.FillText(lettering(labelSize, muted), c.Center(), "No data")
}
