package curves_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"banns/internal/data/frame"
	"banns/internal/data/load"
	"banns/internal/spec"
	"banns/internal/testkit/frametest"
)

const finished = "n: 2000, age: {from: 45, to: 50}, ages: completed, "

func TestCautionsAPoorFit(t *testing.T) {
	l := newLab(t)
	l.simulate("w", finished+"parameters: {mean: 17, sd: 2, ever: 0.9}, effects: {mean: {late: 14}}, shares: [{late: 0.5}]")
	const fit = "method: coale-mcneil, data: w, " + completedWomen
	l.cautions(l.run("a", fit), "poor-fit")
	l.near("a.summary", "fit_p", 1e-12, 0)
	gaps := l.column("a.fitted", "gap")
	l.near("a.summary", "largest_gap", 0, max(slices.Max(gaps), -slices.Min(gaps)))
	l.says([]string{l.frames["a.summary"].Find("cautions").Text(0)}, "a gap of ")
	l.cautions(l.run("apart", fit+", covariates: {mean: [late]}"))
	l.cautions(l.run("b", "method: coale-mcneil, data: a.fitted, schedule: {age: exact_age, ever_married: observed_cumulative}"),
		"poor-fit", "ever-above-one")
}

// For independent binomial counts the test is Pearson's own, on ages − 3 degrees
// of freedom, but for the difference between observed and expected information.
func TestTheTestOfFitIsPearsonsForCurrentStatus(t *testing.T) {
	l := newLab(t)
	l.table("d", "age,married,n 17,160,1000 19,380,1000 20,465,1000 22,690,1000 25,790,1000 30,890,1000 40,895,1000")
	l.run("a", "method: coale-mcneil, data: d, status: {age: age, ever_married: married, total: n}")
	pearson := 0.0
	var residuals []float64
	for row, expected := range l.column("a.fitted", "expected_cumulative") {
		residual := (l.column("d", "married")[row] - 1000*expected) / math.Sqrt(1000*expected*(1-expected))
		residuals = append(residuals, residual)
		pearson += residual * residual
	}
	l.near("a.fitted", "pearson_residual", 1e-9, residuals...)
	l.near("a.summary", "fit_df", 0.2, 4)
	l.near("a.summary", "fit_chi_square", pearson/20, pearson)
	l.near("a.summary", "fit_p", 0.005, distuv.ChiSquared{K: 4}.Survival(pearson))
}

func TestCautionsHeaping(t *testing.T) {
	l := newLab(t)
	l.simulate("w", finished+"parameters: {mean: 23, sd: 5, ever: 0.9}")
	ages := l.column("w", "age_at_marriage")
	l.derive("w", "age_at_marriage", func(row int) float64 {
		if row%8 == 0 {
			return 5 * math.Round(ages[row]/5)
		}
		return ages[row]
	})
	l.run("a", "method: coale-mcneil, data: w, "+completedWomen)
	l.says(frametest.Notes(l.frames["a.summary"]), "Marriages at ages ending in 0 or 5")
	l.run("b", "method: coale-mcneil, data: a.fitted, schedule: {age: age, marrying: observed}")
	l.says(frametest.Notes(l.frames["b.summary"]), "Marriages at ages ending in 0 or 5")
}

func TestCautionsAFewInfluentialPeople(t *testing.T) {
	l := newLab(t)
	l.simulate("w", finished+"parameters: {mean: 26, sd: 4, ever: 0.9}")
	l.derive("w", "weight", func(row int) float64 { return 1 + float64(row%3)/2 })
	l.derive("w", "age", func(int) float64 { return 45 })
	ages := l.column("w", "age_at_marriage")
	l.derive("w", "age_at_marriage", func(row int) float64 {
		if row < 3 {
			return 13
		}
		return min(ages[row], 44)
	})
	data := spec.Data{File: l.file("w")}
	l.load("plain", data, nil)
	l.load("merged", data, &load.Tally{Weight: "weight"}, "age", "age_at_marriage", "weight")
	for _, kind := range []string{"normalized", "sampling"} {
		fit := "method: coale-mcneil, " + completedWomen + ", weight: {column: weight, kind: " + kind + "}, data: "
		l.run("a", fit+"plain")
		l.run("b", fit+"merged")
		notes := frametest.Notes(l.frames["a.summary"])
		l.says(notes, "Leaving out 3 people (married at 13) would move the estimate of the standard deviation")
		if merged := frametest.Notes(l.frames["b.summary"]); !slices.Equal(merged, notes) {
			t.Errorf("merged rows have the notes %q, want %q", merged, notes)
		}
		for _, column := range []string{"fit_chi_square", "fit_df", "largest_gap", "married_unweighted"} {
			l.near("b.summary", column, 1e-7, l.column("a.summary", column)...)
		}
		l.near("b.fitted", "pearson_residual", 1e-6, l.column("a.fitted", "pearson_residual")...)
	}
}

func TestCautionsAnEverBelowTheShareMarried(t *testing.T) {
	l := newLab(t)
	l.table("d", "age,share 17,.02 20,.23 22,.47 25,.69 28,.79 31,.83 35,.86 40,.88 45,.89 50,.90")
	l.cautions(l.run("a", "method: coale-mcneil, data: d, schedule: {age: age, ever_married: share}"), "ever-below-observed")
}

