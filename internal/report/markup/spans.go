package markup

import (
	"strings"

	"github.com/yuin/goldmark/ast"
)

// Span is a stretch of a line in one style: text, a formula or a line break.
type Span struct {
	// Text is plain. For a formula it is the formula's characters.
	Text    string
	Formula *Formula
	Break   bool
	Style
}

// Style is how a span is set.
type Style struct{ Bold, Italic, Code, Raised, Lowered bool }

// Spans takes a line of Markdown apart, for formats that have styles of their own.
func Spans(source string) []Span {
	if isPlain(source) {
		return []Span{{Text: source}}
	}
	d, _ := parseLine(source)
	return d.appendSpans(nil, d.Root, Style{})
}

func (d *Document) appendSpans(spans []Span, parent ast.Node, outer Style) []Span {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		style := outer
		switch n := n.(type) {
		case *ast.Emphasis:
			style.Bold = style.Bold || n.Level == 2
			style.Italic = style.Italic || n.Level == 1
		case *ast.CodeSpan:
			style.Code = true
		case *ast.RawHTML:
			switch tag := string(n.Segments.Value(d.Source)); {
			case !allowedTag().MatchString(tag):
			case strings.HasPrefix(tag, "<br"):
				spans = append(spans, Span{Break: true})
			default:
				// The tag is a sibling of the text that it raises or lowers, and not its parent.
				outer.Raised = tag == "<sup>"
				outer.Lowered = tag == "<sub>"
			}
		}
		span := Span{Text: d.characters(n), Formula: FormulaOf(n), Style: style}
		last := len(spans) - 1
		continuesLast := last >= 0 && spans[last].Style == style && spans[last].Formula == nil && !spans[last].Break
		switch {
		case span.Formula != nil:
			spans = append(spans, span)
		case span.Text == "":
		case continuesLast:
			spans[last].Text += span.Text
		default:
			spans = append(spans, span)
		}
		spans = d.appendSpans(spans, n, style)
	}
	return spans
}
