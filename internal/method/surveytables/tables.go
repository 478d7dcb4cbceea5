package surveytables

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// maxColumns is how many estimates, with their intervals and a count, fit across the page.
const maxColumns = 7

// withSmallCells brackets or withholds the estimates that rest on few cases.
func withSmallCells(style spec.Style) spec.Style {
	style.Parentheses = "bracketed"
	style.Withhold = "withheld"
	return style
}

func countCell(where string) spec.Cell {
	cell := method.CountCell("n", "Cases")
	cell.Where = where
	return cell
}

// addTables makes a table for each distribution, and one each for the means, quantiles and totals.
func (s *section) addTables(to *method.Section) {
	add := func(key, caption string, lines []line) {
		if len(lines) > 0 {
			to.Tables.Add(key, s.wideTable(s.title(lines)+caption, lines))
		}
	}
	add("means", "", s.linesWhere(func(l line) bool { return l.statistic == mean || l.statistic == ratioOf }))
	for i, name := range s.Shares {
		lines := s.linesWhere(func(l line) bool { return l.statistic == share && l.variable == name })
		add(fmt.Sprint("shares_", i+1), ": per cent distribution", lines)
	}
	add("quantiles", ": quantiles", s.linesWhere(func(l line) bool { return l.statistic == quantile }))
	add("totals", ": estimated totals", s.linesWhere(func(l line) bool { return l.statistic == total }))
	if slices.ContainsFunc(s.lines, func(l line) bool { return s.testOf(l) >= 0 }) {
		to.Tables.Add("tests", s.testTable())
	}
}

func (s *section) testTable() spec.Table {
	caption := "Tests of no difference by " + s.Grouping(s.Finished)
	table := spec.Table{Exhibit: s.Exhibit("tests", caption)}
	table.Where = "present(p)"
	table.Rows = []spec.Dimension{s.variables()}
	// A variable that is under both `means` and `shares` has two tests.
	if slices.ContainsFunc(s.Means, func(name string) bool { return slices.Contains(s.Shares, name) }) {
		table.Rows = append(table.Rows, spec.Dimension{Column: "statistic", Label: "Statistic"})
	}
	table.Cells = []spec.Cell{
		method.Cell("test", "Test", spec.Style{}),
		method.Cell("f", "*F*", spec.Style{Digits: "2"}),
		method.Cell("df", "Numerator d.f.", spec.Style{Digits: "1"}),
		method.Cell("denominator_df", "Denominator d.f.", spec.Style{Digits: "0"}),
		method.PCell("p"),
	}
	return table
}

// variables lays out the variables under their labels.
func (s *section) variables() spec.Dimension {
	variables := spec.Dimension{Column: "variable", Label: "Variable"}
	for _, l := range s.lines {
		if _, named := variables.Labels.Get(l.variable); !named {
			variables.Labels.Add(l.variable, markup.Escape(l.label))
		}
	}
	return variables
}

// wideTable has a row for each group, and a column for each line.
func (s *section) wideTable(caption string, lines []line) spec.Table {
	notes := append([]string{s.Interval() + "s in brackets."}, s.notes(lines)...)
	table := spec.Table{Exhibit: s.Exhibit("table", caption, notes...), Rows: s.GroupDimensions(s.Finished, "table")}
	for i, l := range lines {
		style := spec.Style{Scale: l.scale(), Digits: fmt.Sprint(l.digits), Low: "low", High: "high"}
		if l.statistic == total {
			style.Thousands = new(true)
		}
		cell := method.Cell("estimate", markup.Escape(l.shortName()), withSmallCells(style))
		cell.Where = l.where()
		cell.Under = markup.Escape(l.label)
		table.Cells = append(table.Cells, cell)
		if i == len(lines)-1 || !s.sameCases(l, lines[i+1]) {
			table.Cells = append(table.Cells, countCell(l.where()))
		}
	}
	if len(table.Cells) > maxColumns {
		// Wrap into as few blocks as fit the page, of nearly equal width.
		blocks := (len(table.Cells) + maxColumns - 1) / maxColumns
		table.Wrap = (len(table.Cells) + blocks - 1) / blocks
	}
	return table
}

func (s *section) sameCases(a, b line) bool {
	return slices.EqualFunc(a.rows, b.rows, func(x, y int) bool { return s.value("n", x) == s.value("n", y) })
}

// longTable has a row for each line, when there are no groups.
func (s *section) longTable() spec.Table {
	table := spec.Table{Exhibit: s.Exhibit("table", s.title(s.lines), s.notes(s.lines)...)}
	// digits is an expression that gives each line its own number of decimals.
	digits := "1"
	for _, l := range s.lines {
		if !l.proportion {
			digits = fmt.Sprintf("%s ? %d : %s", l.where(), l.digits, digits)
		}
	}
	table.Groups = []spec.Dimension{{Column: "variable", Labels: s.variables().Labels}}
	table.Rows = []spec.Dimension{{Column: "measure", Label: "Measure"}}
	cell := func(column, label, under string) spec.Cell {
		c := method.Cell("proportion ? 100 * "+column+" : "+column, label,
			spec.Style{Digits: digits, Thousands: new(len(s.Totals) > 0)})
		c.Under = under
		return c
	}
	estimate := cell("estimate", "Estimate", "")
	estimate.Style = withSmallCells(estimate.Style)
	table.Cells = []spec.Cell{estimate, cell("se", "Standard error", ""),
		cell("low", "From", s.Interval()), cell("high", "To", s.Interval())}
	if s.Weight.DesignBased() {
		table.Cells = append(table.Cells, method.Cell("design_effect", "Design effect", spec.Style{Digits: "2"}))
	}
	table.Cells = append(table.Cells, countCell(""))
	return table
}

// anyFlagged reports whether a column is true in any row of some lines.
func (s *section) anyFlagged(lines []line, column string) bool {
	return slices.ContainsFunc(lines, func(l line) bool {
		return slices.ContainsFunc(l.rows, func(row int) bool { return s.value(column, row) == 1 })
	})
}

// notes explain the counts and the marks of some lines.
func (s *section) notes(lines []line) (notes []string) {
	if s.Weight.DesignBased() {
		notes = append(notes, "Numbers of cases are unweighted.")
	}
	small := s.SmallCells
	if s.anyFlagged(lines, "bracketed") {
		notes = append(notes, fmt.Sprintf("Figures in parentheses rest on %d to %d cases.",
			max(small.withhold(), 1), small.bracket()-1))
	}
	if s.anyFlagged(lines, "withheld") {
		notes = append(notes, fmt.Sprintf("An asterisk withholds a figure that rests on fewer than %d cases.",
			small.withhold()))
	}
	for _, l := range lines {
		if missing := int(math.Round(s.value("n_missing", l.overall()))); missing > 0 {
			notes = lists.AppendNew(notes, fmt.Sprintf("%s leaves out %s with no value.",
				markup.Escape(l.label), number.Count(missing, "case", "cases")))
		}
	}
	return notes
}

// testOf finds a line's row of `tests`, or −1 if it has no test.
func (s *section) testOf(l line) int {
	tests, found := s.Frames.Get("tests")
	if !found {
		return -1
	}
	for row := range tests.Rows {
		same := tests.Find("variable").Text(row) == l.variable && tests.Find("statistic").Text(row) == l.statistic
		if same && !tests.Find("p").Missing(row) {
			return row
		}
	}
	return -1
}
