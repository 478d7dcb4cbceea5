package scaffold

import (
	"cmp"
	"fmt"
	"slices"

	"banns/internal/data/frame"
)

// everFromRows works out which value means never married where no label says so,
// and reports whether one does.
func (d *draft) everFromRows(p *people, status *column, hasMarriageAge string) bool {
	namesMarriage := status.isWorded() && status.codesMatching(`married`) != nil
	var never []string
	var reason string
	switch {
	case status.isNamed(`status`) && !namesMarriage:
		// A bare "status" may be about anything, such as employment.
	case hasMarriageAge != "":
		never = d.undatedCodes(status, hasMarriageAge)
		reason = "next to nobody with that value has an age at marriage"
	case p.age.found() && len(status.Values) > 1 && !namesMarriage:
		never = d.youngestCode(status, p.age)
		reason = "it is the commonest value among the young"
	}
	if p.status == nil && (namesMarriage || never != nil && status.isWorded()) {
		p.status = status
	}
	if never == nil {
		return false
	}
	d.markMissingExcept(status, never)
	p.ever = term{expression: status.isNotAmong(never), reason: reason}
	if p.status != nil && p.status.Name != status.Name {
		p.status = nil
	}
	d.doubt("Nothing says which value of %s means never married. %s is taken for it, since %s.",
		status.Name, status.describeCodes(never), reason)
	return true
}

// undatedCodes lists the codes for which under 5% of the rows have an age at marriage.
// It leaves out a rare code that looks like one for missing.
func (d *draft) undatedCodes(status *column, hasMarriageAge string) (codes []string) {
	dated := map[string]int{}
	for _, c := range d.tabulate(status.ref(), hasMarriageAge) {
		if c.codes[1] == "true" {
			dated[c.codes[0]] = c.rows
		}
	}
	for _, v := range status.counts {
		isRareCode := slices.Contains(status.Suspects, v.Code) && v.Rows*50 < d.rows
		if dated[v.Code]*20 < v.Rows && !isRareCode {
			codes = append(codes, v.Code)
		}
	}
	return codes
}

// youngestCode is the commonest code among the youngest adults.
func (d *draft) youngestCode(status *column, age term) []string {
	young := fmt.Sprintf("%s >= 15 and %[1]s < 22 ? %s : nil", age.operand(), status.ref())
	cells := slices.DeleteFunc(d.tabulate(young), func(c cell) bool { return c.codes[0] == "" })
	if len(cells) == 0 {
		return nil
	}
	return slices.MaxFunc(cells, func(a, b cell) int { return cmp.Compare(a.rows, b.rows) }).codes
}

// everFromCodes tells the single by the age at marriage alone. They have the code that is labelled
// so. Without such a label, they have whichever is commonest: one of the codes, or an empty cell.
func (d *draft) everFromCodes(p *people, source *column, codes []string) {
	single := slices.DeleteFunc(source.codesMatching(noMarriageWords), func(code string) bool {
		return !slices.Contains(codes, code)
	})
	maxRows := source.Missing
	isLabelled := len(single) > 0
	for _, v := range source.counts {
		if !isLabelled && !matches(unknownWords, v.Label) && slices.Contains(codes, v.Code) && v.Rows > maxRows {
			single = []string{v.Code}
			maxRows = v.Rows
		}
	}
	p.ever = term{expression: "present(" + source.ref() + ")", reason: "no column gives marital status"}
	switch {
	case p.status != nil:
		p.ever.expression = "present(" + p.status.ref() + ")"
		p.ever.reason = "no value of " + p.status.Name + " means never married"
		d.markMissing(p.status, p.status.Suspects)
		d.markMissing(source, codes)
		return
	case len(single) > 0 && !isLabelled:
		d.doubt("No column gives marital status, so the code %s of %s is taken for single. "+
			"If it also stands for an unknown age, too few count as married.", single[0], source.Name)
	case len(single) == 0 && source.Missing > 0:
		d.doubt("No column gives marital status, so an empty %s is taken for single. "+
			"If it also stands for an unknown age, too few count as married.", source.Name)
	}
	allMeanSingle := len(single) == len(codes) && (codes == nil || source.Missing == 0)
	if allMeanSingle || source.Kind == frame.Text {
		d.markMissing(source, codes)
		return
	}
	// The codes mean different things, so they cannot all be listed as missing.
	if len(single) > 0 {
		p.ever = term{expression: source.isNotAmong(single), reason: source.describeCodes(single) + " means never married"}
	}
	p.marriageAge.expression = fmt.Sprintf("%s ? nil : %s", source.isAmong(codes), p.marriageAge.expression)
	p.marriageAge.column = nil
}
