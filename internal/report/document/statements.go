package document

import (
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/report/label"
	"banns/internal/report/markup"
)

// statement is what some notes say, with where they say it. All of it is plain text.
type statement struct {
	text, groups string
	// estimates are the titles of those that raised it, if they are to be named.
	estimates []string
}

// statements gives each distinct text once for each set of groups that has it.
func (w *writer) statements(notes []note.Note, nameEstimates bool) (all []statement) {
	place := map[[2]string]int{}
	for _, sameText := range note.ByText(notes) {
		for _, same := range note.BySource(sameText) {
			key := [2]string{same[0].Text, w.groupsOf(same)}
			if _, seen := place[key]; !seen {
				place[key] = len(all)
				all = append(all, statement{text: key[0], groups: key[1]})
			}
			if e, isEstimate := w.estimateOf(same[0].Source); nameEstimates && isEstimate {
				s := &all[place[key]]
				s.estimates = append(s.estimates, e.Heading)
			}
		}
	}
	return all
}

// groupsOf names the groups of some notes from one source. It is "" if one of them concerns every group.
func (w *writer) groupsOf(notes []note.Note) string {
	names := lists.Map(notes, func(n note.Note) string { return n.Group })
	if slices.Contains(names, "") {
		return ""
	}
	return w.groupingOf(notes[0].Source).InWords(names)
}

// groupingOf is that of the estimate which raised a note. Any other source has no groups.
func (w *writer) groupingOf(source string) *label.Grouping {
	if w.groupings[source] == nil {
		e, _ := w.estimateOf(source)
		w.groupings[source] = label.NewGrouping(e.Groups, w.GroupLabel)
	}
	return w.groupings[source]
}

// where names the estimates and the groups in Markdown.
func (s statement) where() string {
	groups := "Throughout."
	if s.groups != "" {
		groups = markup.Escape("For " + s.groups + ".")
	}
	if s.estimates == nil {
		return groups
	}
	return s.raisedBy() + " " + groups
}

func (s statement) raisedBy() string {
	return "*" + markup.Escape(strings.Join(lists.AppendNew(nil, s.estimates...), "; ")) + ".*"
}

func (s statement) markdown() string {
	text := s.text
	if s.groups != "" {
		text = "For " + s.groups + ": " + text
	}
	if s.estimates == nil {
		return markup.Escape(text)
	}
	return s.raisedBy() + " " + markup.Escape(text)
}

func sentences(statements []statement) []string {
	return lists.Map(statements, statement.markdown)
}

// estimateOf finds the estimate that a note names as its source.
func (w *writer) estimateOf(source string) (Estimate, bool) {
	i := slices.IndexFunc(w.Estimates, func(e Estimate) bool { return "estimates."+e.Name == source })
	if i < 0 {
		return Estimate{}, false
	}
	return w.Estimates[i], true
}

// failuresOf states what failed in an estimate, with its groups in a reader's words.
func (w *writer) failuresOf(e Estimate) []string {
	var notes []note.Note
	var unmatched []string
	for _, failure := range e.Failures {
		before := len(notes)
		for _, n := range w.Cautions {
			if n.Source == "estimates."+e.Name && (failure == n.Text || strings.HasSuffix(failure, ": "+n.Text)) {
				notes = append(notes, n)
			}
		}
		if len(notes) == before {
			unmatched = append(unmatched, markup.Escape(failure))
		}
		if len(notes) > maxCasesListed {
			break
		}
	}
	return append(sentences(w.statements(note.Union(notes), len(w.Estimates) > 1)), unmatched...)
}
