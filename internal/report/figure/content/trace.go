package content

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// Trace is the part of a series that lies in one panel.
type Trace struct {
	*Series
	// Lane is its place among the bars, or points, that stand side by side at one x.
	Lane int
	// Rows are in order of x. InView are those of them that lie within the limits of x.
	Rows, InView []Datum
}

// addTraces shares a series out among the panels.
func (c *Chart) addTraces(s *Series) error {
	lane := c.takeLane(s)
	hidden := func(d Datum) bool { return c.X.Cuts(d.X) || s.Kind == Heat && c.Y.Cuts(d.Y) }
	for _, p := range c.Panels {
		t := Trace{Series: s, Lane: lane, Rows: make([]Datum, 0, len(s.rows)/len(c.Panels))}
		for _, row := range p.rows[s.Layer] {
			d := s.Data[row]
			hasPlace := !math.IsNaN(d.X) && !(s.Kind == Heat && math.IsNaN(d.Y))
			if d.series == s && hasPlace {
				t.Rows = append(t.Rows, d)
			}
		}
		if err := t.sort(); err != nil {
			return err
		}
		if s.Kind == Waterfall {
			if err := t.stack(); err != nil {
				return err
			}
		}
		t.InView = t.Rows
		if slices.ContainsFunc(t.Rows, hidden) {
			t.InView = slices.DeleteFunc(slices.Clone(t.Rows), hidden)
		}
		p.Traces = append(p.Traces, t)
	}
	return nil
}

// takeLane sets bars side by side. Points in categories stand so too if their error
// bars would overlap, or if they belong to bars that do.
func (c *Chart) takeLane(s *Series) int {
	lane := c.Lanes[s.Kind]
	if s.Kind == Bars || s.Kind == Points && c.X.Categories != nil && (s.Spec.Low != "" || c.Lanes[Bars] > 1) {
		if s.Spec.Series == s.x.Name {
			lane = max(lane-1, 0) // Each series has an x to itself already.
		}
		c.Lanes[s.Kind] = lane + 1
	}
	return lane
}

// sort orders the rows, and refuses two in one place, where a line would zigzag
// and one bar or cell would hide the other.
func (t Trace) sort() error {
	order := func(a, b Datum) int {
		if t.Kind == Heat && a.Y != b.Y {
			return cmp.Compare(a.Y, b.Y)
		}
		return cmp.Compare(a.X, b.X)
	}
	slices.SortStableFunc(t.Rows, order)
	for i := 1; i < len(t.Rows) && t.Kind != Points; i++ {
		if order(t.Rows[i-1], t.Rows[i]) != 0 {
			continue
		}
		keys := present(append([]*frame.Column{t.x, t.y, t.seriesColumn}, t.panelColumns...))
		cure := "`series`, `panels` or `where`"
		if t.Kind == Heat || t.Kind == Waterfall {
			cure = "`panels` or `where`"
		}
		return problem.InKey(string(t.Kind), "%s has several rows with %s; tell them apart with %s",
			t.frameName, frame.Describe(keys, t.Rows[i].row), cure)
	}
	return nil
}

// stack starts each bar of a waterfall at the end of the last. A total
// stands on zero, and a subtotal ends where the bars before it do.
func (t Trace) stack() error {
	level := 0.0
	for i := range t.Rows {
		d := &t.Rows[i]
		switch {
		case math.IsNaN(d.Value):
			return problem.InKey("waterfall",
				"%s is missing for %s, so the bars after it have no start; leave the row out with `where`",
				t.Spec.Waterfall, frame.Describe([]*frame.Column{t.x}, d.row))
		case d.Role == Total:
			level = d.Value
		case d.Role == Subtotal:
			d.Base = level - d.Value
		default:
			if d.Value < 0 {
				d.Role = Decrease
			}
			d.Base = level
			level += d.Value
		}
		d.Y = level
	}
	return nil
}
