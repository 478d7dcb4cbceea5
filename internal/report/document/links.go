package document

import (
	"html"
	"maps"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/report/markup"
)

var deadLink = note.Kind{Name: "dead-link"}

// keepCautions keeps the cautions of the action that is running.
func (p *program) keepCautions(notes ...note.Note) {
	for _, n := range note.Cautions(notes) {
		if n.Source == "" {
			n = p.located(n, p.running())
		}
		p.notes = append(p.notes, n)
	}
}

// located gives a caution the place of an offset in the program's source.
func (p *program) located(n note.Note, offset int) note.Note {
	var at problem.Problem
	p.locate(offset, &at)
	n.Place = at.Place
	return n
}

// checkReferences finds footnotes that are never defined, and keeps the links to
// be tried once the whole page is known.
func (p *program) checkReferences(parsed *markup.Document) {
	for _, call := range parsed.UndefinedFootnotes() {
		caution := deadLink.Caution("The footnote %s is never defined.", call.Target)
		caution = caution.Advise("Add a line that starts with %s:, or remove it.", call.Target)
		p.notes = append(p.notes, p.located(caution, p.sourceOf(call.Offset)))
	}
	// Going backwards leaves each target with the place of its first link.
	for _, link := range slices.Backward(parsed.AnchorLinks()) {
		caution := deadLink.Caution("The link to #%s leads nowhere.", link.Target)
		p.links[link.Target] = p.located(caution, p.sourceOf(link.Offset))
	}
}

// takeNotes keeps what a program found, under the key of the spec that it comes from.
func (w *writer) takeNotes(p *program, key string) {
	// A key such as tables.t.notes.0 divides into the source tables.t and the key notes.0 within it.
	source := key
	within := ""
	if parts := strings.SplitN(key, ".", 3); len(parts) == 3 {
		source = parts[0] + "." + parts[1]
		within = parts[2]
	}
	own := func(n note.Note) note.Note {
		if n.Source == "" {
			n.Source = source
			n.Key = within
		}
		return n
	}
	for _, n := range note.Union(p.notes) {
		w.proseCautions = append(w.proseCautions, own(n))
	}
	for _, target := range slices.Sorted(maps.Keys(p.links)) {
		w.links = append(w.links, link{target, own(p.links[target])})
	}
}

// link is a link within the page, with the caution to give if it is dead.
type link struct {
	target string
	ifDead note.Note
}

func (w *writer) deadLinks(page string) (cautions []note.Note) {
	if len(w.links) == 0 {
		return nil
	}
	var anchors []string
	for _, rest := range strings.Split(page, ` id="`)[1:] {
		anchor, _, _ := strings.Cut(rest, `"`)
		anchors = append(anchors, html.UnescapeString(anchor))
	}
	for _, l := range w.links {
		if !slices.Contains(anchors, l.target) {
			nearest, _ := problem.Nearest(l.target, anchors)
			cautions = append(cautions, l.ifDead.Advise("The nearest anchor is #%s.", nearest))
		}
	}
	return cautions
}
