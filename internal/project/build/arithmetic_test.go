package build

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The printed table has 3 men, 4 women and 7 in all. So have the counts, and the seven people.
const printedAndCounted = `version: 1
title: Arithmetic
data:
  printed: {inline: "age,p_men,All women\n20,1,2\n21,2,2\n", origin: published}
  wide: {inline: "sex,20,21\nmen,1,2\nwomen,2,2\n", origin: published}
  totals: {inline: "total\n7\n", origin: published}
  by_age: {inline: "age,total\n20,3\n21,4\n", origin: published}
  counted: {inline: "age,n,gappy\n20,3,3\n21,4,\n"}
  people: {inline: "age,id\n20,a\n20,b\n20,c\n21,d\n21,e\n21,f\n21,g\n"}
views:
  both: {from: counted, join: {with: printed, on: age}, derive: {p_all: p_men + column("All women")}}
  long: {from: both, longer: {columns: [n, p_all], names: source, values: value}}
  ours: {from: counted, derive: {value: n}, select: [age, value]}
  theirs: {from: both, derive: {value: p_all}, select: [age, value]}
`

func computeText(t *testing.T, text string) *Run {
	t.Helper()
	path := filepath.Join(t.TempDir(), "spec.yaml")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	r, err := Compute(t.Context(), path, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestArithmeticOnPrintedValuesIsTracedThroughEveryVerb(t *testing.T) {
	// Each view is checked twice: with $ for a printed column, and for an observed one with the same values.
	for _, view := range []string{
		`from: both, summarize: {x: sum($)}`,
		`from: both, summarize: {part: sum($), x: part * 1}`,
		`from: both, summarize: {$: sum($), x: $ + 0 * sum(p_men)}`,
		`from: both, summarize: {x: sum(age * $) - 137}`,
		`from: both, summarize: {x: mean($) * count()}`,
		`from: both, by: age, derive: {x: cumsum($)}`,
		`from: both, derive: {k: 2, x: $ * k / 2}`,
		`from: both, derive: {women: All women, x: $ + women - women}`,
		`from: both, smooth: {along: age, window: 3, ends: keep, x: $}`,
		`from: both, longer: {columns: [$], names: source, values: x}`,
		`from: long, where: source == "$", derive: {x: value}`,
		`from: long, where: source == "$", summarize: {x: sum(value)}`,
		`from: long, wider: {rows: age, names: source, values: value}, derive: {x: $}`,
		`from: [both, people], where: present($), derive: {x: $}`,
		`from: [both, people], summarize: {x: 'sum($ ?? 0)'}`,
		`from: [ours, theirs], name: source, wider: {rows: age, names: source, values: value},
			derive: {n: ours, p_all: theirs}, summarize: {x: sum(age * $) - 137}`,
	} {
		for column, want := range map[string]string{"p_all": "the paper’s own arithmetic", "n": "recomputed"} {
			if got := basisOf(t, strings.ReplaceAll(view, "$", column), ""); got != want {
				t.Errorf("%s, with %s: %s", view, column, got)
			}
		}
	}
}

func TestWhatRestsOnObservedRowsIsRecomputed(t *testing.T) {
	const joined = `from: people, join: {with: printed, on: age}, `
	for _, c := range []struct{ view, keys, want string }{
		{joined + `summarize: {x: count()}`, "", "recomputed"},
		{joined + `derive: {one: 1}, summarize: {x: sum(one)}`, "", "recomputed"},
		{joined + `summarize: {x: sum(age) - 137}`, "", "recomputed"},
		{joined + `summarize: {people: count(), x: people * min(p_men)}`, "", "recomputed"},
		{joined + `summarize: {x: sum(p_men) - 4}`, ", consistency: false", "recomputed"},
		{`from: both, summarize: {x: 'sum(p_all, n > 0)'}`, "", "recomputed"},
		{`from: both, derive: {x: 'gappy ?? 4'}`, "", "recomputed"},
		{`from: both, derive: {x: 'gappy ?? p_all'}`, "", "partly recomputed, partly the paper’s own arithmetic"},
		{`from: both, derive: {x: 'gappy ?? p_all'}`, ", consistency: false", "recomputed"},
		{`from: wide, longer: {except: sex, names: age, values: n}, summarize: {x: count() + 3}`, "",
			"the paper’s own arithmetic"},
	} {
		if got := basisOf(t, c.view, c.keys); got != c.want {
			t.Errorf("%s%s: %s", c.view, c.keys, got)
		}
	}
}

// basisOf checks the column x of a view against the printed totals, which it must match.
func basisOf(t *testing.T, view, keys string) string {
	t.Helper()
	against := "by_age.total, on: age"
	if strings.Contains(view, "summarize") {
		against = "totals.total"
	}
	view = strings.ReplaceAll(view, "\n\t\t\t", " ")
	r := computeText(t, printedAndCounted+"  v: {"+view+"}\nchecks:\n  c: {computed: v.x, published: "+against+keys+"}\n")
	if err := r.Failures(); err != nil {
		t.Errorf("%s: %v", view, err)
	}
	return r.CheckResults()[0].BasisInWords()
}

func TestAScorecardAndAClaimSetApartWhatIsOnlyPrinted(t *testing.T) {
	r := computeText(t, printedAndCounted+`  v: {from: both, derive: {x: 'gappy ?? p_all'}}
checks:
  c: {computed: v.x, published: by_age.total, on: age}
claims:
  printed: {says: One., place: p. 1, from: both, test: sum(p_all) > 5}
  observed: {says: Two., place: p. 1, from: both, test: sum(n) > sum(p_men)}
`)
	m := r.Manifest()
	if m.Score.Recomputed.Exact != 1 || m.Score.Consistency.Exact != 1 {
		t.Errorf("of one cell recomputed and one copied, the scorecard says: %s", m.Score)
	}
	if claims := r.ClaimResults(); !claims[0].OnPrinted || claims[1].OnPrinted {
		t.Errorf("resting on printed values: %v and %v", claims[0].OnPrinted, claims[1].OnPrinted)
	}
}
