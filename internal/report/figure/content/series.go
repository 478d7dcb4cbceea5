package content

import (
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/problem"
)

// Series is the rows of a layer that are drawn alike. Series with the same name
// have one colour and one entry in the legend, whatever their layers.
type Series struct {
	*Layer
	Name string
	// Entry is the name as the legend gives it, with the sign of any caution.
	Entry string
	rows  []int
}

// newSeries divides the layers into series, and lists their distinct names.
func newSeries(layers []*Layer) (all []*Series, names []string, err error) {
	for i, l := range layers {
		for _, s := range split(layers, i) {
			all = append(all, s)
			names = lists.AppendNew(names, s.Name)
			if len(names) > maxSeries {
				return nil, nil, problem.InKey(l.key, "there are more than %d series, too many to tell apart; "+
					"use `panels`, or keep fewer with `where`", maxSeries)
			}
		}
	}
	return all, names, nil
}

// LegendNames lists the names of the series that have one.
func (c *Chart) LegendNames() []string {
	return slices.DeleteFunc(slices.Clone(c.Names), func(name string) bool { return name == "" })
}

// split divides the layer at the given index into its series.
func split(layers []*Layer, index int) []*Series {
	l := layers[index]
	// Labels given once serve every layer with the same series.
	labels := l.Spec.Labels
	for _, other := range layers {
		if labels == nil && other.Spec.Series == l.Spec.Series {
			labels = other.Spec.Labels
		}
	}
	found := levels{names: []string{layerName(layers, index)}}
	if l.seriesColumn != nil {
		found = newLevels(labels, true, l.seriesColumn)
	}
	all := lists.Map(found.names, func(name string) *Series { return &Series{Layer: l, Name: name, Entry: name} })
	for row := range l.Data {
		s := all[0]
		if l.seriesColumn != nil {
			s = all[found.of(l.seriesColumn, row)]
		}
		s.rows = append(s.rows, row)
		l.Data[row].series = s
	}
	return all
}

// layerName names a layer that is a single series. Without a label, it is named by whatever
// sets it apart from the other layers: its values, or else its frame and rows. A band
// takes the name of the layer after or before it, and so its colour.
func layerName(layers []*Layer, index int) string {
	l := layers[index]
	if l.Spec.Label != "" {
		return l.Spec.Label
	}
	if l.Kind == Band {
		for _, i := range []int{index + 1, index - 1} {
			if 0 <= i && i < len(layers) && layers[i].Kind != Band && layers[i].seriesColumn == nil {
				return layerName(layers, i)
			}
		}
		return ""
	}
	for _, other := range layers {
		differs := valueSource(other.Spec) != valueSource(l.Spec) || other.Spec.Label != "" || other.seriesColumn != nil
		if other.Kind != Band && differs {
			return l.title(valueSource(l.Spec))
		}
		if other != l && other.Kind == l.Kind {
			return strings.TrimSpace(inWords(l.frameName) + " " + l.title(l.Spec.Where))
		}
	}
	return ""
}

// seriesTitle heads a legend whose entries are all bare values of one column, such as years.
func seriesTitle(layers []*Layer) string {
	var sources []string
	for _, l := range layers {
		if l.seriesColumn == nil {
			continue
		}
		if l.Spec.Labels != nil || !isBare(l.seriesColumn) {
			return ""
		}
		sources = lists.AppendNew(sources, l.Spec.Series)
	}
	if len(sources) != 1 {
		return ""
	}
	return titleAmong(layers, sources[0])
}
