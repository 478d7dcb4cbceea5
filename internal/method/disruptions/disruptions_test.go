package disruptions_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/testkit/frametest"
	"banns/internal/testkit/methodtest"
)

// disruptionCase is options by key and tables by name, with rows between
// spaces. What it does not set is as in plainDisruption; "" removes an option.
type disruptionCase struct{ options, tables map[string]string }

var plainDisruption = disruptionCase{
	options: map[string]string{
		"census":    "1950",
		"rate":      "0.133",
		"cohorts":   "{data: cohorts, year: year, marriages: made, intact: left}",
		"ages":      "{data: ages, husband: he, wife: she}",
		"mortality": "{data: life, year: year, sex: sex, age: age, nqx: q}",
	},
	tables: map[string]string{
		"cohorts": "year,made,left 1940,1000,600",
		"ages":    "he,she 22,22",
		"life":    lifeRows("20,0.1 25,0.1 30,0.1 35,1"),
	},
}

// lifeRows repeats rows of age and value for both sexes in 1930 and 1960.
func lifeRows(rows string) string {
	text := "year,sex,age,q"
	for _, table := range []string{"1930,m", "1930,f", "1960,m", "1960,f"} {
		for row := range strings.FieldsSeq(rows) {
			text += " " + table + "," + row
		}
	}
	return text
}

func (c disruptionCase) run(t *testing.T) (method.Result, error) {
	t.Helper()
	options, tables := maps.Clone(plainDisruption.options), maps.Clone(plainDisruption.tables)
	maps.Copy(options, c.options)
	maps.Copy(tables, c.tables)
	estimate := "method: marital-disruption"
	for key, value := range options {
		if value != "" {
			estimate += fmt.Sprintf(", %s: %s", key, value)
		}
	}
	for name, rows := range tables {
		tables[name] = strings.Join(strings.Fields(rows), " / ")
	}
	return methodtest.Inline(t, estimate, tables)
}

// plainShare solves the recursion in closed form for plainDisruption's constant
// mortality, under which a couple survives a year with probability 0.9^(2/5).
func plainShare(years int, intact float64) float64 {
	s, e, n := math.Pow(0.9, 0.4), math.Exp(-0.133), float64(years)
	return (math.Pow(s, n) - intact) * (s - e) / ((1 - e) * (math.Pow(s, n) - math.Pow(e, n)))
}

