package decompositions

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/report/markup"
	"banns/internal/spec"
	"banns/internal/stats/decompose"
)

// componentLabels are in the order of a waterfall, each whole after its parts.
var componentLabels = spec.Map[string]{
	{Key: string(decompose.Nuptiality), Value: "Nuptiality"},
	{Key: string(decompose.Celibacy), Value: "Celibacy"},
	{Key: string(decompose.Size), Value: "Size"},
	{Key: string(decompose.AgeStructure), Value: "Age structure"},
	{Key: string(decompose.SexRatio), Value: "Sex ratio"},
	{Key: string(decompose.EqualGrowth), Value: "Equal growth"},
	{Key: string(decompose.Composition), Value: "Composition"},
	{Key: string(decompose.PartnerChoice), Value: "Partner choice"},
	{Key: string(decompose.Interaction), Value: "Interaction"},
	{Key: string(decompose.Total), Value: "Total change"},
}

const (
	// maxAgesTabulated is the most ages that get a table as well as a figure.
	maxAgesTabulated = 20
	mainParts        = `part_of == "total"`
	changeLabel      = "Change in marriages"
)

func (d *Options) Standard(of method.Finished) method.Section {
	s := method.Section{Heading: "Change in marriages: " + d.name(), Text: d.description()}
	// Small counts may be thousands or shares, so they get enough decimals to show four figures.
	digits := 0
	largest := slices.Max(of.Column("periods", "marriages").Values)
	for largest > 0 && largest < 1000 && digits < 6 {
		largest *= 10
		digits++
	}
	s.Findings = d.findings(of, digits)
	d.standardTables(of, &s, spec.Style{Digits: fmt.Sprint(digits), Sign: new(true), Thousands: new(true)})
	if of.Distinct("components", of.By...) <= method.MaxGroupsDrawn {
		d.standardFigures(of, &s, digits)
	}
	return s
}

func (d *Options) name() string {
	if d.Model == bisexualModel {
		return "bisexual decomposition"
	}
	return d.Model + " decomposition for " + d.sexes()[0].People()
}

func (d *Options) between() string {
	return "from " + markup.Escape(d.From) + " to " + markup.Escape(d.To)
}

func (d *Options) description() string {
	people := d.sexes()[0].People()
	text := []string{"The change in the number of marriages " + d.between() + " is split as Farid proposed, with " +
		"$0$ for the first period and $t$ for the second."}
	switch d.Model {
	case unisexualModel:
		text = append(text, "Marriages at age $i$ are a rate $a(i)$ times the number $n(i)$ of single "+people+".")
	case jointModel:
		text = append(text, "Single "+people+" of age $i$, who number $n(i)$, marry at the rate $a(i)$, and a share "+
			"$p(j \\mid i)$ of them choose a partner of age $j$.")
	default:
		text = append(text, "Each pair of ages has its own rate $a$, on the number $n$ of single men or of single "+
			"women, whichever is smaller.")
	}
	text = append(text, "*Nuptiality*, $\\sum (a_t - a_0)\\,n_0$, is what the change in rates would have done "+
		"alone, and *composition*, $\\sum a_0\\,(n_t - n_0)$, what the change in the numbers single would have done "+
		"alone.")
	switch {
	case d.Population != nil:
		text = append(text, "Composition is made up of changes in the share of the population that is single "+
			"(*celibacy*), in its *size*, and in the *age structure* of the single.")
	case d.Model == bisexualModel:
		text = append(text, "*Equal growth* is the composition that there would have been had both sexes grown like "+
			"the one that was more numerous at first; the rest is put down to the *sex ratio*.")
	}
	if d.Model == jointModel {
		text = append(text, "*Partner choice*, $a_0\\,n_0\\,(p_t - p_0)$, moves marriages between cells and leaves "+
			"their number as it was.")
	}
	return strings.Join(append(text, "*Interaction* is the further effect of these changes coming together."), " ")
}

func (d *Options) standardTables(of method.Finished, s *method.Section, change spec.Style) {
	sexes := spec.Dimension{Column: "sex", Labels: spec.Map[string]{{Key: "male", Value: "Men"},
		{Key: "female", Value: "Women"}}}
	cells := []spec.Cell{
		method.Cell("marriages", "Marriages", spec.Style{}),
		method.Cell("singles", "Single", spec.Style{}),
		method.Cell("rate", "Marriages per 1,000 single", spec.Style{Scale: 1000, Digits: "1"}),
	}
	if d.Population != nil {
		cells = append(cells, method.Cell("population", "Population", spec.Style{}),
			method.Cell("single_share", "Single, %", spec.Style{Scale: 100, Digits: "1"}))
	}
	s.Tables.Add("periods", spec.Table{
		Exhibit: of.Exhibit("periods", "Marriages and the single population in each period"),
		Groups:  of.Dimensions(), Rows: []spec.Dimension{sexes, {Column: "period"}}, Cells: cells,
		Style: spec.Style{Digits: change.Digits, Thousands: change.Thousands},
	})

	var nested spec.Map[string]
	for _, name := range of.Column("components", "component").Levels {
		label, _ := componentLabels.Get(name)
		if decompose.Name(name).PartOf() == decompose.Composition {
			label = "\u2003*" + label + "*"
		}
		nested.Add(name, label)
	}
	s.Tables.Add("components", spec.Table{
		Exhibit: of.Exhibit("components", "Components of the change in marriages "+d.between()),
		Groups:  of.Dimensions(), Rows: []spec.Dimension{{Column: "component", Labels: nested}},
		Cells: []spec.Cell{
			method.Cell("estimate", "Marriages", change),
			method.Cell("share", "% of the change", spec.Style{Scale: 100, Digits: "1"}),
		},
	})
	if d.Model == bisexualModel {
		s.Tables.Add("sex_ratio", splitTable(of, change))
	}
	if of.Distinct("by_age", "age") <= maxAgesTabulated {
		s.Tables.Add("by_age", spec.Table{
			Exhibit: spec.Exhibit{From: of.Ref("by_age"), Where: `component == "total" or part_of == "total"`,
				Caption: "Components of the change in marriages, by age."},
			Groups: append(of.Dimensions(), sexes), Rows: []spec.Dimension{{Column: "age"}},
			Columns: []spec.Dimension{{Column: "component", Labels: componentLabels}}, Value: "estimate", Style: change,
		})
	}
}

