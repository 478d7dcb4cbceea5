package curve

import "math"

// MaxParameters is the largest number of parameters that a curve has.
const MaxParameters = 4

// Jet is a value with its exact first and second derivatives in a curve's
// parameters. Its methods carry them through the chain rule. They work in
// place, since copying a jet takes longer than most of the arithmetic on it.
type Jet struct {
	Value    float64
	Gradient [MaxParameters]float64
	// hessian is the lower triangle, row by row.
	hessian [MaxParameters * (MaxParameters + 1) / 2]float64
}

// triangle is the index in hessian of the derivative in parameters i and j.
func triangle(i, j int) int {
	if i < j {
		i, j = j, i
	}
	return i*(i+1)/2 + j
}

// Second is the second derivative in parameters i and j.
func (a *Jet) Second(i, j int) float64 { return a.hessian[triangle(i, j)] }

// Add adds weight·b to a.
func (a *Jet) Add(weight float64, b *Jet) {
	a.Value += weight * b.Value
	for i := range a.Gradient {
		a.Gradient[i] += weight * b.Gradient[i]
	}
	for i := range a.hessian {
		a.hessian[i] += weight * b.hessian[i]
	}
}

// Scale multiplies a by a constant.
func (a *Jet) Scale(factor float64) {
	a.Value *= factor
	for i := range a.Gradient {
		a.Gradient[i] *= factor
	}
	for i := range a.hessian {
		a.hessian[i] *= factor
	}
}

// addProduct adds weight·b·c to a.
func (a *Jet) addProduct(weight float64, b, c *Jet) {
	a.Value += weight * (b.Value * c.Value)
	k := 0
	for i := range MaxParameters {
		a.Gradient[i] += weight * (b.Gradient[i]*c.Value + b.Value*c.Gradient[i])
		for j := range i + 1 {
			a.hessian[k] += weight * (b.hessian[k]*c.Value + b.Value*c.hessian[k] +
				b.Gradient[i]*c.Gradient[j] + b.Gradient[j]*c.Gradient[i])
			k++
		}
	}
}

// apply replaces a by f(a), given f and its two derivatives at a.Value. The loop
// over the Hessian is written out for speed.
func (a *Jet) apply(f, slope, curvature float64) {
	g := &a.Gradient
	h := &a.hessian
	h[0] = slope*h[0] + curvature*g[0]*g[0]
	h[1] = slope*h[1] + curvature*g[1]*g[0]
	h[2] = slope*h[2] + curvature*g[1]*g[1]
	h[3] = slope*h[3] + curvature*g[2]*g[0]
	h[4] = slope*h[4] + curvature*g[2]*g[1]
	h[5] = slope*h[5] + curvature*g[2]*g[2]
	h[6] = slope*h[6] + curvature*g[3]*g[0]
	h[7] = slope*h[7] + curvature*g[3]*g[1]
	h[8] = slope*h[8] + curvature*g[3]*g[2]
	h[9] = slope*h[9] + curvature*g[3]*g[3]
	for i := range g {
		g[i] *= slope
	}
	a.Value = f
}

// Exp replaces a by e to the power a.
func (a *Jet) Exp() {
	e := math.Exp(a.Value)
	if e == 0 {
		*a = Jet{}
		return
	}
	a.apply(e, e, e)
}

// Exp is e to the power a, which turns one of a curve's logarithms into its share.
func Exp(a Jet) Jet {
	a.Exp()
	return a
}

// Log replaces a by its natural logarithm.
func (a *Jet) Log() {
	r := 1 / a.Value
	a.apply(math.Log(a.Value), r, -r*r)
}

// Relink changes the variable of differentiation from parameter i to its linear
// predictor η, given the parameter's first and second derivatives in η.
func (a *Jet) Relink(i int, slope, curvature float64) {
	for j := range MaxParameters {
		a.hessian[triangle(i, j)] *= slope
	}
	a.hessian[triangle(i, i)] = a.hessian[triangle(i, i)]*slope + a.Gradient[i]*curvature
	a.Gradient[i] *= slope
}

// addOfParameter adds f(parameter i) to a, given f and its two derivatives.
func (a *Jet) addOfParameter(i int, f, slope, curvature float64) {
	a.Value += f
	a.Gradient[i] += slope
	a.hessian[triangle(i, i)] += curvature
}

// addOfGap adds f(b − a) to a, given f and its two derivatives.
func (a *Jet) addOfGap(b *Jet, f, slope, curvature float64) {
	a.Value += f
	var gap [MaxParameters]float64
	k := 0
	for i := range gap {
		gap[i] = b.Gradient[i] - a.Gradient[i]
		a.Gradient[i] += slope * gap[i]
		for j := range i + 1 {
			a.hessian[k] += slope*(b.hessian[k]-a.hessian[k]) + curvature*gap[i]*gap[j]
			k++
		}
	}
}

// negligible is the logarithm of a ratio too small to change a sum or its derivatives.
const negligible = -200

// logSum replaces a by ln(e^a + e^b). It may change b.
func (a *Jet) logSum(b *Jet) {
	if a.Value < b.Value {
		*a, *b = *b, *a
	}
	gap := b.Value - a.Value
	if gap < negligible {
		return
	}
	e := math.Exp(gap)
	share := e / (1 + e)
	a.addOfGap(b, math.Log1p(e), share, share*(1-share))
}

// logDifference replaces a by ln(e^a − e^b), for a > b.
func (a *Jet) logDifference(b *Jet) {
	gap := b.Value - a.Value
	if gap < negligible {
		return
	}
	rest := -math.Expm1(gap)
	odds := math.Exp(gap) / rest
	a.addOfGap(b, math.Log(rest), -odds, -odds/rest)
}
