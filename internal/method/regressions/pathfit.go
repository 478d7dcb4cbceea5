package regressions

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/stats/regress"
)

type fitRecord struct {
	N               float64 `column:"n"`
	DF              int     `column:"df"`
	ChiSquare       float64 `column:"chi_square"`
	P               float64 `column:"p"`
	RMSEA           float64 `column:"rmsea"`
	LargestResidual float64 `column:"largest_residual"`
}

type residualRecord struct {
	A        string  `column:"a"`
	B        string  `column:"b"`
	R        float64 `column:"r"`
	Implied  float64 `column:"implied"`
	Residual float64 `column:"residual"`
}

// A model is cautioned only if its misfit is both beyond chance and large enough
// to matter, since a big enough sample rejects any model.
const (
	poorFitP     = 0.01
	poorFitRMSEA = 0.05
)

// isPathModel reports whether some equation's outcome is another's predictor. If
// none is, the equations are separate regressions and no path model is meant.
func (s *study) isPathModel() bool {
	for _, fit := range s.fits {
		uses := func(other regress.Sample) bool { return slices.Contains(other.Predictors, fit.Outcome) }
		if slices.ContainsFunc(s.fits, uses) {
			return true
		}
	}
	return false
}

// testPaths compares the correlations with those that the path model implies. It
// returns no records where there is no such model.
func (s *study) testPaths() (fit []fitRecord, residuals []residualRecord, notes []note.Note) {
	if len(s.fits) < len(s.Equations) || !s.isPathModel() {
		return nil, nil, nil
	}
	var equations []regress.Fit
	for _, sample := range s.fits {
		equations = append(equations, sample.Fit)
	}
	model, ok := s.r.PathModel(equations)
	if !ok {
		if unknown := s.r.Unknown(s.indices(s.mentioned())); unknown != nil {
			notes = append(notes, note.Plain("The fit of the path model is not tested, for want of the correlation "+
				"of %s.", s.labelPair(unknown[0])))
		}
		return nil, nil, notes
	}
	var largest float64
	var worst [2]int
	for i, a := range model.Variables {
		for _, b := range model.Variables[:i] {
			residual := number.Round(s.r.At(a, b)-model.Implied.At(a, b), 12) // An exact fit gives exactly 0.
			record := residualRecord{s.names[a], s.names[b], s.r.At(a, b), model.Implied.At(a, b), residual}
			residuals = append(residuals, record)
			if math.Abs(residual) > math.Abs(largest) {
				largest = residual
				worst = [2]int{b, a}
			}
		}
	}
	test := model.Test(s.n)
	if test.P < poorFitP && test.RMSEA > poorFitRMSEA {
		notes = append(notes, poorPathFit.Caution("Chi-square is %s on %s. The model is furthest from the "+
			"correlation of %s, which it misses by %s.", number.Style{Digits: 1}.Format(test.ChiSquare),
			degreesOfFreedom(model.DegreesOfFreedom), s.labelPair(worst),
			number.Style{Digits: 3}.Format(math.Abs(largest))).
			Advise("The frame `residuals` shows where a path may be missing from `equations`."))
	}
	return []fitRecord{{s.n, model.DegreesOfFreedom, test.ChiSquare, test.P, test.RMSEA, largest}}, residuals, notes
}

func (s *study) labelPair(pair [2]int) string { return s.labels[pair[0]] + " and " + s.labels[pair[1]] }

func degreesOfFreedom(df int) string {
	return number.Count(df, "degree of freedom", "degrees of freedom")
}

// pathFrames are the effects, with the fit of the model that they rest on.
func (s *study) pathFrames() (effects, fit, residuals *frame.Frame) {
	fitRecords, residualRecords, notes := s.testPaths()
	return s.effectFrame().Noted(notes...), frame.Of(fitRecords).Noted(notes...), frame.Of(residualRecords)
}
