package curves

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

const (
	// maxColumns is how many groups fit side by side in a table, and
	// maxPanels in a figure.
	maxColumns = 6
	maxPanels  = 24
	// maxRows is how many groups the default report tabulates.
	maxRows = 200
)

// fitSection lays out the standard exhibits of a finished fit.
type fitSection struct {
	*Fit
	method.Finished
	groups int
}

func cell(value, label string, digits int) spec.Cell {
	return method.Cell(value, label, spec.Style{Digits: fmt.Sprint(digits), Thousands: new(true)})
}

func (m *Fit) Standard(of method.Finished) method.Section {
	summary, _ := of.Frames.Get("summary")
	s := fitSection{m, of, summary.Rows}
	section := method.Section{Heading: titles[m.name] + " model", Text: s.text(), Findings: s.findings()}
	if s.groups > maxRows {
		section.Text += method.TooMany(s.groups)
		return section
	}
	estimated := slices.Contains(summary.Find("converged").Values, 1)
	if estimated {
		section.Tables.Add("parameters", s.parameters())
	}
	section.Tables.Add("summary", s.summary())
	if !estimated {
		return section
	}
	section.Tables.Add("goodness", s.goodness())
	if _, tested := of.Frames.Get("tests"); tested {
		section.Tables.Add("tests", s.tests())
	}
	if m.fitKind() == byThreeSums {
		s.addWorksheet(&section)
	}
	section.Tables.Add("predictions", s.predictions())
	s.addContrasts(&section)
	s.addTrend(&section)
	if s.groups <= maxPanels {
		s.addFigures(&section)
	} else {
		section.Text += fmt.Sprintf(" With more than %d groups, their curves are not drawn.", maxPanels)
	}
	return section
}

func (s fitSection) percentLevel() string { return number.Short(100*s.level()) + "%" }

// contrasts tabulates one of the two frames of differences.
func (s fitSection) contrasts(result, caption string, rows ...spec.Dimension) spec.Table {
	table := spec.Table{Exhibit: s.Exhibit(result, caption), Value: "estimate", Rows: append(s.Dimensions(), rows...),
		Columns: []spec.Dimension{{Column: "quantity", Labels: s.quantityLabels(result, "quantity")}}}
	table.Digits = `quantity in ["ever", "A", "b"] ? 3 : 2`
	table.Sign = new(true)
	if s.hasVariance() {
		table.SE = &spec.Part{Value: "se"}
		table.Stars = "p"
		table.Notes = []string{"Standard errors in parentheses."}
	}
	return table
}

func (s fitSection) addContrasts(section *method.Section) {
	if result, found := s.Frames.Get("contrasts"); found && result.Rows > 0 {
		caption := "Differences from the profile " + emphasised(s.referenceProfile())
		section.Tables.Add("contrasts", s.contrasts("contrasts", caption, spec.Dimension{Column: "profile", Label: "People"}))
	}
	if result, found := s.Frames.Get("group_contrasts"); found && result.Rows > 0 {
		var reference []string
		for _, entry := range s.Contrasts.Group {
			reference = append(reference, markup.Escape(s.groupName(entry.Key, s.valueLabel(entry.Key, entry.Value))))
		}
		var rows []spec.Dimension
		if len(s.Profiles) > 0 {
			rows = append(rows, profileDimension())
		}
		caption := "Differences from the reference group (" + strings.Join(reference, ", ") + ")"
		section.Tables.Add("group_contrasts", s.contrasts("group_contrasts", caption, rows...))
	}
}

func profileDimension() spec.Dimension {
	return spec.Dimension{Column: "profile", Label: "People", Labels: spec.Map[string]{{Key: method.Pooled, Value: "All"}}}
}
