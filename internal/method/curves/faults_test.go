package curves_test

import (
	"fmt"
	"math"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/spec"
	"banns/internal/testkit/frametest"
	"banns/internal/testkit/sharedtest"
)

func TestDiagnoses(t *testing.T) {
	l := newLab(t)
	l.survey("months")
	ages, marriages, level := l.column("w", "age"), l.column("w", "age_at_marriage"), l.column("w", "level")
	l.derive("w", "twice", func(row int) float64 { return 3 - 2*level[row] })
	l.derive("w", "same", func(int) float64 { return 0.1 })
	l.derive("w", "nun", func(row int) float64 { return frame.Truth(math.IsNaN(marriages[row]) && row%4 == 0) })
	l.derive("w", "wife", func(row int) float64 { return frame.Truth(!math.IsNaN(marriages[row]) && row%4 == 0) })
	l.derive("w", "nobody", func(int) float64 { return math.NaN() })
	l.derive("w", "young", func(row int) float64 { return 13 + ages[row]/15 })
	l.derive("w", "early", func(row int) float64 {
		if marriages[row] <= 13+ages[row]/15 {
			return marriages[row]
		}
		return math.NaN()
	})
	l.derive("w", "twenty", func(int) float64 { return 20 })
	l.table("rising", "age,n 15,1 16,2 17,4 18,8 19,16 20,33")
	l.table("stalled", "age,n 16,1 17,4 18,6 19,5 20,3 21,2")
	l.table("late", "age,n 18,1 19,3 20,6 21,9 22,11 23,12 24,12 25,11 26,9")
	l.table("symmetric", "age,n 27,54 28,242 29,399 30,242 31,40")
	const women, schedule = "method: coale-mcneil, data: w, " + exactWomen + ", ", "schedule: {age: age, marrying: n, per: 1000}, "
	columns := func(age, marriage string) string {
		return fmt.Sprintf("data: w, individuals: {age: %s, age_at_marriage: %s, ages: exact}, ", age, marriage)
	}
	for _, c := range [][2]string{
		{women + "covariates: {mean: [level, black, twice]}", "collinear: twice follows"},
		{women + "covariates: {sd: [same]}", "same is the same for everyone"},
		{women + "covariates: {ever: [nun]}", "pushes the proportion ever marrying to its limit of 0 for people with nun at 1"},
		{women + "covariates: {ever: [nun]}, ever_link: logit", "pushes the proportion ever marrying to its limit of 0"},
		{women + "covariates: {ever: [wife]}, ever_link: logit", "pushes the proportion ever marrying to its limit of 1"},
		{women + "covariates: {ever: [wife]}", "ever marrying runs far past 1"},
		{women + "covariates: {mean: [nun]}", "the mean age for people with nun at 1"},
		{women + "covariates: {mean: [level]}, reference: {level: 4}", "nobody has the reference level"},
		{women + "weight: {column: nobody, kind: normalized}", "nobody is left"},
		{women + "weight: {column: weight, kind: sampling, cluster: same}", "no stratum has two clusters"},
		{"method: coale-mcneil, " + columns("age", "nobody"), "nobody has married"},
		{"method: coale-mcneil, " + columns("age", "twenty"), "everyone has married"},
		{"method: coale-mcneil, " + columns("young", "early"), "too young"},
		{"method: coale-mcneil, ever_link: logit, " + columns("young", "early"), "too young"},
		{"method: hernes, " + columns("young", "early"), "too young"},
		{"method: normal-exponential, " + columns("young", "early"), "too young"},
		{"method: coale-mcneil, data: rising, " + schedule, "too young"},
		{"method: hernes, data: rising, fit: least-squares, " + schedule, "too young"},
		{"method: coale-mcneil, data: stalled, " + schedule, "too young"},
		{"method: hernes, data: stalled, fit: three-sums, " + schedule, "too young"},
		{"method: coale-mcneil, data: late, fit: least-squares, " + schedule, "too young"},
		{"method: normal-exponential, data: symmetric, " + schedule, "pushes the mean wait to its limit of 0"},
		{"method: coale-mcneil, data: late, fixed: {sd: 4}, grid: {mean: {from: 240, to: 300, step: 6}}, " + schedule, "no point of the grid"},
	} {
		result, err := l.try("a", c[0])
		l.must(err)
		l.says(result.Failures, c[1])
		l.near("a.parameters", "estimate", 0, math.NaN(), math.NaN(), math.NaN())
		l.near("a.projection", "ever_married", 0, math.NaN())
		l.near("a.summary", "converged", 0, 0)
	}
}

