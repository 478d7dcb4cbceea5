package disruptions

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
)

// longestMarriage bounds durations, in years.
const longestMarriage = 100

func (m *Options) Validate() error {
	var faults optionFaults
	if method.Given(m.Cohorts.Intact != "", m.givenDisrupted(), m.Durations != nil) != 1 {
		faults.Addf("cohorts", "the fate of the marriages needs exactly one source; give `cohorts.intact`, "+
			"`durations` or `cohorts.disrupted`")
	}
	if method.Given(m.Rate != nil, m.Profiles != nil) != 1 {
		faults.Addf("rate", "the timing of disruptions needs exactly one source; give `rate` (Cvrcek's for the US "+
			"is 0.133), or `profiles` to fit it to")
	}
	faults.positive("rate", method.Or(m.Rate, 1))
	faults.odd("smooth", m.window())
	if m.givenDisrupted() && len(m.Census) == 0 {
		m.validateWithoutCensus(&faults)
	} else {
		m.validateCensuses(&faults)
		m.validateMortality(&faults)
	}
	return faults.Err()
}

// validateWithoutCensus refuses options that would have no effect.
func (m *Options) validateWithoutCensus(faults *optionFaults) {
	for _, option := range []struct {
		key   string
		given bool
	}{
		{"cohorts.census", m.Cohorts.Census != ""},
		{"min_duration", m.MinDuration != nil},
		{"blend", m.Blend != ""},
		{"ages", m.Ages != nil},
		{"mortality", m.Mortality != nil},
		{"ratios", m.Ratios != nil},
		{"fluctuations", m.Fluctuations != nil},
		{"mortality_scale", m.MortalityScale != nil},
		{"sensitivity", len(m.Sensitivity.Rate)+len(m.Sensitivity.MortalityScale) > 0},
	} {
		if option.given {
			faults.Addf(option.key, "`%s` has no effect without a census; add `census`, or remove it", option.key)
		}
	}
}

func (m *Options) validateCensuses(faults *optionFaults) {
	switch several := len(m.Census) > 1; {
	case len(m.Census) == 0:
		faults.Addf("census", "the year in which the marriages were counted is not given; add it, as in `census: 1950`")
	case several && m.Durations != nil && m.Durations.Census == "":
		faults.Addf("durations", "there are several censuses; name the column of census years in `durations.census`")
	case several && m.Cohorts.Intact != "" && m.Cohorts.Census == "":
		faults.Addf("cohorts", "there are several censuses; name the column of census years in `cohorts.census`")
	}
	if m.minDuration() < 1 || m.minDuration() > longestMarriage {
		faults.Addf("min_duration", "`min_duration` is %d; give a number of years from 1 to %d", m.minDuration(),
			longestMarriage)
	}
	if m.Durations != nil {
		faults.odd("durations.smooth", m.Durations.window())
	}
	for i, c := range m.Census {
		key := fmt.Sprint("census.", i)
		if slices.ContainsFunc(m.Census[:i], func(earlier censusOptions) bool { return earlier.Year >= c.Year }) {
			faults.Addf(key, "the census of %d is repeated or out of order; list each once, the earliest first", c.Year)
		}
		faults.Add(key, m.validateCensus(c))
	}
}

func (m *Options) validateCensus(c censusOptions) error {
	var faults optionFaults
	switch {
	case m.Durations == nil && (c.Month != nil || c.Day != nil || len(c.Exempt) > 0):
		faults.Addf("", "`month`, `day` and `exempt` apply only to `durations`; remove them")
	case m.Durations != nil && c.Month == nil:
		faults.Addf("", "the date of the census decides which year a duration belongs to; give it, as in {year: %d, "+
			"month: 4, day: 1}", c.Year)
	case math.IsNaN(c.elapsed()):
		faults.Addf("month", "there is no day %d in month %d; correct the date", method.Or(c.Day, 1), *c.Month)
	}
	if c.From != nil && !c.covers(*c.From) {
		faults.Addf("from", "`from` is later than `to`; swap them")
	}
	for i, year := range c.Exempt {
		if year > c.Year || year < c.Year-longestMarriage {
			faults.Addf(fmt.Sprint("exempt.", i), "the census of %d counts no marriages of %d; list years of "+
				"marriage, not durations", c.Year, year)
		}
	}
	if c.Weight != nil && m.Blend == "sliding" {
		faults.Addf("weight", "`blend: sliding` sets its own weights; remove `weight`, or use `blend: mean`")
	}
	faults.positive("weight", method.Or(c.Weight, 1))
	return faults.Err()
}

func (m *Options) validateMortality(faults *optionFaults) {
	if m.Ages == nil {
		faults.Addf("ages", "the spouses' ages at marriage are not given; add `ages: {data, husband, wife, count}`")
	}
	if m.Ages != nil && m.Ages.atCensus() {
		m.validateAgesAtCensus(faults)
	}
	if c := m.Fluctuations; c != nil && method.Given(c.Factor != "", c.Series != "") != 1 {
		faults.Addf("fluctuations", "`fluctuations` needs exactly one column of values; give `factor`, "+
			"or `series` for a yearly death rate")
	}
	faults.notNegative("mortality_scale", m.scale())
	for i, scale := range m.Sensitivity.MortalityScale {
		faults.notNegative(fmt.Sprint("sensitivity.mortality_scale.", i), scale)
	}
	for i, rate := range m.Sensitivity.Rate {
		faults.positive(fmt.Sprint("sensitivity.rate.", i), rate)
	}
	c := m.Mortality
	if c == nil {
		faults.Addf("mortality", "no life tables are given; add `mortality: {data, year, sex, age, qx}`")
		return
	}
	if method.Given(c.Qx != "", c.Nqx != "", c.Mx != "") != 1 {
		faults.Addf("mortality", "`mortality` needs exactly one column of values; give `qx` (probabilities by "+
			"single year), `nqx` (by age group) or `mx` (rates)")
	}
	if rise := method.Or(c.Backcast, 0); math.Abs(rise) > 0.2 {
		faults.Addf("mortality.backcast", "`backcast` is %s, more than 20%% a year; give a proportion, as in 0.015 "+
			"for 1.5%%", frame.NumberText(rise))
	}
	faults.positive("mortality.old_age_ratio", c.oldAgeRatio())
}

func (m *Options) validateAgesAtCensus(faults *optionFaults) {
	if m.Ages.Year == "" {
		faults.Addf("ages", "ages at the census differ by cohort; name the column of years of marriage in `ages.year`")
	}
	if len(m.Census) > 1 && m.Ages.Census == "" {
		faults.Addf("ages", "there are several censuses; name the column of census years in `ages.census`")
	}
}

type optionFaults struct{ problem.Set }

func (f *optionFaults) positive(key string, value float64) {
	if value <= 0 {
		f.Addf(key, "`%s` is %s; give a number above 0", key, frame.NumberText(value))
	}
}

func (f *optionFaults) notNegative(key string, value float64) {
	if value < 0 {
		f.Addf(key, "`%s` is %s; give a factor of 0 or more, as in 0.9 for 10%% less", key, frame.NumberText(value))
	}
}

func (f *optionFaults) odd(key string, window int) {
	if window < 1 || window%2 == 0 {
		f.Addf(key, "a centred average cannot span %d years; give an odd number, or 1 for none", window)
	}
}
