package drawing

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// Clearest picks the place at which a label hides the least, given the label's box about the origin.
// Covering text is far worse than covering a shape, and that is worse than being near either.
// Of places that are equally good, it takes the first.
func (d *Drawing) Clearest(label vg.Rectangle, places []vg.Point) (best vg.Point) {
	least := math.MaxInt
	for _, at := range places {
		box := Grow(label, 1).Add(at)
		cost := 10_000*d.textsIn(Grow(box, 1)) + 10*d.shapesIn(box)
		if cost < least {
			cost += 2*d.shapesIn(Grow(box, 6)) + d.textsIn(Grow(box, 6))
		}
		if cost < least {
			best = at
			least = cost
		}
	}
	return best
}

// EndBackground lets labels cover all the shapes so far, such as grid lines and shaded periods.
func (d *Drawing) EndBackground() { d.background = len(d.Shapes) }

// shapesIn counts the lines, dots and bars that touch r. The background does not count.
func (d *Drawing) shapesIn(r vg.Rectangle) (count int) {
	for _, s := range d.Shapes[d.background:] {
		isSolid := s.Width == 0 && s.Colour.A == 255
		for _, path := range s.Paths {
			isBlock := len(path) == 1 || isSolid && len(path) == 4
			if isBlock && Overlap(Grow(Box(path[0], path[len(path)/2]), s.Width/2), r) || Crosses(path, r) {
				count++
			}
		}
	}
	return count
}

// textsIn counts the lines of text that touch r.
func (d *Drawing) textsIn(r vg.Rectangle) (count int) {
	for _, t := range d.Texts {
		// Measuring a text is slow, so those at another height are passed over first.
		isNear := t.Upward || t.At.Y+t.Size > r.Min.Y && t.At.Y-t.Size < r.Max.Y
		if isNear && Overlap(t.Box(), r) {
			count++
		}
	}
	return count
}
