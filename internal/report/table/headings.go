package table

import (
	"cmp"
	"strings"
	"unicode"

	"banns/internal/data/frame"
	"banns/internal/report/markup"
)

// nameInWords is what a reader is told that a column is: its variable label, or else its name without underscores.
func nameInWords(c *frame.Column) string {
	return cmp.Or(strings.TrimSpace(c.Label), strings.ReplaceAll(c.Name, "_", " "))
}

// HeadingOf is a column's heading, in Markdown.
func HeadingOf(c *frame.Column) string {
	runes := []rune(nameInWords(c))
	if len(runes) > 1 {
		runes[0] = unicode.ToUpper(runes[0])
	}
	return markup.Escape(string(runes))
}

// heading is the default heading for a column or an expression of the named frame.
func (b *builder) heading(frameName, name string) string {
	shown := frame.Column{Name: name}
	if f, err := b.Frames(frameName); err == nil && f.Find(name) != nil {
		shown.Label = f.Find(name).Label
	}
	return HeadingOf(&shown)
}

// setDefaultHeadings gives each kind of cell its default heading. Columns that share a variable
// label, as those of a join may, go by their names.
func (b *builder) setDefaultHeadings(kinds []kindOfCell) {
	uses := map[string]int{}
	for i, kind := range kinds {
		kinds[i].heading = b.heading(cmp.Or(kind.From, b.From), kind.Value)
		uses[kinds[i].heading]++
	}
	for i, kind := range kinds {
		if uses[kind.heading] > 1 {
			kinds[i].heading = HeadingOf(&frame.Column{Name: kind.Value})
		}
	}
}
