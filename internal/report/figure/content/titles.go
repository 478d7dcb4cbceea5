package content

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"banns/internal/base/lazy"
	"banns/internal/base/lists"
	"banns/internal/base/number"
)

// nameOrText matches the name of a column in an expression, or a text in quotes.
var nameOrText = lazy.Pattern(`"[^"]*"|'[^']*'|[\pL_][\pL\d_]*`)

// title names a column or an expression for the reader. Each column goes by its
// label if it has one, and otherwise by its name in words.
func (l *Layer) title(source string) string {
	if c := l.frame.Find(source); c != nil {
		return cmp.Or(c.Label, inWords(source))
	}
	return nameOrText().ReplaceAllStringFunc(source, func(name string) string {
		if c := l.frame.Find(name); c != nil {
			return cmp.Or(c.Label, strings.ReplaceAll(name, "_", " "))
		}
		return name
	})
}

// titleAmong names a column by the label that it has in the frame of any layer.
func titleAmong(layers []*Layer, source string) string {
	labelled := slices.IndexFunc(layers, func(l *Layer) bool { return l.isLabelled(source) })
	return layers[max(labelled, 0)].title(source)
}

func (l *Layer) isLabelled(source string) bool {
	c := l.frame.Find(source)
	return c != nil && c.Label != ""
}

// inWords turns age_at_marriage into "Age at marriage". A symbol such as r, qx or nLx keeps its case.
func inWords(name string) string {
	words := []rune(strings.ReplaceAll(name, "_", " "))
	first, _, _ := strings.Cut(string(words), " ")
	if len(first) > 2 && first == strings.ToLower(first) {
		words[0] = unicode.ToUpper(words[0])
	}
	return string(words)
}

// valueTitle names the axis of values if all the layers draw the same thing.
func valueTitle(layers []*Layer, factor float64) string {
	var titles []string
	layers = slices.DeleteFunc(slices.Clone(layers), func(l *Layer) bool { return l.Kind == Band })
	for _, l := range layers {
		title := titleAmong(layers, valueSource(l.Spec))
		if len(layers) == 1 && !l.isLabelled(valueSource(l.Spec)) {
			title = cmp.Or(l.Spec.Label, title)
		}
		titles = lists.AppendNew(titles, title)
	}
	if len(titles) != 1 {
		titles = nil
	}
	if cmp.Or(factor, 1) != 1 {
		titles = append(titles, "× "+number.Short(factor))
	}
	return strings.Join(titles, " ")
}
