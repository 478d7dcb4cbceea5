package export

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"banns/internal/base/lazy"
	"banns/internal/report/document"
	"banns/internal/report/markup"
	"banns/internal/report/table"
	"banns/internal/report/tex"
)

// screenOnly matches what only a screen can use: downloads, contents, the picture of the score
// and folded lists. It also matches the title, which pandoc sets by itself.
const screenOnly = `(?s)<span class="download">.*?</span>|<details class="(listing|contents)">.*?</details>|` +
	`<nav class="margin".*?</nav>|<div class="score".*?</p></div>|<pre class="spec">.*?</pre>|` +
	`<header><h1>.*?</h1>|</header>`

// gap keeps Word from joining two tables.
const gap = "<p>&nbsp;</p>"

// pageForWord restates the page in the HTML that pandoc understands best.
func pageForWord(title string, doc *document.Document, images map[*document.Exhibit]maker) (string, error) {
	// exhibits alternates the HTML of each exhibit on the page with its replacement.
	var exhibits []string
	for _, e := range doc.Exhibits {
		if e.Table != nil {
			exhibits = append(exhibits, e.Table.HTML(), tablesForWord(e.Table))
			continue
		}
		image, err := images[e]()
		if err != nil {
			return "", err
		}
		exhibits = append(exhibits, e.Image, fmt.Sprintf(`<p><img alt="%s" src="%s"></p>`,
			html.EscapeString(e.Figure.Alt), document.DataURL(pngType, image)))
	}
	body := regexp.MustCompile(screenOnly).ReplaceAllString(doc.Body, "")
	body = strings.NewReplacer(exhibits...).Replace(body)
	body = strings.NewReplacer(append(formulasAsTeX(doc.Markdown),
		"<summary>", "<p><b>", "</summary>", "</b></p>",
		"<figure", "<div", "</figure>", "</div>", "<figcaption>", "<p>", "</figcaption>", "</p>",
		`<div class="listing">`, gap+"<div>",
		"<td>", `<td align="right">`,
		`<th scope="col">`, `<th align="right">`,
		`<th scope="col" colspan`, `<th align="center" colspan`)...).Replace(body)
	return "<html><head><title>" + html.EscapeString(title) + "</title></head><body>" + body + "</body></html>", nil
}

// tablesForWord makes a table of each block, or Word would repeat the head of
// the first on pages that hold the others.
func tablesForWord(t *table.Table) string {
	// A narrow table may take this much more than it needs, for fonts differ.
	const slack = 1.3
	var tables []string
	for _, block := range fitToPage(t) {
		rooms := slices.Concat(block.Measure())
		whole := max(table.WidthOf(rooms), table.PageWidth/slack)
		widths := "<table><colgroup>"
		for _, room := range rooms {
			widths += fmt.Sprintf(`<col width="%.1f%%">`, 100*(room.Width+table.Gutter)/whole)
		}
		grid := (&table.Table{Blocks: []table.Block{block}}).HTML()
		before, rest, _ := strings.Cut(grid, "<table")
		_, rest, _ = strings.Cut(rest, ">")
		tables = append(tables, before+widths+"</colgroup>"+rest)
	}
	return strings.Join(tables, gap)
}

var equationNumber = lazy.Pattern(`\\tag\s*\{([^{}]*)\}`)

// formulasAsTeX pairs the MathML of each formula with its source, since pandoc
// would lose what the MathML leaves to CSS, such as the bar of \overline.
func formulasAsTeX(markdown string) (changes []string) {
	parsed, _ := markup.Parse(markdown)
	ast.Walk(parsed.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if f := markup.FormulaOf(n); f != nil && entering {
			if mathML, err := tex.MathML(f.TeX, f.Display); err == nil {
				changes = append(changes, mathML, asScript(f))
			}
		}
		return ast.WalkContinue, nil
	})
	return changes
}

// asScript is the form in which pandoc takes TeX from HTML.
func asScript(f *markup.Formula) string {
	kind := "math/tex"
	if f.Display {
		kind += "; mode=display"
	}
	source := equationNumber().ReplaceAllString(f.TeX, `\qquad\text{($1)}`)
	return `<script type="` + kind + `">` + strings.ReplaceAll(source, "</", "< /") + "</script>"
}
