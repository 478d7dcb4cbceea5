package main

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"banns/internal/testkit/sharedtest"
)

// started is the report that `banns init --from` and `banns build` make, with nothing edited between.
type started struct {
	*testing.T
	folder string
}

func startFrom(t *testing.T, file string, flags ...string) started {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, command := range [][]string{append([]string{"init", "--from", file}, flags...), {"build"}} {
		var out strings.Builder
		if status := run(command, &out, &out); status != 0 {
			t.Fatalf("%s exits with %d:\n%s", command, status, &out)
		}
	}
	reports, _ := filepath.Glob("output/*/report.md")
	folder, _ := filepath.Abs(filepath.Dir(reports[0]))
	s := started{t, folder}
	body, _, _ := strings.Cut(s.report(), "## How to reproduce")
	if !strings.Contains(body, "## Findings") || strings.Contains(s.report(), filepath.Dir(file)) {
		t.Errorf("the report lacks findings, or has a path:\n%s", s.report())
	}
	return s
}

func (s started) report() string {
	content, _ := os.ReadFile(filepath.Join(s.folder, "report.md"))
	return string(content)
}

// result is a column of the one row of a result that has the given values, as in "time=18".
func (s started) result(name, column string, where ...string) float64 {
	s.Helper()
	return cellOf(s.T, filepath.Join(s.folder, "results", name+".csv"), column, where...)
}

func rowsWhere(t *testing.T, path string, where ...string) (header []string, rows [][]string) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, err = csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	header = rows[0]
	return header, slices.DeleteFunc(rows[1:], func(row []string) bool {
		return slices.ContainsFunc(where, func(condition string) bool {
			column, value, _ := strings.Cut(condition, "=")
			return row[slices.Index(header, column)] != value
		})
	})
}

