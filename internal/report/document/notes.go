package document

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/report/markup"
)

// ownText runs the template functions in an exhibit's caption and notes.
func (w *writer) ownText(e *Exhibit) (caption string, notes []string) {
	// A method's own text is final: braces in it may be TeX's or a label's.
	if e.key == "" {
		return e.spec.Caption, e.spec.Notes
	}
	caption = w.expand(e.key+".caption", e.spec.Caption)
	for i, source := range e.spec.Notes {
		notes = append(notes, w.expand(fmt.Sprintf("%s.notes.%d", e.key, i), source))
	}
	return caption, notes
}

// setCaptionAndNotes writes all the text that stands around an exhibit.
func (w *writer) setCaptionAndNotes(e *Exhibit) {
	// The list of quoted frames starts afresh, so that it shows which of them this text quotes.
	earlierFrames := w.proseFrames
	w.proseFrames = nil
	caption, notes := w.ownText(e)
	e.Caption = caption
	// A number quoted in the caption or a note brings its own origin.
	e.Warning = warning(e.Lineage.Origin | w.Lineage(w.proseFrames...).Origin)
	w.proseFrames = append(earlierFrames, w.proseFrames...)
	brief, full := w.cautionNotes(e)
	e.generalNotes = slices.Concat(notes, w.plainNotes(e))
	e.signNotes = slices.Concat(e.Notes, brief)
	e.Notes = slices.Concat(e.generalNotes, e.Notes, e.checkNotes(), full, []string{w.sourceNote(e)})
}

// checkNotes says what each check found of the cells of a table.
func (e *Exhibit) checkNotes() []string {
	if e.Table == nil || e.Table.Checks == nil {
		return nil
	}
	text := "*Checked.*"
	for _, check := range e.Table.Checks {
		text += " " + withoutStop(check.Title) + ". " + tallyOf(check)
	}
	return []string{text}
}

// plainNotes sets those notes of an exhibit that are not cautions. A note that comes
// from only some of the exhibit's estimates names them.
func (w *writer) plainNotes(e *Exhibit) (texts []string) {
	plain := slices.DeleteFunc(slices.Clone(e.remarks), note.Note.IsCaution)
	for _, same := range note.ByText(plain) {
		nameEstimates := len(note.BySource(same)) < len(e.Lineage.Estimates) && len(e.Lineage.Estimates) > 1
		texts = append(texts, sentences(w.statements(same, nameEstimates))...)
	}
	return texts
}

// cautionNotes gives an exhibit's cautions in one line of links, for the report,
// and in full, for an export that is passed on without it.
func (w *writer) cautionNotes(e *Exhibit) (brief, full []string) {
	var links []string
	for _, same := range forReader(e.remarks) {
		kind := same[0].Kind
		mark := ""
		if e.marks[kind] != "" {
			mark = "<sup>" + e.marks[kind] + "</sup>\u00a0"
		}
		links = append(links, mark+w.cautionLink(same))
		nameEstimates := len(e.Lineage.Estimates) > 1
		statements := strings.Join(sentences(w.statements(same, nameEstimates)), " ")
		text := fmt.Sprintf("%s*Caution: %s.* %s %s", mark, markup.Escape(kind.Title), statements,
			markup.Escape(kind.Meaning))
		full = append(full, strings.TrimSpace(text))
	}
	if links != nil {
		brief = []string{cautionLine(links)}
	}
	return brief, full
}

func cautionLine(links []string) string { return "*Caution.*\u00a0" + strings.Join(links, ". ") + "." }

// cautionStamp gives the lines that are drawn inside a figure, so that a copy of the image keeps its cautions.
func cautionStamp(remarks []note.Note, marks map[note.Kind]string) (lines []string) {
	for _, same := range forReader(remarks) {
		lines = append(lines, strings.TrimSpace(marks[same[0].Kind]+" Caution: "+same[0].Kind.Title))
	}
	return lines
}
