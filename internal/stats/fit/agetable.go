package fit

import (
	"math"
	"slices"
)

// AgeClass compares the marriages observed in a class of ages with those that the
// fit expects of the same people. For current status, it compares the numbers
// married among the people of one completed age, or of one age group.
type AgeClass struct {
	// From and To are exact ages. For current status they span the year that holds
	// the middle of the age.
	From, To float64
	// Weight is that of the people observed to the end of the class, and People their number.
	Weight, People float64
	// Observed and Expected are sums of weights, and Variance is Σ weight·π(1 − π).
	Observed, Expected, Variance float64
}

// ageTable holds a sample's classes of age. A person falls in one class or none,
// by a multinomial draw whose probabilities are those of the person's cell.
type ageTable struct {
	estimate  *Estimate
	sample    *Sample
	patternOf func(record int) int32
	bounds    boundaries
	// startsLate says that the first class holds only its own marriages. Otherwise it
	// is expected to hold all the earlier ones too.
	startsLate bool

	classes []AgeClass
	cells   []cell
	// keys gives each cell its index.
	keys *distinct
	// gradients holds the derivatives of each class's Expected in the coefficients.
	gradients [][]float64

	// poolOf merges neighbouring classes into pools, which are large enough to test.
	poolOf []int
	pools  int
	// designDF is the degrees of freedom of the survey's design, and infinite without one.
	designDF float64
}

// cell is the people of one pattern who were observed through the same classes.
type cell struct {
	pattern int32
	// first and end delimit those classes, and probabilities has an entry for each.
	first, end     int
	probabilities  []float64
	weight, people float64
	// For current status, ages is the weighted sum of the ages, and width that of their group.
	ages, width float64
}

const noClass = -1

func newAgeTable(e *Estimate, sample *Sample, patternOf func(record int) int32) *ageTable {
	t := &ageTable{estimate: e, sample: sample, patternOf: patternOf, keys: newDistinct(3), designDF: math.Inf(1)}
	if sample.Status {
		t.bounds.yearly = true
		for age := 0.0; age <= e.Oldest+1; age++ {
			t.bounds.ages = append(t.bounds.ages, age)
		}
	} else {
		t.bounds = sample.boundaries()
	}
	t.classes = make([]AgeClass, t.bounds.classes())
	t.gradients = make([][]float64, len(t.classes))
	for i := range t.classes {
		t.classes[i] = AgeClass{From: t.bounds.ages[i], To: t.bounds.ages[i+1]}
		t.gradients[i] = make([]float64, len(e.Coefficients))
	}
	for record, r := range sample.Records {
		t.startsLate = t.startsLate || r.Outcome == NotDuring
		c, class := t.locate(record)
		if c == nil {
			continue
		}
		c.weight += r.Weight
		c.people += sample.people(record)
		c.ages += r.Weight * r.Age
		if class != noClass {
			t.classes[class].Observed += r.Weight
		}
	}
	t.expect()
	t.pool()
	return t
}

// locate finds a record's cell and class. The cell is nil if the record has no
// part in the table.
func (t *ageTable) locate(record int) (c *cell, class int) {
	r := &t.sample.Records[record]
	pattern := t.patternOf(record)
	first := 0
	end := t.bounds.before(r.Until)
	key := [3]float64{float64(pattern), float64(end)}
	if t.sample.Status {
		first = end
		end++
		// Ages within a month of each other share a cell, at their mean.
		key = [3]float64{float64(pattern), math.Floor(12 * r.Age), r.Width}
	}
	class = t.bounds.before(r.Age)
	if !r.Outcome.Married() || class >= end {
		class = noClass
	}
	if end == 0 || t.sample.EverMarried && class == noClass {
		return nil, noClass
	}
	at := t.keys.index(key[:])
	if at == len(t.cells) {
		t.cells = append(t.cells, cell{pattern: pattern, first: first, end: end, width: r.Width})
	}
	return &t.cells[at], class
}

// expect works out each cell's probabilities, and adds them up by class.
func (t *ageTable) expect() {
	e := t.estimate
	married := make([][]quantity, len(e.Population))
	gradient := make([]float64, len(e.Coefficients))
	for i := range t.cells {
		c := &t.cells[i]
		pattern := Everyone(e.Population[c.pattern].Covariates)
		if t.sample.Status {
			t.addProbability(c, e.groupMarried(pattern, c.ages/c.weight, c.width))
			continue
		}
		if married[c.pattern] == nil {
			married[c.pattern] = t.marriedAtBoundaries(pattern)
		}
		marriedBy := married[c.pattern]
		for class := range c.end {
			probability := quantity{marriedBy[class+1].Value - marriedBy[class].Value, gradient}
			for j := range gradient {
				gradient[j] = marriedBy[class+1].gradient[j] - marriedBy[class].gradient[j]
			}
			if t.sample.EverMarried {
				probability.divide(marriedBy[c.end])
			}
			t.addProbability(c, probability)
		}
	}
}

func (t *ageTable) marriedAtBoundaries(pattern Population) []quantity {
	married := make([]quantity, len(t.bounds.ages))
	for i, age := range t.bounds.ages {
		married[i] = t.estimate.married(pattern, age)
	}
	if !t.startsLate {
		married[0] = quantity{0, make([]float64, len(t.estimate.Coefficients))}
	}
	return married
}

// addProbability appends the probability of a cell's next class.
func (t *ageTable) addProbability(c *cell, probability quantity) {
	at := c.first + len(c.probabilities)
	c.probabilities = append(c.probabilities, probability.Value)
	class := &t.classes[at]
	class.Weight += c.weight
	class.People += c.people
	class.Expected += c.weight * probability.Value
	class.Variance += c.weight * max(probability.Value*(1-probability.Value), 0)
	for i, slope := range probability.gradient {
		t.gradients[at][i] += c.weight * slope
	}
}

// residuals adds to each pool one record's observed less expected marriages, at unit weight.
func (t *ageTable) residuals(record int, into []float64) {
	c, class := t.locate(record)
	if c == nil || t.pools == 0 {
		return
	}
	if class != noClass {
		into[t.poolOf[class]]++
	}
	for i, probability := range c.probabilities {
		into[t.poolOf[c.first+i]] -= probability
	}
}

// filled lists the classes in which anyone was observed.
func (t *ageTable) filled() []AgeClass {
	return slices.DeleteFunc(slices.Clone(t.classes), func(c AgeClass) bool { return c.Weight == 0 })
}
