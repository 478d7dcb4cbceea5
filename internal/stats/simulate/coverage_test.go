package simulate

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

var surveys = flag.Int("surveys", 120, "how many surveys the test of coverage draws")

// scenario is a survey, and how its ages are recorded.
type scenario struct {
	name string
	Survey
	completed bool
}

func scenarios() []scenario {
	model := func(c curve.Curve, varying ...int) *fit.Model {
		m := &fit.Model{Curve: c, Names: []string{"x"}}
		for _, parameter := range varying {
			m.Covariates[parameter] = []int{0}
		}
		return m
	}
	conditional := func(m *fit.Model) *fit.Model {
		m.Fixed = map[int]float64{m.Ever(): 1}
		return m
	}
	survey := func(m *fit.Model, coefficients ...float64) Survey {
		return Survey{m, coefficients, 1500, 25, 35, []Trait{{{0, 0.3}}}, m.IsFixed(m.Ever())}
	}
	logit := model(curve.CoaleMcNeil{}, 2)
	logit.Logit = true
	return []scenario{
		{"coale-mcneil, censored", survey(model(curve.CoaleMcNeil{}, 0, 2), 22, 1.5, 4.5, 0.9, -0.1), false},
		{"coale-mcneil, censored, completed, logit", survey(logit, 22, 4.5, 2, -0.8), true},
		{"coale-mcneil, truncated", survey(conditional(model(curve.CoaleMcNeil{}, 0)), 22, 1.5, 4.5, 1), false},
		{"coale-mcneil, truncated, completed", survey(conditional(model(curve.CoaleMcNeil{}, 0)), 22, 1.5, 4.5, 1), true},
		{"hernes, censored", survey(model(curve.Hernes{StartAge: 15}), 0.9, 0.86, 0.9), true},
		{"normal-exponential, censored", survey(model(curve.NormalExponential{}), 18, 2, 4, 0.9), true},
		{"normal-exponential, truncated", survey(conditional(model(curve.NormalExponential{})), 18, 2, 4, 1), true},
	}
}

func (s scenario) draw(t *testing.T, random *rand.Rand) *fit.Sample {
	women, err := s.Draw(t.Context(), random)
	if err != nil {
		t.Fatal(err)
	}
	sample := &fit.Sample{EverMarried: s.EverMarried, Covariates: make([][]float64, 1)}
	for _, w := range women {
		if s.completed {
			w.Age, w.Marriage = math.Floor(w.Age), math.Floor(w.Marriage)
		}
		if r := fit.History(w.Marriage, w.Age, s.completed); !s.EverMarried || r.Outcome != fit.SingleAt {
			sample.Records = append(sample.Records, r)
			sample.Covariates[0] = append(sample.Covariates[0], w.Covariates[0])
		}
	}
	return sample
}

// checked are the values whose intervals must cover: the free coefficients, the
// median age, and the share married by 50.
func checked(e *fit.Estimate) []fit.Value {
	var values []fit.Value
	for _, i := range e.Free() {
		values = append(values, e.Coefficient(i))
	}
	pattern := e.Profile([]float64{1})
	values = append(values, e.MedianAge(pattern))
	if !e.IsFixed(e.Ever()) {
		values = append(values, e.Married(pattern, 50))
	}
	return values
}

// TestCoverage requires 95% intervals to cover 93-97% of 1,000 surveys, a margin
// that shrinks with the root of their number. It also holds the fits, on
// average, to the standard errors and log-likelihood that Imply gives.
func TestCoverage(t *testing.T) {
	n := float64(*surveys)
	margin := 0.02 * math.Sqrt(1000/n)
	for stream, s := range scenarios() {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			implied, err := s.Imply(t.Context(), s.completed, 0)
			if err != nil {
				t.Fatal(err)
			}
			truth := checked(implied.Estimate)
			covered, meanSE := make([]float64, len(truth)), make([]float64, len(truth))
			var excess, squares float64
			random := rand.New(rand.NewPCG(1985, uint64(stream)))
			for range *surveys {
				found, err := fit.Maximize(t.Context(), s.Model, s.draw(t, random))
				if err != nil || found.Fault != nil {
					t.Fatal(err, found.Fault)
				}
				for i, v := range checked(found.Estimate) {
					if math.Abs(v.Estimate-truth[i].Estimate) <= found.Critical(0.95)*v.SE {
						covered[i]++
					}
					meanSE[i] += v.SE / n
				}
				z := (found.Criterion + float64(len(s.Model.Free()))/2 - implied.Criterion) / implied.LogLikelihoodSD
				excess, squares = excess+z/n, squares+z*z/n
			}
			for i := range truth {
				if covered[i] /= n; math.Abs(covered[i]-0.95) > margin+1e-9 {
					t.Errorf("value %d is covered in %.3f of the surveys, want 0.95 ± %.3f", i, covered[i], margin)
				}
				if math.Abs(meanSE[i]/truth[i].SE-1) > 0.05 {
					t.Errorf("value %d has a mean standard error of %v, but %v is implied", i, meanSE[i], truth[i].SE)
				}
			}
			if math.Abs(excess) > 4/math.Sqrt(n) || math.Abs(squares-1) > 4*math.Sqrt(2/n) {
				t.Errorf("standardised by the implied values, log-likelihoods have mean %v and mean square %v", excess, squares)
			}
			t.Logf("coverage: %.3f", covered)
		})
	}
}
