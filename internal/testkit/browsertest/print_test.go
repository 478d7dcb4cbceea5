//go:build browser

package browsertest

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// The text of an A4 page lies between these heights, in points. Its number stands below.
const (
	textTop    = 56.0
	textBottom = 781.0
)

// sheet is a printed page, as pdftotext describes it.
type sheet struct {
	Lines []printedLine `xml:"flow>block>line"`
}

type printedLine struct {
	Bottom float64  `xml:"yMax,attr"`
	Words  []string `xml:"word"`
}

// String leaves out the spaces, which pdftotext only guesses at.
func (l printedLine) String() string { return strings.Join(l.Words, "") }

// printSheets prints the page on A4, and gives each sheet's lines from the top down.
func printSheets(p *tab) []sheet {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		p.Fatal("the browser tests need poppler's pdftotext on the PATH")
	}
	pdf, err := chromedp.Call(p.ctx, page.PrintToPDF, page.PrintToPDFParams{PaperWidth: 8.27, PaperHeight: 11.69})
	p.must(err)
	read := exec.Command("pdftotext", "-bbox-layout", "-", "-")
	read.Stdin = bytes.NewReader(pdf.Data)
	layout, err := read.Output()
	p.must(err)
	var document struct {
		Sheets []sheet `xml:"body>doc>page"`
	}
	p.must(xml.Unmarshal(layout, &document))
	for _, s := range document.Sheets {
		slices.SortStableFunc(s.Lines, func(a, b printedLine) int { return int(a.Bottom - b.Bottom) })
	}
	return document.Sheets
}

// badSheets finds what only real pages show: a heading that is lost or ends its page, a caption that is
// parted from its table, a page without its number, and a report that leaves much of its paper blank.
func badSheets(p *tab) (faults []string) {
	// leastFill is the share of a page that is used, on average. The last page does not count.
	const leastFill = 0.85
	evaluate[chromedp.Void](p, `document.querySelectorAll("details").forEach(d => d.open = false)`)
	headings := script("printedHeadings")(p)
	captions := script("tableCaptions")(p)
	sheets := printSheets(p)
	var text strings.Builder
	fill := 0.0
	for i, s := range sheets {
		if len(s.Lines) < 2 || s.Lines[len(s.Lines)-1].String() != fmt.Sprint(i+1) {
			return append(faults, fmt.Sprintf("page %d is empty, or has no number", i+1))
		}
		for _, line := range s.Lines {
			text.WriteString(line.String())
		}
		last := s.Lines[len(s.Lines)-2]
		if slices.Contains(headings, last.String()) {
			faults = append(faults, fmt.Sprintf("page %d ends with the heading %s", i+1, last))
		}
		if slices.ContainsFunc(captions, func(caption string) bool { return strings.HasPrefix(caption, last.String()) }) {
			faults = append(faults, fmt.Sprintf("page %d ends with the caption %s", i+1, last))
		}
		if i < len(sheets)-1 {
			fill += (last.Bottom - textTop) / (textBottom - textTop) / float64(len(sheets)-1)
		}
	}
	for _, heading := range headings {
		if !strings.Contains(strings.ToLower(text.String()), strings.ToLower(heading)) {
			faults = append(faults, "no page has the heading "+heading)
		}
	}
	isReport := evaluate[bool](p, `!document.querySelector("header.index")`)
	if isReport && len(sheets) > 1 && fill < leastFill {
		faults = append(faults, fmt.Sprintf("the pages are only %.0f%% full", 100*fill))
	}
	return faults
}