func splitTable(of method.Finished, change spec.Style) spec.Table {
	conventions := spec.Map[string]{
		{Key: string(decompose.Surplus), Value: "Sex in surplus"},
		{Key: string(decompose.Scarcer), Value: "Scarcer sex"},
	}
	return spec.Table{
		Exhibit: of.Exhibit("sex_ratio", "Two readings of the split of composition",
			"The part *between ages* is what remains of the sex ratio when the single of each age are divided "+
				"between the sexes as they were at first. The other tables use the first reading."),
		Groups: of.Dimensions(),
		Rows:   []spec.Dimension{{Column: "convention", Label: "Both sexes grow like the", Labels: conventions}},
		Style:  change,
		Cells: []spec.Cell{
			method.Cell("equal_growth", "Equal growth", spec.Style{}),
			{Part: spec.Part{Value: "sex_ratio"}, Label: "In all", Under: "Sex ratio"},
			{Part: spec.Part{Value: "same_age"}, Label: "At the same age", Under: "Sex ratio"},
			{Part: spec.Part{Value: "between_ages"}, Label: "Between ages", Under: "Sex ratio"},
		},
	}
}

func (d *Options) standardFigures(of method.Finished, s *method.Section, digits int) {
	marriages := spec.Axis{Label: changeLabel}
	steps := spec.Layer{Waterfall: "estimate", Totals: `component == "total"`, Digits: &digits}
	if d.Population != nil || d.Model == bisexualModel {
		steps.Subtotals = `component == "composition"`
	}
	s.Figures.Add("waterfall", spec.Figure{
		Exhibit: of.Exhibit("components", "How the components of the "+d.name()+" add up to the change "+d.between()),
		X:       spec.Axis{Column: "component", Labels: componentLabels}, Y: marriages, Layers: []spec.Layer{steps},
		Panels: of.Panels(nil),
	})

	byAge := spec.Layer{Line: "estimate", Series: "component", Labels: componentLabels}
	if of.Column("by_age", "age").Kind == frame.Text {
		byAge.Line = ""
		byAge.Bars = "estimate"
	}
	s.Figures.Add("ages", spec.Figure{
		Exhibit: spec.Exhibit{From: of.Ref("by_age"), Where: mainParts, Caption: "The components at each age."},
		X:       spec.Axis{Column: "age", Label: "Age"}, Y: marriages,
		Layers: []spec.Layer{{Horizontal: new(0.0)}, byAge},
		Panels: of.Panels(spec.Map[string]{{Key: "male", Value: "Grooms"}, {Key: "female", Value: "Brides"}}, "sex"),
	})
	if d.Model != unisexualModel {
		s.Figures.Add("cells", d.heatMaps(of))
	}
}

func (d *Options) heatMaps(of method.Finished) spec.Figure {
	shown := mainParts
	caption := "The components by the ages of groom and bride."
	if d.Model == bisexualModel {
		shown = `component in ["nuptiality", "sex_ratio", "equal_growth", "interaction"]`
	}
	if age, cropped := usualMarriageAge(of); cropped {
		shown += fmt.Sprintf(" and groom_age <= %[1]v and bride_age <= %[1]v", age)
		caption += fmt.Sprintf(" Ages above %v are not shown; they are in under a tenth of the marriages.", age)
	}
	return spec.Figure{
		Exhibit: spec.Exhibit{From: of.Ref("by_cell"), Where: shown, Caption: caption},
		X:       spec.Axis{Column: "bride_age", Label: "Bride’s age"},
		Y:       spec.Axis{Column: "groom_age", Label: "Groom’s age"},
		Shade:   spec.Shade{Label: changeLabel, Palette: "diverging"},
		Layers:  []spec.Layer{{Heat: "estimate"}}, Panels: of.Panels(componentLabels, "component"),
	}
}

// usualMarriageAge is the first of the ages 30, 35, 40… that fewer than a tenth of the
// marriages have a partner above. A heat map of single ages is nearly blank beyond it.
func usualMarriageAge(of method.Finished) (age float64, cropped bool) {
	grooms := of.Column("matrix", "groom_age")
	brides := of.Column("matrix", "bride_age")
	marriages := of.Column("matrix", "marriages")
	if grooms.Kind == frame.Text || brides.Kind == frame.Text || of.Distinct("by_age", "age") <= maxAgesTabulated {
		return 0, false
	}
	for age = 30; ; age += 5 {
		var all, older float64
		for row, count := range marriages.Values {
			all += count
			if max(grooms.Values[row], brides.Values[row]) > age {
				older += count
			}
		}
		if older < all/10 || older == 0 {
			return age, older > 0
		}
	}
}
