package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
)

const (
	// pageWidth is that of the report's text, and phoneWidth that on a screen of 375
	// pixels. A figure is laid out for each, so that its lettering is not rescaled.
	pageWidth  vg.Length = 680
	phoneWidth vg.Length = 343

	panelGap      vg.Length = 16
	labelGap      vg.Length = 8
	tickLength    vg.Length = 5
	minPanelWidth vg.Length = 70
	maxNameWidth  vg.Length = 190
)

// nameRoom is the width that the name of a category may take at the side.
func (l *layout) nameRoom() vg.Length { return min(maxNameWidth, 0.38*l.width) }

func (l *layout) panelsInRow() int {
	n := len(l.Panels)
	switch {
	case l.isPhone && (l.X.Categories != nil || l.side().Categories != nil || n <= 3):
		return 1
	case l.isPhone:
		return 2
	case l.Spec.Panels.Columns > 0:
		return min(l.Spec.Panels.Columns, n)
	case n == 4, n > 1 && (l.Kind == content.Waterfall || l.Kind == content.Heat && n < 5):
		return 2
	case n <= 15:
		return min(n, 3)
	case n <= 32:
		return 4
	}
	return 5
}

func (l *layout) panelHeight() vg.Length {
	width := (l.width - 70) / vg.Length(l.columns) // about what the side axis leaves
	switch {
	case l.Spec.Height > 0 && !l.isPhone:
		return max(width*vg.Length(l.Spec.Height), 3*lineHeight)
	case l.side().Categories != nil:
		return max(vg.Length(l.side().Slots())*l.categoryHeight(), 4*lineHeight)
	case l.Kind == content.Heat:
		return width * vg.Length(min(max(l.side().Slots()/l.bottom().Slots(), 0.4), 0.9)) // square cells, within reason
	case l.isPhone && l.columns == 1 && l.rows > 1:
		return width * 0.6
	case l.isPhone:
		return width * 0.8
	case l.columns == 1 && l.rows > 1:
		return width * 0.3
	case l.columns == 1:
		return width * 0.52
	case len(l.Panels) > 9:
		return width * 0.6
	}
	return width * 0.75
}

// categoryHeight is the room for each category down the side. It holds the
// category's bars and its name, and shrinks when there are more than twenty categories.
func (l *layout) categoryHeight() vg.Length {
	height := max(24, vg.Length(10*max(l.Lanes[content.Bars], l.Lanes[content.Points])+8))
	if l.Kind == content.Heat || l.Kind == content.Waterfall {
		height = 30
	}
	if count := vg.Length(l.side().Slots()); count > 20 {
		height = max(lineHeight, height*20/count)
	}
	for _, name := range l.side().Categories {
		height = max(height, lettering(labelSize, ink).Height(wrapped(name, labelSize, l.nameRoom(), 3))+4)
	}
	return height
}

// fitWidth estimates the width of a panel, and returns where the first one starts.
// A page too narrow for its panels is widened, and the browser then shrinks it.
func (l *layout) fitWidth(tiles *draw.Tiles, sideAxes []plot.Axis) (left vg.Length) {
	widest := func(axes []plot.Axis) (width vg.Length) {
		for _, a := range axes {
			width = max(width, widestLabel(a.Tick.Marker.Ticks(a.Min, a.Max)))
		}
		return width
	}
	n := vg.Length(l.columns)
	sideLabels := widest(sideAxes) + 2*tickLength
	// The first and last numbers along the bottom may overhang by half their width.
	var overhang vg.Length
	if l.bottom().Categories == nil {
		l.size.X = (l.width - sideLabels) / n
		overhang = widest(l.axes(true)) / 2
	}
	tiles.PadLeft += max(overhang-sideLabels+2*tickLength, 0)
	tiles.PadX = max(tiles.PadX, overhang)
	margins := tiles.PadLeft + sideLabels + n*(overhang+tickLength) + (n-1)*tiles.PadX
	if l.isFree(false) {
		margins += (n - 1) * sideLabels
	}
	l.width = max(l.width, vg.Length(math.Ceil(float64(margins+n*minPanelWidth))))
	l.size.X = (l.width - margins) / n
	return tiles.PadLeft + sideLabels
}

func roundToPixel(v vg.Length) vg.Length { return vg.Length(math.Round(float64(v))) }
