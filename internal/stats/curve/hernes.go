package curve

import (
	"math"
	"math/rand/v2"
)

// Hernes is the diffusion model of Hernes (1972), F′ = A·bᵗ·F·(1 − F) with
// t = a − StartAge, whose solution is
//
//	logit F(a) = logit(ever) − w,  w = −A·bᵗ / ln b
type Hernes struct{ StartAge float64 }

// A has no limit on its standard error, since its scale depends on StartAge.
var hernesParameters = []Parameter{
	{"A", "the initial marriageability", 0, math.Inf(1), math.Inf(1)},
	{"b", "the share of marriageability kept each year", 0, 1, vagueProportion},
	{"ever", everMeaning, 0, 1, vagueProportion},
}

func (Hernes) Parameters() []Parameter { return hernesParameters }
func (Hernes) EverIsFactor() bool      { return false }

// Resembling puts the median a little before the mean.
func (h Hernes) Resembling(mean, sd, ever float64) Values {
	decay := 0.65 / sd
	w := Logit(ever) - Logit(ever/2)
	return Values{decay * w * math.Exp(decay*(mean-0.2*sd-h.StartAge)), math.Exp(-decay), ever}
}

// Marriageability is A·bᵗ.
func (h Hernes) Marriageability(p *Point, age float64) float64 {
	return p.Values[0] * math.Exp(p.logs[1]*(age-h.StartAge))
}

func (h Hernes) Married(p *Point, age float64) float64 {
	return Logistic(Logit(p.Ever()) + h.Marriageability(p, age)/p.logs[1])
}

func (h Hernes) logMarriageability(p *Point, age float64) (sum Jet) {
	sum.addLog(1, p, 0)
	sum.addLog(age-h.StartAge, p, 1)
	return sum
}

// logit returns logit F and ln w.
func (h Hernes) logit(p *Point, age float64) (logit, logW Jet) {
	var logDecay Jet // ln(−ln b)
	logDecay.addLog(-1, p, 1)
	logDecay.Log()
	logW = h.logMarriageability(p, age)
	logW.Add(-1, &logDecay)

	logit = logW
	logit.Exp()
	logit.Scale(-1)
	ever := p.Ever()
	slope := 1 / (ever * (1 - ever))
	logit.addOfParameter(2, Logit(ever), slope, (2*ever-1)*slope*slope)
	return logit, logW
}

func (h Hernes) LogMarried(p *Point, age float64) Jet {
	married, _ := h.logit(p, age)
	married.logLogistic(1)
	return married
}

// LogLater uses ever − F = ever·(1 − F)·(1 − e^−w).
func (h Hernes) LogLater(p *Point, age float64) Jet {
	later, logW := h.logit(p, age)
	later.logLogistic(-1)
	later.addLog(1, p, 2)
	if logW.Value < -40 {
		later.Add(1, &logW) // For so small a w, 1 − e^−w equals w.
		return later
	}
	minusW := logW
	minusW.Exp()
	minusW.Scale(-1)
	var factor Jet // It starts as ln 1, and becomes ln(1 − e^−w).
	factor.logDifference(&minusW)
	later.Add(1, &factor)
	return later
}

func (h Hernes) LogDensity(p *Point, age float64) Jet {
	married, _ := h.logit(p, age)
	single := married
	married.logLogistic(1)
	single.logLogistic(-1)
	density := h.logMarriageability(p, age)
	density.Add(1, &married)
	density.Add(1, &single)
	return density
}

// Draw solves F(a) = ever·U for a, with U uniform.
func (h Hernes) Draw(p *Point, random *rand.Rand) float64 {
	w := Logit(p.Ever()) - Logit(p.Ever()*(1-random.Float64()))
	return h.StartAge + math.Log(-w*p.logs[1]/p.Values[0])/p.logs[1]
}
