package simulate

import (
	"math"
	"testing"

	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

// In a finished cohort the information on timing is that of the 900 who marry. The answers
// sum the outer product of the score, by central differences, over ages 0.002 years apart.
func TestImpliedErrorsOfSteepCurves(t *testing.T) {
	for _, c := range []struct {
		curve        curve.Curve
		coefficients []float64
		want         []float64
	}{
		{curve.CoaleMcNeil{}, []float64{20, 1, 0.9}, []float64{0.0327168, 0.0270654}},
		{curve.NormalExponential{}, []float64{17, 0.3, 4, 0.9}, []float64{0.0504549, 0.0440911, 0.1422093}},
	} {
		survey := Survey{
			Model: &fit.Model{Curve: c.curve}, Coefficients: c.coefficients,
			People: 1000, Youngest: 120, Oldest: 120,
		}
		implied, err := survey.Imply(t.Context(), false, 0)
		if err != nil {
			t.Fatal(err)
		}
		for i, want := range c.want {
			if got := implied.Coefficient(i).SE; !(math.Abs(got/want-1) < 1e-4) {
				t.Errorf("%T: the standard error of coefficient %d is %.7f, want %.7f", c.curve, i, got, want)
			}
		}
	}
}
