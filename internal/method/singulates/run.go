package singulates

import (
	"context"
	"fmt"
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/stats/singulate"
	"banns/internal/stats/survey"
)

// summary is the one row of `summary`.
type summary struct {
	SMAM          float64 `column:"smam"`
	SE            float64 `column:"se"`
	Low           float64 `column:"low"`
	High          float64 `column:"high"`
	NeverMarrying float64 `column:"single_at_50"`
	YearsSingle   float64 `column:"years_single"`
	N             float64 `column:"n"`
}

// failure says why a group has no mean, and what the author can do.
type failure struct{ text, advice string }

func fail(advice, format string, args ...any) *failure {
	return &failure{"There is no mean, since " + fmt.Sprintf(format, args...) + ".", advice}
}

func (m *Options) surveyWeighted() bool { return m.Weight.KindOf() != weights.Frequency }

func (m *Options) Run(_ context.Context, group method.Group) (method.Result, error) {
	t, err := m.read(group.Read("data"))
	if err != nil {
		return method.Result{}, err
	}
	used, failure := t.usedGroups()
	nan := math.NaN()
	record := summary{SMAM: nan, SE: nan, Low: nan, High: nan, NeverMarrying: nan, YearsSingle: nan}
	for _, g := range used {
		record.N += g.people
	}
	if failure == nil {
		failure = t.estimate(used, &record)
	}
	result := method.Result{Dropped: t.reader.Dropped}
	if failure == nil {
		t.addCautions(used)
	} else {
		result.Fail(failure.text, failure.advice, m.MayFail)
	}
	result.Frames.Add("summary", frame.Of([]summary{record}).Noted(t.reader.Noticed...))
	result.Frames.Add("shares", shares(used).Noted(t.reader.Noticed...))
	return result, nil
}

// usedGroups are those from the first age up to 55, or as far past 50 as the data run without a gap.
func (t *table) usedGroups() (used []*ageGroup, _ *failure) {
	reached := t.firstAge()
	for _, g := range t.groups {
		if g.To <= t.firstAge() {
			continue
		}
		if g.From < t.firstAge() {
			return nil, fail("Relabel the group from its true first age, as in 16-19, and set `from_age` to that.",
				"the age group %s spans age %.0f, before which no one is taken to marry", g.AgeSpan, t.firstAge())
		}
		tooWide := g.To > singulate.End && g.To-g.From > widestGroup
		if g.From > reached || reached >= singulate.FinalTo || tooWide {
			break
		}
		if used == nil && t.startsLate(g) {
			return nil, noOneAtFirstAge(reached)
		}
		used = append(used, g)
		reached = g.To
	}
	// If older groups follow, the ages have a gap. Otherwise they end too soon.
	resumes := slices.ContainsFunc(t.groups, func(g *ageGroup) bool { return g.From > reached })
	spansTo50 := reached >= singulate.End
	if last := len(used) - 1; last >= 0 && t.endsEarly(used[last]) {
		reached = used[last].reported.To
		used[last].To = reached
	}
	switch {
	case spansTo50 && reached > singulate.FinalFrom:
		return used, nil
	case used == nil && resumes:
		return nil, noOneAtFirstAge(reached)
	case resumes:
		return used, fail(t.largerGroups(), "no one is aged %.0f", reached)
	}
	return used, fail("Use `life-table`, or fit a curve.",
		"the closed age groups end at exact age %.0f, short of 50", reached)
}

func noOneAtFirstAge(age float64) *failure {
	return fail("If no one marries so young, set `from_age` to the first age in the data.",
		"no one is aged %.0f, where it starts", age)
}

// startsLate reports whether a group of pooled years lacks its youngest ages, as 15-19
// does in a survey of adults.
func (t *table) startsLate(g *ageGroup) bool { return t.lacks(g, g.reported.From-g.From) }

// endsEarly reports whether it lacks its oldest ages, as 45-49 does in a survey that stops at 46.
func (t *table) endsEarly(g *ageGroup) bool { return t.lacks(g, g.To-g.reported.To) }

// lacks reports whether so many years without anyone are more than a small sample could leave by chance.
func (t *table) lacks(g *ageGroup, years float64) bool {
	const leastChance = 0.001
	covered := 1 - years/(g.To-g.From)
	return covered < 1 && (!t.isSample() || math.Pow(covered, g.people) < leastChance)
}

func (t *table) estimate(used []*ageGroup, into *summary) *failure {
	var groups []singulate.Group
	for _, g := range used {
		groups = append(groups, singulate.Group{From: g.From, To: g.To, Single: g.share()})
	}
	// Pooled years that end a little short of 50 stand for the rest, with a caution.
	last := &groups[len(groups)-1]
	last.To = max(last.To, singulate.End)
	mean := singulate.Of(groups)
	switch {
	case !slices.ContainsFunc(used, func(g *ageGroup) bool { return g.single > 0 }):
		return fail("The mean needs the whole population, and not only the ever-married.", "no one is single at any age")
	case !(mean.Age >= t.firstAge() && mean.Age <= singulate.End):
		return fail("Check that `ever_married` and `single` are not swapped.",
			"the shares single do not fall with age")
	}
	for i, g := range used {
		g.gradient = mean.Gradient[i]
	}
	variance, df := t.variance()
	if df == 0 {
		t.reader.Note(weights.NoVariance())
	}
	into.SMAM = mean.Age
	into.SE = math.Sqrt(variance)
	margin := survey.Critical(t.Level(), df) * into.SE
	into.Low = mean.Age - margin
	into.High = mean.Age + margin
	into.NeverMarrying = mean.NeverMarrying
	into.YearsSingle = mean.YearsSingle
	return nil
}

func shares(groups []*ageGroup) *frame.Frame {
	type record struct {
		Ages   string  `column:"ages"`
		Middle float64 `column:"middle_age"`
		Single float64 `column:"share_single"`
		N      float64 `column:"n"`
	}
	var records []record
	for _, g := range groups {
		records = append(records, record{g.AgeSpan.String(), (g.From + g.To) / 2, g.share(), g.people})
	}
	return frame.Of(records)
}
