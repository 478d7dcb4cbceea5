package build

import (
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/report/document"
)

// A value that a table withholds is still in the results of its estimate, which are written beside the page.

var withheldInResults = note.Kind{Name: "withheld-in-results"}

// revealing names the estimates whose results hold a value that is withheld from the reader.
func (r *Run) revealing(doc *document.Document) (estimates []string) {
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

// guardWithheld leaves such results out of a public report's files, and cautions the author of any other.
func (r *Run) guardWithheld(doc *document.Document, files map[string][]byte) {
	estimates := r.revealing(doc)
	if estimates == nil {
		return
	}
	if r.options.Public {
		for _, name := range estimates {
			for _, part := range r.byKey["estimates."+name].result.Frames.Keys() {
				delete(files, resultFile(name+"."+part))
			}
		}
		return
	}
	patterns := lists.Map(estimates, func(name string) string { return resultFile(name + ".*") })
	caution := withheldInResults.Caution("Values that are withheld from the reader can still be read in %s.",
		lists.InWords(patterns))
	caution = caution.Advise("Before you publish the folder, build it with --public, which leaves those files out.")
	doc.Cautions = append(note.From("estimates."+estimates[0], caution), doc.Cautions...)
}

func resultFile(frame string) string { return "results/" + frame + ".csv" }
