package disruptions

import (
	"fmt"
	"math"

	"banns/internal/base/lists"
	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/stats/disruption"
)

// censusCohort is one marriage cohort as one census finds it.
type censusCohort struct {
	cohortRow
	count disruption.Count
	// pools stand in for the count where the census groups its durations.
	pools []pool
	// weight is the census's part in the cohort's estimate.
	weight float64
	// path runs from marriage to the census.
	path                   []disruption.Point
	intactShare, disrupted float64
}

// matchCensuses pairs the cohorts with the censuses that estimate them, and counts the
// rows that none does.
func (d *run) matchCensuses(rows []cohortRow) error {
	for _, row := range rows {
		reason := "their census is not among those listed"
		before := len(d.censusCohorts)
		for _, census := range d.Census {
			if row.census != anyYear && row.census != census.Year {
				continue
			}
			s := censusCohort{cohortRow: row}
			s.census = census.Year
			reason = d.whyExcluded(&s, census)
			if reason == "" {
				d.censusCohorts = append(d.censusCohorts, s)
			}
		}
		if len(d.censusCohorts) == before {
			d.Drop(reason, 1)
		}
	}
	if len(d.censusCohorts) == 0 {
		return problem.InKey("cohorts", "no cohort can be estimated, because %s; check `census` against the years "+
			"of marriage", d.Dropped[len(d.Dropped)-1].Reason)
	}
	var ageless []int
	for _, s := range d.censusCohorts {
		if d.ages.of(s.cohortKey) == nil {
			ageless = append(ageless, s.year)
		}
	}
	if ageless != nil {
		return problem.InKey("ages.data", "there are no couples' ages for the marriages of %s; add them, or leave "+
			"those cohorts out with `census.from` and `census.to`", yearRuns(ageless))
	}
	return nil
}

// whyExcluded gives the reason that a census cannot estimate a cohort. If there
// is none, it returns "" and sets the cohort's count and pools.
func (d *run) whyExcluded(s *censusCohort, census censusOptions) string {
	count, counted := d.counts[s.cohortKey]
	grouped := d.groups[census.Year] != nil
	if d.Durations == nil || grouped {
		count = disruption.Count{Reported: math.NaN(), Split: math.NaN(), Intact: s.known}
		counted = true
	}
	s.pools = d.poolsOf(s.cohortKey)
	switch duration := census.Year - s.year; {
	case duration < 1:
		return "their cohorts married in or after the census year"
	case duration < d.minDuration():
		return fmt.Sprintf("their cohorts married fewer than %d years before the census year", d.minDuration())
	case duration > longestMarriage:
		return fmt.Sprintf("their cohorts married over %d years before the census", longestMarriage)
	case !census.covers(s.year):
		return "their cohorts are outside the years set for the census"
	case grouped && s.pools == nil:
		return "their group of durations is open, absent, or holds a year whose marriages or ages are not given"
	case !counted && d.Durations.averagesShares():
		return "the durations do not reach their cohorts, or the marriages of a neighbouring year are not given"
	case !counted:
		return "the durations do not reach their cohorts"
	}
	s.count = count
	return ""
}

func (s censusCohort) atCensus() disruption.Point { return s.path[len(s.path)-1] }

// cohortsWhere lists the cohorts of one census that meet a condition, in order of year.
func (d *run) cohortsWhere(census int, holds func(censusCohort) bool) (found []censusCohort) {
	for _, s := range d.censusCohorts {
		if s.census == census && holds(s) {
			found = append(found, s)
		}
	}
	return found
}

func yearsOf(cohorts []censusCohort) []int {
	return lists.Map(cohorts, func(s censusCohort) int { return s.year })
}

// weigh gives each census its part in the estimate of each cohort.
func (d *run) weigh() error {
	weights := make([]disruption.Series, len(d.Census))
	index := map[int]int{}
	for i, c := range d.Census {
		weights[i] = disruption.Series{}
		index[c.Year] = i
	}
	seen := map[int]int{}
	for _, s := range d.censusCohorts {
		i := index[s.census]
		weights[i][s.year] = method.Or(d.Census[i].Weight, 1)
		seen[s.year]++
		if seen[s.year] > 2 && d.Blend == "sliding" {
			return problem.InKey("blend", "three censuses estimate the cohort of %d, and `sliding` passes between "+
				"two; narrow them with `from` and `to`, or use `blend: mean`", s.year)
		}
	}
	if d.Blend == "sliding" {
		for i, earlier := range weights {
			for _, later := range weights[i+1:] {
				disruption.Slide(earlier, later)
			}
		}
	}
	shares := disruption.Shares(weights)
	for i, s := range d.censusCohorts {
		d.censusCohorts[i].weight = shares[index[s.census]][s.year]
	}
	return nil
}

// blended gives each cohort the weighted mean of a value over the censuses.
func (d *run) blended(value func(censusCohort) float64) disruption.Series {
	series := disruption.Series{}
	for _, s := range d.censusCohorts {
		series[s.year] += s.weight * value(s)
	}
	return series
}
