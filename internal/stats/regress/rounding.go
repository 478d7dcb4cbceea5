package regress

import (
	"math"

	"banns/internal/stats/vector"

	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// Range is an interval. Both ends are NaN where none can be given.
type Range struct{ Min, Max float64 }

var noRange = Range{math.NaN(), math.NaN()}

const (
	maxSteps = 100
	minStep  = 1.0 / 1024
	// maxEnumerated is the most predictors whose 2^(k−1) sign patterns are tried.
	maxEnumerated = 14
)

// Rounding finds how far the results of an equation can move while its inputs
// still round to the printed ones. Each end of a range is found by a local search
// from the printed matrix, so some matrix attains it: it is not merely a bound.
type Rounding struct {
	Equation
	// Bounded is false if the predictors could be collinear within the rounding.
	// The coefficients could then be of any size, and there are no ranges.
	Bounded bool

	printed  Correlations // among the equation's variables, the outcome last
	maxError float64
}

// Rounding lets each correlation of a solvable equation be off by up to maxError.
func (r Correlations) Rounding(e Equation, maxError float64) Rounding {
	rounding := Rounding{Equation: e, printed: r.among(e.Variables()), maxError: maxError}
	rounding.Bounded = r.staysDefinite(e.Predictors, maxError)
	return rounding
}

// staysDefinite reports whether every matrix within maxError is positive definite.
// For any vector the worst case is a corner R − maxError·(zzᵀ − I), with z its signs.
func (r Correlations) staysDefinite(variables []int, maxError float64) bool {
	k := len(variables)
	// No error of this size can lower an eigenvalue by more than (k − 1)·maxError.
	if r.minEigenvalue(variables) > float64(k-1)*maxError+minPivot {
		return true
	}
	if k > maxEnumerated {
		return false
	}
	for signs := range 1 << (k - 1) {
		sign := func(v int) float64 { return float64(1 - 2*(signs>>v&1)) } // Bit v gives z[v].
		corner := r.among(variables)
		for a := range k {
			for b := range a {
				corner.SetSym(a, b, corner.At(a, b)-maxError*sign(a)*sign(b))
			}
		}
		if _, definite := lapack64.Potrf(corner.RawSymmetric()); !definite {
			return false
		}
	}
	return true
}

// Beta is the range of the standardised coefficient of predictor j.
func (r Rounding) Beta(j int) Range {
	return r.extremes(func(f Fit, _ float64) (float64, []float64) {
		return f.Beta[j], mat.Col(nil, j, f.inverse)
	})
}

// RSquared is the range of R².
func (r Rounding) RSquared() Range {
	span := r.extremes(func(f Fit, _ float64) (float64, []float64) { return f.RSquared(), f.Beta })
	return Range{max(span.Min, 0), min(span.Max, 1)}
}

// Slope turns the range of predictor j's β into that of its slope, allowing
// for the rounding of both standard deviations.
func (r Rounding) Slope(j int, beta Range, m []Moments) Range {
	y := m[r.Outcome]
	x := m[r.Predictors[j]]
	minRatio := (y.SD - y.SDError) / (x.SD + x.SDError)
	maxRatio := (y.SD + y.SDError) / (x.SD - x.SDError)
	return Range{min(beta.Min*minRatio, beta.Min*maxRatio), max(beta.Max*minRatio, beta.Max*maxRatio)}
}

// Intercept allows for the rounding of the means and standard deviations too.
func (r Rounding) Intercept(m []Moments) Range {
	y := m[r.Outcome]
	return r.extremes(func(f Fit, direction float64) (float64, []float64) {
		// The intercept is ȳ + s_y·Σ w[j]·β[j], with w[j] = −x̄[j]/s[j].
		// Each mean and standard deviation takes the end of its range that favours the direction.
		w := make([]float64, len(f.Beta))
		for j, v := range r.Predictors {
			wanted := math.Copysign(1, direction*f.Beta[j])
			w[j] = -m[v].Mean + wanted*m[v].MeanError
			w[j] /= m[v].SD - math.Copysign(m[v].SDError, wanted*w[j])
		}
		sum := vector.Dot(w, f.Beta)
		var u mat.VecDense
		u.MulVec(f.inverse, mat.NewVecDense(len(w), w))
		mean := y.Mean + direction*y.MeanError
		sd := y.SD + math.Copysign(y.SDError, direction*sum)
		return mean + sd*sum, u.RawVector().Data
	})
}

// An objective gives the result that is to be minimised (direction −1) or maximised (1),
// and a vector u from which its gradient follows. Up to a positive factor,
//
//	∂/∂r(a, outcome) = u[a]
//	∂/∂r(a, b)       = −(u[a]·β[b] + u[b]·β[a])
type objective func(f Fit, direction float64) (value float64, u []float64)

func (r Rounding) extremes(evaluate objective) Range {
	if !r.Bounded {
		return noRange
	}
	return Range{r.optimize(evaluate, -1), r.optimize(evaluate, 1)}
}

// optimize searches the box of matrices that round to the printed one. It steps towards
// the corner to which the gradient points, and halves the step when it overshoots.
func (r Rounding) optimize(evaluate objective, direction float64) float64 {
	at := r.printed
	fit := r.solve(at)
	best, u := evaluate(fit, direction)
	step := 1.0
	for tries := 0; tries < maxSteps && step >= minStep; tries++ {
		next := r.towardsCorner(at, fit.Beta, u, direction, step)
		if mat.Equal(next, at) {
			break
		}
		nextFit := r.solve(next)
		value, nextU := evaluate(nextFit, direction)
		if direction*value > direction*best {
			at = next
			fit = nextFit
			best = value
			u = nextU
		} else {
			step /= 2
		}
	}
	return best
}

func (r Rounding) towardsCorner(from Correlations, beta, u []float64, direction, step float64) Correlations {
	k := len(beta)
	next := NewCorrelations(k + 1)
	for a := range k {
		for b := a + 1; b <= k; b++ {
			slope := u[a]
			if b < k {
				slope = -(u[a]*beta[b] + u[b]*beta[a])
			}
			corner := r.printed.At(a, b) + math.Copysign(r.maxError, direction*slope)
			next.SetSym(a, b, (1-step)*from.At(a, b)+step*corner)
		}
	}
	return next
}

// solve needs only the predictors' matrix to be positive definite, since near a
// perfect fit a corner can imply an R² above 1.
func (r Rounding) solve(at Correlations) Fit {
	k := len(r.Predictors)
	var predictors mat.Cholesky
	predictors.Factorize(at.SliceSym(0, k))
	fit := Fit{Equation: r.Equation, Beta: make([]float64, k), inverse: mat.NewSymDense(k, nil)}
	// The only error is a warning of ill condition, which the range itself shows.
	_ = predictors.InverseTo(fit.inverse)
	withOutcome := mat.Col(nil, k, at)[:k]
	mat.NewVecDense(k, fit.Beta).MulVec(fit.inverse, mat.NewVecDense(k, withOutcome))
	fit.Unexplained = 1 - vector.Dot(fit.Beta, withOutcome)
	return fit
}
