package expr

import (
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
)

var summedTotal = note.Kind{
	Name:    "total-in-sum",
	Title:   "A total added to its own parts",
	Meaning: "The same people may be counted twice.",
}

// Overcounts cautions where a sum adds rows labelled as totals to rows that are
// not. Its arguments are those of [Expr.Blanked].
func (e *Expr) Overcounts(name string, parts ...*frame.Frame) []note.Note {
	for _, s := range e.summaries {
		if (s.function == "sum" || s.function == "cumsum") && slices.ContainsFunc(parts, s.mixesTotals) {
			caution := summedTotal.Caution("%s adds rows that are labelled as totals to other rows.", name)
			return []note.Note{caution.Advise("Keep either the totals or their parts, with `where`.")}
		}
	}
	return nil
}

// mixesTotals reports whether rows of both kinds add something to the sum.
func (s summary) mixesTotals(f *frame.Frame) bool {
	if !slices.Contains(f.Subtotals, true) {
		return false
	}
	numbers, rows := s.inputs(f)
	var addsTotal, addsPart bool
	for _, row := range rows {
		if math.Abs(numbers[row]) > 0 {
			addsTotal = addsTotal || f.Subtotals[row]
			addsPart = addsPart || !f.Subtotals[row]
		}
	}
	return addsTotal && addsPart
}
