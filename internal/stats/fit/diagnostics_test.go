package fit

import (
	"math"
	"slices"
	"testing"

	"banns/internal/stats/curve"
)

func TestHeapingByHand(t *testing.T) {
	var classes []AgeClass
	for i, observed := range []float64{36, 90, 150, 90, 36} {
		age := 18 + float64(i)
		classes = append(classes, AgeClass{From: age, To: age + 1, Observed: observed, Expected: 100})
	}
	// The cubic gives 2·(90·2/3 − 36/6), with the variance 2·(90·4/9 + 36/36).
	h := HeapingIn(classes)
	if h.Observed != 150 || math.Abs(h.Expected-108) > 1e-12 || math.Abs(h.Variance-(150+82)) > 1e-12 {
		t.Errorf("got %+v", h)
	}
}

// The mix of patterns behind a sample of the ever-married moves with the coefficients,
// and the standard errors must allow for that.
func TestTheGradientOfAnUntruncatedPrediction(t *testing.T) {
	model := &Model{Curve: curve.CoaleMcNeil{}, Names: []string{"x"}, Fixed: map[int]float64{2: 1}}
	model.Covariates[0] = []int{0}
	sample := &Sample{EverMarried: true, Covariates: [][]float64{{0, 0, 1, 1}}, Records: []Record{
		History(18, 25, false), History(21, 30, false), History(23, 25, false), History(27, 30, false),
	}}
	s := newSurface(model, sample)
	s.standardise()
	married := func(coefficients []float64) quantity {
		found := search{coefficients: coefficients}
		e, places := s.estimate(found, sample)
		return e.married(s.untruncated(e, places), 22)
	}
	at := []float64{23, 2, 4, 1}
	for i := range 3 {
		const step = 1e-5
		above := slices.Clone(at)
		below := slices.Clone(at)
		above[i] += step
		below[i] -= step
		want := (married(above).Value - married(below).Value) / (2 * step)
		if got := married(at).gradient[i]; math.Abs(got-want) > 1e-8 {
			t.Errorf("the slope in coefficient %d is %v, want %v", i, got, want)
		}
	}
}
