package expr

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"banns/internal/data/frame"
	"banns/internal/data/interval"
)

func texts(c *frame.Column) string {
	cells := make([]string, len(c.Values))
	for row := range cells {
		cells[row] = c.Text(row)
	}
	return strings.Join(cells, "|")
}

func TestEveryLabelOfCutReadsBackAsItsBreaks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		step := rapid.SampledFrom([]float64{1, 5, 1000, 0.5, 0.125}).Draw(t, "step")
		from := step * float64(rapid.IntRange(-30, 2500).Draw(t, "from"))
		to := from + step*float64(rapid.IntRange(1, 9).Draw(t, "width"))
		label := intervalLabels([]float64{from, to})[0]
		if got, err := interval.Parse(label, 0); err != nil || got.From != from || got.To != to {
			t.Fatalf("%q reads back as %+v (%v)", label, got, err)
		}
	})
}

func TestRegroup(t *testing.T) {
	f := frame.New(
		frame.Texts("age", []string{"Under 15", "15 to 19", "20-24", "25", "45 and over", "", "Not stated"}),
		frame.Numbers("exact", []float64{0, 19.9, 20, 29.5, 30, math.NaN(), 99}))
	for source, want := range map[string]string{
		`regroup(age, ["Under 20", "20-29", "30+", "Not stated"])`: "Under 20|Under 20|20-29|20-29|30+||Not stated",
		`regroup(exact, ["0-19", "20-29", "30+"])`:                 "0-19|0-19|20-29|20-29|30+||30+",
		`age == "15–19"`: "false|true|false|false|false||false",
		`age < "20-24"`:  "true|true|false|false|false||false",
	} {
		if c, err := Eval(f, source); err != nil || texts(c) != want {
			t.Errorf("%s: got %v, %v", source, c, err)
		}
	}
	for source, want := range map[string]string{
		`regroup(age, ["Under 18", "18+"])`:          `row 2: "15 to 19" lies only partly`,
		`regroup(age, ["10-19", "20+"])`:             `row 1: "Under 15" lies only partly`,
		`regroup(age, ["Under 20", "20-49", "50+"])`: `"45 and over" lies only partly`,
		`regroup(age, ["15-19", "20+"])`:             "lies in none of the groups",
		`regroup(age, ["Under 20", "20+"])`:          `"Not stated" is not a number or a range`,
		`regroup(age, ["Under 21", "20+"])`:          "overlap",
	} {
		if _, err := Eval(f, source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", source, err, want)
		}
	}
}

func TestAKeptMissingCodeIsComparedButNeverComputedWith(t *testing.T) {
	wed := frame.Numbers("wed", []float64{20, 40, 98})
	wed.IsMissingCode = func(v float64) bool { return v == 98 }
	f := frame.New(wed)
	for source, want := range map[string]string{
		"wed == 98": "false|false|true", "wed < 98": "true|true|false", "wed > 30": "false|true|",
		"wed + 1": "21|41|", "(wed ?? 0) * 1": "20|40|", "mean(wed)": "||", "max(wed)": "||", "first_number(wed)": "20|40|",
		"mean(wed, wed != 98)": "30|30|30", "cut(wed, [0, 100])": "0-99|0-99|",
		`regroup(wed, ["Under 30", "30+"])`: "Under 30|30+|", `regroup(wed, ["15-49", "98"])`: "15-49|15-49|98",
	} {
		if c, err := Eval(f, source); err != nil || texts(c) != want {
			t.Errorf("%s: got %v, %v, want %s", source, c, err, want)
		}
	}
	if _, err := f.Floats("wed"); err == nil || !strings.HasPrefix(err.Error(), "row 3:") {
		t.Errorf("an estimate would get %v", err)
	}
}

func TestANameThatIsNoColumnIsNoNumber(t *testing.T) {
	f := frame.New(frame.Numbers("1970", []float64{410}))
	f.Unread = []string{"1971"}
	for source, want := range map[string]string{
		"1972": `no column "1972"`, "20-24": `no column "20-24"`, "sum(1971)": `column("1971")`, "1971 - 1970": `column("1971")`,
	} {
		if _, err := Shown(f, source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", source, err, want)
		}
	}
	for _, source := range []string{"1970", "1 / 3", "count() * 1970", `column("1970") - 1970`} {
		if _, err := Shown(f, source); err != nil {
			t.Errorf("%s: %v", source, err)
		}
	}
}

func TestNamesCompareInTheOrderOfTheirFactor(t *testing.T) {
	school := frame.Texts("school", []string{"None", "Primary", "Secondary", "Higher"})
	school.Ordered = true
	// A reference level comes first, whatever its age.
	age := frame.Texts("age", []string{"25-29", "15-19", "20-24", "30-34"})
	age.Ordered = true
	for source, want := range map[string]string{
		`school >= "Secondary"`: "false|false|true|true",
		`"Primary" < school`:    "false|false|true|true",
		`school == "Higher"`:    "false|false|false|true",
		`age < "25-29"`:         "false|true|true|false",
	} {
		if c, err := Eval(frame.New(school, age), source); err != nil || texts(c) != want {
			t.Errorf("%s: got %v, %v", source, c, err)
		}
	}
}

func TestRegroupingAMissingCodeThatHasALabel(t *testing.T) {
	age := frame.Numbers("age", []float64{22, 98})
	age.Labels = map[float64]string{98: "Refused"}
	age.IsMissingCode = func(v float64) bool { return v == 98 }
	for groups, want := range map[string]string{`"20+"`: "", `"20+", "Refused"`: "Refused", `"20-49", "98"`: "98"} {
		e, err := Parse("regroup(age, [" + groups + "])")
		if err != nil {
			t.Fatal(err)
		}
		got, err := e.Eval(frame.New(age))
		if err != nil || got.Text(1) != want {
			t.Errorf("among %s: got %v, %v, want %q", groups, got, err, want)
		}
	}
}
