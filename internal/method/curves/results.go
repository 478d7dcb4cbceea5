package curves

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

const (
	// A projection spans these ages, unless a spec moves its end.
	firstProjectedAge = 10
	lastProjectedAge  = 50
)

// The quantities in `predictions`.
const (
	everQuantity        = "ever"
	medianQuantity      = "median_age"
	halfMarriedQuantity = "age_half_married"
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

// shareConfidence keeps the interval of a proportion within 0 and 1. That of an
// estimate above 1 is drawn about 1, so that it neither jumps nor shrinks to nothing.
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

// prediction is one quantity for one profile.
type prediction struct {
	quantity string
	fit.Value
}

func (r *fitResult) predict(of fit.Population) []prediction {
	predictions := []prediction{{medianQuantity, r.MedianAge(of)}}
	if r.options.everCancels() {
		return predictions
	}
	half := r.AgeHalfMarried(of)
	if half.Estimate > max(r.Oldest, r.options.projectionEnd()) {
		half = fit.Unknown()
	}
	return append(predictions, prediction{halfMarriedQuantity, half}, prediction{everQuantity, r.EverMarrying(of)})
}

func (r *fitResult) predictions() *frame.Frame {
	type record struct {
		Profile  string  `column:"profile"`
		Quantity string  `column:"quantity"`
		Estimate float64 `column:"estimate"`
		confidence
	}
	var records []record
	critical := r.Critical(r.options.level())
	for _, p := range r.allProfiles() {
		for _, predicted := range r.predict(p.Population) {
			line := record{p.name, predicted.quantity, predicted.Estimate, newConfidence(predicted.Value, critical)}
			if predicted.quantity == everQuantity {
				line.confidence = shareConfidence(predicted.Value, critical)
			}
			records = append(records, line)
		}
	}
	predictions := frame.Of(records).Noted(r.profileCautions()...)
	if slices.ContainsFunc(records, func(line record) bool { return line.Estimate > line.High }) {
		return predictions.Noted(note.Plain("An interval stops at 1, even where the estimate of a proportion passes it."))
	}
	return predictions
}

func (m *Fit) projectionEnd() float64 { return float64(method.Or(m.ProjectTo, lastProjectedAge)) }

func (r *fitResult) projection() *frame.Frame {
	type record struct {
		Profile string  `column:"profile"`
		Age     float64 `column:"age"`
		Married float64 `column:"ever_married"`
		confidence
		Marrying  float64 `column:"marrying"`
		Projected bool    `column:"projected"`
	}
	profiles := r.allProfiles()
	ages := int(r.options.projectionEnd()) - firstProjectedAge + 1
	records := make([]record, 0, len(profiles)*max(ages, 0))
	critical := r.Critical(r.options.level())
	for _, p := range profiles {
		next := r.Married(p.Population, firstProjectedAge)
		for age := float64(firstProjectedAge); age <= r.options.projectionEnd(); age++ {
			v := next
			next = r.Married(p.Population, age+1)
			records = append(records, record{p.name, age, v.Estimate, shareConfidence(v, critical),
				max(0, next.Estimate-v.Estimate), age > r.Oldest})
		}
	}
	return frame.Of(records)
}
