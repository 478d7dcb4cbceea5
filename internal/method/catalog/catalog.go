// Package catalog lists every method under the name that specs give it.
package catalog

import (
	"fmt"

	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/method/curves"
	"banns/internal/method/decompositions"
	"banns/internal/method/disruptions"
	"banns/internal/method/forecasts"
	"banns/internal/method/hazards"
	"banns/internal/method/lifetables"
	"banns/internal/method/nettables"
	"banns/internal/method/regressions"
	"banns/internal/method/singulates"
	"banns/internal/method/surveytables"
)

// Entry is a method as a spec names it.
type Entry struct {
	Name    string
	Summary string
	New     func() method.Method
}

// All lists the methods in the order of the manual.
var All = []Entry{
	{"survey-table", "Means, totals, shares, ratios and quantiles of a survey, by group", empty[surveytables.Options]},
	{"life-table", "The share who have had an event by each age or duration", empty[lifetables.Options]},
	{"hazard", "Cox regression of the hazard of an event on covariates", empty[hazards.Options]},
	{"singulate-mean", "The singulate mean age at marriage, from the shares single", empty[singulates.Options]},
	{curves.CoaleMcNeil, "The Coale-McNeil curve of first marriage", curve(curves.CoaleMcNeil)},
	{curves.Hernes, "The Hernes diffusion curve of first marriage", curve(curves.Hernes)},
	{curves.NormalExponential, "A normal age of entry and an exponential wait", curve(curves.NormalExponential)},
	{"cohort-forecast", "How many will marry in cohorts that are still young", empty[forecasts.Options]},
	{"simulated-survey", "A survey drawn at random from a marriage curve", empty[curves.Simulation]},
	{"implied-values", "The standard errors and likelihood that given parameters imply", empty[curves.Implied]},
	{"net-marriage-table", "A cohort's first-marriage table from census counts", empty[nettables.Table]},
	{"mortality-bias", "How far differential mortality distorts that table", empty[nettables.Bias]},
	{"marriage-decomposition", "Why the number of marriages changed between periods", empty[decompositions.Options]},
	{"marital-disruption", "The share of marriages ending in divorce or separation", empty[disruptions.Options]},
	{"correlation-regression", "Regressions and path models from correlations", empty[regressions.Options]},
}

// empty makes a method whose options are all unset.
func empty[Options any, Pointer interface {
	*Options
	method.Method
}]() method.Method {
	return Pointer(new(Options))
}

// New returns empty options for the named method.
func New(name string) (method.Method, error) {
	names := make([]string, len(All))
	for i, entry := range All {
		if entry.Name == name {
			return entry.New(), nil
		}
		names[i] = entry.Name
	}
	return nil, fmt.Errorf("unknown method %q; %s", name, problem.Suggest(name, names))
}

// curve makes the method that fits the named curve.
func curve(name string) func() method.Method {
	return func() method.Method { return curves.NewFit(name) }
}
