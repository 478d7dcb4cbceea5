package decompositions

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/decompose"
)

func (m *market) result(components []decompose.Component) method.Result {
	r := method.Result{Dropped: m.Dropped}
	add := func(name string, f *frame.Frame) { r.Frames.Add(name, f.Noted(m.Noticed...)) }
	add("components", withReconstruction(componentFrame(components)))
	add("by_age", withReconstruction(m.ageFrame(components)))
	if m.Model != unisexualModel {
		add("by_cell", withReconstruction(m.cellFrame(components)))
		add("matrix", m.matrixFrame())
	}
	add("rates", m.rateFrame())
	add("periods", m.periodFrame())
	if m.Model == bisexualModel {
		add("sex_ratio", m.splitFrame().Noted(reconstructedSplit()))
	}
	return r
}

func reconstructedSplit() note.Note {
	return reconstruction.
		Caution("The split of composition into sex ratio and equal growth is a reconstruction, not Farid’s own formula.").
		Advise("Quote it with the frame `sex_ratio`, which has both readings and the part due to same-age ratios.")
}

// withReconstruction cautions the rows of the two components that are not surely Farid's.
func withReconstruction(f *frame.Frame) *frame.Frame {
	var rows []int
	names := f.Find("component")
	for row := range f.Rows {
		if name := decompose.Name(names.Text(row)); name == decompose.SexRatio || name == decompose.EqualGrowth {
			rows = append(rows, row)
		}
	}
	if rows == nil {
		return f
	}
	return f.NotedAt(rows, reconstructedSplit())
}

// roundingError is the relative size below which a difference is taken to be floating-point error.
const roundingError = 1e-10

// quotient is missing where the divisor is zero.
func quotient(part, whole float64) float64 {
	if whole == 0 {
		return math.NaN()
	}
	return part / whole
}

func componentFrame(components []decompose.Component) *frame.Frame {
	type record struct {
		Component decompose.Name `column:"component"`
		PartOf    decompose.Name `column:"part_of"`
		Estimate  float64        `column:"estimate"`
		Share     float64        `column:"share"`
	}
	// The total comes last. If it is only rounding error it counts as zero, so that
	// the shares are missing and not enormous.
	total := components[len(components)-1].Sum()
	largest := 0.0
	for _, c := range components {
		largest = max(largest, math.Abs(c.Sum()))
	}
	if math.Abs(total) < roundingError*largest {
		total = 0
	}
	var records []record
	for _, c := range components {
		records = append(records, record{c.Name, c.Name.PartOf(), c.Sum(), quotient(c.Sum(), total)})
	}
	return frame.Of(records)
}

// ageCells collects a column of ages.
type ageCells []method.AgeSpan

// column is numeric if every age is a single year, so that it can be an axis.
func (ages ageCells) column(name string) *frame.Column {
	if slices.ContainsFunc(ages, func(a method.AgeSpan) bool { return !a.Single() }) {
		texts := make([]string, len(ages))
		for i, age := range ages {
			texts[i] = age.String()
		}
		return frame.Texts(name, texts)
	}
	years := make([]float64, len(ages))
	for i, age := range ages {
		years[i] = age.From
	}
	return frame.Numbers(name, years)
}

// insertColumns returns the frame with further columns before the one at a position.
func insertColumns(f *frame.Frame, position int, columns ...*frame.Column) *frame.Frame {
	return frame.New(slices.Insert(f.Columns, position, columns...)...)
}

func (m *market) ageFrame(components []decompose.Component) *frame.Frame {
	type record struct {
		Sex       method.Sex     `column:"sex"`
		Component decompose.Name `column:"component"`
		PartOf    decompose.Name `column:"part_of"`
		Estimate  float64        `column:"estimate"`
	}
	var records []record
	var ages ageCells
	margins := []func(decompose.Component) []float64{decompose.Component.ByRow, decompose.Component.ByColumn}
	for s, side := range m.sides {
		for _, c := range components {
			for _, sum := range margins[s](c) {
				records = append(records, record{side.sex, c.Name, c.Name.PartOf(), sum})
			}
			ages = append(ages, side.ages...)
		}
	}
	return insertColumns(frame.Of(records), 1, ages.column("age"))
}

