// Package regressions holds the method correlation-regression.
package regressions

import (
	"context"
	"fmt"
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
)

const (
	// maxVariables bounds the matrix that a table can ask for.
	maxVariables = 500
	// maxPredictors bounds the search for rounding ranges, which grows as k⁴.
	maxPredictors = 60
	maxDecimals   = 15
)

// Options is the method correlation-regression.
type Options struct {
	Data            string             `key:"data,required" doc:"The frame of correlations or, with neither pairs nor matrix, of raw observations."`
	Pairs           *correlationPairs  `key:"pairs" doc:"The columns of a table with one correlation a row."`
	Matrix          *correlationMatrix `key:"matrix" doc:"The layout of a square or triangular matrix."`
	Equations       spec.Map[[]string] `key:"equations,required" doc:"Each outcome, with the list of its predictors."`
	ImpliedDecimals int                `key:"implied_decimals" doc:"Where decimal points are left out: 3 reads 656 as 0.656 and 32 as 0.032."`
	RoundedTo       int                `key:"rounded_to" doc:"The decimal places to which the correlations were rounded. The default is the most that any shows."`
	N               string             `key:"n" doc:"The number of observations behind the correlations, or a column that holds it. Standard errors need it."`
	AssumedN        bool               `key:"assumed_n" doc:"Set true if n is a guess. The results are then labelled as assumed."`
	Variables       *variableTable     `key:"variables" doc:"A table of the variables' means, standard deviations and labels."`
}

type correlationPairs struct {
	A string `key:"a,required" doc:"The column that names one variable."`
	B string `key:"b,required" doc:"The column that names the other."`
	R string `key:"r,required" doc:"The column of correlations."`
}

type correlationMatrix struct {
	Name     string `key:"name,required,short" doc:"The column that names the variable of each row. The other columns are headed by those names, or by the rows' numbers."`
	Triangle string `key:"triangle" enum:"lower,upper" doc:"Read only this half, where the other holds something else, such as another group."`
	Mean     string `key:"mean" doc:"The column, or the row, of means."`
	SD       string `key:"sd" doc:"The column, or the row, of standard deviations."`
}

type variableTable struct {
	Data  string `key:"data,required" doc:"The frame, with a row for each variable."`
	Name  string `key:"name,required" doc:"The column of the variables' names."`
	Mean  string `key:"mean" doc:"The column of means. Intercepts need them."`
	SD    string `key:"sd" doc:"The column of standard deviations. Unstandardised coefficients need them."`
	Label string `key:"label" doc:"The column of names to print."`
}

// raw reports whether the data are observations, and not correlations.
func (r *Options) raw() bool { return r.Pairs == nil && r.Matrix == nil }

// nColumn is the column that n names, or "" if it is a number or not given.
func (r *Options) nColumn() string {
	if math.IsNaN(frame.ParseNumber(r.N)) {
		return r.N
	}
	return ""
}

// mentions lists every place in the equations that names a variable.
func (r *Options) mentions() []method.Use {
	var uses []method.Use
	for _, e := range r.Equations {
		for j, predictor := range e.Value {
			uses = append(uses, method.Use{Key: fmt.Sprintf("equations.%s.%d", e.Key, j), Column: predictor})
		}
		uses = append(uses, method.Use{Key: spec.KeyItself("equations." + e.Key), Column: e.Key})
	}
	return uses
}

// mentioned lists the variables of the equations, each once.
func (r *Options) mentioned() []string {
	var names []string
	for _, use := range r.mentions() {
		names = lists.AppendNew(names, use.Column)
	}
	return names
}

