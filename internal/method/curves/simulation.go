package curves

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/simulate"
)

// surveyColumns are those of a simulated survey, before its covariates.
var surveyColumns = []string{"age", "age_at_marriage", "married"}

// countColumn says how many people a row of a tallied survey stands for.
const countColumn = "count"

// Simulation draws a survey from a model.
type Simulation struct {
	surveyOptions
	Ages  string `key:"ages" enum:"exact,months,completed" doc:"How ages are recorded: exactly (the default), to the nearest month, or in completed years."`
	Tally bool   `key:"tally" doc:"Gives one row to people who are alike in every column, with their number in the column count."`
	Seed  int    `key:"seed,required" doc:"The seed. Each group draws from a stream of its own."`
}

func (m *Simulation) Validate() error {
	var faults problem.Set
	m.validate(&faults)
	if m.Tally && slices.Contains(m.covariates(), countColumn) {
		faults.Add("tally", errors.New("a covariate is named count, as is the column that tally adds; rename the covariate"))
	}
	return faults.Err()
}

func (m *Simulation) Run(ctx context.Context, group method.Group) (method.Result, error) {
	survey, err := m.survey(group)
	if err != nil {
		return method.Result{}, err
	}
	// The stream follows the group's name, so adding a group changes no other.
	name := fnv.New64a()
	name.Write([]byte(group.Label))
	people, err := survey.Draw(ctx, rand.New(rand.NewPCG(uint64(m.Seed), name.Sum64())))
	if err != nil {
		return method.Result{}, err
	}
	result := method.Result{Origin: frame.Simulated, Seeds: []int{m.Seed}}
	drawn := m.frame(people)
	if m.Tally {
		result.Frames.Add("women", tallied(drawn))
	} else {
		result.Frames.Add("women", drawn)
	}
	result.Frames.Add("parameters", givenParameters(survey))
	result.Frames.Add("summary", surveySummary(drawn))
	return result, nil
}

func (m *Simulation) recorded(age float64) float64 {
	switch m.Ages {
	case completedAges:
		return math.Floor(age)
	case "months":
		return math.Round(12*age) / 12
	}
	return age
}

func (m *Simulation) frame(people []simulate.Person) *frame.Frame {
	var columns []*frame.Column
	add := func(name string, of func(simulate.Person) float64) {
		values := make([]float64, len(people))
		for row, person := range people {
			values[row] = of(person)
		}
		columns = append(columns, frame.Numbers(name, values))
	}
	add("age", func(w simulate.Person) float64 { return m.recorded(w.Age) })
	add("age_at_marriage", func(w simulate.Person) float64 { return m.recorded(w.Marriage) })
	add("married", func(w simulate.Person) float64 { return frame.Truth(!math.IsNaN(w.Marriage)) })
	for i, name := range m.covariates() {
		add(name, func(w simulate.Person) float64 { return w.Covariates[i] })
	}
	return frame.New(columns...)
}

// tallied keeps the first of each set of equal rows, and counts the set.
func tallied(people *frame.Frame) *frame.Frame {
	groups := frame.Groups(people.Rows, people.Columns)
	counts := make([]float64, len(groups))
	for g, rows := range groups {
		counts[g] = float64(len(rows))
	}
	return people.Take(frame.Firsts(groups)).With(frame.Numbers(countColumn, counts))
}

func givenParameters(survey *simulate.Survey) *frame.Frame {
	type record struct {
		termColumns
		Estimate float64 `column:"estimate"`
	}
	var records []record
	terms := survey.Model.Terms()
	for _, i := range survey.Model.Free() {
		records = append(records, record{termColumnsOf(survey.Model, terms[i]), survey.Coefficients[i]})
	}
	return frame.Of(records)
}

func givenParametersTable(of method.Finished, caption string, more ...spec.Cell) spec.Table {
	return spec.Table{Exhibit: of.Exhibit("parameters", caption), Groups: of.Dimensions(),
		Rows:  []spec.Dimension{{Column: "parameter", Label: "Parameter"}, {Column: "term", Label: "Term"}},
		Cells: append([]spec.Cell{cell("estimate", "Given", 3)}, more...)}
}

func surveySummary(people *frame.Frame) *frame.Frame {
	type record struct {
		N       int     `column:"n"`
		Married float64 `column:"married_share"`
	}
	married := 0.0
	for _, v := range people.Find("married").Values {
		married += v
	}
	return frame.Of([]record{{people.Rows, married / float64(people.Rows)}})
}

func (o *surveyOptions) sampleText() string {
	text := "The cohort is spread evenly over its ages at the survey"
	if len(o.Shares) > 0 {
		text += ", and its covariates are independent of age"
	}
	if o.everMarriedOnly() {
		return text + ". Only those who have married by then are interviewed."
	}
	return text + "."
}

func (m *Simulation) Standard(of method.Finished) method.Section {
	section := method.Section{Heading: "Survey simulated from the " + titles[m.Curve] + " model",
		Text: fmt.Sprintf("%s\n\nThe people are drawn at random from this model with seed %d; none is real. %s",
			m.formula(m.Curve), m.Seed, m.sampleText())}
	if of.Distinct("summary", of.By...) <= maxRows {
		section.Tables.Add("parameters", givenParametersTable(of, "The parameters from which the people are drawn"))
		section.Tables.Add("summary", spec.Table{Exhibit: of.Exhibit("summary", "The people drawn"), Rows: of.Dimensions(),
			Cells: []spec.Cell{cell("n", "People", 0), cell("married_share", "Proportion married", 3)}})
	}
	return section
}
