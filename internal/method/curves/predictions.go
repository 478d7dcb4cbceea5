package curves

import (
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/method"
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
