package fit

import (
	"math"
	"slices"

	"banns/internal/stats/curve"
	"banns/internal/stats/survey"
)

// Outcome is what is known of a person's first marriage, in relation to an age a
// and a width w.
type Outcome uint8

const (
	// SingleAt is not married by that exact age: 1 − F(a). With a width, a is the
	// middle of an age group, over which F is averaged.
	SingleAt Outcome = iota
	// MarriedAt is married at that exact age: F′(a).
	MarriedAt
	// MarriedDuring is married in the span that begins at it: F(a+w) − F(a).
	MarriedDuring
	// MarriedBy is married at some time before it: F(a), averaged as for SingleAt.
	MarriedBy
	// NotDuring is married before that span, after it, or never: 1 − F(a+w) + F(a).
	NotDuring
)

// Married reports whether the outcome is a marriage.
func (o Outcome) Married() bool { return o != SingleAt && o != NotDuring }

// logProbability is the logarithm of the outcome's probability, or of its density for MarriedAt.
func (o Outcome) logProbability(c curve.Curve, p *curve.Point, age, width float64) curve.Jet {
	switch {
	case o == MarriedAt:
		return c.LogDensity(p, age)
	case o == MarriedDuring:
		return curve.LogBetween(c, p, age, age+width)
	case o == NotDuring:
		return curve.LogNotBetween(c, p, age, age+width)
	case width > 1:
		return curve.LogGroupMean(age, width, func(age float64) curve.Jet { return o.logProbability(c, p, age, 0) })
	case o == MarriedBy:
		return c.LogMarried(p, age)
	}
	return curve.LogSingle(c, p, age)
}

// Record stands for one person, or for several who are alike.
type Record struct {
	Outcome    Outcome
	Age, Width float64
	// Until is the exact age up to which the person was observed.
	Until float64
	// Weight is positive, and on the scale of a number of people.
	Weight float64
}

// History is the record of a person observed until an age, who married at
// another or, if that is NaN, did not. With completed ages the current year is
// unfinished, so a marriage within it is not used.
func History(marriage, until float64, completed bool) Record {
	switch {
	case completed && marriage < until:
		return Record{Outcome: MarriedDuring, Age: marriage, Width: 1, Until: until, Weight: 1}
	case !completed && marriage <= until:
		return Record{Outcome: MarriedAt, Age: marriage, Until: until, Weight: 1}
	}
	return Record{Outcome: SingleAt, Age: until, Until: until, Weight: 1}
}

// Sample is the people to whom a model is fitted.
type Sample struct {
	Records []Record
	// Covariates holds a column for each of the model's, with a value per record.
	Covariates [][]float64
	// EverMarried says that only those married by Until could be sampled.
	EverMarried bool
	// Status says that the records are of current status, with no ages at marriage.
	Status bool
	// Boundaries, if set, are the exact ages that divide grouped ages at marriage.
	Boundaries []float64

	// People says how many people a record stands for, where its weight does not.
	People func(record int) float64
	// WeightingEffect is Kish's design effect of unequal weights, or 0 for none.
	WeightingEffect float64
	// Design, whose Rows go with the Records, asks for a design-based variance in
	// place of the inverse information.
	Design *survey.Design
	// Compared says that the estimate will be given to [Between].
	Compared bool
}

func (s *Sample) people(record int) float64 {
	if s.People == nil {
		return s.Records[record].Weight
	}
	return s.People(record)
}

// Totals returns the weight of all the people, and of the married.
func (s *Sample) Totals() (all, married float64) {
	for _, r := range s.Records {
		all += r.Weight
		if r.Outcome.Married() {
			married += r.Weight
		}
	}
	return all, married
}

// Counts is Totals without the survey's weights.
func (s *Sample) Counts() (all, married float64) {
	for i, r := range s.Records {
		all += s.people(i)
		if r.Outcome.Married() {
			married += s.people(i)
		}
	}
	return all, married
}

func (s *Sample) oldest() float64 {
	oldest := math.Inf(-1)
	for _, r := range s.Records {
		oldest = max(oldest, r.Until)
	}
	return oldest
}

// exposureEnd is the oldest age reached by a twentieth of the people, or by 30 of
// them if that is fewer, so that a few older ones do not make a young cohort old.
func (s *Sample) exposureEnd() float64 {
	// Counting the people by month of age saves sorting the records.
	type month struct{ people, oldest float64 }
	months := make([]month, int(12*max(s.oldest(), 0))+1)
	all := 0.0
	for i, r := range s.Records {
		m := &months[int(12*max(r.Until, 0))]
		m.people += s.people(i)
		m.oldest = max(m.oldest, r.Until)
		all += s.people(i)
	}
	needed := min(all/20, 30)
	for _, m := range slices.Backward(months) {
		needed -= m.people
		if needed <= 0 {
			return m.oldest
		}
	}
	return 0
}

// ScheduleSample is the cohort of a given size that a schedule without gaps describes.
func ScheduleSample(classes []Class, size float64) *Sample {
	sample := &Sample{}
	if len(classes) == 0 {
		return sample
	}
	start := max(classes[0].From, 0)
	end := classes[len(classes)-1].To
	sample.Boundaries = []float64{start}
	rest := 1.0
	for _, class := range classes {
		sample.Boundaries = append(sample.Boundaries, class.To)
		rest -= class.Marrying
		if class.Marrying > 0 {
			from := max(class.From, 0)
			sample.Records = append(sample.Records,
				Record{Outcome: MarriedDuring, Age: from, Width: class.To - from, Until: end, Weight: size * class.Marrying})
		}
	}
	const rounding = 1e-9
	if rest > rounding {
		sample.Records = append(sample.Records,
			Record{Outcome: NotDuring, Age: start, Width: end - start, Until: end, Weight: size * rest})
	}
	return sample
}
