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

// allCautions lists the cautions of the data, the estimates, the placed exhibits and the prose, each once.
func (w *writer) allCautions() []note.Note {
	all := [][]note.Note{w.Cautions}
	for _, e := range w.placed {
		all = append(all, e.remarks)
	}
	all = append(all, w.proseCautions)
	return w.withoutSharedLabels(note.Cautions(note.Union(all...)))
}

// withoutSharedLabels drops the cautions about an unused label that another exhibit does use. Exhibits
// may share labels through a YAML alias. A label that is unused in every copy keeps one caution, the last.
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

// cautionsInBrief is the line under the scorecard that links to each kind of caution.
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
	// maxCasesListed is how many a folded list holds. results/cautions.csv has them all.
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
		text += w.entry(cautionID(same[0].Kind), w.describeKind(same))
	}
	return text
}

func (w *writer) describeKind(notes []note.Note) string {
	kind := notes[0].Kind
	title := "**" + markup.Escape(kind.Title) + ".** "
	meaning := markup.Escape(kind.Meaning) + w.touchedExhibits(kind)
	statements := w.statements(notes, len(w.Estimates) > 1)
	// What was found comes first, since the meaning may refer to it.
	switch {
	case len(statements) == 1:
		return markup.OneLine(title + statements[0].markdown() + " " + meaning)
	case len(statements) <= maxStatements:
		return markup.OneLine(title) + "\n\n" + caseList(statements) + "\n" + markup.OneLine(meaning)
	}
	finding := statements[0].text
	if slices.ContainsFunc(statements, func(s statement) bool { return s.text != finding }) {
		finding = "One case reads: “" + finding + "”"
	}
	summary := number.Count(len(notes), "case", "cases")
	text := markup.OneLine(title + markup.Escape(finding) + " " + meaning)
	return text + w.fold(cautionID(kind), summary, caseList(statements))
}

// caseList sets statements as a list. A text that several share stands once, with their places beneath it.
func caseList(statements []statement) string {
	listed := statements[:min(len(statements), maxCasesListed)]
	var list strings.Builder
	for i, s := range listed {
		sameAsPrevious := i > 0 && s.text == listed[i-1].text
		sameAsNext := i+1 < len(listed) && s.text == listed[i+1].text
		switch {
		case sameAsPrevious:
			list.WriteString("  - " + s.where() + "\n")
		case sameAsNext:
			list.WriteString("- " + markup.Escape(s.text) + "\n  - " + s.where() + "\n")
		default:
			list.WriteString("- " + s.markdown() + "\n")
		}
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
