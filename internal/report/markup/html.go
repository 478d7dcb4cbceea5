package markup

import (
	"html"
	"strings"
	"sync"

	"github.com/yuin/goldmark/ast"
	east "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"

	"banns/internal/base/lazy"
)

var (
	// Any other tag is shown as text, so no page can run a script or load a file.
	allowedTag = lazy.Pattern(`^(<br ?/?>|</?su[bp]>)$`)
	slotLine   = lazy.Pattern(`^<!-- slot (\S+) -->$`)
)

func isComment(tag string) bool {
	return strings.HasPrefix(tag, "<!--") && strings.Index(tag, "-->") == len(tag)-len("-->")
}

// Slot is Markdown that keeps a place for a block that Markdown cannot
// express, such as a table with spanning heads.
func Slot(id string) string { return "\n\n<!-- slot " + id + " -->\n\n" }

// FillSlots puts each slot's block into Markdown or into its HTML.
func FillSlots(text string, block func(id string) string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if !strings.HasPrefix(line, "<!--") {
			continue
		}
		if slot := slotLine().FindStringSubmatch(line); slot != nil {
			lines[i] = block(slot[1])
		}
	}
	return strings.Join(lines, "\n")
}

// HTML renders the document, with its slots still to be filled.
func (d *Document) HTML() string {
	var out strings.Builder
	// Rendering to memory cannot fail.
	markdown().Renderer().Render(&out, d.Source, d.Root)
	return tiePunctuation(tieRelations().Replace(out.String()))
}

// tieRelations keeps a symbol on one line with its value, as in "*p* = 0.003".
var tieRelations = sync.OnceValue(func() *strings.Replacer {
	var pairs []string
	for _, symbol := range []string{"</em>", "</math>"} {
		for _, relation := range []string{"=", "&lt;", "&gt;"} {
			pairs = append(pairs, symbol+" "+relation+" ", symbol+"\u00a0"+relation+"\u00a0")
		}
	}
	return strings.NewReplacer(pairs...)
})

// tiePunctuation keeps a formula on one line with a bracket before it, and with a comma, a stop
// or a no-break space after it. A browser would otherwise break between them.
func tiePunctuation(page string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(page, "</math>")
		if !found {
			return out.String() + page
		}
		// The tie runs from the brackets at start to the end of the marks.
		page = strings.TrimLeft(after, ",.;:)\u00a0")
		marks := after[:len(after)-len(page)]
		text := before[:strings.LastIndex(before, "<math")]
		start := len(strings.TrimRight(text, "("))
		if marks == "" && start == len(text) {
			out.WriteString(before + "</math>")
			continue
		}
		out.WriteString(before[:start] + `<span class="tie">` + before[start:] + "</math>" + marks + "</span>")
	}
}

// LineHTML renders a line of Markdown that has passed [Check].
func LineHTML(source string) string {
	if isPlain(source) {
		return html.EscapeString(source)
	}
	d, _ := parseLine(source)
	return strings.TrimSuffix(strings.TrimPrefix(d.HTML(), "<p>"), "</p>\n")
}

type htmlRenderer struct{}

func (htmlRenderer) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	r.Register(kindMath, renderMath)
	r.Register(kindMathBlock, renderMath)
	r.Register(ast.KindRawHTML, renderTag)
	r.Register(ast.KindHTMLBlock, renderHTMLBlock)
	r.Register(east.KindTable, renderTable)
}

func renderMath(w util.BufWriter, _ []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
	if !entering {
		return ast.WalkContinue, nil
	}
	if f := FormulaOf(n); f.Display {
		w.WriteString(`<span class="formula">` + f.mathML + "</span>\n")
	} else {
		w.WriteString(f.mathML)
	}
	return ast.WalkContinue, nil
}

func renderTag(w util.BufWriter, source []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
	switch tag := string(n.(*ast.RawHTML).Segments.Value(source)); {
	case !entering || isComment(tag):
	case allowedTag().MatchString(tag):
		w.WriteString(tag)
	default:
		w.WriteString(html.EscapeString(tag))
	}
	return ast.WalkContinue, nil
}

func renderHTMLBlock(w util.BufWriter, source []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
	if !entering {
		return ast.WalkContinue, nil
	}
	block := n.(*ast.HTMLBlock)
	content := string(block.Lines().Value(source))
	if block.HasClosure() {
		content += string(block.ClosureLine.Value(source))
	}
	content = strings.TrimSpace(content)
	switch {
	case slotLine().FindString(content) == content:
		w.WriteString(content + "\n")
	case !isComment(content):
		w.WriteString("<p>" + html.EscapeString(content) + "</p>\n")
	}
	return ast.WalkContinue, nil
}

// renderTable lets a table typed into a template scroll on a narrow screen.
func renderTable(w util.BufWriter, _ []byte, _ ast.Node, entering bool) (ast.WalkStatus, error) {
	if entering {
		w.WriteString(`<div class="scroll"><table>` + "\n")
	} else {
		w.WriteString("</table></div>\n")
	}
	return ast.WalkContinue, nil
}
