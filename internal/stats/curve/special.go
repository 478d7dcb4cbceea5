package curve

import "math"

// The incomplete gamma function is written out for the one shape that is
// needed, since gonum's takes a hundred times as long at the common ages. With
// s = gammaShape and d = x^s·e^−x/Γ(s),
//
//	P(s, x) = d · lowerGammaSeries(x)            for x < seriesLimit
//	Q(s, x) = d / (x − s + upperGammaExcess(x))  otherwise
const seriesLimit = 4

var seriesFactors = func() (factors [40]float64) {
	for n := range factors {
		factors[n] = 1 / (gammaShape + float64(n))
	}
	return factors
}()

// lowerGammaSeries is Σ xⁿ / (s·(s+1)···(s+n)).
func lowerGammaSeries(x float64) float64 {
	term := seriesFactors[0]
	sum := term
	for _, factor := range seriesFactors[1:] {
		term *= x * factor
		sum += term
		if term < 1e-17*sum {
			break
		}
	}
	return sum
}

// upperGammaExcess evaluates Legendre's continued fraction from the bottom up.
func upperGammaExcess(x float64) float64 {
	tail := 0.0
	for n := math.Floor(6 + 100/x); n > 0; n-- {
		tail = n * (n - gammaShape) / (x + 2*n + 1 - gammaShape - tail)
	}
	return 1 - tail
}

// Below millsLimit the normal distribution is taken from its Mills ratio.
const millsLimit = -6

var logRootTwoPi = math.Log(2*math.Pi) / 2

func normalCDF(t float64) float64 { return math.Erfc(-t/math.Sqrt2) / 2 }

// logMills is ln(Φ(t)/φ(t)) with its two derivatives, by Laplace's continued
// fraction, for t < millsLimit.
func logMills(t float64) (f, slope, curvature float64) {
	var first, second float64
	for n := 24.0; n > 0; n-- {
		second = first
		first = n / (second - t)
	}
	return -math.Log(first - t), first, first * (second - first)
}

// logNormalDensity replaces t by ln φ(t).
func (t *Jet) logNormalDensity() { t.apply(-t.Value*t.Value/2-logRootTwoPi, -t.Value, -1) }

// logNormalCDF replaces t by ln Φ(t).
func (t *Jet) logNormalCDF() {
	if t.Value < millsLimit {
		mills := *t
		mills.apply(logMills(t.Value))
		t.logNormalDensity()
		t.Add(1, &mills)
		return
	}
	cdf := normalCDF(t.Value)
	r := math.Exp(-t.Value*t.Value/2-logRootTwoPi) / cdf
	t.apply(math.Log(cdf), r, -r*(t.Value+r))
}

// Logit is ln(p/(1 − p)).
func Logit(p float64) float64 { return math.Log(p / (1 - p)) }

// Logistic is the inverse of Logit.
func Logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// logLogistic replaces x by ln Logistic(sign·x).
func (x *Jet) logLogistic(sign float64) {
	v := sign * x.Value
	e := math.Exp(-math.Abs(v))
	rest := 1 / (1 + e)
	if v > 0 {
		rest *= e
	}
	x.apply(min(v, 0)-math.Log1p(e), sign*rest, -e/((1+e)*(1+e)))
}
