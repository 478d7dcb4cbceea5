// Package simulate describes a survey of a cohort that follows a marriage
// curve, and either draws such a survey or works out what it shows on average.
//
// A person aged x at the survey has married with probability F(x), and then has an
// age at marriage with the distribution F(a)/F(x). With ℓ one person's log-likelihood,
// a survey of N people has on average
//
//	log-likelihood = N·E[ℓ], with variance N·Var ℓ
//	covariance of the estimates = (−N·E[∂²ℓ])⁻¹
package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"banns/internal/base/number"
	"banns/internal/stats/curve"
	"banns/internal/stats/fit"
)

// Survey is a model with its coefficients, and a way of sampling from it.
type Survey struct {
	Model        *fit.Model
	Coefficients []float64
	People       int
	// Exact ages at the survey are spread evenly from Youngest to Oldest.
	Youngest, Oldest float64
	// Traits divide the model's covariates, which are 0 or 1, into sets that
	// are independent of each other and of age.
	Traits []Trait
	// EverMarried confines the interviews to those already married. The ages
	// and shares are then those of the cohort, before that selection.
	EverMarried bool
}

// Trait is a set of covariates of which a person has at most one.
type Trait []Share

// Share is the proportion of people who have a covariate.
type Share struct {
	Covariate  int
	Proportion float64
}

// Population lists every combination of covariates that occurs.
func (s *Survey) Population() fit.Population {
	patterns := fit.Everyone(make([]float64, len(s.Model.Names)))
	for _, trait := range s.Traits {
		var finer fit.Population
		for _, pattern := range patterns {
			rest := 1.0
			for _, share := range trait {
				if share.Proportion > 0 {
					covariates := slices.Clone(pattern.Covariates)
					covariates[share.Covariate] = 1
					finer = append(finer, fit.Pattern{Covariates: covariates, Share: pattern.Share * share.Proportion})
				}
				rest -= share.Proportion
			}
			if rest > 1e-12 {
				finer = append(finer, fit.Pattern{Covariates: pattern.Covariates, Share: pattern.Share * rest})
			}
		}
		patterns = finer
	}
	return patterns
}

// minMarried is the least share married from which the ever-married are sampled.
const minMarried = 0.01

// curves gives each covariate pattern its curve, or says why no such survey is possible.
func (s *Survey) curves(patterns fit.Population) ([]curve.Point, error) {
	points := make([]curve.Point, len(patterns))
	for i, pattern := range patterns {
		values := s.Model.Values(s.Coefficients, pattern.Covariates)
		for j, parameter := range s.Model.Curve.Parameters() {
			if !parameter.Allows(values[j]) {
				return nil, fmt.Errorf("%s is %s%s, outside its range; correct the parameters", parameter.Name,
					number.Short(values[j]), s.describe(pattern))
			}
		}
		points[i].Set(s.Model.Curve, values)
		if s.Model.Curve.Married(&points[i], s.Oldest) > 1 {
			return nil, fmt.Errorf("ever is %s%s, so more than all would be married by the survey; lower it, "+
				"or use the logit link", number.Short(points[i].Ever()), s.describe(pattern))
		}
	}
	if s.EverMarried && patterns.Married(s.Model, s.Coefficients, (s.Youngest+s.Oldest)/2) < minMarried {
		return nil, errors.New("hardly anyone has married at these ages, so there are no ever-married to sample; " +
			"use older ages")
	}
	return points, nil
}

func (s *Survey) describe(pattern fit.Pattern) string {
	text := ""
	joint := " for people with "
	for i, has := range pattern.Covariates {
		if has == 1 {
			text += joint + s.Model.Names[i]
			joint = " and "
		}
	}
	return text
}

// Person is one respondent. Marriage is NaN if they have not married.
type Person struct {
	Age, Marriage float64
	Covariates    []float64
}

// Draw interviews the survey's people.
func (s *Survey) Draw(ctx context.Context, random *rand.Rand) ([]Person, error) {
	patterns := s.Population()
	points, err := s.curves(patterns)
	if err != nil {
		return nil, err
	}
	people := make([]Person, 0, s.People)
	for tried := 0; len(people) < s.People; tried++ {
		if tried%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		pattern := drawPattern(patterns, random)
		age := s.Youngest + (s.Oldest-s.Youngest)*random.Float64()
		marriage := s.drawMarriage(&points[pattern], age, random)
		if !s.EverMarried || !math.IsNaN(marriage) {
			people = append(people, Person{age, marriage, patterns[pattern].Covariates})
		}
	}
	return people, nil
}

// drawPattern gives the index of a covariate pattern, chosen by its share.
func drawPattern(patterns fit.Population, random *rand.Rand) int {
	u := random.Float64()
	for i, pattern := range patterns {
		u -= pattern.Share
		if u < 0 {
			return i
		}
	}
	return len(patterns) - 1 // Rounding can leave the shares just short of 1.
}

// drawMarriage gives an age at marriage, or NaN for someone still single at this age.
// It draws first whether the person has married and then when, which stays right
// where a linear `ever` passes 1 but F has not.
func (s *Survey) drawMarriage(p *curve.Point, age float64, random *rand.Rand) float64 {
	if random.Float64() >= s.Model.Curve.Married(p, age) {
		return math.NaN()
	}
	for {
		marriage := s.Model.Curve.Draw(p, random)
		if marriage <= age {
			return marriage
		}
	}
}
