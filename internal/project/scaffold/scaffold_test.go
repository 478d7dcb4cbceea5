package scaffold

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"banns/internal/data/describe"
	"banns/internal/data/frame"
	"banns/internal/data/read"
	"banns/internal/spec"
)

func start(t *testing.T, csv, method string) (Start, error) {
	t.Helper()
	name := filepath.Join(t.TempDir(), "a.csv")
	if err := os.WriteFile(name, []byte(csv), 0o666); err != nil {
		t.Fatal(err)
	}
	file := read.File{Name: name, Content: strings.NewReader(csv), Size: int64(len(csv))}
	summary, err := describe.File(t.Context(), read.Request{File: file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return FirstSpec(t.Context(), Request{Data: spec.Data{File: name}, Summary: summary, Method: method})
}

// drafted also holds the spec to be sound YAML.
func drafted(t *testing.T, csv, method string) string {
	t.Helper()
	got, err := start(t, csv, method)
	if err != nil {
		t.Fatal(err)
	}
	file := got.Files[0]
	if _, err := spec.Parse(file.Path, file.Content); err != nil {
		t.Fatalf("%v in\n%s", err, file.Content)
	}
	return string(file.Content)
}

func guessesIn(text string) string {
	var guesses []string
	for _, line := range pattern(`(?m)^ +([^#\n]+)  # `+GuessMark).FindAllStringSubmatch(text, -1) {
		guesses = append(guesses, line[1])
	}
	return strings.Join(guesses, "; ")
}

func TestGuesses(t *testing.T) {
	for _, c := range []struct{ method, csv, want string }{
		{"coale-mcneil", "v005,v012,v021,v022,v501,v511\n900000,30,1,1,1,20\n1100000,31,2,2,0,\n",
			"weight: v005 / 1000000; ever_married: v501 != 0; age: v012; age_at_marriage: v511; ages: completed; " +
				"kind: sampling; strata: v022; cluster: v021"},
		{"coale-mcneil", "age,age_exact,agemar,agemar_exact,evermar\n30,30.5,20,20.25,1\n31,31.5,,,0\n",
			"age: age_exact; age_at_marriage: agemar_exact; ages: exact; married: evermar"},
		{"coale-mcneil", "age_exact,age,agemar,ever\n30.5,30,20,1\n31.5,31,,0\n",
			"age: age; age_at_marriage: agemar; ages: completed; married: ever"},
		{"coale-mcneil", "cmbirth,cmintvw,cmmar,ever\n700,1230,960,1\n800,1231,,0\n",
			"age: (cmintvw - cmbirth) / 12; age_at_marriage: (cmmar - cmbirth) / 12; ages: exact; married: ever"},
		{"hernes", "Sex,Age,Age at first marriage,n\nm,30,20,4\nf,31,21,5\nf,32,22,6\nf,33,99,99\n",
			`Age at first marriage: [99]; ever_married: present(column("Age at first marriage")); by: [Sex]; age: Age; ` +
				"age_at_marriage: Age at first marriage; ages: completed; column: n; kind: frequency"},
		{"hernes", "age,agewed\n30,20\n31,21\n",
			"ever_married: present(agewed); age: age; age_at_marriage: agewed; ages: completed; sample: ever-married"},
		{"hernes", "age,ever,n\n20,5,50\n21,10,40\n", "age: age; ever_married: ever; total: n"},
		{"hernes", "cohort,age,percent_married\n1920,20,35.5\n1930,21,61.2\n",
			"by: [cohort]; age: age; ever_married: percent_married; per: 100"},
		{"normal-exponential", "age,marrying\n20,1260\n21,980\n", "age: age; marrying: marrying; per: 10000"},
		{"", "age,n,single\n15,100,90\n20,100,50\n", "ever_married: n - single; age: age; total: n; width: 5"},
		{"", "age,single,married,widowed\n15-19,90,10,0\n20-24,50,45,5\nTotal,140,55,5\n",
			"ever_married: married + widowed; total: single + married + widowed; where: age != \"Total\"; age: age"},
		{"", "age,single,total\n15-19,58.2,60.4\n20-24,30.1,55.3\n", "ever_married: total - single; age: age; total: total"},
		{"", "age,single,total\n15-19,58.2,60\n20-24,30.1,55\n", "ever_married: total - single; age: age; total: total"},
		{"", "age,single,married\n15-19,58.2,2.2\n20-24,30.1,25.2\n",
			"ever_married: married; total: single + married; age: age"},
		{"", "age,single,total\n15-19,93.2,1204.5\n20-24,50.1,1100\n", "ever_married: 100 - single; total_2: 100; age: age"},
		{"", "age,single,total\n15-19,93.2,60.4\n20-24,50.1,55.3\n", "ever_married: 100 - single; total_2: 100; age: age"},
		{"", "age,single,n\n15-19,93.2,120\n20-24,50.1,110\n", "ever_married: 100 - single; total: 100; age: age"},
		{"", "age,single,married\n15-19,90.2,3.3\n20-24,50.1,35.2\n", "ever_married: 100 - single; total: 100; age: age"},
		{"", "age,single,married,total\n15-19,93.2,6.8,120.5\n20-24,50.1,49.9,110\n",
			"ever_married: 100 - single; total_2: 100; age: age"},
		{"", "id,years,div\n1,2.5,1\n2,7.25,0\n", "time: years; event: div"},
		{"", "duration,outcome\n2,intact\n7,divorced\n3,divorced\n9,widowed\n",
			`is_divorced: outcome == "divorced"; is_widowed: outcome == "widowed"; time: duration; event: is_divorced; ` +
				"competing: [is_widowed]; times: completed"},
		{"", "born,20,25,30,35,40\n1930,200,600,800,850,870\n1940,250,650,820,,\n",
			"cohort: born; age: last_number(heading); ever_married: share; per: 1000; to_age: 40"},
		{"", "age,1930,1931,1932,1933,1934\n20,9,9,9,9,9\n21,12,12,12,12,12\n22,1,1,1,1,\n",
			"cohort: last_number(heading); age: age; marrying: share; per: 100; to_age: 23"},
		{"net-marriage-table", "age,marriages,total\n20,10,90\n21,20,90\n", "age: age; marrying: marriages; total: total"},
		{"marriage-decomposition", "year,age,bride_age,marriages,single\n1970,20,20,5,50\n1980,20,20,6,70\n",
			"model: unisexual; sex: female; from: 1970; to: 1980; period: year; bride_age: bride_age; count: marriages; " +
				"period: year; age: age; count: single"},
		{"marital-disruption", "year,marriages,intact\n1940,50,40\n", "year: year; marriages: marriages; intact: intact"},
		{"correlation-regression", "id,y,x\n1,0.5,2\n2,0.7,3\n", "equations: {y: [x]}"},
		{"coale-mcneil", "wage,agemar\n30,1203\n31,1100\n", ""},
	} {
		if got := guessesIn(drafted(t, c.csv, c.method)); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.csv, got, c.want)
		}
	}
}

