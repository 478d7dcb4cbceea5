package text

import (
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
)

// output is a column that the table offers: one of the file's, or an extract from it.
type output struct {
	name string
	from *textColumn
	// extract takes a text out of each cell. It is nil for the file's own column.
	extract func(cell string) string
}

// makeOutputs puts each column's extracts after it.
func (t *textTable) makeOutputs() error {
	uses := map[string]int{}
	for _, name := range t.names {
		uses[name]++
	}
	if t.keys.Split && !t.eurostat {
		return problem.InKey("split", "no column of %s is named as Eurostat names its first, "+
			`like sex,geo\time; remove `+"`split`", t.src.Name)
	}
	for _, c := range t.columns {
		if t.keys.Split && listsDimensions(c.name) {
			c.verbatim = true
			dimensions, _, _ := strings.Cut(c.name, `\`)
			for part, name := range strings.Split(dimensions, ",") {
				t.outputs = append(t.outputs, output{uniqueName(name, uses), c, listPart(part)})
			}
			continue
		}
		t.outputs = append(t.outputs, output{name: c.name, from: c})
		if c.keepsFlags {
			t.outputs = append(t.outputs, output{uniqueName(c.name+"_flag", uses), c, flagOf})
		}
	}
	return nil
}

func flagOf(cell string) string {
	_, flag := cutAnyFlag(cell)
	return flag
}

func listPart(part int) func(string) string {
	return func(cell string) string {
		parts := strings.Split(cell, ",")
		if part >= len(parts) {
			return ""
		}
		return strings.TrimSpace(parts[part])
	}
}

var eurostatName = lazy.Pattern(`^\w+(?:,\w+)*\\\w+$`)

// listsDimensions is true of a name such as `unit,sex,geo\time`, which Eurostat gives its first column.
func listsDimensions(name string) bool {
	return strings.Contains(name, `\`) && eurostatName().MatchString(name)
}
