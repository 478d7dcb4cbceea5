package figure

import (
	"image/color"
	"maps"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/report/figure/content"
)

// colours maps a series' name to its colour.
type colours map[string]color.NRGBA

// choose gives a series the first colour that is not taken by those beside it in a chart.
// It does nothing if the series has a colour already, or if none is free.
func (given colours) choose(name string, beside []string) {
	if _, hasOne := given[name]; hasOne {
		return
	}
	for _, colour := range palette {
		if !slices.ContainsFunc(beside, func(other string) bool { return given[other] == colour }) {
			given[name] = colour
			return
		}
	}
}

// ShareColours gives a series one colour in all the figures that name it alike. Earlier
// figures have the first choice. It must be called before any of them is drawn.
//
// A chart with more series than the palette has colours takes no part. If no single colour
// is free in all the charts of a series, each chart chooses its own.
func ShareColours(figures []*Figure) {
	shared := colours{}
	var names []string
	beside := map[string][]string{}
	for _, f := range figures {
		if f.Chart == nil || len(f.Chart.Names) > len(palette) {
			continue
		}
		f.shared = shared
		for _, name := range f.Chart.LegendNames() {
			names = append(names, name)
			beside[name] = append(beside[name], f.Chart.Names...)
		}
	}
	for _, name := range names {
		shared.choose(name, beside[name])
	}
}

// seriesStyles gives each series its shared colour, or else one that is free in
// this chart. If there are more series than colours, they are shaded from dark to light.
func seriesStyles(c *content.Chart, shared colours) map[*content.Series]style {
	given := maps.Clone(shared)
	for i, name := range c.Names {
		if len(c.Names) > len(palette) {
			given[name] = blend(ordered, float64(i)/float64(len(c.Names)-1))
		}
		given.choose(name, c.Names)
	}
	styles := map[*content.Series]style{}
	for _, s := range c.Series {
		styles[s] = style{colour: given[s.Name], variant: variantAmong(s, c.Series)}
	}
	return styles
}

// variantAmong chooses a dash or glyph. It counts only series of the same
// kind, so that a fitted line is solid although its points come first.
func variantAmong(s *content.Series, all []*content.Series) int {
	var names, layerLabels []string
	extrapolates := false
	for _, other := range all {
		if other.Kind != s.Kind {
			continue
		}
		names = lists.AppendNew(names, other.Name)
		if other.Spec.Series != "" && other.Spec.Label != "" {
			layerLabels = lists.AppendNew(layerLabels, other.Spec.Label)
		}
		extrapolates = extrapolates || other.Extrapolates
	}
	variant := slices.Index(names, s.Name)
	// Where several layers repeat the same series, each series has its own colour
	// and each layer its own dash or glyph.
	byLayer := len(layerLabels) > 1 && s.Spec.Series != ""
	if byLayer {
		variant = max(slices.Index(layerLabels, s.Spec.Label), 0)
	}
	// If any series of this kind is extrapolated, a simple dashed line or a hollow glyph must
	// mean extrapolation. Only odd variants look like that, so they are skipped.
	switch {
	case extrapolates && (byLayer || s.Kind == content.Points):
		return 2 * variant
	case extrapolates:
		return 0 // All the lines are solid, and only colour tells them apart.
	}
	return variant
}
