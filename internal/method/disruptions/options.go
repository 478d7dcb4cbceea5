// Package disruptions holds the method marital-disruption.
package disruptions

import (
	"math"

	"banns/internal/method"
	"banns/internal/stats/disruption"
)

// Options is the method marital-disruption.
type Options struct {
	Cohorts     cohortColumns    `key:"cohorts,required" doc:"The marriages of each year, and what is known of their fate."`
	Census      []censusOptions  `key:"census" doc:"The year of the census, or a list of censuses with their settings."`
	Durations   *durationColumns `key:"durations" doc:"In place of cohorts.intact: the intact marriages by reported duration."`
	MinDuration *int             `key:"min_duration" doc:"Leave out cohorts married fewer years than this before the census year. The default is 1."`
	Blend       string           `key:"blend" enum:"mean,sliding" doc:"For a cohort that several censuses estimate: their weighted mean (the default), or a straight passage from the earlier to the later."`

	Ages           *spouseAgeColumns   `key:"ages" doc:"The couples by both spouses' ages."`
	Mortality      *lifeTableColumns   `key:"mortality" doc:"Life tables by year, sex and age."`
	Ratios         *ratioColumns       `key:"ratios" doc:"The mortality of the married relative to everyone's."`
	Fluctuations   *fluctuationColumns `key:"fluctuations" doc:"Factors for the mortality of single years, such as epidemics between life tables."`
	MortalityScale *float64            `key:"mortality_scale" doc:"Multiply every probability of dying by this. The default is 1."`

	Rate     *float64        `key:"rate" doc:"The rate r in 1 − exp(−rt), the share of disruptions that occur within t years of marriage."`
	Profiles *profileColumns `key:"profiles" doc:"In place of rate: observed shares by duration, to fit it to."`

	Smooth      *int             `key:"smooth" doc:"How many cohorts the centred average of the estimates spans. The default is 3."`
	Couples     *marriedColumns  `key:"couples" doc:"The married couples in each year, for period rates."`
	Sensitivity variationOptions `key:"sensitivity" doc:"Other values of mortality_scale and rate to estimate with."`
}

type cohortColumns struct {
	Data      string `key:"data,required" doc:"The frame, with a row for each year of marriage."`
	Year      string `key:"year,required" doc:"The column of years of marriage."`
	Marriages string `key:"marriages,required" doc:"The column of marriages made in that year."`
	Intact    string `key:"intact" doc:"The column of those that the census found intact."`
	Disrupted string `key:"disrupted" doc:"In place of intact: the column of shares ever disrupted, to work back from."`
	Census    string `key:"census" doc:"With several censuses, the column that says which one counted the intact marriages."`
}

type censusOptions struct {
	Year   int      `key:"year,required,short" doc:"The year of the census."`
	Month  *int     `key:"month" doc:"The month of census day, 1 to 12. Needed with durations."`
	Day    *int     `key:"day" doc:"The day of that month. The default is 1."`
	Exempt []int    `key:"exempt" doc:"Years of marriage that take their count by duration as it stands, neither split nor averaged."`
	From   *int     `key:"from" doc:"The first cohort to estimate from this census."`
	To     *int     `key:"to" doc:"The last cohort to estimate from this census."`
	Weight *float64 `key:"weight" doc:"Its weight in the mean of several censuses. The default is 1."`
}

type durationColumns struct {
	Data     string `key:"data,required" doc:"The frame: a table of counts, or a row for each couple."`
	Duration string `key:"duration,required" doc:"The column of completed years of marriage, singly or in groups such as 5-9 and 45+."`
	Count    string `key:"count" doc:"The column of counts or weights. Without it each row is one couple."`
	Census   string `key:"census" doc:"With several censuses, the column of census years."`
	Smooth   *int   `key:"smooth" doc:"How many years the centred average against heaping spans. The default is 5; 1 is none."`
	Average  string `key:"average" enum:"counts,shares" doc:"What is split and averaged: the counts intact, as Cvrcek does (the default), or the shares intact, which keeps swings in the number of weddings out of the estimates."`
}

type spouseAgeColumns struct {
	Data    string `key:"data,required" doc:"The frame: a table of counts, or a row for each couple."`
	Husband string `key:"husband,required" doc:"The column of husbands' ages or age groups."`
	Wife    string `key:"wife,required" doc:"The column of wives' ages or age groups."`
	At      string `key:"at" enum:"marriage,census" doc:"When the spouses were of these ages: at marriage (the default), or at the census."`
	Count   string `key:"count" doc:"The column of counts, weights or shares. Without it each row is one couple."`
	Year    string `key:"year" doc:"The column of years of marriage. Without it all cohorts have the same ages."`
	Census  string `key:"census" doc:"The column of census years, where each census has its own ages."`
}

// sexAgeColumns place a row in a table by year, sex and age.
type sexAgeColumns struct {
	Data string `key:"data,required" doc:"The frame, with a row for each year, sex and age."`
	Year string `key:"year,required" doc:"The column of calendar years."`
	Sex  string `key:"sex,required" doc:"The column that says male or female."`
	Age  string `key:"age,required" doc:"The column of ages, of age groups, or of the ages at which groups start."`
}

