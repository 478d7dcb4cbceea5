package fit

import (
	"context"
	"math"
	"slices"

	"banns/internal/stats/curve"
	"banns/internal/stats/minimize"
	"banns/internal/stats/vector"
)

// Class is a span of exact ages in a schedule. The first may begin at −∞.
type Class struct {
	From, To float64
	// Marrying is the share of the cohort who marry within the span, and
	// Married the share married by its end.
	Marrying, Married float64
}

// Criterion is a measure of the distance between a schedule and a curve.
type Criterion int

const (
	// ChiSquare is Σ(O − E)²/E over the shares marrying. Where `ever` is a
	// plain factor and is not fixed, it is set so that ΣE = ΣO.
	ChiSquare Criterion = iota
	// LeastSquares is Σ(O − E)² over the shares married.
	LeastSquares
	// LateLeastSquares is the same for a schedule that starts after marrying has
	// begun. Its shares are of those who married since the start of its first class.
	LateLeastSquares
)

// schedule is a model with no covariates, and the classes that it is to match.
type schedule struct {
	*Model
	classes   []Class
	criterion Criterion
	// everFromTotal says that `ever` is set by the total of the shares marrying.
	everFromTotal bool
	total         float64
	// jets has room for a value at each class, which every evaluation reuses.
	jets []curve.Jet
}

// SetsEver reports whether the criterion itself determines a curve's `ever`.
func (c Criterion) SetsEver(of curve.Curve) bool { return c == ChiSquare && of.EverIsFactor() }

func newSchedule(m *Model, classes []Class, criterion Criterion) *schedule {
	s := &schedule{Model: m, classes: classes, criterion: criterion, jets: make([]curve.Jet, len(classes))}
	s.everFromTotal = criterion.SetsEver(m.Curve) && !m.IsFixed(m.Ever())
	for _, class := range classes {
		s.total += class.Marrying
	}
	return s
}

// searched is the model whose free parameters the search moves.
func (s *schedule) searched() *Model {
	if s.everFromTotal {
		return s.holding(s.Ever(), 1)
	}
	return s.Model
}

// check finds a fault that shows without any search.
func (s *schedule) check() *Fault {
	switch free := len(s.Free()); {
	case len(s.classes) == 0:
		return unidentified("the schedule has no ages with a value")
	case free > 0 && !(s.total > 0):
		return unidentified("the schedule has no marriages")
	case len(s.classes) < free:
		return unidentified("the schedule has fewer ages (%d) than there are parameters to estimate (%d)",
			len(s.classes), free).advise("hold some of them fixed")
	}
	return nil
}

// Schedule fits a model without covariates to classes in order of age. With
// nothing left to estimate, it evaluates the criterion.
func Schedule(ctx context.Context, m *Model, classes []Class, criterion Criterion) (*Estimate, error) {
	s := newSchedule(m, classes, criterion)
	if fault := s.check(); fault != nil {
		return Failed(m, fault), nil
	}
	if searched := s.searched(); len(searched.Free()) == 0 {
		return s.evaluate(searched.fixedValues()), nil
	}
	found, err := s.search(ctx, s.searched().starts(s.observedShape()))
	if err != nil {
		return nil, err
	}
	return s.assess(ctx, found)
}

func (s *schedule) search(ctx context.Context, starts [][]float64) (search, error) {
	free := s.searched().Free()
	return bestSearch(starts, func(start []float64) (search, error) {
		return searchFrom(start, free, func(x []float64, fill func([]float64) []float64) (minimize.Result, error) {
			return minimize.Squares(ctx, s.residuals(free, fill), x)
		})
	})
}

// assess diagnoses a search. A schedule has no sample size, so the diagnosis uses the
// covariance of nonlinear least squares, 2·s²·H⁻¹ with s² the residual variance. That
// covariance is not reported.
func (s *schedule) assess(ctx context.Context, found search) (*Estimate, error) {
	e := s.estimate(found.coefficients, found.Value)
	e.Steps = found.Steps
	residualVariance := found.Value / float64(max(1, len(s.classes)-len(s.Free())))
	e.Covariance = found.covariance(2 * residualVariance)
	if e.Covariance != nil && s.everFromTotal {
		// Here ever = ΣO/ΣE, so by the delta method its variance is ever²·Var(ln ΣE).
		_, total := s.logShares(s.point(found.coefficients))
		slopes := total.Gradient
		slopes[s.Ever()] = 0
		ever := e.Coefficients[s.Ever()]
		gradient := slopes[:len(e.Coefficients)]
		e.Covariance.SetSym(s.Ever(), s.Ever(), ever*ever*vector.Bilinear(gradient, e.Covariance, gradient))
	}
	e, err := e.diagnosed(found, func(parameter int, value float64) (float64, error) {
		model := s.holding(parameter, value)
		model.Logit = s.Logit && parameter != s.Ever()
		other := newSchedule(model, s.classes, s.criterion)
		held, err := other.search(ctx, other.searched().starts(s.observedShape())[laterStart:laterStart+1])
		return (held.Value - found.Value) / residualVariance, err
	})
	e.Covariance = nil
	return e, err
}