// ageColumns gives the grooms' and brides' ages of the cells, row by row. The whole
// grid is repeated, once for each component or period of a frame.
func (m *market) ageColumns(repeats int) []*frame.Column {
	ages := map[method.Sex]ageCells{}
	own := m.sides[0]
	partner := m.sides[1]
	for _, age := range own.ages {
		ages[own.sex] = append(ages[own.sex], slices.Repeat([]method.AgeSpan{age}, len(partner.ages))...)
		ages[partner.sex] = append(ages[partner.sex], partner.ages...)
	}
	return []*frame.Column{slices.Repeat(ages[method.Male], repeats).column("groom_age"),
		slices.Repeat(ages[method.Female], repeats).column("bride_age")}
}

func (m *market) cellFrame(components []decompose.Component) *frame.Frame {
	type record struct {
		Component decompose.Name `column:"component"`
		PartOf    decompose.Name `column:"part_of"`
		Estimate  float64        `column:"estimate"`
	}
	var records []record
	for _, c := range components {
		for _, cell := range slices.Concat(c.Cells...) {
			records = append(records, record{c.Name, c.Name.PartOf(), cell})
		}
	}
	return insertColumns(frame.Of(records), 0, m.ageColumns(len(components))...)
}

// matrixFrame gives each cell's marriages, with its rate in the bisexual model
// or its share of partners in the joint model.
func (m *market) matrixFrame() *frame.Frame {
	var periods []string
	var marriages, base, ratios []float64
	for date, period := range m.periods() {
		for i, row := range m.cells {
			for j, cell := range row {
				whole := m.sides[0].marriages[i]
				if m.Model == bisexualModel {
					whole = decompose.AtRisk(m.sides[0].singles[i], m.sides[1].singles[j])
				}
				periods = append(periods, period)
				marriages = append(marriages, cell[date])
				base = append(base, whole[date])
				ratios = append(ratios, quotient(cell[date], whole[date]))
			}
		}
	}
	f := frame.New(frame.Texts("period", periods), frame.Numbers("marriages", marriages))
	f = insertColumns(f, 1, m.ageColumns(len(m.periods()))...)
	if m.Model == jointModel {
		return f.With(frame.Numbers("partner_share", ratios))
	}
	return f.With(frame.Numbers("at_risk", base)).With(frame.Numbers("rate", ratios))
}

// marriageRate is the marriages of some single people in one period.
type marriageRate struct {
	Period    string     `column:"period"`
	Sex       method.Sex `column:"sex"`
	Singles   float64    `column:"singles"`
	Marriages float64    `column:"marriages"`
	Rate      float64    `column:"rate"`
}

func (m *market) rate(date int, s method.Sex, singles, marriages decompose.Pair) marriageRate {
	return marriageRate{m.periods()[date], s, singles[date], marriages[date], quotient(marriages[date], singles[date])}
}

func (m *market) rateFrame() *frame.Frame {
	var records []marriageRate
	var ages ageCells
	for date := range m.periods() {
		for _, side := range m.sides {
			for i, singles := range side.singles {
				records = append(records, m.rate(date, side.sex, singles, side.marriages[i]))
				ages = append(ages, side.ages[i])
			}
		}
	}
	return insertColumns(frame.Of(records), 2, ages.column("age"))
}

func (m *market) periodFrame() *frame.Frame {
	type record struct {
		marriageRate
		Population  float64 `column:"population"`
		SingleShare float64 `column:"single_share"`
	}
	var records []record
	for date := range m.periods() {
		population := math.NaN()
		if m.population != nil {
			population = m.population[date]
		}
		for _, side := range m.sides[:len(m.sexesAtRisk())] {
			all := m.rate(date, side.sex, decompose.Sum(side.singles), decompose.Sum(side.marriages))
			records = append(records, record{all, population, all.Singles / population})
		}
	}
	return frame.Of(records)
}
