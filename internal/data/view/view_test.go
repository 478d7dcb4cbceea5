package view

import (
	"fmt"
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/testkit/frametest"
)

var tables = map[string]string{
	"counts": "sex,year,n / f,1902,6 / f,1900,1 / f,1901,2 / m,1900,10 / m,1901,20 / m,1903,60",
	"many":   "a,b" + strings.Repeat(" / 1,2", 7000),
	"totals": "sex,all / f,100",
	"wide":   "born,17,18 / 1900,1,4 / 1901,2,",
}

func run(t *testing.T, keys string) (*frame.Frame, []frame.Dropped, error) {
	return Make(frametest.Spec(t, "views", keys).Views[0].Value, "views.x", frametest.Lookup(t, tables))
}

func TestVerbs(t *testing.T) {
	for keys, want := range map[string]string{
		"from: counts, where: n > 10, derive: {n: n * 2}, select: n":                                      "n / 12 / 20 / 40 / 120",
		"from: counts, by: sex, where: n == max(n), sort: -n":                                             "sex,year,n / m,1903,60 / f,1902,6",
		"from: counts, summarize: {by: year, n: sum(n), sexes: count()}":                                  "year,n,sexes / 1900,11,2 / 1901,22,2 / 1902,6,1 / 1903,60,1",
		"from: counts, where: n < 0, summarize: {rows: count()}":                                          "rows / 0",
		"from: counts, join: {with: totals, on: sex, unmatched: keep}, where: year == 1900":               "sex,year,n,all / f,1900,1,100 / m,1900,10,",
		"from: totals, join: {with: counts, on: sex, many: true, prefix: c_}, select: c_n":                "c_n / 6 / 1 / 2",
		"from: wide, derive: {a: 17, b: column('17')}, select: [a, b]":                                    "a,b / 17,1 / 17,2",
		"from: totals, join: wide, select: [sex, born]":                                                   "sex,born / f,1900 / f,1901",
		"from: [totals, wide], name: table, select: [table, all, born]":                                   "table,all,born / totals,100, / wide,,1900 / wide,,1901",
		"from: wide, longer: {except: born, names: age, values: n}, derive: {age: age + 1}":               "born,age,n / 1900,18,1 / 1900,19,4 / 1901,18,2 / 1901,19,",
		"from: counts, wider: {rows: year, names: sex, values: n}, sort: year":                            "year,f,m / 1900,1,10 / 1901,2,20 / 1902,6, / 1903,,60",
		"from: counts, by: sex, smooth: {along: year, window: 3, s: n}, select: [n, s]":                   "n,s / 6, / 1, / 2,3 / 10, / 20, / 60,",
		"from: counts, by: sex, where: sex == 'f', smooth: {along: year, window: 3, ends: keep, year: n}": "sex,year,n / f,6,6 / f,1,1 / f,3,2",
	} {
		if f, _, err := run(t, keys); err != nil {
			t.Errorf("%s: %v", keys, err)
		} else if got := frametest.String(f); got != want {
			t.Errorf("%s\n got %s\nwant %s", keys, got, want)
		}
	}
}

func TestDroppedRowsAreCountedByReason(t *testing.T) {
	_, dropped, err := run(t, "from: counts, join: {with: totals, on: sex, unmatched: drop}, where: 1 / (n - 1) < 1")
	if err != nil || len(dropped) != 3 || dropped[0].Rows != 3 || dropped[1].Rows != 1 || dropped[2].Rows != 1 {
		t.Errorf("dropped %+v, %v", dropped, err)
	}
}

func TestRefusals(t *testing.T) {
	for keys, want := range map[string]string{
		"from: counts, join: {with: totals, on: sex}":                                         "join.0.on: no row of totals has sex m",
		"from: many, join: {with: many, prefix: x}, longer: {except: a, names: k, values: v}": "and `longer` 3 times as many",
		"from: totals, join: {with: counts, on: sex}":                                         "3 rows of counts have sex f",
		"from: totals, join: counts, select: sex":                                             `both sides of the join with counts have a column "sex"`,
		"from: counts, wider: {names: sex, values: n}":                                        "several rows have sex f",
		"from: counts, summarize: {by: sex, n: n}":                                            "summarize.n: n has different values in 3 rows",
		"from: counts, smooth: {along: year, window: 3, s: n}":                                "year 1900 is repeated",
		"from: counts, by: sex, summarize: {n: sum(n)}":                                       "move it inside `summarize`",
		"from: counts, smooth: {along: year, window: 2, s: n}":                                "use an odd number",
		"from: wide, longer: {names: age, values: n}":                                         "exactly one of `columns` and `except`",
		"from: wide, longer: {columns: 17, names: a, values: 18}":                             `already a column "18"`,
	} {
		_, _, err := run(t, keys)
		frametest.WantError(t, err, want)
	}
}

func TestOnlyTheLastJoinIsHeldToTheLimitOfLonger(t *testing.T) {
	// The first join makes 250,000 rows, of which the second keeps one.
	ids := "id"
	for id := range 500 {
		ids += fmt.Sprint(" / ", id)
	}
	var columns []string
	for i := range 201 {
		columns = append(columns, fmt.Sprint("c", i))
	}
	list := strings.Join(columns, ",")
	frames := frametest.Lookup(t, map[string]string{
		"ids": ids, "wide": "id,x_id," + list + " / 1,2" + strings.Repeat(",7", len(columns)),
	})
	v := frametest.Spec(t, "views", "from: ids, longer: {columns: ["+list+"], names: k, values: v}, "+
		"join: [{with: ids, prefix: x_}, {with: wide, on: [id, x_id], unmatched: drop}, {with: ids, on: id}]")
	if f, _, err := Make(v.Views[0].Value, "views.x", frames); err != nil || f.Rows != len(columns) {
		t.Errorf("got %v", err)
	}
}

func TestLongerIsForeseenFromUnreadColumns(t *testing.T) {
	const half = MaxRows / 2
	for _, longer := range []string{"except: id", "columns: [a, b]"} {
		v := frametest.Spec(t, "views", "from: d, longer: {names: n, values: v, "+longer+"}").Views[0].Value
		unread := []string{"id", "a", "b"}
		if err := ForeseeLonger(v, &frame.Frame{Rows: half, Unread: unread}); err != nil {
			t.Errorf("%s, at the limit: %v", longer, err)
		}
		err := ForeseeLonger(v, &frame.Frame{Rows: half + 1, Unread: unread})
		if err == nil || !strings.Contains(err.Error(), "turning 2 columns would make 50000002 rows") {
			t.Errorf("%s, past the limit: %v", longer, err)
		}
	}
}
