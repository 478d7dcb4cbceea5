package disruptions

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
	"banns/internal/stats/disruption"
)

// durationSpan is a duration or a group of them. Like an age, it is in completed years.
type durationSpan = method.AgeSpan

// readDurations turns each census's marriages by duration into cohorts, or into
// groups of durations if some are wider than a year.
func (d *run) readDurations(r *method.Reader) error {
	spans := readDurationSpans(r, d.Durations.Duration)
	counts := readCounts(r, d.Durations.Count)
	censuses := readYears(r, d.Durations.Census)
	if err := r.Err(); err != nil {
		return err
	}
	for row, year := range censuses {
		if year != anyYear && !slices.ContainsFunc(d.Census, func(c censusOptions) bool { return c.Year == year }) {
			d.Drop("their census is not among those listed", int(r.Count(row)))
		}
	}
	d.counts = map[cohortKey]disruption.Count{}
	d.groups = map[int][]disruption.DurationGroup{}
	for _, census := range d.Census {
		intact := map[durationSpan]float64{}
		for row, span := range spans {
			if censuses[row] == anyYear || censuses[row] == census.Year {
				intact[span] += counts[row]
			}
		}
		d.addDurations(r, census, intact)
	}
	return r.Err()
}

// readDurationSpans reads a code through its label where that is a duration,
// and otherwise as the number that it is.
func readDurationSpans(r *method.Reader, column string) []durationSpan {
	c := r.Find(column)
	mark := c.DecimalMark()
	spans := make([]durationSpan, r.Rows)
	for _, rows := range frame.Groups(r.Rows, []*frame.Column{c}) {
		row := rows[0]
		bounds, err := interval.Parse(c.Text(row), mark)
		if c.Kind == frame.Number && (err != nil || bounds.Unit != "") {
			bounds = interval.Interval{From: c.Values[row], To: c.Values[row] + 1}
			err = nil
		}
		span := durationSpan{From: bounds.From, To: bounds.To}
		if math.IsInf(span.From, -1) {
			span.From = 0
		}
		if c.Missing(row) {
			r.Fault(row, "column %q is empty where a duration is needed; fill it in, or leave the row out with `where`",
				column)
		} else if err != nil || bounds.Unit != "" || bounds.RightClosed || !isDuration(span) {
			r.Fault(row, "column %q holds %q, which is not a duration in completed years from 0 to %d; "+
				"write it like 7, 5-9 or 45+, or leave the row out with `where`", column, c.Text(row), longestMarriage)
		}
		for _, row := range rows {
			spans[row] = span
		}
	}
	return spans
}

func isDuration(span durationSpan) bool {
	whole := span.From == math.Trunc(span.From) && span.To == math.Trunc(span.To)
	ends := span.From < span.To && (span.Open() || span.To <= longestMarriage+1)
	return whole && ends && 0 <= span.From && span.From <= longestMarriage
}

func (d *run) addDurations(r *method.Reader, census censusOptions, intact map[durationSpan]float64) {
	spans := slices.SortedFunc(maps.Keys(intact), durationSpan.Compare)
	var groups []disruption.DurationGroup
	for i, span := range spans {
		switch {
		case i > 0 && span.Overlaps(spans[i-1]):
			r.Refuse("the durations %s and %s overlap in the census of %d; leave out the subtotal with `where`",
				spans[i-1], span, census.Year)
			return
		case span.Open():
			d.Note(note.Plain("The open group of durations, %s, in the census of %d gives no estimate, "+
				"since the years of its marriages are unknown.", span, census.Year))
		default:
			group := disruption.DurationGroup{First: int(span.From), Last: int(span.To) - 1, Intact: intact[span]}
			groups = append(groups, group)
		}
	}
	switch {
	case len(groups) == 0:
		r.Refuse("there are no durations for the census of %d; add them, or remove that census", census.Year)
	case slices.ContainsFunc(groups, func(g disruption.DurationGroup) bool { return g.Last > g.First }):
		d.groups[census.Year] = groups
		d.noteGroups(census)
	default:
		d.addSingleYears(census, groups)
	}
}

// censusRule is how a census's durations become cohorts.
func (d *run) censusRule(census censusOptions) disruption.Census {
	return disruption.Census{
		Year:    census.Year,
		Elapsed: census.elapsed(),
		Window:  d.Durations.window(),
		Exempt:  census.Exempt,
		Latest:  census.Year - d.minDuration(),
	}
}

// addSingleYears smooths both ways, so that either can be compared with the other.
func (d *run) addSingleYears(census censusOptions, years []disruption.DurationGroup) {
	byDuration := disruption.Series{}
	for _, year := range years {
		byDuration[year.First] = year.Intact
	}
	d.fillDurations(census.Year, byDuration)
	counts := d.censusRule(census).Cohorts(byDuration)
	byShares := d.censusRule(census).CohortsByShares(byDuration, d.marriages)
	if d.Durations.averagesShares() {
		counts = byShares
	}
	for year, count := range counts {
		key := cohortKey{census.Year, year}
		d.counts[key] = count
		// At the ends the two averages may span different years, and cannot be compared.
		other, known := byShares[year]
		if known && other.Averaged == count.Averaged {
			d.addedBySmoothing[key] = count.Intact - other.Intact
		}
	}
}

// fillDurations gives a count of 0 to each duration that is skipped between listed ones.
func (d *run) fillDurations(census int, byDuration disruption.Series) {
	var unlisted []int
	for _, duration := range byDuration.Filled().Years() {
		if _, listed := byDuration[duration]; !listed {
			byDuration[duration] = 0
			unlisted = append(unlisted, duration)
		}
	}
	if unlisted != nil {
		d.Note(absentDurations.Caution("The census of %d lists no marriages at %s (%s).",
			census, number.Count(len(unlisted), "duration", "durations"), yearRuns(unlisted)).
			Advise("If the durations are the starts of groups, write them out, as in 5-9, or make them with cut()."))
	}
}

// largeSmoothingEffect is two points of the share ever disrupted: a tenth of a
// typical share, and enough to be read as an event.
const largeSmoothingEffect = 0.02

// smoothingEffect is how much higher the share disrupted is than it would be had
// the shares intact been averaged. It is NaN where they cannot be.
func (d *run) smoothingEffect(s censusCohort) float64 {
	added, known := d.addedBySmoothing[s.cohortKey]
	if !known || math.IsNaN(s.disrupted) {
		return math.NaN()
	}
	// Subtracting from 0, unlike negating, never gives −0.
	return 0 - added/s.marriages*s.atCensus().Amplification()
}

// noteSmoothing cautions the cohorts whose estimates owe much to the averaging of counts.
func (d *run) noteSmoothing(census int) {
	size := func(s censusCohort) float64 { return math.Abs(d.smoothingEffect(s)) }
	moved := d.cohortsWhere(census, func(s censusCohort) bool { return size(s) > largeSmoothingEffect })
	if len(moved) == 0 {
		return
	}
	worst := slices.MaxFunc(moved, func(a, b censusCohort) int { return cmp.Compare(size(a), size(b)) })
	d.noteCohorts(moved, smoothedCounts.Caution(
		"In the census of %d, smoothing moves the share disrupted by over %s points for %s, and by %s for %d.",
		census, number.Short(100*largeSmoothingEffect), yearRuns(yearsOf(moved)),
		number.Style{Digits: 1, Sign: true}.Format(100*d.smoothingEffect(worst)), worst.year).
		Advise("Set `durations.average: shares` to average the shares intact instead."))
}
