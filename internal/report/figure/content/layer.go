package content

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Kind is a kind of layer, named by its key in the spec.
type Kind string

// The kinds of layer. The last three are references, which mark a place and have no data.
const (
	Line       Kind = "line"
	Step       Kind = "step"
	Points     Kind = "points"
	Bars       Kind = "bars"
	Band       Kind = "band"
	Waterfall  Kind = "waterfall"
	Heat       Kind = "heat"
	Paths      Kind = "paths"
	Horizontal Kind = "horizontal"
	Vertical   Kind = "vertical"
	Period     Kind = "period"
)

// IsReference reports whether a layer of this kind marks a place, and has no data.
func (k Kind) IsReference() bool { return k == Horizontal || k == Vertical || k == Period }

// Layer is a layer of the spec with its columns read.
type Layer struct {
	Spec spec.Layer
	Kind Kind
	// Data has an element for each row of the frame.
	Data []Datum
	// Extrapolates is true if any row is extrapolated.
	Extrapolates bool
	// Format is that of the values, if they are printed.
	Format number.Style

	// key is the layer's place in the spec, for errors.
	key       string
	frameName string
	// frame has the rows to draw, and unfiltered all the rows of the named frame.
	frame, unfiltered *frame.Frame
	// x and y hold the causes and effects in a path diagram.
	x, y, seriesColumn *frame.Column
	// panelColumns has nil for each of the figure's panel columns that the frame lacks.
	panelColumns []*frame.Column
	// remarks are the cautions that its expressions raised.
	remarks   []note.Note
	asPrinted bool
}

// Datum is one row of a layer, in the units of the axes. A value that it does not have is NaN.
type Datum struct {
	X, Y float64
	// Low and High are the ends of an error bar, or the edges of a band.
	Low, High float64
	// Value is the number that the row stands for. It differs from Y in a waterfall, whose
	// bar runs from Base to Y, and in a heat map, where Y is the row of the cell.
	Value, Base  float64
	Role         Role
	Extrapolated bool

	row           int
	series        *Series
	isCorrelation bool
}

// Role is what a bar of a waterfall stands for.
type Role int

// The roles of a bar.
const (
	Increase Role = iota
	Decrease
	Subtotal
	Total
)

// HasInterval reports whether the row has both ends of an error bar or a band.
func (d Datum) HasInterval() bool { return !math.IsNaN(d.Low + d.High) }

func dataLayers(layers []*Layer) []*Layer {
	return slices.DeleteFunc(slices.Clone(layers), func(l *Layer) bool { return l.Kind.IsReference() })
}

// valueSource is the expression that a layer draws. A band, which has two, has none here.
func valueSource(l spec.Layer) string {
	return cmp.Or(l.Line, l.Step, l.Points, l.Bars, l.Waterfall, l.Heat, l.Paths)
}

// Ends gives the start and end of a period. For a reference line, both are its value.
func (l *Layer) Ends() (from, to float64) {
	if l.Kind == Period {
		return l.Spec.Period[0], l.Spec.Period[1]
	}
	value := *cmp.Or(l.Spec.Horizontal, l.Spec.Vertical)
	return value, value
}

// IsLine reports whether the layer is a line or steps.
func (l *Layer) IsLine() bool { return l.Kind == Line || l.Kind == Step }

// PrintsValues reports whether each bar, cell or path has its value written on it.
func (l *Layer) PrintsValues() bool {
	if l.Spec.Values != nil {
		return *l.Spec.Values
	}
	return l.Kind == Waterfall || l.Kind == Paths
}

// ValueText writes a value. The parts of a waterfall are changes, and so have a sign.
func (l *Layer) ValueText(d Datum) string {
	format := l.Format
	format.Sign = l.Kind == Waterfall && d.Role != Total
	return format.Format(d.Value)
}

// valueFormat sets a layer's values alike. Unless the spec gives digits, the
// largest gets three significant ones, and whole numbers get no decimals.
func (l *Layer) valueFormat() number.Style {
	largest := 0.0
	hasFractions := false
	for _, d := range l.Data {
		if !math.IsNaN(d.Value) {
			largest = max(largest, math.Abs(d.Value))
			hasFractions = hasFractions || math.Mod(Tidy(d.Value), 1) != 0
		}
	}
	format := number.Style{Thousands: largest >= 10000}
	switch {
	case l.Spec.Digits != nil:
		format.Digits = *l.Spec.Digits
	case hasFractions && l.Kind != Bars && l.Kind != Waterfall && 0.1 <= largest && largest < 1:
		format.Digits = 2 // as correlations and path coefficients are printed
	case hasFractions:
		format.Digits = number.Places(largest, 3)
	}
	return format
}
