package singulates_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"banns/internal/testkit/frametest"
	"banns/internal/testkit/methodtest"
	"banns/internal/testkit/peertest"
)

func TestAgreesWithR(t *testing.T) {
	const fives = "method: singulate-mean, status: {age: age, single: single, width: 5}"
	for name, estimate := range map[string]string{
		"5": fives, "clustered": fives + ", " + peertest.Clustered, "unclustered": fives + ", " + peertest.Unclustered,
	} {
		if cautions := methodtest.Cautions(peertest.Check(t, "singulate "+name, estimate)); cautions != nil {
			t.Errorf("%s: sound data have the cautions %v", name, cautions)
		}
	}
	result := peertest.Check(t, "singulate 1", "method: singulate-mean, status: {age: age, single: single}")
	if got := strings.Join(methodtest.Cautions(result), " "); got != "few-at-an-age" {
		t.Errorf("single years of a small sample have the cautions %q", got)
	}
}

const counts = "method: singulate-mean, status: {age: age, single: single, total: n}"

// census has 1,000 people in each five-year group from an age.
func census(from int, single ...int) string {
	text := "age,single,n\n"
	for i, count := range single {
		text += fmt.Sprintf("%d-%d,%d,1000\n", from+5*i, from+5*i+4, count)
	}
	return text
}

// A tenth never marry, and the rest marry at exact age 20 or 30 in equal numbers.
var usual = census(15, 1000, 550, 550, 100, 100, 100, 100, 100)

func TestTheMeanOfAKnownCohort(t *testing.T) {
	result := peertest.Run(t, usual+"55+,500,9000\n", counts)
	methodtest.Want(t, result, 25, "summary.smam")
	methodtest.Want(t, result, 0.1, "summary.single_at_50")
	methodtest.Want(t, result, 8000, "summary.n")
	methodtest.Want(t, result, math.NaN(), "summary.se")
	want := "The singulate mean age at marriage is 25.0 years, and 10.0% are still single at 50."
	if got := peertest.Section(t, counts, result).Findings; len(got) != 1 || got[0] != want {
		t.Errorf("the findings are %q", got)
	}
}

func TestSampledCountsAreLikeTheirIndividuals(t *testing.T) {
	people := "age,wed,count\n"
	for i, single := range []int{1000, 550, 550, 100, 100, 100, 100, 100} {
		people += fmt.Sprintf("%d.5,0,%d\n%d.2,1,%d\n", 15+5*i, single, 19+5*i, 1000-single)
	}
	individuals := peertest.Run(t, people,
		"method: singulate-mean, status: {age: age, ever_married: wed, width: 5}, "+peertest.Counted)
	sampled := peertest.Run(t, usual, counts+", sampled: true")
	methodtest.Want(t, individuals, 25, "summary.smam")
	methodtest.Want(t, sampled, methodtest.At(t, individuals, "summary.se"), "summary.se")
	if se := methodtest.At(t, sampled, "summary.se"); !(se > 0) {
		t.Errorf("the standard error is %v", se)
	}
}

func TestASurveyMayEndAt49(t *testing.T) {
	for _, tail := range []string{"", "50+,900,1000\n"} {
		result := peertest.Run(t, census(15, 1000, 550, 550, 100, 100, 100, 100)+tail, counts)
		methodtest.Want(t, result, 25, "summary.smam")
		methodtest.WantNote(t, result, "from the ages 45 to 49")
	}
}

func TestCautionsAndFailures(t *testing.T) {
	early := census(10, 900, 500, 100, 100, 100, 100, 100, 100, 100)
	for _, c := range []struct{ text, keys, want string }{
		{usual, "", ""},
		{census(15, 1000, 550, 300, 100, 110, 120, 130, 140), "", ""},
		{census(15, 1000, 550, 300, 100, 100, 100, 200, 200), "", "single-rises-with-age"},
		{early, "", "married-before-start"},
		{early, ", from_age: 10", ""},
		{census(20, 550, 550, 100, 100, 100, 100, 100), "", "no one is aged 15"},
		{census(15, 1000, 550, 550, 100, 100, 100), "", "end at exact age 45"},
		{strings.Replace(usual, "30-34,100,1000\n", "", 1), "", "no one is aged 30"},
		{strings.Replace(usual, "15-19", "Under 20", 1), "", "spans age 15"},
		{census(15, 0, 0, 0, 0, 0, 0, 0, 0), "", "no one is single"},
		{census(15, 0, 450, 450, 900, 900, 900, 900, 900), "", "do not fall with age"},
	} {
		result := peertest.Run(t, c.text, counts+c.keys)
		got := strings.Join(append(methodtest.Cautions(result), result.Failures...), " ")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%q has %q, want %q", c.text, got, c.want)
		}
	}
}

