package hazards

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/method/durations"
	"banns/internal/stats/survival"
)

// The ways in which these results may mislead. The method's page of the manual lists them.
var (
	notProportional = note.Kind{Name: "non-proportional-hazards", Title: "Hazards that are not proportional",
		Meaning: "The hazard ratio is then an average over time, which depends on how long the cases were observed."}
	nearlyCollinear = note.Kind{Name: "nearly-collinear", Title: "Covariates that nearly repeat each other",
		Meaning: "Their separate hazard ratios are unstable, and should be read together."}
	tooManyTerms = note.Kind{Name: "more-terms-than-clusters", Title: "More terms than the design can bear",
		Meaning: "The standard errors are unreliable, and the terms cannot be tested together."}
	incompleteCases = note.Kind{Name: "incomplete-cases", Title: "Many cases lack a covariate",
		Meaning: "The model describes the rest, who may differ, and cannot be compared with one that is fitted to all."}
)

// failure says why a model has no estimates, and what the author can do.
type failure struct{ status, text, advice string }

func (f *failure) sentence() string { return "The fit is " + f.status + ": " + f.text + "." }

func (f *failure) advise(advice string) *failure {
	f.advice = advice
	return f
}

// unidentified and onBoundary word their statuses as the fits of marriage curves do.
func unidentified(format string, args ...any) *failure {
	return &failure{status: "not identified", text: fmt.Sprintf(format, args...)}
}

func onBoundary(format string, args ...any) *failure {
	return &failure{status: "on a boundary", text: fmt.Sprintf(format, args...)}
}

// checkLevels finds the faults that the counts alone show.
func (m *model) checkLevels() *failure {
	if m.Events[1] == 0 {
		return unidentified("no case has the event").advise("Check the column of `event`, or use larger groups.")
	}
	for i := range m.plan.covariates {
		c := &m.plan.covariates[i]
		if m.termsOf(c) == nil {
			return unidentified("%s is the same for every case", method.InSentence(c.label)).advise("Drop it from `covariates`.")
		}
	}
	for _, l := range m.lines {
		switch {
		case l.people == 0:
			return unidentified("no case has the reference level, %s", l).advise("Choose another `reference`.")
		case l.events == 0:
			return onBoundary("none of the %s with %s has the event, so a hazard ratio would be zero or infinite",
				durations.Cases(l.people), l).advise("Merge that level with another, or drop the column from `covariates`.")
		}
	}
	return nil
}

func (m *model) explain(fault *survival.Fault) *failure {
	var names []string
	for _, l := range m.lines {
		if slices.Contains(fault.Terms, l.term) {
			names = append(names, l.String())
		}
	}
	terms := lists.InWords(names)
	switch fault.Kind {
	case survival.Constant:
		return unidentified("%s never differs between cases that are at risk together in a stratum", terms).
			advise("Drop it from `covariates`.")
	case survival.Collinear:
		return unidentified("%s are collinear: one follows from the rest, so their effects cannot be told apart", terms).
			advise("Drop one from `covariates`.")
	case survival.Separated:
		return onBoundary("the order of the events is predicted perfectly by %s, "+
			"so a hazard ratio would be zero or infinite", terms).
			advise("Merge levels, or drop the column from `covariates`.")
	case survival.NoVariance:
		return unidentified("the design gives no variance, since the cases lie in too few clusters").
			advise("Use larger groups.")
	}
	return &failure{"not converged", "the search ended without reaching a best fit",
		"Look for values that are codes, or use fewer `covariates`."}
}

const (
	// minEvents is the number of events needed for each term, and in each level.
	minEvents = 5
	// maxInflation is the variance inflation factor at which a standard error is multiplied by ten.
	maxInflation = 100
	// A trend in a hazard ratio must be both clear and large: significant at
	// trendLevel across all the covariates, and a change by half or more.
	trendLevel = 0.01
	trendRatio = 1.5
	// maxIncomplete is the share of the rows that may lack a covariate.
	maxIncomplete = 0.2
)

// modelCautions concern every estimate.
func (m *model) modelCautions() (cautions []note.Note) {
	if m.fit == nil {
		return nil
	}
	terms := number.Count(len(m.terms), "term", "terms")
	if m.hasFewEvents() {
		cautions = append(cautions,
			durations.FewEvents.Caution("The model has %s for %s.", durations.Events(m.Events[1]), terms).
				Advise("Use fewer `covariates`, or larger groups."))
	}
	if m.fit.DF < float64(len(m.terms)) {
		df := number.Count(int(m.fit.DF), "degree of freedom", "degrees of freedom")
		cautions = append(cautions, tooManyTerms.Caution("The model has %s, and the design %s.", terms, df).
			Advise("Use fewer `covariates`, or larger groups."))
	}
	all := 0.0
	for row := range m.reader.Rows {
		all += m.reader.Count(row)
	}
	if m.incomplete > maxIncomplete*all {
		cautions = append(cautions, incompleteCases.Caution("%s of the rows are left out for want of a covariate.",
			method.Percent(m.incomplete/all)).
			Advise("Make the missing values a level of their own, or say whom the model is for with `where`."))
	}
	return cautions
}

func (m *model) hasFewEvents() bool { return m.Events[1] < minEvents*float64(len(m.terms)) }

// covariateCautions concern the terms of one covariate.
func (m *model) covariateCautions(c *covariate, trends *survival.Trends) (cautions []note.Note) {
	terms := m.termsOf(c)
	label := method.InSentence(c.label)
	p := trends.Test(terms).P
	bonferroniLevel := trendLevel / float64(len(m.Covariates))
	if p < bonferroniLevel && trends.Drift(terms) > math.Log(trendRatio) {
		cautions = append(cautions, notProportional.Caution("The effect of %s changes with time.", label).
			Advise("Move %q to `strata`, or fit early and late times apart with `entry`.", c.name))
	}
	if inflation := m.fit.Inflation(terms); inflation > maxInflation {
		cautions = append(cautions, nearlyCollinear.Caution("The other covariates multiply the standard error of %s by %.0f.",
			label, math.Sqrt(inflation)).Advise("Drop one of the `covariates`, or centre a column before squaring it."))
	}
	return cautions
}

// lineCautions concern the level of a line, or the reference that it is compared with.
func (m *model) lineCautions(l line) (cautions []note.Note) {
	for _, other := range m.lines {
		compared := other == l || (other.covariate == l.covariate && other.isReference())
		if compared && other.events < minEvents && !m.hasFewEvents() {
			cautions = append(cautions,
				durations.FewEvents.Caution("The cases with %s have %s.", other, durations.Events(other.events)).
					Advise("Merge that level with another."))
		}
	}
	return cautions
}
