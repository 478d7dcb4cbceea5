package survival

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/survey"
	"banns/internal/stats/vector"
)

// Trends asks whether the coefficients change with time, as β + θ·g(t), by the
// score test of θ = 0 (Grambsch and Therneau's test). The time scale g(t) is
// 1 − S(t−), from the unweighted Kaplan-Meier curve, as in R's cox.zph.
type Trends struct {
	df float64
	// gRange is the range of g over the events.
	gRange float64
	// score is that of θ. Its information and covariance allow for the estimation of β.
	score                   []float64
	information, covariance *mat.SymDense
}

// Trends prepares the tests of proportional hazards.
func (c *Cox) Trends() *Trends {
	p := c.best
	n := p.terms
	g := p.timeScale()
	squared := slices.Clone(g)
	floats.Mul(squared, g)
	// The joint information has the blocks Iββ, Iθβ and Iθθ, whose time weights are 1, g and g².
	// With β estimated, the information on θ is Iθθ − Iθβ·Iββ⁻¹·Iβθ.
	score, thetaBeta := p.derivatives(g)
	_, thetaTheta := p.derivatives(squared)

	t := &Trends{df: c.DF, gRange: floats.Max(g) - floats.Min(g), score: score}
	explained := vector.Sandwich(thetaBeta, c.inverse)
	explained.ScaleSym(-1, explained)
	t.information = mat.NewSymDense(n, nil)
	t.information.AddSym(thetaTheta, explained)
	t.covariance = t.information
	if c.design == nil {
		return t
	}
	// A spell's influence is its score residual for θ, less Iθβ·Iββ⁻¹ times that for β.
	var slopes mat.Dense
	slopes.Mul(thetaBeta, c.inverse)
	betaResidual := p.residuals(p.ones)
	thetaResidual := p.residuals(g)
	residual := make([]float64, n)
	t.covariance = c.design.Covariance(n, func(spell int, into []float64) {
		betaResidual(spell, residual)
		thetaResidual(spell, into)
		for j := range into {
			into[j] -= vector.Dot(slopes.RawRowView(j), residual)
		}
	})
	return t
}

// timeScale gives g at each event time, less its mean.
func (d *coxData) timeScale() []float64 {
	unweighted := slices.Clone(d.spells)
	for i, s := range unweighted {
		unweighted[i].Weight = s.People
	}
	table := NewTable(unweighted)
	g := make([]float64, len(d.times))
	for t, time := range d.times {
		g[t] = 1 - table.survivingBefore(table.Step(time))
	}
	if floats.Max(g) == floats.Min(g) {
		return make([]float64, len(g))
	}
	mean := vector.Dot(g, d.eventWeight) / vector.Dot(d.ones, d.eventWeight)
	floats.AddConst(-mean, g)
	return g
}

// Test tests that some terms have no trend.
func (t *Trends) Test(terms []int) survey.Test {
	return survey.Wald(pick(t.score, terms), submatrix(t.covariance, terms), t.df)
}

// Drift estimates, by one Newton step, the most that the log hazard ratio of any
// of these terms changes from the first event to the last. For a term with more than
// two values, the hazard ratio compares people who are two standard deviations apart.
func (t *Trends) Drift(terms []int) float64 {
	inverse := invert(submatrix(t.information, terms))
	if inverse == nil {
		return math.NaN()
	}
	return t.gRange * floats.Norm(vector.Multiply(nil, inverse, pick(t.score, terms)), math.Inf(1))
}
