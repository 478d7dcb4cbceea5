package regress

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// A matrix counts as singular if the variables before one leave less than
// minPivot of its variance unexplained.
const minPivot = 1e-12

// Correlations is a symmetric matrix with NaN where a value is unknown.
type Correlations struct{ *mat.SymDense }

// NewCorrelations returns a matrix in which only the diagonal is known.
func NewCorrelations(variables int) Correlations {
	r := Correlations{mat.NewSymDense(variables, slices.Repeat([]float64{math.NaN()}, variables*variables))}
	for i := range variables {
		r.SetSym(i, i, 1)
	}
	return r
}

// Unknown lists the pairs among the variables that have no correlation.
func (r Correlations) Unknown(variables []int) [][2]int {
	var pairs [][2]int
	for i, a := range variables {
		for _, b := range variables[i+1:] {
			if math.IsNaN(r.At(a, b)) {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	return pairs
}

func (r Correlations) among(variables []int) Correlations {
	var part mat.SymDense
	part.SubsetSym(r.SymDense, variables)
	return Correlations{&part}
}

// cholesky gives the upper triangular U for which the variables' matrix is UᵀU.
func (r Correlations) cholesky(variables []int) (root blas64.Triangular, definite bool) {
	root, definite = lapack64.Potrf(r.among(variables).RawSymmetric())
	for i := 0; definite && i < root.N; i++ {
		pivot := root.Data[i*root.Stride+i]
		definite = pivot*pivot > minPivot
	}
	return root, definite
}

// Fit solves an equation, unless the matrix of its variables is not positive definite.
func (r Correlations) Fit(e Equation) (fit Fit, ok bool) {
	root, definite := r.cholesky(e.Variables())
	if !definite {
		return Fit{}, false
	}
	return solve(e, root), true
}

// Conflict says why a matrix is not positive definite.
type Conflict struct {
	// Variables have a matrix that is not positive definite, but would be
	// without any one of them.
	Variables []int
	// Eigenvalue is its smallest: zero when one variable is a linear function of
	// the others, and negative when no data could have these correlations.
	Eigenvalue float64
	// Pair is the correlation that needs the least change, and Allowed the
	// values that the others leave open to it.
	Pair    [2]int
	Allowed Range
}

// Singular reports whether the smallest eigenvalue is zero to working precision.
func (c Conflict) Singular() bool { return c.Eigenvalue > -minPivot }

// Conflict returns nil if the variables' correlations, which must all be known,
// form a positive definite matrix.
func (r Correlations) Conflict(variables []int) *Conflict {
	if _, definite := r.cholesky(variables); definite {
		return nil
	}
	// Drop every variable without which the matrix is still not positive definite.
	for i := len(variables) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(variables), i, i+1)
		if _, definite := r.cholesky(fewer); !definite {
			variables = fewer
		}
	}
	c := &Conflict{Variables: variables, Eigenvalue: r.minEigenvalue(variables)}
	least := math.Inf(1)
	for i, a := range variables {
		for _, b := range variables[i+1:] {
			allowed := r.allowed(a, b, variables)
			change := max(allowed.Min-r.At(a, b), r.At(a, b)-allowed.Max)
			if change < least {
				least = change
				c.Pair = [2]int{a, b}
				c.Allowed = allowed
			}
		}
	}
	return c
}

// allowed is the range of r(a,b) over which the partial correlation of a and b,
// net of the other variables, runs from −1 to 1.
func (r Correlations) allowed(a, b int, variables []int) Range {
	others := slices.DeleteFunc(slices.Clone(variables), func(v int) bool { return v == a || v == b })
	if len(others) == 0 {
		return Range{-1, 1}
	}
	onA, okA := r.Fit(Equation{a, others})
	onB, okB := r.Fit(Equation{b, others})
	if !okA || !okB {
		return noRange
	}
	// r(a,b) = shared + partial·free, where shared is the part that the others account for.
	shared := 0.0
	for j, v := range others {
		shared += onA.Beta[j] * r.At(v, b)
	}
	free := math.Sqrt(onA.Unexplained * onB.Unexplained)
	return Range{shared - free, shared + free}
}

func (r Correlations) minEigenvalue(variables []int) float64 {
	var eigen mat.EigenSym
	if !eigen.Factorize(r.among(variables).SymDense, false) {
		return math.NaN()
	}
	return eigen.Values(nil)[0]
}
