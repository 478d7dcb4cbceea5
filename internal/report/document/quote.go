package document

import "banns/internal/data/frame"

// Quote is a value that the prose prints or tests.
type Quote struct {
	// From says how the prose gets it, as in `d: sum(n) where year == 1970`.
	From string
	// Cell is a column of one cell.
	Cell *frame.Column
}

// Quotes runs the template, the abstract and the captions, and lists the values
// that they use. It makes no table or figure, and leaves faults to [Write].
func Quotes(r Report) []Quote {
	w := newWriter(r)
	if program, err := w.parseTemplate(); err == nil {
		program.run()
	}
	w.expand("abstract", w.Spec.Abstract)
	w.expand("finding", w.Spec.Finding)
	w.claimList()
	for _, e := range w.placed {
		w.ownText(e)
	}
	return w.quotes
}

// quote records a value that the prose has used, once for each description.
func (w *writer) quote(from string, c *frame.Column, row int) {
	if !w.quoted[from] {
		w.quoted[from] = true
		w.quotes = append(w.quotes, Quote{from, c.Take([]int{row})})
	}
}
