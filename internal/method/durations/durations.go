// Package durations reads the columns that life tables and hazard models share:
// how long each case was observed, and how that ended.
package durations

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/stats/survey"
	"banns/internal/stats/survival"
)

// The ways in which durations may mislead. The life table's page of the manual lists them.
var (
	unknownDuration = note.Kind{Name: "unknown-duration", Title: "Cases left out for want of a duration",
		Meaning: "The estimates are biased unless these cases are like the rest."}
	// FewEvents is for estimates that rest on a handful of events.
	FewEvents = note.Kind{Name: "few-events", Title: "Few events",
		Meaning: "The estimates are imprecise, and their intervals and tests are only approximate."}
)

// Columns are the options that name the durations.
type Columns struct {
	Data   string           `key:"data,required" doc:"The frame, with a row for each case."`
	Time   string           `key:"time,required" doc:"The column of the age or duration at the event or, if there was none, when observation ended."`
	Event  string           `key:"event,required" doc:"The column that is true, or 1, where the event happened."`
	Entry  string           `key:"entry" doc:"The column of the age or duration at which observation began, if not at the start."`
	Weight *weights.Options `key:"weight" doc:"The weights, and the design of the survey."`
}

// Input declares the columns.
func (c Columns) Input() method.Input {
	in := method.NewInput("data", c.Data).With("time", c.Time).With("event", c.Event).With("entry", c.Entry)
	in.Tallied = true
	return c.Weight.Declare(in)
}

// Request says what else a method needs of the rows.
type Request struct {
	// Competing are the columns of the causes after the first.
	Competing []string
	// Completed says that times are in completed units.
	Completed bool
	// Keep, if set, may leave out a row. It is called once for each row, before any other check.
	Keep func(row int) bool
}

// Sample is the cases that can be used.
type Sample struct {
	// Spells has a spell for each of Rows. Normalized weights are scaled to a mean of 1.
	Spells []survival.Spell
	Rows   []int
	// Design is nil unless the variance is to come from it.
	Design *survey.Design
	// People is the number of cases. Events counts them by cause, with the censored at 0.
	People float64
	Events []float64
}

// Read reads the spells of a group. Faults, cautions and the rows left out go to the reader.
func (c Columns) Read(r *method.Reader, request Request) (*Sample, error) {
	columns := c.readColumns(r, request)
	w := c.Weight.Read(r)
	if r.Err() != nil {
		return nil, r.Err()
	}
	s := &Sample{Events: make([]float64, len(columns.causes)+1)}
	s.Rows = make([]int, 0, r.Rows)
	s.Spells = make([]survival.Spell, 0, r.Rows)
	for row := range r.Rows {
		kept := request.Keep == nil || request.Keep(row)
		if !kept || !w.Usable(row) {
			continue
		}
		spell, usable := columns.spell(row)
		if usable {
			s.Rows = append(s.Rows, row)
			s.Spells = append(s.Spells, spell)
		}
	}
	if r.Err() != nil {
		return nil, r.Err()
	}
	columns.noteUnknown()
	s.weigh(w.Design(s.Rows), c.Weight)
	return s, nil
}

// weigh gives each spell its weight, and counts the cases and events.
func (s *Sample) weigh(design *survey.Design, options *weights.Options) {
	total := 0.0
	for i, row := range s.Rows {
		spell := &s.Spells[i]
		spell.Weight = design.Weight(row)
		spell.People = design.Count(row)
		total += spell.Weight
		s.People += spell.People
		s.Events[spell.Cause] += spell.People
	}
	if options.DesignBased() {
		// The spells must keep the design's weights. Its variance does not depend on their scale.
		s.Design = design
		return
	}
	for i := range s.Spells {
		s.Spells[i].Weight *= s.People / total
	}
}

// DF is the degrees of freedom of the variance, which are +Inf without a design.
func (s *Sample) DF() float64 {
	if s.Design == nil {
		return math.Inf(1)
	}
	return s.Design.Extent().DF
}

// Cases reads "1 case" or "1,200 cases".
func Cases(people float64) string { return number.Count(int(math.Round(people)), "case", "cases") }

// Events reads "1 event" or "1,200 events".
func Events(people float64) string { return number.Count(int(math.Round(people)), "event", "events") }

// CodeCautions warns of durations that are codes, such as 98 for "don't know" or 30 for "30+".
// Competing are the columns of the causes after the first.
func (c Columns) CodeCautions(whole *frame.Frame, labels method.Reporting, competing ...string) []note.Note {
	const advice = "List the code under `missing`."
	time := whole.Find(c.Time)
	var causes [][]float64
	for _, name := range append([]string{c.Event}, competing...) {
		if values, textRow := whole.Find(name).Floats(); textRow < 0 {
			causes = append(causes, values)
		}
	}
	// A case that had no event by "30+" is rightly censored at 30.
	misread := func(row int, span interval.Interval) bool {
		hadEvent := slices.ContainsFunc(causes, func(values []float64) bool { return values[row] == 1 })
		return hadEvent || !math.IsInf(span.To, 1) || time.Values[row] > span.From
	}
	cautions := method.CodeCautions(time, labels.LabelOf(time), advice, misread)
	if c.Entry != "" {
		entry := whole.Find(c.Entry)
		cautions = append(cautions, method.CodeCautions(entry, labels.LabelOf(entry), advice, method.EveryRange)...)
	}
	return cautions
}
