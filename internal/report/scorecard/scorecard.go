// Package scorecard says in words, and in one small picture, how a paper's printed values and claims
// fared. A report and the index both use it, and so cannot disagree.
package scorecard

import (
	"fmt"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/report/compare"
	"banns/internal/report/table"
)

// Outcome is one way in which printed cells fare, with the number that did.
type Outcome struct {
	Cells int
	// class styles it in the picture, and Label names it there.
	class, Label string
	// one and many are the predicates of a sentence about one cell and about several.
	one, many string
}

// Outcomes lists every outcome from the best to the worst, and then the unreadable cells.
func Outcomes(t compare.Tally) []Outcome {
	return []Outcome{
		{t.Exact, "exact", "exact", "is exact to the last digit", "are exact to the last digit"},
		{t.Within, "within", "within tolerance", "is within a stated tolerance", "are within a stated tolerance"},
		{t.Explained, "known", "explained", "differs for a known reason", "differ for a known reason"},
		{t.Unexplained, "unknown", "unexplained", "differs for no known reason", "differ for no known reason"},
		{t.Differ, "failing", "differing", "differs and has yet to be examined", "differ and have yet to be examined"},
		{t.Unreadable, "illegible", "unreadable", "", ""},
	}
}

// checkedOutcomes leaves out the unreadable cells, and the outcomes that no cell had.
func checkedOutcomes(t compare.Tally) (found []Outcome) {
	t.Unreadable = 0
	for _, o := range Outcomes(t) {
		if o.Cells > 0 {
			found = append(found, o)
		}
	}
	return found
}

func tallyInWords(t compare.Tally) string {
	var phrases []string
	outcomes := checkedOutcomes(t)
	if len(outcomes) == 1 && outcomes[0].Cells > 1 {
		return "all " + outcomes[0].many
	}
	for _, o := range outcomes {
		phrases = append(phrases, number.Count(o.Cells, o.one, o.many))
	}
	return lists.InWords(phrases)
}

func printedValues(n int) string { return number.Count(n, "printed value", "printed values") }

// Headline opens the scorecard. It speaks only of what bears on the paper's reproduction.
func Headline(s compare.Score) string {
	text := "No printed value is recomputed."
	if s.OnAssumed.Checked()+s.Recovered.Checked()+s.Consistency.Checked() > 0 {
		text = "No printed value is recomputed from real data."
	}
	if n := s.Recomputed.Checked(); n > 0 {
		text = fmt.Sprintf("Of %s recomputed, %s.", printedValues(n), tallyInWords(s.Recomputed))
	}
	if n := s.OnAssumed.Checked(); n > 0 {
		text += fmt.Sprintf(" Of %s compared on assumed inputs, %s.", printedValues(n), tallyInWords(s.OnAssumed))
	}
	if n := s.Unreadable(); n > 0 {
		text += " We could not read " + printedValues(n) + "."
	}
	return text
}

// LeftOut accounts for the checks that the headline leaves out.
func LeftOut(s compare.Score) string {
	text := "The headline counts each printed value once, however many checks touch it."
	if n := s.Consistency.Checked(); n > 0 {
		text += fmt.Sprintf(" It leaves out %s checked only against other printed values, "+
			"which tests the paper’s arithmetic and not its results: %s.",
			printedValues(n), tallyInWords(s.Consistency))
	}
	if s.Recovered.Checked() > 0 {
		text += " It leaves out values recovered from simulated data, which test this program and not the paper."
	}
	if s.Identities.Checked() > 0 {
		text += " It leaves out identities, which compare two of our own computations."
	}
	return text + "\n\n"
}

// Claims counts the verdicts, and says how many do not rest on real data. It is "" if there are no claims.
func Claims(c compare.ClaimCounts) string {
	if c.Total() == 0 {
		return ""
	}
	var phrases []string
	add := func(n int, one, many string) {
		if n > 0 {
			phrases = append(phrases, number.Count(n, one, many))
		}
	}
	add(c.Supported, "is supported", "are supported")
	add(c.Contradicted, "is contradicted", "are contradicted")
	add(c.NotTestable, "cannot be tested", "cannot be tested")
	verdicts := lists.InWords(phrases)
	if len(phrases) == 1 && c.Total() > 1 && c.NotTestable == 0 {
		_, verdict, _ := strings.Cut(verdicts, " ")
		verdicts = "all " + verdict
	}
	text := fmt.Sprintf("Of %s in the paper’s text, %s.", number.Count(c.Total(), "claim", "claims"), verdicts)
	phrases = nil
	add(c.OnPrinted, "rests on printed values alone", "rest on printed values alone")
	add(c.MadeUp, "rests on simulated or assumed input", "rest on simulated or assumed input")
	if phrases != nil {
		text += " Among the verdicts, " + lists.InWords(phrases) + "."
	}
	return text
}

// Picture draws the headline as bars on one scale. Each outcome has a pattern as well as a colour.
func Picture(s compare.Score) string {
	longest := max(s.Recomputed.Checked(), s.OnAssumed.Checked())
	if longest == 0 {
		return ""
	}
	bars := scoreBar("", s.Recomputed, longest) + scoreBar("On assumed inputs:", s.OnAssumed, longest)
	return `<div class="score" aria-hidden="true">` + bars + "</div>"
}

func scoreBar(title string, t compare.Tally, longest int) string {
	if t.Checked() == 0 {
		return ""
	}
	var bar, key strings.Builder
	if title != "" {
		key.WriteString("<span>" + title + "</span> ")
	}
	for _, o := range checkedOutcomes(t) {
		fmt.Fprintf(&bar, `<i class="%s" style="flex-grow:%d"></i>`, o.class, o.Cells)
		fmt.Fprintf(&key, `<span><i class="%s"></i>%s %s</span> `, o.class, table.Count(o.Cells).Text, o.Label)
	}
	share := 100 * float64(t.Checked()) / float64(longest)
	return fmt.Sprintf(`<div class="bar" style="width:%.1f%%">%s</div><p class="key">%s</p>`, share, &bar, &key)
}
