package content

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/data/frame"
)

// Values lists what the figure draws, in the units of its axes and under the reader's headings.
func (f *Figure) Values() *frame.Frame {
	var columns []*frame.Column
	if f.Chart != nil {
		columns = f.Chart.columns()
	} else {
		columns = f.Diagram.columns()
	}
	isBlank := func(c *frame.Column) bool {
		return len(c.Values) > 0 && !slices.ContainsFunc(c.Values, func(v float64) bool { return !math.IsNaN(v) })
	}
	return frame.New(slices.DeleteFunc(columns, isBlank)...)
}

func (c *Chart) columns() []*frame.Column {
	var data []Datum
	var panels []string
	for _, p := range c.Panels {
		for _, t := range p.Traces {
			data = append(data, t.InView...)
			panels = append(panels, slices.Repeat([]string{p.Title}, len(t.InView))...)
		}
	}
	numbers := func(name string, cell func(Datum) float64) *frame.Column {
		return frame.Numbers(name, lists.Map(data, func(d Datum) float64 { return Tidy(cell(d)) }))
	}
	series := lists.Map(data, func(d Datum) string { return d.series.Entry })
	layers := lists.Map(data, func(d Datum) string { return cmp.Or(d.series.Spec.Label, string(d.series.Kind)) })
	columns := []*frame.Column{frame.Texts("Panel", panels), frame.Texts("Series", series)}
	if !slices.Equal(layers, series) && len(dataLayers(c.Layers)) > 1 {
		columns = append(columns, frame.Texts("Layer", layers))
	}
	columns = append(columns, c.X.column("Category", lists.Map(data, func(d Datum) float64 { return d.X })))
	valueScale := c.Y
	if c.Kind == Heat {
		columns = append(columns, c.Y.column("Row", lists.Map(data, func(d Datum) float64 { return d.Y })))
		valueScale = c.Shade
	}
	yes := map[bool]string{true: "yes"}
	return append(columns,
		numbers(valueScale.titleOr("Value"), func(d Datum) float64 { return d.Value }),
		numbers("Low", func(d Datum) float64 { return d.Low }),
		numbers("High", func(d Datum) float64 { return d.High }),
		frame.Texts("Extrapolated", lists.Map(data, func(d Datum) string { return yes[d.Extrapolated] })))
}

// column gives positions as the axis names them.
func (s Scale) column(heading string, positions []float64) *frame.Column {
	if s.Categories == nil {
		return frame.Numbers(s.titleOr(heading), positions)
	}
	return frame.Texts(s.titleOr(heading), lists.Map(positions, func(v float64) string { return s.Categories[int(v)] }))
}

func (s Scale) titleOr(fallback string) string { return cmp.Or(strings.TrimSpace(s.Title), fallback) }

func (d *Diagram) columns() []*frame.Column {
	type row struct {
		Panel       string  `column:"Panel"`
		From        string  `column:"From"`
		To          string  `column:"To"`
		Kind        string  `column:"Kind"`
		Coefficient float64 `column:"Coefficient"`
	}
	var rows []row
	kinds := map[bool]string{false: "path", true: "correlation"}
	for _, s := range d.Systems {
		for _, p := range s.Paths {
			rows = append(rows, row{s.Title, p.Cause.Name, p.Effect.Name, kinds[p.IsCorrelation], Tidy(p.Coefficient)})
		}
		for _, v := range s.Variables {
			if v.HasResidual() {
				rows = append(rows, row{s.Title, "", v.Name, "residual", Tidy(v.Residual)})
			}
		}
	}
	return frame.Of(rows).Columns
}
