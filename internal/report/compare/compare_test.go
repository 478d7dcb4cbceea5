package compare

import (
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/testkit/frametest"
)

func check(t *testing.T, keys, computed, published string) (*Result, error) {
	t.Helper()
	c := frametest.Spec(t, "checks", "computed: ours.v, on: k, "+keys).Checks[0].Value
	if err := Validate(c); err != nil {
		return nil, err
	}
	return Run("x", c, Side{Column{"ours", "v"}, frametest.Parse(t, computed)}, Side{Column{"theirs", "v"}, frametest.Parse(t, published)}, frame.Observed)
}

func TestVerdicts(t *testing.T) {
	const against, why = "published: theirs.v", ", because: Why.}"
	for _, c := range []struct{ name, keys, computed, published, verdicts, fault string }{
		{"half a unit of the last digit", against, "k,v / a,10.05 / b,10.06 / c,10.4 / d,.295", "k,v / a,10.0 / b,10.0 / c,10 / d,.30", "agrees differs agrees agrees", ""},
		{"scale", against + ", scale: 100", "k,v / a,0.104", "k,v / a,10", "agrees", ""},
		{"unreadable", against, "k,v / a,1 / b,2", "k,v / a,1 / b,", "agrees unreadable", ""},
		{"no partner", against, "k,v / a,1 / c,", "k,v / a,1 / b,2 / c,3", "agrees differs differs", ""},
		{"no excuse for no partner", against + ", explained: {row: {k: b}" + why, "k,v / a,1", "k,v / a,1 / b,2", "agrees differs", ""},
		{"nothing compared", against, "k,v / a,1", "k,v / a,", "unreadable", "compares nothing"},
		{"nothing selected", against + ", where: v > 5", "k,v / a,1", "k,v / a,1", "", "compares nothing"},
		{"first rule wins", against + ", tolerance: [{where: k == 'a', within: 0.1" + why + ", {within: 2 * se" + why + "]", "k,v,se / a,2,1 / b,2,1 / c,4,1", "k,v / a,1 / b,1 / c,1", "differs agrees differs", ""},
		{"a column named as the tolerance", against + ", tolerance: {within: 1" + why, "k,v,1 / a,5,9", "k,v / a,1", "differs", ""},
		{"explained", against + ", explained: {row: {k: [a, b]}, within: 2" + why, "k,v / a,3 / b,4 / c,3", "k,v / a,1 / b,1 / c,1", "explained differs differs", ""},
		{"another misprint", against + ", explained: {row: {k: a}, printed: 877" + why, "k,v / a,88", "k,v / a,878", "differs", ""},
		{"stale explanation", against + ", explained: {row: {k: a}" + why, "k,v / a,1", "k,v / a,1", "agrees", "which does not differ"},
		{"stray explanation", against + ", explained: {row: {k: z}" + why, "k,v / a,1", "k,v / a,1", "agrees", "no such cell"},
		{"identity", "equals: theirs.v, tolerance: {within: 1e-9" + why, "k,v / a,1 / b,1.1 / c,1", "k,v / a,1 / b,1 / c,", "agrees differs differs", ""},
	} {
		r, err := check(t, c.keys, c.computed, c.published)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		var verdicts []string
		for _, cell := range r.Cells {
			verdicts = append(verdicts, cell.Verdict.String())
		}
		faults := strings.Join(r.Faults, " ")
		if got := strings.Join(verdicts, " "); got != c.verdicts || !strings.Contains(faults, c.fault) || (faults == "") != (c.fault == "") {
			t.Errorf("%s: verdicts %q and faults %q, want %q and %q", c.name, got, faults, c.verdicts, c.fault)
		}
		if want := c.fault != "" || strings.Contains(c.verdicts, "differs"); r.Failed() != want || (len(r.Failures(5)) > 0) != want {
			t.Errorf("%s: failed is %v, with %q", c.name, r.Failed(), r.Failures(5))
		}
	}
}

func TestFailuresCountTheCellsThatTheyDoNotName(t *testing.T) {
	r, err := check(t, "published: theirs.v", "k,v / a,2 / b,2 / c,2", "k,v / a,1 / b,1 / c,1")
	if err != nil {
		t.Fatal(err)
	}
	for named, want := range map[int]string{1: "2 more cells differ;", 2: "1 more cell differs;"} {
		if got := r.Failures(named)[named]; !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	const one = "k,v / a,1"
	refusal := func(keys, computed, published string) error {
		_, err := check(t, keys, computed, published)
		return err
	}
	frametest.WantError(t, refusal("published: ours.v", one, one), "always agrees with itself")
	frametest.WantError(t, refusal("equals: theirs.v", one, one), "add `tolerance")
	frametest.WantError(t, refusal("published: theirs.v, tolerance: {within: 1, because: ' '}", one, one), "needs a reason")
	frametest.WantError(t, refusal("published: theirs.v", one+" / a,2", one), "2 rows of ours stand for k a")
	frametest.WantError(t, refusal("published: theirs.v", one, one+" / a,2"), "2 rows of theirs stand for k a")
	frametest.WantError(t, refusal("published: theirs.v", one, "k,v / a,1O"), `the text "1O"`)
}
