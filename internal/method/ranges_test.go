package method_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/testkit/frametest"
	"banns/internal/testkit/methodtest"
)

// runLabelled runs an estimate on a table in which one column has value labels.
func runLabelled(t *testing.T, estimate, table, column string, labels map[float64]string) method.Result {
	t.Helper()
	f := frametest.Parse(t, table)
	f.Find(column).Labels = labels
	result, err := methodtest.Run(t, "data: d, method: "+estimate, func(string) (*frame.Frame, error) { return f, nil })
	if err != nil {
		t.Fatalf("%s: %v", estimate, err)
	}
	return result
}

// women are aged 40. A fifth are single, and the rest married at 14 to 30.
func women() string {
	table := "born,age,wed,ever,time,z"
	ages := []int{14, 17, 18, 19, 20, 20, 21, 21, 22, 23, 24, 25, 26, 28, 29, 30}
	for i := range 200 {
		if k := i % 20; k < len(ages) {
			table += fmt.Sprintf(" / 1970,40,%d,1,%[1]d,%d", ages[k], i%3)
		} else {
			table += fmt.Sprintf(" / 1970,40,,0,40,%d", i%3)
		}
	}
	return table
}

const (
	statusByAge = "age,ever,n / 17,10,100 / 18,20,100 / 19,31,100 / 20,43,100 / 21,54,100 / 22,63,100 / 23,70,100 / "
	marrying    = "born,age,share / 1970,15,.1 / 1970,16,.2 / 1970,17,.25 / 1970,18,.15 / 1970,19,.1 / 1970,20,.05"
)

func TestATopOrBottomCodeGetsACautionWhereItMatters(t *testing.T) {
	const (
		curve     = "coale-mcneil, individuals: {age: age, age_at_marriage: wed, ages: completed}"
		status    = "coale-mcneil, status: {age: age, ever_married: ever, total: n}"
		forecast  = "cohort-forecast, cohort: born, individuals: {age: age, age_at_marriage: wed}, to_age: "
		schedule  = "cohort-forecast, cohort: born, schedule: {age: age, marrying: share, width: 1}, to_age: "
		lifeTable = "life-table, time: time, event: ever"
	)
	people := women()
	for _, c := range []struct {
		estimate, table, column string
		code                    float64
		label                   string
		warns                   bool
	}{
		{curve, people, "wed", 30, "30+", true},
		{curve, people, "wed", 14, "under 15", true},
		{curve, people, "wed", 30, "30 years", false},
		{curve, people, "wed", 35, "35+", false},
		{curve, people, "age", 40, "40 or more", true},
		{status, statusByAge + "24,88,100", "age", 24, "24+", true},
		{status, statusByAge + "95,88,100", "age", 95, "95+", false},
		{"coale-mcneil, schedule: {age: age, marrying: share}", marrying, "age", 20, "20+", true},
		{forecast + "35", people, "wed", 30, "30+", true},
		{forecast + "30", people, "wed", 30, "30+", false},
		{forecast + "35", people, "age", 40, "40+", false},
		{schedule + "21", marrying, "age", 20, "20+", true},
		{schedule + "20", marrying, "age", 20, "20+", false},
		{lifeTable, people, "time", 30, "30+", true},
		{lifeTable, people, "time", 40, "40+", false}, // These are all censored.
		{lifeTable + ", competing: died", "time,ever,died / 1,1,0 / 2,0,0 / 3,0,1", "time", 3, "3+", true},
		{lifeTable, "time,ever / 0,1 / 1,1 / 2,0", "time", 0, "less than 1 year", false},
		{"hazard, time: time, event: ever, covariates: z", people, "time", 14, "under 15", true},
		{"hazard, time: time, event: ever, covariates: z", people, "z", 2, "2+", true},
		{"survey-table, means: wed", people, "wed", 30, "30+", true},
		{"survey-table, means: ever", people, "ever", 1, "1+", false},
		{"survey-table, quantiles: {wed: [0.5]}", people, "wed", 30, "30+", false},
		{"survey-table, quantiles: {wed: [0.5]}", people, "wed", 14, "under 15", false},
		{"survey-table, quantiles: {wed: [0.97]}", people, "wed", 30, "30+", true},
		{"survey-table, quantiles: {wed: [0.03]}", people, "wed", 14, "under 15", true},
		{"correlation-regression, equations: {wed: [z]}", people, "wed", 30, "30+", true},
		{"net-marriage-table, age: age, marrying: share, total: 1", marrying, "age", 20, "20+", true},
	} {
		got := methodtest.Cautions(runLabelled(t, c.estimate, c.table, c.column, map[float64]string{c.code: c.label}))
		if slices.Contains(got, "range-as-value") != c.warns {
			t.Errorf("%s: with %s labelled %q the cautions are %v", c.estimate, c.column, c.label, got)
		}
	}
}

func TestACodeAmongAgesAtTheSurveyGetsACaution(t *testing.T) {
	people := women() + " / 1970,98,20,1,20,0"
	for estimate, table := range map[string]string{
		"coale-mcneil, individuals: {age: age, age_at_marriage: wed, ages: completed}":             people,
		"cohort-forecast, cohort: born, individuals: {age: age, age_at_marriage: wed}, to_age: 35": people,
		"coale-mcneil, status: {age: age, ever_married: ever, total: n}":                           statusByAge + "98,5,10",
	} {
		for label, warns := range map[string]bool{"don't know": true, "98+": false} {
			got := methodtest.Cautions(runLabelled(t, estimate, table, "age", map[float64]string{98: label}))
			if slices.Contains(got, "code-as-quantity") != warns {
				t.Errorf("%s: with 98 labelled %q the cautions are %v", estimate, label, got)
			}
		}
	}
}

func TestStatusClosesATopAndABottomCodeAsItDoesText(t *testing.T) {
	const estimate = "coale-mcneil, status: {age: age, ever_married: ever, total: n, youngest: 14, oldest: 39}"
	coded := runLabelled(t, estimate, statusByAge+"24,88,100 / 16,2,100", "age", map[float64]string{16: "under 17", 24: "24+"})
	text := runLabelled(t, estimate, statusByAge+"24+,88,100 / under 17,2,100", "age", nil)
	methodtest.Want(t, coded, methodtest.At(t, text, "parameters.estimate", "mean"), "parameters.estimate", "mean")
	if got := methodtest.Cautions(coded); slices.Contains(got, "range-as-value") {
		t.Errorf("the cautions are %v", got)
	}
}

func TestTheSingulateMeanReadsATopCodeAsAnOpenGroup(t *testing.T) {
	// A tenth never marry, and the rest marry at exact age 20.
	census := func(top int) string {
		table := "age,single,n / 15,10,10 / 16,10,10 / 17,10,10 / 18,10,10 / 19,10,10"
		for age := 20; age < top; age++ {
			table += fmt.Sprintf(" / %d,1,10", age)
		}
		return table + fmt.Sprintf(" / %d,90,100", top)
	}
	for _, width := range []string{"1", "5"} {
		estimate := "singulate-mean, status: {age: age, single: single, total: n, width: " + width + "}"
		methodtest.Want(t, runLabelled(t, estimate, census(52), "age", map[float64]string{52: "52+"}), 20, "summary.smam")
		failures := runLabelled(t, estimate, census(30), "age", map[float64]string{30: "30+"}).Failures
		if !strings.Contains(strings.Join(failures, " "), "end at exact age 30") {
			t.Errorf("with a width of %s the failures are %q", width, failures)
		}
	}
}
