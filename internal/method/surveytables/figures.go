package surveytables

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
)

const (
	// A figure needs a few groups along its axis to be useful, and is illegible with too many.
	minAxisGroups = 3
	maxAxisGroups = 40
	// More than maxBands bands would hide the lines.
	maxBands = 3
)

// addFigures draws the percentages against the `by` column that has the most
// values. One other column may form panels.
func (s *section) addFigures(to *method.Section) {
	if len(s.By) > 2 {
		return
	}
	by := slices.Clone(s.By)
	slices.SortStableFunc(by, func(a, b string) int { return s.Distinct("estimates", b) - s.Distinct("estimates", a) })
	axisGroups := s.Distinct("estimates", by[0])
	panels := s.Distinct("estimates", by[1:]...)
	if axisGroups < minAxisGroups || axisGroups > maxAxisGroups || panels > method.MaxGroupsDrawn {
		return
	}
	add := func(key string, lines []line, series string) {
		if len(lines) > 0 && len(lines) <= method.MaxGroupsDrawn && s.anyShown(lines) {
			to.Figures.Add(key, s.figure(lines, series, by))
		}
	}
	add("means", s.linesWhere(func(l line) bool { return l.statistic == mean && l.proportion }), "variable")
	for i, name := range s.Shares {
		lines := s.linesWhere(func(l line) bool { return l.statistic == share && l.variable == name })
		add(fmt.Sprint("shares_", i+1), lines, "category")
	}
}

// anyShown reports whether some group, and not only the total, has an estimate to draw.
func (s *section) anyShown(lines []line) bool {
	shown := func(row int) bool { return !s.table.Find("estimate").Missing(row) }
	return slices.ContainsFunc(lines, func(l line) bool { return slices.ContainsFunc(l.rows[:s.groups], shown) })
}

func (s *section) figure(lines []line, series string, by []string) spec.Figure {
	var conditions []string
	var labels spec.Map[string]
	for _, l := range lines {
		conditions = append(conditions, l.where())
		if l.statistic == share {
			labels.Add(l.category, l.shortName())
		} else {
			labels.Add(l.variable, l.label)
		}
	}
	x := s.Column("estimates", by[0])
	figure := spec.Figure{Exhibit: s.Exhibit("table", s.title(lines)+": per cent, with "+s.Interval()+"s")}
	figure.Where = fmt.Sprintf("column(%q) != %q and (%s)", by[0], method.Pooled, strings.Join(conditions, " or "))
	if s.anyFlagged(lines, "withheld") {
		figure.Notes = []string{fmt.Sprintf("Estimates from fewer than %d cases are left out.", s.SmallCells.withhold())}
	}
	figure.X = spec.Axis{Column: by[0], Label: s.LabelOf(x), Labels: method.ValueLabels(x)}
	figure.Y = spec.Axis{Label: "Per cent", Scale: 100, From: new(0.0)}
	points := spec.Layer{Points: "estimate", Series: series, Labels: labels}
	joined := spec.Layer{Line: "estimate", Series: series, Labels: labels}
	switch {
	case !isOrdered(x):
		points.Low = "low"
		points.High = "high"
		figure.Layers = []spec.Layer{points}
	case len(lines) <= maxBands:
		figure.Layers = []spec.Layer{{Band: []string{"low", "high"}, Series: series, Labels: labels}, joined, points}
	default:
		figure.Layers = []spec.Layer{joined, points}
		figure.Caption = s.title(lines) + ": per cent."
	}
	if len(by) > 1 {
		figure.Panels = s.GroupPanels(s.Finished, by[1:])
	}
	return figure
}

// isOrdered reports whether a column holds numbers or intervals, which a line may join.
func isOrdered(c *frame.Column) bool {
	mark := c.DecimalMark()
	for row := range c.Values {
		if !frame.OrderOf(c.Text(row), mark).IsQuantity() {
			return false
		}
	}
	return true
}
