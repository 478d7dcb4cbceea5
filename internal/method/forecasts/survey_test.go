package forecasts_test

import (
	"math"
	"os"
	"strings"
	"testing"

	"banns/internal/method"
	"banns/internal/testkit/frametest"
	"banns/internal/testkit/methodtest"
)

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(content))
}

// The answers are those of testdata/answers.R.
func TestSurveyAgreesWithR(t *testing.T) {
	answers := frametest.Parse(t, readFile(t, "testdata/answers.csv"))
	people := readFile(t, "testdata/survey.csv")
	const options = "individuals: {age: age, age_at_marriage: wed}, to_age: 35, base_years: 2"
	designed := run(t, options+", weight: {column: w, kind: sampling, strata: stratum, cluster: psu}", people)
	unweighted := run(t, options, people)
	youngest := []string{"1985-1989", "latest-rates"}
	for _, c := range []struct {
		answer string
		result method.Result
		column string
		row    []string
	}{
		{"last_age", designed, "forecasts.last_age", youngest},
		{"tests", designed, "forecasts.tests", youngest},
		{"estimate", designed, "forecasts.estimate", youngest},
		{"se", designed, "forecasts.se", youngest},
		{"low", designed, "forecasts.low", youngest},
		{"high", designed, "forecasts.high", youngest},
		{"hernes", designed, "forecasts.estimate", []string{"1985-1989", "hernes"}},
		{"hernes_se", designed, "forecasts.se", []string{"1985-1989", "hernes"}},
		{"finished", designed, "cohorts.estimate", []string{"1950-1954"}},
		{"finished_se", designed, "cohorts.se", []string{"1950-1954"}},
		{"unweighted", unweighted, "cohorts.estimate", []string{"1950-1954"}},
		{"unweighted_se", unweighted, "cohorts.se", []string{"1950-1954"}},
	} {
		got := methodtest.At(t, c.result, c.column, c.row...)
		want := answers.Find(c.answer).Values[0]
		if !(math.Abs(got-want) <= 1e-5*want) {
			t.Errorf("%s is %.9g, and R has %.9g", c.answer, got, want)
		}
	}
}

func TestTheIncompleteYearIsLeftOut(t *testing.T) {
	// Of the ten born in 1990, four married at 20. The one who married at 21 is still 21.
	const people = "born,age,wed,n / 1980,31,20,2 / 1980,31,21,4 / 1980,31,,4 / " +
		"1990,21.9,20.5,4 / 1990,21.9,21.1,1 / 1990,21.9,,5"
	r := run(t, "individuals: {age: age, age_at_marriage: wed, min_people: 10}, weight: {column: n, kind: frequency}, "+
		"to_age: 22, rules: [latest-rates]", people)
	methodtest.Want(t, r, 21, "forecasts.last_age", "1990")
	methodtest.Want(t, r, 0.4+0.6*4/8, "forecasts.estimate", "1990")
	methodtest.Want(t, r, 10, "cohorts.n", "1990")
}

func TestAScheduleOfKnownSizeEqualsItsPeople(t *testing.T) {
	people := run(t, "individuals: {age: age, age_at_marriage: wed}, weight: {column: n, kind: frequency}, to_age: 22",
		"born,age,wed,n / 1980,31,20,20 / 1980,31,21,40 / 1980,31,,40 / 1990,21,20,20 / 1990,21,,30")
	schedule := run(t, "schedule: {age: age, ever_married: share, size: n}, to_age: 22",
		"born,age,share,n / 1980,20,0,100 / 1980,21,0.2,100 / 1980,22,0.6,100 / 1990,20,0,50 / 1990,21,0.4,50")
	// The forecast is 1 − 0.6 · 0.5, and each factor has a binomial variance.
	want := math.Sqrt(0.5*0.5*0.6*0.4/50 + 0.6*0.6*0.5*0.5/80)
	methodtest.Want(t, people, want, "cohorts.se", "1990")
	methodtest.Want(t, schedule, want, "cohorts.se", "1990")
}

func TestASchedulesFirstShareHasSamplingErrorToo(t *testing.T) {
	r := run(t, "schedule: {age: age, ever_married: share, size: 100}, to_age: 30",
		"born,age,share / 1980,25,0.5 / 1980,30,0.75 / 1990,25,0.2")
	methodtest.Want(t, r, math.Sqrt(0.75*0.25/100), "cohorts.se", "1980")
	methodtest.Want(t, r, math.Sqrt(0.5*0.5*0.2*0.8/100+0.8*0.8*0.5*0.5/50), "cohorts.se", "1990")
}

func TestCensoringGoesBackInTime(t *testing.T) {
	const people = "born,age,wed / 1970,40,22 / 1970,40,28 / 1970,40,33 / 1970,40,"
	r := run(t, "individuals: {age: age, age_at_marriage: wed, min_people: 1, censor_years: 10}", people)
	methodtest.Want(t, r, 30, "cohorts.last_age", "1970")
	methodtest.Want(t, r, 0.5, "cohorts.married", "1970")
}

func TestSmallCohortsAndUndatedMarriagesAreCounted(t *testing.T) {
	const people = "born,age,wed,ever / 1970,40,22,1 / 1970,40,,0 / 1970,40,,1 / 1980,30,25,1"
	r := run(t, "individuals: {age: age, age_at_marriage: wed, married: ever, min_people: 2}, to_age: 40", people)
	wantCautions(t, r, "undated-marriages")
	const tooFew = "their cohort has fewer than 2 respondents"
	if len(r.Dropped) != 2 || r.Dropped[0].Rows != 1 || r.Dropped[1].Reason != tooFew {
		t.Errorf("dropped %v", r.Dropped)
	}
}

func TestUndatedMarriagesAreCountedByFrequencyWeights(t *testing.T) {
	const options = "individuals: {age: age, age_at_marriage: wed, married: ever}, " +
		"weight: {column: n, kind: frequency}, to_age: 40"
	dated := "born,age,wed,ever,n / 1970,40,,0,100" + strings.Repeat(" / 1970,40,22,1,5", 120)
	methodtest.WantNote(t, run(t, options, dated+" / 1970,40,,1,300"), "300 people who married at an unknown age")
	wantCautions(t, run(t, options, dated+strings.Repeat(" / 1970,40,,1,1", 3)))
}
