package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

const (
	titleSize   vg.Length = 14.5
	labelSize   vg.Length = 13.5
	valueSize   vg.Length = 13
	minTextSize vg.Length = 9.5
	lineHeight            = labelSize * drawing.Leading

	minRadius vg.Length = 2
	maxRadius vg.Length = 3.2
)

func rgb(code uint32) color.NRGBA {
	return color.NRGBA{R: uint8(code >> 16), G: uint8(code >> 8), B: uint8(code), A: 255}
}

var (
	white = rgb(0xffffff)
	ink   = rgb(0x222222)
	muted = rgb(0x555555)
	grey  = rgb(0x777777)
	// warningInk is the colour of a warning stamped above a figure.
	warningInk  = rgb(0x7a4a00)
	periodShade = color.NRGBA{R: 0x60, G: 0x5a, B: 0x50, A: 32}
	boxShade    = rgb(0xf6f6f4)

	axisPen      = draw.LineStyle{Color: muted, Width: 1}
	gridPen      = draw.LineStyle{Color: rgb(0xe9e9e9), Width: 1}
	referencePen = draw.LineStyle{Color: grey, Width: 1, Dashes: []vg.Length{4, 3}}

	// palette is adapted from the colours of Okabe and Ito, which colour-blind readers
	// can tell apart, and alternates dark with light for the sake of grey print.
	palette = []color.NRGBA{
		rgb(0x005a96), rgb(0xe07b00), rgb(0x222222), rgb(0x56b4e9),
		rgb(0x00805d), rgb(0xcc79a7), rgb(0x8c3a00), rgb(0x999999),
	}
	// ordered is the ramp for a chart with more series than the palette has colours.
	// Such series are mostly cohorts or years.
	ordered = []color.NRGBA{rgb(0x14204f), rgb(0x1f6fb0), rgb(0x2fa08c), rgb(0xe6a817)}
	// In a heat map, pale grey is the low end of the sequential scale and zero in the diverging
	// one. It is not white, so that such a cell differs from an absent one.
	sequential = []color.NRGBA{rgb(0xf3f3f1), rgb(0xb5d3e7), rgb(0x62a3cf), rgb(0x1f6aa8), rgb(0x0a2f5e)}
	diverging  = []color.NRGBA{
		rgb(0x8c3a00), rgb(0xd9781e), rgb(0xf6c48a), rgb(0xf3f3f1), rgb(0x9cc5e0), rgb(0x3b86bd), rgb(0x0a3a70),
	}

	dashes = [][]vg.Length{nil, {7, 3}, {2, 2.5}, {9, 3, 2, 3}, {9, 3, 2, 3, 2, 3}, {13, 3}}
	glyphs = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}}

	// These are the arrows of a path diagram.
	positiveStyle = style{colour: palette[0]}
	negativeStyle = style{colour: rgb(0xc05a00), variant: 1}

	// roles are the bars of a waterfall. A subtotal is hollow, so that it cannot be taken for a total or a part.
	roles = [...]struct {
		name  string
		style style
	}{
		content.Increase: {"Increase", style{colour: palette[0]}},
		content.Decrease: {"Decrease", style{colour: palette[1]}},
		content.Subtotal: {"Subtotal of the bars before it", style{colour: white}},
		content.Total:    {"Total", style{colour: rgb(0x3c3c3c)}},
	}
)

// lettering is text that is centred on its position.
func lettering(size vg.Length, colour color.Color) text.Style {
	return text.Style{
		Font: font.Font{Size: size}, Color: colour, Handler: drawing.Lettering{},
		XAlign: draw.XCenter, YAlign: draw.YCenter,
	}
}

// wrapped breaks text into lines no wider than the given width.
func wrapped(words string, size, width vg.Length, maxLines int) string {
	lines, _ := drawing.Wrap(words, size, width, maxLines)
	return lines
}

// blend is the colour that lies a share of the way along evenly spaced stops.
func blend(stops []color.NRGBA, share float64) color.NRGBA {
	at := share * float64(len(stops)-1)
	i := min(int(at), len(stops)-2)
	mix := func(a, b uint8) uint8 {
		return uint8(math.Round(float64(a) + (at-float64(i))*(float64(b)-float64(a))))
	}
	from := stops[i]
	to := stops[i+1]
	return color.NRGBA{R: mix(from.R, to.R), G: mix(from.G, to.G), B: mix(from.B, to.B), A: 255}
}

// style is how a series looks. Its methods make the library's plotters.
// A plotter made with no data serves as a sample in the legend.
type style struct {
	colour color.NRGBA
	// variant chooses the dash or glyph.
	variant      int
	extrapolated bool
}

func (s style) line(xys plotter.XYs) *plotter.Line {
	pen := draw.LineStyle{Color: s.colour, Width: 1.8, Dashes: dashes[s.variant%len(dashes)]}
	if s.extrapolated {
		pen.Dashes = []vg.Length{5, 3.5}
	}
	return &plotter.Line{XYs: xys, LineStyle: pen}
}

func (s style) band(outlines ...plotter.XYs) *plotter.Polygon {
	s.colour.A = 56
	if s.extrapolated {
		s.colour.A = 26
	}
	return &plotter.Polygon{XYs: outlines, Color: s.colour}
}

// bars are paler than lines, which can then be drawn over them. They are polygons
// because the library's bar chart has only evenly spaced bars that stand on zero.
func (s style) bars(outlines ...plotter.XYs) *plotter.Polygon {
	if s.colour == white {
		return &plotter.Polygon{XYs: outlines, Color: white, LineStyle: draw.LineStyle{Color: ink, Width: 1.1}}
	}
	return &plotter.Polygon{XYs: outlines, Color: blend([]color.NRGBA{s.colour, white}, 0.2)}
}

// points uses a hollow glyph for an odd variant or an extrapolation, and otherwise a filled one.
func (s style) points(xys plotter.XYs, radius vg.Length) *plotter.Scatter {
	shape := glyphs[s.variant%len(glyphs)]
	if s.variant%2 == 1 || s.extrapolated {
		shape = hollow{shape}
	}
	return &plotter.Scatter{XYs: xys, GlyphStyle: draw.GlyphStyle{Color: s.colour, Radius: radius, Shape: shape}}
}

func (s style) sample(kind content.Kind) plot.Thumbnailer {
	switch kind {
	case content.Line, content.Step:
		return s.line(nil)
	case content.Points:
		return s.points(nil, maxRadius)
	case content.Band:
		return s.band()
	}
	return s.bars()
}

// hollow outlines a filled glyph. The library's own hollow glyphs have only a hairline.
type hollow struct{ filled draw.GlyphDrawer }

func (h hollow) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 1.2})
	h.filled.DrawGlyph(&draw.Canvas{Canvas: outliner{c.Canvas}}, style, at)
}

type outliner struct{ vg.Canvas }

func (o outliner) Fill(path vg.Path) { o.Stroke(path) }
