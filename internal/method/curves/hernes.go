package curves

import (
	"banns/internal/data/frame"
	"banns/internal/stats/curve"
)

// forces splits the marriage rate of the single into Hernes's two factors: marriageability
// A·bᵗ, and the social pressure F of those already married. They belong to one covariate
// pattern, so a sample with covariates has them only by profile.
func (r *fitResult) forces(h curve.Hernes) *frame.Frame {
	type record struct {
		Profile         string  `column:"profile"`
		Age             float64 `column:"age"`
		Marriageability float64 `column:"marriageability"`
		Pressure        float64 `column:"pressure"`
		Rate            float64 `column:"rate"`
	}
	var records []record
	for _, profile := range r.allProfiles() {
		var p curve.Point
		if len(profile.Population) != 1 || r.Fault != nil ||
			!p.Set(h, r.Values(r.Coefficients, profile.Population[0].Covariates)) {
			continue
		}
		for age := float64(firstProjectedAge); age <= r.options.projectionEnd(); age += 0.5 {
			marriageability := h.Marriageability(&p, age)
			pressure := h.Married(&p, age)
			records = append(records, record{profile.name, age, marriageability, pressure, marriageability * pressure})
		}
	}
	return frame.Of(records)
}
