package load

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/spec"
	"banns/internal/testkit/sharedtest"
)

const women = "id,Age,agemar,region\n1,30,22.50,north\n2,24,99,south\n3,,20,north\n4,41,99,north\n"

func codes(column string, values ...string) spec.Map[[]string] {
	return spec.Map[[]string]{{Key: column, Value: values}}
}

func TestStepsApplyInOrderAndCountWhatTheyDrop(t *testing.T) {
	r := request(t, women, spec.Data{
		Missing: codes("agemar", "99"),
		Derive:  spec.Map[string]{{Key: "years", Value: "age - agemar"}, {Key: "months", Value: "12 * years"}},
		Where:   "age >= 30",
	})
	r.Wanted = func(column string) bool { return column == "months" || column == "agemar" }
	loaded := mustLoad(t, r)
	f := loaded.Frame
	for name, check := range map[string][2]any{
		"cells":    {show(f), "agemar months|22.5 90|_ _"},
		"lines":    {f.Lines, []int{2, 5}},
		"printed":  {f.Columns[0].Printed, []string{"22.50", ""}},
		"computed": {f.Columns[1].Printed == nil, true},
		"unread":   {f.Unread, []string{"id", "Age", "region", "years"}},
		"sample":   {f.Sample().Rows, 4},
		"read":     {loaded.RowsRead, 4},
		"dropped":  {loaded.Dropped, "[{the condition age >= 30 is false 1} {a missing value leaves the condition age >= 30 unknown 1}]"},
		"checksum": {loaded.Files[0].SHA256, fmt.Sprintf("%x", sha256.Sum256([]byte(women)))},
	} {
		if got, want := fmt.Sprint(check[0]), fmt.Sprint(check[1]); got != want {
			t.Errorf("%s = %s, want %s", name, got, want)
		}
	}
}

func TestMissingCodes(t *testing.T) {
	loaded := mustLoad(t, request(t, "a,b,c\n1,x,:\n:,99.0,2\n", spec.Data{Missing: slices.Concat(codes("*", ":"), codes("B", "99"))}))
	if got := show(loaded.Frame); got != "a b c|1 x _|_ _ 2" || loaded.Frame.Columns[0].Kind != frame.Number {
		t.Errorf("got %s", got)
	}
}

func TestColumnIsNumbersOnceItsWordsAreDropped(t *testing.T) {
	f := mustLoad(t, request(t, "age;share\n15;0,10\n16;0,25\nTotal;n/a\n", spec.Data{Where: `age != "Total"`})).Frame
	if c := f.Columns[1]; c.Kind != frame.Number || !slices.Equal(c.Values, []float64{0.1, 0.25}) || c.Printed[0] != "0.10" {
		t.Errorf("share = %+v", c)
	}
}

func TestKindDoesNotDependOnWhereTextFirstAppears(t *testing.T) {
	content := "code,n\n" + strings.Repeat("01,1\n", 150_000) + "other,2\n"
	f := mustLoad(t, request(t, content, spec.Data{Where: `code == "other" or code == "01"`})).Frame
	if f.Rows != 150_001 || f.Columns[0].Text(0) != "01" {
		t.Errorf("%d rows, the first %q", f.Rows, f.Columns[0].Text(0))
	}
	_, err := f.Floats("code")
	wantError(t, err, `d.csv:150002:1: column "code" holds the text "other"`)
}

func TestFaults(t *testing.T) {
	for want, d := range map[string]spec.Data{
		`where: no column "agge" in d.csv; did you mean "Age"?`: {Where: "agge > 1"},
		`no column "agemarr"`:                 {Missing: codes("agemarr", "1")},
		"derive.m: under `data` an":           {Derive: spec.Map[string]{{Key: "m", Value: "mean(age)"}}},
		`d.csv:2:1: column "region" holds`:    {Where: "region + 1 > 2"},
		"sha256: d.csv has the checksum":      {SHA256: strings.Repeat("0", 64), Where: "nothing > 1"},
		"sha256: a SHA-256 checksum is 64":    {SHA256: "abc"},
		"inline: `file` and `inline` are":     {Inline: "a\n1"},
		"last_line: the table would end":      {HeaderLine: 3, LastLine: 2},
		"names.1: the name \"a\" is empty or": {Names: []string{"a", "a"}},
		"d.csv: the table names its columns":  {LastLine: 1},
	} {
		_, err := Data(t.Context(), request(t, women, d))
		wantError(t, err, want)
	}
}

func TestAbsentFileNamesItsPublisher(t *testing.T) {
	_, err := Data(t.Context(), Request{
		Data: spec.Data{File: "w.dta", Source: "The DHS Program"},
		Find: func(string) (string, error) { return "", errors.New("looked in specs") },
	})
	wantError(t, err, "file: the data file w.dta is missing: looked in specs; get it from its source (The DHS Program)")
}

