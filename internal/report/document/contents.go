package document

import (
	"html"
	"strings"

	"banns/internal/report/markup"
)

const (
	// contentsSlot is where a template's `toc` puts the contents. marginSlot holds
	// the copy that a wide screen shows in the margin.
	contentsSlot = "contents"
	marginSlot   = "margin"
	// A report with fewer sections has contents only if its template asks for them.
	minSections = 3
)

// setContents lists the headings of the second and third levels.
func (w *writer) setContents(headings []markup.Heading) {
	var list strings.Builder
	sections := 0
	for _, h := range headings {
		link := "[" + markup.Escape(markup.Plain(h.Text)) + "](#" + h.ID + ")\n"
		if h.Level == 2 {
			list.WriteString("- " + link)
			sections++
		} else if h.Level == 3 && sections > 0 {
			list.WriteString("  - " + link)
		}
	}
	parsed, _ := markup.Parse(list.String())
	links := parsed.HTML()
	w.blocks[contentsSlot] = block{list.String(), `<nav class="contents" aria-label="Contents">` + links + "</nav>"}
	if sections < minSections {
		return
	}
	margin := `<nav class="margin" aria-label="Contents"><p>` + html.EscapeString(w.Spec.Title) + "</p>" +
		links + "</nav>"
	if !w.placedParts[contentsSlot] {
		margin += `<details class="contents"><summary>Contents</summary>` + links + "</details>"
	}
	w.blocks[marginSlot] = block{html: margin}
}
