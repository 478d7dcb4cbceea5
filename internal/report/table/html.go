package table

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/report/markup"
)

// A table with this many columns is set more tightly.
const denseColumns = 10

const (
	// A label of up to so many digits' width never breaks, and can stay in view on a phone.
	briefLabel = 12
	// Text of more characters than this gets room for several words to a line.
	briefText = 24
)

// HTML writes the grid, without caption or notes. Each block is a table of its own,
// so that a printed page repeats the head that belongs to it.
func (t *Table) HTML() string {
	var out strings.Builder
	widest := t.Blocks[0].Width()
	var classes []string
	if widest >= denseColumns {
		classes = append(classes, "dense")
	}
	if t.hasShortLabels() {
		classes = append(classes, "pinned")
	}
	attributes := t.printScale()
	if classes != nil {
		attributes += ` class="` + strings.Join(classes, " ") + `"`
	}
	shapes := t.columnShapes()
	out.WriteString(`<div class="scroll" tabindex="0">`)
	for _, block := range t.Blocks {
		w := htmlWriter{out: &out, Block: block, columns: shapes}
		out.WriteString("<table" + attributes + ">\n")
		w.head()
		w.body()
		out.WriteString("</table>")
	}
	out.WriteString("</div>\n")
	return out.String()
}

// hasShortLabels reports whether the rows' labels can stay in view on a phone while the rest scrolls.
func (t *Table) hasShortLabels() bool {
	first := t.Blocks[0]
	return len(first.Stubs) == 1 &&
		!slices.ContainsFunc(first.Rows, func(r Row) bool { return TextWidth(r.Labels[0]) > briefLabel })
}

// IsSlim reports whether the table has so few columns that the full measure would pull them apart.
func (t *Table) IsSlim() bool {
	const fewColumns = 3
	first := t.Blocks[0]
	return len(first.Stubs)+first.Width() <= fewColumns && WidthOf(slices.Concat(first.Measure())) < PageWidth/2
}

// Lines is about how many lines of type the table takes.
func (t *Table) Lines() (lines int) {
	for _, block := range t.Blocks {
		lines += len(block.Head) + len(block.Rows)
		for _, row := range block.Rows {
			lines += len(row.Groups) - row.SharedGroups
			if row.HasBeneath() {
				lines++
			}
		}
	}
	return lines
}

// printScale tells the style sheet how far a wide table must shrink to fit on paper.
func (t *Table) printScale() string {
	// Words break into lines before the type shrinks.
	const narrowestWords = 16
	// printWidth is A4 less its margins, in digits of the type in which the page's tables are printed.
	const printWidth = 118.0
	widest := 0.0
	for _, block := range t.Blocks {
		rooms := slices.Concat(block.Measure())
		for i := range rooms {
			rooms[i].wrapAt(max(narrowestWords, rooms[i].unbroken))
		}
		widest = max(widest, WidthOf(rooms))
	}
	if widest <= printWidth {
		return ""
	}
	return fmt.Sprintf(` style="--print-scale:%.2f"`, printWidth/widest)
}

type htmlWriter struct {
	out *strings.Builder
	Block
	columns []columnShape
}

func (w *htmlWriter) head() {
	if len(w.Head) == 0 && strings.Join(w.Stubs, "") == "" {
		return
	}
	head := w.HeadRows()
	w.out.WriteString("<thead>\n")
	for depth, row := range head {
		w.out.WriteString("<tr>")
		if depth == 0 {
			for _, stub := range w.Stubs {
				w.heading(stub, "text", "col", span("rowspan", len(head)))
			}
		}
		column := 0
		for _, h := range row.Headings {
			class := ""
			if depth < len(head)-1 {
				class = "span"
			} else if column < w.Width() && w.IsWords(column) {
				class = "text"
			}
			w.heading(h.Text, class, "col", span("colspan", h.Span))
			column += h.Span
		}
		w.endRow()
	}
	w.out.WriteString("</thead>\n")
}

var numberRange = lazy.Pattern(`\d+[-–]\d+`)

// tieRanges keeps a browser from breaking a range, such as 20-24, at its dash.
// It leaves alone a label that has tags, whose attributes may hold the like.
func tieRanges(label string) string {
	if !strings.ContainsAny(label, "-–") || strings.Contains(label, "<") {
		return label
	}
	return numberRange().ReplaceAllString(label, `<span class="tie">$0</span>`)
}

func span(attribute string, n int) string {
	if n <= 1 {
		return ""
	}
	return fmt.Sprintf(` %s="%d"`, attribute, n)
}

func (w *htmlWriter) heading(text, class, scope, attributes string) {
	if text == "" {
		w.out.WriteString("<td" + attributes + "></td>")
		return
	}
	label := markup.LineHTML(text)
	// A brief label never breaks at all.
	if class != "brief" {
		label = tieRanges(label)
	}
	if class != "" {
		attributes += ` class="` + class + `"`
	}
	w.out.WriteString(`<th scope="` + scope + `"` + attributes + ">" + label + "</th>")
}

func (w *htmlWriter) startRow(row Row, hasRuns bool) {
	class := ""
	if strings.Join(row.Groups, "") != "" {
		class = fmt.Sprint("depth", min(len(row.Groups), 2))
	}
	if hasRuns && row.SharedLabels == 0 {
		class += " opens"
	}
	if row.HasBeneath() {
		class += " paired"
	}
	if class == "" {
		w.out.WriteString("<tr>")
	} else {
		w.out.WriteString(`<tr class="` + strings.TrimSpace(class) + `">`)
	}
}

func (w *htmlWriter) endRow() {
	// Empty cells as wide as those above keep a narrower block in line with the others.
	for _, shape := range w.columns[w.Width():] {
		fmt.Fprintf(w.out, `<td><span class="n" style="min-width:%.3gch"></span></td>`, shape.left+shape.right)
	}
	w.out.WriteString("</tr>\n")
}

func (w *htmlWriter) body() {
	w.out.WriteString("<tbody>\n")
	words := make([]bool, w.Width())
	for i := range words {
		words[i] = w.IsWords(i)
	}
	// Space sets runs of rows apart only where some rows share their first label.
	hasRuns := slices.ContainsFunc(w.Rows, func(r Row) bool { return r.SharedLabels > 0 })
	for _, row := range w.Rows {
		for depth := row.SharedGroups; depth < len(row.Groups); depth++ {
			if row.Groups[depth] != "" {
				fmt.Fprintf(w.out, `<tr class="group depth%d">`, min(depth, 1))
				w.heading(row.Groups[depth], "", "rowgroup", span("colspan", len(w.Stubs)+w.Width()))
				w.endRow()
			}
		}
		w.startRow(row, hasRuns)
		for i, label := range row.Labels {
			if i < row.SharedLabels {
				label = ""
			}
			class := ""
			if TextWidth(label) <= briefLabel {
				class = "brief"
			}
			w.heading(label, class, "row", "")
		}
		for i, cell := range row.Cells {
			w.cell(cell, w.columns[i], words[i])
		}
		w.endRow()
	}
	w.out.WriteString("</tbody>\n")
}

func (w *htmlWriter) cell(cell Cell, shape columnShape, words bool) {
	switch {
	case !words:
		w.out.WriteString("<td>")
	case len(cell.Main.Text) > briefText:
		w.out.WriteString(`<td class="text prose">`)
	default:
		w.out.WriteString(`<td class="text">`)
	}
	w.entry(cell.Main, shape)
	if cell.Beneath.Kind != Blank {
		w.out.WriteString("<br>")
		w.entry(cell.Beneath, shape)
	}
	w.out.WriteString("</td>")
}
