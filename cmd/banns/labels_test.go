package main

import (
	"os"
	"strings"
	"testing"
)

// buildClasses builds a spec on a table of classes, and returns its cautions and the files of its report.
// The first class is written as given, beside the classes 1 and 2.
func buildClasses(t *testing.T, class, dataKeys, rest string) (cautions int, files tree) {
	t.Helper()
	t.Chdir(t.TempDir())
	rows := "1,10,1,20\n" + class + ",5 p,0,22\n2,7,1,24\n1,12,0,26\n2,5,1,21\n"
	for name, content := range map[string]string{
		"d.csv": "class,n,wed,age\n" + strings.Repeat(rows, 20),
		"s.yaml": "version: 1\ntitle: Classes\ndata:\n  d: {file: d.csv" + dataKeys + "}\n" +
			`  names: {inline: "class,name\n1,one\n2,two\n"}` + "\n" +
			`  words: {inline: "class,n\nother,3\n"}` + "\n" + rest + "\n",
	} {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	wantExit(t, exitHeld, "build", "s.yaml")
	files, err := readTree("output/s")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Count(files["results/cautions.csv"], "label-read-as-number,"), files
}

const (
	sumByClass = "views: {v: {from: d, summarize: {by: class, n: sum(n)}}}\n" +
		"tables: {t: {from: v, rows: class, value: n, caption: T.}}"
	coxModel   = "estimates: {e: {method: hazard, data: d, time: age, event: wed, may_fail: A test., "
	firstRows  = "views: {v: {from: d, where: row() <= 3}}\n"
	twoClasses = "views: {v: {from: d, derive: {twice: 2 * n}, where: row() in 2..3}}\n"
	exactly    = "tolerance: {within: 0, because: It is exact.}}}"
)

func TestALetteredLabelIsNeverMergedInSilence(t *testing.T) {
	for _, use := range []struct{ dataKeys, rest string }{
		{"", sumByClass},
		{", flags: ['*']", sumByClass},
		{"", "views: {v: {from: d, by: class, derive: {share: n / sum(n)}}}"},
		{"", "views: {v: {from: d, by: class, where: n == max(n)}}"},
		{"", "views: {v: {from: d, join: {with: names, on: class}}}"},
		{"", "views: {v: {from: names, join: {with: d, on: class, many: true}}}"},
		{"", "views: {v: {from: d, derive: {i: row()}}, w: {from: v, wider: {rows: i, names: class, values: n}}}"},
		{"", "views: {v: {from: [d, words], summarize: {by: class, n: sum(n)}}}"},
		{"", "views: {v: {from: d, derive: {g: class}, summarize: {by: g, n: sum(n)}}}"},
		{"", "views: {v: {from: d, derive: {g: string(class)}}}"},
		{"", `views: {v: {from: d, derive: {g: '"class " + class'}}}`},
		{"", "views: {v: {from: d, where: class == 1}}"},
		{"", "views: {v: {from: d, summarize: {n: 'sum(n, class in [1, 3])'}}}"},
		{", where: class != 1", ""},
		{", derive: {first: class == 1}", ""},
		{"", "estimates: {e: {method: survey-table, data: d, by: class, means: wed}}"},
		{"", "estimates: {e: {method: survey-table, data: d, shares: class}}"},
		{"", "estimates: {e: {method: survey-table, data: d, means: wed, weight: {column: n, kind: sampling, strata: class}}}"},
		{"", coxModel + "covariates: n, strata: class}}"},
		{"", coxModel + "covariates: class, reference: {class: 2}}}"},
		{"", "views: {v: {from: d, where: row() <= 3}}\n" +
			"tables: {t: {from: v, rows: class, columns: wed, value: n, caption: T.}}"},
		{"", "figures: {f: {from: d, x: age, layers: [{points: n, series: class}], caption: F.}}"},
		{"", firstRows + "tables: {t: {from: v, where: class == 1, rows: age, value: n, caption: T.}}"},
		{"", firstRows + "tables: {t: {from: v, rows: age, cells: {value: n, where: class == 1}, caption: T.}}"},
		{"", firstRows + "tables: {t: {from: v, where: class == 1, rows: [class, age], value: n, caption: T.}}"},
		{"", "figures: {f: {from: d, where: class == 1, x: age, layers: [{points: n}], caption: F.}}"},
		{"", "figures: {f: {from: d, x: age, layers: [{points: n, where: class == 1}], caption: F.}}"},
		{"", twoClasses + "figures: {f: {from: v, x: class, layers: [{bars: n}], caption: F.}}"},
		{"", twoClasses + "checks: {c: {computed: v.twice, equals: v.n, scale: 0.5, on: class, " + exactly},
		{"", twoClasses + "checks: {c: {computed: v.twice, equals: v.n, scale: 0.5, on: age, where: class == 1, " + exactly},
	} {
		if cautions, _ := buildClasses(t, "1 b", use.dataKeys, use.rest); cautions != 1 {
			t.Errorf("%d cautions for %s %s", cautions, use.dataKeys, use.rest)
		}
	}
	for _, class := range []string{"1 (b)", "3 b", "1001 b", "1.1 b"} {
		_, files := buildClasses(t, class, "", sumByClass)
		if !strings.Contains(files["report.md"], "“"+class+"” was taken for") {
			t.Errorf("the report does not name %s", class)
		}
	}
	// Without its row of words, a column of text becomes one of numbers.
	if cautions, _ := buildClasses(t, "All,1,1,20\n1001 b", ", where: class != 'All'", sumByClass); cautions != 1 {
		t.Errorf("%d cautions once the words are dropped", cautions)
	}
}

func TestFlagsOnQuantitiesGetNoCaution(t *testing.T) {
	for _, use := range []struct{ class, dataKeys, rest, row string }{
		{"1 b", ", text: [class]", sumByClass, "\n1,440\n"},
		{"1 b", ", flags: [class]", sumByClass, "\n1,540\n"},
		{"1 b", ", where: class != '1 b'", sumByClass, "\n1,440\n"},
		{"2019 p", "", sumByClass, "\n2019,100\n"},
		{"1 [note 2]", "", sumByClass, "\n1,540\n"},
		{"1", "", sumByClass, "\n1,540\n"}, // only n has a flag
		{"1 b", "", "views: {v: {from: d, where: class == 2, summarize: {mean: mean(class)}}}", ""},
		{"1 b", "", "estimates: {e: {method: survey-table, data: d, by: wed, means: class}}", ""},
		{"1 b", "", coxModel + "covariates: class}}", ""},
		{"1 b", "", "figures: {f: {from: d, x: n, layers: [{points: age}], caption: F.}}", ""},
	} {
		cautions, files := buildClasses(t, use.class, use.dataKeys, use.rest)
		if cautions != 0 || !strings.Contains(files["tables/t.csv"], use.row) {
			t.Errorf("%v: %d cautions, and the table\n%s", use, cautions, files["tables/t.csv"])
		}
	}
}
