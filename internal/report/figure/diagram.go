package figure

import (
	"cmp"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

// diagram is a [plot.Plotter] of one system of paths, fitted to one width of page.
//
// Its variables are boxes in columns, and its arrows run from left to right. A turned diagram
// runs down the page instead. To make one, the usual layout is done with each box's width and
// height exchanged, and the result is transposed.
type diagram struct {
	page   *drawing.Drawing
	format number.Style
	boxes  []*box
	arrows []*arrow
	turned bool
	// residualRoom is the space for the arrow and coefficient of a box's residual.
	// It lies above the box, or to its left in a turned diagram.
	residualRoom vg.Length
	// bounds hold all that it draws.
	bounds vg.Rectangle
}

// drawDiagram draws the systems one beneath the other. One that is too wide
// widens the page, and the browser then shrinks it.
func drawDiagram(d *content.Diagram, width vg.Length) *drawing.Drawing {
	page := drawing.New(width)
	var diagrams []*diagram
	for _, system := range d.Systems {
		g := newDiagram(d, system, width, false)
		if width < pageWidth && g.bounds.Size().X > 1.1*width {
			if downwards := newDiagram(d, system, width, true); downwards.bounds.Size().X < g.bounds.Size().X {
				g = downwards
			}
		}
		g.page = page
		page.Bounds.Max.X = max(page.Bounds.Max.X, vg.Length(math.Ceil(float64(g.bounds.Size().X))))
		diagrams = append(diagrams, g)
	}
	var signs legend
	for i, g := range diagrams {
		title := heading{text: wrapped(d.Systems[i].Title, labelSize, page.Bounds.Max.X, 2)}
		newPlot(hiddenAxis(), hiddenAxis(), title, g).Draw(page.Extend(title.height() + g.bounds.Size().Y))
		for _, a := range g.arrows {
			if !a.IsCorrelation && a.Coefficient < 0 {
				signs.add("Positive", content.Line, positiveStyle)
				signs.add("Negative", content.Line, negativeStyle)
			}
		}
	}
	signs.draw(page, page.Bounds.Max.X/2-90)
	return page
}

func newDiagram(d *content.Diagram, system *content.System, width vg.Length, turned bool) *diagram {
	g := &diagram{format: d.Format, turned: turned}
	boxOf := map[*content.Variable]*box{}
	for _, v := range system.Variables {
		boxOf[v] = &box{Variable: v}
		g.boxes = append(g.boxes, boxOf[v])
	}
	for _, p := range system.Paths {
		a := &arrow{Path: p, pen: draw.LineStyle{Color: muted, Width: 1.1}}
		// Only a correlation can point to the left.
		a.left, a.right = swapIf(p.Cause.Column > p.Effect.Column, boxOf[p.Cause], boxOf[p.Effect])
		if !p.IsCorrelation {
			a.pen = positiveStyle.line(nil).LineStyle
			if p.Coefficient < 0 {
				a.pen = negativeStyle.line(nil).LineStyle
			}
			a.pen.Width = 0.8 + 2*vg.Length(math.Abs(p.Coefficient/cmp.Or(d.Strongest.Coefficient, 1)))
		}
		g.arrows = append(g.arrows, a)
	}
	g.place(width)
	return g
}

// place lays the diagram out, and finds its bounds.
func (g *diagram) place(width vg.Length) {
	// label is the size of the longest coefficient.
	label := drawing.At(0, lineHeight)
	for _, a := range g.arrows {
		label.X = max(label.X, drawing.Width(g.format.Format(a.Coefficient), labelSize))
	}
	g.residualRoom = residualLength + lineHeight + 2
	if g.turned {
		for _, b := range g.boxes {
			label.X = max(label.X, drawing.Width(g.format.Format(b.Residual), labelSize))
		}
		g.residualRoom = residualLength + label.X + 4
	}
	g.placeBoxes(width, label.X)
	g.placeArrows()
	for _, b := range g.boxes {
		g.bounds = drawing.Union(g.bounds, g.occupied(b))
	}
	_, labelHeight := swapIf(g.turned, label.X, label.Y)
	margin := drawing.At(0, labelHeight/2+labelMargin)
	for _, a := range g.arrows {
		for _, at := range a.course {
			g.bounds = drawing.Union(g.bounds, drawing.Box(at.Sub(margin), at.Add(margin)))
		}
	}
	if g.turned {
		g.move(func(p vg.Point) vg.Point { return drawing.At(-p.Y, -p.X) })
		g.bounds = drawing.Grow(g.bounds, 1)
	}
	g.bounds.Min.Y -= labelGap
}

func (g *diagram) move(to func(vg.Point) vg.Point) {
	g.bounds = drawing.Box(to(g.bounds.Min), to(g.bounds.Max))
	for _, b := range g.boxes {
		b.Rectangle = drawing.Box(to(b.Min), to(b.Max))
	}
	for _, a := range g.arrows {
		a.course = lists.Map(a.course, to)
	}
}

// Plot draws the diagram in the middle of the canvas.
func (g *diagram) Plot(c draw.Canvas, p *plot.Plot) {
	shift := c.Center().Sub(drawing.Centre(g.bounds))
	g.move(drawing.At(roundToPixel(shift.X), roundToPixel(shift.Y)).Add)
	g.page.EndBackground()
	for _, a := range g.arrows {
		a.draw(c)
	}
	for _, b := range g.boxes {
		g.drawBox(c, b)
	}
	style := lettering(labelSize, ink)
	style.Handler = drawing.Lettering{Margin: labelMargin}
	for _, a := range g.arrows {
		label := g.format.Format(a.Coefficient)
		c.FillText(style, g.page.Clearest(style.Rectangle(label), a.labelPlaces()), label)
	}
	if len(g.boxes) == 0 {
		writeNoData(c, p)
	}
}
