package content

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Chart is a figure with axes.
type Chart struct {
	Spec spec.Figure
	// Kind is that of the first layer with data. A heat map or a waterfall has no other.
	Kind Kind
	// Layers run from back to front.
	Layers []*Layer
	// X and Y are as the spec names them, even if it turns the chart sideways.
	// Shade is the colour scale of a heat map.
	X, Y, Shade Scale
	Panels      []*Panel
	Series      []*Series
	// Names are those of the series, once each. A series that needs no legend has the name "".
	Names       []string
	LegendTitle string
	// Lanes is how many bars, or points, stand side by side at one x.
	Lanes map[Kind]int

	// values spans the values in view, and cutOff counts those of them that pass a limit.
	values Extent
	cutOff int
}

func newChart(s spec.Figure, layers []*Layer) (*Chart, error) {
	data := dataLayers(layers)
	c := &Chart{Spec: s, Kind: data[0].Kind, Layers: backToFront(layers), Lanes: map[Kind]int{}}
	c.LegendTitle = cmp.Or(s.Legend, seriesTitle(data))
	var faults problem.Set
	var err error
	setX := func(d *Datum, x float64) { d.X = x }
	c.X, err = columnScale(s.X, data, func(l *Layer) *frame.Column { return l.x }, setX)
	faults.Add("x", err)
	if c.Kind == Heat {
		setY := func(d *Datum, y float64) { d.Y = y }
		c.Y, err = columnScale(s.Y, data, func(l *Layer) *frame.Column { return l.y }, setY)
		faults.Add("y", err)
		c.Shade = emptyScale(spec.Axis{From: s.Shade.From, To: s.Shade.To})
		c.Shade.Title = cmp.Or(s.Shade.Label, valueTitle(data, s.Shade.Scale))
	} else {
		c.Y = emptyScale(s.Y)
		c.Y.Title = cmp.Or(s.Y.Label, valueTitle(data, s.Y.Scale))
	}
	c.Panels, err = newPanels(s.Panels, data)
	faults.Add("panels.by", err)
	c.Series, c.Names, err = newSeries(data)
	faults.Add("", err)
	if faults.Err() != nil {
		return nil, faults.Err()
	}
	for _, series := range c.Series {
		faults.Add(series.key, c.addTraces(series))
	}
	c.measure()
	return c, faults.Err()
}

// backToFront is the order of the spec, except that points go beneath lines, which they would bury.
func backToFront(given []*Layer) (layers []*Layer) {
	for _, l := range given {
		place := slices.IndexFunc(layers, (*Layer).IsLine)
		if l.Kind != Points || place < 0 {
			place = len(layers)
		}
		layers = slices.Insert(layers, place, l)
	}
	return layers
}

// measure finds the extent of the values in each panel and over all of them. The axes also reach the reference lines.
func (c *Chart) measure() {
	c.values = NoExtent()
	for _, p := range c.Panels {
		p.Heights = NoExtent()
		for _, t := range p.Traces {
			for _, d := range t.InView {
				c.include(p, d)
			}
		}
		if c.Kind == Heat {
			c.Shade.Data = c.values
			continue
		}
		for _, l := range c.Layers {
			if l.Kind == Horizontal {
				p.Heights.Include(l.Ends())
			} else if l.Kind == Vertical && c.X.Categories == nil {
				c.X.Data.Include(l.Ends())
			}
		}
		if !p.Heights.Empty() {
			c.Y.Data.Include(p.Heights.Low, p.Heights.High)
		}
	}
}

func (c *Chart) include(p *Panel, d Datum) {
	p.HasData = p.HasData || !math.IsNaN(d.Value) || d.HasInterval()
	p.Heights.Include(d.Y, d.Low, d.High)
	c.values.Include(d.Value)
	switch d.series.Kind {
	case Bars, Waterfall:
		p.Heights.Include(d.Base, 0)
	case Band:
		c.values.Include(d.Low, d.High)
	}
	if c.Y.Cuts(d.Y) || c.Y.Cuts(d.Low) || c.Y.Cuts(d.High) || c.Shade.Cuts(d.Value) {
		c.cutOff++
	}
}

func (c *Chart) notes() []note.Note {
	if c.cutOff == 0 {
		return nil
	}
	limits := "the axis"
	if c.Kind == Heat {
		limits = "the colour scale"
	}
	count := number.Count(c.cutOff, "value reaches", "values reach")
	return []note.Note{note.Plain("%s beyond the limits of %s.", count, limits)}
}
