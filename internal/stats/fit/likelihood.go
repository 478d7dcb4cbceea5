package fit

import (
	"context"
	"math"
	"slices"

	"banns/internal/stats/curve"
	"banns/internal/stats/minimize"
)

const (
	maxLikelihoodSteps = 200
	// pilotSize is about how many records of a large sample are fitted first, for a start.
	pilotSize = 16_000
)

// Likelihood is an estimate by maximum likelihood, which can be refitted with
// some of its coefficients at zero.
type Likelihood struct {
	*Estimate
	// Goodness is nil if the fit failed.
	Goodness *Goodness
	surface  *surface
	found    search
}

// Maximize fits a model to a sample. With nothing to estimate, it evaluates the
// likelihood.
func Maximize(ctx context.Context, m *Model, sample *Sample) (*Likelihood, error) {
	if fault := checkSample(m, sample); fault != nil {
		return &Likelihood{Estimate: Failed(m, fault)}, nil
	}
	s := newSurface(m, sample)
	s.standardise()
	if fault := s.collinearity(); fault != nil {
		return &Likelihood{Estimate: Failed(m, fault)}, nil
	}
	seen := sample.observedShape()
	starts, err := s.withPilot(ctx, sample, m.starts(seen))
	if err != nil {
		return nil, err
	}
	found, err := bestSearch(starts, func(start []float64) (search, error) { return s.search(ctx, start, m.Free()) })
	if err != nil {
		return nil, err
	}
	l := &Likelihood{surface: s, found: found}
	return l, l.assess(ctx, sample, seen)
}

// assess turns the search into an estimate with its test of fit and its cautions, or
// into a failed one. The design-based covariance comes before the diagnosis, so that
// the limits on standard errors apply to those that will be printed.
func (l *Likelihood) assess(ctx context.Context, sample *Sample, seen shape) error {
	e, places := l.surface.estimate(l.found, sample)
	l.Estimate = e
	if l.found.Converged {
		table := newAgeTable(e, sample, func(record int) int32 { return places[l.surface.patternOf[record]] })
		joint, fault := l.applyDesign(sample, table)
		if fault != nil {
			l.Estimate = Failed(e.Model, fault)
			return nil
		}
		l.Goodness = table.goodness(l.found.covariance(1), joint)
	}
	var err error
	l.Estimate, err = e.diagnosed(l.found, l.surface.profile(ctx, l.found, seen))
	if err != nil || l.Fault != nil {
		l.Goodness = nil
		return err
	}
	return l.cautionInfluence(ctx, sample)
}

// checkSample finds a fault that shows without any search.
func checkSample(m *Model, sample *Sample) *Fault {
	switch all, married := sample.Totals(); {
	case len(sample.Records) == 0:
		return unidentified("nobody is left to fit").advise("see which rows were dropped")
	case len(m.Free()) == 0:
		return nil
	case married == 0:
		return unidentified("nobody has married").advise("check the ages at marriage, or use an older cohort")
	case married == all && !sample.EverMarried && !m.IsFixed(m.Ever()):
		return onBoundary("everyone has married, so ever cannot be estimated").
			advise("if only the married were interviewed, write `sample: ever-married`, and otherwise hold ever fixed")
	}
	return nil
}

func (s *surface) search(ctx context.Context, start []float64, free []int) (search, error) {
	return searchFrom(start, free, func(x []float64, fill func([]float64) []float64) (minimize.Result, error) {
		objective := func(x []float64) (minimize.Quadratic, error) { return s.at(ctx, fill(x), free) }
		return minimize.Newton(ctx, objective, x, maxLikelihoodSteps)
	})
}

// profile is the profile likelihood of a parameter's constant. The covariates are
// centred, so that constant is the average of its linear predictor.
func (s *surface) profile(ctx context.Context, found search, seen shape) profile {
	return func(parameter int, value float64) (float64, error) {
		at := slices.Index(s.terms, Term{parameter, Constant})
		free := slices.DeleteFunc(s.Free(), func(i int) bool { return i == at })
		start := s.holding(parameter, value).starts(seen)[laterStart]
		start[at] = value
		if s.Logit && parameter == s.Ever() {
			start[at] = curve.Logit(value)
		}
		held, err := s.search(ctx, start, free)
		return 2 * (held.Value - found.Value), err
	}
}

// withPilot puts first among the starts the fit to an evenly spaced part of a
// large sample, from which a few steps on the whole are enough.
func (s *surface) withPilot(ctx context.Context, sample *Sample, starts [][]float64) ([][]float64, error) {
	if len(s.factors) < 8*pilotSize {
		return starts, nil
	}
	stride := len(sample.Records) / pilotSize
	pilot := s.subset(sample, func(record int) bool { return record%stride == 0 })
	found, err := pilot.search(ctx, starts[0], s.Free())
	if found.Converged {
		starts = slices.Insert(starts, 0, found.coefficients)
	}
	return starts, err
}

// estimate is the result of a search, with the inverse information as its
// covariance. Its Population may merge patterns, and places gives the index there of
// each of the surface's own.
func (s *surface) estimate(found search, sample *Sample) (e *Estimate, places []int32) {
	e = &Estimate{
		Model: s.Model, Coefficients: found.coefficients, Covariance: found.covariance(1), scaling: s.scaling,
		Criterion: found.Value, Steps: found.Steps, DF: math.Inf(1),
		Oldest: sample.oldest(), ExposureEnd: sample.exposureEnd(), EverMarried: sample.EverMarried,
	}
	e.Population, places = s.patterns.coarsened()
	if sample.EverMarried && found.Converged && len(e.Population) > 1 {
		e.Population = s.untruncated(e, places)
	}
	return e, places
}
