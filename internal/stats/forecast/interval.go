package forecast

import (
	"cmp"
	"math"

	"banns/internal/stats/survey"
)

// An interval starts from the cumulative hazard between the cut and a later age,
//
//	H = −ln((1 − F(age)) / (1 − F(cut)))
//
// A past forecast's error is ln(H observed / H forecast): the factor by which
// its rates were out. Unlike an error in percentage points, this can be compared between
// cohorts with few left single and cohorts with many. With s the root mean square of the
// errors at the same cut, and t Student's critical value, the interval for H is
// H · exp(±t·s). The errors are not centred, so a rule's bias widens its intervals and
// does not move them.

// MinTests is the fewest backtested cohorts that give an interval.
const MinTests = 5

const (
	// hazardOffset is added to H, so that an H of 0 has a logarithm.
	hazardOffset = 0.01
	// minStillSingle is a floor on (1 − F(age)) / (1 − F(cut)), so that H stays finite
	// when the last single person of a sample marries.
	minStillSingle = 0.01
	// sharedYears is how far apart two cohorts must be born for their errors to
	// count as independent. Closer ones marry through the same years.
	sharedYears = 10
)

// logHazard is ln(H + hazardOffset). It is NaN if nobody is single at the cut.
func logHazard(married []float64, cut, age int) float64 {
	stillSingle := (1 - married[age]) / (1 - married[cut])
	stillSingle = min(max(stillSingle, minStillSingle), 1)
	hazard := -math.Log(stillSingle)
	return math.Log(hazard + hazardOffset)
}

// marriedAfter is the inverse of logHazard.
func marriedAfter(marriedAtCut, logHazard float64) float64 {
	hazard := max(math.Exp(logHazard)-hazardOffset, 0)
	return 1 - (1-marriedAtCut)*math.Exp(-hazard)
}

// informative keeps the past forecasts that have an error. One has none if the rule
// failed, or if nobody was single at the cut.
func informative(past []Forecast) []Forecast {
	var kept []Forecast
	for _, f := range past {
		if f.Made() && f.Married[f.Cut] < 1 {
			kept = append(kept, f)
		}
	}
	return kept
}

// backtestDF is the degrees of freedom of the errors of past forecasts, which are in order
// of birth. It is 1, plus 1 for each sharedYears of birth that they span, and at most their
// number. A shorter horizon replaces sharedYears, since such forecasts overlap less.
func (t Table) backtestDF(past []Forecast) float64 {
	first := past[0]
	last := past[len(past)-1]
	span := t.Cohorts[last.Cohort].Born - t.Cohorts[first.Cohort].Born + 1
	horizon := t.Ages[t.End()] - t.Ages[first.Cut]
	return min(float64(len(past)), 1+span/min(sharedYears, horizon))
}

// setInterval gives a forecast the interval that past ones at the same cut imply.
func (t Table) setInterval(f *Forecast, past []Forecast, level float64) {
	past = informative(past)
	f.Tests = len(past)
	if !f.Made() || f.Tests < MinTests {
		return
	}
	critical := survey.Critical(level, t.backtestDF(past))
	atCut := f.Married[f.Cut]
	for age := f.Cut; age <= t.End(); age++ {
		f.Low[age] = f.Married[age]
		f.High[age] = f.Married[age]
		if age == f.Cut || atCut >= 1 {
			continue
		}
		centre := logHazard(f.Married, f.Cut, age)
		margin := critical * t.rootMeanSquareError(past, age)
		f.Low[age] = min(f.Low[age], marriedAfter(atCut, centre-margin))
		f.High[age] = max(f.High[age], marriedAfter(atCut, centre+margin))
	}
}

func (t Table) rootMeanSquareError(past []Forecast, age int) float64 {
	squares := 0.0
	for _, f := range past {
		logError := logHazard(t.Cohorts[f.Cohort].Married, f.Cut, age) - logHazard(f.Married, f.Cut, age)
		squares += logError * logError
	}
	return math.Sqrt(squares / float64(len(past)))
}

// addSamplingError treats the rule's error and the sampling error as independent. It
// widens each side of an interval to √(side² + sampling margin²).
func (t Table) addSamplingError(f *Forecast, level float64) {
	critical := survey.Critical(level, cmp.Or(t.DesignDF, math.Inf(1)))
	for age := f.Cut; age <= t.End(); age++ {
		estimate := f.Married[age]
		margin := critical * f.SE[age]
		f.Low[age] = max(0, estimate-math.Hypot(estimate-f.Low[age], margin))
		f.High[age] = min(1, estimate+math.Hypot(f.High[age]-estimate, margin))
	}
}
