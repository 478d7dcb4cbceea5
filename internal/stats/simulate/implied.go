package simulate

import (
	"context"
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

// Implied is what a survey shows on average.
type Implied struct {
	// Estimate holds the model's own coefficients, with the covariance and the
	// log-likelihood to be expected.
	*fit.Estimate
	// LogLikelihoodSD is how the log-likelihood varies from survey to survey.
	LogLikelihoodSD float64
	// Married is the proportion of the sample who have married by the survey.
	Married float64
}

// node is a point and its weight in a rule of integration.
type node struct{ at, weight float64 }

var gaussLegendre = func() (nodes [4]node) {
	for i := range nodes {
		nodes[i].at, nodes[i].weight = quad.Legendre{}.FixedLocationSingle(len(nodes), i, 0, 1)
	}
	return nodes
}()

// nodes is a rule of integration from one age to another, for a person whose curve
// is p. It is Gauss-Legendre on pieces that end at multiples of width.
func (s *Survey) nodes(p *curve.Point, from, to, width float64) []node {
	var all []node
	for from < to {
		end := min(to, width*(math.Floor(from/width)+1))
		all = s.appendPiece(all, p, from, end)
		from = end
	}
	return all
}

const (
	// pieceTolerance is the error allowed in the share of all marriages that fall in one piece.
	pieceTolerance = 1e-6
	// minPiece is the width, in years, below which a piece is not halved.
	minPiece = 1e-6
)

// appendPiece appends the nodes of one piece. It halves a piece on which the curve
// is so steep that the rule does not integrate F′ to F(to) − F(from).
func (s *Survey) appendPiece(all []node, p *curve.Point, from, to float64) []node {
	c := s.Model.Curve
	var piece [len(gaussLegendre)]node
	integral := 0.0
	for i, n := range gaussLegendre {
		piece[i] = node{from + n.at*(to-from), n.weight * (to - from)}
		integral += piece[i].weight * math.Exp(c.LogDensity(p, piece[i].at).Value)
	}
	exact := c.Married(p, to) - c.Married(p, from)
	if math.Abs(integral-exact) > pieceTolerance*p.Ever() && to-from > minPiece {
		middle := (from + to) / 2
		all = s.appendPiece(all, p, from, middle)
		return s.appendPiece(all, p, middle, to)
	}
	return append(all, piece[:]...)
}

// surveyAges are the exact ages at the survey, with weights that sum to 1.
// What is recorded in completed years jumps at each birthday; the rest is smooth.
func (s *Survey) surveyAges(p *curve.Point, completed bool) []node {
	if s.Youngest == s.Oldest {
		return []node{{s.Youngest, 1}}
	}
	width := 4.0
	if completed {
		width = 1
	}
	ages := s.nodes(p, s.Youngest, s.Oldest, width)
	for i := range ages {
		ages[i].weight /= s.Oldest - s.Youngest
	}
	return ages
}

// Imply integrates over every history that the survey can record, with ages
// exact or completed, and as known some years before it.
func (s *Survey) Imply(ctx context.Context, completed bool, censorYears float64) (Implied, error) {
	patterns := s.Population()
	points, err := s.curves(patterns)
	if err != nil {
		return Implied{}, err
	}
	sample := &fit.Sample{EverMarried: s.EverMarried, Covariates: make([][]float64, len(s.Model.Names))}
	married := 0.0
	for i, pattern := range patterns {
		for _, age := range s.surveyAges(&points[i], completed) {
			married += pattern.Share * age.weight * s.Model.Curve.Married(&points[i], age.at)
			for _, r := range s.histories(&points[i], age.at-censorYears, completed) {
				r.Weight *= pattern.Share * age.weight
				sample.Records = append(sample.Records, r)
				for j, value := range pattern.Covariates {
					sample.Covariates[j] = append(sample.Covariates[j], value)
				}
			}
		}
		if ctx.Err() != nil {
			return Implied{}, ctx.Err()
		}
	}
	people := float64(s.People)
	if s.EverMarried {
		// The weights so far are shares of the cohort, of whom only the married are sampled.
		people /= married
		married = 1
	}
	for i := range sample.Records {
		sample.Records[i].Weight *= people
	}
	estimate, sd, err := fit.Expect(ctx, s.Model, s.Coefficients, sample, float64(s.People))
	return Implied{estimate, sd, married}, err
}

// negligible is a probability too small to change any result.
const negligible = 1e-14

// histories lists what may be recorded of a person observed until an age, with
// the probability of each as its weight.
func (s *Survey) histories(p *curve.Point, until float64, completed bool) []fit.Record {
	c := s.Model.Curve
	var records []fit.Record
	add := func(marriage, probability float64) {
		if probability > negligible {
			record := fit.History(marriage, until, completed)
			record.Weight = probability
			records = append(records, record)
		}
	}
	if completed {
		until = math.Floor(until)
		for age := 0.0; age < until; age++ {
			add(age, c.Married(p, age+1)-c.Married(p, age))
		}
	} else {
		for _, n := range s.nodes(p, 0, until, 2) {
			add(n.at, n.weight*math.Exp(c.LogDensity(p, n.at).Value))
		}
	}
	if !s.EverMarried {
		add(math.NaN(), 1-c.Married(p, until))
	}
	return records
}
