package document

import (
	"fmt"
	"html"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/words"
	"banns/internal/report/compare"
	"banns/internal/report/markup"
	"banns/internal/report/table"
	"banns/internal/spec"
)

// paperContents says what became of each table and figure of the paper.
func (w *writer) paperContents() string {
	var rows [][]table.Entry
	list := `<ul class="ledger">`
	for i, item := range w.Spec.Paper {
		key := fmt.Sprintf("paper.%d", i)
		w.faults.Add(key+".about", markup.Check(item.About))
		w.faults.Add(key+".needs", markup.Check(item.Needs))
		status := w.status(key, item)
		rows = append(rows, []table.Entry{table.Word(markup.Escape(item.Item)), table.Word(item.About),
			table.Word(status)})
		list += fmt.Sprintf(`<li><p><b>%s</b></p><div><p>%s</p><p class="evidence">%s</p></div></li>`+"\n",
			html.EscapeString(item.Item), markup.LineHTML(item.About), markup.LineHTML(status))
	}
	head := []string{"In the paper", "What it shows", "In this report"}
	return w.slot("paper", block{table.Listing(head, rows).Markdown(), list + "</ul>"})
}

// status says how far an item of the paper is reproduced. That follows from the lineage
// of its exhibits, so a spec cannot claim more than it has done.
func (w *writer) status(key string, item spec.PaperItem) string {
	needs := withoutStop(item.Needs)
	if len(item.Shown) == 0 {
		if needs == "" {
			w.faults.Addf(key, "nothing says what became of %s; add `shown` or `needs`", item.Item)
		}
		return "Not reproducible, for want of " + needs + "."
	}
	var shown []*Exhibit
	for i, name := range item.Shown {
		e, err := w.findPlaced(name, tableKind, figureKind)
		if !w.faults.Add(fmt.Sprintf("%s.shown.%d", key, i), err) {
			shown = append(shown, e)
		}
	}
	status := linksByBasis(shown) + differingValues(shown)
	if needs != "" {
		status += "Not reproducible in full, for want of " + needs + "."
	}
	return strings.TrimSpace(status)
}

func linksByBasis(exhibits []*Exhibit) (text string) {
	var bases []string
	links := map[string][]string{}
	for _, e := range exhibits {
		basis := e.basis()
		bases = lists.AppendNew(bases, basis)
		links[basis] = append(links[basis], e.link())
	}
	for _, basis := range bases {
		text += words.Capitalized(basis) + ": " + lists.InWords(links[basis]) + ". "
	}
	return text
}

func (e *Exhibit) basis() string {
	basis := compare.BasisOf(e.Lineage.Origin)
	onlyPrinted := e.Table != nil && !e.Table.Independent && basis == compare.Recomputed
	switch {
	case e.isAsPublished():
		return "shown as published"
	case e.Lineage.isArithmetic() || onlyPrinted:
		return "worked out from printed values"
	}
	return basis.String()
}

// differingValues counts the values that differ, so that "recomputed" is not read as "confirmed".
func differingValues(exhibits []*Exhibit) string {
	var checks []*compare.Result
	for _, e := range exhibits {
		if e.Table != nil {
			checks = append(checks, e.Table.Checks...)
		}
	}
	score := compare.ScoreOf(checks...)
	var compared, agreeing int
	for _, t := range []compare.Tally{score.Recomputed, score.OnAssumed, score.Consistency} {
		compared += t.Checked()
		agreeing += t.Agree()
	}
	if agreeing == compared {
		return ""
	}
	return fmt.Sprintf("Of %s compared, %s. ",
		number.Count(compared, "value", "values"), number.Count(compared-agreeing, "differs", "differ"))
}
