package decompose

// Unisexual decomposes the marriages of one sex by its own ages. Given the
// population of all marital statuses at those ages, it also splits composition.
func Unisexual(marriages, singles []Pair, population *Pair) []Component {
	sex := newOneSex(marriages, singles, population)
	return tabulate(len(singles), 1, func(i, _ int) []term {
		return append(sex.firstOrder(i, 1),
			term{Interaction, sex.rates[i].change() * singles[i].change()},
			term{Total, marriages[i].change()})
	})
}

// Joint lets one sex, that of the rows, decide how many marry, and shares its
// marriages among partners' ages: m(i,j) = a(i)·n(i)·p(j|i). An age with no
// marriages at one date takes p from the other.
func Joint(marriages [][]Pair, singles []Pair, population *Pair) []Component {
	byAge := make([]Pair, len(marriages))
	for i, row := range marriages {
		byAge[i] = Sum(row)
	}
	sex := newOneSex(byAge, singles, population)
	return tabulate(len(marriages), len(marriages[0]), func(i, j int) []term {
		p := ratio(marriages[i][j], byAge[i])
		return append(sex.firstOrder(i, p[0]),
			term{PartnerChoice, byAge[i][0] * p.change()},
			term{Interaction, sex.rates[i].change()*singles[i].change()*p[0] + byAge[i].change()*p.change()},
			term{Total, marriages[i][j].change()})
	})
}

// oneSex is what the unisexual and joint models share.
type oneSex struct {
	rates, singles []Pair
	// split is set if the population is known, so that composition can be split.
	split bool
	// c1 is 1 − S_0/S_t and c2 is 1 − T_0/T_t, where T is the population and
	// S the share of it that is single.
	c1, c2 float64
}

func newOneSex(marriages, singles []Pair, population *Pair) oneSex {
	sex := oneSex{rates: make([]Pair, len(singles)), singles: singles, split: population != nil}
	for i := range singles {
		sex.rates[i] = ratio(marriages[i], singles[i])
	}
	if sex.split {
		single := ratio(Sum(singles), *population)
		sex.c1 = 1 - single[0]/single[1]
		sex.c2 = 1 - population[0]/population[1]
	}
	return sex
}

// firstOrder gives nuptiality and composition for a share of the marriages at age i.
func (s oneSex) firstOrder(i int, share float64) []term {
	a := s.rates[i]
	n := s.singles[i]
	base := a[0] * share
	terms := []term{{Nuptiality, a.change() * n[0] * share}, {Composition, base * n.change()}}
	if !s.split {
		return terms
	}
	return append(terms,
		term{Celibacy, base * s.c1 * n[1]},
		term{Size, base * (1 - s.c1) * s.c2 * n[1]},
		term{AgeStructure, base * ((1-s.c1)*(1-s.c2)*n[1] - n[0])})
}

// Bisexual gives each pair of ages its own rate, whose denominator is the scarcer sex.
// With e the number that would be at risk had both sexes grown alike, by the
// convention [Surplus], composition is split into
//
//	equal growth = a_0·(e − n_0)
//	sex ratio    = a_0·(n_t − e)
func Bisexual(marriages [][]Pair, men, women []Pair) []Component {
	return tabulate(len(men), len(women), func(i, j int) []term {
		n := AtRisk(men[i], women[j])
		a := ratio(marriages[i][j], n)
		equallyGrown := Surplus.afterEqualGrowth(men[i], women[j])
		return []term{
			{Nuptiality, a.change() * n[0]},
			{Composition, a[0] * n.change()},
			{SexRatio, a[0] * (n[1] - equallyGrown)},
			{EqualGrowth, a[0] * (equallyGrown - n[0])},
			{Interaction, a.change() * n.change()},
			{Total, marriages[i][j].change()},
		}
	})
}

// AtRisk is the number of couples that men and women of two ages could form.
func AtRisk(men, women Pair) Pair {
	return Pair{min(men[0], women[0]), min(men[1], women[1])}
}
