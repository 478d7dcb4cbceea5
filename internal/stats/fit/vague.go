package fit

import (
	"banns/internal/stats/curve"

	"banns/internal/stats/vector"
)

const (
	// vaguerInPart is how many times a parameter's limit on its standard error is
	// widened for a single covariate pattern.
	vaguerInPart = 20
	// vagueLogit is a standard error that only a logit on its way to infinity has.
	vagueLogit = 100
	// chiSquare95 is the 95% point of chi-square with one degree of freedom.
	chiSquare95 = 3.841458820694124
)

// tooVague is the fault of a parameter that the data leave open, for everyone or for the people described.
func tooVague(parameter curve.Parameter, people string) *Fault {
	return unidentified("the data say almost nothing about %s%s", parameter.Meaning, people).
		advise("use more data or fewer covariates, or hold %s fixed", parameter.Name)
}

// vagueParameter finds a parameter whose standard error makes it meaningless,
// for some covariate pattern or on average.
func (e *Estimate) vagueParameter() *Fault {
	for i, parameter := range e.Curve.Parameters() {
		limit := vaguerInPart * parameter.Vague
		if e.Logit && i == e.Ever() {
			limit = vagueLogit
		}
		if pattern, variance := e.vaguestPattern(i); !(variance <= limit*limit) {
			return tooVague(parameter, e.describe(pattern, i))
		}
		if !e.shapeOnly(i) && !(e.standardError(e.average(i)) <= parameter.Vague) {
			return tooVague(parameter, "")
		}
	}
	return nil
}

// shapeOnly says that a parameter is an `ever` which a sample of the ever-married
// shows only through the shape of the curve. However vague, it leaves the
// others standing, unless the cohort is young.
func (e *Estimate) shapeOnly(parameter int) bool {
	return e.EverMarried && parameter == e.Ever() && !e.IsFixed(parameter) && e.ExposureEnd > youngAge
}

// vaguestPattern finds where a parameter's linear predictor has the most variance.
func (e *Estimate) vaguestPattern(parameter int) (vaguest Pattern, largest float64) {
	terms := e.Terms()
	linear := make([]float64, len(terms))
	for _, pattern := range e.Population {
		for i, term := range terms {
			if term.Parameter == parameter {
				linear[i] = term.multiplier(pattern.Covariates)
			}
		}
		if variance := vector.Bilinear(linear, e.Covariance, linear); !(variance < largest) {
			vaguest = pattern
			largest = variance
		}
	}
	return vaguest, largest
}

// profile refits with a parameter held at a value. It gives the loss of fit as a
// chi-square statistic with one degree of freedom.
type profile func(parameter int, value float64) (float64, error)

// flatProfile finds a parameter for which a far higher value fits as well. Standard
// errors cannot show this: a young cohort's few marriages may look like a whole
// schedule with a tiny and precise `ever`, yet fit a later, fuller one as well.
// Only an estimate that is at all imprecise is worth the refit.
func (e *Estimate) flatProfile(refit profile) (*Fault, error) {
	for i, parameter := range e.Curve.Parameters() {
		isEver := i == e.Ever()
		// A flat profile shows in `ever` if that is free, so the others then need no refit.
		if !isEver && !e.IsFixed(e.Ever()) || e.shapeOnly(i) {
			continue
		}
		average := e.average(i)
		preciseSE := parameter.Vague / 10
		far := average.Value + 2*parameter.Vague
		if isEver {
			preciseSE = average.Value / 20
		}
		if isEver && e.everBelowOne() {
			far = min(far, 0.99)
		}
		roomAbove := !(far-average.Value < parameter.Vague) && parameter.Allows(far)
		if e.standardError(average) <= preciseSE || !roomAbove {
			continue
		}
		loss, err := refit(i, far)
		if err != nil || loss < chiSquare95 {
			return tooVague(parameter, ""), err
		}
	}
	return nil, nil
}
