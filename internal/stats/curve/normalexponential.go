package curve

import (
	"math"
	"math/rand/v2"
)

// NormalExponential is the model of Feeney (1972): a normal age of becoming
// marriageable, and then an exponential wait. With z = (a − entry_mean)/entry_sd
// and k = entry_sd/wait,
//
//	F(a) = ever · (Φ(z) − W),  W = exp(k²/2 − kz)·Φ(z − k)
//
// where W is the share who have entered and are waiting.
type NormalExponential struct{}

var normalExponentialParameters = []Parameter{
	location("entry_mean", "the mean age of entry"),
	duration("entry_sd", "the standard deviation of the age of entry"),
	duration("wait", "the mean wait"),
	everFactor,
}

func (NormalExponential) Parameters() []Parameter { return normalExponentialParameters }
func (NormalExponential) EverIsFactor() bool      { return true }

func (NormalExponential) Resembling(mean, sd, ever float64) Values {
	return Values{mean - 0.8*sd, 0.6 * sd, 0.8 * sd, ever}
}

func (NormalExponential) Married(p *Point, age float64) float64 {
	z := (age - p.Values[0]) / p.Values[1]
	k := p.Values[1] / p.Values[2]
	// Down to here, Φ(z − k) does not underflow and its factor in W does not overflow.
	if z-k > -25 {
		return p.Ever() * max(0, normalCDF(z)-math.Exp(k*(k/2-z))*normalCDF(z-k))
	}
	mills, _, _ := logMills(z - k)
	return p.Ever() * max(0, normalCDF(z)-math.Exp(mills-z*z/2-logRootTwoPi))
}

// waiting returns z and ln W.
func waiting(p *Point, age float64) (z, logWaiting Jet) {
	sd := p.Values[1]
	perSD := 1 / p.Values[1]
	perWait := 1 / p.Values[2]
	// The derivatives are in entry_mean, entry_sd and wait, which are parameters 0, 1 and 2.
	sinceMean := age - p.Values[0]
	z.addOfParameter(1, sinceMean*perSD, sinceMean*(-perSD*perSD), sinceMean*(2*perSD*perSD*perSD))
	z.Gradient[0] = -perSD
	z.hessian[triangle(0, 1)] = perSD * perSD
	var k Jet
	k.addOfParameter(2, sd*perWait, sd*(-perWait*perWait), sd*(2*perWait*perWait*perWait))
	k.Gradient[1] = perWait
	k.hessian[triangle(1, 2)] = -perWait * perWait

	logWaiting = z
	logWaiting.Add(-1, &k)
	term := z
	if logWaiting.Value < millsLimit {
		// W = φ(z) times the Mills ratio at z − k
		logWaiting.apply(logMills(logWaiting.Value))
		term.logNormalDensity()
		logWaiting.Add(1, &term)
		return z, logWaiting
	}
	// ln W = ln Φ(z − k) − k·(z − k/2)
	logWaiting.logNormalCDF()
	term.Add(-0.5, &k)
	logWaiting.addProduct(-1, &k, &term)
	return z, logWaiting
}

func (NormalExponential) LogMarried(p *Point, age float64) Jet {
	married, logWaiting := waiting(p, age)
	married.logNormalCDF()
	married.logDifference(&logWaiting)
	married.addLog(1, p, 3)
	return married
}

func (NormalExponential) LogLater(p *Point, age float64) Jet {
	later, logWaiting := waiting(p, age)
	later.Scale(-1)
	later.logNormalCDF()
	later.logSum(&logWaiting)
	later.addLog(1, p, 3)
	return later
}

func (NormalExponential) LogDensity(p *Point, age float64) Jet {
	_, density := waiting(p, age)
	density.addLog(-1, p, 2)
	density.addLog(1, p, 3)
	return density
}

func (NormalExponential) Draw(p *Point, random *rand.Rand) float64 {
	return p.Values[0] + p.Values[1]*random.NormFloat64() + p.Values[2]*random.ExpFloat64()
}
