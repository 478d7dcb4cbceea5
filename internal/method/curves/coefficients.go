package curves

import (
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/stats/fit"
)

// givenCoefficients are a model's coefficients, in the order given.
type givenCoefficients struct {
	terms  []fit.Term
	values map[fit.Term]float64
}

// model gathers the coefficients from the frame and from the spec. Where both give
// one, the spec's value is used.
func (r *surveyReader) model() (*fit.Model, []float64) {
	model := &fit.Model{Curve: r.curve(r.Curve), Names: r.covariates(), Logit: r.logit()}
	given := &givenCoefficients{values: map[fit.Term]float64{}}
	typed := func(parameter, term string, s method.Setting) {
		t, err := findTerm(model, parameter, term)
		if !r.faults.Add(s.Key, err) {
			given.set(t, r.number(s, math.Inf(-1), math.Inf(1)))
		}
	}
	rows := r.readCoefficients(model, given)
	for i, s := range method.Settings("parameters", r.Parameters) {
		typed(r.Parameters[i].Key, method.Constant, s)
	}
	for _, effects := range r.Effects {
		for i, s := range method.Settings("effects."+effects.Key, effects.Value) {
			typed(effects.Key, effects.Value[i].Key, s)
		}
	}
	if r.everMarriedOnly() && model.Curve.EverIsFactor() {
		given.cancelEver(model)
	}
	for _, t := range given.terms {
		if t.Covariate != fit.Constant {
			model.Covariates[t.Parameter] = append(model.Covariates[t.Parameter], t.Covariate)
		}
	}
	var coefficients []float64
	for _, t := range model.Terms() {
		value, known := given.values[t]
		names := termColumnsOf(model, t)
		switch {
		case !known:
			r.faults.Addf("parameters", "no value is given for %s; add it under `parameters`, "+
				"or to the frame of `coefficients`", names.Parameter)
		case math.IsNaN(value):
			r.faults.Add("coefficients.data", r.group.Frames["coefficients.data"].RowError(rows[t],
				"%s, %s has no value; fill in what is to be assumed", names.Parameter, names.Term))
		}
		coefficients = append(coefficients, value)
	}
	return model, coefficients
}

func (g *givenCoefficients) set(t fit.Term, value float64) {
	g.terms = lists.AppendNew(g.terms, t)
	g.values[t] = value
}

// cancelEver holds a constant `ever` at 1, since it cancels among the
// ever-married. One with effects still decides who is sampled, and is kept.
func (g *givenCoefficients) cancelEver(model *fit.Model) {
	isEffectOnEver := func(t fit.Term) bool { return t.Parameter == model.Ever() && t.Covariate != fit.Constant }
	if !slices.ContainsFunc(g.terms, isEffectOnEver) {
		g.set(fit.Term{Parameter: model.Ever(), Covariate: fit.Constant}, 1)
		model.Fixed = map[int]float64{model.Ever(): 1}
		model.Logit = false
	}
}

func findTerm(model *fit.Model, parameter, term string) (fit.Term, error) {
	t := fit.Term{Parameter: parameterIndex(model.Curve, parameter), Covariate: slices.Index(model.Names, term)}
	switch {
	case t.Parameter < 0:
		return t, problem.InKey("", "this curve has no parameter %q; %s, or leave the row out with `where`", parameter,
			problem.Suggest(parameter, parameterNames(model.Curve)))
	case term == method.Constant || term == "":
		t.Covariate = fit.Constant
	case t.Covariate < 0:
		return t, problem.InKey("", "the covariate %q has an effect but no share; add it under `shares`", term)
	}
	return t, nil
}

// readCoefficients adds the coefficients of the frame to given, and returns the row
// that each came from.
func (r *surveyReader) readCoefficients(model *fit.Model, given *givenCoefficients) map[fit.Term]int {
	if r.Coefficients == nil {
		return nil
	}
	f := r.group.Frames["coefficients.data"]
	values, err := f.Floats(r.Coefficients.value())
	r.faults.Add("coefficients.value", err)
	link := f.Find("link")
	rows := map[fit.Term]int{}
	for row, value := range values {
		parameter := f.Find("parameter").Text(row)
		term := f.Find("term").Text(row)
		t, err := findTerm(model, parameter, term)
		if _, repeated := rows[t]; err == nil && repeated {
			err = f.RowError(row, "%s, %s is given twice; keep one row for each with `where`, "+
				"or separate the models with `by`", parameter, term)
		}
		if err == nil && link != nil && t.Parameter == model.Ever() && (link.Text(row) == "logit") != model.Logit {
			err = f.RowError(row, "the link of ever is %s here; set `ever_link` to match", link.Text(row))
		}
		if r.faults.Add("coefficients.data", err) {
			continue
		}
		rows[t] = row
		given.set(t, value)
	}
	return rows
}
