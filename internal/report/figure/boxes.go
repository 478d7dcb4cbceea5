package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

const (
	maxBoxWidth vg.Length = 150
	minBoxWidth vg.Length = 92
	boxPadding  vg.Length = 6
	// labelMargin is the blank space on each side of a coefficient.
	labelMargin vg.Length = 4
	// residualLength is that of the arrow of a residual path.
	residualLength vg.Length = 24
)

// box is a variable of a path diagram, with its rectangle on the page.
type box struct {
	*content.Variable
	vg.Rectangle
	// label is its name, broken into lines.
	label string
}

// placeBoxes spreads the columns evenly over the width, or further if they need it,
// and the boxes of each column evenly over the height of the tallest.
func (g *diagram) placeBoxes(width, labelWidth vg.Length) {
	columns := [][]*box{nil, nil}
	for _, b := range g.boxes {
		for len(columns) <= b.Column {
			columns = append(columns, nil)
		}
		columns[b.Column] = append(columns[b.Column], b)
	}
	n := vg.Length(len(columns))
	// Correlations within the first column bow out to its left.
	var left vg.Length
	for _, a := range g.arrows {
		if a.isUpright() && a.left.Column == 0 {
			left = max(left, g.bulge(a)+22)
		}
	}
	// The gap between columns holds a coefficient and an arrowhead. A crowded diagram gets twice that.
	columnGap := labelWidth + 28
	if len(g.arrows) > 12 {
		columnGap *= 2
	}
	length := max(width, left+n*minBoxWidth+(n-1)*columnGap)
	rowGap := min(30+2*vg.Length(len(g.arrows)), 64)
	size := g.sizeBoxes(min(maxBoxWidth, (length-left-(n-1)*columnGap)/n))
	if g.turned {
		size = g.sizeBoxes(minBoxWidth)
		size = drawing.At(size.Y, size.X)
		length = left + n*size.X + (n-1)*(columnGap+lineHeight)
		rowGap = 24
	}
	var height vg.Length
	for _, column := range columns {
		pitch := size.Y + rowGap
		if slices.ContainsFunc(column, (*box).HasResidual) {
			pitch = max(pitch, size.Y+g.residualRoom+labelGap)
		}
		height = max(height, vg.Length(len(column))*pitch)
	}
	for i, column := range columns {
		for j, b := range column {
			x := left + 1 + (length-left-size.X-3)*vg.Length(i)/(n-1)
			y := height*(0.5-(vg.Length(j)+0.5)/vg.Length(len(column))) - size.Y/2
			// A line one pixel wide is sharp in the middle of a pixel.
			corner := drawing.At(roundToPixel(x)+0.5, roundToPixel(y)+0.5)
			b.Rectangle = drawing.Box(corner, corner.Add(size))
		}
	}
	g.bounds = drawing.Box(drawing.At(0, -lineHeight), drawing.At(length, lineHeight))
}

// sizeBoxes wraps the names for boxes of about the given width, and returns the size that holds any of them.
func (g *diagram) sizeBoxes(width vg.Length) vg.Point {
	size := drawing.At(60, 40)
	style := lettering(labelSize, ink)
	for _, b := range g.boxes {
		b.label = wrapped(b.Name, labelSize, width-2*boxPadding+4, 4)
		size.X = max(size.X, roundToPixel(style.Width(b.label)+2*boxPadding))
		size.Y = max(size.Y, roundToPixel(style.Height(b.label)+2*boxPadding))
	}
	return size
}

// occupied is a box with the room for its residual path.
func (g *diagram) occupied(b *box) vg.Rectangle {
	space := b.Rectangle
	if b.HasResidual() {
		space.Max.Y += g.residualRoom
	}
	return space
}

// drawBox also draws the residual path: a short arrow from above, or from the left if the diagram is turned.
func (g *diagram) drawBox(c draw.Canvas, b *box) {
	corners := drawing.Corners(b.Rectangle)
	middle := drawing.Centre(b.Rectangle)
	c.FillPolygon(boxShade, corners)
	c.StrokeLines(axisPen, append(corners, corners[0]))
	c.FillText(lettering(labelSize, ink), middle, b.label)
	if !b.HasResidual() {
		return
	}
	outwards := drawing.At(0, 1)
	tip := drawing.At(middle.X, b.Max.Y)
	if g.turned {
		outwards = drawing.At(-1, 0)
		tip = drawing.At(b.Min.X, middle.Y)
	}
	c.StrokeLines(axisPen, drawHead(c, axisPen, []vg.Point{tip.Add(outwards.Scale(residualLength)), tip}))
	labelAt := tip.Add(outwards.Scale((residualLength + g.residualRoom) / 2))
	c.FillText(lettering(labelSize, ink), labelAt, g.format.Format(b.Residual))
}
