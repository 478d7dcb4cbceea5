package nettables

import (
	"context"
	"math"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/nettable"
)

// Bias is the method mortality-bias.
type Bias struct {
	Table
	CensusAge string          `key:"census_age,required" doc:"The cohort's exact age at the census: a number, or a column that repeats it."`
	Excess    excessMortality `key:"excess_mortality,required" doc:"How much the death rate of the single exceeds that of the married, per year."`
}

type excessMortality struct {
	Rate string `key:"rate,required,short" doc:"A number for all ages, or the column of data that holds it."`
	Data string `key:"data" doc:"A frame of rates by age."`
	Age  string `key:"age" doc:"The column of the age from which each rate holds."`
}

type biasRow struct {
	Age         int     `column:"age"`
	Probability float64 `column:"probability"`
	Found       float64 `column:"among_survivors"`
	Bias        float64 `column:"bias"`
}

const excessInput = "excess_mortality"

var excessCells = method.Range{
	What: "a difference of death rates per person-year, not per 1,000,", Low: -0.5, High: 0.5,
}

func (m *Bias) Validate() error {
	e := m.Excess
	rate := frame.ParseNumber(e.Rate)
	switch {
	case (e.Data == "") != (e.Age == ""):
		return problem.InKey(excessInput, "rates by age need both `data` and `age`; add the other")
	case e.Data == "" && !(math.Abs(rate) <= excessCells.High):
		return problem.InKey(excessInput+".rate",
			"%q stands where %s is needed; write one such as 0.0002, or add `data` and `age`", e.Rate, excessCells.What)
	}
	return nil
}

func (m *Bias) censusAge() method.Setting {
	return method.Setting{Key: "census_age", Text: m.CensusAge}
}

func (m *Bias) Inputs() []method.Input {
	inputs := m.Table.Inputs()
	inputs[0].Columns = append(inputs[0].Columns, method.SettingColumns(m.censusAge())...)
	if e := m.Excess; e.Data != "" {
		inputs = append(inputs, method.NewInput(excessInput+".data", e.Data).With("age", e.Age).With("rate", e.Rate))
	}
	return inputs
}

func (m *Bias) Run(_ context.Context, group method.Group) (method.Result, error) {
	f := group.Frames["data"]
	c, err := m.cohort(f)
	if err != nil {
		return method.Result{}, err
	}
	if gap := slices.IndexFunc(c.counts, math.IsNaN); gap >= 0 {
		return method.Result{}, problem.InKey("marrying",
			"age %d has no count, and the bias depends on every age; add it", c.firstAge+gap)
	}
	censusAge, err := m.censusAge().Common(f)
	if err != nil {
		return method.Result{}, err
	}
	if censusAge < float64(c.firstAge+1) || censusAge > method.OldestAge {
		return method.Result{}, problem.InKey("census_age",
			"%v is not an age from %d to %d; give the cohort's age at the census, not the year",
			censusAge, c.firstAge+1, method.OldestAge)
	}
	excess, err := m.excessByYear(group, c.firstAge)
	if err != nil {
		return method.Result{}, err
	}
	probabilities := make([]float64, len(c.table))
	for i, row := range c.table {
		probabilities[i] = row.Probability
	}
	var rows []biasRow
	for i, found := range nettable.AmongSurvivors(probabilities, excess, censusAge-float64(c.firstAge)) {
		rows = append(rows, biasRow{c.firstAge + i, probabilities[i], found, found/probabilities[i] - 1})
	}
	var r method.Result
	r.Frames.Add("by_age", frame.Of(rows).Noted(c.cautions...))
	if m.Excess.Data == "" {
		r.Origin = frame.Assumed
	}
	return r, nil
}

// excessByYear gives the rate in each year counted from the first age.
func (m *Bias) excessByYear(group method.Group, firstAge int) (func(year int) float64, error) {
	if m.Excess.Data == "" {
		rate := frame.ParseNumber(m.Excess.Rate)
		return func(int) float64 { return rate }, nil
	}
	rows := group.Read(excessInput + ".data")
	ages := rows.Ages(m.Excess.Age)
	rates := rows.Numbers(m.Excess.Rate, excessCells)
	if err := rows.Err(); err != nil {
		return nil, err
	}
	byAge := slices.Repeat([]float64{math.NaN()}, method.OldestAge+1)
	for row, age := range ages {
		wholeAge := age.From == math.Trunc(age.From) && age.From <= method.OldestAge
		if !wholeAge || !math.IsNaN(byAge[int(age.From)]) {
			return nil, rows.RowError(row,
				"age %s is repeated, or not a whole age up to %d; keep one row for each age", age, method.OldestAge)
		}
		byAge[int(age.From)] = rates[row]
	}
	// Each rate holds until the next age that has one.
	for age := 1; age <= method.OldestAge; age++ {
		if math.IsNaN(byAge[age]) {
			byAge[age] = byAge[age-1]
		}
	}
	if math.IsNaN(byAge[firstAge]) {
		return nil, problem.InKey(excessInput+".age", "no rate holds at age %d, where the marriages start; add one", firstAge)
	}
	return func(year int) float64 { return byAge[firstAge+year] }, nil
}

const biasText = `A census hears only from survivors. If the single die faster than the married, ` +
	`by $\varepsilon$ a year, those who married early are over-represented. ` +
	`For a woman single at exact age $x$ and counted at age $z$, ` +
	`the census finds the probability of marrying within the year to be (Feeney 1972, formula 8)

$$\frac{\int_x^{x+1} S(a) \, \nu(a) \, G(a) \, da}{S(z) + \int_x^z S(a) \, \nu(a) \, G(a) \, da}$$

where $\nu$ is the force of first marriage, $S(a) = \exp(-\int_x^a \nu)$ and $G(a) = \exp(\int_a^z \varepsilon)$. ` +
	`The given counts are taken as the true schedule, with no marriage after their last age.`

func (m *Bias) Standard(of method.Finished) method.Section {
	s := method.Section{Heading: "Bias from differential mortality", Text: biasText}
	s.Tables.Add("by_age", spec.Table{
		Exhibit: of.Exhibit("by_age", "The probability of first marriage, as it is and as a census of survivors finds it"),
		Groups:  of.Dimensions(), Rows: []spec.Dimension{{Column: "age"}},
		Cells: []spec.Cell{
			method.Cell("probability", "True", spec.Style{Digits: "5"}),
			method.Cell("among_survivors", "Among survivors", spec.Style{Digits: "5"}),
			method.Cell("bias", "Bias (%)", spec.Style{Digits: "2", Scale: 100}),
		},
	})
	s.Figures.Add("bias", byAgeFigure(of, "by_age", "100 * bias", "Bias (%)",
		"How far the census overstates the probability of marrying at each age"))
	return s
}