func TestFailureLeavesOtherGroupsStanding(t *testing.T) {
	l := newLab(t)
	l.table("d", "g,age,n a,15-19,200 a,20-24,450 a,25-29,170 a,30-34,50 b,15-19,100")
	const fit = "method: coale-mcneil, data: d, by: [g], schedule: {age: age, marrying: n, per: 1000}"
	result, err := l.try("a", fit)
	l.must(err)
	l.says(result.Failures, "For g b: The fit is not identified")
	l.near("a.summary", "converged", 0, 1, 0)

	l.run("allowed", fit+", may_fail: One age is too few.")
	l.same("allowed", "a", 0)
	l.says(frametest.Notes(l.frames["allowed.parameters"]), "For g b: The fit is not identified")
	l.says(frametest.Notes(l.frames["allowed.parameters"]), "One age is too few.")
}

func TestNotesAnEverAboveOne(t *testing.T) {
	l := newLab(t)
	l.table("d", "age,n 15-19,300 20-24,480 25-29,200")
	l.run("a", "method: coale-mcneil, data: d, schedule: {age: age, marrying: n, per: 1000}")
	l.says(frametest.Notes(l.frames["a.parameters"]), "ever marrying passes 1")
}

func TestNotesDoubtfulData(t *testing.T) {
	l := newLab(t)
	l.survey("completed")
	l.derive("w", "coded", func(row int) float64 { return 1.5 + 9999*frame.Truth(row == 0) })
	const fit = "method: coale-mcneil, data: w, fixed: {mean: 22, sd: 4, ever: 0.9}, "
	for _, c := range [][2]string{
		{exactWomen, "half a year too low"},
		{completedWomen + ", weight: {column: coded, kind: frequency}", "not whole numbers"},
		{completedWomen + ", weight: {column: coded, kind: normalized}", "count for no more than 2"},
	} {
		l.run("a", fit+c[0])
		l.says(frametest.Notes(l.frames["a.parameters"]), c[1])
	}
}

