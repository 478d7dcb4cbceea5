package curves

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/simulate"
)

const (
	maxSurveyPeople = 10_000_000
	// maxSurveyKinds bounds the combinations of covariates.
	maxSurveyKinds = 512
)

// surveyOptions describe a survey of a cohort that follows a curve. Each value
// is a number, or a column of Data.
type surveyOptions struct {
	Curve string `key:"curve,required" enum:"coale-mcneil,hernes,normal-exponential" doc:"The marriage curve."`
	form
	Data         string                     `key:"data" doc:"A frame with one row for each group, whose columns the values may name."`
	Parameters   spec.Map[string]           `key:"parameters" doc:"The constant of each parameter."`
	Effects      spec.Map[spec.Map[string]] `key:"effects" doc:"For each parameter, the coefficients of its covariates."`
	Coefficients *coefficientColumns        `key:"coefficients" doc:"A frame of constants and effects, with the columns parameter and term."`
	N            string                     `key:"n,required" doc:"How many people are interviewed."`
	Age          surveyAges                 `key:"age,required" doc:"The exact ages at the survey, over which the cohort is spread evenly."`
	Shares       []spec.Map[string]         `key:"shares" doc:"The proportion of people with each covariate. Those in one item of the list exclude each other."`
	Sample       string                     `key:"sample" enum:"all,ever-married" doc:"Who is interviewed. The default is everyone."`
}

type coefficientColumns struct {
	Data  string `key:"data,required,short" doc:"The frame."`
	Value string `key:"value" doc:"Its column of values. The default is estimate."`
}

func (c *coefficientColumns) value() string { return cmp.Or(c.Value, "estimate") }

type surveyAges struct {
	From string `key:"from,required" doc:"The youngest exact age: 26 for people aged 26-30."`
	To   string `key:"to,required" doc:"The oldest exact age: 31 for people aged 26-30."`
}

func (o *surveyOptions) everMarriedOnly() bool { return o.Sample == everMarriedSample }

func (o *surveyOptions) settings() []method.Setting {
	settings := []method.Setting{{Key: "n", Text: o.N}, {Key: "age.from", Text: o.Age.From},
		{Key: "age.to", Text: o.Age.To}}
	settings = append(settings, method.Settings("parameters", o.Parameters)...)
	for _, effects := range o.Effects {
		settings = append(settings, method.Settings("effects."+effects.Key, effects.Value)...)
	}
	for i, trait := range o.Shares {
		settings = append(settings, method.Settings(fmt.Sprint("shares.", i), trait)...)
	}
	return settings
}

func (o *surveyOptions) covariates() []string {
	var names []string
	for _, trait := range o.Shares {
		names = append(names, trait.Keys()...)
	}
	return names
}

func (o *surveyOptions) Inputs() []method.Input {
	var inputs []method.Input
	if o.Data != "" {
		inputs = append(inputs, method.Input{Key: "data", Frame: o.Data, Columns: method.SettingColumns(o.settings()...)})
	}
	if c := o.Coefficients; c != nil {
		// No option names the columns parameter and term, so a missing one is reported under `data`.
		in := method.NewInput("coefficients.data", c.Data).With("data", "parameter").With("data", "term")
		inputs = append(inputs, in.With("value", c.value()))
	}
	return inputs
}

func (o *surveyOptions) validate(faults *problem.Set) {
	o.form.validate(faults, o.Curve)
	if o.Data == "" {
		method.RequireNumbers(faults, o.settings(), "data")
	}
	for _, name := range o.Parameters.Keys() {
		knownParameter(faults, o.curve(o.Curve), "parameters", name)
	}
	for _, name := range o.Effects.Keys() {
		knownParameter(faults, o.curve(o.Curve), "effects", name)
	}
	kinds := 1.0
	seen := slices.Clone(surveyColumns)
	for i, trait := range o.Shares {
		kinds *= float64(len(trait) + 1)
		for _, name := range trait.Keys() {
			if slices.Contains(seen, name) {
				faults.Addf(fmt.Sprintf("shares.%d.%s", i, name), "the survey already has a column %q; rename this covariate", name)
			}
			seen = append(seen, name)
		}
	}
	if kinds > maxSurveyKinds {
		faults.Addf("shares", "the covariates make %s kinds of people, above the limit of %d; use fewer",
			number.Short(kinds), maxSurveyKinds)
	}
}

// surveyReader builds one group's survey, and gathers the faults in its values.
type surveyReader struct {
	*surveyOptions
	group  method.Group
	faults problem.Set
}

// number reads a setting that must lie from low to high.
func (r *surveyReader) number(s method.Setting, low, high float64) float64 {
	v, err := s.Value(r.group.Frames["data"])
	if !r.faults.Add("", err) && (v < low || v > high) {
		r.faults.Addf(s.Key, "`%s` is %s; give a value from %s to %s", s.Key, frame.NumberText(v), number.Short(low),
			number.Short(high))
	}
	return v
}

func (o *surveyOptions) survey(group method.Group) (*simulate.Survey, error) {
	r := &surveyReader{surveyOptions: o, group: group}
	s := &simulate.Survey{EverMarried: o.everMarriedOnly()}
	people := r.number(method.Setting{Key: "n", Text: o.N}, 1, maxSurveyPeople)
	s.People = int(people)
	if people != math.Trunc(people) {
		r.faults.Addf("n", "%s is not a whole number of people; round it", frame.NumberText(people))
	}
	s.Youngest = r.number(method.Setting{Key: "age.from", Text: o.Age.From}, 0, method.OldestAge)
	s.Oldest = r.number(method.Setting{Key: "age.to", Text: o.Age.To}, min(s.Youngest, method.OldestAge), method.OldestAge)
	covariate := 0
	for i, shares := range o.Shares {
		var trait simulate.Trait
		key := fmt.Sprint("shares.", i)
		total := 0.0
		for _, share := range method.Settings(key, shares) {
			proportion := r.number(share, 0, 1)
			trait = append(trait, simulate.Share{Covariate: covariate, Proportion: proportion})
			total += proportion
			covariate++
		}
		if total > 1+1e-9 && len(trait) > 1 {
			r.faults.Addf(key, "these shares exclude each other, but add up to %s; lower them, "+
				"or put independent ones in separate items of the list", number.Short(total))
		}
		s.Traits = append(s.Traits, trait)
	}
	s.Model, s.Coefficients = r.model()
	return s, r.faults.Err()
}
