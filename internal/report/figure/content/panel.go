package content

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Panel is one of the small multiples, or the whole of a figure without them.
type Panel struct {
	Title  string
	Traces []Trace
	// Heights spans what it draws along y.
	Heights Extent
	HasData bool

	// key is the text of its value in each of the panel columns.
	key []string
	// rows are those of each layer that belong in it.
	rows map[*Layer][]int
}

// newPanels finds the panels, and shares the rows out among them. A layer whose frame
// lacks a panel column is repeated for each of that column's values.
func newPanels(s *spec.Panels, layers []*Layer) ([]*Panel, error) {
	isIncomplete := func(l *Layer) bool { return slices.Contains(l.panelColumns, nil) }
	complete := slices.DeleteFunc(slices.Clone(layers), isIncomplete)
	if len(complete) == 0 {
		_, err := layers[0].frame.Select(s.By) // Its error names the missing column.
		return nil, err
	}
	var panels []*Panel
	for _, l := range complete {
		for _, row := range frame.Firsts(frame.Groups(l.frame.Rows, l.panelColumns)) {
			if slices.ContainsFunc(panels, func(p *Panel) bool { return p.holds(l, row) }) {
				continue
			}
			if len(panels) == maxPanels {
				return nil, fmt.Errorf("there are more than %d panels, too many to read; "+
					"keep fewer with `where`, or group them with cut() in a view", maxPanels)
			}
			key := lists.Map(l.panelColumns, func(c *frame.Column) string { return c.Text(row) })
			panels = append(panels, &Panel{key: key, rows: map[*Layer][]int{}})
		}
	}
	if len(panels) == 0 {
		panels = []*Panel{{rows: map[*Layer][]int{}}} // A figure with no rows still has a panel, to say so.
	} else {
		arrange(panels, s, complete)
	}
	for _, l := range layers {
		for _, rows := range frame.Groups(l.frame.Rows, present(l.panelColumns)) {
			for _, p := range panels {
				if len(rows) > 0 && p.holds(l, rows[0]) {
					p.rows[l] = append(p.rows[l], rows...)
				}
			}
		}
	}
	return panels, nil
}

func (p *Panel) holds(l *Layer, row int) bool {
	for i, text := range p.key {
		if c := l.panelColumns[i]; c != nil && c.Text(row) != text {
			return false
		}
	}
	return true
}

// present leaves out the columns that are nil.
func present(columns []*frame.Column) []*frame.Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c *frame.Column) bool { return c == nil })
}

// arrange gives the panels their titles and their order.
func arrange(panels []*Panel, s *spec.Panels, layers []*Layer) {
	by := make([]levels, len(s.By))
	for i := range by {
		columns := lists.Map(layers, func(l *Layer) *frame.Column { return l.panelColumns[i] })
		by[i] = newLevels(s.Labels, true, columns...)
	}
	for _, p := range panels {
		var parts []string
		for i, text := range p.key {
			name := by[i].names[by[i].index[text]]
			// A bare number gets the name of its column, unless the spec's label stands before it.
			if c := layers[0].panelColumns[i]; name == text && isBare(c) && (i > 0 || s.Label == "") {
				name = titleAmong(layers, s.By[i]) + " " + name
			}
			parts = append(parts, name)
		}
		p.Title = strings.TrimSpace(s.Label + " " + strings.Join(parts, ", "))
	}
	slices.SortFunc(panels, func(a, b *Panel) (order int) {
		for i := range by {
			order = cmp.Or(order, cmp.Compare(by[i].index[a.key[i]], by[i].index[b.key[i]]))
		}
		return order
	})
}
