package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

// maxHeadroom is the largest share of an axis, at each end, that is kept free for values.
const maxHeadroom = 0.35

// values are numbers that are written on bars or cells.
type values struct{ plotter.Labels }

func (v *values) add(at plotter.XY, label string, style text.Style) {
	v.XYs = append(v.XYs, at)
	v.Labels.Labels = append(v.Labels.Labels, label)
	v.TextStyle = append(v.TextStyle, style)
}

// plotWithin writes the values in one size, the largest at which each fits the
// room. If that is too small to read, it writes none.
func (v *values) plotWithin(room vg.Point, c draw.Canvas, p *plot.Plot) {
	size := min(valueSize, room.Y)
	for _, label := range v.Labels.Labels {
		size = min(size, room.X/drawing.Width(label, 1))
	}
	if size < minTextSize {
		return
	}
	for i := range v.TextStyle {
		v.TextStyle[i].Font.Size = size
	}
	v.Plot(c, p)
}

// slotSize is the size on the page of one slot of x by one of y.
func (l *layout) slotSize(c draw.Canvas, p *plot.Plot) vg.Point {
	slot := l.xy(l.X.Slot, l.Y.Slot)
	across := vg.Length(slot.X / (p.X.Max - p.X.Min))
	up := vg.Length(slot.Y / (p.Y.Max - p.Y.Min))
	return drawing.At(across*c.Size().X, up*c.Size().Y)
}

// measureValues finds the length that values take beyond their bars.
func (l *layout) measureValues() (room vg.Length) {
	for _, layer := range l.Layers {
		if !layer.PrintsValues() || layer.Kind == content.Heat {
			continue
		}
		room = max(room, lineHeight+2)
		for _, d := range layer.Data {
			if l.sideways {
				room = max(room, drawing.Width(layer.ValueText(d), valueSize)+labelGap)
			}
		}
	}
	return room
}

// barValues writes each value beyond the end of its bar and error bar.
func (l *layout) barValues(t content.Trace) plotterFunc {
	return func(c draw.Canvas, p *plot.Plot) {
		_, y := swapIf(l.sideways, &p.X, &p.Y)
		_, length := swapIf(l.sideways, l.size.X, l.size.Y)
		needed := max(0.15, float64(l.valueRoom/length)) * (y.Max - y.Min)
		var labels values
		for _, d := range t.Rows {
			if math.IsNaN(d.Value) {
				continue
			}
			reach := content.NoExtent()
			reach.Include(d.Base, d.Y, d.Low, d.High)
			// A negative value is written beneath its bar if there is room. There always is if the bar
			// reaches below zero, but a decrease in a waterfall may lie wholly above zero.
			isBeneath := d.Value < 0 && (reach.Low < 0 || reach.Low-y.Min > needed)
			end := reach.High
			if isBeneath {
				end = reach.Low
			}
			x, _ := l.lane(t, d)
			label := t.ValueText(d)
			labels.add(l.xy(x, end), label, l.valueStyle(label, isBeneath != l.Y.Reversed))
		}
		room := l.slotSize(c, p)
		if lanes := l.Lanes[t.Kind]; lanes > 1 {
			room = room.Scale(filledShare / vg.Length(lanes))
		}
		if l.sideways {
			room.X = maxHeadroom*l.size.X - labelGap/2
		} else {
			room = drawing.At(room.X-2, valueSize)
		}
		labels.plotWithin(room, c, p)
	}
}

// valueStyle moves a label clear of the end of its bar: up or right, or if the bar points backwards, down or left.
func (l *layout) valueStyle(label string, backwards bool) text.Style {
	style := lettering(valueSize, ink)
	style.Handler = drawing.Lettering{Margin: 1}
	shift := 0.5 // Alignments are shares of the label's own size.
	if backwards {
		shift = -0.5
	}
	if l.sideways {
		style.XAlign += draw.XAlignment(shift * (1 + float64(labelGap/style.Width(label))))
	} else {
		style.YAlign += draw.YAlignment(shift * 1.2)
	}
	return style
}