func TestOneOlderPersonDoesNotMakeACohortOld(t *testing.T) {
	l := newLab(t)
	l.simulate("w", "n: 3000, age: {from: 20, to: 25}, parameters: {mean: 19, sd: 2.5, ever: 0.8}")
	ages := l.column("w", "age")
	l.derive("w", "age", func(row int) float64 { return ages[row] + 30*frame.Truth(row == 0) })
	l.cautions(l.run("a", "method: coale-mcneil, data: w, "+exactWomen), "young-cohort")
	l.says(frametest.Notes(l.frames["a.summary"]), "for all but a few people")
}

// Whatever a few odd rows hold, a fit stands, fails or is refused, and never panics.
func TestTinySamplesOfEveryShape(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 11))
	shapes := []string{
		completedWomen,
		"individuals: {age: age, age_at_marriage: age_at_marriage, ages: exact, censor_years: 20}",
		"individuals: {age: age, age_at_marriage: age_at_marriage, ages: completed, width: 5}",
		"individuals: {age: age, age_at_marriage: age_at_marriage, ages: exact, sample: ever-married}, covariates: {mean: [x]}",
		"status: {age: age, ever_married: x, width: 5}",
	}
	weights := []string{"", ", weight: {column: w, kind: frequency}", ", weight: {column: w, kind: sampling, strata: x, cluster: w}"}
	l := newLab(t)
	for trial := range 150 {
		rows := "age,age_at_marriage,x,w"
		for range 1 + random.IntN(3+trial/3) {
			age := random.IntN(60)
			marriage := 12 + random.IntN(25)
			wed := ""
			if marriage <= age {
				wed = fmt.Sprint(marriage)
			}
			rows += fmt.Sprintf(" %d,%s,%d,%d", age, wed, random.IntN(2), random.IntN(4))
		}
		l.table("d", rows)
		options := "method: coale-mcneil, data: d, " + shapes[trial%len(shapes)] + weights[trial%len(weights)]
		if trial%4 == 0 && trial%len(shapes) != 3 {
			options += ", fixed: {mean: 24, sd: 6, ever: 0.9}"
		}
		if _, err := l.try("a", options); err != nil {
			t.Errorf("%s on %s: %v", options, rows, err)
		}
	}
}

// Weights that have nothing to do with marriage inflate the residuals' variance by
// Kish's factor, which is 1.25 for weights of 1 and 3.
func TestResidualsAllowForUnequalWeights(t *testing.T) {
	l := newLab(t)
	l.simulate("w", finished+"parameters: {mean: 23, sd: 5, ever: 0.9}")
	var twice []int
	for row := range 2000 {
		twice = append(twice, row, row)
	}
	l.frames["w"] = l.frames["w"].Take(twice)
	l.derive("w", "weight", func(row int) float64 { return float64(1 + 2*(row%2)) })
	l.derive("w", "pair", func(row int) float64 { return float64(row / 2) })
	const fit = "method: coale-mcneil, data: w, " + completedWomen
	l.run("plain", fit)
	l.run("weighted", fit+", weight: {column: weight, kind: normalized}")
	// Each person is there twice, which a design with pairs as clusters undoes.
	l.run("paired", fit+", weight: {column: weight, kind: sampling, cluster: pair}")
	ratio := func(name string) float64 {
		return math.Pow(l.column("plain.fitted", "pearson_residual")[8]/l.column(name+".fitted", "pearson_residual")[8], 2)
	}
	if math.Abs(ratio("weighted")-1.25) > 1e-6 || math.Abs(ratio("paired")-2) > 0.1 {
		t.Errorf("the design effects are %v and %v, want 1.25 and about 2", ratio("weighted"), ratio("paired"))
	}
}

// Each pair lies on the two sides of a limit that is set by a variance.
func TestLimitsOfChance(t *testing.T) {
	l := newLab(t)
	const status = `method: coale-mcneil, data: d, status: {age: age, ever_married: married, total: n},
		fixed: {mean: 21, sd: 4, ever: 0.9}`
	for row, want := range map[string][]string{
		// Sixteen people are too few for a test, and may miss the curve's 48% by 41 points.
		"20,13,16": nil,
		"20,15,16": {"poor-fit"},
		// Of 400, up to 95.25% may have married by chance where 90% ever do.
		"60,378,400": {"poor-fit"},
		"60,384,400": {"poor-fit", "ever-below-observed"},
	} {
		l.table("d", "age,married,n "+row)
		l.cautions(l.run("a", status), want...)
	}
	// Two shares of 0.5 ± d give ever a standard error of d, and the limit is 0.25.
	const schedule = "method: coale-mcneil, data: d, schedule: {age: age, ever_married: share}, fixed: {mean: 21, sd: 4}"
	l.table("d", "age,share 55,0.3 60,0.7")
	l.run("a", schedule)
	l.table("d", "age,share 55,0.2 60,0.8")
	result, err := l.try("a", schedule)
	l.must(err)
	l.says(result.Failures, "almost nothing about the proportion ever marrying")
}
