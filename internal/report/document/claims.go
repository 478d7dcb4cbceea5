package document

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/base/words"
	"banns/internal/report/compare"
	"banns/internal/report/label"
	"banns/internal/report/markup"
)

const claimsSlot = "claims"

// rulingSigns tell the rulings apart without colour.
var rulingSigns = map[compare.Ruling]string{
	compare.Supported: "✓", compare.Contradicted: "✗", compare.NotTestable: "?",
}

// placeClaims lets the template say where the list of claims stands.
func (f functions) placeClaims() string {
	if len(f.Claims) == 0 {
		f.program.fail(errors.New("the spec has no claims to list; add `claims`, or remove this"))
	}
	return f.placeOnce(claimsSlot)
}

// claim gives a claim's verdict as a link to it, so that the prose changes when the verdict does.
func (f functions) claim(name string) string {
	i := slices.IndexFunc(f.Claims, func(c *compare.Claim) bool { return c.Name == name })
	if i < 0 {
		f.program.fail(fmt.Errorf("unknown claim %q; %s", name, problem.Suggest(name, f.Spec.Claims.Keys())))
		return ""
	}
	return "[" + f.Claims[i].Verdict() + "](#" + f.Claims[i].Anchor() + ")"
}

// claimList states each claim with its verdict and its evidence.
func (w *writer) claimList() block {
	b := block{html: `<ul class="ledger">` + "\n"}
	signs, cautions := w.claimCautions()
	for _, c := range w.Claims {
		// The rows that a claim tests may have a caution that no exhibit shows.
		w.proseCautions = append(w.proseCautions, c.Cautions...)
		verdict := words.Capitalized(c.Verdict())
		says := withoutStop(c.Says) + " (" + markup.OneLine(c.Place) + ")."
		evidence := w.evidence(c)
		if signs[c] != "" {
			evidence += "<sup>" + signs[c] + "</sup>"
		}
		b.markdown += fmt.Sprintf("- %s**%s.** %s %s\n", anchor(c.Anchor()), verdict, says, evidence)
		b.html += fmt.Sprintf(`<li id="%s" class="%s">%s<div><p>%s</p>`,
			c.Anchor(), strings.ReplaceAll(string(c.Ruling), " ", "-"), rulingHTML(c), markup.LineHTML(says))
		if evidence != "" {
			b.html += `<p class="evidence">` + markup.LineHTML(evidence) + "</p>"
		}
		b.html += "</div></li>\n"
	}
	b.html += "</ul>"
	if cautions != "" {
		b.markdown += "\n" + cautions + "\n"
		b.html += `<p class="notes">` + markup.LineHTML(cautions) + "</p>"
	}
	return b
}

// claimCautions gives each kind of caution a sign, as a table does. It returns
// the signs of each claim, and the line that explains them beneath the list.
func (w *writer) claimCautions() (signs map[*compare.Claim]string, line string) {
	var all [][]note.Note
	for _, c := range w.Claims {
		all = append(all, c.Cautions)
	}
	signs = map[*compare.Claim]string{}
	var links []string
	for i, same := range forReader(note.Union(all...)) {
		sign := label.CautionSign(i)
		links = append(links, "<sup>"+sign+"</sup>\u00a0"+w.cautionLink(same))
		for _, c := range w.Claims {
			if slices.ContainsFunc(c.Cautions, func(n note.Note) bool { return n.Kind == same[0].Kind }) {
				signs[c] += sign
			}
		}
	}
	if links == nil {
		return nil, ""
	}
	return signs, cautionLine(links)
}

func rulingHTML(c *compare.Claim) string {
	text := `<p class="ruling"><span>` + rulingSigns[c.Ruling] + "</span><b>" +
		words.Capitalized(string(c.Ruling)) + "</b>"
	grounds := c.Grounds()
	if c.OnPrinted && c.Ruling != compare.NotTestable {
		grounds = "by printed values"
	}
	if grounds != "" {
		text += " <small>" + grounds + "</small>"
	}
	return text + "</p>"
}

func (w *writer) evidence(c *compare.Claim) string {
	text := w.expand("claims."+c.Name+".evidence", c.Evidence) + " " + c.Fault
	if c.Needs != "" {
		text += " A test would need " + withoutStop(c.Needs) + "."
	}
	return markup.OneLine(text)
}

func withoutStop(markdown string) string { return strings.TrimSuffix(markup.OneLine(markdown), ".") }
