package lifetables

import (
	"math"

	"banns/internal/method"
	"banns/internal/spec"
)

const (
	// More than maxBands bands in one panel would hide the curves.
	maxBands  = 3
	maxPanels = 12
)

// addFigure draws the curves. The events are its series if they compete, and
// otherwise the last `by` column is; the other columns form panels.
func (s *section) addFigure(to *method.Section) {
	panels := s.By
	series := spec.Layer{}
	figure := spec.Figure{Exhibit: s.Exhibit("curve", "")}
	switch last := len(s.By) - 1; {
	case len(s.Competing) > 0:
		series = spec.Layer{Series: "event", Labels: s.eventLabels}
	case last >= 0 && s.Distinct("summary", s.By[last]) <= method.MaxGroupsDrawn+2:
		c := s.Column("summary", s.By[last])
		series = spec.Layer{Series: c.Name, Labels: method.ValueLabels(c)}
		figure.Legend = s.LabelOf(c)
		panels = s.By[:last]
	}
	if s.Distinct("summary", panels...) > maxPanels || len(series.Labels) > 2*method.MaxGroupsDrawn {
		return
	}
	if len(panels) > 0 {
		figure.Panels = s.GroupPanels(s.Finished, panels)
	}
	figure.Caption = s.title("cumulative per cent")
	hasBand := s.HasValues("curve", "low")
	if hasBand && len(series.Labels) <= maxBands {
		band := series
		band.Band = []string{"low", "high"}
		band.Stepped = !s.completed()
		figure.Layers = append(figure.Layers, band)
		figure.Caption += ", with pointwise " + s.Interval() + "s"
	}
	figure.Caption += "."
	if s.completed() {
		series.Line = "cumulative"
	} else {
		series.Step = "cumulative"
	}
	figure.Layers = append(figure.Layers, series)
	figure.X = spec.Axis{Column: "time", Label: s.timeLabel, From: s.axisStart()}
	figure.Y = spec.Axis{Label: "Cumulative per cent", Scale: 100, From: new(0.0)}
	to.Figures.Add("curve", figure)
}

// axisStart leaves out a long stretch with no events, such as childhood.
func (s *section) axisStart() *float64 {
	times := s.Column("curve", "time").Values
	cumulative := s.Column("curve", "cumulative").Values
	first, last := method.Extremes(times, func(row int) bool { return cumulative[row] > 0 })
	if first < 0 || times[first] <= times[last]/10 {
		return nil
	}
	// Start at a round time strictly before the first event, so that its step can be seen.
	unit := math.Pow10(int(math.Floor(math.Log10(times[last])))) / 2
	return new(math.Floor(times[first]*0.999/unit) * unit)
}
