package curves

import (
	"math"

	"banns/internal/base/note"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/fit"
)

// profile is the people for whom a prediction is made.
type profile struct {
	name string
	fit.Population
}

// readProfiles gives each profile's value of every term, and leaves out one that
// has a level which the group lacks.
func (m *Fit) readProfiles(all covariateList, r *method.Reader) (profiles spec.Map[[]float64]) {
	for _, entry := range m.Profiles {
		var values []float64
		absent := false
		for _, c := range all {
			text, _ := entry.Value.Get(c.Name)
			code, err := codeOf(c.Column, text)
			r.Add("profiles."+entry.Key+"."+c.Name, err)
			absent = absent || c.categorical && c.level(code) < 0
			values = c.indicators(code, values)
		}
		if absent {
			r.Note(impossibleProfile.Caution("The profile %s has a level that nobody has, and so no predictions.", entry.Key))
		} else {
			profiles.Add(entry.Key, values)
		}
	}
	return profiles
}

func (r *fitResult) allProfiles() []profile {
	return append([]profile{{method.Pooled, r.Population}}, r.profiles...)
}

func (r *fitResult) profileCautions() (notes []note.Note) {
	for _, p := range r.profiles {
		switch ever := r.EverMarrying(p.Population).Estimate; {
		case r.Fault == nil && math.IsNaN(ever):
			notes = append(notes, impossibleProfile.Caution(
				"The profile %s takes a parameter out of its range, and so has no predictions.", p.name))
		case ever > 1 && len(r.Covariates[r.Ever()]) > 0: // otherwise the fit itself has the caution
			notes = append(notes, impossibleProfile.Caution("The profile %s takes the proportion ever marrying past 1.", p.name).
				Advise("`ever_link: logit` keeps it below 1."))
		}
	}
	return notes
}
