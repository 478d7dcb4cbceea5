package scaffold

import (
	"fmt"
	"math"

	"banns/internal/data/frame"
)

// checkRows counts the single and the married, and sets aside ages at marriage that cannot be true.
func (d *draft) checkRows(p *people) {
	if !p.age.found() || !p.ever.found() {
		return
	}
	if p.marriageAge.found() {
		d.checkAgesAtMarriage(p)
	}
	p.youngest = math.Inf(1)
	rowsByGroup := map[float64]int{}
	for _, c := range d.tabulate(p.age.completed().expression, p.ever.operand()+" == true") {
		if age := frame.ParseNumber(c.codes[0]); !math.IsNaN(age) {
			p.youngest = min(p.youngest, age)
			p.oldest = max(p.oldest, age)
			rowsByGroup[5*math.Floor(age/5)] += c.rows
		}
		switch c.codes[1] {
		case "true":
			p.married += c.rows
		case "false":
			p.single += c.rows
		}
	}
	p.findOverAge(rowsByGroup)
	// A doubt is raised if more than 5% of the marriages are undated.
	if p.undated*20 > p.married {
		d.doubt("%d of the %d ever-married have no age at marriage. Leaving them out lowers the shares married. "+
			"If only part of the sample was asked, keep that part with `where`.", p.undated, p.married)
	}
	d.checkUnits()
}

// checkUnits looks for signs that the rows are not the people of one survey.
func (d *draft) checkUnits() {
	if d.named(`bidx midx`) != nil {
		d.doubt("The file seems to have a row for each birth, which would count mothers several times and " +
			"childless women never. Use the file of women.")
	}
	// The fieldwork of one survey may run into a second year.
	survey := d.find("survey")
	if survey != nil && len(survey.Values) > 1 && !(isYear(*survey) && survey.Max-survey.Min <= 1) {
		d.doubt("The column %s suggests several surveys, which are pooled here with their weights as given. "+
			"To study one, choose it with `where`.", survey.Name)
	}
}

func (d *draft) checkAgesAtMarriage(p *people) {
	marriageAge := p.marriageAge.operand()
	ever := p.ever.operand()
	// An age at marriage up to a year past the present age is rounding.
	impossible := fmt.Sprintf("%s <= 0 or %[1]s > %s + 1", marriageAge, p.age.operand())
	counts := d.count(
		fmt.Sprintf("%s and (%s)", ever, impossible),
		fmt.Sprintf("not %s and present(%s)", ever, marriageAge),
		fmt.Sprintf("%s and missing(%s)", ever, marriageAge))
	impossibleAges := counts[0]
	singleWithAge := counts[1]
	marriedWithoutAge := counts[2]
	p.undated = impossibleAges + marriedWithoutAge
	if impossibleAges > 0 {
		d.doubt("In %d of the rows, the marriage comes before birth or after the survey. "+
			"Their age at marriage is taken as unknown.", impossibleAges)
		p.marriageAge.expression = fmt.Sprintf("(%s) ? nil : %s", impossible, marriageAge)
		p.marriageAge.column = nil
	}
	if singleWithAge > 0 {
		d.doubt("In %d of the rows, someone who never married has an age at marriage. They are taken as single.",
			singleWithAge)
		p.marriageAge.expression = fmt.Sprintf("%s ? %s : nil", ever, p.marriageAge.operand())
		p.marriageAge.column = nil
	}
}

// findOverAge notices the few who had just passed the survey's age limit. As an
// age group of their own, they would count for as much as a full one in a singulate mean.
func (p *people) findOverAge(rowsByGroup map[float64]int) {
	const highestLimit = 65
	last := 5 * math.Floor(p.oldest/5)
	// The last five-year group is such a remnant if it has under a tenth of the rows of the one before.
	if p.grouped == nil && last <= highestLimit && 10*rowsByGroup[last] < rowsByGroup[last-5] {
		p.overAge = rowsByGroup[last]
		p.oldest = last - 1
	}
}

// keepAdults leaves out children, and any who are past the survey's age limit.
func (d *draft) keepAdults(p people, age string) {
	switch {
	case p.overAge > 0:
		d.where = answer{fmt.Sprintf("15 <= %s <= %v", age, p.oldest), fmt.Sprintf("only %d are older", p.overAge)}
	case p.youngest < 15:
		d.where = answer{value: age + " >= 15"}
	}
}
