package regressions_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"banns/internal/method"
	"banns/internal/testkit/methodtest"
)

const chain = asPairs + ", equations: {b: [a], y: [b]}"

// With one path left out, chi-square is −(N − 1)·ln(1 − r²) for its partial correlation r.
func TestAChainIsTestedByItsMissingPath(t *testing.T) {
	r := mustRegress(t, chain+", n: 101", testPairs)
	partial := (0.4 + 0.5*0.025) / math.Sqrt(0.75*(1-0.025*0.025))
	methodtest.Want(t, r, -100*math.Log(1-partial*partial), "fit.chi_square")
	methodtest.Want(t, r, 1, "fit.df")
	methodtest.Want(t, r, 0.4125, "residuals.residual", "y", "a")
	if got := methodtest.Cautions(r); !slices.Equal(got, []string{"poor-path-fit"}) {
		t.Errorf("the cautions are %v", got)
	}
	methodtest.Want(t, mustRegress(t, chain, testPairs), 0.4125, "fit.largest_residual")
}

func TestSoundPathModelsGetNoCaution(t *testing.T) {
	for name, c := range map[string][2]string{
		"misfit within chance":            {chain + ", n: 50", "one,two,r / b,a,.5 / y,b,.4 / y,a,.3"},
		"slight misfit in a large sample": {chain + ", n: 100000", "one,two,r / b,a,.50 / y,b,.40 / y,a,.22"},
		"every path":                      {asPairs + ", n: 101, equations: {b: [a], y: [a, b]}", testPairs},
		"separate regressions":            {asPairs + ", n: 101, equations: {b: [a], y: [a]}", testPairs},
		"a correlation that is unknown":   {chain + ", n: 101", "one,two,r / b,a,.5 / y,b,.4"},
	} {
		if got := methodtest.Cautions(mustRegress(t, c[0], c[1])); got != nil {
			t.Errorf("%s: the cautions are %v", name, got)
		}
	}
}

func TestTheDiagramHasResidualsAndCorrelations(t *testing.T) {
	r := mustRegress(t, asPairs, testPairs)
	methodtest.Want(t, r, betaOfA, "paths.coefficient", "a", "y", "path")
	methodtest.Want(t, r, 0.5, "paths.coefficient", "a", "b", "correlation")
	methodtest.Want(t, r, math.Sqrt(1-0.4*betaOfA+0.025*betaOfB), "paths.coefficient", "", "y", "residual")
}

// The correlation of y and a is unknown for men, so only the women's model is tested.
func TestAFindingOnOneGroupNamesIt(t *testing.T) {
	const women = "sex,one,two,r / women,b,a,.5 / women,y,b,.4 / women,y,a,.3"
	for _, c := range []struct{ options, table, want string }{
		{chain, women + " / men,b,a,.5 / men,y,b,.4", "For women, the path model’s largest error in a correlation is 0.100."},
		{asPairs + ", equations: {b: [a]}", women, "For women, one predictor accounts for 25% of the variance"},
	} {
		options := c.options + ", by: sex"
		m, _ := methodtest.Decode(t, "method: correlation-regression, data: d, "+options)
		findings := m.Standard(method.Finished{Name: "x", Result: mustRegress(t, options, c.table)}).Findings
		if got := strings.Join(findings, " "); !strings.Contains(got, c.want) {
			t.Errorf("the findings are %q, want %q", got, c.want)
		}
	}
}
