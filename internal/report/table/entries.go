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

// values sets a kind of cell for each row, with its marks and any interval.
// Errors name keys relative to the cell.
func (b *builder) values(shown selection, kind kindOfCell) ([]Cell, error) {
	entries, err := b.entries(shown, kind.Part, kind.Style, "")
	if err != nil {
		return nil, err
	}
	var faults problem.Set
	optional := func(key, source string) *frame.Column {
		c, err := expr.Eval(shown.Frame, cmp.Or(source, "nil"))
		if err == nil && key != "mark" {
			c = c.Renamed(c.Name)
			c.Values, err = shown.FloatsOf(c)
		}
		faults.Add(key, err)
		return c
	}
	p := optional("stars", kind.Stars)
	marks := optional("mark", kind.Mark)
	low := optional("low", kind.Low)
	high := optional("high", kind.High)
	bracketed, err := rowsWhere(shown.Frame, kind.Parentheses)
	faults.Add("parentheses", err)
	withheld, err := rowsWhere(shown.Frame, kind.Withhold)
	faults.Add("withhold", err)
	if (kind.Low == "") != (kind.High == "") || kind.Low != "" && kind.SE != nil {
		faults.Addf("", "a value has beneath it either `se`, or both `low` and `high`; "+
			"put the other in a cell of its own")
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	b.starred = b.starred || kind.Stars != ""
	cells := make([]Cell, len(entries))
	for row, e := range entries {
		cells[row].Cautions = b.kindsOn(shown, row, e.published)
		if withheld[row] {
			cells[row].Main = Entry{Kind: Sign, Text: withheldSign}
			cells[row].withheld = true
			b.table.Withholds = b.table.Withholds || e.Kind == Number
			continue
		}
		if e.Kind == Number {
			e.After = stars(p.Values[row])
			if e.After != "" {
				e.resolve(e.Value, 2)
			}
			e.resolve((high.Values[row]-low.Values[row])*kind.Scale/2, 1)
		}
		if e.Kind == Number && kind.Floor != 0 && e.Value < kind.Floor {
			e.Kind = Sign
			e.Style.Digits = number.PrintedPlaces(frame.NumberText(kind.Floor))
			e.Text = lessThan + e.Style.Format(kind.Floor)
		}
		if e.Kind == Number && bracketed[row] {
			e.Before = "("
			e.After = ")" + e.After
		}
		e.After += marks.Text(row)
		cells[row].Main = e
		if e.Kind == Number && !(low.Missing(row) && high.Missing(row)) {
			cells[row].Beneath = intervalEntry(low.Values[row], high.Values[row], kind.Scale, e.Style)
		}
	}
	return cells, nil
}

// intervalEntry sets an interval in brackets. A negative scale makes its upper end the lower.
func intervalEntry(low, high, scale float64, style number.Style) Entry {
	if scale < 0 {
		low, high = high, low
	}
	return Entry{Kind: Sign, Text: "[" + style.Format(low*scale) + ", " + style.Format(high*scale) + "]"}
}

const lessThan = "<"

// withheldSign stands for a value that rests on too few cases, as in the reports of the DHS.
const withheldSign = "*"

// rowsWhere says of each row whether a condition is true. An empty one is true of none.
func rowsWhere(f *frame.Frame, condition string) ([]bool, error) {
	rows, err := expr.Rows(f, cmp.Or(condition, "false"))
	is := make([]bool, f.Rows)
	for _, row := range rows {
		is[row] = true
	}
	return is, err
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

// entries sets a part for each row. Where digits are left to banns, they suit
// the values of like, if those rows have them, so that an error matches its estimate.
func (b *builder) entries(shown selection, part spec.Part, style spec.Style, like string) ([]Entry, error) {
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
	model := c
	if other, err := expr.Eval(shown.Frame, like); err == nil && other.Kind == frame.Number {
		model = other
	}
	styles, err := numberStyles(shown.Frame, c, model, style)
	if err != nil {
		return nil, problem.Under("digits", err)
	}
	entries := make([]Entry, shown.Rows)
	for row, v := range c.Values {
		_, labelled := c.Labels[v]
		switch {
		case c.Missing(row) || math.IsInf(v, 0):
			entries[row] = Entry{Kind: Sign, Text: cmp.Or(style.Missing, number.Dash)}
		case c.Kind == frame.Logical:
			entries[row] = Word([]string{"no", "yes"}[int(v)])
		case c.Kind == frame.Text || labelled:
			entries[row] = Word(markup.Escape(c.Text(row)))
		default:
			entries[row] = Figure(v*style.Scale, styles[row].Style)
			entries[row].freeDigits = styles[row].freeDigits
			b.table.AsPrinted = b.table.AsPrinted && c.Printed != nil
		}
		entries[row].published = c.Cells != nil && c.Cells[row] != frame.CellID{} && !c.Computed
	}
	return entries, problem.Under("check", b.mark(entries, shown, part, c))
}
