package fit

import (
	"context"
	"math"

	"banns/internal/stats/minimize"
)

// Expect takes a sample that holds every possible history, weighted by how many
// people would have it under the given coefficients. It returns the estimate that
// such a survey gives on average, with the inverse of the expected information,
// and the standard deviation of its log-likelihood from survey to survey.
// The survey has the given number of people. Those whom the sample leaves out count
// with a log-likelihood of 0.
func Expect(
	ctx context.Context, m *Model, coefficients []float64, sample *Sample, people float64,
) (e *Estimate, logLikelihoodSD float64, err error) {
	s := newSurface(m, sample)
	free := m.Free()
	q, err := s.at(ctx, coefficients, free)
	if err != nil {
		return nil, 0, err
	}
	if !q.Defined() {
		return Failed(m, impossible()), math.NaN(), nil
	}
	inverse := minimize.Invert(q.Hessian, len(free))
	if inverse == nil {
		fault := unidentified("such a survey cannot tell the parameters apart").advise("check the ages and the shares")
		return Failed(m, fault), math.NaN(), nil
	}
	at := search{minimize.Result{Converged: true, Inverse: inverse}, coefficients, free}
	e = &Estimate{Model: m, Coefficients: coefficients, Covariance: at.covariance(1), Criterion: q.Value, DF: math.Inf(1)}

	var logLikelihoods moments
	gradient := make([]float64, len(coefficients))
	for row, r := range sample.Records {
		logLikelihoods.add(s.score(sample, row, coefficients, gradient), r.Weight)
	}
	logLikelihoods.add(0, people-logLikelihoods.weight)
	return e, math.Sqrt(logLikelihoods.weight * logLikelihoods.variance()), nil
}
