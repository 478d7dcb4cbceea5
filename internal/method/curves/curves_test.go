package curves_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/data/load"
	"banns/internal/method/curves"
	"banns/internal/spec"
	"banns/internal/testkit/frametest"
)

const (
	exactWomen     = "individuals: {age: age, age_at_marriage: age_at_marriage, ages: exact}"
	completedWomen = "individuals: {age: age, age_at_marriage: age_at_marriage, ages: completed}"
)

// survey adds the frame "w": 2,000 women with covariates, weights and a design.
func (l *lab) survey(ages string) {
	l.run("s", "method: simulated-survey, curve: coale-mcneil, n: 2000, age: {from: 20, to: 45}, seed: 7, ages: "+ages+`,
		parameters: {mean: 21, sd: 4, ever: 0.9}, effects: {mean: {school: 1, college: 2.5}, ever: {black: -0.15}},
		shares: [{black: 0.2}, {school: 0.4, college: 0.3}]`)
	l.frames["w"] = l.frames["s.women"]
	school, college := l.column("w", "school"), l.column("w", "college")
	l.derive("w", "level", func(row int) float64 { return 1 + school[row] + 2*college[row] })
	l.derive("w", "weight", func(row int) float64 { return float64(1 + row%3) })
	l.derive("w", "stratum", func(row int) float64 { return float64(row % 5) })
	l.derive("w", "psu", func(row int) float64 { return float64(row % 7) })
	l.derive("w", "id", func(row int) float64 { return float64(row) })
}

var parametersOf = map[string][]string{
	curves.CoaleMcNeil:       {"mean", "sd", "ever"},
	curves.Hernes:            {"A", "b", "ever"},
	curves.NormalExponential: {"entry_mean", "entry_sd", "wait", "ever"},
}

func forEveryCurve(t *testing.T, check func(l *lab, method, first string)) {
	for _, name := range slices.Sorted(maps.Keys(parametersOf)) {
		t.Run(name, func(t *testing.T) {
			check(newLab(t), "method: "+name+", ", parametersOf[name][0])
		})
	}
}

func TestIgnoresRowOrderAndWeightScale(t *testing.T) {
	forEveryCurve(t, func(l *lab, method, first string) {
		l.survey("months")
		options := method + exactWomen + ", covariates: {" + first + ": [level], ever: [black]}, reference: {level: 2}," +
			"weight: {column: weight, kind: sampling, strata: stratum, cluster: psu}, data: "
		l.run("a", options+"w")
		l.frames["shuffled"] = l.frames["w"].Take(rand.New(rand.NewPCG(1, 1)).Perm(2000))
		weights := l.column("shuffled", "weight")
		l.derive("shuffled", "weight", func(row int) float64 { return weights[row] * 1234.5e6 })
		l.run("b", options+"shuffled")
		l.same("a", "b", 1e-7)
		l.near("a.summary", "log_likelihood", 1e-7, l.column("b.summary", "log_likelihood")...)
	})
}

func TestFrequencyWeightsRepeatRows(t *testing.T) {
	l := newLab(t)
	l.survey("completed")
	var rows []int
	for row, weight := range l.column("w", "weight") {
		rows = append(rows, slices.Repeat([]int{row}, int(weight))...)
	}
	l.frames["repeated"] = l.frames["w"].Take(rows)
	l.run("a", "method: coale-mcneil, data: w, weight: {column: weight, kind: frequency}, "+completedWomen)
	l.run("b", "method: coale-mcneil, data: repeated, "+completedWomen)
	l.same("a", "b", 1e-8)
	l.near("a.summary", "n", 0, float64(len(rows)))
	l.near("a.summary", "aic", 1e-7, 6-2*l.column("b.summary", "log_likelihood")[0])
}

func TestIsTheSameOnMergedRows(t *testing.T) {
	l := newLab(t)
	l.survey("completed")
	data := spec.Data{File: l.file("w"), Where: "age < 35 and (stratum != 1 or psu != 1)"}
	l.load("plain", data, nil)
	for _, c := range []struct {
		weight string
		design []string
	}{
		{"kind: frequency", nil}, {"kind: normalized", nil}, {"kind: sampling", nil},
		{"kind: sampling, strata: stratum", []string{"stratum"}},
		{"kind: sampling, strata: stratum, cluster: psu", []string{"stratum", "psu"}},
	} {
		l.load("merged", data, &load.Tally{Weight: "weight", Design: c.design}, "age", "age_at_marriage", "weight", "stratum", "psu", "black")
		if l.frames["merged"].Rows >= l.frames["plain"].Rows {
			t.Fatal("no rows were merged")
		}
		options := "method: coale-mcneil, by: [black], " + completedWomen + ", weight: {column: weight, " + c.weight + "}, data: "
		l.run("a", options+"plain")
		l.run("b", options+"merged")
		l.same("a", "b", 1e-8)
		for _, column := range []string{"n", "design_df"} {
			l.near("a.summary", column, 0, l.column("b.summary", column)...)
		}
	}
}

