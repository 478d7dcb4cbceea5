// Package declared holds what a file or a dictionary declares about its
// columns and a frame cannot hold: above all, the codes that mean missing.
// Stata, SPSS, R and fixed-width data then treat such codes alike.
package declared

import (
	"maps"
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// Missing are the numbers that a variable declares to be missing, as in SPSS.
type Missing struct {
	Codes []float64
	// Range is nil, or the lowest and the highest of a range of codes.
	Range []float64
}

// Any reports whether anything is declared.
func (m Missing) Any() bool { return m.Codes != nil || m.Range != nil }

// Has reports whether v is one of the codes.
func (m Missing) Has(v float64) bool {
	return m.Range != nil && v >= m.Range[0] && v <= m.Range[1] || slices.Contains(m.Codes, v)
}

// Without drops the labels of missing codes. No cell can equal such a code, so a
// spec that compares with its label should get an error.
func (m Missing) Without(labels map[float64]string) map[float64]string {
	if !m.Any() {
		return labels
	}
	valid := maps.Clone(labels)
	maps.DeleteFunc(valid, func(code float64, _ string) bool { return m.Has(code) })
	return valid
}

// Note lists the codes with their labels, or is nil if there are none.
func (m Missing) Note(labels map[float64]string) []string {
	var codes []string
	if m.Range != nil {
		codes = append(codes, bound(m.Range[0])+" to "+bound(m.Range[1]))
	}
	for _, code := range m.Codes {
		codes = append(codes, Labelled(frame.NumberText(code), labels[code]))
	}
	return MissingNote(codes)
}

func bound(x float64) string {
	switch {
	case x < -math.MaxFloat64/2:
		return "lowest"
	case x > math.MaxFloat64/2:
		return "highest"
	}
	return frame.NumberText(x)
}

// Labelled writes a code with its label, if it has one.
func Labelled(code, label string) string {
	if label == "" {
		return code
	}
	return code + " (" + source.Shorten(label) + ")"
}

// MissingNote lists codes that are declared to be missing.
func MissingNote(codes []string) []string {
	if len(codes) == 0 {
		return nil
	}
	return []string{"declared missing " + strings.Join(codes, ", ")}
}

// Annotated is a table whose file declares something about its columns.
type Annotated interface {
	Columns() []*frame.Column
	// Notes gives the codes of a column that are read as missing, or the unit of a date.
	Notes(column int) []string
}

// NotesOf gives the notes of the columns that were read, for Table.Detected.
func NotesOf(t Annotated, selected []int) (notes []string) {
	// Past this many, as when all of a survey is read, they would bury the rest.
	const maxNotes = 12
	columns := t.Columns()
	for _, i := range selected {
		for _, note := range t.Notes(i) {
			notes = append(notes, columns[i].Name+": "+note)
		}
	}
	if len(notes) > maxNotes {
		return []string{"missing codes and dates as the file declares them"}
	}
	return notes
}
