package disruptions

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/stats/disruption"
)

type cohortRecord struct {
	Year      int     `column:"year"`
	Marriages float64 `column:"marriages"`
	Disrupted float64 `column:"disrupted"`
	Smoothed  float64 `column:"disrupted_smoothed"`
	Averaged  int     `column:"averaged"`
	Total     float64 `column:"disruptions"`
}

type periodRecord struct {
	Year        int     `column:"year"`
	Disruptions float64 `column:"disruptions"`
	Coverage    float64 `column:"coverage"`
	Couples     float64 `column:"couples"`
	Rate        float64 `column:"disruptions_per_1000"`
}

type censusCohortColumns struct {
	Census int `column:"census"`
	Year   int `column:"year"`
}

type censusRecord struct {
	censusCohortColumns
	Duration        int     `column:"duration"`
	Marriages       float64 `column:"marriages"`
	Reported        float64 `column:"reported"`
	Split           float64 `column:"split"`
	Intact          float64 `column:"intact"`
	IntactShare     float64 `column:"intact_share"`
	Surviving       float64 `column:"surviving"`
	Disrupted       float64 `column:"disrupted"`
	Amplification   float64 `column:"amplification"`
	Weight          float64 `column:"weight"`
	SmoothingEffect float64 `column:"smoothing_effect"`
}

type stateRecord struct {
	censusCohortColumns
	Duration  int     `column:"duration"`
	Intact    float64 `column:"intact_share"`
	Widowed   float64 `column:"widowed_share"`
	Disrupted float64 `column:"disrupted_share"`
}

type iterationRecord struct {
	censusCohortColumns
	Iteration int     `column:"iteration"`
	Disrupted float64 `column:"disrupted"`
}

type variationRecord struct {
	Year      int     `column:"year"`
	Varied    string  `column:"varied"`
	Value     float64 `column:"value"`
	Disrupted float64 `column:"disrupted"`
	Change    float64 `column:"change"`
}

type timingRecord struct {
	Duration   int     `column:"duration"`
	Cumulative float64 `column:"cumulative"`
}

type summaryRecord struct {
	Cohorts int     `column:"cohorts"`
	Rate    float64 `column:"rate"`
	RateSE  float64 `column:"rate_se"`
	Scale   float64 `column:"mortality_scale"`
}

const (
	// The iteration is listed until it is this close, or for this many steps.
	iterationTolerance = 1e-6
	maxIterations      = 100
	// longestTiming is the last duration in the frame timing.
	longestTiming = 40
	// enoughCoverage is where a period's count is taken to be complete.
	enoughCoverage = 0.95
)

func (d *run) addFrames() {
	marriages := disruption.Series{}
	disrupted := disruption.Series{}
	for _, row := range d.cohorts {
		marriages[row.year] = row.marriages
		disrupted[row.year] = row.known
	}
	summary := summaryRecord{Rate: float64(d.profile), RateSE: d.rateSE, Scale: math.NaN()}
	if len(d.Census) > 0 {
		disrupted = d.blended(func(s censusCohort) float64 { return s.disrupted })
		summary.Scale = d.scale()
	}
	summary.Cohorts = len(disrupted)
	add := func(name string, f *frame.Frame) {
		d.result.Frames.Add(name, d.withCohortNotes(f.Noted(d.Noticed...)))
	}
	add("cohorts", d.cohortFrame(marriages, disrupted))
	periods := d.periodFrame(marriages, disrupted).Noted(d.Noticed...)
	for _, n := range d.cohortNotes {
		periods = periods.Noted(n.Note) // Each calendar year draws on many cohorts.
	}
	d.result.Frames.Add("periods", periods)
	if len(d.Census) > 0 {
		add("censuses", d.censusFrame())
		add("sensitivity", d.sensitivityFrame(disrupted))
		add("states", d.stateFrame())
		add("iterations", d.iterationFrame())
	}
	d.result.Frames.Add("timing", d.timingFrame())
	if d.Profiles != nil {
		d.result.Frames.Add("rates", frame.Of(d.rates))
		d.result.Frames.Add("profiles", frame.Of(d.observed))
	}
	d.result.Frames.Add("summary", frame.Of([]summaryRecord{summary}))
}

// withCohortNotes puts each caution about some cohorts on the rows of their years.
func (d *run) withCohortNotes(f *frame.Frame) *frame.Frame {
	for _, n := range d.cohortNotes {
		var rows []int
		for row, year := range f.Find("year").Values {
			if slices.Contains(n.years, int(year)) {
				rows = append(rows, row)
			}
		}
		f = f.NotedAt(rows, n.Note)
	}
	return f
}

func (d *run) cohortFrame(marriages, disrupted disruption.Series) *frame.Frame {
	var records []cohortRecord
	for _, year := range disrupted.Years() {
		smoothed, used := disrupted.Average(year, d.window())
		records = append(records, cohortRecord{year, marriages[year], disrupted[year], smoothed, used,
			marriages[year] * smoothed})
	}
	return frame.Of(records)
}

