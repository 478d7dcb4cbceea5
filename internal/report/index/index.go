// Package index writes the front page of an output folder, from the manifests of its reports.
package index

import (
	"fmt"
	"html"
	"net/url"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/report/compare"
	"banns/internal/report/document"
	"banns/internal/report/scorecard"
	"banns/internal/report/table"
)

// Listed is a report as the index shows it. All of its text comes from a manifest, and is plain.
type Listed struct {
	Name, Title string
	Holds       bool
	// Score is nil for a report of banns 0.1.0, whose counts cannot be divided by basis.
	Score  *compare.Score
	Claims compare.ClaimCounts
	document.Card
	// SVG is the key figure, which the index holds within itself.
	SVG []byte
}

// Page lists the reports in a folder.
func Page(reports []Listed, version string) (string, error) {
	slices.SortFunc(reports, func(a, b Listed) int { return strings.Compare(a.Name, b.Name) })
	var papers, others string
	for _, r := range reports {
		if r.Papers != nil {
			papers += r.entry(reports)
		} else {
			others += r.entry(reports)
		}
	}
	body := `<header class="index"><h1>Reports</h1></header>` + "\n"
	if papers != "" && others != "" {
		papers = `<h2 class="shelf">Papers revisited</h2>` + papers
		others = `<h2 class="shelf">Other reports</h2>` + others
	}
	body += papers + others
	return document.PlainPage("Reports", version, body)
}

// entry is the report's card. It needs all the reports to link to its counterpart.
func (r Listed) entry(all []Listed) string {
	var out strings.Builder
	paragraph := func(class, text string) {
		if text != "" {
			fmt.Fprintf(&out, `<p class="%s">%s</p>`, class, html.EscapeString(text))
		}
	}
	fmt.Fprintf(&out, `<article class="card"><div><h3>%s</h3>`, r.link(r.Title))
	for _, paper := range r.Papers {
		paragraph("paper", paper)
	}
	if !r.Holds {
		paragraph("fails", table.DiffersFlag+" Not everything in this report holds.")
	}
	paragraph("finding", r.Finding)
	paragraph("standing rests", r.restsOn())
	if r.Score != nil && (r.Papers != nil || r.Score.Recomputed.Checked()+r.Score.OnAssumed.Checked() > 0) {
		paragraph("standing", scorecard.Headline(*r.Score))
		out.WriteString(scorecard.Picture(*r.Score))
	}
	paragraph("standing", scorecard.Claims(r.Claims))
	if r.Score == nil {
		paragraph("standing", "Built by an earlier version, whose counts are in the report.")
	}
	if i := slices.IndexFunc(all, func(other Listed) bool { return other.Name == r.Counterpart }); i >= 0 {
		fmt.Fprintf(&out, `<p class="standing">%s has %s.</p>`,
			all[i].link("A separate report"), html.EscapeString(r.CounterpartAbout))
	}
	out.WriteString("</div>")
	if len(r.SVG) > 0 {
		caption := html.EscapeString(r.FigureCaption)
		image := `<img alt="` + caption + `" src="` + document.DataURL("image/svg+xml", r.SVG) + `">`
		fmt.Fprintf(&out, `<figure class="key-figure">%s<figcaption>%s</figcaption></figure>`, image, caption)
	}
	return out.String() + "</article>\n"
}

// restsOn says what kinds of data a report has.
func (r Listed) restsOn() string {
	if len(r.Origins) == 0 {
		return ""
	}
	return "Rests on " + lists.InWords(lists.Map(r.Origins, document.OriginInWords)) + "."
}

func (r Listed) link(text string) string {
	return `<a href="` + r.address() + `">` + html.EscapeString(text) + "</a>"
}

// address leads from the index to the report.
func (r Listed) address() string {
	return "./" + strings.ReplaceAll(url.QueryEscape(r.Name), "+", "%20") + "/index.html"
}
