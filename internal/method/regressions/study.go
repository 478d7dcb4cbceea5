package regressions

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/regress"
)

// study is one group's variables, numbered in the order of names, and
// the equations fitted to them.
type study struct {
	*Options
	names, labels []string
	moments       []regress.Moments
	r             regress.Correlations
	n             float64
	// places is the number of decimals to which correlations were rounded.
	places int
	// columns are the complete observations, if the input is raw.
	columns [][]float64

	fits []regress.Sample
	method.Remarks
}

// declare starts with variables of which nothing is known.
func (s *study) declare(names []string) {
	s.names = names
	s.labels = slices.Clone(names)
	s.moments = slices.Repeat([]regress.Moments{{Mean: math.NaN(), SD: math.NaN()}}, len(names))
	s.r = regress.NewCorrelations(len(names))
}

func (s *study) index(name string) int { return slices.Index(s.names, name) }

func (s *study) indices(names []string) []int {
	return lists.Map(names, s.index)
}

func (s *study) list(variables []int, separator string) string {
	names := lists.Map(variables, func(v int) string { return s.names[v] })
	return strings.Join(names, separator)
}

// fit solves every equation that it can, and reports the others.
func (s *study) fit() error {
	solve := s.solveCorrelations
	if s.raw() && s.n > 1 {
		observed := regress.Observe(s.columns)
		s.moments = observed.Moments
		s.r = observed.Correlations()
		solve = func(e regress.Equation) (regress.Fit, error) { return s.solveObservations(observed, e) }
	}
	var faults problem.Set
	for _, written := range s.Equations {
		key := spec.KeyItself("equations." + written.Key)
		e := regress.Equation{Outcome: s.index(written.Key), Predictors: s.indices(written.Value)}
		needed := len(e.Predictors) + 2
		if s.n < float64(needed) {
			faults.Addf(key, "the equation for %s needs at least %d observations, and there are %v; use fewer "+
				"predictors or more observations", written.Key, needed, s.n)
			continue
		}
		fit, err := solve(e)
		faults.Add(key, err)
		if err == nil {
			s.fits = append(s.fits, regress.Sample{Fit: fit, N: s.n})
		}
	}
	if faults.Err() == nil && !s.raw() {
		faults.Add("equations", s.checkWholeMatrix())
	}
	return faults.Err()
}

func (s *study) solveObservations(observed regress.Observations, e regress.Equation) (regress.Fit, error) {
	for _, v := range e.Variables() {
		switch sd := s.moments[v].SD; {
		case sd == 0:
			return regress.Fit{}, fmt.Errorf("%s does not vary, so it has no correlation with anything; leave it "+
				"out", s.names[v])
		case math.IsNaN(sd) || math.IsInf(sd, 0):
			return regress.Fit{}, fmt.Errorf("%s is too large to be squared; rescale it with `derive`", s.names[v])
		}
	}
	fit, j := observed.Fit(e)
	if j >= 0 {
		return fit, fmt.Errorf("%s is a linear function of %s, so their effects on %s cannot be told apart; leave "+
			"one of them out", s.names[e.Predictors[j]], s.list(e.Predictors[:j], ", "), s.names[e.Outcome])
	}
	return fit, nil
}

func (s *study) solveCorrelations(e regress.Equation) (regress.Fit, error) {
	var unknown []error
	for _, pair := range s.r.Unknown(e.Variables()) {
		unknown = append(unknown, fmt.Errorf("%s has no correlation between %s; add it, or leave one of the two out "+
			"of the equation for %s", s.Data, s.list(pair[:], " and "), s.names[e.Outcome]))
	}
	if unknown != nil {
		return regress.Fit{}, errors.Join(unknown...)
	}
	fit, ok := s.r.Fit(e)
	if !ok {
		return fit, s.refuse(s.r.Conflict(e.Variables()))
	}
	return fit, nil
}

// checkWholeMatrix looks beyond the single equations. Effects combine them, so
// their variables must be consistent; a fault among the others is only a warning.
func (s *study) checkWholeMatrix() error {
	conflict := func(names []string) *regress.Conflict {
		if variables := s.indices(names); s.r.Unknown(variables) == nil {
			return s.r.Conflict(variables)
		}
		return nil
	}
	if c := conflict(s.mentioned()); c != nil {
		return s.refuse(c)
	}
	if c := conflict(s.names); c != nil {
		s.Note(impossibleCorrelations.Caution("Beyond the variables of these equations, %s.", s.explain(c)).
			Advise("Compare these correlations with the printed table, and look for a lost sign."))
	}
	return nil
}

func (s *study) refuse(c *regress.Conflict) error {
	if c.Singular() {
		return fmt.Errorf("%s; leave one of them out", s.explain(c))
	}
	return fmt.Errorf("%s; look for a misprint or a lost sign, or for correlations from different samples",
		s.explain(c))
}

func (s *study) explain(c *regress.Conflict) string {
	fault := "the matrix of " + s.list(c.Variables, ", ") + " is not positive definite"
	if c.Singular() {
		return fault + ": it is singular, so that each of these is a linear function of the others"
	}
	style := number.Style{Digits: min(s.places+1, 6)}
	return fmt.Sprintf("%s: its smallest eigenvalue is %s, so no data could give it. If the rest is right, the "+
		"correlation of %s lies between %s and %s, but it is given as %s",
		fault, number.Short(c.Eigenvalue), s.list(c.Pair[:], " and "), style.Format(c.Allowed.Min),
		style.Format(c.Allowed.Max), number.Short(s.r.At(c.Pair[0], c.Pair[1])))
}
