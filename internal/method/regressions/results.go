package regressions

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/regress"
)

type coefficientRecord struct {
	Outcome     string  `column:"outcome"`
	Term        string  `column:"term"`
	Beta        float64 `column:"beta"`
	SE          float64 `column:"se"`
	B           float64 `column:"b"`
	BSE         float64 `column:"b_se"`
	T           float64 `column:"t"`
	P           float64 `column:"p"`
	R           float64 `column:"r"`
	Partial     float64 `column:"partial"`
	Semipartial float64 `column:"semipartial"`
	VIF         float64 `column:"vif"`
	BetaMin     float64 `column:"beta_min"`
	BetaMax     float64 `column:"beta_max"`
	BMin        float64 `column:"b_min"`
	BMax        float64 `column:"b_max"`
}

type equationRecord struct {
	Outcome      string  `column:"outcome"`
	N            float64 `column:"n"`
	Predictors   int     `column:"predictors"`
	RSquared     float64 `column:"r_squared"`
	Adjusted     float64 `column:"adjusted_r_squared"`
	ResidualPath float64 `column:"residual_path"`
	ResidualSD   float64 `column:"residual_sd"`
	F            float64 `column:"f"`
	P            float64 `column:"p"`
	RSquaredMin  float64 `column:"r_squared_min"`
	RSquaredMax  float64 `column:"r_squared_max"`
}

func (s *study) result() method.Result {
	var coefficients []coefficientRecord
	var summary []equationRecord
	for _, fit := range s.fits {
		rounding := s.rounding(fit.Equation)
		coefficients = append(coefficients, s.coefficients(fit, rounding)...)
		f, p := fit.F()
		span := rounding.RSquared()
		summary = append(summary, equationRecord{
			Outcome: s.names[fit.Outcome], N: s.n, Predictors: len(fit.Predictors),
			RSquared: fit.RSquared(), Adjusted: fit.AdjustedRSquared(),
			ResidualPath: math.Sqrt(fit.Unexplained), ResidualSD: fit.ResidualSD(s.moments),
			F: f, P: p, RSquaredMin: span.Min, RSquaredMax: span.Max,
		})
	}
	effects, fit, residuals := s.pathFrames()
	r := method.Result{Dropped: s.Dropped}
	r.Frames.Add("coefficients", frame.Of(coefficients).Noted(s.Noticed...))
	r.Frames.Add("summary", frame.Of(summary).Noted(s.Noticed...))
	r.Frames.Add("effects", effects.Noted(s.Noticed...))
	r.Frames.Add("correlations", s.correlationFrame())
	r.Frames.Add("variables", s.variableFrame())
	r.Frames.Add("fit", fit.Noted(s.Noticed...))
	r.Frames.Add("residuals", residuals)
	r.Frames.Add("paths", s.arrowFrame())
	return r
}

// rounding gives no ranges for raw observations, which are taken as exact.
func (s *study) rounding(e regress.Equation) regress.Rounding {
	if s.raw() {
		return regress.Rounding{Equation: e}
	}
	rounding := s.r.Rounding(e, number.HalfUnit(s.places))
	if !rounding.Bounded {
		s.Note(collinear.Caution("The predictors of %s are so nearly collinear that rounding to %s leaves no limit "+
			"that can be set on its coefficients.",
			s.labels[e.Outcome], number.Count(s.places, "decimal", "decimals")).
			Advise("Leave one of the most closely correlated predictors out of `equations`."))
	}
	return rounding
}

func (s *study) coefficients(fit regress.Sample, rounding regress.Rounding) []coefficientRecord {
	var records []coefficientRecord
	for j, v := range fit.Predictors {
		t := fit.Beta[j] / fit.BetaSE(j)
		betas := rounding.Beta(j)
		slopes := rounding.Slope(j, betas, s.moments)
		records = append(records, coefficientRecord{
			Outcome: s.names[fit.Outcome], Term: s.names[v],
			Beta: fit.Beta[j], SE: fit.BetaSE(j), B: fit.Slope(j, s.moments), BSE: fit.SlopeSE(j, s.moments),
			T: t, P: fit.P(t),
			R: s.r.At(v, fit.Outcome), Partial: fit.Partial(j), Semipartial: fit.Semipartial(j), VIF: fit.Inflation(j),
			BetaMin: betas.Min, BetaMax: betas.Max, BMin: slopes.Min, BMax: slopes.Max,
		})
	}
	intercept := fit.Intercept(s.moments)
	se := fit.InterceptSE(s.moments)
	if math.IsNaN(intercept) {
		return records
	}
	none := math.NaN()
	span := rounding.Intercept(s.moments)
	return append(records, coefficientRecord{
		Outcome: s.names[fit.Outcome], Term: method.Constant,
		Beta: none, SE: none, B: intercept, BSE: se, T: intercept / se, P: fit.P(intercept / se),
		R: none, Partial: none, Semipartial: none, VIF: none,
		BetaMin: none, BetaMax: none, BMin: span.Min, BMax: span.Max,
	})
}

func (s *study) effectFrame() *frame.Frame {
	type record struct {
		Outcome    string  `column:"outcome"`
		Term       string  `column:"term"`
		Direct     float64 `column:"direct"`
		Indirect   float64 `column:"indirect"`
		Total      float64 `column:"total"`
		IndirectSE float64 `column:"indirect_se"`
		TotalSE    float64 `column:"total_se"`
		R          float64 `column:"r"`
	}
	// Paths through an equation that failed would be silently lost.
	if len(s.fits) < len(s.Equations) {
		return frame.Of([]record{})
	}
	effects, loop := regress.Effects(s.fits, len(s.names))
	var records []record
	for _, e := range effects {
		records = append(records, record{s.names[e.Outcome], s.names[e.Cause], e.Direct, e.Indirect, e.Total(),
			e.IndirectSE, e.TotalSE, s.r.At(e.Cause, e.Outcome)})
	}
	if loop != nil {
		slices.Reverse(loop)
		s.Note(note.Plain("The equations form a loop (%s), so each is a regression on its own and no effects are "+
			"traced through them.", s.list(loop, " → ")))
	}
	return frame.Of(records)
}

func (s *study) correlationFrame() *frame.Frame {
	type record struct {
		A string  `column:"a"`
		B string  `column:"b"`
		R float64 `column:"r"`
	}
	var records []record
	for a := range s.names {
		for b := range a {
			records = append(records, record{s.names[a], s.names[b], s.r.At(a, b)})
		}
	}
	return frame.Of(records)
}

func (s *study) variableFrame() *frame.Frame {
	type record struct {
		Variable string  `column:"variable"`
		Label    string  `column:"label"`
		Mean     float64 `column:"mean"`
		SD       float64 `column:"sd"`
	}
	records := make([]record, len(s.names))
	for v, name := range s.names {
		records[v] = record{name, s.labels[v], s.moments[v].Mean, s.moments[v].SD}
	}
	return frame.Of(records)
}
