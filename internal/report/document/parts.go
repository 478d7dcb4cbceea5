package document

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"banns/internal/report/markup"
	"banns/internal/report/table"
)

const (
	scorecardSlot = "scorecard-here"
	appendixSlot  = "appendix"
)

// placeOnce puts a part where the template asks for it, instead of in its default place.
func (f functions) placeOnce(slot string) string {
	if f.placedParts[slot] {
		f.program.fail(errors.New("this part of the report is placed twice; place it once"))
	}
	f.placedParts[slot] = true
	return markup.Slot(slot)
}

// appendix opens the appendices. The tables and figures that follow are numbered with its letter.
func (f functions) appendix(letter ...string) string {
	f.appendixLetter = "A"
	if len(letter) > 0 {
		f.appendixLetter = strings.Join(letter, " ")
	}
	if len(f.appendixLetter) != 1 || !unicode.IsUpper(rune(f.appendixLetter[0])) {
		f.program.fail(fmt.Errorf("%q is not the letter of an appendix; give one capital, as in `appendix \"B\"`",
			f.appendixLetter))
	}
	if f.placedParts[appendixSlot] {
		return ""
	}
	return f.placeOnce(appendixSlot)
}

// assemble puts the parts that every report has around those of its template. The
// cautions and the references come before the appendices.
func (w *writer) assemble(title, body string) string {
	if len(w.Claims) > 0 {
		w.blocks[claimsSlot] = w.claimList()
	}
	if !w.placedParts[scorecardSlot] {
		body = markup.Slot(scorecardSlot) + body
	}
	body = strings.Replace(body, markup.Slot(scorecardSlot), w.scorecard(), 1)
	main, appendices, _ := strings.Cut(body, markup.Slot(appendixSlot))
	main += "\n\n" + w.cautionsInFull()
	if !w.referencesPlaced && len(w.Spec.References) > 0 {
		main += "## References" + w.references()
	}
	appendices += "\n\n" + w.checksInDetail() + w.section("reproduce", w.howToReproduce())
	return title + w.alarm() + markup.Slot(marginSlot) + main + w.section("appendix", appendices)
}

// section wraps Markdown in an element that only the page has.
func (w *writer) section(class, markdown string) string {
	return w.slot(class+"--open", block{html: `<section class="` + class + `">`}) + markdown +
		w.slot(class+"--close", block{html: "</section>"})
}

// entry wraps Markdown in an element that a link can lead to.
func (w *writer) entry(id, markdown string) string {
	open := block{anchor(id), `<div class="entry" id="` + id + `">`}
	return w.slot(id, open) + markdown + w.slot("entry--close", block{html: "</div>"})
}

// fold hides Markdown behind a line of plain text on the page.
func (w *writer) fold(id, summary, markdown string) string {
	open := `<details class="fold"><summary>` + markup.LineHTML(markup.Escape(summary)) + "</summary>"
	return w.slot(id+"--fold", block{html: open}) + markdown + w.slot(id+"--unfold", block{html: "</details>"})
}

// listing fills a slot with a table that has no number or caption.
func (w *writer) listing(id string, head []string, rows [][]table.Entry) string {
	if len(rows) == 0 {
		return ""
	}
	t := table.Listing(head, rows)
	return w.slot(id, block{t.Markdown(), `<div class="listing">` + t.HTML() + "</div>"})
}

func anchor(id string) string { return `<a id="` + id + `"></a>` }
