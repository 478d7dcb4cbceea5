package curve

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// CoaleMcNeil is the model of Coale and McNeil (1972), standardised:
//
//	F(a) = ever · Q(0.604, e^−u),  u = 1.896·((a − mean)/sd + 0.805)
//
// where Q is the regularised upper incomplete gamma function. The constants are
// rounded as in the literature.
type CoaleMcNeil struct{}

const (
	gammaShape    = 0.604
	standardRate  = 1.896
	standardShift = 0.805
)

var (
	coaleMcNeilParameters = []Parameter{
		location("mean", "the mean age"),
		duration("sd", "the standard deviation"),
		everFactor,
	}
	logGammaOfShape, _ = math.Lgamma(gammaShape)
	logStandardRate    = math.Log(standardRate)
)

func (CoaleMcNeil) Parameters() []Parameter { return coaleMcNeilParameters }
func (CoaleMcNeil) EverIsFactor() bool      { return true }

func (CoaleMcNeil) Resembling(mean, sd, ever float64) Values { return Values{mean, sd, ever} }

// standardAge holds z = (a − mean)/sd, x = e^−u, and the logarithm of the density
// of u, which is x^0.604·e^−x/Γ(0.604).
type standardAge struct{ z, x, logDensity float64 }

func standardise(p *Point, age float64) standardAge {
	z := (age - p.Values[0]) / p.Values[1]
	u := standardRate * (z + standardShift)
	x := math.Exp(-u)
	return standardAge{z, x, -gammaShape*u - x - logGammaOfShape}
}

// withEver is ln ever + f(u), given f and its two derivatives in u. It applies the
// chain rule by hand for mean, sd and ever, which are parameters 0, 1 and 2.
func (s standardAge) withEver(p *Point, f, slope, curvature float64) Jet {
	perSD := 1 / p.Values[1]
	perEver := 1 / p.Values[2]
	byMean := -standardRate * perSD // ∂u/∂mean
	bySD := byMean * s.z            // ∂u/∂sd
	return Jet{
		Value:    f + p.logs[2],
		Gradient: [...]float64{slope * byMean, slope * bySD, perEver, 0},
		hessian: [...]float64{
			curvature * byMean * byMean,
			(curvature*bySD - slope*perSD) * byMean, (curvature*bySD - 2*slope*perSD) * bySD,
			0, 0, -perEver * perEver,
			0, 0, 0, 0,
		},
	}
}

// ofTail is withEver for the logarithm of a tail probability, given that tail's slope
// in u. With r = slope/tail, the logarithm has derivatives r and r·(x − 0.604 − r).
func (s standardAge) ofTail(p *Point, tail, slope float64) Jet {
	r := slope / tail
	return s.withEver(p, math.Log(tail), r, r*(s.x-gammaShape-r))
}

func (CoaleMcNeil) Married(p *Point, age float64) float64 {
	s := standardise(p, age)
	density := math.Exp(s.logDensity)
	switch {
	case s.x < seriesLimit:
		return p.Ever() * (1 - density*lowerGammaSeries(s.x))
	case density > 0:
		return p.Ever() * density / (s.x - gammaShape + upperGammaExcess(s.x))
	}
	return 0
}

func (CoaleMcNeil) LogMarried(p *Point, age float64) Jet {
	s := standardise(p, age)
	if s.x < seriesLimit {
		density := math.Exp(s.logDensity)
		return s.ofTail(p, 1-density*lowerGammaSeries(s.x), density)
	}
	excess := upperGammaExcess(s.x)
	r := s.x - gammaShape + excess
	return s.withEver(p, s.logDensity-math.Log(r), r, -r*excess)
}

func (CoaleMcNeil) LogLater(p *Point, age float64) Jet {
	s := standardise(p, age)
	if s.x < seriesLimit {
		series := lowerGammaSeries(s.x)
		r := -1 / series
		return s.withEver(p, s.logDensity+math.Log(series), r, r*(s.x-gammaShape-r))
	}
	density := math.Exp(s.logDensity)
	if !(density > 0) {
		// Nobody has married yet, so ever − F is ever.
		var logEver Jet
		logEver.addLog(1, p, 2)
		return logEver
	}
	return s.ofTail(p, 1-density/(s.x-gammaShape+upperGammaExcess(s.x)), -density)
}

func (CoaleMcNeil) LogDensity(p *Point, age float64) Jet {
	s := standardise(p, age)
	density := s.withEver(p, s.logDensity+logStandardRate-p.logs[1], s.x-gammaShape, -s.x)
	// withEver took the term −ln sd as a constant, so its derivatives are added here.
	perSD := 1 / p.Values[1]
	density.Gradient[1] -= perSD
	density.hessian[triangle(1, 1)] += perSD * perSD
	return density
}

func (CoaleMcNeil) Draw(p *Point, random *rand.Rand) float64 {
	x := distuv.Gamma{Alpha: gammaShape, Beta: 1, Src: random}.Rand()
	return p.Values[0] + p.Values[1]*(-math.Log(x)/standardRate-standardShift)
}
