package lock

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"banns/internal/data/frame"
	"banns/internal/project/output"
)

func stateWith(name string, columns ...*frame.Column) State {
	s := State{Banns: "1", Inputs: []output.Input{{Key: "spec", File: "a.yaml", SHA256: "00"}}}
	s.Results.Add(name, frame.New(columns...))
	return s
}

// lockedAt passes a state through its file, as a check does.
func lockedAt(t rapid.TB, path string, s State) *Lock {
	t.Helper()
	l, err := Renew(path, s, nil)
	if err == nil {
		_, err = l.Write()
	}
	if err == nil {
		l, err = Read(path)
	}
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func locked(t *testing.T, s State) *Lock { return lockedAt(t, filepath.Join(t.TempDir(), "a.lock"), s) }

func texts(d Drift) (all []string) {
	for _, change := range d.Changes() {
		all = append(all, change.Text)
	}
	return all
}

// survey has 6,000 numbers across five orders of magnitude, some missing.
func survey() []float64 {
	random := rand.New(rand.NewPCG(7, 7))
	values := make([]float64, 6000)
	for i := range values {
		if values[i] = math.Pow(10, 5*random.Float64()-1); i%10 == 9 {
			values[i] = math.NaN()
		}
	}
	return values
}

func withNoise(values []float64, size float64) []float64 {
	random := rand.New(rand.NewPCG(8, 8))
	noisy := slices.Clone(values)
	for i := range noisy {
		noisy[i] *= 1 + size*random.NormFloat64()
	}
	return noisy
}

func TestLongFrameIsSmallAndBearsNoise(t *testing.T) {
	l := locked(t, stateWith("s.women", frame.Numbers("x", survey())))
	if info, _ := os.Stat(l.Path); info.Size() > 500 {
		t.Errorf("the lock has %d bytes", info.Size())
	}
	if d := texts(l.Compare(stateWith("s.women", frame.Numbers("x", withNoise(survey(), 1e-10))))); d != nil {
		t.Errorf("noise counts as drift: %q", d)
	}
}

func TestLongFrameLetsNoChangeThrough(t *testing.T) {
	original := survey()
	l := locked(t, stateWith("s.women", frame.Numbers("x", original)))
	rapid.Check(t, func(t *rapid.T) {
		values := slices.Clone(original)
		i := 10 * rapid.IntRange(0, 598).Draw(t, "row")
		switch rapid.SampledFrom([]string{"move", "swap", "offset", "blank", "shift a blank", "drop"}).Draw(t, "change") {
		case "move":
			values[i] *= 1 + 3*relativeTolerance
		case "swap":
			values[i], values[i+1] = values[i+1], values[i]
		case "offset":
			values[i], values[i+1] = values[i]+0.01, values[i+1]-0.01
		case "blank":
			values[i] = math.NaN()
		case "shift a blank":
			values[i+8], values[i+9] = values[i+9], values[i+8]
		case "drop":
			values = values[:len(values)-1]
		}
		if l.Compare(stateWith("s.women", frame.Numbers("x", values))).Results == nil {
			t.Fatal("the change went unnoticed")
		}
	})
}

func TestListedChangesAreNamed(t *testing.T) {
	fit := func(groups string, estimates ...float64) State {
		return stateWith("fit.parameters", frame.Texts("group", strings.Fields(groups)), frame.Numbers("estimate", estimates))
	}
	l := locked(t, fit("a b c", 21.123456789, 0, 5e6))
	for name, c := range map[string]struct {
		now  State
		want string
	}{
		"noise":        {fit("a b c", 21.123456789*(1+1e-9), 3e-9, 5e6-1e-9), ""},
		"a move":       {fit("a b c", 21.12347, 0, 5e6), "fit.parameters (group a): estimate was 21.1234568 and is now 21.12347"},
		"one in 5e6":   {fit("a b c", 21.123456789, 0, 5e6+1), "fit.parameters (group c): estimate was 5000000 and is now 5000001"},
		"an empty":     {fit("a b c", 21.123456789, math.NaN(), 5e6), "fit.parameters (group b): estimate was 0 and is now empty"},
		"a new row":    {fit("z a b c", 1, 21.123456789, 0, 5e6), "fit.parameters: a row is new: group z, estimate 1"},
		"a lost row":   {fit("a c", 21.123456789, 5e6), "fit.parameters: a row is gone: group b, estimate 0"},
		"a new order":  {fit("b a c", 0, 21.123456789, 5e6), "fit.parameters: the rows are in another order"},
		"a new name":   {stateWith("other"), "fit.parameters is no longer computed"},
		"a new column": {stateWith("fit.parameters", frame.Texts("group", []string{"a", "b", "c"}), frame.Numbers("se", []float64{1, 2, 3})), "fit.parameters: the column estimate is gone"},
	} {
		if got := strings.Join(texts(l.Compare(c.now)), "|"); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestLongCheckIsListedWithItsPrintedDigits(t *testing.T) {
	check := func(last string) State {
		const rows = 2 * DefaultRows
		published := frame.Numbers("published", slices.Repeat([]float64{10}, rows))
		published.Printed = append(slices.Repeat([]string{"10.0"}, rows-1), last)
		return stateWith("checks.table", published)
	}
	got := texts(locked(t, check("10.0")).Compare(check("10.00")))
	if !slices.Equal(got, []string{"checks.table (row 200): published was 10.0 and is now 10.00"}) {
		t.Errorf("got %q", got)
	}
}

func TestStackedRowsAreNamedByALaterText(t *testing.T) {
	stacked := func(last float64) State {
		return stateWith("f", frame.Numbers("age", []float64{35, 35}), frame.Numbers("share", []float64{0.123456789, last}), frame.Texts("fit", []string{"a", "b"}))
	}
	got := texts(locked(t, stacked(0.5)).Compare(stacked(0.6)))
	if !slices.Equal(got, []string{"f (age 35, fit b): share was 0.5 and is now 0.6"}) {
		t.Errorf("got %q", got)
	}
}

func TestShownFramesAreListedAtGreaterLength(t *testing.T) {
	for rows, want := range map[int]string{
		shownFactor * DefaultRows:   "f (row 1): x was 0.123456789 and is now 0.2",
		shownFactor*DefaultRows + 1: "f: the mean of x was",
	} {
		shown := func(first float64) State {
			s := stateWith("f", frame.Numbers("x", append([]float64{first}, survey()[1:rows]...)))
			s.Shown = []string{"f"}
			return s
		}
		if got := texts(locked(t, shown(0.123456789)).Compare(shown(0.2))); len(got) != 1 || !strings.HasPrefix(got[0], want) {
			t.Errorf("%d rows: got %q, want %q", rows, got, want)
		}
	}
}

func TestViewsDoNotRepeatResultsNorHideChanges(t *testing.T) {
	const a, b = 21.1234568, 4.12345678
	groups, ranks := frame.Texts("group", []string{"a", "b"}), frame.Numbers("rank", []float64{1, 2})
	state := func(view ...*frame.Column) State {
		s := stateWith("fit", groups, frame.Numbers("estimate", []float64{a, b}), ranks)
		s.Views.Add("v", frame.New(append([]*frame.Column{groups}, view...)...))
		return s
	}
	mean := func(values ...float64) *frame.Column { return frame.Numbers("mean", values) }
	wins := func(values ...float64) *frame.Column { return frame.Numbers("wins", values) }
	l := locked(t, state(mean(a, b), wins(1, 2), ranks))
	if got := l.Results[1].Columns.cells; !slices.Equal(got, []string{"group", "wins"}) {
		t.Errorf("the view lists %q", got)
	}
	const repeated = "v: what it repeats from other results has changed"
	for name, c := range map[string]struct {
		now  State
		want string
	}{
		"noise":         {state(mean(a*(1+1e-10), b), wins(1, 2), ranks), ""},
		"its own":       {state(mean(a, b), wins(1, 3), ranks), "v (group b): wins was 2 and is now 3"},
		"other rows":    {state(mean(b, a), wins(1, 2), ranks), repeated},
		"an empty":      {state(mean(a, math.NaN()), wins(1, 2), ranks), repeated},
		"a lost column": {state(mean(a, b), wins(1, 2)), "v: the column rank is gone"},
	} {
		if got := strings.Join(texts(l.Compare(c.now)), "|"); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestALongFrameOfWordingAloneMatchesItsLock(t *testing.T) {
	labels := func(rows int) State {
		c := frame.Texts("label", slices.Repeat([]string{"Age"}, rows))
		c.Wording = true
		return stateWith("labels", c)
	}
	l := locked(t, labels(DefaultRows+1))
	if got := texts(l.Compare(labels(DefaultRows + 1))); got != nil {
		t.Errorf("drift: %q", got)
	}
	if l.Compare(labels(DefaultRows)).Results == nil {
		t.Error("a lost row went unnoticed")
	}
}

func TestAnyFrameMatchesItsOwnLock(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.lock")
	text := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"null", "~", "1e3", "a, b", "- x", "#", " ", "<<", "*a", "a\r\nb", "format: 9"}))
	number := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{math.NaN(), math.Inf(1), math.MaxFloat64}))
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SampledFrom([]int{0, 1, 5, DefaultRows + 1}).Draw(t, "rows")
		s := stateWith("f", frame.Texts("t"+text.Draw(t, "name"), rapid.SliceOfN(text, rows, rows).Draw(t, "texts")),
			frame.Numbers("x", rapid.SliceOfN(number, rows, rows).Draw(t, "numbers")))
		s.Views.Add("copy", s.Results[0].Value)
		if d := texts(lockedAt(t, path, s).Compare(s)); d != nil {
			t.Fatalf("%q", d)
		}
	})
}

