//go:build browser

package browsertest

import (
	_ "embed"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"banns/internal/testkit/sharedtest"
)

//go:embed testdata/audits.js
var auditScript string

//go:embed testdata/text.js
var textScript string

// audit lists a page's faults of one kind.
type audit struct {
	name   string
	view   view
	faults func(*tab) []string
	// breakages are HTML, each of which the audit must find when it is added to a page.
	breakages []string
}

func script(function string) func(*tab) []string {
	return func(p *tab) []string {
		return evaluate[[]string](p, "document.fonts.ready.then(() => {"+auditScript+textScript+"\nreturn "+function+"()})")
	}
}

func style(css string) string { return "<style>" + css + "</style>" }

var (
	overlaps = []string{
		style("td, th { padding-inline: 0 !important } table { width: auto !important }"),
		style("figcaption { margin-bottom: -2rem }"),
		`<svg height="40"><text y="20">First label</text><text x="30" y="22">Second</text></svg>`,
	}
	clippings = []string{
		style("figcaption { overflow: hidden; height: .4em }"),
		style(".after { position: relative; left: 30em }"),
		`<svg height="40"><text x="-12" y="20">Agriculturists</text></svg>`,
	}
)

var audits = []audit{
	{"links", light, brokenLinks, []string{`<a href="#nowhere">a</a>`, `<a href="missing.html">a</a>`, `<p id="scorecard">twice</p>`}},
	{"images", light, script("brokenImages"), []string{`<img alt="a" src="data:image/svg+xml,no">`}},
	{"math", light, script("unsetMath"), []string{`<p>$\mu_0$</p>`, style("math { display: none }"), style("mfrac { display: flex }")}},
	{"subscripts", light, script("unevenSubscripts"), []string{style("msub > mi { margin: 0 !important }")}},
	{"braces", light, brokenBraces, []string{style("mo { box-shadow: none !important }")}},
	{"phone", phone, script("overflows"), []string{style(".scroll { overflow: visible }"), style("h1 { margin-left: -200px }")}},
	{"phone figures", phone, script("hiddenWidth"), []string{
		style("figure img, figure svg { min-width: 30rem }"), style(".scroll::before { display: none !important }"),
		style(".formula::before { display: none !important }"),
	}},
	{"phone formulas", phone, script("unbrokenFormulas"), []string{
		style(".wraps { flex-wrap: nowrap }"),
		style(".numbered > mtr { flex-wrap: wrap } .numbered mtd { justify-content: start !important }"),
	}},
	{"phone ranges", phone, script("brokenRanges"), []string{`<table style="width:0"><thead><tr><th>20-24</table>`}},
	{"wide overlaps", light, script("overlappingText"), overlaps},
	{"phone overlaps", phone, script("overlappingText"), overlaps},
	{"print overlaps", paper, script("overlappingText"), overlaps},
	{"wide clipping", light, script("clippedText"), clippings},
	{"phone clipping", phone, script("clippedText"), clippings},
	{"words", light, script("internalWords"), []string{`<p>half_unit</p>`, `<p><code>fit</code></p>`, `<p>../a</p>`, `<p>The spec says</p>`}},
	{"light", light, script("faintText"), []string{style(".notes { color: #999 }")}},
	{"dark", dark, script("faintText"), []string{style("a { color: #17497a }"), style("figure img, figure svg { filter: none; mix-blend-mode: multiply }")}},
	{"print", paper, script("faintText"), []string{style("h1 { color: #fff; background: #000 }")}},
	{"print width", paper, script("cutOff"), []string{style("td { min-width: 9cm }"), style(".scroll { overflow: hidden; width: 3cm }")}},
	{"print heads", paper, script("unrepeatedHeads"), []string{style("thead { display: table-row-group }")}},
	{"verdicts", light, script("colourAlone"), []string{style(".after sup { display: none }"), style(".notes { display: none }")}},
	// This closes the folds, as a reader would leave them.
	{"print pages", paper, badSheets, []string{
		style("@page { @bottom-center { content: none } }"), style("h2 { break-after: page }"),
		style("figure { float: none !important; break-before: page }"), style("h2 { visibility: hidden }"),
		style("figure { float: none !important; display: block !important } figcaption { break-after: page }"),
	}},
	// This comes last, to hear of whatever any view has asked for.
	{"requests", light, requests, []string{`<img alt="" src="../index.html">`, style(`body { background: url(../index.html) }`)}},
}

