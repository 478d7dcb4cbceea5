package build

import (
	"fmt"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/report/document"
)

// A value that a table withholds is still in the results of its estimate, which are written beside the page.

// estimatesWithWithheld names the estimates whose results hold a value that is withheld from the reader.
func (r *Run) estimatesWithWithheld(doc *document.Document) (estimates []string) {
	for _, st := range r.steps {
		withheldBy := func(e *document.Exhibit) bool {
			return e.Table != nil && e.Table.Withholds && slices.Contains(e.Lineage.Estimates, st.name)
		}
		if st.is("estimates") && (st.section.Withholds || slices.ContainsFunc(doc.Exhibits, withheldBy)) {
			estimates = append(estimates, st.name)
		}
	}
	return estimates
}

// leaveOutWithheld takes such results out of a public report's files.
func (r *Run) leaveOutWithheld(doc *document.Document, files map[string][]byte) {
	for _, name := range r.estimatesWithWithheld(doc) {
		for _, part := range r.byKey["estimates."+name].result.Frames.Keys() {
			delete(files, resultFile(name+"."+part))
		}
	}
}

// WithheldWarning tells the author of a report that is not public where such values can be read, if anywhere.
// It is no caution, since no number misleads, and so it does not fail a strict build.
func (r *Run) WithheldWarning(doc *document.Document) string {
	patterns := lists.Map(r.estimatesWithWithheld(doc), func(name string) string { return resultFile(name + ".*") })
	if r.options.Public || len(patterns) == 0 {
		return ""
	}
	return fmt.Sprintf("%s: values that are withheld from the reader can still be read in %s; "+
		"before you publish the folder, build it with --public, which leaves those files out",
		r.Path, lists.InWords(patterns))
}

func resultFile(frame string) string { return "results/" + frame + ".csv" }
