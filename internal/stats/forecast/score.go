package forecast

import "math"

// Score sums up one rule's backtest at one cut. An error is the forecast less
// the outcome at the last age. A mean of no cohorts is NaN.
type Score struct {
	// Tested counts the cohorts that the rule was asked for, and Made those that it forecast.
	Tested, Made                               int
	MeanError, MeanAbsoluteError, LargestError float64
	// BenchmarkError is the benchmark's mean absolute error on the same cohorts.
	BenchmarkError float64
	// Intervals counts the forecasts that had an interval, and Covered those whose interval contained the outcome.
	Intervals, Covered int
	MeanWidth          float64
}

// Outcome is the share of a finished cohort married by the last age.
func (t Table) Outcome(cohort int) float64 { return t.Cohorts[cohort].Married[t.End()] }

// coverageSlack lets an interval of no width cover an outcome that differs only by rounding.
const coverageSlack = 1e-12

// Covers reports whether a backtest's interval holds its outcome.
func (t Table) Covers(f Forecast) bool {
	outcome := t.Outcome(f.Cohort)
	return f.Low[t.End()]-coverageSlack <= outcome && outcome <= f.High[t.End()]+coverageSlack
}

// Score judges a rule on the cohorts that a benchmark rule could forecast, so
// that no rule gains or loses by being tried on other cohorts. The two lists are
// the two rules' [Study.Backtests] at the same cut.
func (t Table) Score(tests, benchmark []Forecast) Score {
	var s Score
	end := t.End()
	for i, f := range tests {
		if !benchmark[i].Made() {
			continue
		}
		s.Tested++
		if !f.Made() {
			continue
		}
		s.Made++
		forecastError := f.Married[end] - t.Outcome(f.Cohort)
		s.MeanError += forecastError
		s.MeanAbsoluteError += math.Abs(forecastError)
		s.LargestError = max(s.LargestError, math.Abs(forecastError))
		s.BenchmarkError += math.Abs(benchmark[i].Married[end] - t.Outcome(f.Cohort))
		if !math.IsNaN(f.Low[end]) {
			s.Intervals++
			s.MeanWidth += f.High[end] - f.Low[end]
		}
		if t.Covers(f) {
			s.Covered++
		}
	}
	s.MeanError /= float64(s.Made)
	s.MeanAbsoluteError /= float64(s.Made)
	s.BenchmarkError /= float64(s.Made)
	s.MeanWidth /= float64(s.Intervals)
	if s.Made == 0 {
		s.LargestError = math.NaN()
	}
	return s
}

// Best gives the index of the score with the least mean absolute error relative to the
// benchmark's. A tie goes to the first. A rule that failed on half the cohorts or more
// cannot win, and the result is −1 if no rule can.
func Best(scores []Score) int {
	best := -1
	least := math.Inf(1)
	for i, s := range scores {
		if 2*s.Made <= s.Tested {
			continue
		}
		// Equal errors have the ratio 1 even if both are 0.
		relative := 1.0
		if s.MeanAbsoluteError != s.BenchmarkError {
			relative = s.MeanAbsoluteError / s.BenchmarkError
		}
		if relative < least {
			best = i
			least = relative
		}
	}
	return best
}
