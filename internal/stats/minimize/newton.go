// Package minimize finds the minimum of a smooth function by Newton's method in
// a trust region. It claims success only where it has verified that the
// gradient vanishes and the curvature is positive in every direction.
//
// With g the gradient and H the Hessian, each step s minimises the local quadratic
//
//	f + gᵀs + ½ sᵀHs
//
// within the region. Where H is positive definite and the region allows, s = −H⁻¹g.
package minimize

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Quadratic is a function's value and derivatives at a point.
type Quadratic struct {
	Value    float64
	Gradient []float64
	// Hessian is symmetric and stored row by row. Only its upper triangle is read.
	Hessian []float64
}

// NewQuadratic is the zero function of n variables.
func NewQuadratic(n int) Quadratic {
	return Quadratic{Gradient: make([]float64, n), Hessian: make([]float64, n*n)}
}

// Undefined is what an Objective returns outside its domain.
var Undefined = Quadratic{Value: math.Inf(1)}

// Defined reports whether the value and every derivative are finite.
func (q Quadratic) Defined() bool {
	infinite := func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }
	return !infinite(q.Value) && !slices.ContainsFunc(q.Gradient, infinite) && !slices.ContainsFunc(q.Hessian, infinite)
}

// Objective is a function to minimise. An error ends the search.
type Objective func(x []float64) (Quadratic, error)

// Result is where a search ended.
type Result struct {
	X []float64
	Quadratic
	// Converged says that X is a strict local minimum.
	Converged bool
	// Inverse is the inverse of the Hessian, or nil if that is not safely
	// positive definite.
	Inverse *mat.SymDense
	Steps   int
}

const (
	// A search has converged when Newton's step would change the value, or
	// every variable, by less than these fractions.
	valueTolerance = 1e-16
	stepTolerance  = 1e-10
	// Below these fractions, rounding in the value may hide a true descent.
	valueNoise = 1e-11
	stepNoise  = 1e-7
)

// Newton searches from start, and tries at most the given number of steps.
func Newton(ctx context.Context, f Objective, start []float64, maxSteps int) (Result, error) {
	at := Result{X: slices.Clone(start)}
	var err error
	at.Quadratic, err = f(at.X)
	if err != nil || !at.Defined() {
		at.Quadratic = Undefined
		return at, err
	}
	if len(start) == 0 {
		at.Converged = true
		return at, nil
	}
	trust := newRegion(len(start))
	at.Inverse = Invert(at.Hessian, len(start))
	for ; ctx.Err() == nil; at.Steps++ {
		step, gain := at.newtonStep()
		at.Converged = at.small(step, gain, stepTolerance, valueTolerance)
		if at.Converged || at.Steps == maxSteps {
			break
		}
		// So near the minimum, the value cannot judge a step, and Newton's is taken unchecked.
		polishing := at.small(step, gain, stepNoise, valueNoise)
		if !polishing {
			step, gain = trust.step(at.X, at.Quadratic)
		}
		x := make([]float64, len(step))
		for i := range step {
			x[i] = at.X[i] + step[i]
		}
		if !(gain > valueTolerance*math.Abs(at.Value)) || slices.Equal(x, at.X) {
			break
		}
		next, err := f(x)
		if err != nil {
			return at, err
		}
		if !next.Defined() {
			next = Undefined
			if polishing {
				break
			}
		}
		if polishing || trust.accepts((at.Value-next.Value)/gain) {
			at.X = x
			at.Quadratic = next
			at.Inverse = Invert(at.Hessian, len(start))
		}
	}
	return at, ctx.Err()
}

// newtonStep returns the step to the minimum of the local quadratic and the
// fall in value that it promises, or nil if there is no such minimum.
func (r *Result) newtonStep() (step []float64, gain float64) {
	if r.Inverse == nil {
		return nil, 0
	}
	step = make([]float64, len(r.X))
	for i := range step {
		for j, slope := range r.Gradient {
			step[i] -= r.Inverse.At(i, j) * slope
		}
		gain -= step[i] * r.Gradient[i] / 2
	}
	return step, gain
}

// small reports whether a step changes every variable by at most the fraction ofX,
// or else gains at most the fraction ofValue.
func (r *Result) small(step []float64, gain, ofX, ofValue float64) bool {
	if step == nil {
		return false
	}
	for i, x := range r.X {
		if math.Abs(step[i]) > ofX*math.Abs(x) {
			return gain <= ofValue*math.Abs(r.Value)
		}
	}
	return true
}
