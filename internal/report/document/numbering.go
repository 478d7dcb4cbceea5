package document

import "strconv"

// numberExhibits gives each exhibit without a number of its own the next whole number that is free.
// It ends the template's first run, which served only to find their order.
func (w *writer) numberExhibits() {
	w.numbered = true
	w.referencesPlaced = false
	clear(w.placedParts)
	taken := w.takeOwnNumbers()
	// Tables and figures count apart, and afresh in each appendix.
	counts := map[string]int{}
	for _, e := range w.placed {
		if e.leftOut != "" || e.spec.Number != "" {
			continue
		}
		series := e.Kind + e.appendixLetter
		for e.Number == "" || taken[e.Title()] != "" {
			counts[series]++
			e.Number = e.appendixLetter + strconv.Itoa(counts[series])
		}
	}
}

// takeOwnNumbers hands out the numbers that the spec sets. It returns the exhibits' names by their titles.
func (w *writer) takeOwnNumbers() map[string]string {
	taken := map[string]string{}
	for _, e := range w.placed {
		e.Number = e.spec.Number
		if e.Number == "" {
			continue
		}
		if other, repeated := taken[e.Title()]; repeated {
			w.faults.Addf(e.key+".number", "%s is already the number of %q; give one of them another", e.Title(), other)
		}
		taken[e.Title()] = e.Name
	}
	return taken
}
