package drawing

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// At makes a point.
func At(x, y vg.Length) vg.Point { return vg.Point{X: x, Y: y} }

func polar(radius vg.Length, angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return At(vg.Length(cos), vg.Length(sin)).Scale(radius)
}

// wholePixel rounds a point. The nudge makes two cells round their shared edge the same way.
func wholePixel(p vg.Point) vg.Point {
	const nudge = 0.5 + 1e-4
	return At(vg.Length(math.Floor(float64(p.X+nudge))), vg.Length(math.Floor(float64(p.Y+nudge))))
}

func midPixel(p vg.Point) vg.Point { return wholePixel(p.Sub(At(0.5, 0.5))).Add(At(0.5, 0.5)) }

// Distance is how far apart two points lie.
func Distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)))
}

// Box makes the rectangle with two opposite corners.
func Box(a, b vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: At(min(a.X, b.X), min(a.Y, b.Y)), Max: At(max(a.X, b.X), max(a.Y, b.Y))}
}

// Union is the least rectangle that holds two others.
func Union(a, b vg.Rectangle) vg.Rectangle {
	return Box(At(min(a.Min.X, b.Min.X), min(a.Min.Y, b.Min.Y)), At(max(a.Max.X, b.Max.X), max(a.Max.Y, b.Max.Y)))
}

// Grow moves every edge of r outwards.
func Grow(r vg.Rectangle, by vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: r.Min.Sub(At(by, by)), Max: r.Max.Add(At(by, by))}
}

// Centre is the middle of r.
func Centre(r vg.Rectangle) vg.Point { return r.Min.Add(r.Max).Scale(0.5) }

// Corners is r as a polygon.
func Corners(r vg.Rectangle) []vg.Point {
	return []vg.Point{r.Min, At(r.Max.X, r.Min.Y), r.Max, At(r.Min.X, r.Max.Y)}
}

// Overlap reports whether two rectangles share any area.
func Overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// Crosses reports whether a line enters r.
func Crosses(line []vg.Point, r vg.Rectangle) bool {
	for i := 1; i < len(line); i++ {
		if !Overlap(Box(line[i-1], line[i]), r) {
			continue
		}
		// The segment misses r only if all four corners lie to one side of it.
		along := line[i].Sub(line[i-1])
		left := 0
		for _, corner := range Corners(r) {
			if corner.Sub(line[i-1]).Dot(At(-along.Y, along.X)) > 0 {
				left++
			}
		}
		if left%4 != 0 {
			return true
		}
	}
	return false
}