func TestWomenAreTheirOwnClusters(t *testing.T) {
	l := newLab(t)
	l.survey("exact")
	options := "method: coale-mcneil, data: w, by: [black], " + exactWomen + ", weight: {column: weight, kind: sampling, strata: stratum"
	l.run("a", options+"}")
	l.run("b", options+", cluster: id}")
	l.same("a", "b", 1e-10)
	l.near("a.summary", "design_df", 0, 1587, 403)
	l.near("a.summary", "aic", 0, math.NaN())
}

func TestCategoriesAndTests(t *testing.T) {
	l := newLab(t)
	l.survey("months")
	const fit = "method: coale-mcneil, data: w, " + exactWomen
	l.run("levels", fit+", covariates: {mean: [level], ever: [black]}, reference: {level: 1}")
	l.run("dummies", fit+", covariates: {mean: [school, college], ever: [black]}")
	l.run("without", fit+", covariates: {ever: [black]}")
	l.run("plain", fit)
	l.same("levels", "dummies", 1e-8)
	l.says([]string{l.frames["levels.parameters"].Find("term").Text(2)}, "level=3")
	logLikelihood := func(name string) float64 { return l.column(name+".summary", "log_likelihood")[0] }
	ratios := l.column("levels.tests", "likelihood_ratio")
	l.near("levels.tests", "df", 0, 2, 1, 3)
	l.near("levels.tests", "likelihood_ratio", 1e-7, 2*(logLikelihood("levels")-logLikelihood("without")), ratios[1], 2*(logLikelihood("levels")-logLikelihood("plain")))
	z := l.column("dummies.parameters", "estimate")[1] / l.column("dummies.parameters", "se")[1]
	l.near("dummies.tests", "wald", 1e-8, z*z)
	l.near("dummies.tests", "wald_p", 1e-12, math.Erfc(math.Abs(z)/math.Sqrt2))

	l.run("weighted", fit+", covariates: {ever: [black]}, weight: {column: weight, kind: normalized}")
	l.near("weighted.tests", "likelihood_ratio", 0, math.NaN())
	l.says(frametest.Notes(l.frames["weighted.tests"]), "withheld: normalized weights")
}

// With one binary covariate the two links describe the same model, and a
// profile is a group.
func TestLinksAndProfilesAgree(t *testing.T) {
	forEveryCurve(t, func(l *lab, method, _ string) {
		l.survey("completed")
		options := method + completedWomen + ", data: w, covariates: {ever: [black]}, profiles: {white: {black: false}, black: {black: 1}}"
		l.run("linear", options)
		l.run("logit", options+", ever_link: logit")
		for _, name := range []string{".predictions", ".projection"} {
			l.near("linear"+name, "se", 1e-6, l.column("logit"+name, "se")...)
			l.near("linear"+name, "high", 1e-6, l.column("logit"+name, "high")...)
		}
		estimates, predictions := l.column("linear.parameters", "estimate"), l.column("linear.predictions", "estimate")
		if constant, effect := estimates[len(estimates)-2], estimates[len(estimates)-1]; math.Abs(predictions[5]-constant)+math.Abs(predictions[8]-constant-effect) > 1e-12 {
			l.Errorf("the profiles' predictions are %v, with parameters %v", predictions, estimates)
		}
	})
}

// Hernes's curve can be inverted by hand.
func TestMedianAges(t *testing.T) {
	l := newLab(t)
	l.table("d", "age,n 20,0.1")
	l.run("a", "method: hernes, data: d, schedule: {age: age, marrying: n}, start_age: 14, fixed: {A: 0.9, b: 0.85, ever: 0.8}")
	reaching := func(share float64) float64 {
		return 14 + math.Log(math.Log(share/(1-share)/4)*math.Log(0.85)/0.9)/math.Log(0.85)
	}
	l.near("a.predictions", "estimate", 1e-11, reaching(0.4), reaching(0.5), 0.8)
	l.near("a.forces", "marriageability", 1e-14, 0.9*math.Pow(0.85, -4))
}

