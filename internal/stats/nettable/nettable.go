// Package nettable builds a cohort's first-marriage table net of mortality, and
// measures how far a census of the survivors distorts it (Feeney 1972).
//
// With m(x) the share of the cohort that marries at age x, the share single is
//
//	ℓ(x+1) = ℓ(x) − m(x)
//
// from ℓ = 1 at the first age, and the probability of marrying is m(x)/ℓ(x).
package nettable

import "math"

// Row is one year of age of a table that starts with the whole cohort single.
type Row struct {
	// Single is the share never married at the start of the year, Marrying the
	// share of the whole cohort that marries in it, and Probability their ratio.
	Single, Marrying, Probability float64
}

// New builds the table from the shares marrying at consecutive ages. A share
// that is unknown (NaN) leaves Single and Probability unknown from there on.
func New(marrying []float64) []Row {
	rows := make([]Row, len(marrying))
	single := 1.0
	for i, share := range marrying {
		rows[i] = Row{Single: single, Marrying: share, Probability: min(share/single, 1)}
		single = max(single-share, 0)
	}
	return rows
}

// AmongSurvivors gives the probabilities of first marriage that a census finds
// when the single die faster than the married. For a woman single at x and a
// census at age z, it is Feeney's formula (8):
//
//	∫ₓˣ⁺¹ S(a) ν(a) G(a) da / (S(z) + ∫ₓᶻ S(a) ν(a) G(a) da)
//
// with ν the force of marriage, S(a) = exp(−∫ₓᵃ ν), G(a) = exp(∫ₐᶻ ε), and ε the
// excess force of mortality of the single. Both forces are constant within each
// year of age, so the integrals are exact.
//
// Years count from the first age. The census is taken after span years; a year
// that is not complete by then gets NaN. Nobody marries after the last age.
func AmongSurvivors(probabilities []float64, excess func(year int) float64, span float64) []float64 {
	found := make([]float64, len(probabilities))
	for year := range found {
		found[year] = math.NaN()
	}
	// Working back from the census: advantage is G, and survivors the denominator.
	advantage := 1.0
	survivors := 1.0
	for year := int(math.Ceil(span)) - 1; year >= 0; year-- {
		length := min(1, span-float64(year))
		epsilon := excess(year)
		advantage *= math.Exp(epsilon * length)
		if year >= len(probabilities) || math.IsNaN(probabilities[year]) {
			continue
		}
		nu := -math.Log1p(-probabilities[year])
		marrying := advantage * marryingWithin(nu, epsilon, length)
		survivors = marrying + math.Exp(-nu*length)*survivors
		if length == 1 {
			found[year] = marrying / survivors
		}
	}
	return found
}

// marryingWithin is ∫₀ʰ ν exp(−(ν + ε)t) dt.
func marryingWithin(nu, epsilon, h float64) float64 {
	switch rate := nu + epsilon; {
	case math.IsInf(nu, 1):
		return 1
	case rate == 0:
		return nu * h
	default:
		return -nu * math.Expm1(-rate*h) / rate
	}
}
