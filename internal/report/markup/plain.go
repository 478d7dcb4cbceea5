package markup

import (
	"bufio"
	"html"
	"strings"

	"github.com/yuin/goldmark/ast"
	goldhtml "github.com/yuin/goldmark/renderer/html"

	"banns/internal/base/lazy"
)

// Plain is a line of Markdown as bare text. A formula is written on one line, as in 10^3 and m/n.
func Plain(source string) string {
	if isPlain(source) {
		return source
	}
	d, _ := parseLine(source)
	return d.plain(d.Root)
}

func (d *Document) plain(root ast.Node) string {
	var out strings.Builder
	ast.Walk(root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		if d.opensExponent(n) {
			out.WriteString("^")
		}
		out.WriteString(d.characters(n))
		return ast.WalkContinue, nil
	})
	return out.String()
}

var digitsAroundSup = lazy.Pattern(`^\d<sup>[-−+]?\d`)

// opensExponent reports whether a node is a <sup> between two numbers.
func (d *Document) opensExponent(n ast.Node) bool {
	tag, isTag := n.(*ast.RawHTML)
	if !isTag {
		return false
	}
	start := tag.Segments.At(0).Start
	return start > 0 && digitsAroundSup().Match(d.Source[start-1:])
}

// characters is the text that a node shows by itself, without its children.
func (d *Document) characters(n ast.Node) string {
	switch n := n.(type) {
	case *ast.Text:
		text := string(n.Value(d.Source))
		if !n.IsRaw() {
			text = unescape(n.Value(d.Source))
		}
		if n.SoftLineBreak() || n.HardLineBreak() {
			text += " "
		}
		return text
	case *ast.AutoLink:
		return string(n.Label(d.Source))
	case *ast.RawHTML:
		if tag := string(n.Segments.Value(d.Source)); !allowedTag().MatchString(tag) && !isComment(tag) {
			return tag
		}
	case *Math:
		return formulaText(n.mathML)
	}
	return ""
}

// unescape resolves backslashes and entities exactly as the HTML does.
func unescape(text []byte) string {
	var out strings.Builder
	buffered := bufio.NewWriterSize(&out, len(text)+1)
	goldhtml.DefaultWriter.Write(buffered, text)
	buffered.Flush()
	return html.UnescapeString(out.String())
}
