package survival

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/vector"
)

// FaultKind is a reason why a regression has no estimates.
type FaultKind int

const (
	// NoEvents means that every spell is censored.
	NoEvents FaultKind = iota
	// Constant means that a term does not vary within any risk set.
	Constant
	// Collinear means that the last of the fault's terms is a linear combination of the others.
	Collinear
	// Separated means that the likelihood is monotone, so the terms' coefficients are infinite.
	Separated
	// NoVariance means that the design gives some coefficient no variance.
	NoVariance
	// NotConverged is any other failure of the search.
	NotConverged
)

// Fault is why a regression has no estimates, with the terms that are to blame.
type Fault struct {
	Kind  FaultKind
	Terms []int
}

// findAliased reports the first term that is constant, or collinear with those before it.
// It treats the information as the covariance matrix of the terms, regresses each term on
// the earlier ones, and looks for a residual variance of nearly zero.
func findAliased(information *mat.SymDense, events float64) *Fault {
	var earlier []int
	for term := range information.SymmetricDim() {
		variance := information.At(term, term)
		if !(variance > 1e-11*events) {
			return &Fault{Constant, []int{term}}
		}
		if term > 0 {
			covariances := mat.Row(nil, term, information)[:term]
			inverse := invert(submatrix(information, earlier))
			if inverse == nil {
				return &Fault{Collinear, earlier}
			}
			slopes := vector.Multiply(nil, inverse, covariances)
			residualVariance := variance - vector.Dot(slopes, covariances)
			if residualVariance < 1e-9*variance {
				return &Fault{Collinear, append(largeEntries(slopes, 1e-4), term)}
			}
		}
		earlier = append(earlier, term)
	}
	return nil
}

// largeEntries gives the indexes of the values that exceed a fraction of the largest, ignoring signs.
func largeEntries(values []float64, fraction float64) (indexes []int) {
	largest := floats.Norm(values, math.Inf(1))
	for i, v := range values {
		if math.Abs(v) > fraction*largest {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// findSeparated looks for variances that have exploded since the search began.
// As a coefficient β heads for infinity, its information shrinks in proportion to exp(−|β|).
func (c *Cox) findSeparated(firstInverse *mat.SymDense) *Fault {
	if firstInverse == nil {
		return &Fault{Kind: NotConverged}
	}
	if c.inverse == nil {
		return &Fault{Separated, largeEntries(c.standardised, 0.5)}
	}
	growth := make([]float64, len(c.standardised))
	for term := range growth {
		growth[term] = c.inverse.At(term, term) / firstInverse.At(term, term)
	}
	if floats.Max(growth) > 1e7 {
		return &Fault{Separated, largeEntries(growth, 1e-3)}
	}
	return nil
}

// checkVariance refuses a design variance that is nothing but rounding error.
func (c *Cox) checkVariance() *Fault {
	if c.DF == 0 {
		return &Fault{Kind: NoVariance}
	}
	var weight, people float64
	for _, s := range c.best.spells {
		weight += s.Weight
		people += s.People
	}
	for term := range c.standardised {
		// This is the variance that the model gives when the weights are scaled to average 1.
		modelVariance := c.inverse.At(term, term) * weight / people
		if !(c.covariance.At(term, term) > 1e-10*modelVariance) {
			return &Fault{NoVariance, []int{term}}
		}
	}
	return nil
}
