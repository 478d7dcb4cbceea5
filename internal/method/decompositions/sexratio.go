package decompositions

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/stats/decompose"
)

type splitRecord struct {
	Convention  decompose.Convention `column:"convention"`
	EqualGrowth float64              `column:"equal_growth"`
	SexRatio    float64              `column:"sex_ratio"`
	SameAge     float64              `column:"same_age"`
	BetweenAges float64              `column:"between_ages"`
}

// splitFrame divides the bisexual model's composition under both conventions. The
// sex ratio's part between ages is what is left of it when no age changes its ratio.
func (m *market) splitFrame() *frame.Frame {
	men := m.sides[0].singles
	women := m.sides[1].singles
	frozenMen, frozenWomen, sameGroups := m.frozenSingles()
	var records []splitRecord
	for _, convention := range []decompose.Convention{decompose.Surplus, decompose.Scarcer} {
		observed := convention.Split(m.cells, men, women, men, women)
		between := math.NaN()
		if sameGroups {
			between = convention.Split(m.cells, men, women, frozenMen, frozenWomen).SexRatio
		}
		sameAge := observed.SexRatio - between
		if math.Abs(sameAge) < roundingError*decompose.Sum(m.sides[0].marriages)[0] {
			sameAge = 0
		}
		records = append(records, splitRecord{convention, observed.EqualGrowth, observed.SexRatio, sameAge, between})
	}
	if !sameGroups {
		return frame.Of(records).Noted(note.Plain("Men and women are in different age groups, so there are no " +
			"ratios at the same age."))
	}
	return frame.Of(records)
}

// frozenSingles gives each age its first ratio of the sexes at both dates. An age
// that only one sex has is left as it is. The sexes are not comparable if they
// share no age, or if their groups overlap without being equal.
func (m *market) frozenSingles() (men, women []decompose.Pair, sameGroups bool) {
	men = slices.Clone(m.sides[0].singles)
	women = slices.Clone(m.sides[1].singles)
	for i, his := range m.sides[0].ages {
		for j, hers := range m.sides[1].ages {
			if his == hers {
				men[i], women[j] = decompose.FreezeRatio(men[i], women[j])
				sameGroups = true
			} else if his.Overlaps(hers) {
				return nil, nil, false
			}
		}
	}
	return men, women, sameGroups
}
