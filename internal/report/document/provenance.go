package document

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/report/markup"
)

func (e *Exhibit) recordID() string { return "record--" + e.Kind + "-" + e.Name }

// sourceNote is the provenance that goes with an exhibit which is passed on without its report.
func (w *writer) sourceNote(e *Exhibit) string {
	var sources []string
	for _, in := range w.inputsOf(e.Lineage) {
		if in.Source != "" {
			sources = lists.AppendNew(sources, withoutStop(markup.Escape(in.Source)))
		}
	}
	if sources == nil {
		return e.howMade() + "."
	}
	return e.howMade() + ". Source: " + strings.Join(sources, "; ") + "."
}

// howMade says whether the numbers were computed, or are shown as an input has them.
func (e *Exhibit) howMade() string {
	switch {
	case e.isAsPublished():
		return "As published"
	case e.asPrinted:
		return "As given"
	}
	return "Computed"
}

func (e *Exhibit) isAsPublished() bool { return e.asPrinted && e.Lineage.Origin == frame.Published }

func (w *writer) inputsOf(l Lineage) []Input {
	return slices.DeleteFunc(slices.Clone(w.Inputs), func(in Input) bool { return !slices.Contains(l.Data, in.Name) })
}

// sourceLine is the last line under an exhibit. It links to its checks, its sources and its CSV.
func (w *writer) sourceLine(e *Exhibit) block {
	label := "Sources"
	if len(w.checksOf(e)) > 0 {
		label = "Checks and sources"
	}
	link := fmt.Sprintf("%s · [%s](#%s)", e.howMade(), label, e.recordID())
	// Print hides the class "download". That covers the links, and the word "Computed", which alone would say nothing.
	opening := `<span class="download">` + e.howMade()
	if e.asPrinted {
		opening = e.howMade() + `<span class="download">`
	}
	b := block{link, fmt.Sprintf(`%s · <a href="#%s">%s</a>`, opening, e.recordID(), label)}
	if e.Data != nil {
		data := download("CSV", e.DataFile(), e.Data)
		b.markdown += " · " + data.markdown
		b.html += " · " + data.html
	}
	b.html += "</span>"
	return b
}

// checksOf lists the checks that mark a table, or that compare a frame which a figure draws.
func (w *writer) checksOf(e *Exhibit) []*compare.Result {
	if e.Table != nil {
		return e.Table.Checks
	}
	return slices.DeleteFunc(slices.Clone(w.Checks), func(c *compare.Result) bool {
		return !slices.Contains(e.frames, c.Computed.Frame) && !slices.Contains(e.frames, c.Published.Frame)
	})
}

// records says of each exhibit, check and claim what stands behind it, and where the spec defines it.
func (w *writer) records() string {
	text := ""
	for _, e := range w.placed {
		text += w.entry(e.recordID(), w.exhibitRecord(e))
	}
	if w.proseFrames != nil {
		text += w.entry("record--text", "**The numbers in the text**\n\n"+w.lineageList(w.Lineage(w.proseFrames...)))
	}
	for _, c := range w.Checks {
		lineage := w.lineageList(w.Lineage(c.Computed.Frame, c.Published.Frame))
		text += w.entry("record--check-"+c.Name, "**Check:** "+c.Link()+"\n\n"+lineage+w.excerpt("checks."+c.Name))
	}
	for _, c := range w.Claims {
		if c.Test != "" {
			title := "**Claim:** [" + markup.Escape(markup.Plain(markup.OneLine(c.Says))) + "](#" + c.Anchor() + ")\n\n"
			text += w.entry("record--claim-"+c.Name, title+w.lineageList(w.Lineage(c.From))+w.excerpt("claims."+c.Name))
		}
	}
	if text == "" {
		return ""
	}
	return w.fold("records", "What stands behind each table, figure and check", text)
}

func (w *writer) exhibitRecord(e *Exhibit) string {
	text := "**" + e.link() + "**\n\n"
	for _, check := range w.checksOf(e) {
		text += "- *Check.* " + check.Link() + ". " + tallyOf(check) + "\n"
	}
	estimate, _, _ := strings.Cut(e.Name, ".")
	return text + w.lineageList(e.Lineage) + w.excerpt(cmp.Or(e.key, "estimates."+estimate))
}

func (w *writer) lineageList(l Lineage) string {
	text := ""
	for _, in := range w.inputsOf(l) {
		text += fmt.Sprintf("- *Data.* [%s](#%s), %s. %s\n", markup.Code(in.Name), inputID(in), in.Origin, sourceOf(in))
	}
	var estimates, views []string
	for _, name := range l.Estimates {
		e, _ := w.Spec.Estimates.Get(name)
		estimates = append(estimates, fmt.Sprintf("%s (%s, %s)", markup.Code(name), e.Method, w.lines("estimates."+name)))
	}
	if estimates != nil {
		text += "- *Estimates.* " + lists.InWords(estimates) + ".\n"
	}
	for _, name := range l.Views {
		views = append(views, fmt.Sprintf("%s (%s)", markup.Code(name), w.lines("views."+name)))
	}
	if views != nil {
		text += "- *Views.* " + lists.InWords(views) + ".\n"
	}
	return text
}

// lines reads as in "lines 40–52".
func (w *writer) lines(key string) string {
	e := w.Spec.Excerpt(key)
	if e.First == e.Last {
		return fmt.Sprintf("line\u00a0%d", e.First)
	}
	return fmt.Sprintf("lines\u00a0%d–%d", e.First, e.Last)
}

// excerpt ends a record's list with the entry's place in the spec. The page shows the lines themselves.
func (w *writer) excerpt(key string) string {
	text := "- *Spec.* " + markup.Code(key) + ", " + w.lines(key) + ".\n"
	if lines := w.Spec.Excerpt(key).Text; lines != "" {
		code := `<pre class="spec"><code>` + html.EscapeString(lines) + "</code></pre>"
		text += w.slot("lines--"+key, block{html: code})
	}
	return text
}
