package table

import (
	"cmp"
	"math"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// cellsOf sets a kind of cell for each row, with its marks and any interval.
// Errors name keys relative to the cell.
func (b *builder) cellsOf(shown selection, kind kindOfCell) ([]Cell, error) {
	entries, err := b.entries(shown, kind.Part, kind.Style, "")
	if err != nil {
		return nil, err
	}
	extra, err := extrasOf(shown, kind.Style)
	if err != nil {
		return nil, err
	}
	b.starred = b.starred || kind.Stars != ""
	cells := make([]Cell, len(entries))
	for row, e := range entries {
		if extra.withheld[row] {
			cells[row] = Cell{Main: Entry{Kind: Symbol, Text: withheldSign}, withheld: true}
			b.table.Withholds = b.table.Withholds || e.Kind == Number
		} else {
			cells[row] = extra.cell(e, row, kind.Style)
		}
		cells[row].Cautions = b.cautionKinds(shown, row, e.published)
	}
	return cells, nil
}

// extras are what a style adds to the value of each row.
type extras struct {
	pValues, marks, low, high *frame.Column
	inParentheses, withheld   []bool
}

func extrasOf(shown selection, style spec.Style) (x extras, err error) {
	var faults problem.Set
	numbers := func(key, source string) *frame.Column {
		c, err := expr.Eval(shown.Frame, cmp.Or(source, "nil"))
		if err == nil {
			// Renamed makes a copy, which leaves the frame's own column as it is.
			c = c.Renamed(c.Name)
			c.Values, err = shown.FloatsOf(c)
		}
		faults.Add(key, err)
		return c
	}
	x.pValues = numbers("stars", style.Stars)
	x.marks, err = expr.Eval(shown.Frame, cmp.Or(style.Mark, "nil"))
	faults.Add("mark", err)
	x.low = numbers("low", style.Low)
	x.high = numbers("high", style.High)
	x.inParentheses, err = rowsWhere(shown.Frame, style.Parentheses)
	faults.Add("parentheses", err)
	x.withheld, err = rowsWhere(shown.Frame, style.Withhold)
	faults.Add("withhold", err)
	if (style.Low == "") != (style.High == "") || style.Low != "" && style.SE != nil {
		faults.Addf("", "a value has beneath it either `se`, or both `low` and `high`; "+
			"put the other in a cell of its own")
	}
	return x, faults.Err()
}

// cell adds a row's stars, parentheses, mark and interval to its value.
func (x extras) cell(e Entry, row int, style spec.Style) Cell {
	mark := x.marks.Text(row)
	if e.Kind != Number {
		e.After = mark
		return Cell{Main: e}
	}
	e.After = stars(x.pValues.Values[row])
	if e.After != "" {
		// A significant value must not be rounded to zero.
		e.showPrecisionOf(e.Value, 2)
	}
	low := x.low.Values[row]
	high := x.high.Values[row]
	halfWidth := (high - low) * style.Scale / 2
	e.showPrecisionOf(halfWidth, 1)
	if style.Floor != 0 && e.Value < style.Floor {
		e.Kind = Symbol
		e.Style.Digits = number.PrintedPlaces(frame.NumberText(style.Floor))
		e.Text = lessThan + e.Style.Format(style.Floor)
		e.After += mark
		return Cell{Main: e}
	}
	if x.inParentheses[row] {
		e.Before = "("
		e.After = ")" + e.After
	}
	e.After += mark
	if x.low.Missing(row) && x.high.Missing(row) {
		return Cell{Main: e}
	}
	return Cell{Main: e, Beneath: intervalEntry(low, high, style.Scale, e.Style)}
}

// intervalEntry sets an interval in brackets. A negative scale makes its upper end the lower.
func intervalEntry(low, high, scale float64, style number.Style) Entry {
	if scale < 0 {
		low, high = high, low
	}
	return Entry{Kind: Symbol, Text: "[" + style.Format(low*scale) + ", " + style.Format(high*scale) + "]"}
}

const lessThan = "<"

// withheldSign stands for a value that rests on too few cases, as in the reports of the DHS.
const withheldSign = "*"

// rowsWhere says of each row whether a condition is true. An empty one is true of none.
func rowsWhere(f *frame.Frame, condition string) ([]bool, error) {
	rows, err := expr.Rows(f, cmp.Or(condition, "false"))
	isTrue := make([]bool, f.Rows)
	for _, row := range rows {
		isTrue[row] = true
	}
	return isTrue, err
}

const starsNote = `\* *p* < .05, \*\* *p* < .01, \*\*\* *p* < .001.`

func stars(p float64) string {
	switch {
	case p < 0.001:
		return "***"
	case p < 0.01:
		return "**"
	case p < 0.05:
		return "*"
	}
	return ""
}

// entries sets a value or a standard error for each row. For a standard error, estimate is the
// expression of its value. Where banns chooses the digits, it takes those that suit the estimates.
func (b *builder) entries(shown selection, part spec.Part, style spec.Style, estimate string) ([]Entry, error) {
	e, err := expr.Shown(shown.Frame, part.Value)
	if err != nil {
		return nil, problem.Under("value", err)
	}
	c, err := e.Eval(shown.Frame)
	if err != nil {
		return nil, problem.Under("value", err)
	}
	b.table.Remarks = note.Union(b.table.Remarks, e.Constant(), e.Blanked("A value", c, shown.Frame))
	b.table.AsPrinted = b.table.AsPrinted && !c.Computed
	b.table.Independent = b.table.Independent || e.TraceAcross(shown.Frame) == frame.Independent
	digitsFrom := c
	if other, err := expr.Eval(shown.Frame, estimate); err == nil && other.Kind == frame.Number {
		digitsFrom = other
	}
	styles, err := numberStyles(shown.Frame, c, digitsFrom, style)
	if err != nil {
		return nil, problem.Under("digits", err)
	}
	entries := make([]Entry, shown.Rows)
	for row, v := range c.Values {
		_, labelled := c.Labels[v]
		switch {
		case c.Missing(row) || math.IsInf(v, 0):
			entries[row] = Entry{Kind: Symbol, Text: cmp.Or(style.Missing, number.Dash)}
		case c.Kind == frame.Logical:
			entries[row] = Word([]string{"no", "yes"}[int(v)])
		case c.Kind == frame.Text || labelled:
			entries[row] = Word(markup.Escape(c.Text(row)))
		default:
			entries[row] = numberEntry(v*style.Scale, styles[row].Style)
			entries[row].freeDigits = styles[row].freeDigits
			b.table.AsPrinted = b.table.AsPrinted && c.Printed != nil
		}
		entries[row].published = c.Cells != nil && c.Cells[row] != frame.CellID{} && !c.Computed
	}
	return entries, problem.Under("check", b.linkChecks(entries, shown, part, c))
}
