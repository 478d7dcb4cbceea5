package document

import (
	"strings"

	"banns/internal/base/number"
	"banns/internal/base/words"
	"banns/internal/report/compare"
	"banns/internal/report/markup"
	"banns/internal/report/scorecard"
	"banns/internal/report/table"
)

// scorecard is a sentence and a picture of how the paper fared, with the detail folded
// beneath. A template may move it, but not leave it out.
func (w *writer) scorecard() string {
	if len(w.Checks)+len(w.Claims)+len(w.Spec.Paper) == 0 {
		return w.provisos()
	}
	score := compare.ScoreOf(w.Checks...)
	picture := w.slot("score-picture", block{html: scorecard.Picture(score)})
	text := "## Scorecard\n\n" + scorecard.Headline(score) + picture
	if claims := scorecard.Claims(compare.CountClaims(w.Claims)); claims != "" {
		text += claims + "\n\n"
	}
	if len(w.Claims) > 0 && !w.placedParts[claimsSlot] {
		text += w.fold("claims", "The claims, one by one", markup.Slot(claimsSlot))
	}
	if len(w.Spec.Paper) > 0 {
		text += w.fold("paper", "What became of each table and figure", w.paperContents())
	}
	if len(w.Checks) > 0 {
		text += w.fold("checks", "The checks, one by one", w.checkCounts()+scorecard.LeftOut(score))
	}
	return w.section("scorecard", text) + w.provisos()
}

// provisos are what a reader must know before any number: made-up input, and cautions.
func (w *writer) provisos() string {
	text := ""
	if label := warning(w.Origin); label != "" {
		inputs := strings.Replace(strings.ToLower(label), ",", " and", 1)
		text = "**The report uses " + inputs + "**; " +
			"each table and figure that depends on them says so beside its caption."
	}
	if warning(w.Lineage(w.proseFrames...).Origin) != "" {
		text += " Some numbers in the text depend on them too."
	}
	if other := w.Spec.Counterpart; other != nil {
		text += " A separate report has " + withoutStop(other.About) + "."
	}
	text = strings.TrimSpace(text + "\n\n" + w.cautionsInBrief())
	if text == "" {
		return ""
	}
	return w.section("provisos", text)
}

const maxFailuresListed = 10

// alarm lists what failed, under the title of a report that makes the build exit with status 1.
func (w *writer) alarm() string {
	var failures []string
	for _, e := range w.Estimates {
		failures = append(failures, w.failuresOf(e)...)
	}
	for _, check := range w.Checks {
		if n := check.Tally().Differ; n > 0 {
			differ := number.Count(n, "value differs, and has", "values differ, and have")
			failures = append(failures, check.Link()+": "+differ+" yet to be examined.")
		}
		for _, fault := range check.Faults {
			failures = append(failures, check.Link()+". "+markup.Escape(fault))
		}
	}
	for _, c := range w.Claims {
		if c.Fault != "" {
			failures = append(failures, "[A claim](#"+c.Anchor()+") could not be decided. "+c.Fault)
		}
	}
	if len(failures) > maxFailuresListed {
		failures = append(failures[:maxFailuresListed], "And more, which the cautions and the checks list.")
	}
	if failures == nil {
		return ""
	}
	heading := "**" + table.DiffersFlag + " Not everything in this report holds.**"
	return w.section("alarm", heading+"\n\n- "+strings.Join(failures, "\n- "))
}

// checkCounts gives each check a row. A column that would hold only zeros is left out.
func (w *writer) checkCounts() string {
	head := []string{"Check", "Basis"}
	rows := make([][]table.Entry, len(w.Checks))
	for i, check := range w.Checks {
		title := check.Link()
		if check.Failed() {
			title = "**" + table.DiffersFlag + "**\u00a0" + title
		}
		rows[i] = []table.Entry{table.Word(title), table.Word(check.BasisInWords())}
	}
	for column, o := range scorecard.Outcomes(compare.Tally{}) {
		counts := make([]int, len(w.Checks))
		total := 0
		for i, check := range w.Checks {
			counts[i] = scorecard.Outcomes(check.Tally())[column].Cells
			total += counts[i]
		}
		if total == 0 {
			continue
		}
		head = append(head, words.Capitalized(o.Label))
		for i, n := range counts {
			rows[i] = append(rows[i], table.Count(n))
		}
	}
	return w.listing("check-counts", head, rows)
}
