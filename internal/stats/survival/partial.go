package survival

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/vector"
)

// partial is Cox's partial likelihood at one value of the coefficients.
//
// Let w be a spell's weight and r = exp(x·β) its relative risk. At each event time, S₀ and S₁ are
// the sums of w·r and w·r·x over the risk set, and E₀ and E₁ are the same sums over the m tied events.
//
// Efron's correction takes those events one by one. For the i-th of them, counting from 0,
// a fraction f = i/m of each tied spell has left the risk set. The total risk is then
// D = S₀ − f·E₀, and the mean covariate is (S₁ − f·E₁)/D.
//
// Several methods take a weight g for each event time. It is 1 throughout in fitting the
// model, and a function of time in testing for proportional hazards.
type partial struct {
	*coxData
	logLikelihood float64
	// risks holds r for each spell.
	risks []float64
	// For each time, atRisk holds S₀ and then the vector S₁, and tied holds E₀ and then E₁.
	atRisk, tied []float64
	ties         []efron
}

// efron holds sums over the tied events of one time: first[j] is Σ fʲ/D, second[j] is
// Σ fʲ/D², and logs is Σ log D. Each is multiplied by the mean weight of those events.
type efron struct {
	first  [2]float64
	second [3]float64
	logs   float64
}

// maxTies bounds the work for one event time. If more events than this are tied, Efron's
// sums are approximated by the midpoint rule, at maxTies evenly spaced values of f.
const maxTies = 100_000

func newEfron(people, weight, atRisk, tied float64) (e efron) {
	people = max(math.Round(people), 1)
	parts := min(people, maxTies)
	each := weight / parts
	for i := 0.0; i < parts; i++ {
		f := (i+0.5)/parts - 0.5/people // this is i/m when parts equals people
		total := atRisk - f*tied
		first := each / total
		second := first / total
		e.first[0] += first
		e.first[1] += first * f
		e.second[0] += second
		e.second[1] += second * f
		e.second[2] += second * f * f
		e.logs += each * math.Log(total)
	}
	return e
}

func (d *coxData) partialAt(coefficients []float64) *partial {
	width := d.terms + 1
	p := &partial{coxData: d, risks: make([]float64, len(d.spells))}
	p.tied = make([]float64, len(d.times)*width)
	atRisk := newRiskSums(len(d.times), width)
	for i, s := range d.spells {
		linear := vector.Dot(d.covariates(i), coefficients)
		p.risks[i] = math.Exp(linear)
		atRisk.add(d.spans[i], s.Weight*p.risks[i], d.row(i)...)
		if s.Cause != Censored {
			p.logLikelihood += s.Weight * linear
			vector.AddScaled(p.tied[(d.spans[i].to-1)*width:][:width], s.Weight*p.risks[i], d.row(i))
		}
	}
	p.atRisk = atRisk.sums()
	p.ties = make([]efron, len(d.times))
	for t := range p.ties {
		p.ties[t] = newEfron(d.eventPeople[t], d.eventWeight[t], p.atRisk[t*width], p.tied[t*width])
		p.logLikelihood -= p.ties[t].logs
	}
	return p
}

// sumsAt returns S₁ and E₁.
func (p *partial) sumsAt(t int) (atRisk, tied []float64) {
	width := p.terms + 1
	return p.atRisk[t*width+1 : (t+1)*width], p.tied[t*width+1 : (t+1)*width]
}

// expected gives each spell's expected number of events, for a unit of weight.
func (p *partial) expected(g []float64) []float64 {
	hazard := make([]float64, len(p.times)+1)
	for t, tie := range p.ties {
		hazard[t+1] = hazard[t] + g[t]*tie.first[0]
	}
	expected := make([]float64, len(p.spells))
	for i, s := range p.spans {
		sum := hazard[s.to] - hazard[s.from]
		if p.spells[i].Cause != Censored {
			// At its own event time, only 1 − f of the spell is at risk.
			sum -= g[s.to-1] * p.ties[s.to-1].first[1]
		}
		expected[i] = p.risks[i] * sum
	}
	return expected
}

// derivatives gives the score and the information. With e as a spell's expected events,
// and x̄ = (S₁ − f·E₁)/D as the mean covariate at an event, they are
//
//	score       = Σ over spells of w·(observed − e)·x
//	information = Σ over spells of w·e·x·xᵀ − Σ over events of w̄·x̄·x̄ᵀ
//
// Here w̄ is the mean weight of the events tied at that time. Whatever an event time
// contributes to these sums is multiplied by its g.
func (p *partial) derivatives(g []float64) ([]float64, *mat.SymDense) {
	n := p.terms
	score := make([]float64, n)
	information := make([]float64, n*n)
	addProduct := func(weight float64, a, b []float64) {
		for j, v := range a {
			// Row j is filled from the diagonal on, since a SymDense reads only the upper triangle.
			vector.AddScaled(information[j*n+j:(j+1)*n], weight*v, b[j:])
		}
	}
	for i, expected := range p.expected(g) {
		s := p.spells[i]
		observed := 0.0
		if s.Cause != Censored {
			observed = g[p.spans[i].to-1]
		}
		vector.AddScaled(score, s.Weight*(observed-expected), p.covariates(i))
		addProduct(s.Weight*expected, p.covariates(i), p.covariates(i))
	}
	for t, tie := range p.ties {
		atRisk, tied := p.sumsAt(t)
		addProduct(-g[t]*tie.second[0], atRisk, atRisk)
		addProduct(g[t]*tie.second[1], atRisk, tied)
		addProduct(g[t]*tie.second[1], tied, atRisk)
		addProduct(-g[t]*tie.second[2], tied, tied)
	}
	return score, mat.NewSymDense(n, information)
}

// residuals returns a function that writes a spell's score residual, which is
// its part of the score for a unit of weight. It is the sum, over the event times at
// which the spell is at risk, of (x − x̄)·(observed − expected events).
func (p *partial) residuals(g []float64) func(spell int, into []float64) {
	n := p.terms
	expected := p.expected(g)
	// meanHazard cumulates x̄ times the baseline hazard, with n numbers for each time.
	meanHazard := make([]float64, (len(p.times)+1)*n)
	for t, tie := range p.ties {
		atRisk, tied := p.sumsAt(t)
		next := meanHazard[(t+1)*n : (t+2)*n]
		copy(next, meanHazard[t*n:])
		vector.AddScaled(next, g[t]*tie.second[0], atRisk)
		vector.AddScaled(next, -g[t]*tie.second[1], tied)
	}
	return func(i int, into []float64) {
		s := p.spans[i]
		risk := p.risks[i]
		floats.ScaleTo(into, -expected[i], p.covariates(i))
		vector.AddScaled(into, risk, meanHazard[s.to*n:(s.to+1)*n])
		vector.AddScaled(into, -risk, meanHazard[s.from*n:(s.from+1)*n])
		if p.spells[i].Cause == Censored {
			return
		}
		// A spell that ends in an event gains x − x̄. The sums above counted it as wholly at risk
		// at that time, so remove the fraction f that Efron's correction leaves out.
		t := s.to - 1
		tie := p.ties[t]
		atRisk, tied := p.sumsAt(t)
		vector.AddScaled(into, g[t], p.covariates(i))
		vector.AddScaled(into, -g[t]*(tie.first[0]/p.eventWeight[t]+risk*tie.second[1]), atRisk)
		vector.AddScaled(into, g[t]*(tie.first[1]/p.eventWeight[t]+risk*tie.second[2]), tied)
	}
}
