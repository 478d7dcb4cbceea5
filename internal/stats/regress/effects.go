package regress

import (
	"math"
	"slices"
)

// Effect is how far an outcome moves with a cause, in standard deviations.
// Indirect sums the products of the coefficients along every longer path.
type Effect struct {
	Cause, Outcome      int
	Direct, Indirect    float64
	IndirectSE, TotalSE float64
}

// Total is the effect by all paths.
func (e Effect) Total() float64 { return e.Direct + e.Indirect }

// Effects lists each outcome's causes, direct and indirect, among the given number
// of variables. If the equations are not recursive it returns instead a loop, in
// which each variable depends on the next.
//
// Standard errors come from the delta method. The disturbances are taken to be
// uncorrelated, so the estimates of different equations are uncorrelated too.
func Effects(equations []Sample, variables int) (effects []Effect, loop []int) {
	s := system{equations: equations, total: make([][]float64, variables), reaches: make([][]bool, variables)}
	for v := range variables {
		if loop := s.trace(v, nil); loop != nil {
			return nil, loop
		}
	}
	for _, e := range equations {
		for cause := range variables {
			if cause != e.Outcome && s.reaches[e.Outcome][cause] {
				effects = append(effects, s.effect(e, cause))
			}
		}
	}
	return effects, nil
}

// system holds, by outcome and then by cause, the total effect and whether any
// path leads from one to the other. A variable's effect on itself is 1.
type system struct {
	equations []Sample
	total     [][]float64
	reaches   [][]bool
}

// trace fills in the effects on v, depth first. The variables in waiting are those
// whose tracing led to v, so if v is among them the equations form a loop.
func (s system) trace(v int, waiting []int) (loop []int) {
	if i := slices.Index(waiting, v); i >= 0 {
		return append(waiting[i:], v)
	}
	if s.total[v] != nil {
		return nil
	}
	total := make([]float64, len(s.total))
	reaches := make([]bool, len(s.total))
	total[v] = 1
	reaches[v] = true
	if i := slices.IndexFunc(s.equations, func(e Sample) bool { return e.Outcome == v }); i >= 0 {
		for j, predictor := range s.equations[i].Predictors {
			if loop := s.trace(predictor, append(waiting, v)); loop != nil {
				return loop
			}
			for cause := range total {
				total[cause] += s.equations[i].Beta[j] * s.total[predictor][cause]
				reaches[cause] = reaches[cause] || s.reaches[predictor][cause]
			}
		}
	}
	s.total[v] = total
	s.reaches[v] = reaches
	return nil
}

func (s system) effect(own Sample, cause int) Effect {
	effect := Effect{Cause: cause, Outcome: own.Outcome}
	for j, predictor := range own.Predictors {
		if predictor == cause {
			effect.Direct = own.Beta[j]
		} else {
			effect.Indirect += own.Beta[j] * s.total[predictor][cause]
		}
	}
	var totalVariance, indirectVariance float64
	for _, e := range s.equations {
		// The derivative of the total effect by a coefficient is the effect of the cause on
		// its predictor, times the effect of its equation's outcome on this outcome.
		gradient := make([]float64, len(e.Beta))
		for j, predictor := range e.Predictors {
			gradient[j] = s.total[predictor][cause] * s.total[own.Outcome][e.Outcome]
		}
		totalVariance += e.variance(gradient)
		if j := slices.Index(e.Predictors, cause); j >= 0 && e.Outcome == own.Outcome {
			gradient[j] = 0 // The direct path is no part of the indirect effect.
		}
		indirectVariance += e.variance(gradient)
	}
	effect.TotalSE = math.Sqrt(totalVariance)
	effect.IndirectSE = math.Sqrt(indirectVariance)
	return effect
}
