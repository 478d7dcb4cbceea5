// Package drawing is the canvas on which gonum/plot draws figures. It differs from
// the library's own canvases in what it writes: compact SVG whose text stays text,
// with a description and embedded fonts, and PNG and PDF with the same bytes on
// every run. It also remembers what it holds, so that a label can find a free place.
//
// Lengths are CSS pixels. As in gonum/plot, y runs upwards.
package drawing

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Drawing is a [vg.Canvas] that keeps its shapes, from back to front, and the text above them.
type Drawing struct {
	Bounds vg.Rectangle
	Shapes []Shape
	Texts  []Text

	state
	saved []state
	// background counts the shapes that a label may cover.
	background int
	// fillTile takes two opposite corners of what is filled while [Drawing.Tile] runs.
	fillTile func(a, b vg.Point)
}

type state struct {
	colour color.NRGBA
	width  vg.Length
	dashes []vg.Length
	// origin, right and up are the current coordinate system.
	origin, right, up vg.Point
}

// Shape is a run of paths that look alike. A path of one point is a dot as wide as the pen.
type Shape struct {
	Paths  [][]vg.Point
	Colour color.NRGBA
	// Width is that of the pen, or 0 if the paths are filled.
	Width  vg.Length
	Dashes []vg.Length
	// Tiled is true for rectangles that must meet without a seam.
	Tiled bool
}

// New starts a drawing of the given width and no height.
func New(width vg.Length) *Drawing {
	return &Drawing{Bounds: vg.Rectangle{Max: At(width, 0)}, state: state{right: At(1, 0), up: At(0, 1)}}
}

// Copy makes a drawing on which more text can be written, leaving d as it is.
func (d *Drawing) Copy() *Drawing {
	return &Drawing{Bounds: d.Bounds, Shapes: slices.Clip(d.Shapes), Texts: slices.Clip(d.Texts), state: d.state}
}

// Extend adds a strip at the foot of the drawing, and returns it.
func (d *Drawing) Extend(height vg.Length) draw.Canvas {
	top := d.Bounds.Min.Y
	d.Bounds.Min.Y -= vg.Length(math.Ceil(float64(height)))
	return draw.Canvas{Canvas: d, Rectangle: Box(d.Bounds.Min, At(d.Bounds.Max.X, top))}
}

// The methods from here to FillString are those of [vg.Canvas].

func (d *Drawing) SetLineWidth(width vg.Length)                { d.width = width }
func (d *Drawing) SetLineDash(dashes []vg.Length, _ vg.Length) { d.dashes = dashes }
func (d *Drawing) Translate(by vg.Point)                       { d.origin = d.place(by) }
func (d *Drawing) Push()                                       { d.saved = append(d.saved, d.state) }

func (d *Drawing) Pop() {
	d.state = d.saved[len(d.saved)-1]
	d.saved = d.saved[:len(d.saved)-1]
}

func (d *Drawing) SetColor(c color.Color) {
	if c == nil {
		c = color.Black
	}
	d.colour = color.NRGBAModel.Convert(c).(color.NRGBA)
}

func (d *Drawing) Scale(x, y float64) {
	d.right = d.right.Scale(vg.Length(x))
	d.up = d.up.Scale(vg.Length(y))
}

func (d *Drawing) Rotate(angle float64) {
	right := d.place(polar(1, angle)).Sub(d.origin)
	d.up = d.place(polar(1, angle+math.Pi/2)).Sub(d.origin)
	d.right = right
}

func (d *Drawing) Stroke(path vg.Path) {
	if d.width <= 0 {
		return
	}
	for _, line := range d.flatten(path, true) {
		// A thin upright or level rule is sharp only in the middle of a pixel.
		if d.width <= 1 && len(line) == 2 && (line[0].X == line[1].X || line[0].Y == line[1].Y) {
			line = []vg.Point{midPixel(line[0]), midPixel(line[1])}
		}
		if len(line) > 1 {
			d.add(Shape{Colour: d.colour, Width: d.width, Dashes: d.dashes}, line)
		}
	}
}

func (d *Drawing) Fill(path vg.Path) {
	if d.fillTile != nil {
		d.fillTile(d.place(path[0].Pos), d.place(path[2].Pos))
		return
	}
	if len(path) == 3 && path[1].Type == vg.ArcComp && path[1].Angle == 2*math.Pi {
		d.add(Shape{Colour: d.colour, Width: 2 * path[1].Radius}, []vg.Point{d.place(path[1].Pos)})
		return
	}
	for _, polygon := range d.flatten(path, false) {
		d.add(Shape{Colour: d.colour}, polygon)
	}
}

func (d *Drawing) FillString(face font.Face, at vg.Point, content string) {
	text := Text{Content: content, At: d.place(at), Size: face.Font.Size, Colour: d.colour, Upward: d.right.Y > 0.5}
	d.Texts = append(d.Texts, text)
}

func (d *Drawing) place(p vg.Point) vg.Point {
	return d.origin.Add(d.right.Scale(p.X)).Add(d.up.Scale(p.Y))
}

// flatten turns a path of lines and arcs, which are all that plotters draw, into lists of points.
func (d *Drawing) flatten(path vg.Path, repeatFirst bool) (lines [][]vg.Point) {
	const arcSteps = 16
	for i, part := range path {
		if part.Type == vg.MoveComp || i == 0 {
			lines = append(lines, make([]vg.Point, 0, min(len(path)-i, 24)))
		}
		line := &lines[len(lines)-1]
		switch {
		case part.Type == vg.ArcComp:
			for step := range arcSteps + 1 {
				angle := part.Start + part.Angle*float64(step)/arcSteps
				*line = append(*line, d.place(part.Pos.Add(polar(part.Radius, angle))))
			}
		case part.Type != vg.CloseComp:
			*line = append(*line, d.place(part.Pos))
		case repeatFirst:
			*line = append(*line, (*line)[0])
		}
	}
	return lines
}

// add joins a path to the last shape if that looks the same, which keeps files small.
func (d *Drawing) add(look Shape, path []vg.Point) {
	if n := len(d.Shapes); n > 0 {
		last := &d.Shapes[n-1]
		alike := last.Colour == look.Colour && last.Width == look.Width && slices.Equal(last.Dashes, look.Dashes)
		// Where translucent shapes overlap they must darken each other, so they stay apart.
		if alike && !last.Tiled && look.Colour.A == 255 && (len(last.Paths[0]) == 1) == (len(path) == 1) {
			last.Paths = append(last.Paths, path)
			return
		}
	}
	look.Paths = [][]vg.Point{path}
	d.Shapes = append(d.Shapes, look)
}