type lifeTableColumns struct {
	sexAgeColumns
	Qx          string   `key:"qx" doc:"The column of probabilities of dying within a year, by single years of age."`
	Nqx         string   `key:"nqx" doc:"In place of qx: the column of probabilities of dying within each age group."`
	Mx          string   `key:"mx" doc:"In place of qx: the column of deaths per person-year."`
	Backcast    *float64 `key:"backcast" doc:"Assume that death rates rise by this proportion with each year before the first table."`
	OldAgeRatio *float64 `key:"old_age_ratio" doc:"Past a table's last age, the death rate in each five years of age over that in the five before. The default is 1.5."`
}

type ratioColumns struct {
	sexAgeColumns
	Ratio    string `key:"ratio,required" doc:"The column of ratios. Each holds until the next age listed."`
	LastYear string `key:"last_year" doc:"The column of the last years in which the ratios hold unchanged."`
}

type fluctuationColumns struct {
	Data   string `key:"data,required" doc:"The frame, with a row for each year that has a value."`
	Year   string `key:"year,required" doc:"The column of calendar years."`
	Factor string `key:"factor" doc:"The column of factors, in which 1 changes nothing."`
	Series string `key:"series" doc:"In place of factor: the column of a yearly death rate, whose swings about its trend between life tables give the factors."`
}

type profileColumns struct {
	Data       string `key:"data,required" doc:"The frame, with a row for each profile and duration."`
	Duration   string `key:"duration,required" doc:"The column of exact years since marriage."`
	Cumulative string `key:"cumulative,required" doc:"The column of the shares of all disruptions that occur by then."`
	Profile    string `key:"profile" doc:"The column that names the profiles, if there are several."`
}

type marriedColumns struct {
	Data  string `key:"data,required" doc:"The frame. Years between its rows are interpolated."`
	Year  string `key:"year,required" doc:"The column of calendar years."`
	Count string `key:"count,required" doc:"The column of married couples, in the unit of cohorts.marriages."`
}

type variationOptions struct {
	MortalityScale []float64 `key:"mortality_scale" doc:"The values to try. The default is 10% less and 10% more."`
	Rate           []float64 `key:"rate" doc:"The values to try. The default is 10% less and 10% more."`
}

func (m *Options) scale() float64   { return method.Or(m.MortalityScale, 1) }
func (m *Options) minDuration() int { return method.Or(m.MinDuration, 1) }
func (m *Options) window() int      { return method.Or(m.Smooth, 3) }

// givenDisrupted says that the shares disrupted are given, not estimated.
func (m *Options) givenDisrupted() bool { return m.Cohorts.Disrupted != "" }

func (c *durationColumns) window() int { return method.Or(c.Smooth, 5) }

func (c *durationColumns) averagesShares() bool { return c.Average == "shares" }

func (c *spouseAgeColumns) atCensus() bool { return c.At == "census" }

func (c censusOptions) elapsed() float64 {
	return disruption.ShareOfYear(c.Year, method.Or(c.Month, 1), method.Or(c.Day, 1))
}

func (c censusOptions) covers(year int) bool {
	return method.Or(c.From, math.MinInt) <= year && year <= method.Or(c.To, math.MaxInt)
}

func (c sexAgeColumns) input(key string) method.Input {
	return method.NewInput(key, c.Data).With("year", c.Year).With("sex", c.Sex).With("age", c.Age)
}

// counted lets equal rows be merged, by summing a column of counts.
func counted(in method.Input, count string) method.Input {
	in.Tallied = true
	in.Weight = count
	return in.With("count", count)
}

func (m *Options) Inputs() []method.Input {
	c := m.Cohorts
	inputs := []method.Input{method.NewInput("cohorts.data", c.Data).With("year", c.Year).
		With("marriages", c.Marriages).With("intact", c.Intact).
		With("disrupted", c.Disrupted).With("census", c.Census)}
	add := func(in method.Input) { inputs = append(inputs, in) }
	if c := m.Durations; c != nil {
		add(counted(method.NewInput("durations.data", c.Data), c.Count).With("duration", c.Duration).
			With("census", c.Census))
	}
	if c := m.Ages; c != nil {
		add(counted(method.NewInput("ages.data", c.Data), c.Count).With("husband", c.Husband).With("wife", c.Wife).
			With("year", c.Year).With("census", c.Census))
	}
	if c := m.Mortality; c != nil {
		add(c.input("mortality.data").With("qx", c.Qx).With("nqx", c.Nqx).With("mx", c.Mx))
	}
	if c := m.Ratios; c != nil {
		add(c.input("ratios.data").With("ratio", c.Ratio).With("last_year", c.LastYear))
	}
	if c := m.Fluctuations; c != nil {
		add(method.NewInput("fluctuations.data", c.Data).With("year", c.Year).With("factor", c.Factor).
			With("series", c.Series))
	}
	if c := m.Profiles; c != nil {
		add(method.NewInput("profiles.data", c.Data).With("duration", c.Duration).With("cumulative", c.Cumulative).
			With("profile", c.Profile))
	}
	if c := m.Couples; c != nil {
		add(method.NewInput("couples.data", c.Data).With("year", c.Year).With("count", c.Count))
	}
	return inputs
}