func cellOf(t *testing.T, path, column string, where ...string) float64 {
	t.Helper()
	header, rows := rowsWhere(t, path, where...)
	if len(rows) != 1 {
		t.Fatalf("%s has %d rows with %s", path, len(rows), where)
	}
	value, err := strconv.ParseFloat(rows[0][slices.Index(header, column)], 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func (s started) expect(what string, got, want float64) {
	s.Helper()
	if !(math.Abs(got-want) <= 1e-6) {
		s.Errorf("%s is %v, and should be %v", what, got, want)
	}
}

func madeUpSurvey(t *testing.T, name string) string {
	return filepath.Join(sharedtest.Root(t), "cmd/banns/testdata/init", name)
}

// The three files hold the same invented women, and write.R gives R's answers for them.
func TestInitChapterAgreesWithR(t *testing.T) {
	answers := madeUpSurvey(t, "answers.csv")
	for _, name := range []string{"dhs.dta", "mics.sav", "wfs.dta"} {
		t.Run(name, func(t *testing.T) {
			s := startFrom(t, madeUpSurvey(t, name))
			got := map[string]float64{
				"by 18":  s.result("by_age.at", "cumulative", "age_group=20-24", "time=18"),
				"by 25":  s.result("by_age.at", "cumulative", "age_group=25-29", "time=25"),
				"median": s.result("life_table.quantiles", "estimate", "probability=0.5"),
				"smam":   s.result("singulate.summary", "smam"),
			}
			if name != "wfs.dta" {
				got["se by 18"] = s.result("by_age.at", "se", "age_group=20-24", "time=18")
			}
			for what, value := range got {
				s.expect(what, value, cellOf(t, answers, "value", "name="+what))
			}
			if !strings.Contains(s.report(), fmt.Sprintf("unknown for %v of", cellOf(t, answers, "value", "name=unknown"))) {
				t.Error("the report does not count the unknown ages at marriage")
			}
			// Not all of those aged 20-24 have reached 22.
			if !regexp.MustCompile(`(?m)^\| 20-24 (\| [\d.]+ ){3}\|  \|  \|$`).MatchString(s.report()) {
				t.Errorf("the group 20-24 should have shares at 15, 18 and 20 alone:\n%s", s.report())
			}
		})
	}
}

func TestInitGivesAnEverMarriedSampleNoSharesMarried(t *testing.T) {
	median := []string{"quantity=median_age"}
	files := []string{madeUpSurvey(t, "dhs.dta"), madeUpSurvey(t, "ever-married.dta")}
	whole := startFrom(t, files[0]).result("curve.predictions", "estimate", median...)
	s := startFrom(t, files[1])
	if report := s.report(); strings.Contains(report, "singulate") || strings.Contains(report, "life table") {
		t.Error(report)
	}
	if got := s.result("curve.predictions", "estimate", median...); math.Abs(got-whole) > 0.1 {
		t.Errorf("the median is %v among the ever-married, and %v in the whole sample", got, whole)
	}
}

func TestInitStartsEveryMethodThatTakesPeople(t *testing.T) {
	methods := []string{"survey-table", "life-table", "hazard", "singulate-mean", "cohort-forecast", "coale-mcneil"}
	for _, method := range methods {
		t.Run(method, func(t *testing.T) { startFrom(t, madeUpSurvey(t, "dhs.dta"), "--method", method) })
	}
}

func TestInitKeepsMenAndWomenApart(t *testing.T) {
	report := startFrom(t, madeUpSurvey(t, "gss.sav")).report()
	if !strings.Contains(report, "Half of men aged 25") || !strings.Contains(report, "Half of women aged 25") {
		t.Error(report)
	}
}

// Everyone is born on 15 June. Two in five married on the day before they turned 20.
func TestInitReadsDatesAndLeavesOutThosePastTheAgeLimit(t *testing.T) {
	text := "birth_date,marriage_date,interview_date\n1959-06-15,,2010-01-20\n"
	for i := range 35 * 60 {
		age := 15 + i%35
		born := 2009 - age
		wed := ""
		if age >= 20 && i/35%5 < 2 {
			wed = fmt.Sprint(born+20, "-06-14")
		}
		text += fmt.Sprintf("%d-06-15,%s,2010-01-20\n", born, wed)
	}
	file := filepath.Join(t.TempDir(), "dates.csv")
	save(t, file, text)
	s := startFrom(t, file)
	s.expect("the share married by 20", s.result("by_age.at", "cumulative", "age_group=20-24", "time=20"), 0.4)
	s.expect("the share single at 50", s.result("singulate.summary", "single_at_50"), 0.6)
}

// All are single below 20, half at 20-24 and none later, so the mean is 22.5 wherever the ages start.
func TestInitStartsTheSingulateMeanAtTheYoungestAge(t *testing.T) {
	people := func(sex string, youngest int) (rows string) {
		for age := youngest; age < 55; age++ {
			rows += strings.Repeat(fmt.Sprintf("%s,%d,%t\n%[1]s,%d,%[4]t\n", sex, age, age >= 20, age >= 25), 10)
		}
		return rows
	}
	const (
		ofPeople = "sex,age,ever_married\n"
		ofCounts = "age,single,total\n"
		older    = "20-24,50,100\n25-49,0,500\n50-54,0,100\n"
	)
	for name, c := range map[string]struct{ text, says string }{
		"people from 16": {ofPeople + people("f", 16), "if no one marries before 16"},
		"people from 18": {ofPeople + people("f", 18), "if no one marries before 18"},
		"men from 18":    {ofPeople + people("f", 15) + people("m", 18), "Some groups have nobody aged 15"},
		"groups":         {ofCounts + "18-19,40,40\n" + older, "if no one marries before 18"},
		"first ages": {ofCounts + "16,80,80\n20,50,100\n25,0,90\n30,0,90\n35,0,90\n40,0,90\n45,0,90\n50,0,90\n",
			"if no one marries before 16"},
		"thousands": {ofCounts + "15-19,60.4,60.4\n20-24,27.6,55.2\n25-49,0,250.5\n50-54,0,40.1\n", "22.5 years"},
	} {
		t.Run(name, func(t *testing.T) {
			file := filepath.Join(t.TempDir(), "adults.csv")
			save(t, file, c.text)
			s := startFrom(t, file, "--method", "singulate-mean")
			var women []string
			if name == "men from 18" {
				women = []string{"sex=f"}
			}
			s.expect("the mean", s.result("fit.summary", "smam", women...), 22.5)
			if !strings.Contains(s.report(), c.says) {
				t.Errorf("the report lacks %q:\n%s", c.says, s.report())
			}
		})
	}
}

func TestInitWritesAChapterWhereFewHaveMarried(t *testing.T) {
	file := filepath.Join(t.TempDir(), "young.csv")
	save(t, file, "age,agemar\n"+strings.Repeat("16,\n18,\n21,\n22,17\n24,\n", 30))
	if report := startFrom(t, file).report(); strings.Contains(report, "Half of") {
		t.Error(report)
	}
}

func TestInitOnRealFiles(t *testing.T) {
	data := sharedtest.Path(t, "data") + "/"
	curve := []string{"--method", "coale-mcneil"}
	t.Run("DHS", func(t *testing.T) {
		answers := sharedtest.Path(t, "cases/everyday/dhs-men.expected.csv")
		s := startFrom(t, data+"dhs/ZZMR61FL.DTA")
		// Where no one is censored before 20, the life table gives R's plain weighted share.
		header, _ := rowsWhere(t, answers)
		for answer, column := range map[string]string{"estimate": "cumulative", "se": "se"} {
			want := cellOf(t, answers, header[3], header[1]+"=mv013=20-24;variable=by_20;statistic=mean", header[2]+"="+answer)
			s.expect(column, s.result("by_age.at", column, "age_group=20-24", "time=20"), want)
		}
		if !strings.Contains(s.report(), "Half of men aged 25 and over") || !strings.Contains(s.report(), "| rural |") {
			t.Error(s.report())
		}
	})
	t.Run("Colombia", func(t *testing.T) {
		_, married := rowsWhere(t, data+"colombia/colombia1976_women.csv", "evermar=1")
		s := startFrom(t, data+"colombia/cofertx.dta", curve...)
		s.expect("the number married", s.result("fit.summary", "married_unweighted"), float64(len(married)))
	})
	t.Run("NSFG", func(t *testing.T) {
		s := startFrom(t, data+"nsfg/2002FemResp.dat.gz", curve...)
		s.expect("the degrees of freedom of 84 pairs of clusters", s.result("fit.summary", "design_df"), 84)
	})
	t.Run("England and Wales", func(t *testing.T) {
		want := cellOf(t, data+"england-wales/ew_cohort_ever_married.csv", "ever_married_per_1000",
			"sex=female", "birth_year=1950", "exact_age=50")
		s := startFrom(t, data+"england-wales/marriagesworkbook2020.xlsx", "--sheet", "14b", "--method", "cohort-forecast")
		s.expect("the share married by 50", s.result("fit.cohorts", "estimate", "cohort=1950"), want/1000)
	})
	t.Run("divorce", func(t *testing.T) {
		s := startFrom(t, data+"formats/divorce.dta", "--method", "life-table")
		s.expect("the number of couples", s.result("fit.summary", "n"), 3371)
	})
	t.Run("Turkey", func(t *testing.T) {
		s := startFrom(t, data+"turkey/turkey90.dat", "--method", "singulate-mean")
		s.expect("the mean that Rodríguez publishes", s.result("fit.summary", "smam"), 25.003883)
	})
	t.Run("GSS", func(t *testing.T) {
		_, women := rowsWhere(t, data+"formats/gss.csv", "sex=Female")
		known := slices.DeleteFunc(women, func(row []string) bool {
			return row[0] == "" || row[2] != "Never married" && row[3] == ""
		})
		s := startFrom(t, data+"formats/gss.sav", curve...)
		s.expect("the number of women fitted", s.result("fit.summary", "n", "sex=Female"), float64(len(known)))
	})
}
