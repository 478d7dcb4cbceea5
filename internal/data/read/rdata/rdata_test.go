package rdata_test

import (
	"bytes"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"banns/internal/data/read"
	"banns/internal/spec"
	"banns/internal/testkit/readtest"
	"banns/internal/testkit/sharedtest"
)

// answer is the table that R made of an object; see testdata/write.R.
func answer(t *testing.T, name string) string {
	return strings.TrimSpace(string(readtest.Fixture(t, name+".txt")))
}

func asking(t *testing.T, file, object string) read.Request {
	return readtest.Asking(readtest.Fixture(t, file), spec.Data{Object: object})
}

func TestEveryWayOfSavingGivesTheTableThatRHas(t *testing.T) {
	for _, name := range readtest.FixtureNames(t, "plain_*") {
		t.Run(name, func(t *testing.T) {
			readtest.MustScan(t, asking(t, name, "")).Want(t, answer(t, "plain"), "a data frame of 4 rows")
		})
	}
	zipped := readtest.ZipOf("README.txt", "x", "plain.rds", string(readtest.Fixture(t, "plain_3_xz.rds")))
	readtest.MustScan(t, readtest.Asking(zipped, spec.Data{})).Want(t, answer(t, "plain"))
	readtest.MustScan(t, asking(t, "cp1250.rds", "")).Want(t, answer(t, "cp1250"), "encoding CP1250")
}

func TestAFactorIsItsLevelsInTheirOrder(t *testing.T) {
	s := readtest.MustScan(t, asking(t, "plain_3_gzip.rds", ""))
	if years, err := s.Floats("census"); err != nil || !slices.Equal(years, []float64{1980, 1970, 1980, 1990}) {
		t.Errorf("the years are %v, %v", years, err)
	}
	ranks := s.Find("school").Ranks()
	if high, low, mid := ranks[0], ranks[1], ranks[3]; !(low < mid && mid < high) {
		t.Errorf("high, low and mid rank %v, %v and %v", high, low, mid)
	}
}

func TestHavensLabelsAndMissingCodes(t *testing.T) {
	r := asking(t, "special.rds", "")
	s := readtest.MustScan(t, r, "sex", "spss", "stata", "word")
	s.Want(t, "sex: Male|Female|9; spss: Twenty||; stata: 20||; word: x|y|",
		"spss: declared missing lowest to 0, 98 (DK)", "stata: declared missing .a (Refused)")
	if label := s.Find("sex").Label; label != "Sex of respondent" {
		t.Errorf("label %q", label)
	}
	r.Data.KeepMissing = []string{"spss", "stata", "word"}
	s = readtest.MustScan(t, r, r.Data.KeepMissing...)
	s.Want(t, "spss: Twenty|DK|-1; stata: 20|Refused|.z; word: x|y|dk")
	for _, name := range []string{"spss", "stata"} {
		if _, err := s.Floats(name); err == nil {
			t.Errorf("the kept codes of %s can be computed with", name)
		}
	}
}

func TestColumnsOfOtherClasses(t *testing.T) {
	names := []string{"wed", "moment", "small", "long", "scaled", "pair.low", "pair.high", "nested.a"}
	readtest.MustScan(t, asking(t, "special.rds", ""), names...).Want(t,
		"wed: 1|-1|; moment: 60|61|62; small: 1||-7; long: 201900000000000101|201900000000000102|; "+
			"scaled: -1|0|1; pair.low: 1|2|3; pair.high: 4|5|6; nested.a: 7|8|9",
		"wed: a date, in days since the start of 1970")
}

func TestAFaultStaysWithItsColumn(t *testing.T) {
	s := readtest.MustScan(t, asking(t, "special.rds", ""))
	for _, c := range s.Columns {
		want := map[string]string{"children": "holds a list of 3 elements", "ratio": `d:2:1: column "ratio" holds an infinite`}[c.Name]
		if (c.Fault == nil) != (want == "") || c.Fault != nil && !strings.Contains(c.Fault.Error(), want) {
			t.Errorf("%s has the fault %v, want %q", c.Name, c.Fault, want)
		}
	}
}

func TestObjectsOfAWorkspace(t *testing.T) {
	for object, want := range map[string]string{
		"counts":                      "groom: 20|21; 18: 1|2; 19: 3|4; 20: 5|6",
		"cube":                        answer(t, "cube"),
		"crossed":                     answer(t, "crossed"),
		"waves$first":                 "a: 1|2",
		"waves[[1]]$a":                "row: 1|2; value: 1|2",
		`waves[["second wave"]][[1]]`: "row: 1|2; V1: 1.5|2; V2: 3|4",
		"waves$`second wave`$2":       "row: 1; value: 7",
		"named":                       "row_name: Cali|Pasto; row: 1|2; n_1: 3|4; n_2: 5|6",
		"series":                      "time: 1970.5|1971|1971.5; value: 5|6|7",
	} {
		t.Run(object, func(t *testing.T) { readtest.MustScan(t, asking(t, "workspace.RData", object)).Want(t, want) })
	}
	readtest.MustScan(t, asking(t, "one_table.RData", ""), "row").Want(t, "row: 1|2", "R, named (a data frame of 2 rows)")
	readtest.MustScan(t, asking(t, "unnamed.rds", "1")).Want(t, "a: 1|2")
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ file, object, phrase string }{
		{"workspace.RData", "", "d holds 10 objects; choose with `object` from"},
		{"workspace.RData", "cubes", "object: d holds no cubes; choose"},
		{"workspace.RData", "compiled", "compiled (a function) is not a table"},
		{"workspace.RData", "place$trap", "place holds no trap"},
		{"workspace.RData", "waves", `from waves$first (a data frame of 2 rows), waves[["second wave"]][[1]] (a matrix, 2 by 2)`},
		{"workspace.RData", "waves[[3]]", "waves holds no [[3]]"},
		{"workspace.RData", "cube[, , 1]", "is not the name of an object"},
		{"unnamed.rds", "", "from [[1]] (a data frame of 2 rows)"},
		{"plain_3_gzip.rds", "plain", "the file is one table, so remove `object`"},
		{"vast.rds", "", "cells, which is the limit"},
	} {
		readtest.WantRefusal(t, asking(t, c.file, c.object), c.phrase)
	}
}

