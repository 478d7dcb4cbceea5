package disruptions

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/stats/disruption"
)

// pool is a group of durations in one census, with the cohorts that feed it.
type pool struct {
	disruption.DurationGroup
	census int
	// parts holds the part of each year's marriages that belongs to the group.
	parts disruption.Series
}

func (d *run) noteGroups(census censusOptions) {
	d.Note(note.Plain("The census of %d gives durations in groups. The cohorts of a group share one estimate, "+
		"and no counts are averaged or exempted.", census.Year))
}

// findPools keeps the groups whose cohorts all have a known size and known ages.
func (d *run) findPools() {
	for _, census := range d.Census {
		for _, group := range d.groups[census.Year] {
			p := pool{DurationGroup: group, census: census.Year, parts: d.censusRule(census).Parts(group)}
			unknown := func(year int) bool {
				return math.IsNaN(d.marriages.At(year)) || d.ages.of(cohortKey{p.census, year}) == nil
			}
			if !slices.ContainsFunc(p.parts.Years(), unknown) {
				d.pools = append(d.pools, p)
			}
		}
	}
}

// poolsOf finds the groups in which a cohort is counted: one, or two neighbours.
// It finds none unless they hold at least half of the cohort.
func (d *run) poolsOf(k cohortKey) (pools []pool) {
	held := 0.0
	for _, p := range d.pools {
		if p.census == k.census && p.parts[k.year] > 0 {
			pools = append(pools, p)
			held += p.parts[k.year]
		}
	}
	if held < 0.5 {
		return nil
	}
	return pools
}

// pooledShare is a cohort's share ever disrupted: the mean of those of its groups.
func (d *run) pooledShare(s censusCohort, risks disruption.Risks, profile disruption.Profile) float64 {
	var sum, held float64
	for _, p := range s.pools {
		var cohorts disruption.Pool
		for _, year := range p.parts.Years() {
			path := d.follow(cohortKey{p.census, year}, risks, profile)
			cohorts.Add(p.parts[year]*d.marriages[year], path[len(path)-1])
		}
		sum += p.parts[s.year] * cohorts.Disrupted(p.Intact)
		held += p.parts[s.year]
	}
	return sum / held
}
