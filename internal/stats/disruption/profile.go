package disruption

import "math"

// Profile is the rate of the exponential distribution of the time from
// marriage to disruption, among marriages that are ever disrupted.
type Profile float64

// By is F(t) = 1 − exp(−rate·t), the share of disruptions within t years.
func (p Profile) By(years int) float64 { return p.at(float64(years)) }

// During is the share of disruptions at a duration in completed years.
func (p Profile) During(duration int) float64 { return p.By(duration+1) - p.By(duration) }

func (p Profile) at(years float64) float64 { return -math.Expm1(-float64(p) * years) }

// Observation is the share of disruptions seen within a positive time.
type Observation struct{ Years, Share float64 }

// Fitted is the share that the profile gives in place of an observed one.
func (p Profile) Fitted(o Observation) float64 { return p.at(o.Years) }

// Rates outside these bounds put the mean duration under a few days or over
// many lifetimes.
const (
	lowestRate  = 1e-4
	highestRate = 100
)

// FitProfile minimises the squared differences from the observed shares. The
// standard error is that of nonlinear least squares, and NaN for one observation.
// Both are NaN if no rate fits, as when every share is 0.
func FitProfile(observed []Observation) (profile Profile, se float64) {
	// A coarse scan finds the deepest minimum, and bisection its exact place.
	const step = 1.1
	best := Profile(0)
	leastSquares := math.Inf(1)
	for p := Profile(lowestRate); p < highestRate; p *= step {
		squares, _, _ := p.sums(observed)
		if squares < leastSquares {
			best = p
			leastSquares = squares
		}
	}
	low := best / step
	high := best * step
	_, scoreLow, _ := low.sums(observed)
	_, scoreHigh, _ := high.sums(observed)
	// The score falls through zero at a minimum. If it does not, the best rate lies at a bound.
	if !(scoreLow > 0 && scoreHigh < 0) {
		return Profile(math.NaN()), math.NaN()
	}
	for profile = best; low < profile && profile < high; profile = (low + high) / 2 {
		_, score, _ := profile.sums(observed)
		if score > 0 {
			low = profile
		} else {
			high = profile
		}
	}
	if len(observed) == 1 {
		return profile, math.NaN()
	}
	squares, _, information := profile.sums(observed)
	return profile, math.Sqrt(squares / float64(len(observed)-1) / information)
}

// sums gives Σe², Σe·F′ and ΣF′², for residuals e and F′ = dF/d(rate).
func (p Profile) sums(observed []Observation) (squares, score, information float64) {
	for _, o := range observed {
		residual := o.Share - p.at(o.Years)
		slope := o.Years * math.Exp(-float64(p)*o.Years)
		squares += residual * residual
		score += residual * slope
		information += slope * slope
	}
	return squares, score, information
}
