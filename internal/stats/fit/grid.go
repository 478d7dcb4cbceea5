package fit

import (
	"context"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/stats/curve"
)

// Axis is the values that a grid tries for one parameter, in ascending order.
type Axis struct {
	Parameter int
	Values    []float64
}

// Grid is Schedule with the search confined to a grid. Every parameter has an
// axis, is fixed, or is set by the criterion. The first of equal points wins.
func Grid(ctx context.Context, m *Model, classes []Class, criterion Criterion, axes []Axis) (*Estimate, error) {
	s := newSchedule(m, classes, criterion)
	s.everFromTotal = s.everFromTotal && !slices.ContainsFunc(axes, func(a Axis) bool { return a.Parameter == m.Ever() })
	if fault := s.check(); fault != nil {
		return Failed(m, fault), nil
	}
	points := 1
	for _, axis := range axes {
		points *= len(axis.Values)
	}
	trial := s.searched().fixedValues()
	best := slices.Clone(trial)
	least := math.Inf(1)
	expected := make([]float64, len(classes))
	coarse := s.coarsened()
	var p curve.Point
	for point := range points {
		if point%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// The number of the point has a digit for each axis, and the first axis changes fastest.
		digits := point
		for _, axis := range axes {
			trial[axis.Parameter] = axis.Values[digits%len(axis.Values)]
			digits /= len(axis.Values)
		}
		if !p.Set(m.Curve, m.Values(trial, nil)) {
			continue
		}
		// Merging classes never raises a chi-square, so a few wide ones rule out most points.
		if criterion == ChiSquare && coarse.distance(&p, expected) > least*(1+roundingMargin) {
			continue
		}
		if distance := s.distance(&p, expected); distance < least {
			least = distance
			copy(best, trial)
		}
	}
	if math.IsInf(least, 1) {
		return Failed(m, unidentified("no point of the grid puts any marriages at the ages of the schedule").
			advise("check the ranges in `grid`, and any fixed parameters")), nil
	}
	e := s.evaluate(best)
	if e.Fault == nil {
		e.Cautions = append(e.Cautions, edgeCautions(m, best, axes)...)
	}
	return e, nil
}

// roundingMargin keeps a point that only rounding error would rule out.
const roundingMargin = 1e-6

// coarsened merges neighbouring classes into about five, each with a like share of the marriages.
func (s *schedule) coarsened() *schedule {
	coarse := *s
	coarse.classes = nil
	for _, class := range s.classes {
		last := len(coarse.classes) - 1
		if last < 0 || coarse.classes[last].To != class.From || coarse.classes[last].Marrying > s.total/5 {
			coarse.classes = append(coarse.classes, class)
			continue
		}
		coarse.classes[last].To = class.To
		coarse.classes[last].Marrying += class.Marrying
		coarse.classes[last].Married = class.Married
	}
	return &coarse
}

// distance is the criterion without derivatives. expected is working space.
func (s *schedule) distance(p *curve.Point, expected []float64) float64 {
	if s.criterion == ChiSquare {
		return s.chiSquare(p, expected)
	}
	earlier := 0.0
	if s.criterion == LateLeastSquares {
		earlier = s.Curve.Married(p, s.classes[0].From)
	}
	sum := 0.0
	for _, class := range s.classes {
		residual := earlier + class.Married - s.Curve.Married(p, class.To)
		sum += residual * residual
	}
	return sum
}

func (s *schedule) chiSquare(p *curve.Point, expected []float64) float64 {
	// married is F at the age reached, which saves evaluating it again where classes adjoin.
	reached := math.Inf(-1)
	married := 0.0
	total := 0.0
	for i, class := range s.classes {
		if class.From != reached {
			married = s.Curve.Married(p, class.From)
		}
		before := married
		married = s.Curve.Married(p, class.To)
		reached = class.To
		expected[i] = married - before
		total += expected[i]
	}
	sum := 0.0
	for i, class := range s.classes {
		e := max(expected[i], 1e-300)
		if s.everFromTotal {
			e *= s.total / total
		}
		sum += (class.Marrying - e) * (class.Marrying - e) / e
	}
	return sum
}

func edgeCautions(m *Model, best []float64, axes []Axis) []note.Note {
	var cautions []note.Note
	for _, axis := range axes {
		value := best[axis.Parameter]
		last := len(axis.Values) - 1
		if last > 0 && (value == axis.Values[0] || value == axis.Values[last]) {
			parameter := m.Curve.Parameters()[axis.Parameter]
			caution := edgeOfGrid.Caution("The best point lies on the edge of the grid for %s.", parameter.Meaning)
			cautions = append(cautions, caution.Advise("Widen the range of `%s` in `grid`.", parameter.Name))
		}
	}
	return cautions
}
