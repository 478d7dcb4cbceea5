package disruption

import "math"

// Mortality is what is known of the deaths of one sex.
type Mortality struct {
	// Tables hold the whole population's probabilities of dying within a year.
	Tables History
	// Backcast is how much the death rate rises with each year before the
	// first table, as a proportion.
	Backcast float64
	// Ratios hold married people's mortality relative to everyone's, if known.
	Ratios History
	// Fluctuations multiply the mortality of the years that they list.
	Fluctuations Series
}

// Risk is married people's probability of dying, by calendar year and age.
type Risk struct {
	first int
	years []Schedule
}

// Risks are those of both spouses.
type Risks struct{ Husband, Wife Risk }

// Risk tabulates the years first to last. Every probability is multiplied by
// scale, up to a limit of 1.
func (m Mortality) Risk(first, last int, scale float64) Risk {
	risk := Risk{first, make([]Schedule, last-first+1)}
	for i := range risk.years {
		year := first + i
		q := m.Tables.In(year)
		yearsBack := max(0, m.Tables[0].From-year)
		rise := math.Pow(1+m.Backcast, float64(yearsBack))
		factor := scale
		if fluctuation, listed := m.Fluctuations[year]; listed {
			factor *= fluctuation
		}
		ratios := Steps([]Band{{Age: 0, Value: 1}}) // Unless ratios are given, the married die as everyone does.
		if len(m.Ratios) > 0 {
			*ratios = m.Ratios.In(year)
		}
		for age := range q {
			risk.years[i][age] = min(1, timesRate(q[age], rise)*factor*ratios[age])
		}
	}
	return risk
}

// At is the probability of dying in a tabulated year, or NaN at an age below
// those of the life tables.
func (r Risk) At(year, age int) float64 { return r.years[year-r.first][min(age, OldestAge)] }
