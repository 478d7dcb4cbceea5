package disruptions

import (
	"cmp"
	"maps"
	"slices"

	"banns/internal/method"
	"banns/internal/stats/disruption"
)

// youngestSpouse is the lowest age at marriage that ages at the census may imply.
const youngestSpouse = 10

// spouseAges holds the couples of each cohort by their ages at marriage.
type spouseAges map[cohortKey][]disruption.Couples

func (d *run) readAges(r *method.Reader) (spouseAges, error) {
	c := d.Ages
	husbands := r.Ages(c.Husband)
	wives := r.Ages(c.Wife)
	counts := readCounts(r, c.Count)
	years := readYears(r, c.Year)
	censuses := readYears(r, c.Census)
	if err := r.Err(); err != nil {
		return nil, err
	}
	cells := map[cohortKey]map[[2]int]float64{}
	for row, count := range counts {
		if count == 0 {
			continue
		}
		key := cohortKey{censuses[row], years[row]}
		pair := [2]int{middleAge(husbands[row]), middleAge(wives[row])}
		if min(pair[0], pair[1]) < 0 || max(pair[0], pair[1]) > disruption.OldestAge {
			r.Fault(row, "nobody marries at the ages %s and %s; if one is a code for unknown, "+
				"leave the row out with `where`", husbands[row], wives[row])
		}
		if c.atCensus() {
			pair[0] = d.ageAtMarriage(r, row, husbands[row], key)
			pair[1] = d.ageAtMarriage(r, row, wives[row], key)
		}
		if cells[key] == nil {
			cells[key] = map[[2]int]float64{}
		}
		cells[key][pair] += count
	}
	ages := spouseAges{}
	for key, byPair := range cells {
		pairs := slices.SortedFunc(maps.Keys(byPair), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
		for _, pair := range pairs {
			ages[key] = append(ages[key], disruption.Couples{Husband: pair[0], Wife: pair[1], Count: byPair[pair]})
		}
	}
	return ages, r.Err()
}

// middleAge is the single age that stands for an age group. A group that is open
// at either end counts as five years wide.
func middleAge(a method.AgeSpan) int {
	switch {
	case a.Open():
		return int(a.From) + 2
	case a.From == 0 && !a.Single():
		return int(a.To) - 3
	}
	return int((a.From + a.To - 1) / 2)
}

// ageAtMarriage takes an age at the census back to the year of marriage.
func (d *run) ageAtMarriage(r *method.Reader, row int, age method.AgeSpan, k cohortKey) int {
	if k.census == anyYear {
		k.census = d.Census[0].Year
	}
	duration := max(k.census-k.year, 0)
	if age.To-float64(duration) <= youngestSpouse {
		r.Fault(row, "a spouse aged %s in %d was under %d in %d, the year of marriage; leave the row out with "+
			"`where`, or remove `ages.at` if these are ages at marriage", age, k.census, youngestSpouse, k.year)
	}
	return max(middleAge(age)-duration, youngestSpouse)
}

// of returns a cohort's couples. Where the table of ages has no column of censuses or
// of years, the same couples serve for them all.
func (a spouseAges) of(k cohortKey) []disruption.Couples {
	for _, key := range []cohortKey{k, {anyYear, k.year}, {k.census, anyYear}, {anyYear, anyYear}} {
		if couples, found := a[key]; found {
			return couples
		}
	}
	return nil
}

// newlyweds are a cohort's couples in the proportions in which they married.
func (d *run) newlyweds(k cohortKey, risks disruption.Risks) []disruption.Couples {
	if d.Ages.atCensus() {
		return disruption.ReverseSurvive(k.year, k.census, d.ages.of(k), risks)
	}
	return d.ages.of(k)
}

func meanWifeAge(couples []disruption.Couples) float64 {
	var years, total float64
	for _, c := range couples {
		years += c.Count * float64(c.Wife)
		total += c.Count
	}
	return years / total
}

// noteAgesAtCensus looks for ages that rise with duration. Ages at the census
// rise by nearly a year for each year married; no real trend in the age at
// marriage keeps up half that pace for a decade.
func (d *run) noteAgesAtCensus(census int) {
	const (
		minYears    = 10
		suspectPace = 0.5
	)
	cohorts := d.cohortsWhere(census, func(censusCohort) bool { return true })
	if d.Ages.atCensus() || cohorts == nil {
		return
	}
	first := cohorts[0]
	last := cohorts[len(cohorts)-1]
	firstAge := meanWifeAge(d.ages.of(first.cohortKey))
	lastAge := meanWifeAge(d.ages.of(last.cohortKey))
	years := float64(last.year - first.year)
	if years >= minYears && firstAge-lastAge > suspectPace*years {
		d.Note(agesAtCensus.Caution("The wives of %d average %.0f years, and those of %d average %.0f.",
			first.year, firstAge, last.year, lastAge).
			Advise("If these are their ages in %d, say so with `ages.at: census`.", census))
	}
}

// noteFewSurvivors looks for a pair of ages that is rare at the census, and yet
// makes up much of its cohort after reverse survival.
func (d *run) noteFewSurvivors(census int, risks disruption.Risks) {
	const (
		rareAtCensus     = 0.01
		commonAtMarriage = 0.1
	)
	if !d.Ages.atCensus() {
		return
	}
	fragile := d.cohortsWhere(census, func(s censusCohort) bool {
		counted := sharesOf(d.ages.of(s.cohortKey))
		for i, share := range sharesOf(d.newlyweds(s.cohortKey, risks)) {
			if counted[i] < rareAtCensus && share > commonAtMarriage {
				return true
			}
		}
		return false
	})
	if fragile != nil {
		d.noteCohorts(fragile, fewSurvivors.Caution("In %s, a pair of ages with under %.0f%% of the couples of %d "+
			"stands for over %.0f%% of the marriages.",
			yearRuns(yearsOf(fragile)), 100*rareAtCensus, census, 100*commonAtMarriage).
			Advise("Check the oldest ages in `ages`, or put them in an open group such as 80+."))
	}
}

func sharesOf(couples []disruption.Couples) []float64 {
	total := 0.0
	for _, c := range couples {
		total += c.Count
	}
	shares := make([]float64, len(couples))
	for i, c := range couples {
		shares[i] = c.Count / cmp.Or(total, 1)
	}
	return shares
}
