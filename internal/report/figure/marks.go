package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
)

// The slot at each x is divided into lanes, one for each bar or point that stands there.
const (
	// filledShare is how much of a slot its lanes take together.
	filledShare = 0.76
	// halfBar is half the width of a bar, as a share of its lane.
	halfBar = 0.47
)

// plotters lists all that a panel draws, from back to front.
func (l *layout) plotters(p *content.Panel) (all []plot.Plotter) {
	for _, layer := range l.Layers {
		if layer.Kind == content.Period {
			all = append(all, l.reference(layer))
		}
	}
	if l.Kind != content.Heat {
		var grid plotter.Grid
		grid.Horizontal, grid.Vertical = swapIf(l.sideways, gridPen, draw.LineStyle{})
		all = append(all, &grid)
	}
	all = append(all, plotterFunc(func(draw.Canvas, *plot.Plot) { l.page.EndBackground() }))
	for _, layer := range l.Layers {
		if layer.Kind == content.Horizontal || layer.Kind == content.Vertical {
			all = append(all, l.reference(layer))
		}
		for _, t := range p.Traces {
			if t.Layer == layer {
				all = append(all, l.marks(t)...)
			}
		}
	}
	all = append(all, plotterFunc(restoreAxes))
	if l.Lanes[content.Bars] > 0 || l.Kind == content.Waterfall {
		all = append(all, plotterFunc(l.zeroLine))
	}
	for _, t := range p.Traces {
		if t.PrintsValues() && t.Kind != content.Heat {
			all = append(all, l.barValues(t))
		}
	}
	if !p.HasData {
		all = append(all, plotterFunc(writeNoData))
	}
	if p == l.Panels[0] {
		all = append(all, plotterFunc(l.labelReferences))
	}
	return all
}

func (l *layout) marks(t content.Trace) []plot.Plotter {
	s := l.styles[t.Series]
	switch t.Kind {
	case content.Line, content.Step:
		return l.lines(t)
	case content.Band:
		return l.bands(t)
	case content.Points:
		return append(l.points(t), l.errorBars(t, t.InView, s.colour))
	case content.Bars:
		return []plot.Plotter{l.bars(t, t.Rows, s), l.errorBars(t, t.InView, ink)}
	case content.Waterfall:
		return l.waterfall(t)
	}
	return []plot.Plotter{l.heatMap(t)}
}

// xy turns the x and y of the data into those of the plot.
func (l *layout) xy(x, y float64) (at plotter.XY) {
	at.X, at.Y = swapIf(l.sideways, x, y)
	return at
}

func (l *layout) rectangle(x0, y0, x1, y1 float64) plotter.XYs {
	return plotter.XYs{l.xy(x0, y0), l.xy(x1, y0), l.xy(x1, y1), l.xy(x0, y1)}
}

// lane gives the middle and the width of a trace's share of the slot at a row's x.
func (l *layout) lane(t content.Trace, d content.Datum) (x, width float64) {
	lanes := float64(max(l.Lanes[t.Kind], 1))
	width = l.X.Slot * filledShare / lanes
	if t.Kind == content.Points && l.Lanes[content.Bars] == 0 {
		width *= 0.6 // Points stand closer than bars, so that they read as a group.
	}
	return d.X + (float64(t.Lane)-(lanes-1)/2)*width, width
}

func (l *layout) points(t content.Trace) []plot.Plotter {
	s := l.styles[t.Series]
	radius := l.radius(t.Layer)
	observed := s.points(nil, radius)
	s.extrapolated = true
	extrapolated := s.points(nil, radius)
	for _, d := range t.Rows {
		scatter := observed
		if d.Extrapolated {
			scatter = extrapolated
		}
		x, _ := l.lane(t, d)
		scatter.XYs = append(scatter.XYs, l.xy(x, d.Y))
	}
	return []plot.Plotter{observed, extrapolated}
}

// radius shrinks a layer's points as they crowd, and more so beside lines. It is the same in all panels and series.
func (l *layout) radius(layer *content.Layer) vg.Length {
	count := 1
	for _, p := range l.Panels {
		for _, t := range p.Traces {
			if t.Layer == layer {
				count = max(count, len(t.Rows))
			}
		}
	}
	length, _ := swapIf(l.sideways, l.size.X, l.size.Y)
	share := vg.Length(0.45)
	if slices.ContainsFunc(l.Layers, (*content.Layer).IsLine) {
		share = 0.28
	}
	return min(max(share*(length/vg.Length(count)), minRadius), maxRadius)
}

// errorBars draws the intervals. The library measures a bar down and up from a point. An interval
// need not contain its estimate, so the lower limit serves as that point.
func (l *layout) errorBars(t content.Trace, rows []content.Datum, colour color.Color) plot.Plotter {
	var starts plotter.XYs
	var lengths plotter.Errors
	for _, d := range rows {
		if d.HasInterval() {
			x, _ := l.lane(t, d)
			starts = append(starts, l.xy(x, min(d.Low, d.High)))
			lengths = append(lengths, struct{ Low, High float64 }{0, d.High - d.Low})
		}
	}
	pen := draw.LineStyle{Color: colour, Width: 1.1}
	if l.sideways {
		return &plotter.XErrorBars{XYs: starts, XErrors: plotter.XErrors(lengths), LineStyle: pen, CapWidth: 6}
	}
	return &plotter.YErrorBars{XYs: starts, YErrors: plotter.YErrors(lengths), LineStyle: pen, CapWidth: 6}
}

func (l *layout) bars(t content.Trace, rows []content.Datum, s style) plot.Plotter {
	var outlines []plotter.XYs
	for _, d := range rows {
		if !math.IsNaN(d.Y) {
			x, width := l.lane(t, d)
			outlines = append(outlines, l.rectangle(x-halfBar*width, d.Base, x+halfBar*width, d.Y))
		}
	}
	return s.bars(outlines...)
}

// waterfall draws the bars, with a line from each to the next. The lines also locate bars that are too thin to see.
func (l *layout) waterfall(t content.Trace) (all []plot.Plotter) {
	const reach = filledShare * halfBar
	for i := 1; i < len(t.Rows); i++ {
		last := t.Rows[i-1]
		link := plotter.XYs{l.xy(last.X-reach, last.Y), l.xy(t.Rows[i].X+reach, last.Y)}
		all = append(all, &plotter.Line{XYs: link, LineStyle: draw.LineStyle{Color: muted, Width: 0.7}})
	}
	for role, look := range roles {
		rows := slices.DeleteFunc(slices.Clone(t.Rows), func(d content.Datum) bool { return int(d.Role) != role })
		all = append(all, l.bars(t, rows, look.style))
	}
	return all
}
