package survival

import "banns/internal/stats/survey"

// DesignVariances gives the variance of F at each step under a design, whose
// rows are the table's spells in order.
//
// Let G(t) = Σ d/(Y·(Y − d)) and B(t) = Σ ΔF(s)·(G(s−) − 1/Y). The influence on
// F(t) of being at risk at every step after time e is
//
//	B(t) − B(e) − G(e)·(F(t) − F(e)),
//
// and an exit subtracts the same expression, with e as the time of exit. An event at s
// adds −(F(t) − F(s))/(Y − d), and S(s−)/Y too if it is of this cause. Each of these is
// a linear combination of 1, F(t) and B(t). A [survey.Vector] holds its three
// coefficients in that order, so the whole curve needs just one pass.
func (c *Incidence) DesignVariances(design *survey.Design) []float64 {
	running := design.Running()
	entering := c.exposuresBy(func(e exposure) int { return e.from })
	leaving := c.exposuresBy(func(e exposure) int { return e.to - 1 })
	variances := make([]float64, len(c.Times))
	var f, g, b float64 // F, G and B at the latest step
	atRiskFromNow := func(fraction float64) survey.Vector {
		return survey.Vector{fraction * (g*f - b), -fraction * g, fraction}
	}
	for step := range c.Times {
		for _, i := range entering[step] {
			e := c.exposures[i]
			running.Add(e.spell, atRiskFromNow(e.fraction))
		}
		b += (c.Cumulative[step] - f) * (g - 1/c.AtRisk[step])
		g += c.greenwoodTerm(step)
		f = c.Cumulative[step]
		for _, i := range leaving[step] {
			e := c.exposures[i]
			change := atRiskFromNow(-e.fraction)
			cause := c.spells[e.spell].Cause
			if cause != Censored {
				change[0] += f * c.perSurvivor(step)
				change[1] -= c.perSurvivor(step)
			}
			if cause == c.Cause {
				change[0] += c.survivingBefore(step) / c.AtRisk[step]
			}
			running.Add(e.spell, change)
		}
		variances[step] = c.cleanVariance(step, running.Variance(survey.Vector{1, f, b}))
	}
	return variances
}

// exposuresBy lists the exposures that belong to each step.
func (t *Table) exposuresBy(step func(exposure) int) [][]int32 {
	sizes := make([]int, len(t.Times))
	for _, e := range t.exposures {
		sizes[step(e)]++
	}
	lists := make([][]int32, len(t.Times))
	// The lists are cut from one array, which saves an allocation for each step.
	spare := make([]int32, len(t.exposures))
	for i, size := range sizes {
		lists[i] = spare[:0:size]
		spare = spare[size:]
	}
	for i, e := range t.exposures {
		lists[step(e)] = append(lists[step(e)], int32(i))
	}
	return lists
}
