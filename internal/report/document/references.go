package document

import (
	"errors"
	"fmt"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/report/markup"
)

func (f functions) cite(name string) string {
	author, year := f.citation(name)
	if year != "" {
		author += " (" + year + ")"
	}
	return "[" + author + "](#" + referenceID(name) + ")"
}

func (f functions) citeInParentheses(names ...string) string {
	if len(names) == 0 {
		f.program.fail(errors.New("citep names no work; add a name from `references`"))
	}
	links := make([]string, len(names))
	for i, name := range names {
		author, year := f.citation(name)
		links[i] = "[" + strings.TrimSpace(author+" "+year) + "](#" + referenceID(name) + ")"
	}
	return "(" + strings.Join(links, "; ") + ")"
}

func (f functions) citation(name string) (author, year string) {
	work, found := f.Spec.References.Get(name)
	if !found {
		f.program.fail(fmt.Errorf("unknown reference %q; %s", name, problem.Suggest(name, f.Spec.References.Keys())))
	}
	return markup.Escape(work.Author), markup.Escape(work.Year)
}

func referenceID(name string) string { return "reference--" + name }

// references lists the works in the order of the spec.
func (w *writer) references() string {
	w.referencesPlaced = true
	var b block
	for _, work := range w.Spec.References {
		w.faults.Add("references."+work.Key+".entry", markup.Check(work.Value.Entry))
		b.markdown += anchor(referenceID(work.Key)) + markup.OneLine(work.Value.Entry) + "\n\n"
		entry := markup.LineHTML(work.Value.Entry)
		b.html += `<p class="reference" id="` + referenceID(work.Key) + `">` + entry + "</p>\n"
	}
	return w.slot("references", b)
}