func TestAGuessThatCouldGoEitherWayIsSaid(t *testing.T) {
	for _, c := range []struct{ csv, want string }{
		{"sex,age,marital,agemar\nf,30,married,20\nf,31,single,\n", ""},
		{"age,marital,agemar\n30,married,20\n31,single,\n", "No column gives the sex"},
		{"sex,age,agemar\nf,30,20\nf,31,\n", "an empty agemar is taken for single"},
		{"sex,age,agemar\nf,30,20\nf,31,99\n", "the code 99 of agemar is taken for single"},
		{"sex,age,marst,agemar\nf,30,1,20\nf,31,6,\n", "6 is taken for it"},
		{"sex,age,marst\nf,18,6\nf,31,1\n", "6 is taken for it"},
		{"sex,age,marital,agemar\nf,30,gift,20\nf,31,ogift,\n", "ogift is taken for it"},
		{"sex,age,married\nf,18,0\nf,31,1\n", "If it means married now"},
		{"sex,age,ever,agemar\n1,30,1,20\n2,31,0,\n", "1 is taken for men"},
		{"sex,age,ever,agemar\nf,30,1,20\nf,31,1,22\n", "ever-married sample"},
		{"sex,age,marital,agemar\nf,30,married,20\nf,30,single,\nf,31,cohabiting,\n", "taken as never married"},
		{"sex,age,ever,agemar,psu\nf,30,1,20,1\nf,31,0,,2\n", "do not allow for the clusters"},
		{"sex,age,ever,agemar,bidx\nf,30,1,20,1\nf,31,0,,1\n", "a row for each birth"},
		{"sex,age,ever,agemar,year\nf,30,1,20,1990\nf,31,0,,2000\n", "several surveys"},
		{"sex,age,ever,agemar\nf,30,1,20\nf,30,0,\nf,31,1,40\n", "after the survey"},
		{"sex,age,ever,agemar\nf,30,1,20\nf,30,0,\nf,31,1,\n", "uses marital status alone"},
		{"age,single,total\n15-19,58.2,60.4\n20-24,30.1,55.3\n", "If it is a share, the results are wrong"},
		{"age,single,total\n15-19,93.2,604\n20-24,50.1,553\n", "or in thousands, the results are wrong"},
	} {
		got, err := start(t, c.csv, "")
		doubts := strings.Join(got.Doubts, "\n")
		if err != nil || !strings.Contains(doubts, c.want) || c.want == "" && doubts != "" {
			t.Errorf("%q: want %q, and got %v\n%s", c.csv, c.want, err, doubts)
		}
	}
}

