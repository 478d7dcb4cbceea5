package figure

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

// legend is a list of names, each with a sample of every kind of mark that it has.
type legend []entry

type entry struct {
	name    string
	kinds   []content.Kind
	samples []plot.Thumbnailer
}

func (l *legend) add(name string, kind content.Kind, s style) {
	if name == "" {
		return
	}
	i := slices.IndexFunc(*l, func(e entry) bool { return e.name == name })
	if i < 0 {
		i = len(*l)
		*l = append(*l, entry{name: name})
	}
	if e := &(*l)[i]; !slices.Contains(e.kinds, kind) {
		e.kinds = append(e.kinds, kind)
		e.samples = append(e.samples, s.sample(kind))
	}
}

// legend lists the series, and then grey entries that explain the dashes and glyphs:
// one for each labelled layer that is split into series, and one for extrapolation.
func (l *layout) legend() (entries legend) {
	if l.Kind == content.Waterfall {
		return waterfallLegend(l.Panels)
	}
	if l.LegendTitle != "" && len(l.LegendNames()) > 0 {
		entries = legend{{name: l.LegendTitle + ":"}}
	}
	for _, s := range l.Series {
		entries.add(s.Entry, s.Kind, l.styles[s])
	}
	for _, s := range l.Series {
		if s.Spec.Series != "" {
			entries.add(s.Spec.Label, s.Kind, style{colour: grey, variant: l.styles[s].variant})
		}
	}
	for _, s := range l.Series {
		if s.Extrapolates {
			entries.add("Extrapolated", s.Kind, style{colour: grey, extrapolated: true})
		}
	}
	return entries
}

// waterfallLegend is needed only to explain subtotals.
func waterfallLegend(panels []*content.Panel) (entries legend) {
	var used [len(roles)]bool
	for _, p := range panels {
		for _, d := range p.Traces[0].InView {
			used[d.Role] = true
		}
	}
	for role, look := range roles {
		if used[role] && used[content.Subtotal] {
			entries.add(look.name, content.Bars, look.style)
		}
	}
	return entries
}

// draw adds the legend to the page in rows, where it covers no data. The library
// sets a legend as a column, so each entry is a [plot.Legend] of its own.
func (l legend) draw(page *drawing.Drawing, left vg.Length) {
	const spacing, leading = 16, 4
	var row draw.Canvas
	for i, e := range l {
		one := plot.Legend{TextStyle: lettering(labelSize, ink), Left: true, Top: true, YPosition: draw.PosBottom}
		one.TextStyle.XAlign = draw.XLeft
		one.TextStyle.YAlign = draw.YBottom
		switch {
		case slices.ContainsFunc(e.kinds, hasLongSample):
			one.ThumbnailWidth = 26
		case e.kinds != nil:
			one.ThumbnailWidth = 14
		}
		room := page.Bounds.Max.X - left - one.ThumbnailWidth - spacing
		one.Add(wrapped(e.name, labelSize, room, 3), e.samples...)
		size := one.Rectangle(row).Size()
		if i == 0 || size.X > row.Size().X || size.Y > row.Size().Y {
			row = draw.Crop(page.Extend(size.Y+leading), left, 0, 0, -leading/2)
		}
		one.Draw(row)
		row.Min.X += size.X + spacing
	}
}

// hasLongSample reports whether a kind of mark gets a long sample in the legend. A line
// needs one to show its dashes, and a band because a line may be drawn over it.
func hasLongSample(kind content.Kind) bool {
	return kind == content.Line || kind == content.Step || kind == content.Band
}