func (r *Options) Validate() error {
	var faults problem.Set
	if r.Pairs != nil && r.Matrix != nil {
		faults.Addf("matrix", "the correlations are either pairs or a matrix; remove one of the two")
	}
	faults.Add("equations", r.validateEquations())
	for _, option := range []spec.Entry[int]{{Key: "implied_decimals", Value: r.ImpliedDecimals},
		{Key: "rounded_to", Value: r.RoundedTo}} {
		if option.Value < 0 || option.Value > maxDecimals {
			faults.Addf(option.Key, "%d is not a number of decimal places; give one from 1 to %d", option.Value,
				maxDecimals)
		} else if option.Value > 0 && r.raw() {
			faults.Addf(option.Key, "this is for printed correlations; say where they are with `pairs` or `matrix`, "+
				"or remove it")
		}
	}
	if r.raw() && r.N != "" {
		faults.Addf("n", "raw observations are counted; remove `n`, or say where the correlations are with `pairs` "+
			"or `matrix`")
	}
	if r.AssumedN && r.N == "" {
		faults.Addf("assumed_n", "no n is given; add `n`, or remove this")
	}
	momentsInData := r.raw() || (r.Matrix != nil && r.Matrix.Mean+r.Matrix.SD != "")
	if v := r.Variables; v != nil && v.Mean+v.SD != "" && momentsInData {
		faults.Addf("variables", "the means and standard deviations already come from `data`; keep only `name` and "+
			"`label` here")
	}
	return faults.Err()
}

func (r *Options) validateEquations() error {
	var faults problem.Set
	if len(r.Equations) == 0 {
		faults.Addf("", "there is no equation; write one as `outcome: [predictor, predictor]`")
	}
	if n := len(r.mentioned()); n > maxVariables {
		faults.Addf("", "the equations have %d variables, above the limit of %d; divide them among several "+
			"estimates", n, maxVariables)
	}
	for _, e := range r.Equations {
		if len(e.Value) == 0 || len(e.Value) > maxPredictors {
			faults.Addf(e.Key, "%s has %d predictors; give it from 1 to %d", e.Key, len(e.Value), maxPredictors)
		}
		for j, predictor := range e.Value {
			switch key := fmt.Sprintf("%s.%d", e.Key, j); {
			case predictor == "":
				faults.Addf(key, "the predictor has no name; name it, or remove it")
			case predictor == e.Key:
				faults.Addf(key, "%s cannot predict itself; remove it", predictor)
			case slices.Index(e.Value, predictor) < j:
				faults.Addf(key, "%s is listed twice; remove one", predictor)
			}
		}
	}
	return faults.Err()
}

func (r *Options) Inputs() []method.Input {
	data := method.NewInput("data", r.Data).With("n", r.nColumn())
	switch {
	case r.Pairs != nil:
		data = data.With("pairs.a", r.Pairs.A).With("pairs.b", r.Pairs.B).With("pairs.r", r.Pairs.R)
	case r.Matrix != nil:
		data = data.With("matrix.name", r.Matrix.Name)
		data.AllColumns = true
	default:
		data.Columns = r.mentions()
	}
	if v := r.Variables; v != nil {
		return []method.Input{data, method.NewInput("variables.data", v.Data).With("name", v.Name).
			With("mean", v.Mean).With("sd", v.SD).With("label", v.Label)}
	}
	return []method.Input{data}
}

func (r *Options) Run(_ context.Context, group method.Group) (method.Result, error) {
	s := &study{Options: r, n: math.NaN()}
	read := s.readCorrelations
	if r.raw() {
		read = s.readObservations
	}
	if err := read(group.Frames["data"]); err != nil {
		return method.Result{}, err
	}
	if r.Variables != nil {
		if err := s.readVariables(group.Frames["variables.data"]); err != nil {
			return method.Result{}, problem.Under("variables", err)
		}
	}
	err := s.fit()
	// A group of raw observations that cannot be fitted should not stop the other groups.
	mayFail := r.raw() && group.Label != ""
	if err != nil && !mayFail {
		return method.Result{}, err
	}
	result := s.result()
	for _, p := range problem.List(err) {
		result.Failures = append(result.Failures, "Not estimated: "+p.Text+".")
	}
	if r.AssumedN {
		result.Origin = frame.Assumed
	}
	return result, nil
}
