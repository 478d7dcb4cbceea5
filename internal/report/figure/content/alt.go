package content

import (
	"cmp"
	"fmt"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/number"
)

var chartNames = map[Kind]string{
	Line: "line chart", Step: "step chart", Band: "band chart",
	Points: "scatter plot", Bars: "bar chart", Waterfall: "waterfall chart", Heat: "heat map",
}

// describe makes alt text from the axes, the legend, the marked events and the range of the values.
func (c *Chart) describe() string {
	name := chartNames[c.Kind]
	if slices.ContainsFunc(c.Series, func(s *Series) bool { return s.Kind != c.Kind }) {
		name = "chart"
	}
	text := fmt.Sprintf("A %s of %s by %s", name, cmp.Or(c.Y.Title, "values"), c.X.describe())
	if c.Kind == Heat {
		text = fmt.Sprintf("A %s of %s by %s and %s", name, c.Shade.Title, c.X.describe(), c.Y.describe())
	}
	if names := c.LegendNames(); len(names) > 0 {
		text += ", showing " + abridged(names)
	}
	text += inPanels(lists.Map(c.Panels, func(p *Panel) string { return p.Title }))
	if c.X.Log || c.Y.Log {
		text += ", on a logarithmic scale"
	}
	if slices.ContainsFunc(c.Layers, func(l *Layer) bool { return l.Extrapolates }) {
		text += ", in part extrapolated"
	}
	var events []string
	for _, l := range c.Layers {
		if (l.Kind == Vertical || l.Kind == Period) && l.Spec.Label != "" {
			events = append(events, l.Spec.Label)
		}
	}
	if events != nil {
		text += ". It marks " + abridged(events)
	}
	low := number.Short(c.values.Low)
	high := number.Short(c.values.High)
	switch {
	case c.values.Empty():
		return text + ". There are no data."
	case low == high:
		return fmt.Sprintf("%s. Every value is %s.", text, low)
	}
	return fmt.Sprintf("%s. Values run from %s to %s.", text, low, high)
}

func (s Scale) describe() string {
	title := s.titleOr("category")
	if len(s.Categories) > 0 {
		return fmt.Sprintf("%s (%s)", title, abridged(s.Categories))
	}
	if len(s.Positions) < 2 {
		return title
	}
	e := s.Limited(Extent{s.Positions[0], s.Positions[len(s.Positions)-1]})
	return fmt.Sprintf("%s (%s to %s)", title, number.Short(e.Low), number.Short(e.High))
}

func (d *Diagram) describe() string {
	if d.Strongest == nil {
		return "A path diagram with no paths."
	}
	var titles, effects []string
	for _, s := range d.Systems {
		titles = append(titles, s.Title)
		for _, p := range s.Paths {
			if !p.IsCorrelation {
				effects = lists.AppendNew(effects, p.Effect.Name)
			}
		}
	}
	p := d.Strongest
	return fmt.Sprintf("A diagram of the paths to %s%s. The largest coefficient is %s, from %s to %s.",
		abridged(effects), inPanels(titles), d.Format.Format(p.Coefficient), p.Cause.Name, p.Effect.Name)
}

func inPanels(titles []string) string {
	if len(titles) == 1 {
		return ""
	}
	return fmt.Sprintf(", in %d panels (%s)", len(titles), abridged(titles))
}

// abridged joins names, and leaves out the middle of more than eight.
func abridged(names []string) string {
	if len(names) > 8 {
		return fmt.Sprintf("%s, %s and so on to %s", names[0], names[1], names[len(names)-1])
	}
	return lists.InWords(names)
}