func TestEveryCutIsRefused(t *testing.T) {
	for _, name := range []string{"plain_3_none.rds", "plain_3_gzip.rds", "plain_2_bzip2.rds", "plain_3_xz.rds"} {
		content := readtest.Fixture(t, name)
		for size := 12; size < len(content); size++ {
			if _, err := readtest.ScanAll(readtest.Asking(content[:size], spec.Data{})); err == nil {
				t.Fatalf("%s cut to %d of %d bytes was read", name, size, len(content))
			}
		}
	}
}

func TestClaimsOfSizeAreNotBelieved(t *testing.T) {
	const header, list, reals, null = "X\n\x00\x00\x00\x02\x00\x04\x02\x02\x00\x02\x03\x00", "\x00\x00\x00\x13", "\x00\x00\x00\x0e", "\x00\x00\x00\xfe"
	greedy := bytes.Clone(readtest.Fixture(t, "plain_3_xz.rds"))
	greedy[16] = 40 // the size of the window: 4 GiB
	for phrase, content := range map[string]string{
		"truncated":        header + reals + "\x7f\xff\xff\xff",
		"nested 5000 deep": header + strings.Repeat(list+"\x00\x00\x00\x01", 6000),
		"2000000 objects":  header + list + "\x7f\xff\xff\xff" + strings.Repeat(null, 2_000_001),
		"does not exist":   header + "\x00\x00\x09\xff",
		"MiB of memory":    string(greedy),
	} {
		readtest.WantRefusal(t, readtest.Asking([]byte(content), spec.Data{}), phrase)
	}
}

func TestATableOfTextIsNotTakenForRs(t *testing.T) {
	readtest.MustScan(t, readtest.Asking([]byte("A\n2\n262658\n7\n"), spec.Data{})).Want(t, "A: 2|262658|7")
}

// The tidy copy sums four of the workspace's matrices.
func TestARealWorkspaceEqualsItsTidyCopy(t *testing.T) {
	request := func(file, object string) read.Request {
		content, err := os.ReadFile(sharedtest.Path(t, "data/us-two-sex/"+file))
		if err != nil {
			t.Fatal(err)
		}
		return readtest.Asking(content, spec.Data{Object: object})
	}
	const firstAge, ages = 16, 60
	var sums [ages][ages]float64
	for _, part := range []string{"nN", "nR", "rN", "rR"} {
		s := readtest.MustScan(t, request("nMarrv4.RData", "marr70"+part+"[[1]]"))
		for bride, c := range s.Columns[1:] {
			for groom, count := range c.Values {
				sums[groom][bride] += count
			}
		}
	}
	tidy := readtest.MustScan(t, request("choo_siow_marriages.csv", "")).Columns
	for row := range ages * ages {
		groom := int(tidy[1].Values[row]) - firstAge
		bride := int(tidy[2].Values[row]) - firstAge
		if want := tidy[3].Values[row]; sums[groom][bride] != want {
			t.Fatalf("row %d: %v marriages, want %v", row+1, sums[groom][bride], want)
		}
	}
}

func FuzzR(f *testing.F) {
	for _, name := range readtest.FixtureNames(f, "*_none.rds", "*_ascii.rds", "special.rds", "one_table.RData", "plain_3_xz.rds") {
		f.Add(readtest.Fixture(f, name), "")
	}
	workspace := readtest.Gunzip(f, readtest.Fixture(f, "workspace.RData"))
	for _, object := range []string{"cube", "counts", "series", "waves[[2]]$1"} {
		f.Add(workspace, object)
	}
	f.Fuzz(func(t *testing.T, content []byte, object string) {
		r := readtest.Asking(content, spec.Data{Object: object})
		// A few bytes can make a sound sequence of millions, which only slows the search.
		if table, err := read.Open(r); err == nil && !manyDigits.MatchString(strings.Join(table.Detected(), " ")) {
			readtest.CheckShape(t, r)
		}
	})
}

var manyDigits = regexp.MustCompile(`\d{5}|\d,\d{3}`)

func TestRowNamesAreKeptUnlessTheyCountTheRows(t *testing.T) {
	for object, want := range map[string]string{
		"shuffled": "row: 1|3|2|4; n: 5|6|7|8",
		"years":    "row: 1971|1972|1973|1974; n: 5|6|7|8",
		"counted":  "n: 5|6|7|8",
	} {
		readtest.MustScan(t, asking(t, "numbered.rds", object)).Want(t, want)
	}
}
