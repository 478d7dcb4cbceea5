package fit

import (
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/stats/curve"
)

const (
	// atLimit is how near to a limit of its range a parameter counts as on it,
	// and nearLimit the same for one that a failed search was moving towards.
	atLimit   = 1e-7
	nearLimit = 2e-3
	// youngShare is the share of a cohort's marriages that must fall within the
	// ages observed for its future to be more than extrapolation.
	youngShare = 0.6
	// Data that end by youngAge are young whatever a fit makes of them, and
	// those that reach oldAge are not.
	youngAge = 25
	oldAge   = 40
	// A cohort has barely begun if under fewMarried have married and its data
	// end before begunAge.
	fewMarried = 0.15
	begunAge   = 30
	// beyondBelief is an average `ever` that no sampling error excuses.
	beyondBelief = 1.5
)

// diagnosed returns the estimate with its cautions, or a failed one in its place.
func (e *Estimate) diagnosed(found search, holding profile) (*Estimate, error) {
	var vague *Fault
	var err error
	if found.Converged {
		vague = e.vagueParameter()
		if vague == nil {
			vague, err = e.openEnded(holding)
		}
	}
	fault := e.fault(found, vague)
	if fault == nil {
		e.caution()
		return e, err
	}
	failed := Failed(e.Model, fault)
	failed.Steps = e.Steps
	failed.Oldest = e.Oldest
	return failed, err
}

func (e *Estimate) fault(found search, vague *Fault) *Fault {
	if !finite(found.Value) {
		return impossible()
	}
	sound := found.Converged && vague == nil
	boundary := e.boundary(sound)
	if sound && boundary == nil {
		boundary = e.ceiling()
	}
	switch {
	case sound && boundary == nil && e.average(e.Ever()).Value < beyondBelief && !e.barelyBegun():
		return nil
	case boundary != nil && len(e.Names) > 0:
		return boundary
	case e.ExposureEnd <= youngAge || e.observedShare() < youngShare && e.ExposureEnd < oldAge || sound && e.barelyBegun():
		return e.tooYoung()
	case boundary != nil:
		return boundary
	case vague != nil:
		return vague
	case e.highestEver() > beyondBelief:
		return onBoundary("the proportion ever marrying runs far past 1, "+
			"as it does when all the oldest people, or all of some kind, have married").
			advise("%s", e.cureForBoundary(e.Ever()))
	case found.Inverse == nil:
		return unidentified("different values of the parameters fit the data equally well").
			advise("use fewer covariates, or hold a parameter fixed")
	}
	return &Fault{NotConverged, "the search ended without reaching a best fit",
		"look for ages that are codes, or use fewer covariates"}
}

// barelyBegun says that a young cohort has too few marriages for any bend in
// its schedule to be a ceiling, however closely a curve follows it.
func (e *Estimate) barelyBegun() bool {
	return !e.IsFixed(e.Ever()) && e.ExposureEnd < begunAge &&
		e.Population.Married(e.Model, e.Coefficients, e.ExposureEnd) < fewMarried
}

func (e *Estimate) tooYoung() *Fault {
	held := "ever"
	if e.IsFixed(e.Ever()) {
		held = "another parameter"
	}
	return unidentified("the cohort is too young: the %s, "+
		"before marriage has slowed enough to show how many will marry or when", e.endText()).
		advise("hold %s fixed, or use an older cohort", held)
}

// boundary finds a parameter that has run to a limit of its range. A logit may
// come as near as it likes while the fit is otherwise sound.
func (e *Estimate) boundary(sound bool) *Fault {
	margin := nearLimit
	if sound {
		margin = atLimit
	}
	for i, parameter := range e.Curve.Parameters() {
		linked := e.Logit && i == e.Ever()
		if e.IsFixed(i) || linked && sound {
			continue
		}
		if linked {
			parameter.High = 1
		}
		for _, kind := range e.Population {
			value := e.Values(e.Coefficients, kind.Covariates)[i]
			for _, limit := range []float64{parameter.Low, parameter.High} {
				if math.Abs(value-limit) < margin {
					return onBoundary("the best fit pushes %s to its limit of %s%s, where estimates and standard errors do not hold",
						parameter.Meaning, number.Short(limit), e.describe(kind, i)).advise("%s", e.cureForBoundary(i))
				}
			}
		}
	}
	return nil
}

// ceiling finds an `ever` that is kept below 1 but cannot be told from it. Its
// standard error shrinks as it nears 1, and would claim a false precision.
func (e *Estimate) ceiling() *Fault {
	ever := e.value(e.average(e.Ever()))
	if e.everBelowOne() && ever.SE > 3*(1-ever.Estimate) {
		return onBoundary("the proportion ever marrying cannot be told from its limit of 1, " +
			"where standard errors do not hold").advise("hold ever fixed")
	}
	return nil
}

func (e *Estimate) cureForBoundary(parameter int) string {
	if len(e.Covariates[parameter]) > 0 {
		return "merge those people with others, or drop the covariate"
	}
	return "hold " + e.Curve.Parameters()[parameter].Name + " fixed, or try another curve"
}

// describe names the people of a kind by the covariates of one parameter.
func (e *Estimate) describe(kind Kind, parameter int) string {
	text := ""
	joint := " for people with "
	for _, covariate := range e.Covariates[parameter] {
		text += joint + e.Names[covariate] + " at " + number.Short(e.scaling.given(covariate, kind.Covariates[covariate]))
		joint = ", "
	}
	return text
}

// observedShare is the share of all the cohort's marriages that the fit puts
// within the ages observed.
func (e *Estimate) observedShare() float64 {
	return e.Population.Married(e.Model, e.Coefficients, e.ExposureEnd) / e.average(e.Ever()).Value
}

func (e *Estimate) highestEver() float64 {
	ever := func(kind Kind) float64 { return e.Values(e.Coefficients, kind.Covariates)[e.Ever()] }
	return ever(slices.MaxFunc(e.Population, func(a, b Kind) int { return int(math.Copysign(1, ever(a)-ever(b))) }))
}

// average is the mean of a parameter over the people fitted.
func (e *Estimate) average(parameter int) quantity { return e.meanParameter(e.Population, parameter) }

func (e *Estimate) meanParameter(of Population, parameter int) quantity {
	return e.mean(of, func(p *curve.Point) curve.Jet {
		jet := curve.Jet{Value: p.Values[parameter]}
		jet.Gradient[parameter] = 1
		return jet
	})
}
