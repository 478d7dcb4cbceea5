package figure

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

// shades is how many colours a scale has. The number is small, so that neighbouring cells of one
// shade merge and the file stays small. It is odd, so that a diverging scale has a shade centred on zero.
const shades = 41

// shading is the colour scale of a heat map, and a palette for the library.
type shading struct {
	title string
	// stops are the colours between which the shades are blended.
	stops []color.NRGBA
	// limits is the range of values that the colour key shows.
	limits content.Extent
	// reach is the range from the first colour to the last. In a diverging scale
	// it is symmetric about zero, so that x and −x are equally dark.
	reach content.Extent
}

func newShading(c *content.Chart) shading {
	s := shading{title: c.Shade.Title, stops: sequential, limits: c.Shade.Limited(c.Shade.Data)}
	s.reach = s.limits
	if name := c.Spec.Shade.Palette; name == "diverging" || name == "" && s.limits.Low < 0 {
		s.stops = diverging
		s.reach = content.Extent{}.Widened(max(math.Abs(s.limits.Low), math.Abs(s.limits.High)))
		s.limits = c.Shade.Limited(s.reach)
	}
	return s
}

// index says which of the shades a value takes.
func (s shading) index(v float64) int {
	return min(int((s.limits.Clamp(v)-s.reach.Low)/s.reach.Span()*shades), shades-1)
}

func (s shading) Colors() (all []color.Color) {
	for index := range shades {
		all = append(all, blend(s.stops, float64(index)/(shades-1)))
	}
	return all
}

// cells is a [plotter.GridXYZ] of the indexes of shades, with NaN where there is no value.
type cells struct {
	// across and up are the middles of the columns and the rows.
	across, up []float64
	shades     []float64
}

func (g cells) Dims() (columns, rows int) { return len(g.across), len(g.up) }
func (g cells) X(column int) float64      { return g.across[column] }
func (g cells) Y(row int) float64         { return g.up[row] }
func (g cells) Z(column, row int) float64 { return g.shades[column*len(g.up)+row] }

// cellMiddles lists the positions of a scale, with blank ones in its gaps and at
// its ends, since the library draws each cell halfway to its neighbours.
func cellMiddles(s content.Scale) []float64 {
	positions := slices.Clone(s.Positions)
	for i := range s.Categories {
		positions = append(positions, float64(i))
	}
	if len(positions) == 0 {
		return nil
	}
	middles := []float64{positions[0] - s.Slot}
	for _, v := range positions {
		for v-middles[len(middles)-1] > 1.5*s.Slot {
			middles = append(middles, middles[len(middles)-1]+s.Slot)
		}
		middles = append(middles, v)
	}
	return append(middles, middles[len(middles)-1]+s.Slot)
}

// nearest finds the cell that holds v.
func nearest(middles []float64, v float64) int {
	i, _ := slices.BinarySearch(middles, v)
	if v-middles[i-1] < middles[i]-v {
		return i - 1
	}
	return i
}

// heatMap shades each cell, and crosses out one whose value is missing.
func (l *layout) heatMap(t content.Trace) plotterFunc {
	scale := newShading(l.Chart)
	colours := scale.Colors()
	grid := cells{across: cellMiddles(l.bottom()), up: cellMiddles(l.side())}
	grid.shades = slices.Repeat([]float64{math.NaN()}, len(grid.across)*len(grid.up))
	crosses := &plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: grey, Shape: draw.CrossGlyph{}}}
	var labels values
	for _, d := range t.InView {
		at := l.xy(d.X, d.Y)
		if math.IsNaN(d.Value) {
			crosses.XYs = append(crosses.XYs, at)
			continue
		}
		shade := scale.index(d.Value)
		grid.shades[nearest(grid.across, at.X)*len(grid.up)+nearest(grid.up, at.Y)] = float64(shade)
		if t.PrintsValues() {
			labels.add(at, t.ValueText(d), lettering(valueSize, legibleOn(colours[shade])))
		}
	}
	return func(c draw.Canvas, p *plot.Plot) {
		size := l.slotSize(c, p)
		var gap vg.Length
		if min(size.X, size.Y) >= 16 {
			gap = 1 // Large cells are set apart.
		}
		l.page.Tile(gap, func() { (&plotter.HeatMap{GridXYZ: grid, Palette: scale, Max: shades - 1}).Plot(c, p) })
		crosses.Radius = min(size.X/3, size.Y/3, 5)
		crosses.Plot(c, p)
		labels.plotWithin(size.Sub(drawing.At(2, 2)), c, p)
	}
}

func legibleOn(background color.Color) color.Color {
	if color.GrayModel.Convert(background).(color.Gray).Y < 125 {
		return color.White
	}
	return color.Black
}

// drawKey adds the colour key to the page, as a plot that is centred on middle if there is room.
func (s shading) drawKey(page *drawing.Drawing, middle vg.Length) {
	const length, thickness, margin = 246, 10, 45
	ramp := image.NewNRGBA(image.Rect(0, 0, length, 1))
	colours := s.Colors()
	for x := range length {
		ramp.Set(x, 0, colours[s.index(s.limits.Low+s.limits.Span()*(float64(x)+0.5)/length)])
	}
	scale := content.Scale{From: &s.limits.Low, To: &s.limits.High, Data: s.limits}
	axis := ruler{Scale: scale, length: length - margin, alongBottom: true}.axis()
	axis.Width = 0
	title := heading{text: wrapped(s.title, labelSize, length, 3)}
	key := newPlot(axis, hiddenAxis(), title, plotter.NewImage(ramp, s.limits.Low, 0, s.limits.High, 1))
	strip := page.Extend(title.height() + thickness + tickLength + lineHeight + labelGap)
	left := max(min(middle-length/2, strip.Max.X-length), margin)
	key.Draw(draw.Crop(strip, left, left+length-strip.Max.X, 2, -6))
}
