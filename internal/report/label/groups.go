package label

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/data/frame"
)

// GroupName gives the name by which cautions know the `by` group of a row.
type GroupName func(keys []*frame.Column, row int) string

// Grouping puts the `by` groups of an estimate into a reader's words.
type Grouping struct {
	columns []*frame.Column
	label   GroupName
	// rows finds a group by the name that a caution gives it, and order lists one row of each group.
	rows  map[string]int
	order []int
}

// NewGrouping takes the `by` columns, with at least one row for each group.
func NewGrouping(columns []*frame.Column, label GroupName) *Grouping {
	g := &Grouping{columns: columns, label: label, rows: map[string]int{}}
	if len(columns) > 0 {
		g.order = frame.Firsts(frame.SortedGroups(len(columns[0].Values), columns))
	}
	g.order = slices.DeleteFunc(g.order, func(row int) bool {
		return slices.ContainsFunc(columns, func(c *frame.Column) bool { return c.Missing(row) })
	})
	for _, row := range g.order {
		g.rows[label(columns, row)] = row
	}
	return g
}

// maxNamed is how many values or sets of groups a sentence names. The file of cautions names them all.
const maxNamed = 12

// InWords names some groups, as in "race white, cohort 1902 to 1920 and 1944".
// A name that is no group's, such as that of their total, stays as it is.
func (g *Grouping) InWords(names []string) string {
	chosen := map[int]bool{}
	var others []string
	for _, name := range names {
		if row, known := g.rows[name]; known {
			chosen[row] = true
		} else {
			others = append(others, name)
		}
	}
	return strings.Join(abridged(append(g.phrases(chosen), others...)), "; ")
}

// phrases gives one phrase for each set of chosen groups that differ only in their last column.
func (g *Grouping) phrases(chosen map[int]bool) (phrases []string) {
	switch {
	case len(chosen) == 0:
		return nil
	case len(chosen) == len(g.order) && len(chosen) > 2:
		return []string{fmt.Sprintf("all %d groups", len(chosen))}
	}
	leading := g.columns[:len(g.columns)-1]
	last := g.columns[len(g.columns)-1]
	var prefixes []string
	siblings := map[string][]int{}
	for _, row := range g.order {
		prefix := ""
		for _, c := range leading {
			prefix += WithValues(c, c.Text(row), g.label) + ", "
		}
		if siblings[prefix] == nil {
			prefixes = append(prefixes, prefix)
		}
		siblings[prefix] = append(siblings[prefix], row)
	}
	for _, prefix := range prefixes {
		if values := runs(last, siblings[prefix], chosen); values != nil {
			phrases = append(phrases, prefix+WithValues(last, lists.InWords(abridged(values)), g.label))
		}
	}
	return phrases
}

// WithValues reads as in "cohort 1944", or with a variable label as in "place of residence (rural)".
func WithValues(c *frame.Column, values string, name GroupName) string {
	shown := frame.Texts(strings.ReplaceAll(c.Name, "_", " "), []string{values})
	if !strings.EqualFold(c.Label, c.Name) {
		shown.Label = c.Label
	}
	return name([]*frame.Column{shown}, 0)
}

// runs lists the chosen values of a column, with three or more neighbouring numbers as a range.
func runs(c *frame.Column, rows []int, chosen map[int]bool) (values []string) {
	isNumber := func(row int) bool { return !math.IsNaN(frame.ParseNumber(c.Text(row))) }
	for start := 0; start < len(rows); start++ {
		if !chosen[rows[start]] {
			continue
		}
		end := start
		for end+1 < len(rows) && chosen[rows[end+1]] && isNumber(rows[end]) && isNumber(rows[end+1]) {
			end++
		}
		value := c.Text(rows[start])
		if end-start >= 2 {
			value += " to " + c.Text(rows[end])
			start = end
		}
		values = append(values, value)
	}
	return values
}

func abridged(items []string) []string {
	if more := len(items) - maxNamed; more > 1 {
		return append(slices.Clip(items[:maxNamed]), fmt.Sprintf("%d more", more))
	}
	return items
}
