package curves

import (
	"math"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

func (r *fitResult) frames() spec.Map[*frame.Frame] {
	var frames spec.Map[*frame.Frame]
	frames.Add("parameters", r.parameters().Noted(r.referenceNotes()...))
	frames.Add("summary", r.summary())
	frames.Add("fitted", r.conditional(r.fitted()))
	frames.Add("predictions", r.predictions())
	frames.Add("projection", r.conditional(r.projection()))
	if len(r.options.covariateColumns()) > 0 {
		frames.Add("tests", r.testFrame())
	}
	if h, isHernes := r.Curve.(curve.Hernes); isHernes {
		frames.Add("forces", r.forces(h))
	}
	if r.options.fitKind() == byThreeSums {
		frames.Add("worksheet", threeSumsWorksheet(r.worksheet))
		frames.Add("sums", threeSumsTotals(r.worksheet))
	}
	if len(r.options.Profiles) > 1 {
		frames.Add("contrasts", r.profileContrasts())
	}
	return frames
}

// conditional notes on a frame of shares that they are conditional on ever marrying, if they are.
func (r *fitResult) conditional(f *frame.Frame) *frame.Frame {
	if r.options.everCancels() {
		return f.Noted(note.Plain("Only the ever-married were sampled, so shares are of those who ever marry."))
	}
	return f
}

// confidence is the columns that follow an estimate.
type confidence struct {
	SE   float64 `column:"se"`
	Low  float64 `column:"low"`
	High float64 `column:"high"`
}

func newConfidence(v fit.Value, critical float64) confidence {
	return confidence{v.SE, v.Estimate - critical*v.SE, v.Estimate + critical*v.SE}
}

// shareConfidence keeps the interval of a proportion within 0 and 1. For an estimate
// above 1 it is centred on 1, since clipping alone could leave it with no width.
func shareConfidence(v fit.Value, critical float64) confidence {
	v.Estimate = min(v.Estimate, 1)
	c := newConfidence(v, critical)
	c.Low = max(c.Low, 0)
	c.High = min(c.High, 1)
	return c
}

// termColumns name a coefficient.
type termColumns struct {
	Parameter string `column:"parameter"`
	Term      string `column:"term"`
}

func termColumnsOf(model *fit.Model, term fit.Term) termColumns {
	names := termColumns{model.Curve.Parameters()[term.Parameter].Name, method.Constant}
	if term.Covariate != fit.Constant {
		names.Term = model.Names[term.Covariate]
	}
	return names
}

func (r *fitResult) parameters() *frame.Frame {
	type record struct {
		termColumns
		Estimate float64 `column:"estimate"`
		confidence
		P     float64 `column:"p"`
		Link  string  `column:"link"`
		Fixed bool    `column:"fixed"`
		Label string  `column:"label,wording"`
	}
	var records []record
	critical := r.Critical(r.options.level())
	for i, term := range r.Terms() {
		if term.Parameter == r.Ever() && r.options.everCancels() {
			continue
		}
		v := r.Coefficient(i)
		line := record{termColumns: termColumnsOf(r.Model, term), Estimate: v.Estimate,
			confidence: newConfidence(v, critical),
			P:          math.NaN(), Link: "linear", Fixed: r.IsFixed(term.Parameter), Label: "Constant"}
		if term.Covariate != fit.Constant {
			line.P = r.Wald([]int{i}).P
			line.Label = r.covariates.termLabels()[term.Covariate]
		}
		if r.Logit && term.Parameter == r.Ever() {
			line.Link = "logit"
		}
		records = append(records, line)
	}
	if r.Logit {
		return frame.Of(records).Noted(note.Plain("The coefficients of ever are on the logit scale."))
	}
	return frame.Of(records)
}
