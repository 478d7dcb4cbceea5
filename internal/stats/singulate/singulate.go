// Package singulate computes Hajnal's singulate mean age at marriage: the mean
// years lived single by those who marry before 50, from the shares single by age.
//
//	SMAM = (a + years lived single from a to 50 − 50·U)/(1 − U)
//
// No one marries before the age a, usually 15. U is the share still single at 50,
// taken as the mean of the shares from 45 up to 55, or as far as the data go.
package singulate

const (
	// End is the age after which marriages are not counted.
	End = 50
	// The shares between these exact ages give U.
	FinalFrom, FinalTo = 45, 55
)

// Group is the share single between two exact ages.
type Group struct{ From, To, Single float64 }

func (g Group) overlap(from, to float64) float64 { return max(0, min(g.To, to)-max(g.From, from)) }

// Mean is the singulate mean with its parts.
type Mean struct {
	Age float64
	// YearsSingle runs from birth to 50, and NeverMarrying is U.
	YearsSingle, NeverMarrying float64
	// Gradient is the derivative of Age by each group's share single.
	Gradient []float64
}

// Of takes groups in order of age that run without a gap to 50 or beyond. The
// first starts at a. The mean does not exist if U is 1.
func Of(groups []Group) Mean {
	finalYears := 0.0
	for _, g := range groups {
		finalYears += g.overlap(FinalFrom, FinalTo)
	}
	m := Mean{YearsSingle: groups[0].From}
	for _, g := range groups {
		m.YearsSingle += g.overlap(0, End) * g.Single
		m.NeverMarrying += g.overlap(FinalFrom, FinalTo) * g.Single
	}
	m.NeverMarrying /= finalYears
	marrying := 1 - m.NeverMarrying
	m.Age = (m.YearsSingle - End*m.NeverMarrying) / marrying
	// A share single enters through both parts: dSMAM = (dYearsSingle − (50 − SMAM)·dU)/(1 − U).
	for _, g := range groups {
		partOfU := g.overlap(FinalFrom, FinalTo) / finalYears
		m.Gradient = append(m.Gradient, (g.overlap(0, End)-partOfU*(End-m.Age))/marrying)
	}
	return m
}
