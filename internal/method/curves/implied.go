package curves

import (
	"context"
	"fmt"
	"math"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/simulate"
)

// Implied works out what a survey from a model shows on average.
type Implied struct {
	surveyOptions
	Ages        string  `key:"ages" enum:"exact,completed" doc:"Whether the fit uses exact ages (the default) or completed years."`
	CensorYears float64 `key:"censor_years" doc:"The fit uses only what was known this many years before the survey."`
}

func (m *Implied) Validate() error {
	var faults problem.Set
	m.validate(&faults)
	validateCensoring(&faults, "censor_years", m.CensorYears, m.Ages)
	return faults.Err()
}

func (m *Implied) Run(ctx context.Context, group method.Group) (method.Result, error) {
	survey, err := m.survey(group)
	if err != nil {
		return method.Result{}, err
	}
	if model := survey.Model; survey.EverMarried && model.Curve.EverIsFactor() && !model.IsFixed(model.Ever()) {
		return method.Result{}, problem.InKey("sample",
			"a sample of the ever-married says nothing about `ever`; remove its effects")
	}
	implied, err := survey.Imply(ctx, m.Ages == completedAges, m.CensorYears)
	if err != nil {
		return method.Result{}, err
	}
	var result method.Result
	if implied.Fault != nil {
		result.Failures = []string{fmt.Sprintf("No standard errors are implied: %s.", implied.Fault)}
	}
	result.Frames.Add("parameters", impliedParameters(survey, implied))
	type summary struct {
		N             int     `column:"n"`
		Married       float64 `column:"married_share"`
		LogLikelihood float64 `column:"log_likelihood"`
		SD            float64 `column:"log_likelihood_sd"`
	}
	result.Frames.Add("summary", frame.Of([]summary{{survey.People, implied.Married, -implied.Criterion,
		implied.LogLikelihoodSD}}))
	result.Frames.Add("schedule", impliedSchedule(survey))
	return result, nil
}

func impliedParameters(survey *simulate.Survey, implied simulate.Implied) *frame.Frame {
	var standardErrors []float64
	for _, i := range survey.Model.Free() {
		standardErrors = append(standardErrors, implied.Coefficient(i).SE)
	}
	return givenParameters(survey).With(frame.Numbers("se", standardErrors))
}

// impliedSchedule is the model's own curve, averaged over the cohort.
func impliedSchedule(survey *simulate.Survey) *frame.Frame {
	type record struct {
		Age      float64 `column:"age"`
		Married  float64 `column:"ever_married"`
		Marrying float64 `column:"marrying"`
	}
	var records []record
	cohort := survey.Population()
	married := cohort.Married(survey.Model, survey.Coefficients, firstProjectedAge)
	for age := float64(firstProjectedAge); age <= math.Max(lastProjectedAge, survey.Oldest); age++ {
		next := cohort.Married(survey.Model, survey.Coefficients, age+1)
		records = append(records, record{age, married, next - married})
		married = next
	}
	return frame.Of(records)
}

func (m *Implied) Standard(of method.Finished) method.Section {
	section := method.Section{Heading: "Values implied by the " + titles[m.Curve] + " model",
		Text: m.formula(m.Curve) + "\n\nNothing is estimated here. The values are those that a simple random sample " +
			"would show on average " +
			"if the given parameters were true; standard errors come from the expected information. " + m.sampleText()}
	if of.Distinct("summary", of.By...) > maxRows {
		return section
	}
	section.Tables.Add("parameters",
		givenParametersTable(of, "Given parameters and their implied standard errors", cell("se", "Standard error", 3)))
	section.Tables.Add("summary", spec.Table{Exhibit: of.Exhibit("summary", "The survey on average"),
		Rows: of.Dimensions(),
		Cells: []spec.Cell{cell("n", "People", 0), cell("married_share", "Proportion married", 3),
			cell("log_likelihood", "Log-likelihood", 1), cell("log_likelihood_sd", "Its standard deviation", 1)}})
	return section
}
