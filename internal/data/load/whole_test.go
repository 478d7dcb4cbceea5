package load

import (
	"maps"
	"strings"
	"testing"

	"banns/internal/spec"
)

func TestStepsDoNotDependOnWhereBatchesAreCut(t *testing.T) {
	// So many rows fill several batches.
	const many = 100_000
	derive := func(source string) spec.Map[string] { return spec.Map[string]{{Key: "x", Value: source}} }
	labelled := func(at, code string) spec.Position {
		return spec.Position{At: at, Labels: spec.Map[string]{{Key: code, Value: "Unsure"}}}
	}
	ages := "age,n\n" + strings.Repeat("-19,1\n", many) + "20-24,1\n"
	for name, c := range map[string]struct {
		content string
		data    spec.Data
		want    map[string]int
	}{
		"an open first group": {ages, spec.Data{Derive: derive("first_number(age)")}, map[string]int{"0": many, "20": 1}},
		"the same in where": {
			ages, spec.Data{Derive: derive("age"), Where: "last_number(age) == 19"}, map[string]int{"-19": many},
		},
		"months": {
			"month,n\n" + strings.Repeat("2005-09,1\n", many) + "2005-10,1\n",
			spec.Data{Derive: derive("last_number(month)")}, map[string]int{"9": many, "10": 1},
		},
		"labels that clash late": {
			strings.Repeat(" 5 3\n   3\n", many) + " 8 3\n  98\n",
			spec.Data{Derive: derive("a ?? b"), Positions: spec.Map[spec.Position]{
				{Key: "a", Value: labelled("1-2", "8")}, {Key: "b", Value: labelled("3-4", "98")},
			}},
			map[string]int{"5": many, "3": many, "Unsure": 2},
		},
	} {
		for _, tally := range []*Tally{nil, {}} {
			r := request(t, c.content, c.data)
			r.Tally = tally
			f := mustLoad(t, r).Frame
			got := map[string]int{}
			for row := range f.Rows {
				got[f.Find("x").Text(row)] += int(f.Count(row))
			}
			if !maps.Equal(got, c.want) {
				t.Errorf("%s: got %v, want %v", name, got, c.want)
			}
		}
	}
}
