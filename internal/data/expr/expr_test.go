package expr

import (
	"math"
	"strings"
	"testing"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

func women() *frame.Frame {
	nan := math.NaN()
	sex := frame.Numbers("sex", []float64{1, 2, 2, nan})
	sex.Labels = map[float64]string{1: "Male", 2: "Female"}
	f := frame.New(
		frame.Numbers("age", []float64{26, 30.5, 31, 36}),
		frame.Numbers("wed", []float64{20, nan, 25, nan}),
		sex,
		frame.Texts("group", []string{"5-9", "10-14", "", "85+"}),
		frame.Texts("stray", []string{"1", "2", "n/a", "4"}),
		frame.Numbers("birth year", []float64{1950, 1951, 1952, 1953}),
	)
	f.File, f.Lines = "women.csv", []int{2, 3, 4, 5}
	return f
}

func cells(c *frame.Column) string {
	texts := make([]string, len(c.Values))
	for row := range texts {
		texts[row] = c.Text(row)
	}
	return strings.Join(texts, "|")
}

func TestEval(t *testing.T) {
	for source, want := range map[string]string{
		"age - wed":                             "6||6|",
		"wed > 21":                              "false||true|",
		"wed > 21 or age > 0":                   "true|true|true|true",
		"wed > 21 or age > 35":                  "false||true|true",
		"wed > 21 and age > 35":                 "false|false|false|",
		"not (wed > 21)":                        "true||false|",
		"(age > 30) + (age > 35)":               "0|1|1|2",
		"cut(age, [26, 31, 36])":                "26-30|26-30|31-35|",
		"cut(age, [26, 30.5, 40])":              "26 to <30.5|30.5 to <40|30.5 to <40|30.5 to <40",
		"sex":                                   "Male|Female|Female|",
		"sex * 10":                              "10|20|20|",
		"sex == 2":                              "false|true|true|",
		"sex == 'Female'":                       "false|true|true|",
		"sex in ['Male', 3]":                    "true|false|false|",
		"age not in 27..31":                     "true|false|false|true",
		"26 < age <= 31":                        "false|true|true|false",
		"wed ?? 0":                              "20|0|25|0",
		"wed == nil":                            "false|true|false|true",
		"wed > 21 ? 'late' : 'early'":           "early||late|",
		"1 / (age - 26)":                        "|0.2222222222222222|0.2|0.1",
		"wed ** 0":                              "1||1|",
		"010 + 0 * age":                         "10|10|10|10",
		"round(age * 0 + 2.675, 2)":             "2.68|2.68|2.68|2.68",
		"group < '10'":                          "true|false||false",
		"'aged ' + group":                       "aged 5-9|aged 10-14||aged 85+",
		"(age > 30 ? '*' : '') + (group ?? '')": "5-9|*10-14|*|*85+",
		"wed / 0 == 'late'":                     "|||",
		"'in ' + age":                           "in 26|in 30.5|in 31|in 36",
		"last_number(group)":                    "9|14||",
		"replace(group, '-', '')":               "59|1014||85+",
		"birth year":                            "1950|1951|1952|1953",
		"column('birth year') - 1950":           "0|1|2|3",
		"AGE - min(age)":                        "0|4.5|5|10",
		"min(age, wed)":                         "20||25|",
		"cumsum(wed)":                           "20|||",
		"cumprod(row())":                        "1|2|6|24",
		"lag(age) ?? lead(age)":                 "30.5|26|30.5|31",
		"if age > 31 { 1 } else { wed } ":       "20||25|1",
	} {
		got, err := Eval(women(), source)
		if err != nil {
			t.Errorf("%s: %v", source, err)
		} else if cells(got) != want {
			t.Errorf("%s = %s, want %s", source, cells(got), want)
		}
	}
}

func TestSummaries(t *testing.T) {
	for source, want := range map[string]string{
		"mean(wed)":               "",
		"mean(wed, present(wed))": "22.5",
		"sum(age) / count()":      "30.875",
		"median(age)":             "30.75",
		"sd(row(), row() < 4)":    "1",
		"count(wed > 21)":         "1",
		"all(wed > 21)":           "false",
		"all(wed > 1)":            "",
		"any(wed > 21)":           "true",
		"at_max(group, age)":      "85+",
		"max(wed)":                "",
		"last(age, sex == 2)":     "31",
		"first(age, age > 99)":    "",
	} {
		e, err := Parse(source)
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		if got, err := e.One(women()); err != nil || cells(got) != want || e.RowWise() {
			t.Errorf("%s = %v, %v; want %s", source, got, err, want)
		}
	}
}

func TestEvalWithinRestoresRowOrder(t *testing.T) {
	e, _ := Parse("cumsum(age)")
	got, err := e.EvalWithin(women(), [][]int{{0, 2}, {1, 3}})
	if want := "26|30.5|57|66.5"; err != nil || cells(got) != want {
		t.Errorf("got %s, %v; want %s", cells(got), err, want)
	}
}

func TestKeepCountsUnknownRows(t *testing.T) {
	e, _ := Parse("wed > 21")
	if rows, unknown, err := e.Keep(women()); err != nil || len(rows) != 1 || rows[0] != 2 || unknown != 2 {
		t.Errorf("got rows %v, %d unknown, %v", rows, unknown, err)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		source, want string
		offset       int
	}{
		{"1 + agee", `did you mean "age"?`, 4},
		{"age = 3", "write == to compare", 4},
		{"age // 5", "floor(a / b)", 0},
		{"1 + sqr(age)", `did you mean "sqrt"?`, 4},
		{"sex == 'female'", `did you mean "Female"?`, 4},
		{"stray + 1", `women.csv:4:1: column "stray" holds the text "n/a"`, 6},
		{"stray + stray", `holds the text "n/a"`, 6},
		{"sex and true", "neither true nor false", 4},
		{"cut(age, [30, 20])", "numbers that increase", 0},
		{"replace(group, '-', '') + 0.5", "write float(text) to add", 24},
		{"min(age, sex == 2)", "take no condition", 0},
		{"round()", "write round(x)", 0},
	} {
		_, err := Eval(women(), c.source)
		if err == nil || !strings.Contains(err.Error(), c.want) || problem.List(err)[0].Offset != c.offset {
			t.Errorf("%s: got %+v, want %q at %d", c.source, problem.List(err), c.want, c.offset)
		}
	}
}

func FuzzEval(f *testing.F) {
	for _, seed := range []string{"cut(age, [26, 31])", "sex in ['Male'] ? sum(wed, age > 1) : lag(group)", "1 < age < 3 ?? round(wed, -2)", "at_max(replace(stray, 'n', 'm'), min(age))", "max(lower(stray))"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		for _, data := range []*frame.Frame{women(), women().Take(nil)} {
			if c, err := Eval(data, source); err == nil && len(c.Values) != data.Rows {
				t.Errorf("%d cells for %d rows: %s", len(c.Values), data.Rows, cells(c))
			} else if err == nil {
				cells(c)
			}
		}
	})
}

func TestBlankingACellKeepsTheNotationOfTheOthers(t *testing.T) {
	var cells frame.TextBuilder
	cells.AddNumber("1.234", 1234)
	cells.Add("x", false)
	f := frame.New(cells.Column("n"))
	for _, source := range []string{`replace(n, "x", "")`, `n == "x" ? "" : n`} {
		numbers, err := Floats(f, source)
		if err != nil || numbers[0] != 1234 || !math.IsNaN(numbers[1]) {
			t.Errorf("%s: got %v, %v", source, numbers, err)
		}
	}
}
