// Package hazards is the method `hazard`: Cox's regression of the hazard of an
// event on covariates.
package hazards

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/method/durations"
	"banns/internal/spec"
)

// Options are the keys of the method.
type Options struct {
	durations.Columns
	Covariates []string         `key:"covariates,required" doc:"The columns on which the hazard depends."`
	Reference  spec.Map[string] `key:"reference" doc:"For each categorical covariate, the level that the others are compared with."`
	Strata     []string         `key:"strata" doc:"Columns whose values each have their own baseline hazard."`
	MayFail    string           `key:"may_fail" doc:"Why a fit may fail here. Failures are then reported with this reason, and do not fail the build."`
	method.Reporting

	plan method.Shared[plan]
}

func (m *Options) Validate() error {
	var faults problem.Set
	m.Weight.Validate(&faults)
	m.Reporting.Check(&faults)
	if len(m.Covariates) == 0 {
		faults.Addf("covariates", "no covariate is listed; add one, or use `life-table` for the hazard alone")
	}
	for i, column := range m.Covariates {
		key := fmt.Sprint("covariates.", i)
		same := func(other string) bool { return strings.EqualFold(other, column) }
		switch {
		case slices.ContainsFunc(m.Covariates[:i], same):
			faults.Addf(key, "%q is listed twice; remove one", column)
		case slices.ContainsFunc(m.Strata, same):
			faults.Addf(key, "%q is also under `strata`, which leaves it no hazard ratio; remove it from one", column)
		case same(m.Time) || same(m.Event):
			faults.Addf(key, "%q is the outcome, and cannot explain itself; remove it", column)
		}
	}
	for _, entry := range m.Reference {
		if !slices.Contains(m.Covariates, entry.Key) {
			faults.Addf("reference."+entry.Key, "%q is not a covariate; %s", entry.Key, problem.Suggest(entry.Key, m.Covariates))
		}
	}
	return faults.Err()
}

func (m *Options) Inputs() []method.Input {
	in := m.Input().WithCategories(m.Strata...).WithCategories(m.Reference.Keys()...)
	for i, column := range m.Covariates {
		in = in.With(fmt.Sprint("covariates.", i), column)
	}
	for i, column := range m.Strata {
		in = in.With(fmt.Sprint("strata.", i), column)
	}
	return []method.Input{in}
}
