package figure

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"banns/internal/report/figure/content"
)

func (l *layout) lines(t content.Trace) (all []plot.Plotter) {
	for rows, s := range l.stretches(t) {
		xys := l.thinned(rows, func(d content.Datum) float64 { return d.Y })
		if len(xys) == 1 {
			// A value between two gaps has no line to show it.
			s.variant = 0
			all = append(all, s.points(xys, 2.2))
			continue
		}
		line := s.line(xys)
		if len(l.Panels) > 4 || len(l.Series) > len(palette) || l.isPhone {
			line.Width = 1.5
		}
		all = append(all, line)
	}
	return all
}

func (l *layout) bands(t content.Trace) (all []plot.Plotter) {
	for rows, s := range l.stretches(t) {
		if len(rows) == 1 && !l.X.Cuts(rows[0].X) {
			// A band at a single x has no width, so it is drawn as an interval.
			all = append(all, l.errorBars(t, rows, s.colour))
			continue
		}
		lower := l.thinned(rows, func(d content.Datum) float64 { return d.Low })
		upper := l.thinned(rows, func(d content.Datum) float64 { return d.High })
		slices.Reverse(upper)
		all = append(all, s.band(append(lower, upper...)))
	}
	return all
}

// stretches splits a line or band at its missing values, and where extrapolation starts or ends.
// A segment is extrapolated if either of its ends is.
func (l *layout) stretches(t content.Trace) iter.Seq2[[]content.Datum, style] {
	rows := t.Rows
	if t.Kind == content.Step || t.Spec.Stepped {
		rows = withCorners(rows)
	}
	isGap := func(i int) bool { return i == len(rows) || math.IsNaN(rows[i].Y) && !rows[i].HasInterval() }
	return func(yield func([]content.Datum, style) bool) {
		s := l.styles[t.Series]
		start := 0
		for i, d := range rows {
			if isGap(i) {
				start = i + 1
				continue
			}
			s.extrapolated = d.Extrapolated || i > start && rows[i-1].Extrapolated
			lineEnds := isGap(i + 1)
			nextExtrapolated := !lineEnds && (d.Extrapolated || rows[i+1].Extrapolated)
			styleChanges := i > start && nextExtrapolated != s.extrapolated
			if lineEnds || styleChanges {
				if !yield(rows[start:i+1], s) {
					return
				}
				start = i
			}
		}
	}
}

// withCorners makes steps, by repeating each row at the x of the next. The
// library's own steps are made after clipping, and so rise in the wrong place.
func withCorners(rows []content.Datum) (steps []content.Datum) {
	for i, d := range rows {
		steps = append(steps, d)
		if i+1 < len(rows) {
			d.X = rows[i+1].X
			steps = append(steps, d)
		}
	}
	return steps
}

// thinned lists the points of a line. Of many in one column of pixels it keeps the
// first, lowest, highest and last, which cover the same pixels as all of them.
func (l *layout) thinned(rows []content.Datum, height func(content.Datum) float64) plotter.XYs {
	position := func(x float64) float64 { return x }
	if l.X.Log {
		position = math.Log
	}
	shown := limits(l.X, 0)
	length, _ := swapIf(l.sideways, l.size.X, l.size.Y)
	pixel := (position(shown.High) - position(shown.Low)) / float64(length)
	byHeight := func(a, b content.Datum) int { return cmp.Compare(height(a), height(b)) }
	xys := make(plotter.XYs, 0, min(len(rows), 4*int(pageWidth)))
	for len(rows) > 0 {
		count := 1
		for count < len(rows) && position(rows[count].X)-position(rows[0].X) < pixel {
			count++
		}
		kept := rows[:count]
		if count > 4 {
			kept = []content.Datum{kept[0], slices.MinFunc(kept, byHeight), slices.MaxFunc(kept, byHeight), kept[count-1]}
			slices.SortStableFunc(kept, func(a, b content.Datum) int { return cmp.Compare(a.X, b.X) })
		}
		for _, d := range kept {
			xys = append(xys, l.xy(d.X, height(d)))
		}
		rows = rows[count:]
	}
	return xys
}
