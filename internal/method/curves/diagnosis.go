package curves

import (
	"fmt"
	"math"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/stats/fit"
)

// A caution needs a departure that is both large enough to matter and too large
// for chance. A schedule of unknown size can be judged only by the first.
const (
	poorFitP = 0.01
	// poorGap is the largest gap that makes a fit poor if its test rejects it, and
	// poorGapUntested if there is no test.
	poorGap         = 0.02
	poorGapUntested = 0.03
	// heapingRatio is where Whipple's index calls ages rough, and heapingZ the
	// standard deviations by which the excess must pass 0.
	heapingRatio = 1.25
	heapingZ     = 3
	// everShortfall is how far `ever` may lie below a share already married.
	everShortfall = 0.005
	// minPeople is how many must be observed at an age for its share to be judged.
	minPeople = 30
)

// gap compares the observed share married at an age with the fitted one.
type gap struct {
	age, observed, expected float64
	// people were observed to that age. It is NaN for a schedule of unknown size.
	people float64
}

func (g gap) size() float64 { return math.Abs(g.observed - g.expected) }

// compareObserved works out the fitted shares married, and finds the largest gap.
func (r *fitResult) compareObserved() {
	for i := range r.observed {
		line := &r.observed[i]
		line.expected = r.GroupMarried(r.Population, line.at, line.width)
	}
	nan := math.NaN()
	r.gap = gap{nan, nan, nan, nan}
	for _, g := range r.gaps() {
		if math.IsNaN(r.gap.size()) || g.size() > r.gap.size() {
			r.gap = g
		}
	}
}

// gaps lists the ages at which enough people were observed. Current status is
// taken by whole years, since few may share an exact age.
func (r *fitResult) gaps() []gap {
	if r.goodness == nil {
		return nil
	}
	peopleTo := map[float64]float64{}
	// If no age has minPeople, the ages that have the most are used.
	needed := 0.0
	for _, class := range r.goodness.Classes {
		peopleTo[class.To] = class.People
		needed = max(needed, min(class.People, minPeople))
	}
	var gaps []gap
	add := func(g gap) {
		if !(g.people < needed) && !math.IsNaN(g.size()) {
			gaps = append(gaps, g)
		}
	}
	if r.options.Status != nil {
		for _, class := range r.goodness.Classes {
			add(gap{class.From, class.Observed / class.Weight, class.Expected / class.Weight, class.People})
		}
		return gaps
	}
	for _, line := range r.observed {
		add(gap{line.at, line.married, line.expected, peopleTo[line.at]})
	}
	return gaps
}

// diagnose gives the cautions that come from comparing a successful fit with its data.
func (r *fitResult) diagnose() []note.Note {
	if r.goodness == nil {
		return nil
	}
	var notes []note.Note
	for _, check := range []func() (note.Note, bool){r.poorFit, r.heaping, r.everBelowObserved} {
		if caution, found := check(); found {
			notes = append(notes, caution)
		}
	}
	return notes
}

func (r *fitResult) poorFit() (note.Note, bool) {
	g := r.goodness
	test := ""
	poor := r.gap.size() >= poorGapUntested
	switch {
	case !math.IsNaN(g.P):
		poor = g.P < poorFitP && r.gap.size() >= poorGap
		test = ", more than chance explains (" + pText(g.P) + ")"
	case r.options.hasVariance():
		// This is the 1% point of the Kolmogorov-Smirnov distance.
		poor = poor && r.gap.size() > 1.63*math.Sqrt(g.DesignEffect/r.gap.people)
	}
	return poorFit.Caution("At age %s, %s have married where the curve has %s, a gap of %.1f points%s.",
		ageText(r.gap.age), method.Percent(r.gap.observed), method.Percent(r.gap.expected), 100*r.gap.size(), test).
		Advise("Try another curve, or separate unlike people with `by` or `covariates`."), poor
}

func (r *fitResult) heaping() (note.Note, bool) {
	classes := r.goodness.Classes
	subject := "Marriages at ages"
	effect := max(r.goodness.DesignEffect, 1)
	if r.options.Status != nil {
		// Current status has no ages at marriage, but the people's own ages may heap.
		subject = "People of ages"
		classes = nil
		for _, class := range r.goodness.Classes {
			classes = append(classes, fit.AgeClass{From: class.From, To: class.To, Observed: class.People, Expected: 1})
		}
	}
	h := fit.HeapingIn(classes)
	excess := h.Observed - h.Expected
	beyondChance := excess > heapingZ*math.Sqrt(effect*h.Variance)
	if !r.options.hasVariance() {
		beyondChance = excess > poorGapUntested
	}
	heaped := beyondChance && h.Expected > 0 && h.Observed >= heapingRatio*h.Expected
	return ageHeaping.Caution("%s ending in 0 or 5 are %.0f%% more common than the ages on either side imply.",
		subject, 100*excess/h.Expected).Advise("Ages in groups centred on the round numbers, such as 18-22, " +
		"are less affected."), heaped
}

func (r *fitResult) everBelowObserved() (note.Note, bool) {
	if r.EverMarried {
		return note.Note{}, false
	}
	ever := r.EverMarrying(r.Population).Estimate
	// A share must pass `ever` by z standard errors. The shares of current status are
	// independent, so the highest of them owes more to chance.
	z := 1.0
	if r.options.Status != nil {
		z = 3.5
	}
	var highest gap
	for _, g := range r.gaps() {
		margin := 0.0
		if r.options.hasVariance() {
			margin = z * math.Sqrt(r.goodness.DesignEffect*max(ever*(1-ever), 0)/g.people)
		}
		if g.observed-ever > max(margin, everShortfall) && g.observed > highest.observed {
			highest = g
		}
	}
	return everBelowObserved.Caution("The curve has %s ever marrying, but %s had already married at age %s.",
		method.Percent(ever), method.Percent(highest.observed), ageText(highest.age)).
		Advise("Try another curve, or forecast from the share already married with `cohort-forecast`."), highest.observed > 0
}

func ageText(age float64) string { return number.Short(number.Round(age, 1)) }

func pText(p float64) string {
	if p < 0.001 {
		return "p < 0.001"
	}
	return fmt.Sprintf("p = %.3f", p)
}
