package forecast

import "banns/internal/stats/survey"

// Person is one row of a survey. Its ages are in completed years.
type Person struct {
	// Cohort indexes the years of birth given to [FromSample].
	Cohort int
	// Age is the last birthday before the interview. The year since then is
	// incomplete, and is left out for the married and the single alike.
	Age int
	// Marriage is the age at first marriage, or any age from Age on for the single.
	Marriage int
}

// Sample is a survey's people, in the order of its design's rows.
type Sample struct {
	People []Person
	Design *survey.Design
	// DesignBased asks for the design's variance in place of the binomial one.
	DesignBased bool
}

// tally is one cohort's sums, by completed age.
type tally struct {
	// seen counts the people, married or not, who have lived through the age.
	seen []float64
	// atRisk counts those of them who began the age single, and riskWeight is their total weight.
	atRisk, riskWeight []float64
	// marriageWeight is the total weight of those who married at the age.
	marriageWeight []float64
}

// FromSample makes a life table for each cohort, from birth to endAge:
//
//	q(x) = weight of those who married at x / weight of those single at x
//
// among the people who had reached x + 1. A cohort is cut at the last age that at
// least minPeople had reached. A cohort with fewer people than that is left out of
// the table, so kept gives the index in born of each cohort that is in it.
func FromSample(s Sample, born []float64, endAge int, minPeople float64) (t Table, kept []int) {
	for age := range endAge + 1 {
		t.Ages = append(t.Ages, float64(age))
	}
	tallies := s.tally(len(born), endAge)
	for cohort, sums := range tallies {
		c := Cohort{Born: born[cohort], Married: []float64{0}, AtRisk: sums.atRisk}
		for age := 0; age < endAge && sums.seen[age] >= minPeople; age++ {
			married := c.Married[age]
			if sums.riskWeight[age] > 0 {
				married = 1 - (1-married)*(1-sums.marriageWeight[age]/sums.riskWeight[age])
			} else if married < 1 {
				break // the single were all interviewed before this age
			}
			c.Married = append(c.Married, married)
		}
		if c.Cut() > 0 {
			t.Cohorts = append(t.Cohorts, c)
			kept = append(kept, cohort)
		}
	}
	if s.DesignBased {
		t.Design = func(slopes []Slope) float64 { return s.variance(tallies, kept, slopes) }
		t.DesignDF = s.Design.Extent().DF
	}
	return t, kept
}

func (s Sample) tally(cohorts, endAge int) []tally {
	tallies := make([]tally, cohorts)
	for i := range tallies {
		tallies[i] = tally{
			seen:           make([]float64, endAge),
			atRisk:         make([]float64, endAge),
			riskWeight:     make([]float64, endAge),
			marriageWeight: make([]float64, endAge),
		}
	}
	for i, p := range s.People {
		sums := tallies[p.Cohort]
		count := s.Design.Count(s.Design.Rows[i])
		weight := s.Design.Weight(s.Design.Rows[i])
		for age := range min(p.Age, endAge) {
			sums.seen[age] += count
			if age <= p.Marriage {
				sums.atRisk[age] += count
				sums.riskWeight[age] += weight
			}
			if age == p.Marriage {
				sums.marriageWeight[age] += weight
			}
		}
	}
	return tallies
}

// variance is the design's variance of Σ slope · q. A person at risk at an age
// has the influence (m − q) / riskWeight on its rate, where m is 1 if they marry at
// that age and 0 if they do not.
func (s Sample) variance(tallies []tally, kept []int, slopes []Slope) float64 {
	ages := len(tallies[0].seen)
	// The influence has two parts, each indexed by cohort and age. ofMarrying[c][x] comes
	// from marrying at age x, and ofExposure[c][x] from being at risk at every age below x.
	ofMarrying := make([][]float64, len(tallies))
	ofExposure := make([][]float64, len(tallies))
	for _, slope := range slopes {
		cohort := kept[slope.Cohort]
		if ofMarrying[cohort] == nil {
			ofMarrying[cohort] = make([]float64, ages)
			ofExposure[cohort] = make([]float64, ages+1)
		}
		sums := tallies[cohort]
		perWeight := slope.Value / sums.riskWeight[slope.Age]
		rate := sums.marriageWeight[slope.Age] / sums.riskWeight[slope.Age]
		ofMarrying[cohort][slope.Age] += perWeight
		for later := slope.Age + 1; later <= ages; later++ {
			ofExposure[cohort][later] -= perWeight * rate
		}
	}
	influence := func(i int, into []float64) {
		p := s.People[i]
		if ofMarrying[p.Cohort] == nil {
			return
		}
		seenTo := min(p.Age, ages)
		if p.Marriage < seenTo {
			into[0] = ofExposure[p.Cohort][p.Marriage+1] + ofMarrying[p.Cohort][p.Marriage]
		} else {
			into[0] = ofExposure[p.Cohort][seenTo]
		}
	}
	return s.Design.Variances(1, influence)[0]
}
