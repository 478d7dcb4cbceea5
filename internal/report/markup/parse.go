package markup

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"banns/internal/base/problem"
	"banns/internal/report/tex"
)

var markdown = sync.OnceValue(func() goldmark.Markdown {
	return goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Footnote, extension.Strikethrough),
		goldmark.WithParserOptions(
			parser.WithInlineParsers(util.Prioritized(mathParser{}, 150)),
			parser.WithBlockParsers(util.Prioritized(mathBlockParser{}, 750)),
		),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(htmlRenderer{}, 100))),
	)
})

// lineParser knows no blocks, so that a caption such as "1. Marriage" is not a list.
var lineParser = sync.OnceValue(func() parser.Parser {
	return parser.NewParser(
		parser.WithBlockParsers(util.Prioritized(parser.NewParagraphParser(), 1000)),
		parser.WithInlineParsers(append(parser.DefaultInlineParsers(), util.Prioritized(mathParser{}, 150))...),
	)
})

// Document is parsed Markdown.
type Document struct {
	Source   []byte
	Root     ast.Node
	Headings []Heading
}

// Heading is a heading with its anchor, which is the one that GitHub gives it.
type Heading struct {
	Level    int
	Text, ID string
}

// Parse reads a document. The Offset of each problem counts bytes of source.
func Parse(source string) (*Document, error) { return parse(markdown().Parser(), source) }

// parseLine reads text that is one paragraph, such as a caption or a label.
func parseLine(source string) (*Document, error) { return parse(lineParser(), OneLine(source)) }

// OneLine joins the lines of a caption or a note.
func OneLine(source string) string { return strings.Join(strings.FieldsFunc(source, isBlank), " ") }

func parse(p parser.Parser, source string) (*Document, error) {
	d := &Document{Source: []byte(source)}
	d.Root = p.Parse(text.NewReader(d.Source))
	var faults []error
	anchors := map[string]bool{}
	ast.Walk(d.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		// A heading's anchor needs its formulas, so children come first.
		if entering {
			return ast.WalkContinue, nil
		}
		switch n := n.(type) {
		case *Math, *MathBlock:
			faults = append(faults, FormulaOf(n).convert())
		case *ast.Heading:
			d.anchor(n, anchors)
		case *ast.Image:
			faults = append(faults, &problem.Problem{Offset: max(n.Pos(), 0),
				Text: "a report is one self-contained page, so it cannot load an image; " +
					"link to it, or draw it as a figure"})
		}
		return ast.WalkContinue, nil
	})
	return d, errors.Join(faults...)
}

func (f *Formula) convert() (err error) {
	if f.unclosed {
		const text = "this formula is never closed; end it with $$ before the next blank line"
		return &problem.Problem{Offset: f.start - len("$$"), Text: text}
	}
	f.mathML, err = tex.MathML(f.TeX, f.Display)
	return problem.Map(err, func(p *problem.Problem) {
		// Package tex counts characters of the formula, and a document counts bytes.
		runes := []rune(f.TeX)
		p.Offset = f.start + len(string(runes[:min(p.Offset, len(runes))]))
	})
}

func (d *Document) anchor(n *ast.Heading, taken map[string]bool) {
	title := d.bare(n)
	slug := strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, title)
	id := slug
	for repeat := 1; id == "" || taken[id]; repeat++ {
		id = fmt.Sprintf("%s-%d", slug, repeat)
	}
	taken[id] = true
	n.SetAttributeString("id", []byte(id))
	d.Headings = append(d.Headings, Heading{Level: n.Level, Text: string(n.Lines().Value(d.Source)), ID: id})
}

// Check reports what is wrong with a line of Markdown.
func Check(source string) error {
	if isPlain(source) {
		return nil
	}
	_, err := parseLine(source)
	return err
}

// isPlain spares the parser the many labels that hold no markup.
func isPlain(source string) bool { return !strings.ContainsAny(source, "\\`*_[<$&\n") }