func TestValues(t *testing.T) {
	type m = map[string]string
	const twoCensuses = "{data: cohorts, year: year, marriages: made, intact: left, census: census}"
	overlap := m{"cohorts": "census,year,made,left 1945,1940,1000,700 1945,1941,1000,750 1950,1940,1000,600 1950,1941,1000,620"}
	annual := 1 - math.Pow(0.9, 0.2)
	var bySingleAge string
	for age := 20; age < 35; age++ {
		bySingleAge += fmt.Sprint(age, ",", annual, " ")
	}
	plain := []float64{plainShare(10, 0.6)}
	for name, test := range map[string]struct {
		disruptionCase
		column string
		want   []float64
	}{
		"abridged":     {disruptionCase{}, "cohorts.disrupted", plain},
		"named groups": {disruptionCase{nil, m{"life": lifeRows("20-24,0.1 25-34,0.19 35+,1"), "ages": "he,she 20-24,20-24"}}, "cohorts.disrupted", plain},
		"single years": {disruptionCase{m{"mortality": "{data: life, year: year, sex: sex, age: age, qx: q}"}, m{"life": lifeRows(bySingleAge)}}, "cohorts.disrupted", plain},
		"rates": {disruptionCase{m{"mortality": "{data: life, year: year, sex: sex, age: age, mx: q}"},
			m{"life": lifeRows(fmt.Sprint("20+,", -math.Log(0.9)/5))}}, "cohorts.disrupted", plain},
		"ratios undo the scale": {disruptionCase{m{"mortality_scale": "2", "ratios": "{data: r, year: year, sex: sex, age: age, ratio: q}"},
			m{"r": lifeRows("25,0.5")}}, "cohorts.disrupted", plain},
		"fluctuations": {disruptionCase{m{"fluctuations": "{data: f, year: year, factor: by}"}, m{"f": "year,by 1944,0"}},
			"censuses.surviving", []float64{math.Pow(0.9, 0.4*9)}},
		"ages by cohort": {disruptionCase{m{"ages": "{data: ages, husband: he, wife: she, year: year, count: n}"},
			m{"ages": "year,he,she,n 1939,60,60,5 1940,22,22,3 1940,70,70,0"}}, "cohorts.disrupted", plain},
		"negative": {disruptionCase{nil, m{"cohorts": "year,made,left 1940,1000,900"}}, "cohorts.disrupted", []float64{plainShare(10, 0.9)}},
		"inverse": {disruptionCase{m{"cohorts": "{data: cohorts, year: year, marriages: made, disrupted: pi}"},
			m{"cohorts": fmt.Sprint("year,made,pi 1940,1000,", plain[0])}}, "censuses.intact", []float64{600}},
		"sensitivity": {disruptionCase{m{"sensitivity": "{mortality_scale: 0, rate: 0.133}"}, nil},
			"sensitivity.disrupted", []float64{0.4 / (1 - math.Exp(-1.33)), plain[0]}},
		"durations": {disruptionCase{m{"cohorts": "{data: cohorts, year: year, marriages: made}", "census": "{year: 1950, month: 4, exempt: 1941}", "durations": "{data: d, duration: t, count: n, smooth: 3}"},
			m{"cohorts": "year,made 1940,1000 1941,1000", "d": "t,n 8,800 9,400 9,320 10,600 11,400"}},
			"censuses.intact", []float64{(780 + 690 + 550) / 3.0, 720}},
		"mean of censuses": {disruptionCase{m{"cohorts": twoCensuses, "census": "[{year: 1945, weight: 3}, {year: 1950, from: 1941}]"}, overlap},
			"cohorts.disrupted", []float64{plainShare(5, 0.7), 0.75*plainShare(4, 0.75) + 0.25*plainShare(9, 0.62)}},
		"sliding": {disruptionCase{m{"cohorts": twoCensuses, "census": "[1945, 1950]", "blend": "sliding"}, overlap},
			"censuses.weight", []float64{2 / 3.0, 1 / 3.0, 1 / 3.0, 2 / 3.0}},
		"recent cohorts": {disruptionCase{m{"min_duration": "3"}, m{"cohorts": "year,made,left 1948,9,8 1947,9,8 1950,9,9 1946,9,"}}, "cohorts.year", []float64{1947}},
		"period rate": {disruptionCase{m{"couples": "{data: c, year: year, count: n}"}, m{"c": "year,n 1930,1000 1950,3000"}},
			"periods.disruptions_per_1000", []float64{1000 * plain[0] * (1 - math.Exp(-0.133)) / 2}},
		"fitted rate": {disruptionCase{m{"rate": "", "profiles": "{data: p, duration: t, cumulative: f, profile: id}"},
			m{"p": "id,t,f a,0,0 a,1,0.4 b,1,0.6"}}, "rates.rate", []float64{-math.Log(0.6), -math.Log(0.4), math.Ln2}},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := test.run(t)
			if err != nil {
				t.Fatal(err)
			}
			name, column, _ := strings.Cut(test.column, ".")
			f, _ := result.Frames.Get(name)
			if got := f.Find(column).Values; !slices.EqualFunc(got, test.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-10 }) {
				t.Errorf("%s = %v, want %v", test.column, got, test.want)
			}
		})
	}
}

