package disruption

import (
	"math"
	"slices"
	"time"
)

// Census says how marriages counted by completed duration become cohorts.
type Census struct {
	Year int
	// Elapsed is the share of the year that had passed on census day.
	Elapsed float64
	// Window is the odd number of years averaged against heaping.
	Window int
	// Exempt years take the count at duration Year − year as it stands.
	Exempt []int
	// Latest is the last cohort to count. Later ones enter no average.
	Latest int
}

// ShareOfYear is the share of a year before a day, in months of equal length,
// so that 1 June gives 5/12. It is NaN for a day that does not exist.
func ShareOfYear(year, month, day int) float64 {
	days := time.Date(year, time.Month(month)+1, 0, 0, 0, 0, 0, time.UTC).Day()
	if month < 1 || month > 12 || day < 1 || day > days {
		return math.NaN()
	}
	return (float64(month-1) + float64(day-1)/float64(days)) / 12
}

// Count is a cohort's intact marriages at each stage of their correction.
type Count struct {
	// Reported is the count at duration census − year.
	Reported float64
	// Split allows for the date of the census.
	Split float64
	// Intact is Split averaged, or Reported in an exempt year.
	Intact float64
	// Averaged is the number of years in that average.
	Averaged int
}

// Cohorts assigns marriages by duration to years. Of those married d completed
// years, the share Elapsed married in Year − d and the rest the year before. A
// cohort that needs a duration not in byDuration is left out.
func (c Census) Cohorts(byDuration Series) map[int]Count {
	split := c.split(byDuration)
	counts := map[int]Count{}
	for duration, reported := range byDuration {
		year := c.Year - duration
		intact, used := split.Average(year, c.Window)
		c.keep(counts, year, Count{Reported: reported, Split: split.At(year), Intact: intact, Averaged: used})
	}
	return counts
}

// CohortsByShares is [Census.Cohorts] on the shares intact in place of the
// counts. Each duration's count is divided by the marriages that feed it,
//
//	Elapsed·M(Year − d) + (1 − Elapsed)·M(Year − d − 1),
//
// and each cohort's averaged share is multiplied by its own M. So a year with
// few weddings gains no intact marriages from its neighbours.
func (c Census) CohortsByShares(byDuration, marriages Series) map[int]Count {
	shares := Series{}
	for duration, count := range byDuration {
		feeding := 0.0
		parts := c.Parts(DurationGroup{First: duration, Last: duration})
		for _, year := range parts.Years() {
			feeding += parts[year] * marriages.At(year)
		}
		shares[duration] = count / feeding
	}
	split := c.split(shares)
	counts := map[int]Count{}
	for duration, reported := range byDuration {
		year := c.Year - duration
		share, used := split.Average(year, c.Window)
		made := marriages.At(year)
		count := Count{Reported: reported, Split: split.At(year) * made, Intact: share * made, Averaged: used}
		c.keep(counts, year, count)
	}
	return counts
}

// split turns values by duration into values by year of marriage. With d = Year − year,
// a year gets Elapsed of the value at d, and the rest from the value at d − 1.
func (c Census) split(byDuration Series) Series {
	split := Series{}
	for duration, own := range byDuration {
		year := c.Year - duration
		value := c.Elapsed*own + (1-c.Elapsed)*byDuration.At(duration-1)
		if year <= c.Latest && !math.IsNaN(value) {
			split[year] = value
		}
	}
	return split
}

// keep adds a cohort's count, unless it is unknown or the cohort is too recent.
// An exempt year takes its count as reported.
func (c Census) keep(counts map[int]Count, year int, count Count) {
	if slices.Contains(c.Exempt, year) {
		count.Intact = count.Reported
		count.Averaged = 1
	}
	if year <= c.Latest && !math.IsNaN(count.Intact) {
		counts[year] = count
	}
}