func TestInline(t *testing.T) {
	loaded := mustLoad(t, Request{Data: spec.Data{Inline: "age, share\n15, .10\n16, 1.250\n"}})
	if got := show(loaded.Frame); got != "age share|15 0.1|16 1.25" || loaded.Files != nil {
		t.Errorf("got %s from %v", got, loaded.Files)
	}
	_, err := Data(t.Context(), Request{Data: spec.Data{Inline: "a,b\n1,2\n1,2,3\n4,5\n"}})
	wantError(t, err, "inline: the inline table, line 3: the row has 3 cells")
}

func TestFileThatChangesIsRefused(t *testing.T) {
	content := "a\n" + strings.Repeat("1\n", 400_000)
	for name, changed := range map[string]string{
		"longer": content + "2\n", "shorter": content[:1000], "rewritten": strings.ReplaceAll(content, "1", "2"),
	} {
		t.Run(name, func(t *testing.T) {
			r := request(t, content, spec.Data{})
			path, _ := r.Find("")
			written := false
			r.Progress = func(done, _ int64) {
				if !written && done > 2*blockBytes {
					written = os.WriteFile(path, []byte(changed), 0o644) == nil
				}
			}
			_, err := Data(t.Context(), r)
			wantError(t, err, "changed while it was being read")
		})
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r := request(t, "a\n"+strings.Repeat("1\n", 600_000), spec.Data{})
	r.Progress = func(done, total int64) {
		if done > total/2 {
			cancel()
		}
	}
	if _, err := Data(ctx, r); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v", err)
	}
}

func TestPrintedWithSamePlaces(t *testing.T) {
	if got := printedWithSamePlaces([]float64{10, 8.6, 0.25}); !slices.Equal(got, []string{"10.00", "8.60", "0.25"}) {
		t.Errorf("got %q", got)
	}
}

// Clean files have one row for each line after the first, and nothing to detect.
func TestRealCSVFilesReadAsTheyAre(t *testing.T) {
	for _, folder := range []string{"published", "data", "cases"} {
		paths, _ := filepath.Glob(filepath.Join(sharedtest.Path(t, folder), "*", "*.csv"))
		for _, path := range paths {
			content, _ := os.ReadFile(path)
			loaded := mustLoad(t, Request{Data: spec.Data{File: path}, Find: func(string) (string, error) { return path, nil }})
			if want := strings.Count(string(content), "\n") - 1; loaded.RowsRead != want || loaded.Detected != nil {
				t.Errorf("%s: %d rows, want %d; detected %q", path, loaded.RowsRead, want, loaded.Detected)
			}
		}
	}
}

func TestMissingCodesAmongDecimalCommas(t *testing.T) {
	fixed := spec.Map[spec.Position]{{Key: "n", Value: spec.Position{At: "1-5"}}}
	for _, c := range []struct {
		content, code string
		keys          spec.Data
		want          string
	}{
		{"n;x\n1;0,5\n1.000;2\n", "1.000", spec.Data{}, "n x|1 0.5|_ 2"},
		{"n;x\n1;5\n1.000;2\n", "1.000", spec.Data{}, "n x|1 5|_ 2"},
		{"n;x\n1;5\n1.000;2\nall;3\n", "1.000", spec.Data{}, "n x|1 5|_ 2|all 3"},
		{"n;x\n1,5;1\n1.500;2\n", "1.500", spec.Data{Decimal: "comma"}, "n x|1.5 1|_ 2"},
		{"n;x\n0,125;1\n9,000;2\n", "9.000", spec.Data{}, "n x|0.125 1|_ 2"},
		{"n;x\n0,5;1\n99,90;2\n", "99.9", spec.Data{}, "n x|0.5 1|_ 2"},
		{"n,x\n0.5,1\n9,2\n", "9.000", spec.Data{}, "n x|0.5 1|_ 2"},
		{"1\n1.000\n1,000\n", "1.000", spec.Data{Decimal: "comma", Positions: fixed}, "n|1|_|_"},
	} {
		c.keys.Missing = codes("n", c.code)
		if got := show(mustLoad(t, request(t, c.content, c.keys)).Frame); got != c.want {
			t.Errorf("%q without %s is %q, want %q", c.content, c.code, got, c.want)
		}
	}
}

func TestAMissingCodeAmongPercentagesNeedsNoSign(t *testing.T) {
	for _, cell := range []string{"99", `"99"`, "99.0", "99 p"} {
		r := request(t, "a,n\nx,50%\ny,"+cell+"\n", spec.Data{Missing: codes("n", "99")})
		f := mustLoad(t, r).Frame
		if _, err := f.Column("n"); err != nil || f.Find("n").Values[0] != 0.5 || !f.Find("n").Missing(1) {
			t.Errorf("with %s: %s, %v", cell, show(f), err)
		}
	}
	loaded, err := Data(t.Context(), request(t, "a,n\nx,50%\ny,99\nz,3\n", spec.Data{Missing: codes("n", "99")}))
	if err == nil {
		_, err = loaded.Frame.Column("n")
	}
	wantError(t, err, "set `percent")
}
