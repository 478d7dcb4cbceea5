package minimize

import "context"

// Residuals calls add with each residual at x, and reports whether x is within
// their domain. add keeps nothing, so the residual's slices may be reused. It
// reads the Hessian only if exact is set.
type Residuals func(x []float64, exact bool, add func(residual *Quadratic)) bool

const maxSquaresSteps = 1000

// Squares minimises a sum of squared residuals. It starts with Gauss-Newton steps,
// which leave out the residuals' second derivatives and are safer far from the
// minimum. The exact Hessian then finishes the search and verifies it.
func Squares(ctx context.Context, residuals Residuals, start []float64) (Result, error) {
	near, err := Newton(ctx, residuals.sum(false), start, maxSquaresSteps)
	if err != nil {
		return near, err
	}
	result, err := Newton(ctx, residuals.sum(true), near.X, maxSquaresSteps/10)
	if !result.Defined() {
		result.Value = near.Value
	}
	result.Steps += near.Steps
	return result, err
}

// sum is Σr², with gradient 2·Σr·∇r and Hessian 2·Σ(∇r·∇rᵀ + r·∇²r). The last term
// is left out unless exact is set.
func (residuals Residuals) sum(exact bool) Objective {
	var sum Quadratic
	add := func(r *Quadratic) {
		n := len(r.Gradient)
		sum.Value += r.Value * r.Value
		for i, slope := range r.Gradient {
			sum.Gradient[i] += 2 * r.Value * slope
			row := sum.Hessian[i*n : (i+1)*n]
			for j := i; j < n; j++ {
				row[j] += 2 * slope * r.Gradient[j]
				if exact {
					row[j] += 2 * r.Value * r.Hessian[i*n+j]
				}
			}
		}
	}
	return func(x []float64) (Quadratic, error) {
		sum = NewQuadratic(len(x))
		if !residuals(x, exact, add) {
			return Undefined, nil
		}
		return sum, nil
	}
}
