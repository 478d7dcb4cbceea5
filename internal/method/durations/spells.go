package durations

import (
	"math"

	"banns/internal/method"
	"banns/internal/stats/survival"
)

// maxDuration bounds a duration, in whatever unit.
const maxDuration = 1e12

// spellReader turns rows into spells.
type spellReader struct {
	Columns
	reader         *method.Reader
	completed      bool
	times, entries []float64
	causeNames     []string
	causes         [][]float64
	// seen counts the cases by how they ended, and untimed those of them with no duration.
	seen, untimed [outcomes]float64
}

// How a case ended.
const (
	withoutEvent = iota
	withEvent
	unknownEnd
	outcomes
)

func (c Columns) readColumns(r *method.Reader, request Request) *spellReader {
	duration := method.Range{What: "a duration of 0 or more", High: maxDuration, Optional: true}
	if request.Completed {
		duration.What = "a whole number of completed units"
		duration.Whole = true
	}
	s := &spellReader{Columns: c, reader: r, completed: request.Completed}
	s.times = r.Numbers(c.Time, duration)
	s.entries = r.Numbers(c.Entry, duration)
	s.causeNames = append([]string{c.Event}, request.Competing...)
	for _, name := range s.causeNames {
		indicator := method.Range{What: "1 for the event or 0 for none", High: 1, Whole: true, Optional: true}
		s.causes = append(s.causes, r.Numbers(name, indicator))
	}
	return s
}

// Tidy rounds away the error of binary arithmetic, so that durations that should
// be equal are tied, and 240 months are exactly 20 years however they were derived.
func Tidy(time float64) float64 {
	const scale = 1e9
	if time > 1e6 { // A float64 this large has barely nine decimals to round.
		return time
	}
	return math.Round(time*scale) / scale
}

// spell reports false for a row that is left out or at fault.
func (s *spellReader) spell(row int) (spell survival.Spell, usable bool) {
	r := s.reader
	spell = survival.Spell{Entry: math.Inf(-1), Exit: Tidy(s.times[row])}
	cause, known := s.cause(row)
	if !known {
		s.seen[unknownEnd] += r.Count(row)
		return spell, false
	}
	spell.Cause = cause
	outcome := withEvent
	if cause == survival.Censored {
		outcome = withoutEvent
	}
	s.seen[outcome] += r.Count(row)
	timed := r.Present(row, s.Time, spell.Exit) && (s.entries == nil || r.Present(row, s.Entry, s.entries[row]))
	if !timed {
		s.untimed[outcome] += r.Count(row)
		return spell, false
	}
	if s.entries == nil {
		return spell, true
	}
	spell.Entry = Tidy(s.entries[row])
	switch {
	case spell.Exit < spell.Entry:
		r.Fault(row, "column %q is less than column %q, so the case leaves before it enters; "+
			"correct it, or leave such rows out with `where`", s.Time, s.Entry)
		return spell, false
	case spell.Exit == spell.Entry && !s.completed:
		r.DropRow(row, s.Time+" equals "+s.Entry+", so they were never at risk")
		return spell, false
	}
	return spell, true
}

// cause is known if one column says that it happened, or all say that none did.
func (s *spellReader) cause(row int) (cause int, known bool) {
	empty := ""
	for i, values := range s.causes {
		switch {
		case math.IsNaN(values[row]):
			empty = s.causeNames[i]
		case values[row] == 0:
			continue
		case cause != survival.Censored:
			s.reader.Fault(row, "columns %q and %q are both true, but a case has only one first event; "+
				"`derive` columns that are true only for the earlier", s.causeNames[cause-1], s.causeNames[i])
		default:
			cause = i + 1
		}
	}
	if cause == survival.Censored && empty != "" {
		s.reader.DropRow(row, empty+" is missing")
		return cause, false
	}
	return cause, true
}

// noteUnknown warns where the cases left out could move an estimate.
func (s *spellReader) noteUnknown() {
	const tolerated = 0.05
	note := func(lost, of float64, text, advice string) {
		if lost > tolerated*of {
			s.reader.Note(unknownDuration.Caution(text, method.Percent(lost/of)).Advise(advice, s.Time))
		}
	}
	note(s.untimed[withoutEvent], s.seen[withoutEvent], "Of the cases without an event, %s have no duration.",
		"Column %q must hold the time at which their observation ended, as in 'age_at_marriage ?? age'.")
	note(s.untimed[withEvent], s.seen[withEvent], "Of the cases with an event, %s have no duration.",
		"Check how column %q was made.")
	all := s.seen[withoutEvent] + s.seen[withEvent] + s.seen[unknownEnd]
	if s.seen[unknownEnd] > tolerated*all {
		s.reader.Note(unknownDuration.Caution("For %s of the cases it is unknown whether the event happened.",
			method.Percent(s.seen[unknownEnd]/all)).Advise("Column %q must be false, and not empty, where it did not.", s.Event))
	}
}