func TestLifeTables(t *testing.T) {
	l := newLab(t)
	l.table("w", "age,age_at_marriage 23,20 21,20 22,21 23,22 23, 21, 22,22 23,21")
	const fit = "method: coale-mcneil, data: w, individuals: {age: age, age_at_marriage: age_at_marriage, ages: completed"
	l.run("all", fit+"}, fixed: {mean: 22, sd: 3, ever: 0.9}")
	l.near("all.fitted", "n", 0, 8, 5, 2)
	l.near("all.fitted", "observed_cumulative", 1e-15, 2.0/8, 1-6.0/8*3/5, 1-6.0/8*3/5/2)

	result := l.run("married", fit+", sample: ever-married}, fixed: {mean: 22, sd: 3}")
	top := l.column("married.fitted", "expected_cumulative")[2]
	l.near("married.fitted", "observed_cumulative", 1e-15, top*2/3/3, top*2/3, top)
	if len(result.Dropped) != 2 || result.Dropped[0].Rows != 2 || result.Dropped[1].Rows != 1 {
		t.Errorf("dropped %v, want 2 single women and 1 married at her present age", result.Dropped)
	}
}

func TestDropsUnknownAgesAtMarriage(t *testing.T) {
	l := newLab(t)
	l.table("w", "age,at,ever 30,20,1 30,,1 30,,0 30,88,0 30,, 30,22, 30,30.5,1 ,20,1")
	result := l.run("a", "method: coale-mcneil, data: w, individuals: {age: age, age_at_marriage: at, married: ever, ages: exact}, fixed: {mean: 22, sd: 3, ever: 0.9}")
	l.near("a.summary", "n", 0, 5)
	l.near("a.summary", "married", 0, 2)
	want := []frame.Dropped{{Reason: "at is missing for someone who has married", Rows: 1}, {Reason: "ever is missing", Rows: 1}, {Reason: "age is missing", Rows: 1}}
	if !slices.Equal(result.Dropped, want) {
		t.Errorf("dropped %v, want %v", result.Dropped, want)
	}
}

func TestNotesCountThePeopleOfFrequencyWeights(t *testing.T) {
	l := newLab(t)
	l.table("w", "age,at,ever,n 30,20,1,500 30,,0,100 30,,1,40 30,9,1,3 30,31,1,7")
	l.run("a", "method: coale-mcneil, data: w, individuals: {age: age, age_at_marriage: at, married: ever, ages: exact}, "+
		"weight: {column: n, kind: frequency}, fixed: {mean: 20, sd: 6, ever: 0.9}")
	notes := frametest.Notes(l.frames["a.parameters"])
	l.says(notes, "leaves out 40 people")
	l.says(notes, "includes 3 people married before age 10")
	l.says(notes, "age at marriage of 7 people")
	l.says(notes, "Every age at marriage is a whole number")
}

// Every criterion must return the curve that made the data, in every shape.
func TestRecoversAnExactSchedule(t *testing.T) {
	truths := map[string][]float64{"mean": {27, 6, 0.8}, "A": {1.4, 0.85, 0.8}, "entry_mean": {21, 2.5, 5, 0.8}}
	forEveryCurve(t, func(l *lab, method, first string) {
		name := method[len("method: ") : len(method)-2]
		parameters := ""
		for i, parameter := range parametersOf[name] {
			parameters += fmt.Sprintf("%s: %v,", parameter, truths[first][i])
		}
		l.run("true", "method: implied-values, n: 100, age: {from: 40, to: 45}, curve: "+name+", parameters: {"+parameters+"}")
		l.frames["d"] = l.frames["true.schedule"].Take([]int{5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22})
		married := l.column("d", "ever_married")
		l.derive("d", "total", func(int) float64 { return 1e4 })
		l.derive("d", "count", func(row int) float64 { return 1e4 * married[row] })
		shapes := []string{
			"schedule: {age: age, marrying: marrying}",
			"schedule: {age: age, ever_married: count, per: 10000}",
			"schedule: {age: age, ever_married: ever_married}, fit: chi-square",
			"schedule: {age: age, ever_married: ever_married}, fixed: {ever: 0.8}",
			"status: {age: age, ever_married: count, total: total, width: 0}",
		}
		if name == curves.Hernes {
			shapes = append(shapes, "schedule: {age: age, ever_married: ever_married}, fit: three-sums")
		}
		for _, shape := range shapes {
			l.run("a", method+"data: d, "+shape)
			l.near("a.parameters", "estimate", 1e-5, truths[first]...)
			l.near("a.fitted", "expected", 1e-7, l.column("d", "marrying")[:17]...)
		}
	})
}

