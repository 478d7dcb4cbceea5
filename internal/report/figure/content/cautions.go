package content

import (
	"cmp"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/report/label"
	"banns/internal/spec"
)

// markCautions puts a sign after the panels, or else the series, all of whose rows have a
// caution. A kind that touches the whole figure gets no sign, and is only named beneath it.
func (c *Chart) markCautions() map[note.Kind]string {
	marks := map[note.Kind]string{}
	for _, kind := range c.kindsOnRows() {
		sign := label.CautionSign(len(marks))
		var names []string
		for _, s := range c.Series {
			if s.Name != "" && s.touches(s.rows, kind) {
				names = lists.AppendNew(names, s.Name)
			}
		}
		panels := slices.DeleteFunc(slices.Clone(c.Panels), func(p *Panel) bool {
			return !slices.ContainsFunc(c.Layers, func(l *Layer) bool { return l.touches(p.rows[l], kind) })
		})
		switch {
		case 0 < len(panels) && len(panels) < len(c.Panels):
			marks[kind] = sign
			for _, p := range panels {
				p.Title += " " + sign
			}
		case 0 < len(names) && len(names) < len(c.LegendNames()):
			marks[kind] = sign
			for _, s := range c.Series {
				if slices.Contains(names, s.Name) {
					s.Entry += " " + sign
				}
			}
		}
	}
	return marks
}

// kindsOnRows lists the kinds of caution that the drawn rows have, and that a reader needs.
func (c *Chart) kindsOnRows() (kinds []note.Kind) {
	for _, s := range c.Series {
		for _, n := range s.frame.NotesOf(s.rows...) {
			if n.IsCaution() && n.ForReader() {
				kinds = lists.AppendNew(kinds, n.Kind)
			}
		}
	}
	return kinds
}

// touches reports whether there are rows, and each has a caution of the kind.
func (l *Layer) touches(rows []int, kind note.Kind) bool {
	lacks := func(row int) bool {
		return !slices.ContainsFunc(l.frame.NotesOf(row), func(n note.Note) bool { return n.Kind == kind })
	}
	return len(rows) > 0 && !slices.ContainsFunc(rows, lacks)
}

// unusedLabels raises a caution for each key of a `labels` that names no value, and so may be mistyped.
func unusedLabels(s spec.Figure, layers []*Layer) (cautions []note.Note) {
	check := func(key string, labels spec.Map[string], sources func(*Layer) []string) {
		if labels == nil {
			return
		}
		var columns []*frame.Column
		for _, l := range layers {
			for _, source := range sources(l) {
				if c, err := expr.Eval(l.unfiltered, source); err == nil {
					columns = append(columns, c)
				}
			}
		}
		for _, caution := range label.Unused(labels, columns...) {
			cautions = append(cautions, caution.InKey(key))
		}
	}
	check("x", s.X.Labels, func(l *Layer) []string { return []string{cmp.Or(l.Spec.X, s.X.Column)} })
	check("y", s.Y.Labels, func(*Layer) []string { return []string{s.Y.Column} })
	check("panels", s.Panels.Labels, func(*Layer) []string { return s.Panels.By })
	for _, own := range layers {
		check(own.key, own.Spec.Labels, func(*Layer) []string {
			if own.Kind == Paths {
				return []string{cmp.Or(own.Spec.Cause, "cause"), cmp.Or(own.Spec.Effect, "effect")}
			}
			return []string{own.Spec.Series}
		})
	}
	return cautions
}
