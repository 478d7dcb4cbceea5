package regress

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
)

// PathModel is a recursive system with uncorrelated disturbances, set against the
// correlations S to which it was fitted. Variables that have no equation are
// exogenous, and correlate freely.
//
// Least squares on each equation is then the maximum-likelihood fit of the whole.
// The implied matrix Σ has tr(SΣ⁻¹) equal to its order, so the discrepancy is
//
//	F = ln|Σ| − ln|S|,  with  |Σ| = |S of the exogenous| · Π(1 − R²)
//
// and (N − 1)·F is chi-square, with a degree of freedom for each path left out.
type PathModel struct {
	// Variables are in causal order, the exogenous first.
	Variables []int
	// Implied holds the correlations that the paths imply among them.
	Implied          Correlations
	Discrepancy      float64
	DegreesOfFreedom int
}

// PathModel puts equations together. It reports false if they form a loop, or if
// the correlations of their variables are incomplete or not positive definite.
func (r Correlations) PathModel(equations []Fit) (model PathModel, ok bool) {
	exogenous, ordered := causalOrder(equations)
	if len(ordered) < len(equations) {
		return PathModel{}, false
	}
	model.Variables = slices.Clone(exogenous)
	for _, e := range ordered {
		model.DegreesOfFreedom += len(model.Variables) - len(e.Predictors)
		model.Variables = append(model.Variables, e.Outcome)
		model.Discrepancy += math.Log(e.Unexplained)
	}
	if r.Unknown(model.Variables) != nil {
		return PathModel{}, false
	}
	if _, definite := r.cholesky(model.Variables); !definite {
		return PathModel{}, false
	}
	model.Discrepancy += r.logDeterminant(exogenous) - r.logDeterminant(model.Variables)
	model.Discrepancy = max(model.Discrepancy, 0)
	if model.DegreesOfFreedom == 0 {
		model.Discrepancy = 0
	}
	model.Implied = r.implied(exogenous, ordered)
	return model, true
}

// causalOrder puts each equation after those of its predictors. It leaves out any
// that lie in a loop or depend on one.
func causalOrder(equations []Fit) (exogenous []int, ordered []Fit) {
	for _, e := range equations {
		for _, v := range e.Predictors {
			explained := slices.ContainsFunc(equations, func(other Fit) bool { return other.Outcome == v })
			if !explained && !slices.Contains(exogenous, v) {
				exogenous = append(exogenous, v)
			}
		}
	}
	placed := slices.Clone(exogenous)
	unplaced := func(v int) bool { return !slices.Contains(placed, v) }
	// Each pass places at least one equation, if any can be placed.
	for range equations {
		for _, e := range equations {
			if unplaced(e.Outcome) && !slices.ContainsFunc(e.Predictors, unplaced) {
				placed = append(placed, e.Outcome)
				ordered = append(ordered, e)
			}
		}
	}
	return exogenous, ordered
}

func (r Correlations) logDeterminant(variables []int) float64 {
	logarithm, _ := mat.LogDet(r.among(variables))
	return logarithm
}

// implied follows the paths: an outcome's covariance with an earlier variable is
// Σ β·cov(predictor, that variable). Where the model misses a correlation
// between predictors a variance is not quite 1, so the result is rescaled.
func (r Correlations) implied(exogenous []int, ordered []Fit) Correlations {
	covariance := NewCorrelations(r.SymmetricDim())
	for _, a := range exogenous {
		for _, b := range exogenous {
			covariance.SetSym(a, b, r.At(a, b))
		}
	}
	placed := slices.Clone(exogenous)
	for _, e := range ordered {
		throughPaths := func(v int) (sum float64) {
			for j, predictor := range e.Predictors {
				sum += e.Beta[j] * covariance.At(predictor, v)
			}
			return sum
		}
		for _, v := range placed {
			covariance.SetSym(e.Outcome, v, throughPaths(v))
		}
		covariance.SetSym(e.Outcome, e.Outcome, throughPaths(e.Outcome)+e.Unexplained)
		placed = append(placed, e.Outcome)
	}
	implied := NewCorrelations(r.SymmetricDim())
	for i, a := range placed {
		for _, b := range placed[:i] {
			implied.SetSym(a, b, covariance.At(a, b)/math.Sqrt(covariance.At(a, a)*covariance.At(b, b)))
		}
	}
	return implied
}

// FitTest is the likelihood-ratio test of a path model against one with every path.
type FitTest struct {
	ChiSquare, P float64
	// RMSEA is the root mean square error of approximation, √((χ² − df)/(df·(N − 1))).
	RMSEA float64
}

// Test is all NaN if n is, or if the model leaves out no path.
func (m PathModel) Test(n float64) FitTest {
	if m.DegreesOfFreedom == 0 || math.IsNaN(n) {
		return FitTest{math.NaN(), math.NaN(), math.NaN()}
	}
	df := float64(m.DegreesOfFreedom)
	chiSquare := (n - 1) * m.Discrepancy
	return FitTest{
		ChiSquare: chiSquare,
		P:         mathext.GammaIncRegComp(df/2, chiSquare/2),
		RMSEA:     math.Sqrt(max(chiSquare-df, 0) / (df * (n - 1))),
	}
}
