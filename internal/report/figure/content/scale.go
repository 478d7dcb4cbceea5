package content

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Extent is a range of values. It is empty while Low is above High.
type Extent struct{ Low, High float64 }

// NoExtent is the empty range.
func NoExtent() Extent { return Extent{math.Inf(1), math.Inf(-1)} }

func (e Extent) Empty() bool             { return e.Low > e.High }
func (e Extent) Span() float64           { return e.High - e.Low }
func (e Extent) Clamp(v float64) float64 { return min(max(v, e.Low), e.High) }

// Widened moves both ends outwards.
func (e Extent) Widened(by float64) Extent { return Extent{e.Low - by, e.High + by} }

// Holds allows for rounding, so that a limit holds a value that was computed to equal it.
func (e Extent) Holds(v float64) bool { return e.Widened(1e-9*e.Span()).Clamp(v) == v }

// Include widens the range to hold the values that are not missing.
func (e *Extent) Include(values ...float64) {
	for _, v := range values {
		if !math.IsNaN(v) {
			e.Low = min(e.Low, v)
			e.High = max(e.High, v)
		}
	}
}

// tooClose reports whether two values differ by no more than rounding might.
func tooClose(a, b float64) bool {
	return math.Abs(a-b) <= 1e-10*max(math.Abs(a), math.Abs(b), nearlyZero)
}

// Scale is what an axis has to show, whatever its length on the page.
type Scale struct {
	Title string
	// From and To are the spec's limits, or nil.
	From, To      *float64
	Log, Reversed bool
	// Data spans the values.
	Data Extent
	// Categories, if not nil, name the values 0, 1, 2 and so on.
	Categories []string
	// Positions are the distinct values of a numeric column, such as x. An axis of heights has none.
	Positions []float64
	// Slot is the least distance between them, which is the room for a group of bars or a cell.
	Slot float64
	// Slotted is true if the slots at the ends must be shown whole: for bars, cells and categories.
	Slotted bool
	// Tiled is true for the cells of a heat map, which a limit shows whole or not at all.
	Tiled bool
}

func emptyScale(axis spec.Axis) Scale {
	return Scale{From: axis.From, To: axis.To, Log: axis.Log, Reversed: axis.Reverse, Data: NoExtent(), Slot: 1}
}

// columnScale places the rows of each layer along an axis by one of its columns, as numbers or as categories.
func columnScale(axis spec.Axis, layers []*Layer, column func(*Layer) *frame.Column, place func(*Datum, float64)) (
	Scale, error,
) {
	kind := layers[0].Kind
	columns := lists.Map(layers, column)
	s := emptyScale(axis)
	s.Title = cmp.Or(axis.Label, titleAmong(layers, columns[0].Name))
	s.Tiled = kind == Heat
	s.Slotted = s.Tiled || slices.ContainsFunc(layers, func(l *Layer) bool { return l.Kind == Bars })
	if axis.Labels == nil && kind != Waterfall && !slices.ContainsFunc(columns, isCategorical) {
		for i, l := range layers {
			values, err := scaled(l.frame, columns[i], axis.Scale, axis.Log)
			if err != nil {
				return s, err
			}
			for row, v := range values {
				place(&l.Data[row], v)
			}
			s.Positions = append(s.Positions, values...)
		}
		s.measure()
		// Cells at very uneven distances would be slivers, so they become categories.
		isEven := s.Data.Span()/s.Slot < 3*float64(len(s.Positions))
		if kind != Heat || isEven && len(s.Positions) <= maxCategories {
			return s, nil
		}
	}
	found := newLevels(axis.Labels, kind != Waterfall, columns...)
	switch {
	case len(found.names) > maxCategories:
		return s, problem.InKey("", "%s has %d different values, and an axis can name %d; "+
			"group them with cut(), or keep fewer with `where`", columns[0].Name, len(found.names), maxCategories)
	case axis.From != nil || axis.To != nil || axis.Scale != 0 || axis.Log:
		return s, problem.InKey("", "%s is drawn as categories, which have no `from`, `to`, `scale` or `log`; "+
			"choose among them with `where`", columns[0].Name)
	}
	for i, l := range layers {
		for row := range l.Data {
			place(&l.Data[row], float64(found.of(columns[i], row)))
		}
	}
	if !isBare(columns[0]) || axis.Labels != nil {
		s.Title = axis.Label // The names speak for themselves.
	}
	s = Scale{Title: s.Title, Reversed: s.Reversed, Tiled: s.Tiled, Categories: found.names, Slot: 1, Slotted: true}
	s.Data = Extent{0, float64(max(len(found.names)-1, 0))}
	return s, nil
}

// ShowsHeights reports whether a numeric scale measures the heights of lines and bars, and does not place them.
func (s Scale) ShowsHeights() bool { return s.Positions == nil }

// measure sorts the positions, and finds their extent and their slot.
func (s *Scale) measure() {
	s.Positions = slices.DeleteFunc(s.Positions, math.IsNaN)
	slices.Sort(s.Positions)
	s.Positions = slices.CompactFunc(s.Positions, tooClose)
	s.Data.Include(s.Positions...)
	if len(s.Positions) == 1 {
		s.Slot = max(1, 1e-6*math.Abs(s.Positions[0])) // A slot of 1 would be lost in rounding beside a huge value.
	}
	for i := 1; i < len(s.Positions); i++ {
		if gap := s.Positions[i] - s.Positions[i-1]; i == 1 || gap < s.Slot {
			s.Slot = gap
		}
	}
}

// Slots is how many slots the data span.
func (s Scale) Slots() float64 {
	if s.Data.Empty() {
		return 1
	}
	return s.Data.Span()/s.Slot + 1
}

// Limited puts the spec's limits in place of e's. The result is never empty or a single value.
func (s Scale) Limited(e Extent) Extent {
	if e.Empty() && s.Log {
		e = Extent{1, 10}
	} else if e.Empty() {
		e = Extent{0, 1}
	}
	if s.From != nil {
		e = Extent{*s.From, max(e.High, *s.From)}
	}
	if s.To != nil {
		e = Extent{min(e.Low, *s.To), *s.To}
	}
	if !tooClose(e.Low, e.High) {
		return e
	}
	// A single value gets a tenth of itself on each side, or 1 if it is zero or might be an age or a year.
	room := math.Abs(e.Low) / 10
	if s.Log {
		room = e.Low / 2
	} else if room < nearlyZero || room > 1 && room < 1000 {
		room = 1
	}
	e = e.Widened(room)
	return Extent{*cmp.Or(s.From, &e.Low), *cmp.Or(s.To, &e.High)}
}

// Cuts reports whether a limit in the spec hides v.
func (s Scale) Cuts(v float64) bool {
	return s.From != nil && v < *s.From && !tooClose(v, *s.From) || s.To != nil && v > *s.To && !tooClose(v, *s.To)
}
