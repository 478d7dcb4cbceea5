package minimize

import (
	"math"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// region is the ellipsoid within which the local quadratic is trusted. Each
// variable is measured by the greatest curvature yet seen along it, so that
// the search does not depend on units.
type region struct {
	scale []float64
	// radius is the size of the region, and taken that of the latest step.
	radius, taken float64
	// rejected says that the latest step was not kept.
	rejected bool

	// The columns of axes are the eigenvectors of the scaled Hessian. curvatures are
	// its eigenvalues, and slopes the gradient along each axis.
	axes               blas64.Symmetric
	slopes, curvatures []float64
	work               []float64
}

// firstRadius is the region's first size, as a fraction of the starting point's.
const firstRadius = 0.1

func newRegion(n int) *region {
	r := &region{axes: newSymmetric(n), curvatures: make([]float64, n), slopes: make([]float64, n)}
	// A length of −1 asks LAPACK how much room it wants.
	room := []float64{0}
	lapack64.Syev(lapack.EVCompute, r.axes, r.curvatures, room, -1)
	r.work = make([]float64, int(room[0]))
	return r
}

// step returns the best step within the region and the fall that it promises.
func (r *region) step(x []float64, q Quadratic) (step []float64, gain float64) {
	n := len(x)
	step = make([]float64, n)
	// After a rejected step the quadratic is the same, and so are its axes.
	if !r.rejected && !r.findAxes(x, q) {
		return step, 0
	}
	r.taken = 0
	for k, move := range constrainedMinimum(r.slopes, r.curvatures, r.radius) {
		gain -= move * (r.slopes[k] + r.curvatures[k]*move/2)
		r.taken = math.Hypot(r.taken, move)
		for i := range n {
			step[i] += r.axes.Data[i*n+k] * move / r.scale[i]
		}
	}
	return step, gain
}

// findAxes takes the eigenvectors of the scaled Hessian, and reports whether it could.
func (r *region) findAxes(x []float64, q Quadratic) bool {
	r.rescale(x, q)
	divide(r.axes, q.Hessian, r.scale)
	if !lapack64.Syev(lapack.EVCompute, r.axes, r.curvatures, r.work, len(r.work)) {
		return false
	}
	n := len(x)
	for k := range n {
		r.slopes[k] = 0
		for i := range n {
			r.slopes[k] += r.axes.Data[i*n+k] * q.Gradient[i] / r.scale[i]
		}
	}
	return true
}

// rescale updates the scale of each variable. Its first call also sets the radius.
func (r *region) rescale(x []float64, q Quadratic) {
	first := r.scale == nil
	if first {
		r.scale = make([]float64, len(x))
	}
	size := 0.0
	for i := range x {
		r.scale[i] = max(r.scale[i], math.Sqrt(math.Abs(q.Hessian[i*len(x)+i])))
		if r.scale[i] == 0 {
			r.scale[i] = 1
		}
		size = math.Hypot(size, r.scale[i]*x[i])
	}
	if first {
		r.radius = firstRadius * size
		if size == 0 {
			r.radius = 1
		}
	}
}

// accepts resizes the region by the ratio of the actual fall to the promised
// one, and reports whether the step is to be kept.
func (r *region) accepts(ratio float64) bool {
	switch {
	case ratio < 0.25:
		r.radius = r.taken / 3
	case ratio > 0.75:
		r.radius = max(r.radius, 2*r.taken)
	}
	r.rejected = !(ratio > 1e-4)
	return !r.rejected
}

// constrainedMinimum minimises Σ slope·m + curvature·m²/2 over |m| ≤ radius, with
// curvatures in ascending order. The solution is m = −slope/(curvature + λ) for the least
// λ that makes every denominator positive and keeps m inside; Newton's method on
// 1/|m| rises to it from below (Moré and Sorensen).
func constrainedMinimum(slopes, curvatures []float64, radius float64) []float64 {
	moves := make([]float64, len(slopes))
	shift := 0.0 // λ
	if curvatures[0] <= 0 {
		shift = -curvatures[0]*(1+1e-12) + 1e-16
	}
	for range 100 {
		var squares, change float64
		for k := range moves {
			moves[k] = -slopes[k] / (curvatures[k] + shift)
			squares += moves[k] * moves[k]
			change += moves[k] * moves[k] / (curvatures[k] + shift)
		}
		length := math.Sqrt(squares)
		if length <= 1.001*radius {
			if curvatures[0] < -1e-10 && length < 0.9*radius {
				// This is the hard case: the curvature is negative along the first axis, but
				// the gradient has no part along it. The step goes that way to the edge.
				moves[0] += math.Copysign(math.Sqrt(radius*radius-squares), moves[0])
			}
			break
		}
		shift += (length/radius - 1) * squares / change
	}
	return moves
}
