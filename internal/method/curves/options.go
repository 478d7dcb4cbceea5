// Package curves holds the methods that fit a marriage curve, and those that
// work forward from a given one to a survey.
package curves

import (
	"cmp"
	"fmt"

	"banns/internal/base/lists"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/spec"
	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

// The values of `fit`.
const (
	byLikelihood   = "likelihood"
	byChiSquare    = "chi-square"
	byLeastSquares = "least-squares"
	byThreeSums    = "three-sums"
)

const (
	completedAges     = "completed"
	everMarriedSample = "ever-married"
)

// Fit fits one of the marriage curves to data of any shape.
type Fit struct {
	Data        string              `key:"data,required" doc:"The frame to fit."`
	Individuals *individualsColumns `key:"individuals" doc:"The data have a row for each person, with the age at marriage."`
	Status      *statusColumns      `key:"status" doc:"The data say only who has ever married, by present age."`
	Schedule    *scheduleColumns    `key:"schedule" doc:"The data are a cohort's shares marrying, or married, by age."`
	Weight      *weights.Options    `key:"weight" doc:"The weights, and with them the variance."`

	Covariates spec.Map[[]string] `key:"covariates" doc:"For each parameter, the columns on which it depends."`
	Reference  spec.Map[string]   `key:"reference" doc:"For each categorical covariate, the level that the others are compared with."`
	Fixed      fixedParameters    `key:"fixed" doc:"Parameters to hold at given values."`
	form

	Fit  string             `key:"fit" enum:"likelihood,chi-square,least-squares,three-sums" doc:"The criterion. The default follows from the shape of the data."`
	Grid spec.Map[gridAxis] `key:"grid" doc:"Search only these values of the parameters, for a schedule."`

	Profiles        spec.Map[spec.Map[string]] `key:"profiles" doc:"Kinds of people to predict for: a name, and a value of each covariate."`
	Contrasts       contrastOptions            `key:"contrasts" doc:"What the profiles and the groups are compared with."`
	Confidence      *float64                   `key:"confidence" doc:"The level of the intervals. The default is 0.95."`
	ProjectTo       *int                       `key:"project_to" doc:"The last age of the projection. The default is 50."`
	LikelihoodRatio *bool                      `key:"likelihood_ratio" doc:"Set false to save the refits that likelihood-ratio tests need."`
	MayFail         string                     `key:"may_fail" doc:"Why a fit may fail here. Failures are then reported with this reason, and do not fail the build."`

	name string
}

type individualsColumns struct {
	Age           string   `key:"age,required" doc:"The column of age at the survey."`
	AgeAtMarriage string   `key:"age_at_marriage,required" doc:"The column of age at first marriage, empty for those not married."`
	Ages          string   `key:"ages,required" enum:"exact,completed" doc:"Whether ages are exact, or completed years."`
	Married       string   `key:"married" doc:"A column that is 1 for the ever-married, so that an unknown age at marriage is not taken for single."`
	Sample        string   `key:"sample" enum:"all,ever-married" doc:"Who could be interviewed. The default is everyone."`
	CensorYears   float64  `key:"censor_years" doc:"Use only what was known this many years before the survey."`
	Width         *float64 `key:"width" doc:"The years that each age at marriage spans, if it is the start of a group, such as 5."`
}

func (c *individualsColumns) completed() bool       { return c.Ages == completedAges }
func (c *individualsColumns) everMarriedOnly() bool { return c.Sample == everMarriedSample }

type statusColumns struct {
	Age         string   `key:"age,required" doc:"The column of completed age."`
	EverMarried string   `key:"ever_married,required" doc:"The column that counts the ever-married."`
	Total       string   `key:"total" doc:"The column that counts everyone. Without it, each row is one person."`
	Width       *float64 `key:"width" doc:"The years that each age spans: 1 by default, 5 for five-year groups, 0 for exact ages."`
	Youngest    *float64 `key:"youngest" doc:"The youngest completed age in an open first group, such as 15 for under 20."`
	Oldest      *float64 `key:"oldest" doc:"The oldest completed age in an open last group, such as 49 for 45+."`
}

type scheduleColumns struct {
	Age         string   `key:"age,required" doc:"The column of age: completed with marrying, exact with ever_married."`
	Marrying    string   `key:"marrying" doc:"The column of the share who marry at each completed age."`
	EverMarried string   `key:"ever_married" doc:"In place of marrying: the column of the share married by each exact age."`
	Per         *float64 `key:"per" doc:"The size of the cohort in that column, such as 100 or 10000. The default is 1."`
	Width       *float64 `key:"width" doc:"With marrying, the years that each age spans. The default is 1."`
	Size        string   `key:"size" doc:"How many people the shares were counted among: a number, or a column. It gives standard errors."`
}

type contrastOptions struct {
	Profile string           `key:"profile" doc:"The profile that the others are compared with. The default is the first."`
	Group   spec.Map[string] `key:"group" doc:"The group that the others are compared with: a value for one or more of the by columns."`
}

type fixedParameters struct {
	Data   string           `key:"data" doc:"A frame with one row for each group, whose columns the values may name."`
	Values spec.Map[string] `key:",rest" doc:"A parameter's value: a number, or a column of data."`
}

// NewFit returns empty options for the named curve.
func NewFit(name string) *Fit { return &Fit{name: name} }

func (m *Fit) family() curve.Curve { return m.curve(m.name) }
func (m *Fit) level() float64      { return method.Or(m.Confidence, 0.95) }

func (m *Fit) everMarriedOnly() bool {
	return m.Individuals != nil && m.Individuals.everMarriedOnly()
}

// everCancels says that the sample holds nothing about `ever`, which is left out.
func (m *Fit) everCancels() bool { return m.everMarriedOnly() && m.family().EverIsFactor() }

// fitKind is `fit`, with its default filled in.
func (m *Fit) fitKind() string {
	switch {
	case m.hasVariance():
		return cmp.Or(m.Fit, byLikelihood)
	case m.Schedule.Marrying != "":
		return cmp.Or(m.Fit, byChiSquare)
	}
	return cmp.Or(m.Fit, byLeastSquares)
}

func (m *Fit) criterion() fit.Criterion {
	if m.fitKind() == byChiSquare {
		return fit.ChiSquare
	}
	return fit.LeastSquares
}

// trueLikelihood says that the weights count people, as ratio tests and AIC need.
func (m *Fit) trueLikelihood() bool {
	return m.hasVariance() && m.Weight.KindOf() == weights.Frequency
}

// hasVariance says that the number of people is known, so that there is a likelihood.
func (m *Fit) hasVariance() bool { return m.Schedule == nil || m.Schedule.Size != "" }

// surveyWeighted says that the weights are not counts of people.
func (m *Fit) surveyWeighted() bool { return m.Weight.KindOf() != weights.Frequency }

// covariateColumns lists each column that enters any parameter, once.
func (m *Fit) covariateColumns() []string {
	var columns []string
	for _, entry := range m.Covariates {
		columns = lists.AppendNew(columns, entry.Value...)
	}
	return columns
}

func (m *Fit) Inputs() []method.Input {
	data := method.NewInput("data", m.Data)
	data.Tallied = m.Schedule == nil
	data = m.Weight.Declare(data)
	if c := m.Individuals; c != nil {
		data = data.With("individuals.age", c.Age)
		data = data.With("individuals.age_at_marriage", c.AgeAtMarriage).With("individuals.married", c.Married)
	}
	if c := m.Status; c != nil {
		data = data.With("status.age", c.Age).With("status.ever_married", c.EverMarried).With("status.total", c.Total)
	}
	if c := m.Schedule; c != nil {
		data = data.With("schedule.age", c.Age)
		data = data.With("schedule.marrying", c.Marrying).With("schedule.ever_married", c.EverMarried)
		data.Columns = append(data.Columns, method.SettingColumns(c.size())...)
	}
	for _, entry := range m.Covariates {
		for i, column := range entry.Value {
			data = data.With(fmt.Sprintf("covariates.%s.%d", entry.Key, i), column)
		}
	}
	data = data.WithCategories(m.Reference.Keys()...)
	if m.Fixed.Data == "" {
		return []method.Input{data}
	}
	fixed := method.NewInput("fixed.data", m.Fixed.Data)
	fixed.Columns = method.SettingColumns(method.Settings("fixed", m.Fixed.Values)...)
	return []method.Input{data, fixed}
}
