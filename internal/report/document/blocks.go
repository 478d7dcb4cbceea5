package document

import (
	"context"
	"errors"
	"fmt"
	"html"
	"slices"

	"banns/internal/base/parallel"
	"banns/internal/report/figure"
	"banns/internal/report/markup"
)

// setExhibits gives each placed exhibit its caption and notes, and fills its slot.
func (w *writer) setExhibits() {
	for _, e := range w.placed {
		if e.leftOut != "" {
			note := fmt.Sprintf("*A standard %s is left out, since it does not suit these results.*", e.Kind)
			w.leftOut = append(w.leftOut, e)
			w.blocks[e.ID()] = block{note, `<p id="` + e.ID() + `">` + markup.LineHTML(note) + "</p>"}
		}
	}
	w.placed = slices.DeleteFunc(w.placed, func(e *Exhibit) bool { return e.leftOut != "" })
	var figures []*figure.Figure
	for _, e := range w.placed {
		w.setCaptionAndNotes(e)
		if e.Figure != nil {
			figures = append(figures, e.Figure)
		}
	}
	figure.ShareColours(figures)
	blocks := make([]block, len(w.placed))
	errs := parallel.Each(context.Background(), len(w.placed), func(i int) error {
		e := w.placed[i]
		switch {
		case e.Table != nil:
			blocks[i] = w.tableBlock(e)
		case e.Figure != nil:
			blocks[i] = w.figureBlock(e)
		}
		return nil
	})
	w.faults.Add("", errors.Join(errs...))
	for i, e := range w.placed {
		w.blocks[e.ID()] = blocks[i]
	}
}

func (e *Exhibit) captionBlock() block {
	title := e.Title() + "."
	b := block{
		"**" + markup.Escape(title) + "** " + markup.OneLine(e.Caption),
		"<figcaption><b>" + html.EscapeString(title) + "</b> " + markup.LineHTML(e.Caption),
	}
	if e.Warning != "" {
		b.markdown += ` **\[` + e.Warning + `\]**`
		b.html += ` <strong class="warning">` + e.Warning + "</strong>"
	}
	b.html += "</figcaption>\n"
	return b
}

// notesBlock sets the notes that a reader needs, and then the line that leads to the rest.
func (w *writer) notesBlock(e *Exhibit) block {
	var b block
	for _, notes := range [][]string{e.generalNotes, e.signNotes} {
		paragraphs := ""
		for _, note := range notes {
			b.markdown += "\n" + markup.OneLine(note) + "\n"
			paragraphs += "<p>" + markup.LineHTML(note) + "</p> "
		}
		if paragraphs != "" {
			b.html += "<div>" + paragraphs + "</div>"
		}
	}
	sources := w.sourceLine(e)
	return block{
		b.markdown + "\n" + sources.markdown + "\n",
		`<div class="notes">` + b.html + `<p class="trace">` + sources.html + "</p></div>\n",
	}
}

// longTable is the number of lines beyond which a printed table may run over a page's end.
const longTable = 40

func (w *writer) tableBlock(e *Exhibit) block {
	e.Content = e.Table.CSV(e.Warning)
	e.Data = e.Content
	caption := e.captionBlock()
	notes := w.notesBlock(e)
	class := "table"
	if e.Table.IsSlim() {
		class += " slim"
	}
	if e.Table.Lines() > longTable {
		class += " long"
	}
	return block{
		anchor(e.ID()) + "\n\n" + caption.markdown + "\n\n" + e.Table.Markdown() + notes.markdown,
		`<figure class="` + class + `" id="` + e.ID() + `">` + caption.html + e.Table.HTML() + notes.html + "</figure>",
	}
}

func (w *writer) figureBlock(e *Exhibit) block {
	e.Content = e.Figure.SVG()
	e.Image = e.Figure.Inline()
	e.Data = e.Figure.CSV()
	caption := e.captionBlock()
	notes := w.notesBlock(e)
	image := "![" + markup.Escape(e.Figure.Alt) + "](" + e.File() + ")"
	return block{
		anchor(e.ID()) + "\n\n" + image + "\n\n" + caption.markdown + "\n" + notes.markdown,
		`<figure class="chart" id="` + e.ID() + `">` + e.Image + caption.html + notes.html + "</figure>",
	}
}