func requests(p *tab) []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.requests)
}

// brokenLinks does not follow links to the web.
func brokenLinks(p *tab) []string {
	faults := script("brokenAnchors")(p)
	for _, link := range script("linkedFiles")(p) {
		address, err := url.Parse(link)
		if err == nil {
			_, err = os.Stat(filepath.FromSlash(address.Path))
		}
		if err != nil {
			faults = append(faults, err.Error())
		}
	}
	return faults
}

func samplePage() string { return filepath.Join(site, "sample", "index.html") }

func TestEveryPage(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(site, "*", "index.html"))
	specs, _ := filepath.Glob("../../../analyses/*.yaml")
	if len(specs) == 0 || len(pages) != len(specs)+1 {
		t.Fatalf("%d pages for %d specs and the sample", len(pages), len(specs))
	}
	auditPages(t, append(pages, filepath.Join(site, "index.html")))
}

func TestEveryPageOnRealData(t *testing.T) {
	folder := t.TempDir()
	data := sharedtest.Path(t, "data")
	build := exec.Command(banns, "build", "../../../analyses/external", "--data", data, "-o", folder)
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	pages, _ := filepath.Glob(filepath.Join(folder, "*", "index.html"))
	auditPages(t, append(pages, filepath.Join(folder, "index.html")))
}

func auditPages(t *testing.T, pages []string) {
	for _, page := range pages {
		t.Run(filepath.Base(filepath.Dir(page)), func(t *testing.T) {
			if info, _ := os.Stat(page); info.Size() >= 1e6 {
				t.Errorf("the page has %d bytes, and should stay under 1 MB", info.Size())
			}
			p := open(t, fileURL(page))
			evaluate[chromedp.Void](p, `document.querySelectorAll("details").forEach(d => d.open = true)`)
			for _, a := range audits {
				p.show(a.view)
				if faults := a.faults(p); len(faults) > 0 {
					t.Errorf("%s: %d faults, such as\n%s", a.name, len(faults), strings.Join(faults[:min(5, len(faults))], "\n"))
				}
			}
		})
	}
}

func TestEveryAuditCanFail(t *testing.T) {
	sound, err := os.ReadFile(samplePage())
	if err != nil {
		t.Fatal(err)
	}
	for _, a := range audits {
		for _, breakage := range a.breakages {
			t.Run(a.name, func(t *testing.T) {
				broken := filepath.Join(site, "sample", "broken.html")
				if err := os.WriteFile(broken, []byte(strings.Replace(string(sound), "</main>", breakage+"</main>", 1)), 0o666); err != nil {
					t.Fatal(err)
				}
				p := open(t, fileURL(broken))
				if p.show(a.view); len(a.faults(p)) == 0 {
					t.Errorf("the audit misses %s", breakage)
				}
			})
		}
	}
}

func TestACheckedValueAnswersToTouchAndKeyboard(t *testing.T) {
	p := open(t, fileURL(samplePage()))
	p.show(phone)
	const shown = `getComputedStyle(document.activeElement, "::after").content`
	p.do(chromedp.Focus("#table--shares .scroll"), chromedp.KeyEvent(kb.Tab))
	if got := evaluate[string](p, shown); !strings.Contains(got, "Printed .31, computed .350, difference +.040") {
		t.Errorf("Tab shows %s", got)
	}
	p.do(chromedp.Tap("#table--shares .agrees"))
	p.await(shown + `.includes("Printed .25, computed .251, difference +.001: exact")`)
}
