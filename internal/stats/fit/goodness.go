package fit

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/vector"
)

// Goodness is a test of fit by age.
//
// With R the observed less the expected marriages in each pool of ages, and v its
// binomial variance, Pearson's statistic is X² = ΣR²/v. Its distribution depends on
// the censoring, the estimated coefficients and the survey's design, all of which
// show in the matrix C of the covariances of R/√v. As in Rao and Scott's
// second-order correction, X²·tr(C)/tr(C²) is referred to chi-square with
// tr(C)²/tr(C²) degrees of freedom, or under a design to the matching F.
type Goodness struct {
	// Test and DF are NaN where there are too few pools for a test.
	Test
	DF      float64
	Classes []AgeClass
	// DesignEffect is how many times the residuals' variance exceeds what it would
	// be in a simple random sample.
	DesignEffect float64
}

// Pearson is a class's residual in standard deviations, allowing for the design. It is
// NaN where so few cases are expected that a single one would seem extreme.
func (g *Goodness) Pearson(c AgeClass) float64 {
	if !(c.Variance > 0.5) {
		return math.NaN()
	}
	return (c.Observed - c.Expected) / math.Sqrt(c.Variance*g.DesignEffect)
}

const (
	// minPoolVariance is the usual five expected cases.
	minPoolVariance = 5
	// With more than fewClasses, each pool also needs minPoolShare of the whole
	// variance, which keeps the test sensitive to broad departures from the curve.
	fewClasses   = 12
	minPoolShare = 1.0 / 25
)

// pool merges neighbouring classes until each pool is large enough.
func (t *ageTable) pool() {
	total := 0.0
	for _, class := range t.classes {
		total += class.Variance
	}
	needed := minPoolVariance * max(t.sample.WeightingEffect, 1)
	if len(t.filled()) > fewClasses {
		needed = max(needed, minPoolShare*total)
	}
	t.poolOf = make([]int, len(t.classes))
	gathered := 0.0
	for i, class := range t.classes {
		t.poolOf[i] = t.pools
		gathered += class.Variance
		if gathered >= needed {
			t.pools++
			gathered = 0
		}
	}
	// What is left over joins the last pool.
	for i, pool := range t.poolOf {
		t.poolOf[i] = min(pool, t.pools-1)
	}
}

// goodness makes the test that [Goodness] describes. inverse is H⁻¹, and joint is the
// design-based covariance of the scores and the pools' residuals, or nil without a design.
func (t *ageTable) goodness(inverse, joint *mat.SymDense) *Goodness {
	g := &Goodness{Test: NoTest(), DF: math.NaN(), Classes: t.filled(), DesignEffect: max(t.sample.WeightingEffect, 1)}
	spare := t.residualDF()
	if spare < 1 {
		return g
	}
	residuals := make([]float64, t.pools)
	variances := make([]float64, t.pools)
	gradients := mat.NewDense(t.pools, len(t.estimate.Coefficients), nil)
	for i, class := range t.classes {
		pool := t.poolOf[i]
		residuals[pool] += class.Observed - class.Expected
		variances[pool] += class.Variance
		for j, slope := range t.gradients[i] {
			gradients.Set(pool, j, gradients.At(pool, j)+slope)
		}
	}
	pearson := 0.0
	for pool, residual := range residuals {
		pearson += residual * residual / variances[pool]
	}
	trace, df := traces(t.multinomialCovariance(gradients, inverse), variances)
	// Where the curve is far from the data, D·H⁻¹·Dᵀ can be too large and C too small,
	// so the trace has a floor of half its usual value.
	trace = max(trace, spare/2)
	if joint != nil {
		var designTrace float64
		designTrace, df = traces(designCovariance(gradients, inverse, joint), variances)
		g.DesignEffect = max(designTrace/trace, 0.5)
	}
	if finite(pearson) && finite(df) {
		g.DF = max(df, 1)
		g.Test = fTest(pearson/(trace*g.DesignEffect)*g.DF, g.DF, g.DF*t.designDF)
	}
	return g
}

// residualDF is the number of pools less that of the curve's free parameters.
func (t *ageTable) residualDF() float64 {
	spare := t.pools - len(t.estimate.Curve.Parameters()) + len(t.estimate.Fixed)
	if t.sample.EverMarried {
		spare-- // everyone is in some pool, so the residuals sum to 0
	}
	return float64(spare)
}

// multinomialCovariance is that of the residuals in a simple random sample:
// Σ weight·(diag π − π·πᵀ) − D·H⁻¹·Dᵀ, where D holds the gradients of the expected.
func (t *ageTable) multinomialCovariance(gradients *mat.Dense, inverse *mat.SymDense) *mat.SymDense {
	covariance := vector.Sandwich(gradients, inverse)
	covariance.ScaleSym(-1, covariance)
	probabilities := make([]float64, t.pools)
	for _, c := range t.cells {
		clear(probabilities)
		for i, probability := range c.probabilities {
			probabilities[t.poolOf[c.first+i]] += probability
		}
		last := t.poolOf[c.end-1]
		for a := t.poolOf[c.first]; a <= last; a++ {
			covariance.SetSym(a, a, covariance.At(a, a)+c.weight*probabilities[a])
			for b := a; b <= last; b++ {
				covariance.SetSym(a, b, covariance.At(a, b)-c.weight*probabilities[a]*probabilities[b])
			}
		}
	}
	return covariance
}

// designCovariance is that of residual − D·H⁻¹·score, in which the second term
// allows for the coefficients having been estimated.
func designCovariance(gradients *mat.Dense, inverse, joint *mat.SymDense) *mat.SymDense {
	pools, size := gradients.Dims()
	combination := mat.NewDense(pools, size+pools, nil)
	for pool := range pools {
		row := combination.RawRowView(pool)
		vector.Multiply(row[:size], inverse, gradients.RawRowView(pool))
		row[size+pool] = -1
	}
	return vector.Sandwich(combination, joint)
}

// traces gives tr(C) and tr(C)²/tr(C²), for the covariances scaled by the variances.
func traces(covariance *mat.SymDense, variances []float64) (trace, df float64) {
	squares := 0.0
	for a := range variances {
		trace += covariance.At(a, a) / variances[a]
		for b := range variances {
			squares += covariance.At(a, b) * covariance.At(a, b) / (variances[a] * variances[b])
		}
	}
	return trace, trace * trace / squares
}

// ScheduleGoodness compares a schedule of unknown size with its fit, in shares of
// the cohort. There is no test, and the classes have no people and no variance.
func (e *Estimate) ScheduleGoodness(classes []Class) *Goodness {
	g := &Goodness{Test: NoTest(), DF: math.NaN(), DesignEffect: math.NaN()}
	for _, class := range classes {
		g.Classes = append(g.Classes, AgeClass{From: class.From, To: class.To, Weight: 1, People: math.NaN(),
			Observed: class.Marrying, Expected: e.Marrying(e.Population, class.From, class.To), Variance: math.NaN()})
	}
	return g
}
