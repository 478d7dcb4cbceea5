package frame

import (
	"math"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/number"
)

// A cell such as "1 b" among numbers is read as 1 with a flag. That is right for a count or a rate. But where
// the column tells groups apart, 1 b may be a class of its own, and the reading would merge it with class 1.

var labelAsNumber = note.Kind{Name: "label-read-as-number", Title: "A label may have been read as a number",
	Meaning: "If the letter marks a group of its own, that group has been merged with another, or misnamed."}

// MayBeLabel reports whether a cell that was read as a number with a flag could as well be a label.
// A year with a flag could not, nor could a number with a footnote.
func (c *Column) MayBeLabel(row int) bool {
	if c.Written == nil || c.Written[row] == "" || c.FlagsDeclared {
		return false
	}
	value := c.Number(row)
	isYear := number.CouldBeYear(value) && value == math.Trunc(value)
	lostFlag := c.Written[row] != c.Text(row) && !math.IsNaN(value)
	return lostFlag && !isYear && !strings.Contains(c.Written[row], "note ")
}

// HasDoubtfulLabel reports whether any cell [Column.MayBeLabel].
func (c *Column) HasDoubtfulLabel() bool {
	for row := range c.Written {
		if c.MayBeLabel(row) {
			return true
		}
	}
	return false
}

// KeyCautions warns of cells that may be labels in columns that are about to tell groups apart.
// It passes over any column that the frame lacks.
func (f *Frame) KeyCautions(names ...string) (cautions []note.Note) {
	for _, name := range names {
		cautions = append(cautions, f.LabelCautions(name, func(float64) bool { return true })...)
	}
	return cautions
}

// LabelCautions names the first cell of a column that may be a label, among those whose number matters.
// It gives nothing if the frame has been cautioned about that column already.
func (f *Frame) LabelCautions(name string, matters func(number float64) bool) []note.Note {
	c := f.Find(name)
	if c == nil {
		return nil
	}
	for row := range c.Written {
		if !c.MayBeLabel(row) || !matters(c.Number(row)) {
			continue
		}
		opening := "In the column " + c.Name + ", "
		said := func(n note.Note) bool { return n.Kind == labelAsNumber && strings.HasPrefix(n.Text, opening) }
		if slices.ContainsFunc(f.Notes(), said) {
			return nil
		}
		caution := labelAsNumber.Caution("%s“%s” was taken for %s.", opening, c.Written[row], c.Text(row))
		return []note.Note{caution.Advise("In the data set, list the file's column under `text` if its cells are " +
			"labels, or by name under `flags` if the letters are flags.")}
	}
	return nil
}
