package decompose

// Convention says whose growth counts as the equal growth of both sexes in a
// cell. Farid's description allows either.
type Convention string

const (
	// Surplus takes the growth of the sex that was more numerous at first.
	Surplus Convention = "surplus"
	// Scarcer takes that of the other sex. The sex ratio then matters only in
	// cells where the sexes change places.
	Scarcer Convention = "scarcer"
)

// afterEqualGrowth is the number at risk at the second date had both sexes grown
// alike. At a tie they grow by the mean of their growths.
func (c Convention) afterEqualGrowth(men, women Pair) float64 {
	if men[0] == women[0] {
		return (men[1] + women[1]) / 2
	}
	surplus := men
	scarcer := women
	if women[0] > men[0] {
		surplus = women
		scarcer = men
	}
	if c == Scarcer {
		return scarcer[1]
	}
	return scarcer[0] * (surplus[1] / surplus[0])
}

// Split is the bisexual model's composition in two parts.
type Split struct{ EqualGrowth, SexRatio float64 }

// Split divides composition, summed over all cells, under this convention. The
// rates are always those of the observed singles, men and women, while their
// growth is that of grownMen and grownWomen.
func (c Convention) Split(marriages [][]Pair, men, women, grownMen, grownWomen []Pair) Split {
	var split Split
	for i := range men {
		for j := range women {
			rate := ratio(marriages[i][j], AtRisk(men[i], women[j]))[0]
			n := AtRisk(grownMen[i], grownWomen[j])
			equallyGrown := c.afterEqualGrowth(grownMen[i], grownWomen[j])
			split.EqualGrowth += rate * (equallyGrown - n[0])
			split.SexRatio += rate * (n[1] - equallyGrown)
		}
	}
	return split
}

// FreezeRatio divides the singles of one age at the second date between the sexes
// as they were divided at the first. Their total is kept, so that neither sex
// is favoured. An age with nobody at the first date has no ratio to keep.
func FreezeRatio(men, women Pair) (frozenMen, frozenWomen Pair) {
	both := Sum([]Pair{men, women})
	if both[0] == 0 {
		return men, women
	}
	growth := both[1] / both[0]
	return Pair{men[0], men[0] * growth}, Pair{women[0], women[0] * growth}
}
