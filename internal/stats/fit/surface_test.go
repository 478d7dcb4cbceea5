package fit

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"banns/internal/stats/curve"
)

// unlikeWomen draws women with exact ages, a binary covariate and a continuous
// one, so that no two are alike.
func unlikeWomen(n int) (*Model, *Sample) {
	m := &Model{Curve: curve.CoaleMcNeil{}, Names: []string{"black", "born"}, Covariates: [4][]int{{0, 1}, {1}, {0, 1}}}
	truth := []float64{-76, 1, 0.05, -15.1, 0.01, 4.8, -0.1, -0.002}
	sample := &Sample{Covariates: make([][]float64, 2)}
	random := rand.New(rand.NewPCG(5, 6))
	var p curve.Point
	for range n {
		age := 25 + 20*random.Float64()
		covariates := []float64{math.Floor(random.Float64() + 0.2), 1995 - age}
		p.Set(m.Curve, m.Values(truth, covariates))
		marriage := m.Curve.Draw(&p, random)
		if random.Float64() > p.Ever() {
			marriage = math.NaN()
		}
		sample.Records = append(sample.Records, History(marriage, age, false))
		for i, value := range covariates {
			sample.Covariates[i] = append(sample.Covariates[i], value)
		}
	}
	return m, sample
}

func TestSurfaceDerivativesEqualNumericalOnes(t *testing.T) {
	for _, c := range []curve.Curve{curve.CoaleMcNeil{}, curve.Hernes{StartAge: 15}, curve.NormalExponential{}} {
		for _, logit := range []bool{false, true} {
			m, sample := unlikeWomen(40)
			m.Curve, m.Logit, sample.EverMarried = c, logit, logit
			m.Covariates[m.Ever()] = []int{0, 1}
			for i := range 20 {
				sample.Records[i].Outcome = Outcome(i % 5)
				sample.Records[i].Width = float64(1 + i%3)
			}
			s, free := newSurface(m, sample), m.Free()
			s.standardise()
			at := m.start(shape{22, 5, 0.8})
			for i := range at {
				at[i] += 0.002 * float64(i)
			}
			exact := s.sum(s.factors, at, free)
			for i := range at {
				const step = 1e-6
				up, down := slices.Clone(at), slices.Clone(at)
				up[i], down[i] = at[i]+step, at[i]-step
				above, below := s.sum(s.factors, up, free), s.sum(s.factors, down, free)
				check := func(got, difference float64) {
					if want := difference / (2 * step); !(math.Abs(got-want) < 1e-5*(1+math.Abs(want))) {
						t.Errorf("%T, logit %v, coefficient %d: a derivative is %v, want %v", c, logit, i, got, want)
					}
				}
				check(exact.Gradient[i], above.Value-below.Value)
				for j := i; j < len(at); j++ {
					check(exact.Hessian[i*len(at)+j], above.Gradient[j]-below.Gradient[j])
				}
			}
		}
	}
}

func TestLargeFitIsTheSameOnAnyNumberOfCores(t *testing.T) {
	m, sample := unlikeWomen(8 * pilotSize)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var fits []*Likelihood
	for _, cores := range []int{1, 3} {
		runtime.GOMAXPROCS(cores)
		found, err := Maximize(t.Context(), m, sample)
		if err != nil || found.Fault != nil {
			t.Fatal(err, found.Fault)
		}
		fits = append(fits, found)
	}
	if !slices.Equal(fits[0].Coefficients, fits[1].Coefficients) {
		t.Errorf("one core gives %v, and three give %v", fits[0].Coefficients, fits[1].Coefficients)
	}
	if born := fits[0].Coefficient(2); math.Abs(born.Estimate-0.05) > 4*born.SE {
		t.Errorf("the effect of year of birth is %v, want 0.05", born)
	}
	var everyone Population
	for row := range sample.Records {
		everyone = append(everyone, Pattern{Covariates: []float64{sample.Covariates[0][row], sample.Covariates[1][row]}, Share: 1 / float64(len(sample.Records))})
	}
	if got, want := fits[0].Married(fits[0].Population, 21), fits[0].Married(everyone, 21); math.Abs(got.Estimate-want.Estimate) > 1e-6 {
		t.Errorf("merged kinds give %v married by 21, and the women themselves %v", got, want)
	}
}

func TestMaximizeHonoursCancellation(t *testing.T) {
	m, sample := unlikeWomen(2 * blockSize)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Maximize(ctx, m, sample); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled fit returned %v", err)
	}
}

func BenchmarkMillionUnlikeWomen(b *testing.B) {
	m, sample := unlikeWomen(1_000_000)
	for b.Loop() {
		if found, err := Maximize(b.Context(), m, sample); err != nil || found.Fault != nil {
			b.Fatal(err, found.Fault)
		}
	}
}
