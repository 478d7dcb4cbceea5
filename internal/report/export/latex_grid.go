package export

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/report/table"
	"banns/internal/report/tex"
)

// latexGrid sets the inside of a tabular or a longtable.
type latexGrid struct {
	table.Block
	stubs, columns []table.Room
}

func newLatexGrid(block table.Block) latexGrid {
	stubs, columns := block.Measure()
	return latexGrid{block, stubs, columns}
}

func (g latexGrid) lines() int {
	lines := 2 * len(g.Head)
	for _, row := range g.Rows {
		tallest := 1
		for i, label := range row.Labels {
			tallest = max(tallest, linesIn(label, g.stubs[i].Width))
		}
		for i, cell := range row.Cells {
			if cell.Main.Kind == table.Words {
				tallest = max(tallest, linesIn(cell.Main.Text, g.columns[i].Width))
			}
		}
		lines += tallest + len(row.Groups) - row.SharedGroups
		if row.HasBeneath() {
			lines++
		}
	}
	return lines
}

// paragraphType is a column whose text breaks into lines. The width is in digits, of half an em each.
func paragraphType(alignment, baseline string, width float64) string {
	return fmt.Sprintf(`>{%s\arraybackslash}%s{%.1fem}`, alignment, baseline, width/2)
}

func (g latexGrid) columnTypes() string {
	var types []string
	for _, c := range slices.Concat(g.stubs, g.columns) {
		switch {
		case c.Wraps:
			types = append(types, paragraphType(`\raggedright`, "p", c.Width))
		case c.Words:
			types = append(types, "l")
		default:
			types = append(types, fmt.Sprintf("D{.}{.}{%d.%d}", c.Before, c.After))
		}
	}
	return strings.Join(types, " ")
}

func multicolumn(span int, columnType, content string) string {
	return fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, span, columnType, content)
}

func latexHeading(markdown string, over []table.Room) string {
	alignment := `\centering`
	columnType := "c"
	if len(over) == 1 && over[0].Words {
		alignment = `\raggedright`
		columnType = "l"
	}
	if room := table.WidthOf(over) - table.Gutter; table.TextWidth(markdown) > room {
		columnType = paragraphType(alignment, "b", room)
	}
	return multicolumn(len(over), columnType, latexLine(markdown))
}

func (g latexGrid) head() string {
	var out strings.Builder
	out.WriteString("\\toprule\n")
	rows := g.HeadRows()
	for depth, row := range rows {
		cells := make([]string, len(g.Stubs))
		rules := ""
		at := 0
		last := depth == len(rows)-1
		if last {
			for i, stub := range g.Stubs {
				cells[i] = latexHeading(stub, g.stubs[i:i+1])
			}
		}
		for _, h := range row.Headings {
			cells = append(cells, latexHeading(h.Text, g.columns[at:at+h.Span]))
			if !last && h.Text != "" {
				rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, len(g.Stubs)+at+1, len(g.Stubs)+at+h.Span)
			}
			at += h.Span
		}
		out.WriteString(strings.Join(cells, " & ") + ` \\` + rules + "\n")
	}
	return out.String() + "\\midrule\n"
}

// body ends a line with \\* where a page must not break: under a group's
// heading, and between a value and its standard error.
func (g latexGrid) body() string {
	var out strings.Builder
	for n, row := range g.Rows {
		for depth := row.SharedGroups; depth < len(row.Groups); depth++ {
			if n > 0 && depth == row.SharedGroups {
				out.WriteString("\\addlinespace\n")
			}
			out.WriteString(g.groupHeading(row.Groups[depth], depth))
		}
		main := make([]string, len(row.Labels))
		beneath := make([]string, len(row.Labels))
		for i := row.SharedLabels; i < len(row.Labels); i++ {
			main[i] = latexLine(row.Labels[i])
			if i == 0 {
				main[i] = strings.Repeat(`\quad `, row.Depth()) + main[i]
			}
		}
		for i, cell := range row.Cells {
			main = append(main, latexEntry(cell.Main, g.columns[i]))
			beneath = append(beneath, latexEntry(cell.Beneath, g.columns[i]))
		}
		out.WriteString(strings.Join(main, " & "))
		if row.HasBeneath() {
			out.WriteString(" \\\\*\n" + strings.Join(beneath, " & "))
		}
		out.WriteString(" \\\\\n")
	}
	return out.String()
}

func (g latexGrid) groupHeading(markdown string, depth int) string {
	if markdown == "" {
		return ""
	}
	all := slices.Concat(g.stubs, g.columns)
	columnType := "l"
	if room := max(table.WidthOf(all)-table.Gutter, table.PageWidth/2); table.TextWidth(markdown) > room {
		columnType = paragraphType(`\raggedright`, "p", room)
	}
	heading := strings.Repeat(`\quad `, depth) + `\emph{` + latexLine(markdown) + "}"
	return multicolumn(len(all), columnType, heading) + " \\\\*\n"
}

var mathDigits = strings.NewReplacer(number.Minus, "-", ",", "{,}")

func latexEntry(e table.Entry, c table.Room) string {
	after := tex.Literal(e.After)
	if e.Flag != "" {
		after += `\textsuperscript{` + tex.Literal(e.Flag) + "}"
	}
	switch {
	case e.Kind == table.Blank:
		return ""
	case e.Kind == table.Number && !c.Words:
		return latexNumber(e, after)
	}
	text := e.Before + latexLine(e.TextAsMarkdown()) + after
	if c.Words {
		return text
	}
	return multicolumn(1, "c", text)
}

// latexNumber is for a column of dcolumn, which sets it as mathematics and
// aligns it on its point. Without a point, what follows the digits must hang.
func latexNumber(e table.Entry, after string) string {
	digits := e.Before + mathDigits.Replace(e.Text)
	switch {
	case after == "":
		return digits
	case !strings.Contains(e.Text, "."):
		return digits + `\rlap{` + after + "}"
	case after == ")":
		return digits + after
	}
	return digits + `\mbox{` + after + "}"
}
