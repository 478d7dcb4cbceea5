package document

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/report/label"
	"banns/internal/report/markup"
)

// allCautions lists those of the steps, the placed exhibits and the prose, each once.
func (w *writer) allCautions() []note.Note {
	all := [][]note.Note{w.Cautions}
	for _, e := range w.placed {
		all = append(all, e.remarks)
	}
	return w.withoutSharedLabels(note.Cautions(note.Union(append(all, w.proseCautions)...)))
}

// withoutSharedLabels keeps a caution about a label that several exhibits share through
// an alias only if none of them can use it, and then only once.
func (w *writer) withoutSharedLabels(cautions []note.Note) []note.Note {
	unusedIn := map[problem.Place]int{}
	return slices.DeleteFunc(cautions, func(n note.Note) bool {
		if n.Kind != label.UnusedKey {
			return false
		}
		key := problem.JoinKey(n.Source, n.Key)
		place := w.Spec.Place(key, 0)
		unusedIn[place]++
		return unusedIn[place] != w.Spec.Copies(key)
	})
}

// forReader sorts the cautions that belong in the report into their kinds.
func forReader(notes []note.Note) [][]note.Note {
	return note.ByKind(slices.DeleteFunc(note.Cautions(notes), func(n note.Note) bool { return !n.ForReader() }))
}

func cautionID(kind note.Kind) string { return "caution--" + kind.Name }

// cautionLink names a kind of caution, and its group if it has only one, so that
// one cohort's poor fit is not taken for that of all.
func (w *writer) cautionLink(same []note.Note) string {
	first := same[0]
	link := "[" + markup.Escape(first.Kind.Title) + "](#" + cautionID(first.Kind) + ")"
	if first.Group == "" || slices.ContainsFunc(same, func(n note.Note) bool { return n.Group != first.Group }) {
		return link
	}
	// A group of several columns has too long a name to stand under every table.
	if group := w.groupsOf(same); !strings.Contains(group, ", ") {
		link += " (" + markup.Escape(group) + ")"
	}
	return link
}

// cautionsInBrief is the scorecard's sentence on them.
func (w *writer) cautionsInBrief() string {
	var links []string
	for _, same := range forReader(w.allCautions()) {
		links = append(links, w.cautionLink(same))
	}
	if links == nil {
		return ""
	}
	return "**Read with caution.** " + strings.Join(links, ". ") + ".\n\n"
}

const (
	// maxStatements is how many of one kind the page shows before it folds them away.
	maxStatements = 3
	// maxCasesListed bounds the fold. The file of cautions has all.
	maxCasesListed = 300
)

// cautionsInFull states each kind once, with its groups and the exhibits that it touches.
func (w *writer) cautionsInFull() string {
	kinds := forReader(w.allCautions())
	if kinds == nil {
		return ""
	}
	text := "## Cautions\n\n"
	for _, same := range kinds {
		text += w.entry(cautionID(same[0].Kind), w.stateKind(same))
	}
	return text
}

func (w *writer) stateKind(notes []note.Note) string {
	kind := notes[0].Kind
	title := "**" + markup.Escape(kind.Title) + ".** "
	meaning := markup.Escape(kind.Meaning) + w.touchedExhibits(kind)
	statements := w.statements(notes, len(w.Estimates) > 1)
	// What was found comes first, since the meaning may refer to it.
	switch {
	case len(statements) == 1:
		return markup.OneLine(title + statements[0].markdown() + " " + meaning)
	case len(statements) <= maxStatements:
		return markup.OneLine(title) + "\n\n" + cases(statements) + "\n" + markup.OneLine(meaning)
	}
	finding := statements[0].text
	if slices.ContainsFunc(statements, func(s statement) bool { return s.text != finding }) {
		finding = "One case reads: “" + finding + "”"
	}
	summary := number.Count(len(notes), "case", "cases")
	text := markup.OneLine(title + markup.Escape(finding) + " " + meaning)
	return text + w.fold(cautionID(kind), summary, cases(statements))
}

// cases lists statements. A text that several have stands once, with its places beneath it.
func cases(statements []statement) string {
	listed := statements[:min(len(statements), maxCasesListed)]
	var list strings.Builder
	for i, s := range listed {
		continues := i > 0 && s.text == listed[i-1].text
		repeated := i+1 < len(listed) && s.text == listed[i+1].text
		switch {
		case continues:
		case repeated:
			list.WriteString("- " + markup.Escape(s.text) + "\n")
		default:
			list.WriteString("- " + s.markdown() + "\n")
			continue
		}
		list.WriteString("  - " + s.where() + "\n")
	}
	if more := len(statements) - len(listed); more > 0 {
		fmt.Fprintf(&list, "\nThe [full list](results/cautions.csv) has %d more.", more)
	}
	return list.String()
}

func (w *writer) touchedExhibits(kind note.Kind) string {
	var links []string
	for _, e := range w.placed {
		if slices.ContainsFunc(e.remarks, func(n note.Note) bool { return n.Kind == kind }) {
			links = append(links, e.link())
		}
	}
	switch {
	case links == nil:
		return ""
	case len(links) == len(w.placed) && len(links) > 2:
		return " This concerns every table and figure."
	}
	return " This concerns " + lists.InWords(links) + "."
}

// plainNotes sets an exhibit's notes that are no cautions. One that only some of
// the estimates behind it gave says which.
func (w *writer) plainNotes(e *Exhibit) (texts []string) {
	plain := slices.DeleteFunc(slices.Clone(e.remarks), note.Note.IsCaution)
	for _, same := range note.ByText(plain) {
		named := len(note.BySource(same)) < len(e.Lineage.Estimates) && len(e.Lineage.Estimates) > 1
		texts = append(texts, sentences(w.statements(same, named))...)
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
		statements := strings.Join(sentences(w.statements(same, len(e.Lineage.Estimates) > 1)), " ")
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

// cautionStamp is what a figure carries within itself.
func cautionStamp(remarks []note.Note, marks map[note.Kind]string) (lines []string) {
	for _, same := range forReader(remarks) {
		lines = append(lines, strings.TrimSpace(marks[same[0].Kind]+" Caution: "+same[0].Kind.Title))
	}
	return lines
}