func TestRefusesBadInput(t *testing.T) {
	const (
		women    = "method: coale-mcneil, individuals: {age: a, age_at_marriage: m, ages: completed}, data: d, "
		schedule = "method: coale-mcneil, schedule: {age: a, marrying: m}, data: d, "
		status   = "method: hernes, status: {age: a, ever_married: m}, data: d, "
		survey   = "method: simulated-survey, curve: coale-mcneil, seed: 1, n: 10, age: {from: 20, to: 60}, "
		axis     = "{from: 1, to: 30, step: 0.001}"
	)
	for _, c := range [][3]string{
		{"method: hernes, data: d", "", "exactly one of"},
		{women + "covariates: {men: [x]}", "", `covariates.men: this curve has no parameter "men"; did you mean "mean"?`},
		{women + "fixed: {ever: 90}", "", "fixed.ever: ever cannot be 90"},
		{women + "fixed: {sd: wide}", "", "fixed.sd: \"wide\" is not a number"},
		{women + "fixed: {sd: 4}, covariates: {sd: [x]}", "", "both fixed and given covariates"},
		{women + "weight: {column: w, kind: normalized, cluster: c}", "", "kind: sampling"},
		{women + "covariates: {mean: [x]}, profiles: {p: {}}", "", `no value for "x"`},
		{women + "fit: chi-square", "", "needs a `schedule`"},
		{women + "start_age: 14", "", "only the hernes curve"},
		{women + "confidence: 95", "", "such as 0.95"},
		{schedule + "fit: three-sums", "", "only the hernes curve"},
		{schedule + "grid: {mean: " + axis + ", sd: " + axis + "}", "", "grid: the grid has 8.41e+08 points"},
		{schedule + "grid: {mean: " + axis + "}", "", "no values for sd"},
		{schedule + "grid: {mean: {from: 1, to: 2, step: 0}}", "", "grid.mean.step"},
		{women, "a,m 30,99", "more than a year past"},
		{women, "a,m 30,0", "not an age at marriage"},
		{women, "a,m 30,20.5", "not a completed age"},
		{women, "a,m 360,240", "not an age in years"},
		{women, "a,m 30,never", "never"},
		{women + "weight: {column: w, kind: frequency}", "a,m,w 30,20,-1", "negative weight"},
		{women + "weight: {column: w, kind: sampling, strata: s}", "a,m,w,s 30,20,1,", "no place in the survey's design"},
		{women + "covariates: {mean: [x]}", "a,m,x 30,20,1 30,20,2 30,20,3 30,20,refused", "among its numbers"},
		{women + "covariates: {mean: [x]}, reference: {x: twn}", "a,m,x 30,20,town 30,20,city", `did you mean "town"?`},
		{schedule, "a,m 20,104", "schedule.per"},
		{schedule, "a,m 20,0.1 20,0.2", "repeats or overlaps"},
		{schedule, "a,m 15,0.1 20,0.4 25,0.2", "look like groups"},
		{schedule + "fit: least-squares", "a,m 15,0.1 16,0.4 18,0.2", "cannot be cumulated"},
		{schedule + "fixed: {data: d, sd: m}", "a,m 15,0.1 16,0.4", "2 rows give the column"},
		{status, "a,m 20,7", "status.total"},
		{survey + "parameters: {mean: 21, sd: 4}", "", "no value is given for ever"},
		{survey + "parameters: {mean: 21, sd: 4, ever: 1.2}", "", "more than all would be married"},
		{survey + "parameters: {mean: 21, sd: 4, ever: 0.9}, effects: {sd: {x: -5}}, shares: [{x: 0.5}]", "", "sd is −1 for people with x"},
		{survey + "parameters: {mean: 21, sd: 4, ever: 0.9}, effects: {sd: {x: 1}}", "", "an effect but no share"},
		{survey + "parameters: {mean: 21, sd: 4, ever: 0.9}, shares: [{x: 0.6, y: 0.6}]", "", "add up to 1.2"},
		{survey + "parameters: {mean: 90, sd: 4}, sample: ever-married", "", "hardly anyone has married"},
		{survey + "parameters: {sd: 4, ever: 0.9}, coefficients: d", "parameter,term,estimate mean,(constant),", "what is to be assumed"},
		{survey + "parameters: {mean: 21, sd: 4}, coefficients: d", "parameter,term,estimate,link ever,(constant),0.7,logit", "`ever_link`"},
	} {
		l := newLab(t)
		if c[1] != "" {
			l.table("d", c[1])
		}
		_, err := l.try("a", c[0])
		l.says([]string{fmt.Sprint(err)}, c[2])
	}
}

// The values are those of a direct search in SciPy.
func TestHernesStandsOnTheEverMarried(t *testing.T) {
	l := newLab(t)
	l.load("w", spec.Data{File: sharedtest.Path(t, "data/colombia/colombia1976_women.csv"), Where: "age in 30..34"}, nil)
	l.run("a", "method: hernes, data: w, individuals: {age: age_exact, age_at_marriage: agemar_exact, ages: exact, sample: ever-married}")
	l.near("a.parameters", "estimate", 1e-3, 0.769, 0.793, 0.545)
	l.near("a.parameters", "se", 1e-2, 0.05, 0.04, 0.33)
	l.says(frametest.Notes(l.frames["a.parameters"]), "a poor guide to how many marry")
}

func TestNotesNameTheFirstOfManyGroups(t *testing.T) {
	l := newLab(t)
	rows := "g,age,n 0,15-19,200 0,20-24,450 0,25-29,170 0,30-34,50"
	for g := 1; g <= 16; g++ {
		rows += fmt.Sprintf(" %d,15-19,100", g)
	}
	l.table("d", rows)
	result, err := l.try("a", "method: coale-mcneil, data: d, by: [g], schedule: {age: age, marrying: n, per: 1000}")
	l.must(err)
	l.says(result.Failures, "g 11; g 12; and 4 more groups: The fit is not identified")
}
