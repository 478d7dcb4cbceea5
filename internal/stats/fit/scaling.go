package fit

import "math"

// scaling holds the mean and standard deviation by which each covariate was
// standardised. The zero value leaves them as given.
type scaling struct{ mean, sd []float64 }

// standardise centres and scales the covariates, which keeps the Hessian well
// conditioned whatever their units.
func (s *surface) standardise() {
	covariates := len(s.Names)
	s.mean = make([]float64, covariates)
	s.sd = make([]float64, covariates)
	for i := range covariates {
		// Measuring from one of the values leaves a constant column exactly 0.
		origin := s.patterns[0].Covariates[i]
		offset := 0.0
		for _, pattern := range s.patterns {
			offset += pattern.Share * (pattern.Covariates[i] - origin)
		}
		s.mean[i] = origin + offset
		variance := 0.0
		for _, pattern := range s.patterns {
			pattern.Covariates[i] -= s.mean[i]
			variance += pattern.Share * pattern.Covariates[i] * pattern.Covariates[i]
		}
		s.sd[i] = math.Sqrt(variance)
		if variance > 0 {
			for _, pattern := range s.patterns {
				pattern.Covariates[i] /= s.sd[i]
			}
		}
	}
}

// collinearity finds a covariate that the others in its parameter determine,
// by Gaussian elimination in their correlation matrix. Each pivot is the share of a
// covariate's variance that those before it leave unexplained.
func (s *surface) collinearity() *Fault {
	for parameter, covariates := range s.Covariates {
		n := len(covariates)
		products := make([]float64, n*n)
		for _, pattern := range s.patterns {
			for i, a := range covariates {
				for j, b := range covariates {
					products[i*n+j] += pattern.Share * pattern.Covariates[a] * pattern.Covariates[b]
				}
			}
		}
		for i, covariate := range covariates {
			name := s.Names[covariate]
			within := s.Curve.Parameters()[parameter].Name
			if s.sd[covariate] == 0 {
				return unidentified("the covariate %s is the same for everyone", name).advise("remove it from %s", within)
			}
			if products[i*n+i] < 1e-10 {
				return unidentified("the covariates of %s are collinear: %s follows from those before it", within, name).
					advise("remove one of them")
			}
			for j := i + 1; j < n; j++ {
				for k := i + 1; k < n; k++ {
					products[j*n+k] -= products[j*n+i] * products[i*n+k] / products[i*n+i]
				}
			}
		}
	}
	return nil
}

// given turns a standardised value of a covariate back into its own units.
func (s scaling) given(covariate int, value float64) float64 {
	if s.mean == nil {
		return value
	}
	given := s.mean[covariate] + s.sd[covariate]*value
	if math.Abs(given) < 1e-12*s.sd[covariate] {
		return 0 // A zero comes back with rounding error.
	}
	return given
}

// Profile is the people who have these covariates, in their own units.
func (e *Estimate) Profile(covariates []float64) Population {
	if e.scaling.mean == nil {
		return Everyone(covariates)
	}
	standardised := make([]float64, len(covariates))
	for i, value := range covariates {
		standardised[i] = (value - e.scaling.mean[i]) / e.scaling.sd[i]
	}
	return Everyone(standardised)
}

// Coefficient returns one coefficient, for the covariates in their own units.
// A fixed one has no standard error.
func (e *Estimate) Coefficient(i int) Value {
	if e.Coefficients == nil {
		return Unknown()
	}
	terms := e.Terms()
	// The coefficient is linear in the standardised ones γ, so its gradient also gives its
	// value. An effect is γ/sd, and a constant is γ₀ − Σ γ·mean/sd over its parameter's effects.
	q := quantity{gradient: make([]float64, len(terms))}
	q.gradient[i] = 1
	for j, term := range terms {
		if term.Covariate == Constant || e.scaling.mean == nil {
			continue
		}
		sd := e.scaling.sd[term.Covariate]
		if j == i {
			q.gradient[j] = 1 / sd
		} else if terms[i] == (Term{term.Parameter, Constant}) {
			q.gradient[j] = -e.scaling.mean[term.Covariate] / sd
		}
	}
	for j, factor := range q.gradient {
		q.Value += factor * e.Coefficients[j]
	}
	v := e.value(q)
	if v.SE == 0 {
		v.SE = math.NaN()
	}
	return v
}