func TestAtGivenValuesAndOnAGrid(t *testing.T) {
	l := newLab(t)
	l.table("d", "g,age,n a,15-19,200 a,20-24,450 a,25-29,170 a,30-34,50 b,15-19,100 b,20-24,400 b,25-29,250 b,30-34,100")
	l.table("given", "g,m b,25 a,23")
	const fit = "method: coale-mcneil, data: d, by: [g], schedule: {age: age, marrying: n, per: 1000}, "
	l.run("at", fit+"fixed: {data: given, mean: m, sd: 4.5}")
	expected := l.column("at.fitted", "expected")
	if total := expected[0] + expected[1] + expected[2] + expected[3]; math.Abs(total-0.87) > 1e-12 {
		t.Errorf("the expected shares sum to %v, want the observed 0.87", total)
	}
	l.run("grid", fit+"fixed: {sd: 4.5}, grid: {mean: {from: 23, to: 25, step: 2}}")
	l.same("grid", "at", 0)
	l.says(frametest.Notes(l.frames["grid.parameters"]), "edge of the grid for the mean age")
}

func TestSimulatedGroupsHaveTheirOwnStreams(t *testing.T) {
	l := newLab(t)
	l.table("both", "g,parameter,term,estimate a,mean,(constant),21 a,sd,(constant), b,mean,(constant),21 b,sd,(constant),9")
	l.frames["second"] = l.frames["both"].Take([]int{2, 3})
	const survey = "method: simulated-survey, curve: coale-mcneil, by: [g], n: 5, age: {from: 20, to: 40}, sample: ever-married, parameters: {sd: 4}, "
	result := l.run("both", survey+"seed: 1, coefficients: both")
	l.run("second", survey+"seed: 1, coefficients: second")
	l.run("reseeded", survey+"seed: 2, coefficients: second")
	ages := l.column("both.women", "age_at_marriage")
	l.near("second.women", "age_at_marriage", 0, ages[5:]...)
	if slices.Equal(ages[:5], ages[5:]) || slices.Equal(l.column("reseeded.women", "age_at_marriage"), ages[5:]) {
		t.Error("two streams are the same")
	}
	if result.Origin != frame.Simulated || !slices.Equal(result.Seeds, []int{1}) {
		t.Errorf("origin %v and seeds %v", result.Origin, result.Seeds)
	}
}

func BenchmarkFiveCohorts(b *testing.B) {
	l := newLab(b)
	l.table("cohorts", "from,to 26,31 31,36 36,41 41,46 46,51")
	l.run("s", `method: simulated-survey, curve: coale-mcneil, data: cohorts, by: [from], n: 5000, age: {from: from, to: to}, seed: 1, ages: months,
		parameters: {mean: 20, sd: 3.9, ever: 0.93}, effects: {mean: {school: 1.3, college: 2.6}, ever: {black: -0.14}}, shares: [{black: 0.12}, {school: 0.42, college: 0.38}]`)
	for b.Loop() {
		l.run("fit", "method: coale-mcneil, data: s.women, by: [from], covariates: {mean: [black, school, college], ever: [black, school, college]}, "+exactWomen)
	}
}

// The result fitted has an age of its own.
func TestGroupsMayShareAResultsName(t *testing.T) {
	l := newLab(t)
	l.survey("completed")
	ages := l.column("w", "age")
	l.frames["w"] = l.frames["w"].With(frame.Numbers("years", ages))
	const fit = "method: coale-mcneil, data: w, fixed: {mean: 22, sd: 4, ever: 0.9}, " + completedWomen
	l.run("a", fit+", by: [age]")
	l.run("b", fit+", by: [years]")
	l.same("a", "b", 0)
	l.near("a.parameters", "age", 0, l.column("b.parameters", "years")...)
	l.near("a.fitted", "by_age", 0, l.column("b.fitted", "years")...)
	l.near("a.fitted", "age", 0, l.column("b.fitted", "age")...)
}

func TestHalfMarriedStaysWithinTheProjection(t *testing.T) {
	l := newLab(t)
	l.table("d", "age,n 20,0.1")
	l.run("a", "method: coale-mcneil, data: d, schedule: {age: age, marrying: n}, fixed: {mean: 32, sd: 8, ever: 0.501}")
	if half := l.column("a.predictions", "estimate")[1]; !math.IsNaN(half) {
		t.Errorf("half have married by %v, want no age", half)
	}
}
