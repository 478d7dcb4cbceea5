package build

import (
	"fmt"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/report/document"
	"banns/internal/spec"
)

// Results lists the frames that go into the results folder, by name.
func (r *Run) Results() spec.Map[*frame.Frame] {
	var results spec.Map[*frame.Frame]
	for _, st := range r.steps {
		for _, f := range st.result.Frames {
			results.Add(st.name+"."+f.Key, f.Value)
		}
		if st.check != nil {
			results.Add(st.name, st.frame)
		}
	}
	if claims := r.ClaimResults(); claims != nil {
		results.Add(spec.ClaimsFrame, compare.ClaimsFrame(claims))
	}
	return results
}

// ShownViews lists the views that a table, a figure or the prose may draw on, and
// the columns of data sets that tables and figures show directly.
func (r *Run) ShownViews() spec.Map[*frame.Frame] {
	var views spec.Map[*frame.Frame]
	for _, st := range r.steps {
		shown, isShown := r.shown.Exhibits.Reads(st.name)
		switch {
		case st.is("views") && (r.isShown(st.name) || r.locked[st.name] != nil):
			views.Add(st.name, keepColumns(st.frame, func(*frame.Column) bool { return true }))
		case st.is("data") && isShown:
			views.Add(st.name, keepColumns(st.frame, func(c *frame.Column) bool { return shown.Has(c.Name) }))
		}
	}
	return views
}

// keepColumns also leaves out the columns that cannot be used.
func keepColumns(f *frame.Frame, keep func(*frame.Column) bool) *frame.Frame {
	kept := *f
	kept.Columns = slices.DeleteFunc(slices.Clone(f.Columns), func(c *frame.Column) bool {
		return c.Fault != nil || !keep(c)
	})
	return &kept
}

// ShownResults names the estimates' frames and the views that the report may show.
// It leaves out a view that comes from no estimate or summary, since its rows are those of the data.
func (r *Run) ShownResults() (names []string) {
	for _, st := range r.steps {
		_, wholeSection := r.shown.Sections.Reads(st.name)
		for _, f := range st.result.Frames {
			if name := st.name + "." + f.Key; wholeSection || r.isShown(name) {
				names = append(names, name)
			}
		}
		if st.is("views") && r.isShown(st.name) && slices.ContainsFunc(r.upstream(st), r.poolsRows) {
			names = append(names, st.name)
		}
	}
	return names
}

// Quotes lists the values that the prose uses, each by how it gets it.
func (r *Run) Quotes() (quotes spec.Map[*frame.Column]) {
	for _, q := range document.Quotes(r.report()) {
		quotes.Add(q.From, q.Cell)
	}
	return quotes
}

// FailedFits lists every estimate, with what failed in it, if anything did.
func (r *Run) FailedFits() spec.Map[[]string] {
	var fits spec.Map[[]string]
	for _, st := range r.steps {
		if st.is("estimates") {
			fits.Add(st.name, st.result.Failures)
		}
	}
	return fits
}

// maxCellsReported is how many of a check's differing cells reach the terminal.
const maxCellsReported = 10

// Failures lists, with their places in the spec, the fits and checks that make
// the build exit 1. It is nil if everything held.
func (r *Run) Failures() error {
	var faults problem.Set
	for _, st := range r.steps {
		for _, failure := range st.result.Failures {
			faults.Addf(st.key, "estimate %s: %s", st.name, failure)
		}
		if st.claim != nil && st.claim.Fault != "" {
			faults.Addf(st.key, "claim %s: %s Select rows that have an answer with `where`, or give `needs`.",
				st.claim.Name, st.claim.Fault)
		}
		if st.check == nil {
			continue
		}
		for _, failure := range st.check.Failures(maxCellsReported) {
			faults.Add(st.key, fmt.Errorf("check %s: %s", st.check.Name, failure))
		}
	}
	return r.Locate(faults.Err())
}
