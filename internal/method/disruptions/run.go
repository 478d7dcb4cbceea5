package disruptions

import (
	"context"
	"math"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/stats/disruption"
)

// run holds the inputs and the working results of one group.
type run struct {
	*Options

	cohorts []cohortRow
	// marriages holds the size of every cohort, whether or not it is estimated.
	marriages disruption.Series
	// counts holds the intact marriages of each census that gives single years of duration.
	counts map[cohortKey]disruption.Count
	// addedBySmoothing is the count in use, less the count that averaging the shares would give.
	addedBySmoothing map[cohortKey]float64
	// groups holds the durations of each census that does not give single years.
	groups map[int][]disruption.DurationGroup
	pools  []pool
	ages   spouseAges
	life   lifeTables
	// marriedCouples is the number of couples in each calendar year, for period rates.
	marriedCouples disruption.Series

	profile  disruption.Profile
	rateSE   float64
	rates    []rateRecord
	observed []observedShareRecord

	// censusCohorts are in order of year.
	censusCohorts []censusCohort
	// The remarks go on every frame that depends on the censuses, and the
	// cohortNotes on some of their rows.
	method.Remarks
	cohortNotes []cohortNote
	result      method.Result
}

func (m *Options) Run(ctx context.Context, group method.Group) (method.Result, error) {
	d := &run{
		Options:          m,
		marriages:        disruption.Series{},
		addedBySmoothing: map[cohortKey]float64{},
		profile:          disruption.Profile(method.Or(m.Rate, 0)),
		rateSE:           math.NaN(),
	}
	if err := d.read(group); err != nil {
		return method.Result{}, err
	}
	if len(m.Census) > 0 {
		if err := d.estimate(); err != nil {
			return method.Result{}, err
		}
	}
	d.addFrames()
	d.result.Dropped = d.Dropped
	return d.result, ctx.Err()
}

func (d *run) read(group method.Group) error {
	var faults problem.Set
	rows, err := d.Cohorts.read(group.Read("cohorts.data"))
	if !faults.Add("", err) {
		d.cohorts, err = d.dropIncomplete(rows)
		faults.Add("", err)
	}
	if d.Durations != nil {
		faults.Add("", d.readDurations(group.Read("durations.data")))
	}
	if len(d.Census) > 0 {
		d.ages, err = d.readAges(group.Read("ages.data"))
		faults.Add("", err)
		faults.Add("", d.readMortality(group))
	}
	if d.Profiles != nil {
		faults.Add("", d.fitProfiles(group.Read("profiles.data")))
	}
	if c := d.Couples; c != nil {
		d.marriedCouples, err = readSeries(group.Read("couples.data"), c.Year, c.Count, marriedCells)
		faults.Add("", err)
	}
	return faults.Err()
}

func (d *run) estimate() error {
	d.findPools()
	if err := d.matchCensuses(d.cohorts); err != nil {
		return err
	}
	if err := d.checkYears(); err != nil {
		return err
	}
	risks := d.risks(d.scale())
	for i := range d.censusCohorts {
		if err := d.solve(&d.censusCohorts[i], risks); err != nil {
			return err
		}
	}
	d.noteOldAges()
	for _, census := range d.Census {
		d.rejectOutOfRange(census.Year)
		d.noteAgesAtCensus(census.Year)
		d.noteFewSurvivors(census.Year, risks)
		d.noteImpossible(census.Year)
		d.noteSmoothing(census.Year)
	}
	return d.weigh()
}

// follow takes a cohort from marriage to its census.
func (d *run) follow(k cohortKey, risks disruption.Risks, profile disruption.Profile) []disruption.Point {
	return disruption.Follow(k.year, k.census, d.newlyweds(k, risks), risks, profile)
}

// solve finds a cohort's shares intact and ever disrupted, from whichever is known.
func (d *run) solve(s *censusCohort, risks disruption.Risks) error {
	s.path = d.follow(s.cohortKey, risks, d.profile)
	if math.IsNaN(s.atCensus().Surviving) {
		youngest := disruption.OldestAge
		for _, c := range d.ages.of(s.cohortKey) {
			youngest = min(youngest, c.Husband, c.Wife)
		}
		return problem.InKey("mortality.data", "the life tables start at too high an age for the cohort of %d, whose "+
			"youngest spouse is %d; add the younger ages, or leave such couples out with `where`", s.year, youngest)
	}
	switch {
	case d.givenDisrupted():
		s.disrupted = s.known
	case s.pools != nil:
		s.disrupted = d.pooledShare(*s, risks, d.profile)
	default:
		s.intactShare = s.count.Intact / s.marriages
		s.disrupted = s.atCensus().Disrupted(s.intactShare)
		return nil
	}
	s.intactShare = s.atCensus().Intact(s.disrupted)
	s.count.Intact = s.intactShare * s.marriages
	return nil
}

// cohortNote is a caution about the estimates of some years of marriage.
type cohortNote struct {
	note.Note
	years []int
}

func (d *run) noteCohorts(cohorts []censusCohort, caution note.Note) {
	d.cohortNotes = append(d.cohortNotes, cohortNote{caution, yearsOf(cohorts)})
}