func TestALabelMaySayThatOneIsNoEvent(t *testing.T) {
	status := column{
		Facts:  describe.Facts{Name: "status", Kind: frame.Number, Labelled: true, Values: []string{"0", "1"}},
		counts: []describe.Count{{Code: "0", Label: "Divorced", Rows: 2}, {Code: "1", Label: "Still married", Rows: 8}},
	}
	d := &draft{answers: map[string]answer{}}
	d.chooseEvents(&status)
	if event, _ := d.derived.Get(d.answers["event"].value); event.value != "status == 0" {
		t.Errorf("the event is %v, derived as %q", d.answers["event"], event.value)
	}
}

func TestMethodsThatNeedTheSingleRefuseAnEverMarriedSample(t *testing.T) {
	for _, method := range []string{"life-table", "hazard", "singulate-mean", "cohort-forecast"} {
		_, err := start(t, "age,agewed\n30,20\n31,21\n", method)
		if err == nil || !strings.Contains(err.Error(), "needs the single too") {
			t.Errorf("%s: %v", method, err)
		}
	}
}

func TestWhatIsNotFoundIsLeftToFillIn(t *testing.T) {
	for _, m := range Methods() {
		if text := drafted(t, "p,q\n1.5,1\n1.5,2\n", m.Name); !strings.Contains(text, ": "+Placeholder) {
			t.Errorf("%s:\n%s", m.Name, text)
		}
	}
}

func TestNamesAndLabelsStayText(t *testing.T) {
	const name = "Age: at {first} #marriage"
	text := drafted(t, "age,\""+name+"\",marital\n30,20,\"a: 'b' #c\"\n31,,\"never\n template: x\"\n", "hernes")
	s, _ := spec.Parse("a.yaml", []byte(text))
	ever, _ := s.Data[0].Value.Derive.Get("ever_married")
	if !strings.Contains(text, `age_at_marriage: "`+name+`"`) || !strings.Contains(ever, "never") || s.Template != "" {
		t.Errorf("got\n%s", text)
	}
}

func TestDictionariesAreFoundByName(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"FemRespSetup.dct", "FemResp.do", "MaleSetup.dct", "FemResp.txt"} {
		os.WriteFile(filepath.Join(dir, name), nil, 0o666)
	}
	want := []string{filepath.Join(dir, "FemResp.do"), filepath.Join(dir, "FemRespSetup.dct")}
	if got := Dictionaries(filepath.Join(dir, "FemRespData.dat.gz")); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
