package markup

import (
	"html"
	"strings"

	"github.com/yuin/goldmark/ast"

	"banns/internal/base/lazy"
)

var (
	mathTags = lazy.Pattern(`(?s)<annotation.*?</annotation>|<[^>]*>`)
	numerals = lazy.Pattern(`\d+`)
)

// ColumnName is a heading as the name by which a program finds its column. A formula
// gives its bare characters, so that $R^2$ is R2. Where that would run two numbers
// together, as in $10^3$, the name is the heading's [Plain] text.
func ColumnName(source string) string {
	if isPlain(source) {
		return source
	}
	d, _ := parseLine(source)
	name := d.bare(d.Root)
	text := d.plain(d.Root)
	if len(numerals().FindAllString(name, -1)) < len(numerals().FindAllString(text, -1)) {
		return text
	}
	return name
}

// bare is the text under a node, with no sign added for a power, a fraction or a root.
// Links and programs depend on the anchors and column names made from it, so it must not change.
func (d *Document) bare(root ast.Node) string {
	var out strings.Builder
	ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		if formula, isFormula := n.(*Math); isFormula {
			out.WriteString(html.UnescapeString(mathTags().ReplaceAllString(formula.mathML, "")))
		} else {
			out.WriteString(d.characters(n))
		}
		return ast.WalkContinue, nil
	})
	return out.String()
}
