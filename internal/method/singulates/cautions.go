package singulates

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/stats/singulate"
)

// The ways in which these results may mislead. The method's page of the manual lists them.
var (
	risingSingle = note.Kind{Name: "single-rises-with-age", Title: "More are single at an older age",
		Meaning: "No real cohort can do that, so marriage has changed or status is misreported, " +
			"and the mean describes no cohort."}
	marriedEarlier = note.Kind{Name: "married-before-start", Title: "Marriages before the first age",
		Meaning: "They are counted as if at that age, so the mean is too high."}
	endsBefore50 = note.Kind{Name: "ages-end-before-50", Title: "The ages end before 50",
		Meaning: "Any later marriages are missed, so the mean may be too low and the share single at 50 too high."}
	fewAtAge = note.Kind{Name: "few-at-an-age", Title: "Few people at some age",
		Meaning: "The share single there is poorly known, and the standard error of the mean may be too small."}
)

const (
	// A share single may rise by toleratedRise, beyond its sampling error.
	toleratedRise = 0.05
	// toleratedEarly is the share that may have married before the first age.
	toleratedEarly = 0.02
	// minEarly is the number who must have done so, lest one or two misreports give a caution.
	minEarly = 3
	minAtAge = 10
)

func (t *table) addCautions(used []*ageGroup) {
	r := t.reader
	if last := used[len(used)-1]; last.To < singulate.End {
		r.Note(endsBefore50.Caution("No one is aged %.0f, so the share single at age %s is taken to hold up to 50.",
			last.To, last.AgeSpan).Advise("Use `life-table`, or fit a curve."))
	} else if last.To < singulate.FinalTo {
		r.Note(note.Plain("The age groups end at %.0f, so the share single at 50 is taken from the ages 45 to %.0f.",
			last.To-1, last.To-1))
	}
	if first := slices.Index(t.groups, used[0]); first > 0 {
		g := t.groups[first-1]
		married := 1 - g.share()
		if married > toleratedEarly && g.people*married >= minEarly {
			r.Note(marriedEarlier.Caution("At age %s, %s have already married.", g.AgeSpan, method.Percent(married)).
				Advise("Lower `from_age`."))
		}
	}
	smallest := slices.MinFunc(used, func(a, b *ageGroup) int { return cmp.Compare(a.people, b.people) })
	if t.isSample() && smallest.people < minAtAge {
		r.Note(fewAtAge.Caution("The sample has %s aged %s.",
			number.Count(int(smallest.people), "person", "people"), smallest.AgeSpan).
			Advise("%s", t.largerGroups()))
	}
	for i, older := range used {
		for _, younger := range used[:i] {
			if older.share()-younger.share() > toleratedRise+t.samplingMargin(younger, older) {
				r.Note(risingSingle.Caution("The share single is %s at age %s, and %s at age %s.",
					method.Percent(younger.share()), younger.AgeSpan, method.Percent(older.share()), older.AgeSpan))
				return
			}
		}
	}
}

// largerGroups is the advice for an age with few people or none.
func (t *table) largerGroups() string {
	if slices.ContainsFunc(t.groups, func(g *ageGroup) bool { return g.Single() && g.From > t.firstAge() }) {
		return "Pool single years with `status.width: 5`, or use larger groups."
	}
	return "Use larger groups."
}

// samplingMargin is how far sampling may set two equal shares apart. It is four binomial
// standard errors, since many pairs are compared, and more under a survey's design.
func (t *table) samplingMargin(a, b *ageGroup) float64 {
	if !t.isSample() {
		return 0
	}
	pooled := (a.share()*a.people + b.share()*b.people) / (a.people + b.people)
	variance := pooled * (1 - pooled) * (1/a.people + 1/b.people)
	if t.surveyWeighted() {
		const usualDesignEffect = 2
		variance *= usualDesignEffect
	}
	return 4 * math.Sqrt(variance)
}
