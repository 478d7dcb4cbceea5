package fit

import "banns/internal/stats/curve"

const (
	// A part of the sample may be this many times vaguer than the whole.
	vaguerInPart = 20
	// vagueLogit is a standard error that only a logit on its way to infinity has.
	vagueLogit = 100
	// rejected is the 95% point of chi-square with one degree of freedom.
	rejected = 3.841458820694124
)

// tooVague is the fault of a parameter that the data leave open, for everyone or for the people described.
func tooVague(parameter curve.Parameter, people string) *Fault {
	return unidentified("the data say almost nothing about %s%s", parameter.Meaning, people).
		advise("use more data or fewer covariates, or hold %s fixed", parameter.Name)
}

// vagueParameter finds a parameter whose standard error makes it meaningless,
// for some kind of people or on average.
func (e *Estimate) vagueParameter() *Fault {
	for i, parameter := range e.Curve.Parameters() {
		limit := vaguerInPart * parameter.Vague
		if e.Logit && i == e.Ever() {
			limit = vagueLogit
		}
		if kind, variance := e.vaguestKind(i); !(variance <= limit*limit) {
			return tooVague(parameter, e.describe(kind, i))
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

// vaguestKind finds where a parameter's linear function has the most variance.
func (e *Estimate) vaguestKind(parameter int) (vaguest Kind, largest float64) {
	terms := e.Terms()
	linear := make([]float64, len(terms))
	for _, kind := range e.Population {
		for i, term := range terms {
			if term.Parameter == parameter {
				linear[i] = term.multiplier(kind.Covariates)
			}
		}
		if variance := bilinear(linear, e.Covariance, linear); !(variance < largest) {
			vaguest = kind
			largest = variance
		}
	}
	return vaguest, largest
}

// profile refits with a parameter held at a value, and gives the loss of fit as
// a chi-square.
type profile func(parameter int, value float64) (float64, error)

// openEnded finds a parameter that could as well be far higher. Standard errors
// cannot show this: a young cohort's few marriages may look like a whole
// schedule with a tiny and precise `ever`, yet fit a later, fuller one as well.
// Only an estimate that is at all imprecise is worth the refit.
func (e *Estimate) openEnded(holding profile) (*Fault, error) {
	for i, parameter := range e.Curve.Parameters() {
		average := e.average(i)
		precise := parameter.Vague / 10
		far := average.Value + 2*parameter.Vague
		if i == e.Ever() {
			precise = average.Value / 20
		}
		if i == e.Ever() && e.everBelowOne() {
			far = min(far, 0.99)
		}
		// While `ever` is free, it is the way out.
		if i != e.Ever() && !e.IsFixed(e.Ever()) || e.shapeOnly(i) || e.standardError(average) <= precise ||
			far-average.Value < parameter.Vague || !parameter.Allows(far) {
			continue
		}
		if loss, err := holding(i, far); err != nil || loss < rejected {
			return tooVague(parameter, ""), err
		}
	}
	return nil, nil
}