func (s *schedule) observedShape() shape {
	var ages moments
	for _, class := range s.classes {
		// The marriages of a wide or open class are put near its end.
		age := max((class.From+class.To)/2, class.To-2.5)
		ages.add(age, max(class.Marrying, 0))
	}
	return ages.shape(min(s.total, 1))
}

// point is nil where the curve is not defined.
func (s *schedule) point(coefficients []float64) *curve.Point {
	var p curve.Point
	if !p.Set(s.Curve, s.Values(coefficients, nil)) {
		return nil
	}
	return &p
}

// logShares returns the logarithms of the shares expected to marry in each
// class, and of their total.
func (s *schedule) logShares(p *curve.Point) (shares []curve.Jet, total curve.Jet) {
	shares = s.jets
	spans := curve.Spans{Curve: s.Curve, Point: p}
	for i, class := range s.classes {
		if math.IsInf(class.From, -1) {
			shares[i] = s.Curve.LogMarried(p, class.To)
		} else {
			shares[i] = spans.LogBetween(class.From, class.To)
		}
		share := shares[i]
		share.Exp()
		total.Add(1, &share)
	}
	total.Log()
	return shares, total
}

// deviations returns the residuals whose squares sum to the criterion. They
// hold until the next call.
func (s *schedule) deviations(p *curve.Point) []curve.Jet {
	if s.criterion == ChiSquare {
		return s.pearsonResiduals(p)
	}
	var before curve.Jet
	if s.criterion == LateLeastSquares {
		before = curve.Exp(s.Curve.LogMarried(p, s.classes[0].From))
	}
	residuals := s.jets
	for i, class := range s.classes {
		residuals[i] = s.Curve.LogMarried(p, class.To)
		residuals[i].Exp()
		if s.criterion == LateLeastSquares {
			residuals[i].Add(-1, &before)
		}
		residuals[i].Value -= class.Married
	}
	return residuals
}

// pearsonResiduals are (E − O)/√E, worked out from ln E as √E − O/√E.
func (s *schedule) pearsonResiduals(p *curve.Point) []curve.Jet {
	residuals, total := s.logShares(p)
	logTotal := math.Log(s.total)
	for i, class := range s.classes {
		residual := &residuals[i] // It starts as ln E.
		if s.everFromTotal {
			residual.Add(-1, &total)
			residual.Value += logTotal
		}
		inverseRoot := *residual
		residual.Scale(0.5)
		residual.Exp()
		if class.Marrying != 0 {
			inverseRoot.Scale(-0.5)
			inverseRoot.Exp()
			residual.Add(-class.Marrying, &inverseRoot)
		}
	}
	return residuals
}

// runawayEver bounds a search. A schedule that has not begun to level off is fitted
// ever so slightly better as `ever` grows without end, and the search would follow it
// for a thousand steps. Any fit beyond [maxCredibleEver] fails in any case.
const runawayEver = 1000

func (s *schedule) residuals(free []int, fill func([]float64) []float64) minimize.Residuals {
	residual := minimize.NewQuadratic(len(free))
	return func(x []float64, exact bool, add func(*minimize.Quadratic)) bool {
		p := s.point(fill(x))
		if p == nil || p.Ever() > runawayEver {
			return false
		}
		deviations := s.deviations(p)
		for class := range deviations {
			jet := &deviations[class]
			s.link(jet, p)
			residual.Value = jet.Value
			for i, a := range free {
				residual.Gradient[i] = jet.Gradient[a]
				for j := i; exact && j < len(free); j++ {
					residual.Hessian[i*len(free)+j] = jet.Second(a, free[j])
				}
			}
			add(&residual)
		}
		return true
	}
}

// evaluate is the estimate at coefficients that no optimiser chose.
func (s *schedule) evaluate(coefficients []float64) *Estimate {
	criterion := math.NaN()
	if p := s.point(coefficients); p != nil {
		criterion = 0
		for _, residual := range s.deviations(p) {
			criterion += residual.Value * residual.Value
		}
	}
	if !finite(criterion) {
		return Failed(s.Model, impossible())
	}
	e := s.estimate(coefficients, criterion)
	e.addCautions()
	return e
}

func (s *schedule) estimate(coefficients []float64, criterion float64) *Estimate {
	e := &Estimate{
		Model: s.Model, Coefficients: slices.Clone(coefficients), Criterion: criterion,
		DF: math.Inf(1), Population: Everyone(nil), Oldest: s.classes[len(s.classes)-1].To,
	}
	e.ExposureEnd = e.Oldest
	if p := s.point(coefficients); p != nil && s.everFromTotal {
		_, total := s.logShares(p)
		e.Coefficients[s.Ever()] = s.total / math.Exp(total.Value)
	}
	return e
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
