package table

import (
	"fmt"
	"html"
	"strings"

	"banns/internal/base/number"
	"banns/internal/report/markup"
)

// columnShape is the room that a column's numbers take on each side of the decimal
// point, in widths of a digit. It includes their parentheses, stars and flags, so
// that nothing can reach into the next column.
type columnShape struct {
	left, right float64
	// decimals is the part of right that the point and the digits take.
	decimals float64
}

// glyphWidths adds up text in widths of a digit of the page's font.
func glyphWidths(text string) (width float64) {
	for _, r := range text {
		switch {
		case r == '.' || r == ',':
			width += 0.5
		case r == '(' || r == ')':
			width += 0.75
		case r == '+' || r == '<' || string(r) == number.Minus:
			width += 1.5
		case string(r) == number.Dash:
			width += 2.1
		case '0' <= r && r <= '9' || r == '*':
			width++
		default:
			width += 1.2
		}
	}
	return width
}

// isAligned is true of a number, and of a bound such as <0.001.
func (e Entry) isAligned() bool {
	return e.Kind == Number || e.Kind == Symbol && strings.HasPrefix(e.Text, lessThan)
}

func shapeOf(e Entry) columnShape {
	decimals := 0.0
	const superscriptScale = 0.8
	whole, fraction, hasPoint := strings.Cut(e.Text, ".")
	if hasPoint {
		decimals = glyphWidths("." + fraction)
	}
	after := glyphWidths(e.After) + superscriptScale*glyphWidths(e.Flag)
	return columnShape{left: glyphWidths(e.Before + whole), right: decimals + after, decimals: decimals}
}

// columnShapes serves every block, so that the columns of a wrapped table line up.
func (t *Table) columnShapes() []columnShape {
	shapes := make([]columnShape, t.Blocks[0].Width())
	for _, block := range t.Blocks {
		for _, row := range block.Rows {
			for i, cell := range row.Cells {
				for _, e := range []Entry{cell.Main, cell.Beneath} {
					if e.isAligned() {
						own := shapeOf(e)
						shapes[i].decimals = max(shapes[i].decimals, own.decimals)
						shapes[i].left = max(shapes[i].left, own.left)
						shapes[i].right = max(shapes[i].right, own.right)
					}
				}
			}
		}
	}
	return shapes
}

// entry aligns a number on its point. The digits stand flush right in one box, and
// what follows them flush left in another, and the two add up to the column's shape.
func (w *htmlWriter) entry(e Entry, column columnShape) {
	after := html.EscapeString(e.After)
	if e.Flag != "" {
		after += "<sup>" + e.Flag + "</sup>"
	}
	text := e.Before + e.textHTML()
	own := shapeOf(e)
	decimals := own.decimals
	switch {
	case e.Text == number.Dash && column.left > 0:
		// A dash ends where two decimals would.
		decimals = min(column.decimals, glyphWidths(".00"))
	case !e.isAligned() || own == column && after == "":
		w.out.WriteString(text + after)
		return
	}
	fmt.Fprintf(w.out, `<span class="n" style="min-width:%.4gch`, column.left+decimals)
	rest := column.right - decimals
	switch {
	case after != "":
		fmt.Fprintf(w.out, `">%s</span><span class="after" style="min-width:%.4gch">%s</span>`, text, rest, after)
	case rest > 0:
		fmt.Fprintf(w.out, `;margin-right:%.4gch">%s</span>`, rest, text)
	default:
		w.out.WriteString(`">` + text + "</span>")
	}
}

// textHTML gives a checked value its verdict, to be shown when it is pointed at.
func (e Entry) textHTML() string {
	text := html.EscapeString(e.Text)
	if e.Kind == Words {
		text = markup.LineHTML(e.Text)
	}
	if e.Checked == nil {
		return text
	}
	// Any checked value takes the focus when touched; Tab stops only at the flagged.
	tabIndex := "-1"
	if e.Flag != "" {
		tabIndex = "0"
	}
	return `<span class="` + e.Checked.Verdict.String() + `" title="` + html.EscapeString(e.Verdict()) +
		`" tabindex="` + tabIndex + `">` + text + "</span>"
}