func (d *run) periodFrame(marriages, disrupted disruption.Series) *frame.Frame {
	lifetime := disruption.Series{}
	for year, share := range disrupted {
		if !math.IsNaN(share) {
			lifetime[year] = share * marriages[year]
		}
	}
	married := d.marriedCouples.Filled()
	var records []periodRecord
	for _, year := range disrupted.Years() {
		count, coverage := disruption.InPeriod(year, lifetime, d.profile)
		records = append(records, periodRecord{year, count, coverage, married.At(year),
			1000 * count / married.At(year)})
	}
	return withPartialYears(records)
}

// withPartialYears marks the years that lack too many cohorts. Every series starts
// with such years, so they get a caution only where a rate is made of them.
func withPartialYears(records []periodRecord) *frame.Frame {
	var years, rows []int
	hasRate := false
	for row, period := range records {
		if period.Coverage < enoughCoverage {
			years = append(years, period.Year)
			rows = append(rows, row)
			hasRate = hasRate || !math.IsNaN(period.Rate)
		}
	}
	if years == nil {
		return frame.Of(records)
	}
	text := fmt.Sprintf("In %s the cohorts estimated span under %.0f%% of the duration profile.",
		yearRuns(years), 100*enoughCoverage)
	remark := note.Plain("%s The disruptions of those years are understated.", text)
	if hasRate {
		remark = partialYears.Caution("%s", text).Advise("Add earlier cohorts, or start `couples` after those years.")
	}
	return frame.Of(records).NotedAt(rows, remark)
}

func (s censusCohort) columns() censusCohortColumns { return censusCohortColumns{s.census, s.year} }

func (d *run) censusFrame() *frame.Frame {
	records := make([]censusRecord, len(d.censusCohorts))
	for i, s := range d.censusCohorts {
		records[i] = censusRecord{
			censusCohortColumns: s.columns(), Duration: s.census - s.year, Marriages: s.marriages,
			Reported: s.count.Reported, Split: s.count.Split, Intact: s.count.Intact, IntactShare: s.intactShare,
			Surviving: s.atCensus().Surviving, Disrupted: s.disrupted, Amplification: s.atCensus().Amplification(),
			Weight: s.weight, SmoothingEffect: d.smoothingEffect(s),
		}
	}
	return frame.Of(records)
}

// sensitivityFrame estimates again from the same shares intact, changing one
// input at a time.
func (d *run) sensitivityFrame(baseline disruption.Series) *frame.Frame {
	var records []variationRecord
	vary := func(input string, value float64, risks disruption.Risks, profile disruption.Profile) {
		varied := d.blended(func(s censusCohort) float64 {
			switch {
			case math.IsNaN(s.disrupted):
				return math.NaN()
			case s.pools != nil:
				return d.pooledShare(s, risks, profile)
			}
			s.path = d.follow(s.cohortKey, risks, profile)
			return s.atCensus().Disrupted(s.intactShare)
		})
		for _, year := range varied.Years() {
			records = append(records, variationRecord{year, input, value, varied[year], varied[year] - baseline[year]})
		}
	}
	for _, scale := range variations(d.Sensitivity.MortalityScale, d.scale()) {
		vary("mortality_scale", scale, d.risks(scale), d.profile)
	}
	risks := d.risks(d.scale())
	for _, rate := range variations(d.Sensitivity.Rate, float64(d.profile)) {
		vary("rate", rate, risks, disruption.Profile(rate))
	}
	return frame.Of(records)
}

// variations is the values asked for, or else 10% below and above the one in use.
// Those are rounded to four figures, since they head columns of a table.
func variations(asked []float64, inUse float64) []float64 {
	if len(asked) == 0 {
		for _, factor := range []float64{0.9, 1.1} {
			asked = append(asked, frame.ParseNumber(fmt.Sprintf("%.4g", inUse*factor)))
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(asked)))
}

func (d *run) stateFrame() *frame.Frame {
	var records []stateRecord
	for _, s := range d.censusCohorts {
		for duration, point := range s.path {
			states := point.States(s.disrupted)
			records = append(records, stateRecord{s.columns(), duration, states.Intact, states.Widowed,
				states.Disrupted})
		}
	}
	return frame.Of(records)
}

func (d *run) iterationFrame() *frame.Frame {
	var records []iterationRecord
	for _, s := range d.censusCohorts {
		if math.IsNaN(s.disrupted) {
			continue
		}
		for step, guess := range s.atCensus().Iterate(s.intactShare, iterationTolerance, maxIterations) {
			records = append(records, iterationRecord{s.columns(), step, guess})
		}
	}
	return frame.Of(records)
}

func (d *run) timingFrame() *frame.Frame {
	records := make([]timingRecord, longestTiming+1)
	for duration := range records {
		records[duration] = timingRecord{duration, d.profile.By(duration)}
	}
	return frame.Of(records)
}