func TestLockingAgainLeavesNoNoiseInTheDiff(t *testing.T) {
	for _, rows := range []int{DefaultRows, 6000} {
		l := locked(t, stateWith("f", frame.Numbers("x", survey()[:rows])))
		renewed, err := Renew(l.Path, stateWith("f", frame.Numbers("x", withNoise(survey()[:rows], 2e-10))), nil)
		if err != nil {
			t.Fatal(err)
		}
		if changed, err := renewed.Write(); changed || err != nil {
			t.Errorf("%d rows: changed %v, error %v", rows, changed, err)
		}
	}
}

func TestDamagedLocksAreRefused(t *testing.T) {
	l := locked(t, stateWith("f", frame.Numbers("x", []float64{1, 2})))
	sound, _ := os.ReadFile(l.Path)
	for _, c := range []struct{ old, damaged, want string }{
		{"format: 1", "format: 2\nresults: other", "install a newer banns"},
		{"format: 1", "", "no format"},
		{"      - [2]\n", "", "lists 1 of its 2 rows"},
		{"[2]", "[2, 3]", "a.lock:13:1: the lock is damaged: a row has 2 cells"},
		{"[2]", "2", "not a list"},
		{"results:", "<<<<<<< HEAD\nresults:", "the lock is damaged"},
	} {
		os.WriteFile(l.Path, []byte(strings.Replace(string(sound), c.old, c.damaged, 1)), 0o666)
		if _, err := Read(l.Path); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %q: got %v, want %q", c.damaged, err, c.want)
		}
	}
}
