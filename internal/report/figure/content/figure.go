// Package content works out what a figure shows, in the units of its data, and draws nothing.
//
// [Read] evaluates each layer of the spec on its frame, and sorts the rows into panels and
// series. The result is a [Chart], which has axes, or a path [Diagram]. Either can describe
// itself in words and list its values.
package content

import (
	"cmp"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/data/demand"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Figure is the content of one figure of a spec.
type Figure struct {
	// One of Chart and Diagram is nil.
	Chart   *Chart
	Diagram *Diagram
	// Alt describes the figure for readers who cannot see it.
	Alt string
	// Frames names the frames that it is drawn from.
	Frames []string
	// Remarks are the frames' cautions and notes, and its own about values that it cuts off.
	Remarks []note.Note
	// Marks gives the sign of each kind of caution that touches only some series or panels.
	Marks map[note.Kind]string
	// AsPrinted is true if every value drawn was read from a file, not computed.
	AsPrinted bool
}

// Read checks a figure and reads its data. The keys of its errors are relative to the figure's own.
func Read(s spec.Figure, frames frame.Lookup) (*Figure, error) {
	s.Panels = cmp.Or(s.Panels, &spec.Panels{})
	if err := validate(s); err != nil {
		return nil, err
	}
	layers, err := readLayers(s, frames)
	if err != nil {
		return nil, err
	}
	data := dataLayers(layers)
	f := &Figure{AsPrinted: true}
	for _, l := range data {
		f.Frames = lists.AppendNew(f.Frames, l.frameName)
		f.Remarks = note.Union(f.Remarks, l.frame.Notes(), l.remarks)
		f.AsPrinted = f.AsPrinted && l.asPrinted
	}
	if data[0].Kind == Paths {
		f.Diagram, err = newDiagram(s.Panels, data[0])
		if err != nil {
			return nil, err
		}
		f.Alt = cmp.Or(s.Alt, f.Diagram.describe())
		f.Remarks = note.Union(f.Remarks, f.Diagram.notes(), unusedLabels(s, data))
		return f, nil
	}
	f.Chart, err = newChart(s, layers)
	if err != nil {
		return nil, err
	}
	f.Alt = cmp.Or(s.Alt, f.Chart.describe())
	f.Remarks = note.Union(f.Remarks, f.Chart.notes(), unusedLabels(s, data))
	f.Marks = f.Chart.markCautions()
	return f, nil
}

// Demand adds the columns that a figure reads from each of its frames.
func Demand(s spec.Figure, into demand.Frames) {
	for _, l := range s.Layers {
		name := cmp.Or(l.From, s.From)
		if name == "" {
			continue
		}
		read := into.Of(name)
		read.AddExpressions(s.Where, s.X.Column, s.Y.Column, valueSource(l))
		read.AddExpressions(l.Band...)
		read.AddExpressions(l.Where, l.X, l.Series, l.Low, l.High, l.Totals, l.Subtotals, l.Extrapolated, l.Correlation)
		if l.Paths != "" {
			read.AddExpressions(cmp.Or(l.Cause, "cause"), cmp.Or(l.Effect, "effect"))
		}
		if s.Panels != nil {
			read.Add(s.Panels.By...)
		}
	}
}
