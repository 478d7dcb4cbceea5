package durations

import (
	"math"
	"slices"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/survival"
	"banns/internal/testkit/frametest"
)

func read(t *testing.T, c Columns, request Request, table string) (*Sample, *method.Reader) {
	t.Helper()
	r := method.NewReader("data", frametest.Parse(t, table))
	s, err := c.Read(r, request)
	if err != nil {
		t.Fatal(err)
	}
	return s, r
}

func TestLeavingOnEntryCountsOnlyInCompletedUnits(t *testing.T) {
	columns := Columns{Time: "t", Event: "e", Entry: "from"}
	const table = "from,t,e / 2,2,1 / 2,5,0"
	exact, r := read(t, columns, Request{}, table)
	dropped := []frame.Dropped{{Reason: "t equals from, so they were never at risk", Rows: 1}}
	if !slices.Equal(exact.Rows, []int{1}) || !slices.Equal(r.Dropped, dropped) {
		t.Errorf("exact times keep the rows %v and drop %v", exact.Rows, r.Dropped)
	}
	completed, _ := read(t, columns, Request{Completed: true}, table)
	if !slices.Equal(completed.Events, []float64{1, 1}) {
		t.Errorf("completed times count %v", completed.Events)
	}
}

func TestOneKnownCauseOutweighsAnEmptyOne(t *testing.T) {
	s, _ := read(t, Columns{Time: "t", Event: "wed"}, Request{Competing: []string{"died"}},
		"t,wed,died / 1,1, / 2,,1 / 3,0,0 / 4,0,")
	never := math.Inf(-1)
	want := []survival.Spell{
		{Entry: never, Exit: 1, Cause: 1, Weight: 1, People: 1},
		{Entry: never, Exit: 2, Cause: 2, Weight: 1, People: 1},
		{Entry: never, Exit: 3, Cause: survival.Censored, Weight: 1, People: 1},
	}
	if !slices.Equal(s.Spells, want) {
		t.Errorf("the spells are %v", s.Spells)
	}
}

func TestTidyTiesEqualDurationsAndLeavesLongOnes(t *testing.T) {
	for time, want := range map[float64]float64{19.999999999999996: 20, 0.30000000000000004: 0.3, 1e12 - 0.5: 1e12 - 0.5} {
		if got := Tidy(time); got != want {
			t.Errorf("%v becomes %v, want %v", time, got, want)
		}
	}
}
