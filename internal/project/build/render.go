package build

import (
	"context"
	"errors"
	"slices"

	"banns/internal/base/parallel"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/project/output"
	"banns/internal/report/document"
	"banns/internal/spec"
)

// Render writes the report and gathers the files of its folder.
func (r *Run) Render(ctx context.Context) (*output.Report, *document.Document, error) {
	results := r.Results()
	csvs := make([][]byte, len(results))
	var doc *document.Document
	// The document is the longest task, so it goes first.
	errs := parallel.Each(ctx, 1+len(results), func(i int) (err error) {
		if i == 0 {
			doc, err = document.Write(r.report())
		} else {
			csvs[i-1] = r.csvOf(results[i-1])
		}
		return err
	})
	if err := errors.Join(errs...); err != nil {
		return nil, nil, r.Locate(err)
	}
	files := map[string][]byte{"index.html": []byte(doc.HTML), "report.md": []byte(doc.Markdown)}
	for i, result := range results {
		files[resultFile(result.Key)] = csvs[i]
	}
	if r.options.Public {
		r.leaveOutWithheld(doc, files)
	}
	for _, e := range doc.Exhibits {
		files[e.File()] = e.Content
		if e.Data != nil {
			files[e.DataFile()] = e.Data
		}
	}
	files[cautionsFile] = cautionsFrame(doc.Cautions).CSV()
	manifest := r.Manifest()
	manifest.Cautions = len(doc.Cautions)
	manifest.Card = doc.Card
	// The manifest is published with the report. A lock is not, and keeps the names as the spec has them.
	for i, in := range manifest.Inputs {
		manifest.Inputs[i].File = document.PublicName(in.File)
	}
	return &output.Report{Name: r.Name, Manifest: manifest, Files: files}, doc, nil
}

// csvOf shares a check's file with the page, which holds a copy of it.
func (r *Run) csvOf(result spec.Entry[*frame.Frame]) []byte {
	if st := r.byKey[result.Key]; st != nil && st.check != nil {
		return st.check.CSV()
	}
	return result.Value.CSV()
}

func (r *Run) report() document.Report {
	report := document.Report{
		Spec: r.Spec, Template: r.template, Page: r.page, CSS: r.css,
		Frames: r.Frame, Lineage: r.lineage, Checks: r.CheckResults(), Claims: r.ClaimResults(),
		Cautions: r.stepCautions(), Version: r.options.Version,
		GroupLabel: method.GroupLabel,
	}
	pooling := slices.DeleteFunc(slices.Clone(r.steps), func(st *step) bool { return !r.poolsRows(st) })
	sample := r.upstream(pooling...)
	for _, st := range r.steps {
		report.Origin |= st.origin
		switch {
		case st.is("data"):
			report.Inputs = append(report.Inputs, r.input(st))
		case st.is("estimates"):
			e, _ := r.Estimates.Get(st.name)
			report.Estimates = append(report.Estimates, document.Estimate{
				Name: st.name, Method: e.Method, Heading: r.heading(st), Text: st.section.Text,
				Tables: st.section.Tables, Figures: st.section.Figures,
				Failures: st.result.Failures, Seeds: st.result.Seeds,
				Findings: st.section.Findings, Groups: st.result.Groups,
			})
		}
		// A view that only picks rows to show takes nothing from the sample.
		if st.is("data") || slices.Contains(sample, st) {
			for _, d := range st.dropped {
				report.Dropped = append(report.Dropped, document.Dropped{By: st.name, Dropped: d})
			}
		}
	}
	return report
}

// poolsRows reports whether a step's numbers depend on which rows reach it.
func (r *Run) poolsRows(st *step) bool {
	v, _ := r.Views.Get(st.name)
	return st.method != nil || v.Summarize != nil
}

func (r *Run) input(st *step) document.Input {
	d, _ := r.Data.Get(st.name)
	in := document.Input{
		Name: st.name, Source: d.Source, Origin: st.origin, Elsewhere: st.elsewhere,
		RowsRead: st.loaded.RowsRead, Rows: st.loaded.RowsRead, Detected: st.loaded.Detected,
	}
	for _, dropped := range st.dropped {
		in.Rows -= dropped.Rows
	}
	for _, f := range st.loaded.Files {
		in.Files = append(in.Files, document.File{Name: f.Name, SHA256: f.SHA256, URL: urlOf(d, f.Name)})
	}
	return in
}

func (r *Run) lineage(frames ...string) document.Lineage {
	var sources []*step
	for _, name := range frames {
		if st, _, err := r.stepOf(name); err == nil {
			sources = append(sources, st)
		}
	}
	var l document.Lineage
	for _, st := range r.upstream(sources...) {
		l.Origin |= st.origin
		switch {
		case st.is("data"):
			l.Data = append(l.Data, st.name)
		case st.is("views"):
			l.Views = append(l.Views, st.name)
		case st.is("estimates"):
			l.Estimates = append(l.Estimates, st.name)
		}
	}
	return l
}
