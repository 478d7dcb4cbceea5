package figure

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

// courseSteps is how many straight pieces make an arrow.
const courseSteps = 24

// arrow is a path of a diagram, with its position on the page.
type arrow struct {
	*content.Path
	pen draw.LineStyle
	// left and right are its boxes in the order of their columns.
	left, right *box
	// start is the point where it meets the left box, and end where it meets the right one.
	start, end vg.Point
	isBent     bool
	// course lists the points along it.
	course []vg.Point
}

// isUpright reports whether the arrow is a correlation within one column.
func (a *arrow) isUpright() bool { return a.left.Column == a.right.Column }

// placeArrows spreads the arrows along the sides of each box in the order of their
// slopes, so that they neither share a point nor cross as they leave it.
func (g *diagram) placeArrows() {
	slope := func(a *arrow) vg.Length {
		run := drawing.Centre(a.right.Rectangle).Sub(drawing.Centre(a.left.Rectangle))
		return run.Y / run.X
	}
	sorted := slices.DeleteFunc(slices.Clone(g.arrows), (*arrow).isUpright)
	slices.SortStableFunc(sorted, func(a, b *arrow) int { return cmp.Compare(slope(a), slope(b)) })
	for _, b := range g.boxes {
		leaving := slices.DeleteFunc(slices.Clone(sorted), func(a *arrow) bool { return a.left != b })
		arriving := slices.DeleteFunc(slices.Clone(sorted), func(a *arrow) bool { return a.right != b })
		for i, a := range leaving {
			a.start = drawing.At(b.Max.X, b.Min.Y+b.Size().Y*(vg.Length(i)+0.5)/vg.Length(len(leaving)))
		}
		for i, a := range arriving {
			a.end = drawing.At(b.Min.X, b.Max.Y-b.Size().Y*(vg.Length(i)+0.5)/vg.Length(len(arriving)))
		}
	}
	for _, a := range g.arrows {
		if a.isUpright() {
			g.bow(a)
		} else {
			g.route(a)
		}
	}
}

// route gives an arrow the least bend, up or down, that takes it past the boxes between
// its ends. One that spans more columns keeps further from them, so that arcs nest.
func (g *diagram) route(a *arrow) {
	margin := drawing.At(4, min(12*vg.Length(a.right.Column-a.left.Column-1), 36))
	blocks := func(b *box) bool {
		return a.left.Column < b.Column && b.Column < a.right.Column &&
			drawing.Crosses(a.course, drawing.Box(b.Min.Sub(margin), g.occupied(b).Max.Add(margin)))
	}
	const maxTries = 400
	for try := range maxTries {
		bend := 8 * vg.Length((try+1)/2) // 0, 8, −8, 16, −16 and so on
		if try%2 == 0 {
			bend = -bend
		}
		if a.IsCorrelation {
			bend += 20 // By custom it is curved even if the way is clear.
		}
		a.curve(drawing.At(0, bend))
		if !slices.ContainsFunc(g.boxes, blocks) {
			return
		}
	}
}

// bulge is how far an upright arrow bows to the left. It grows with the number of boxes that the arrow passes.
func (g *diagram) bulge(a *arrow) vg.Length {
	column := slices.DeleteFunc(slices.Clone(g.boxes), func(b *box) bool { return b.Column != a.left.Column })
	apart := slices.Index(column, a.left) - slices.Index(column, a.right)
	return 30 * vg.Length(max(apart, -apart))
}

// bow makes an upright arrow a parabola between the left sides of its boxes.
func (g *diagram) bow(a *arrow) {
	from := drawing.Centre(a.left.Rectangle).Y
	to := drawing.Centre(a.right.Rectangle).Y
	// A short bow meets each box near the corner that is closest to the other box.
	// A longer one meets it further from that corner, so that bows nest and do not cross.
	inset := max(20-g.bulge(a)/3, -16)
	if to < from {
		inset = -inset
	}
	a.start = drawing.At(a.left.Min.X, from+inset)
	a.end = drawing.At(a.left.Min.X, to-inset)
	a.curve(drawing.At(-g.bulge(a), 0))
}

// curve makes the course a parabola from start to end, whose middle lies off the straight line by bend.
func (a *arrow) curve(bend vg.Point) {
	a.isBent = bend != vg.Point{}
	a.course = a.course[:0]
	for step := range courseSteps + 1 {
		t := vg.Length(step) / courseSteps
		a.course = append(a.course, a.start.Scale(1-t).Add(a.end.Scale(t)).Add(bend.Scale(4*t*(1-t))))
	}
}

// labelPlaces lists points of the arrow from its middle outwards.
func (a *arrow) labelPlaces() (places []vg.Point) {
	for offset := range courseSteps/2 - 1 {
		places = append(places, a.course[courseSteps/2-offset], a.course[courseSteps/2+offset])
	}
	return places
}

func (a *arrow) draw(c draw.Canvas) {
	shaft := []vg.Point{a.course[0], a.course[courseSteps]}
	if a.isBent {
		shaft = slices.Clone(a.course)
	}
	shaft = drawHead(c, a.pen, shaft)
	if a.IsCorrelation {
		slices.Reverse(shaft)
		shaft = drawHead(c, a.pen, shaft)
	}
	c.StrokeLines(a.pen, shaft)
}

// drawHead draws an arrowhead at the end of a line, and returns the line up to the head.
func drawHead(c draw.Canvas, pen draw.LineStyle, line []vg.Point) []vg.Point {
	tip := line[len(line)-1]
	length := 6 + 1.5*pen.Width
	shaft := slices.DeleteFunc(line, func(p vg.Point) bool { return drawing.Distance(p, tip) <= length })
	last := shaft[len(shaft)-1]
	back := last.Sub(tip).Scale(length / drawing.Distance(last, tip))
	neck := tip.Add(back)
	barb := drawing.At(-back.Y, back.X).Scale(0.38)
	c.FillPolygon(pen.Color, []vg.Point{tip, neck.Add(barb), neck.Sub(barb)})
	return append(shaft, neck)
}
