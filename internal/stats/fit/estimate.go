package fit

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"banns/internal/base/note"
	"banns/internal/stats/survey"
)

// Estimate is a fitted model.
type Estimate struct {
	*Model
	// Fault is set, and Coefficients is nil, when the fit failed.
	Fault *Fault
	// Coefficients, Covariance and Population are in terms of the standardised
	// covariates, so that no precision is lost to a covariate's offset or scale.
	// [Estimate.Coefficient] and [Estimate.Profile] convert.
	Coefficients []float64
	scaling      scaling
	// Covariance is nil where the data give none. Fixed parameters have zeros.
	Covariance *mat.SymDense
	// DF is the degrees of freedom of Covariance, infinite unless it comes
	// from a survey's design.
	DF float64
	// Criterion is what was minimised: for a likelihood, minus its logarithm.
	Criterion float64
	Steps     int
	// Population is the mix of covariates among the people fitted.
	Population Population
	// Oldest is the greatest exact age that the data reach.
	Oldest float64
	// ExposureEnd is the greatest exact age that more than a few people reach.
	ExposureEnd float64
	// EverMarried says that only the married were sampled.
	EverMarried bool
	// Cautions are what a reader must know about a fit that did not fail.
	Cautions []note.Note
	// totals are the influences summed by cluster or replicate, from which [Between]
	// finds the covariance with another domain of the same survey.
	totals *survey.Totals
}

// Failed is the estimate of a model that could not be fitted.
func Failed(m *Model, fault *Fault) *Estimate {
	nan := math.NaN()
	return &Estimate{Model: m, Fault: fault, Criterion: nan, DF: math.Inf(1), Oldest: nan, ExposureEnd: nan}
}
