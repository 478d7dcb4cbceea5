package table

import (
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/testkit/frametest"
)

var tables = map[string]string{
	"fit":     "model,part,term,b,se,p / 1,mean,a,21.256,0.13,0.0001 / 1,ever,a,0.9,,0.5 / 2,mean,a,-3.004,1.5,0.04 / 2,mean,x|y,1,0.2,0.009",
	"printed": "model,part,term,b / 1,mean,a,21.26 / 1,ever,a,.80 / 2,mean,a,",
	"sparse":  "cohort,age,n / 1902,15,1 / 1905,14,2 / 1905,15,3 / 1908,14,4",
}

func layOut(t *testing.T, keys string, checks ...*compare.Result) (*Table, error) {
	t.Helper()
	return New(frametest.Spec(t, "tables", "caption: C, "+keys).Tables[0].Value, Sources{Frames: frametest.Lookup(t, tables), Checks: checks})
}

func wantMarkdown(t *testing.T, table *Table, err error, want string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if got := table.Markdown(); got != strings.TrimPrefix(want, "\n") {
		t.Errorf("got\n%s\nwant%s", got, want)
	}
}

const regression = "from: fit, groups: part, rows: term, columns: {column: model, label: Model}, value: b, se: se, stars: p, digits: 2"

func TestGroupsErrorsAndStars(t *testing.T) {
	table, err := layOut(t, regression)
	wantMarkdown(t, table, err, `
Columns: Model

| Term | 1 | 2 |
| :-- | --: | --: |
| **mean** |  |  |
| a | 21.26\*\*\* | −3.00\* |
|  | (0.13) | (1.50) |
| x\|y |  | 1.00\*\* |
|  |  | (0.20) |
| **ever** |  |  |
| a | 0.90 |  |
`)
	want := "Group,Term,Line,1,2\nmean,a,value,21.26,-3.00\nmean,a,uncertainty,0.13,1.50\nmean,x|y,value,,1.00\nmean,x|y,uncertainty,,0.20\never,a,value,0.90,\n"
	if got := string(table.CSV("")); got != want {
		t.Errorf("the CSV is\n%s", got)
	}
	for _, part := range []string{`rowspan="2" class="text">Term`, `colspan="2" class="span">Model`, `<th scope="rowgroup" colspan="3">ever`} {
		if !strings.Contains(table.HTML(), part) {
			t.Errorf("the HTML lacks %s:\n%s", part, table.HTML())
		}
	}
}

func TestAStandardErrorTakesNoPlusSign(t *testing.T) {
	table, err := layOut(t, "from: fit, where: b > 20, rows: term, cells: {value: b, se: se, label: B}, digits: 2, sign: true")
	wantMarkdown(t, table, err, `
| Term | B |
| :-- | --: |
| a | +21.26 |
|  | (0.13) |
`)
}

func TestANegativeScaleKeepsErrorsPositiveAndIntervalsInOrder(t *testing.T) {
	table, err := layOut(t, "from: fit, where: b > 20, rows: term, digits: 2, scale: -1, "+
		"cells: [{value: b, se: se, label: A}, {value: b, low: b - 1, high: b + 2, label: B}]")
	wantMarkdown(t, table, err, `
| Term | A | B |
| :-- | --: | --: |
| a | −21.26 | −21.26 |
|  | (0.13) | \[−23.26, −20.26\] |
`)
}

func TestAStandardErrorLeavesAFloorStanding(t *testing.T) {
	table, err := layOut(t, "from: fit, where: b > 20, rows: term, cells: {value: p * 3, se: p / 2, label: P}, floor: 0.001")
	wantMarkdown(t, table, err, `
| Term | P |
| :-- | --: |
| a | \<0.001 |
|  | (0.000050) |
`)
}

func TestWrappedCrossTableSortsItsNumbers(t *testing.T) {
	table, err := layOut(t, "from: sparse, rows: age, columns: cohort, value: n, wrap: 2")
	wantMarkdown(t, table, err, `
| Age | 1902 | 1905 |
| :-- | --: | --: |
| 14 |  | 2 |
| 15 | 1 | 3 |

| Age | 1908 |
| :-- | --: |
| 14 | 4 |
`)
	if !table.AsPrinted {
		t.Error("values straight from a file do not count as printed")
	}
}

func TestOnlyRunsOfRowsAreSetApart(t *testing.T) {
	for rows, want := range map[string]int{"[cohort, age]": 3, "[n, cohort]": 0} {
		table, err := layOut(t, "from: sparse, value: age, rows: "+rows)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Count(table.HTML(), `class="opens"`); got != want {
			t.Errorf("by %s, %d rows open a run; want %d", rows, got, want)
		}
	}
}

