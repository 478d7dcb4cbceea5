package lifetables

import (
	"maps"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/method/durations"
	"banns/internal/method/weights"
)

// The ways in which these results may mislead. The method's page of the manual lists them.
var (
	fewAtRisk = note.Kind{Name: "few-at-risk", Title: "Few cases still observed",
		Meaning: "One more event would move the estimate by several points, and its interval is too narrow."}
	fewAtFirst = note.Kind{Name: "few-at-first", Title: "Early events among few cases",
		Meaning: "With delayed entry such an event makes a large step, which every later estimate inherits."}
)

const (
	minEvents       = 10
	minTestedEvents = 5
	// A risk set is too small if it has fewer than minAtRisk cases, and one event
	// would move the curve by more than largestStep. The second condition spares the
	// end of a curve at which nearly everyone has had the event.
	minAtRisk   = 10
	largestStep = 0.05
)

// isSmallRiskSet uses the fact that one event moves the curve by surviving/atRisk.
func isSmallRiskSet(atRisk, surviving float64) bool {
	return atRisk < minAtRisk && surviving > largestStep*atRisk
}

func (t *lifeTable) eventCautions(c curve) []note.Note {
	events := t.Events[c.Cause]
	if events >= minEvents || len(t.Spells) == 0 {
		return nil
	}
	return []note.Note{durations.FewEvents.Caution("The table of “%s” rests on %s.", c.label, durations.Events(events)).
		Advise("Use larger groups.")}
}

// testCautions concern a log-rank test, given the group of each spell. A design
// takes the variance of a group's events from the group itself, so that of a tiny
// group can come out near 0 by chance.
func (t *lifeTable) testCautions(c curve, groups []int) []note.Note {
	if t.Weight.KindOf() == weights.Normalized {
		return []note.Note{weights.NormalizedTests()}
	}
	events := map[int]float64{}
	for i, s := range t.Spells {
		events[groups[i]] += s.People * frame.Truth(s.Cause == c.Cause)
	}
	if t.Design == nil || slices.Min(slices.Collect(maps.Values(events))) >= minTestedEvents {
		return nil
	}
	caution := durations.FewEvents.Caution("In the log-rank test of “%s”, a group has fewer than %d events, "+
		"which can make p far too small.", c.label, minTestedEvents)
	return []note.Note{caution.Advise("Merge the small groups, or leave them out with `where`.")}
}

// noteFewAtRisk marks the points whose risk set is small, unless the whole curve is already cautioned.
func (t *lifeTable) noteFewAtRisk(f *frame.Frame, c curve, points []point) *frame.Frame {
	if len(t.eventCautions(c)) > 0 {
		return f
	}
	for row, p := range points {
		if p.Cumulative > 0 && isSmallRiskSet(p.AtRisk, p.Surviving) {
			f = f.NotedAt([]int{row},
				fewAtRisk.Caution("At %s the risk set has only %s.", number.Short(p.Time), durations.Cases(p.AtRisk)).
					Advise("End `at` earlier."))
		}
	}
	return f
}

// tableNotes concern every cause.
func (t *lifeTable) tableNotes() (notes []note.Note) {
	if len(t.Spells) == 0 {
		return nil
	}
	if t.df == 0 {
		notes = append(notes, weights.NoVariance())
	}
	if t.start > 0 {
		notes = append(notes, note.Plain("No one was observed before %s, so the shares are of those with no event by then.",
			number.Short(t.start)))
	}
	return append(notes, t.entryCautions()...)
}

// entryCautions warn of an event that comes while delayed entry has yet to fill the risk set.
func (t *lifeTable) entryCautions() []note.Note {
	if t.Entry == "" || len(t.Table.Times) == 0 {
		return nil
	}
	atRisk, _ := t.Table.People(t.Table.Times, 1)
	peak := slices.Max(atRisk)
	for step, people := range atRisk[:slices.Index(atRisk, peak)] {
		if people < minAtRisk && peak >= 2*minAtRisk {
			caution := fewAtFirst.Caution("There is an event at %s, when the risk set has only %s.",
				number.Short(t.Table.Times[step]), durations.Cases(people))
			return []note.Note{caution.Advise("Start the table later: `derive` an entry such as 'max(entry, 15)', " +
				"and keep the rows whose time is past it.")}
		}
	}
	return nil
}
