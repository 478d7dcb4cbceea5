package fit

import (
	"math"

	"banns/internal/stats/curve"
)

// shape is a rough description of a schedule, from which any curve can start.
type shape struct{ mean, sd, ever float64 }

// moments accumulates a weighted mean and variance.
type moments struct{ weight, sum, squares float64 }

func (m *moments) add(value, weight float64) {
	m.weight += weight
	m.sum += weight * value
	m.squares += weight * value * value
}

func (m moments) mean() float64     { return m.sum / m.weight }
func (m moments) variance() float64 { return m.squares/m.weight - m.mean()*m.mean() }

// shape takes the moments of the ages at marriage. It guesses `ever` somewhat above
// the share married, to allow for marriages still to come.
func (m moments) shape(married float64) shape {
	return shape{mean: m.mean(), sd: math.Sqrt(max(m.variance(), 1)), ever: min(married*(1.5-married/2), 0.97)}
}

// start gives coefficients with no effects, for a curve of about this shape.
func (m *Model) start(s shape) []float64 {
	if ever, fixed := m.Fixed[m.Ever()]; fixed {
		s.ever = ever
	}
	values := m.Curve.Resembling(s.mean, s.sd, s.ever)
	if m.Logit {
		values[m.Ever()] = curve.Logit(s.ever)
	}
	for parameter, value := range m.Fixed {
		values[parameter] = value
	}
	terms := m.Terms()
	coefficients := make([]float64, len(terms))
	for i, term := range terms {
		if term.Covariate == Constant {
			coefficients[i] = values[term.Parameter]
		}
	}
	return coefficients
}

// fixedValues gives the coefficients of a model without covariates: the values of its
// fixed parameters, and 0 for the others.
func (m *Model) fixedValues() []float64 {
	values := make([]float64, m.size())
	for parameter, value := range m.Fixed {
		values[parameter] = value
	}
	return values
}

// laterStart indexes the first of the later, wider starts. A profile searches from it alone.
const laterStart = 1

// starts lists places to search from: the shape seen in the data, and later,
// wider ones in case the data stop early.
func (m *Model) starts(seen shape) [][]float64 {
	return [][]float64{
		m.start(seen),
		m.start(shape{mean: seen.mean + seen.sd, sd: 1.6 * seen.sd, ever: 0.9}),
		m.start(shape{mean: seen.mean + 4, sd: seen.sd + 5, ever: 0.7}),
	}
}

// observedShape describes the marriages observed. Current status gives no ages
// at marriage, so its mean is guessed from the age at which the share married
// reaches half of its highest value.
func (s *Sample) observedShape() shape {
	var ages moments
	for _, r := range s.Records {
		switch r.Outcome {
		case MarriedAt:
			ages.add(r.Age, r.Weight)
		case MarriedDuring:
			ages.add(typicalAge(r.Age, r.Age+r.Width), r.Weight)
		}
	}
	if ages.weight > 0 {
		all, married := s.Totals()
		return ages.shape(married / all)
	}
	years := StatusTable(s)
	highest := 0.0
	for _, year := range years {
		highest = max(highest, year.Married)
	}
	for _, year := range years {
		if year.Married >= highest/2 {
			return shape{mean: year.Age + 1, sd: 5, ever: 0.9 * highest}
		}
	}
	return shape{mean: 23, sd: 5, ever: 0.9}
}

// typicalAge is the middle of a span of ages at marriage or, if the span is wide,
// an age near the end at which marriages are common.
func typicalAge(from, to float64) float64 {
	const commonAge = 22
	const margin = 2.5
	if to-from <= 2*margin {
		return (from + to) / 2
	}
	return min(max(commonAge, from+margin), to-margin)
}