func printedCheck(t *testing.T) *compare.Result {
	t.Helper()
	side := func(name string) compare.Side {
		return compare.Side{Column: compare.Column{Frame: name, Name: "b"}, Rows: frametest.Parse(t, tables[name])}
	}
	c := frametest.Spec(t, "checks", "computed: fit.b, published: printed.b, on: [model, part, term]").Checks[0].Value
	check, err := compare.Run("x", c, side("fit"), side("printed"), frame.Observed)
	if err != nil {
		t.Fatal(err)
	}
	return check
}

func TestBothSidesOfACheckAreMarked(t *testing.T) {
	table, err := layOut(t, "from: fit, where: term == 'a', rows: [model, part], cells: [{from: printed, value: b, label: Printed}, {value: b, label: Ours, digits: 1}]", printedCheck(t))
	wantMarkdown(t, table, err, `
| Model | Part | Printed | Ours |
| :-- | :-- | --: | --: |
| 1 | mean | 21.26 | 21.3 |
|  | ever | .80<sup>✗</sup> | 0.9<sup>✗</sup> |
| 2 | mean | —<sup>?</sup> | −3.0 |
`)
	if got := table.Checks[0].Tally(); got != (compare.Tally{Exact: 1, Differ: 1, Unreadable: 1}) {
		t.Errorf("the table counts %+v", got)
	}
}

func TestRefusals(t *testing.T) {
	for keys, want := range map[string]string{
		"from: fit, rows: part, value: b":                              "several rows of fit fall into one cell (mean, b)",
		"from: fit, rows: prat, value: b":                              `rows.0.column: no column "prat"; did you mean "part"?`,
		"from: fit, value: b, where: b > 99":                           "no rows to show",
		"from: fit, cells: b, check: x":                                "goes with one value",
		"from: fit, value: b, digits: 1.5":                             "not a number of decimal places",
		`from: fit, cells: {value: b, label: '$\mew$'}`:                `cells.0.label: unknown TeX command \mew`,
		"from: fit, rows: [model, part, term], value: 2 * b, check: x": "neither of the values that the check x compared",
	} {
		_, err := layOut(t, keys, printedCheck(t))
		frametest.WantError(t, err, want)
	}
}

func ownTable(t *testing.T, keys string, f *frame.Frame) (*Table, error) {
	t.Helper()
	s := frametest.Spec(t, "tables", "caption: C., from: f, "+keys).Tables[0].Value
	return New(s, Sources{Frames: func(string) (*frame.Frame, error) { return f, nil }})
}

func TestDefaultDigitsShowAStarredValueAndItsError(t *testing.T) {
	f := frametest.Parse(t, "term,b,se,p / school,1.234,0.2,0.0001 / income,0.0021,0.0003,0.0001 / age,0.0001,0.3,0.9 / sex,1.5,1e-17,0.9")
	table, err := ownTable(t, "rows: term, cells: {value: b * 2, label: B}, se: se * 2, stars: p", f)
	wantMarkdown(t, table, err, `
| Term | B |
| :-- | --: |
| school | 2.47\*\*\* |
|  | (0.40) |
| income | 0.0042\*\*\* |
|  | (0.0006) |
| age | 0.00 |
|  | (0.60) |
| sex | 3.00 |
|  | (0.00) |
`)
}

func TestSmallCellsAreBracketedOrWithheld(t *testing.T) {
	f := frametest.Parse(t, "v025,share,se,n / town,12.3,1.1,80 / village,45.6,2.2,30 / camp,78.9,3.3,10")
	f.Find("v025").Label = "place of residence"
	table, err := ownTable(t, "rows: v025, value: share, se: se, parentheses: n < 50, withhold: n < 25", f)
	wantMarkdown(t, table, err, `
| Place of residence | Share |
| :-- | --: |
| town | 12.3 |
|  | (1.1) |
| village | (45.6) |
|  | (2.2) |
| camp | \* |
`)
	if got := string(table.CSV("")); !strings.HasSuffix(got, "45.6,In parentheses: Share\nvillage,uncertainty,2.2,In parentheses: Share\ncamp,value,*,\n") {
		t.Errorf("the CSV is\n%s", got)
	}
}

func TestATableOfTooManyCellsIsRefused(t *testing.T) {
	diagonal := make([]float64, 1000)
	for i := range diagonal {
		diagonal[i] = float64(i)
	}
	_, err := ownTable(t, "rows: a, columns: b, value: a", frame.New(frame.Numbers("a", diagonal), frame.Numbers("b", diagonal)))
	frametest.WantError(t, err, "1000000 cells or more, above the limit")
}

func TestAValueBelowTheFloorIsABound(t *testing.T) {
	f := frametest.Parse(t, "term,p / a,0.0009 / b,0.001")
	table, err := ownTable(t, "rows: term, value: p, digits: 3, floor: 0.001", f)
	wantMarkdown(t, table, err, `
| Term | p |
| :-- | --: |
| a | \<0.001 |
| b | 0.001 |
`)
}