func TestBadInput(t *testing.T) {
	for _, c := range []struct{ text, keys, want string }{
		{"age,s,n / 15,9,9 / 20,5,9 / 25,3,9 / 30,1,9 / 35,1,9 / 40,1,9 / 45,1,9", "single: s, total: n", "add `width: 5`"},
		{"age,s,n / 15-19,10,9", "single: s, total: n", "greater than"},
		{"age,s,n / 15-19,5,9 / 15-24,5,9", "single: s, total: n", "overlap"},
		{"age,s,n / young,5,9", "single: s, total: n", "not an age"},
		{"age,s / 999,1", "single: s", "where an age is needed"},
		{"age,s / 15,7", "single: s", "counts need `status.total`"},
		{"age,s / 15,1", "single: s, ever_married: s", "either"},
	} {
		_, err := methodtest.Inline(t, "method: singulate-mean, data: d, status: {age: age, "+c.keys+"}",
			map[string]string{"d": c.text})
		frametest.WantError(t, err, c.want)
	}
}

func TestFindingsLeaveOutATinyGroup(t *testing.T) {
	text := "g,age,single,all\n"
	for age := 15; age < 55; age += 5 {
		for group, counts := range map[string][2]int{"early": {20, 100}, "late": {25, 100}, "tiny": {35, 2}} {
			single := 0
			if age < counts[0] {
				single = counts[1]
			}
			text += fmt.Sprintf("%s,%d-%d,%d,%d\n", group, age, age+4, single, counts[1])
		}
	}
	const estimate = "method: singulate-mean, by: g, sampled: true, status: {age: age, single: single, total: all}"
	findings := peertest.Section(t, estimate, peertest.Run(t, text, estimate)).Findings
	if want := "to 25.0 (late), in the groups that have enough data"; !strings.Contains(findings[0], want) {
		t.Errorf("the findings are %q", findings)
	}
}

// Ages 18 and 19 cannot stand for the group 15-19, in which far more are single.
func TestPoolingDoesNotInventTheYoungestAges(t *testing.T) {
	singleYears := func(from, people int) string {
		text := "age,single,n\n"
		for age := from; age < 55; age++ {
			percent := min(100, max(10, 100-15*(age-17)))
			text += fmt.Sprintf("%d,%d,%d\n", age, people*percent/100, people)
		}
		return text
	}
	const pooled = "method: singulate-mean, status: {age: age, single: single, total: n, width: 5}"
	methodtest.Want(t, peertest.Run(t, singleYears(15, 1000), pooled), 20.5, "summary.smam")
	methodtest.Want(t, peertest.Run(t, singleYears(18, 1000), pooled+", from_age: 18"), 20.5, "summary.smam")
	for _, keys := range []string{"", ", sampled: true"} {
		result := peertest.Run(t, singleYears(18, 1000), pooled+keys)
		methodtest.Want(t, result, math.NaN(), "summary.smam")
		if got := strings.Join(result.Failures, " "); !strings.Contains(got, "no one is aged 15") {
			t.Errorf("with %q the failures are %q", keys, got)
		}
	}
	if failures := peertest.Run(t, singleYears(16, 2), pooled+", sampled: true").Failures; failures != nil {
		t.Errorf("a small sample may lack an age by chance, but the failures are %q", failures)
	}
}

func TestPoolingDoesNotInventTheOldestAges(t *testing.T) {
	// Everyone is single up to 20, then a fifth up to 50, and then a tenth.
	upTo := func(oldest, people int) string {
		text := "age,single,n\n"
		for age := 15; age <= oldest; age++ {
			single := people / 5
			if age < 20 {
				single = people
			} else if age >= 50 {
				single = people / 10
			}
			text += fmt.Sprintf("%d,%d,%d\n", age, single, people)
		}
		return text
	}
	const pooled = "method: singulate-mean, status: {age: age, single: single, total: n, width: %d}"
	fives := fmt.Sprintf(pooled, 5)
	for oldest, want := range map[int]string{45: "ages-end-before-50", 48: "ages-end-before-50", 49: ""} {
		result := peertest.Run(t, upTo(oldest, 1000), fives)
		methodtest.Want(t, result, 20, "summary.smam")
		if got := strings.Join(methodtest.Cautions(result), " "); got != want {
			t.Errorf("ages up to %d have the cautions %q", oldest, got)
		}
	}
	if got := methodtest.Cautions(peertest.Run(t, upTo(48, 5), fives+", sampled: true")); got != nil {
		t.Errorf("a small sample may lack an age by chance, but the cautions are %v", got)
	}

	// Age 50 is one of the six ages that give the share single at 50.
	result := peertest.Run(t, upTo(50, 1000), fives)
	methodtest.Want(t, result, (5*0.2+0.1)/6, "summary.single_at_50")
	methodtest.WantNote(t, result, "from the ages 45 to 50")

	failures := peertest.Run(t, upTo(42, 1000), fmt.Sprintf(pooled, 10)).Failures
	if !strings.Contains(strings.Join(failures, " "), "end at exact age 43") {
		t.Errorf("ages 40 to 42 cannot stand for 40-49, but the failures are %q", failures)
	}
}
