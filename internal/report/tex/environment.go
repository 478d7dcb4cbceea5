package tex

import (
	"maps"
	"slices"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
)

// grid is how an environment lays out its cells.
type grid struct {
	left, right string
	// columns holds l, c or r for each column, and repeats.
	columns string
	// paired columns meet without a gap, as the two sides of an equation do.
	paired  bool
	display bool
}

var environments = map[string]grid{
	"aligned":  {columns: "rl", paired: true, display: true},
	"align*":   {columns: "rl", paired: true, display: true},
	"split":    {columns: "rl", paired: true, display: true},
	"gathered": {columns: "c", display: true},
	"cases":    {columns: "l", left: "{"},
	"array":    {},
	"matrix":   {columns: "c"},
	"pmatrix":  {columns: "c", left: "(", right: ")"},
	"bmatrix":  {columns: "c", left: "[", right: "]"},
	"vmatrix":  {columns: "c", left: "|", right: "|"},
}

func (p *parser) environment(begin token) atom {
	name := p.text(begin)
	g, known := environments[name]
	if !known {
		advice := problem.Suggest(name, slices.Sorted(maps.Keys(environments)))
		p.fail(begin.at, "unknown TeX environment %q; %s", name, advice)
	}
	if name == "array" {
		g.columns = strings.ReplaceAll(p.text(begin), noBreakSpace, "")
		if g.columns == "" || strings.Trim(g.columns, "lcr") != "" {
			p.fail(begin.at, `an array's columns can be only l, c or r; write them as in \begin{array}{lr}`)
		}
	}
	if p.fault != nil {
		return atom{}
	}
	var rows strings.Builder
	for p.peek().text != `\end` {
		rows.WriteString(element("mtr", "", p.cells(g)))
		if !p.lineBreak() {
			break
		}
	}
	end := p.peek()
	p.close(begin, `\end`)
	if closed := p.text(end); closed != name {
		p.fail(end.at, `\begin{%s} is closed by \end{%s}; make the names match`, name, closed)
	}
	attributes := ""
	if g.display {
		attributes = `displaystyle="true"`
	}
	return fenced(g.left, element("mtable", attributes, rows.String()), g.right)
}

// lineBreak reads \\ and the extra space that may follow it, as in \\[4pt].
// Rows are evenly spaced regardless.
func (p *parser) lineBreak() bool {
	if !p.accept(`\\`) {
		return false
	}
	const longestLength = 12
	ahead := string(p.source[p.at:min(p.at+longestLength, len(p.source))])
	p.at += len(extraSpace().FindString(ahead))
	return true
}

var extraSpace = lazy.Pattern(`^\[-?[0-9.]+ ?(pt|em|ex|mm|cm)\]`)

func (p *parser) cells(g grid) string {
	var cells strings.Builder
	for column := 0; ; column++ {
		atoms := p.atoms()
		padding := "0.25em 0.4em"
		switch {
		case g.paired && column%2 == 1:
			atoms = slices.Insert(atoms, 0, emptyOperand)
			padding = "0.25em 0"
		case g.paired && column == 0:
			padding = "0.25em 0"
		case g.paired:
			padding = "0.25em 0 0.25em 2em"
		}
		cells.WriteString(element("mtd", alignment(g.columns[column%len(g.columns)], "padding:"+padding), row(atoms)))
		if !p.accept("&") {
			return cells.String()
		}
	}
}

// alignment gives a cell's attributes. Firefox and Safari read columnalign;
// Chromium moves a formula only for the prefixed value of text-align.
func alignment(column byte, style string) string {
	side := map[byte]string{'l': "left", 'c': "center", 'r': "right"}[column]
	return `columnalign="` + side + `" style="text-align:-webkit-` + side + ";" + style + `"`
}