func TestWarnings(t *testing.T) {
	type m = map[string]string
	for want, test := range map[string]disruptionCase{
		"negative for 1940–1941, 1943": {nil, m{"cohorts": "year,made,left 1940,10,9 1941,10,9 1942,10,5 1943,10,9"}},
		"exceeds 1 for 1949":           {nil, m{"cohorts": "year,made,left 1949,10,8"}},
		"more intact marriages":        {nil, m{"cohorts": "year,made,left 1940,10,12"}},
		"In up to 50% of":              {nil, m{"ages": "he,she 22,22 26,22"}},
		"no couple of 1940 alive":      {m{"mortality_scale": "100"}, nil},
		"1928–1929 is assumed": {m{"mortality": "{data: life, year: year, sex: sex, age: age, nqx: q, backcast: 0.01}"},
			m{"cohorts": "year,made,left 1928,10,2"}},
	} {
		result, err := test.run(t)
		if err != nil {
			t.Fatal(err)
		}
		cohorts, _ := result.Frames.Get("cohorts")
		if notes := strings.Join(frametest.Notes(cohorts), "\n"); !strings.Contains(notes, want) {
			t.Errorf("no note says %q:\n%s", want, notes)
		}
		if result.Origin.Has(frame.Assumed) != strings.Contains(want, "assumed") {
			t.Errorf("%s: the origin is %q", want, result.Origin)
		}
	}
}

func TestRefusals(t *testing.T) {
	type m = map[string]string
	for want, test := range map[string]disruptionCase{
		"timing of disruptions needs":  {m{"rate": ""}, nil},
		"give a number above 0":        {m{"rate": "0"}, nil},
		"give an odd number":           {m{"smooth": "4"}, nil},
		"as in `census: 1950`":         {m{"census": ""}, nil},
		"`cohorts.census`":             {m{"census": "[1940, 1950]"}, nil},
		"apply only to `durations`":    {m{"census": "{year: 1950, month: 4}"}, nil},
		"the date of the census":       {m{"durations": "{data: d, duration: t}"}, nil},
		"no day 31 in month 4":         {m{"durations": "{data: d, duration: t}", "census": "{year: 1950, month: 4, day: 31}"}, nil},
		"no effect without a census":   {m{"census": "", "cohorts": "{data: cohorts, year: year, marriages: made, disrupted: left}"}, nil},
		"in or after the census year":  {m{"census": "1940"}, nil},
		"deaths are needed up to 1969": {m{"census": "1970"}, nil},
		"under `nqx`":                  {m{"mortality": "{data: life, year: year, sex: sex, age: age, qx: q}"}, nil},
		"for the marriages of 1940":    {m{"ages": "{data: ages, husband: he, wife: she, year: y}"}, m{"ages": "y,he,she 1941,22,22"}},
		"cumulate the shares":          {m{"rate": "", "profiles": "{data: p, duration: t, cumulative: f}"}, m{"p": "t,f 1,0.14 2,0.11"}},
		"cohort of 1940 appears twice": {nil, m{"cohorts": "year,made,left 1940,10,5 1940,10,6"}},
		"holds -5 where a count":       {nil, m{"cohorts": "year,made,left 1940,10,-5"}},
		"life tables start in 1930":    {nil, m{"cohorts": "year,made,left 1929,10,5"}},
		"youngest spouse is 17":        {nil, m{"ages": "he,she 22,17"}},
		"a code for unknown":           {nil, m{"ages": "he,she 999,22"}},
		"as if a row were missing":     {nil, m{"life": lifeRows("20,0.1 30,0.1 35,0.1 40,1")}},
		"a gap after ages 20-24":       {nil, m{"life": lifeRows("20-24,0.1 30-34,0.1")}},
		"covers age 20 twice":          {nil, m{"life": lifeRows("20,0.1 20,0.2")}},
		"holds 12 where a proportion":  {nil, m{"life": lifeRows("20,12")}},
		"has no female rows":           {nil, m{"life": "year,sex,age,q 1940,m,20,0.1"}},
	} {
		if _, err := test.run(t); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want one with %q", err, want)
		}
	}
}
