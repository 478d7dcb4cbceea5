package survival

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/survey"
	"banns/internal/stats/vector"
)

// logRank compares each group's events of one cause with those that its share of
// the risk set would give. Events of other causes count as censoring.
type logRank struct {
	*Incidence
	// groups gives each spell's group, and count is the number of groups.
	groups []int
	count  int
	// shares holds p, each group's share of the risk set, with count numbers for each step.
	shares []float64
	// excess is each group's observed less its expected events.
	excess []float64
	// compared lists the groups that shared the risk set with another at some event. The
	// first such group is left out, since the excesses add up to zero.
	compared []int
}

// LogRank tests that some groups have the same hazard of this cause. Each spell
// has a group from 0 to count − 1. Without a design the variance is the
// hypergeometric one. With a design, it is that of the total of the score residuals.
func (c *Incidence) LogRank(groups []int, count int, design *survey.Design) survey.Test {
	l := &logRank{Incidence: c, groups: groups, count: count}
	l.tabulate()
	if len(l.compared) == 0 {
		return survey.NoTest()
	}
	excess := make([]float64, len(l.compared))
	for k, group := range l.compared {
		excess[k] = l.excess[group]
	}
	if design == nil {
		return survey.Wald(excess, l.hypergeometric(), math.Inf(1))
	}
	return survey.Wald(excess, design.Covariance(len(excess), l.residuals()), design.Extent().DF)
}

// tabulate fills in shares, excess and compared.
func (l *logRank) tabulate() {
	atRisk := newRiskSums(len(l.Times), l.count)
	l.excess = make([]float64, l.count)
	member := make([]float64, l.count)
	for _, e := range l.exposures {
		s := l.spells[e.spell]
		group := l.groups[e.spell]
		member[group] = e.fraction
		atRisk.add(e.span, s.Weight, member...)
		member[group] = 0
		if s.Cause == l.Cause {
			l.excess[group] += s.Weight
		}
	}
	l.shares = atRisk.sums()
	const rounding = 1e-10
	informative := make([]bool, l.count)
	for step, events := range l.Events {
		for group := range l.count {
			share := l.shares[step*l.count+group] / l.AtRisk[step]
			l.shares[step*l.count+group] = share
			l.excess[group] -= events * share
			if events > 0 && share > rounding && share < 1-rounding {
				informative[group] = true
			}
		}
	}
	for group, include := range informative {
		if include {
			l.compared = append(l.compared, group)
		}
	}
	if len(l.compared) > 0 {
		l.compared = l.compared[1:]
	}
}

// hypergeometric sums dₖ·(Y − dₖ)/(Y − 1)·(diag(p) − p·pᵀ) over the steps.
//
// Fractional weights can make dₖ or Y less than 1. The correction for ties,
// (Y − dₖ)/(Y − 1), is therefore capped at 1, and a step with Y ≤ 1 is skipped.
func (l *logRank) hypergeometric() *mat.SymDense {
	n := len(l.compared)
	covariance := make([]float64, n*n)
	shares := make([]float64, n)
	for step, events := range l.Events {
		if events == 0 || l.AtRisk[step] <= 1 {
			continue
		}
		spread := events * min(1, (l.AtRisk[step]-events)/(l.AtRisk[step]-1))
		for k, group := range l.compared {
			shares[k] = l.shares[step*l.count+group]
		}
		for k, share := range shares {
			covariance[k*n+k] += spread * share
			// Row k is filled from the diagonal on, since a SymDense reads only the upper triangle.
			vector.AddScaled(covariance[k*n+k:(k+1)*n], -spread*share, shares[k:])
		}
	}
	return mat.NewSymDense(n, covariance)
}

// residuals gives each spell's score residual for each compared group. It is the sum, over the
// spell's steps, of (member − p)·(event − dₖ/Y). Here member is 1 if the spell is in the
// group, and event is 1 at the step of its own event.
func (l *logRank) residuals() survey.Influence {
	// hazard cumulates dₖ/Y over the steps, and shareHazard cumulates p·dₖ/Y for each group.
	hazard := make([]float64, len(l.Times)+1)
	shareHazard := make([]float64, (len(l.Times)+1)*l.count)
	for step, events := range l.Events {
		rate := events / l.AtRisk[step]
		hazard[step+1] = hazard[step] + rate
		next := shareHazard[(step+1)*l.count : (step+2)*l.count]
		copy(next, shareHazard[step*l.count:])
		vector.AddScaled(next, rate, l.shares[step*l.count:(step+1)*l.count])
	}
	// The design calls the returned function once for each spell, in order. The exposures
	// are in that order too, so each call takes its own from the front.
	remaining := l.exposures
	return func(spell int, into []float64) {
		for ; len(remaining) > 0 && remaining[0].spell == spell; remaining = remaining[1:] {
			e := remaining[0]
			for k, group := range l.compared {
				member := 0.0
				if group == l.groups[spell] {
					member = 1
				}
				into[k] += e.fraction * (shareHazard[e.to*l.count+group] - shareHazard[e.from*l.count+group])
				into[k] -= e.fraction * member * (hazard[e.to] - hazard[e.from])
				if l.spells[spell].Cause == l.Cause {
					into[k] += member - l.shares[(e.to-1)*l.count+group]
				}
			}
		}
	}
}
