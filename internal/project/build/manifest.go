package build

import (
	"net/url"
	"path/filepath"

	"banns/internal/project/output"
	"banns/internal/report/compare"
	"banns/internal/spec"
)

// Manifest describes the build, except for the files that it writes.
func (r *Run) Manifest() output.Manifest {
	score := compare.ScoreOf(r.CheckResults()...)
	m := output.Manifest{
		Banns: r.options.Version, Title: r.Title, Holds: r.Failures() == nil,
		Checks: score.Counts(), Score: &score, Claims: compare.CountClaims(r.ClaimResults()),
		Inputs: []output.Input{{Key: "spec", File: filepath.Base(r.Path), SHA256: r.SHA256}},
		Seeds:  map[string][]int{},
	}
	for _, own := range []output.Input{
		{Key: "template", File: r.Template, SHA256: r.template.SHA256},
		{Key: "page", File: r.Page, SHA256: r.page.SHA256},
		{Key: "css", File: r.CSS, SHA256: r.css.SHA256},
	} {
		if own.File != "" {
			m.Inputs = append(m.Inputs, own)
		}
	}
	for _, st := range r.steps {
		for _, f := range st.loaded.Files {
			d, _ := r.Data.Get(st.name)
			m.Inputs = append(m.Inputs, output.Input{
				Key: st.key, File: f.Name, SHA256: f.SHA256,
				Origin: st.origin.String(), Source: d.Source, URL: urlOf(d, f.Name),
			})
		}
		if st.result.Seeds != nil {
			m.Seeds[st.name] = st.result.Seeds
		}
	}
	return m
}

// urlOf is the address of a data set's file or of its dictionary, if the spec gives one.
func urlOf(d spec.Data, file string) string {
	address := d.URL
	if file == d.Dictionary.File {
		address = d.Dictionary.URL
	}
	// A report is published, so it must not hold a password.
	parsed, err := url.Parse(address)
	if err != nil || parsed.User == nil {
		return address
	}
	parsed.User = nil
	return parsed.String()
}
