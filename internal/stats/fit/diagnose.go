package fit

import (
	"math"

	"banns/internal/base/number"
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
	// maxCredibleEver is the average `ever` at which a fit fails, since sampling error
	// cannot take it so far past 1.
	maxCredibleEver = 1.5
)

// diagnosed returns the estimate with its cautions, or a failed one in its place.
func (e *Estimate) diagnosed(found search, refit profile) (*Estimate, error) {
	var vague *Fault
	var err error
	if found.Converged {
		vague = e.vagueParameter()
		if vague == nil {
			vague, err = e.flatProfile(refit)
		}
	}
	fault := e.fault(found, vague)
	if fault == nil {
		e.addCautions()
		return e, err
	}
	failed := Failed(e.Model, fault)
	failed.Steps = e.Steps
	failed.Oldest = e.Oldest
	return failed, err
}

// fault says why a fit cannot stand, or is nil if it can. A bad fit often has several
// symptoms, so the likelier causes are tried first. vague is the fault of a parameter
// that the data leave open, if there is one.
func (e *Estimate) fault(found search, vague *Fault) *Fault {
	if !finite(found.Value) {
		return impossible()
	}
	identified := found.Converged && vague == nil
	boundary := e.boundary(identified)
	if identified && boundary == nil {
		boundary = e.everNearOne()
	}
	barelyBegun := identified && e.barelyBegun()
	if identified && boundary == nil && !barelyBegun && e.average(e.Ever()).Value < maxCredibleEver {
		return nil
	}
	young := e.ExposureEnd <= youngAge || e.observedShare() < youngShare && e.ExposureEnd < oldAge
	switch {
	case boundary != nil && len(e.Names) > 0:
		return boundary // With covariates, the cause is more often a small group than a young cohort.
	case young || barelyBegun:
		return e.tooYoung()
	case boundary != nil:
		return boundary
	case vague != nil:
		return vague
	case e.highestEver() > maxCredibleEver:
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

// barelyBegun reports whether so few of a young cohort have married that a slowing
// of its marriages cannot show how many will marry, however well a curve fits.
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

// boundary finds a parameter that has run to a limit of its range. An `ever` with
// a logit link may come near its limits if the fit is otherwise identified.
func (e *Estimate) boundary(identified bool) *Fault {
	margin := nearLimit
	if identified {
		margin = atLimit
	}
	for i, parameter := range e.Curve.Parameters() {
		linked := e.Logit && i == e.Ever()
		if e.IsFixed(i) || linked && identified {
			continue
		}
		if linked {
			parameter.High = 1
		}
		for _, pattern := range e.Population {
			value := e.Values(e.Coefficients, pattern.Covariates)[i]
			for _, limit := range []float64{parameter.Low, parameter.High} {
				if math.Abs(value-limit) < margin {
					return onBoundary("the best fit pushes %s to its limit of %s%s, where estimates and standard errors do not hold",
						parameter.Meaning, number.Short(limit), e.describe(pattern, i)).advise("%s", e.cureForBoundary(i))
				}
			}
		}
	}
	return nil
}

// everNearOne finds an `ever` that is kept below 1 but cannot be told from it. Its
// standard error shrinks as it nears 1, and would claim a false precision.
func (e *Estimate) everNearOne() *Fault {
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

// describe names the people of a pattern by the covariates of one parameter.
func (e *Estimate) describe(pattern Pattern, parameter int) string {
	text := ""
	joint := " for people with "
	for _, covariate := range e.Covariates[parameter] {
		text += joint + e.Names[covariate] + " at " + number.Short(e.scaling.given(covariate, pattern.Covariates[covariate]))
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
	highest := math.Inf(-1)
	for _, pattern := range e.Population {
		highest = max(highest, e.Values(e.Coefficients, pattern.Covariates)[e.Ever()])
	}
	return highest
}
