package note

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Union joins lists of notes, keeping each note once and in its first place.
func Union(lists ...[]Note) []Note {
	all := slices.Concat(lists...)
	if len(all) < 2 {
		return all
	}
	seen := make(map[Note]bool, len(all))
	return slices.DeleteFunc(all, func(n Note) bool {
		// A note is slow to hash, so the map is touched once. It does not grow for a repeat.
		before := len(seen)
		seen[n] = true
		return len(seen) == before
	})
}

// From gives a source to each note that has none yet.
func From(source string, notes ...Note) []Note {
	notes = slices.Clone(notes)
	for i := range notes {
		notes[i].Source = cmp.Or(notes[i].Source, source)
	}
	return notes
}

// InKey puts a parent before the key of each note.
func InKey(parent string, notes []Note) []Note {
	notes = slices.Clone(notes)
	for i, n := range notes {
		notes[i] = n.InKey(parent)
	}
	return notes
}

// Cautions leaves out the plain notes.
func Cautions(notes []Note) []Note {
	return slices.DeleteFunc(slices.Clone(notes), func(n Note) bool { return !n.IsCaution() })
}

// ByKind groups notes by their kinds, in order of first appearance.
func ByKind(notes []Note) [][]Note {
	return partition(notes, func(n Note) string { return n.Kind.Name })
}

// BySource groups notes by the part of the spec that raised them.
func BySource(notes []Note) [][]Note {
	return partition(notes, func(n Note) string { return n.Source })
}

// ByText groups notes by what they say.
func ByText(notes []Note) [][]Note {
	return partition(notes, func(n Note) string { return n.Text })
}

func partition(notes []Note, key func(Note) string) (parts [][]Note) {
	place := map[string]int{}
	for _, n := range notes {
		i, known := place[key(n)]
		if !known {
			i = len(parts)
			place[key(n)] = i
			parts = append(parts, nil)
		}
		parts[i] = append(parts[i], n)
	}
	return parts
}

// Statements turns notes into sentences. Each distinct text stands once, after the
// groups that have it: "For cohort 1950; cohort 1951: The data end at age 27."
func Statements(notes []Note) []string {
	var statements []string
	for _, same := range ByText(notes) {
		statement := same[0].Text
		if !slices.ContainsFunc(same, func(n Note) bool { return n.Group == "" }) {
			statement = "For " + listGroups(same) + ": " + statement
		}
		statements = append(statements, statement)
	}
	return statements
}

// maxGroupsNamed keeps a sentence readable. cautions.csv names every group.
const maxGroupsNamed = 12

func listGroups(notes []Note) string {
	var groups []string
	for _, same := range partition(notes, func(n Note) string { return n.Group }) {
		groups = append(groups, same[0].Group)
	}
	if more := len(groups) - maxGroupsNamed; more > 1 {
		groups = append(groups[:maxGroupsNamed], fmt.Sprintf("and %d more groups", more))
	}
	return strings.Join(groups, "; ")
}
