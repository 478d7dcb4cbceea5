package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

// layout is a chart fitted to one width of page.
//
// Its x and y are those of the spec. Since a chart may be turned sideways, the axes
// on the page are called the bottom and the side; they are a plot's X and Y.
type layout struct {
	*content.Chart
	styles        map[*content.Series]style
	page          *drawing.Drawing
	width         vg.Length
	isPhone       bool
	sideways      bool
	columns, rows int
	// size is that of a panel's plotting area. Its width is an estimate, from which the ticks are chosen.
	size vg.Point
	// valueRoom is the length to keep free for the numbers printed beyond the ends of bars.
	valueRoom vg.Length
}

func drawChart(c *content.Chart, styles map[*content.Series]style, width vg.Length) *drawing.Drawing {
	l := &layout{Chart: c, styles: styles, width: width, isPhone: width < pageWidth}
	// On a phone a waterfall is always drawn sideways, so that the names of its bars need not be rotated.
	l.sideways = c.Spec.Sideways || l.isPhone && c.Kind == content.Waterfall
	l.columns = l.panelsInRow()
	l.rows = (len(c.Panels) + l.columns - 1) / l.columns
	l.valueRoom = l.measureValues()

	// The height decides the labels up the side, and they decide the width that is left.
	l.size.Y = l.panelHeight()
	sideAxes := l.axes(false)
	titleStyle := lettering(titleSize, ink)
	sideTitle := wrapped(l.side().Title, titleSize, vg.Length(l.rows)*l.size.Y+tickLength, 3)
	tiles := draw.Tiles{Rows: l.rows, Cols: l.columns, PadX: panelGap, PadY: 6, PadLeft: 2, PadRight: 2, PadBottom: 3}
	if l.bottom().Data.Empty() {
		// The bottom axis has no labels, so leave room for the side axis's lowest label.
		tiles.PadBottom = lineHeight / 2
	}
	if sideTitle != "" {
		tiles.PadLeft = titleStyle.Height(sideTitle) + labelGap + 1
	}
	left := l.fitWidth(&tiles, sideAxes)

	l.page = drawing.New(l.width)
	l.legend().draw(l.page, min(left, l.width/16))
	area := l.drawPanels(l.plots(l.axes(true), sideAxes), tiles)

	// The titles of the axes are centred on all the panels together, so no one plot can draw them.
	middle := drawing.Centre(area)
	if bottomTitle := wrapped(l.bottom().Title, titleSize, area.Size().X, 3); bottomTitle != "" {
		strip := l.page.Extend(titleStyle.Height(bottomTitle) + 6)
		strip.FillText(titleStyle, drawing.At(middle.X, strip.Center().Y), bottomTitle)
	}
	titleStyle.Rotation = math.Pi / 2
	titleStyle.Handler.Draw(l.page, sideTitle, titleStyle, drawing.At(titleStyle.Height(sideTitle)/2+1, middle.Y))
	if c.Kind == content.Heat {
		newShading(c).drawKey(l.page, middle.X)
	}
	return l.page
}

func (l *layout) side() content.Scale {
	side, _ := swapIf(l.sideways, l.Y, l.X)
	return side
}

func (l *layout) bottom() content.Scale {
	bottom, _ := swapIf(l.sideways, l.X, l.Y)
	return bottom
}

// swapIf returns a and b, exchanged if swap is true.
func swapIf[T any](swap bool, a, b T) (T, T) {
	if swap {
		return b, a
	}
	return a, b
}

// isYAxis reports whether an axis is the spec's y. Here and below, the axis meant
// is the bottom one if alongBottom is true, and otherwise the side one.
func (l *layout) isYAxis(alongBottom bool) bool { return alongBottom == l.sideways }

// isFree reports whether each panel has its own range on an axis.
func (l *layout) isFree(alongBottom bool) bool {
	return l.Spec.Panels.FreeY && l.Kind != content.Heat && l.isYAxis(alongBottom)
}

// axes fits an axis to each panel.
func (l *layout) axes(alongBottom bool) []plot.Axis {
	r := ruler{Scale: l.side(), length: l.size.Y, nameRoom: l.nameRoom()}
	if alongBottom {
		r = ruler{Scale: l.bottom(), length: l.size.X, alongBottom: true}
	}
	if l.isYAxis(alongBottom) {
		r.headroom = min(float64(l.valueRoom/r.length), maxHeadroom)
	}
	axes := slices.Repeat([]plot.Axis{r.axis()}, len(l.Panels))
	if l.isFree(alongBottom) {
		for i, p := range l.Panels {
			r.Data = p.Heights
			axes[i] = r.axis()
		}
	}
	return axes
}

// plots makes the panels, row by row. A shared axis is labelled only at the edge of the figure.
func (l *layout) plots(bottomAxes, sideAxes []plot.Axis) [][]*plot.Plot {
	// Every panel leaves the same room for a label that passes its right edge, so that all are equally wide.
	var overhang vg.Length
	for _, a := range bottomAxes {
		for _, t := range a.Tick.Marker.Ticks(a.Min, a.Max) {
			toEdge := vg.Length(1-a.Norm(t.Value)) * l.size.X
			overhang = max(overhang, a.Tick.Label.Rectangle(t.Label).Max.X-toEdge)
		}
	}
	plots := make([]*plot.Plot, l.rows*l.columns)
	for i, p := range l.Panels {
		if i%l.columns > 0 && !l.isFree(false) {
			sideAxes[i].Tick.Label.Handler = drawing.Blank{}
		}
		if i+l.columns < len(l.Panels) && !l.isFree(true) {
			bottomAxes[i].Tick.Label.Handler = drawing.Blank{}
		}
		title := heading{wrapped(p.Title, labelSize, l.size.X, 4), overhang}
		plots[i] = newPlot(bottomAxes[i], sideAxes[i], title, l.plotters(p)...)
	}
	return slices.Collect(slices.Chunk(plots, l.columns))
}

// drawPanels aligns and draws the plots. It returns the rectangle that spans their plotting areas.
//
// The library divides the page into equal tiles, and fails if a plot's labels alone fill its
// tile. So the plots are aligned on a page that is too large, and what each has to spare is cut away.
func (l *layout) drawPanels(plots [][]*plot.Plot, tiles draw.Tiles) (area vg.Rectangle) {
	spare := drawing.At(pageWidth, 0)
	large := draw.NewCanvas(l.page, l.width+vg.Length(l.columns)*spare.X, vg.Length(l.rows)*(l.size.Y+pageWidth))
	canvases := plot.Align(plots, tiles, large)
	spare.Y = plots[0][0].DataCanvas(canvases[0][0]).Size().Y - l.size.Y
	strip := l.page.Extend(large.Max.Y - vg.Length(l.rows)*spare.Y)
	for i := range l.Panels {
		row := i / l.columns
		column := i % l.columns
		left := -vg.Length(column) * spare.X
		up := strip.Max.Y - large.Max.Y + vg.Length(row)*spare.Y
		c := draw.Crop(canvases[row][column], left, left-spare.X, up+spare.Y, up)
		plots[row][column].Draw(c)
		if i == l.columns-1 {
			area.Max = plots[row][column].DataCanvas(c).Max
		}
		if row == l.rows-1 && column == 0 {
			area.Min = plots[row][column].DataCanvas(c).Min
		}
	}
	return area
}
