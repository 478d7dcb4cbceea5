package document

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/parallel"
	"banns/internal/base/words"
	"banns/internal/report/compare"
	"banns/internal/report/markup"
	"banns/internal/report/table"
)

// checksInDetail gives each check's tolerances, explanations and cells.
func (w *writer) checksInDetail() string {
	if len(w.Checks) == 0 {
		return ""
	}
	text := "## The checks in detail\n\n"
	if slices.ContainsFunc(w.Checks, func(c *compare.Result) bool { return !c.Identity }) {
		text += "A value is exact when it is within half a unit of the last printed digit. " +
			"Any wider tolerance is stated with its reason.\n\n"
	}
	cells := make([]block, len(w.Checks))
	errs := parallel.Each(context.Background(), len(w.Checks), func(i int) error {
		cells[i] = w.cellsBlock(w.Checks[i])
		return nil
	})
	w.faults.Add("", errors.Join(errs...))
	for i, check := range w.Checks {
		text += w.entry(check.Anchor(), describeCheck(check)+w.slot(check.Anchor()+"--cells", cells[i]))
	}
	return text
}

func describeCheck(check *compare.Result) string {
	var text strings.Builder
	fmt.Fprintf(&text, "**%s.** %s", withoutStop(check.Title), tallyOf(check))
	if check.LeftOut > 0 {
		others := number.Count(check.LeftOut, "other value", "other values")
		fmt.Fprintf(&text, " The check leaves out %s from the same source.", others)
	}
	text.WriteString("\n\n")
	for _, fault := range check.Faults {
		fmt.Fprintf(&text, "- **%s %s**\n", table.DiffersFlag, markup.Escape(fault))
	}
	for _, a := range check.Allowances {
		size := shortTolerance(a.Narrowest)
		if widest := shortTolerance(a.Widest); widest != size {
			size += " to " + widest
		}
		fmt.Fprintf(&text, "- *A tolerance of %s, for %s.* %s\n", size, countOfValues(a.Cells), markup.OneLine(a.Because))
	}
	return text.String() + excusedCells(check)
}

// excusedCells has a line for each explanation and acknowledgement. It gives the largest difference,
// since an entry that sets no limit covers one of any size.
func excusedCells(check *compare.Result) (text string) {
	type excuse struct {
		verdict compare.Verdict
		because string
	}
	var excuses []excuse
	covered := map[excuse][]compare.Cell{}
	for _, cell := range check.Cells {
		if cell.Verdict == compare.Explained || cell.Verdict == compare.Unexplained {
			e := excuse{cell.Verdict, cell.Because}
			excuses = lists.AppendNew(excuses, e)
			covered[e] = append(covered[e], cell)
		}
	}
	for _, e := range excuses {
		cells := covered[e]
		worst := slices.MaxFunc(cells, func(a, b compare.Cell) int {
			return cmp.Compare(math.Abs(a.Difference), math.Abs(b.Difference))
		})
		_, _, difference := worst.Shown()
		size := "The largest difference is " + difference + "."
		if len(cells) == 1 {
			size = "The difference is " + difference + "."
		}
		verdict := words.Capitalized(e.verdict.String())
		line := fmt.Sprintf("- *%s, %s.* %s %s", verdict, countOfValues(len(cells)), size, e.because)
		text += markup.OneLine(line) + "\n"
	}
	return text
}

func countOfValues(n int) string { return number.Count(n, "value", "values") }

// shortTolerance sets a tolerance to two significant digits, or one below a millionth as in 5 × 10⁻⁹.
func shortTolerance(v float64) string {
	if v > 0 && v < 1e-6 {
		mantissa, exponent, _ := strings.Cut(fmt.Sprintf("%.0e", v), "e-")
		return strings.TrimPrefix(mantissa+"\u00a0×\u00a0", "1\u00a0×\u00a0") +
			"10<sup>" + number.Minus + strings.TrimLeft(exponent, "0") + "</sup>"
	}
	return number.Short(number.Round(v, number.Places(v, 2)))
}

// tallyOf reads as in "Recomputed: 70 exact, 5 explained."
func tallyOf(check *compare.Result) string {
	t := check.Tally()
	counts := t.String()
	if t.Unreadable > 0 {
		counts = strings.TrimPrefix(fmt.Sprintf("%s, %d unreadable", counts, t.Unreadable), ", ")
	}
	return strings.TrimSuffix(words.Capitalized(check.BasisInWords())+": "+counts, ": ") + "."
}
