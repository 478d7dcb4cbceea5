package scaffold

import (
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
)

// counts is a table with a row for each age, and columns that count people by marital status.
type counts struct {
	age         *column
	ever, total term
	// doubt is set if the single could be either a share or a count.
	doubt string
}

// shareWords mark the name or label of a column of shares.
const shareWords = `%|pct|percent|per cent|prop|share`

func isCount(c *column) bool { return c != nil && isQuantity(*c) && !isYesOrNo(*c) && !c.Labelled }

// findCounts needs two of the single, the ever-married and the total, or else the share single.
func (d *draft) findCounts() (c counts, found bool) {
	single := d.find("single")
	ever := d.find("ever_married")
	total := d.find("total")
	c.age = d.find("age")
	if c.age == nil {
		return c, false
	}
	isShare := isCount(single) && (!single.Whole && single.Max <= 100 || matches(shareWords, single.Name))
	if isShare && d.addsUpAsCounts(single, ever, total) {
		isShare = false
		c.doubt = "The column " + single.Name + " has fractions, but fits the other columns as a weighted count " +
			"or one in thousands. If it is a share, the results are wrong; correct `ever_married` and `total`."
	}
	switch {
	case isShare:
		per := frame.NumberText(scaleOf(single.Max, 1))
		c.total = term{expression: per, reason: single.Name + " looks like a share, per " + per}
		c.ever = term{expression: per + " - " + single.ref(), reason: "all but the single"}
		if !matches(shareWords, single.Name) && (isCount(total) || isCount(ever)) {
			c.doubt = "The column " + single.Name + " is taken for a share, since it has fractions. If it is a " +
				"weighted count or in thousands, the results are wrong; correct `ever_married` and `total`."
		}
	case isCount(ever) && isCount(total) && !(isCount(single) && ever.isNamed(`married`)):
		// A column "married" may leave out the widowed, so the next case is safer where it applies.
		c.total = termOf(total)
		c.ever = termOf(ever)
	case isCount(single) && isCount(total):
		c.total = termOf(total)
		c.ever = term{expression: total.ref() + " - " + single.ref(), reason: "everyone, less the never married"}
	case isCount(single) && isCount(ever):
		c.ever = term{expression: d.sumOfEverMarried(ever), reason: "all who have married"}
		c.total = term{expression: single.ref() + " + " + c.ever.expression, reason: "the single and the ever-married"}
	default:
		return c, false
	}
	return c, true
}

// sumOfEverMarried adds the formerly married to a column that may leave them out.
func (d *draft) sumOfEverMarried(ever *column) string {
	parts := []string{ever.ref()}
	if ever.isNamed(`married`) {
		for _, former := range (role{names: `widow.* divorced separated`, fits: isQuantity}).all(d.columns) {
			parts = append(parts, former.ref())
		}
	}
	return strings.Join(parts, " + ")
}

// addsUpAsCounts reports whether the other columns show that the single, although they
// have fractions and are at most 100, are a count. Either of those columns may be nil.
func (d *draft) addsUpAsCounts(single, ever, total *column) bool {
	saysShare := func(c *column) bool { return matches(shareWords, c.Name) || matches(shareWords, c.Label) }
	if saysShare(single) {
		return false
	}
	per := scaleOf(single.Max, 1)
	hasEver := isCount(ever) && !saysShare(ever)
	var everyone string
	// Shares of all the marital states come to 100%, but for rounding.
	leastSum := 0.99
	switch {
	case isCount(total) && !saysShare(total):
		everyone = total.ref()
	case hasEver:
		everyone = single.ref() + " + " + d.sumOfEverMarried(ever)
		leastSum = 0.85 // a small state, such as cohabiting, may be left out
	default:
		return false
	}
	if hasEver {
		sum := d.largest(single.ref()+" + "+d.sumOfEverMarried(ever)) / per
		if leastSum <= sum && sum <= 1.01 {
			return false
		}
	}
	// Most are single at the youngest age, and at no age are more than all.
	asCount := d.largest(single.ref() + " / (" + everyone + ")")
	if asCount < 0.5 || asCount > 1 {
		return false
	}
	// Whole numbers beside it may be the bases of percentages. The reading with more single is then the likelier.
	besideFractions := isCount(total) && !total.Whole || hasEver && !ever.Whole
	return besideFractions || asCount > single.Max/per
}

// startCounts fills in a `status` from counts by age.
func (d *draft) startCounts(c counts) {
	d.shape = "a row for each age, with counts by marital status"
	d.want("status")
	d.groupBy("sex", "survey", "region", "residence")
	d.use("status.age", "", "", termOf(c.age))
	d.use("status.ever_married", "ever_married", "Ever married", c.ever)
	d.use("status.total", "total", "", c.total)
	if c.ever.column != nil && c.ever.column.isNamed(`married`) {
		d.doubt("The column %s is taken to count the widowed and the divorced too.", c.ever.column.Name)
	}
	if c.doubt != "" {
		d.doubt("%s", c.doubt)
	} else if !math.IsNaN(frame.ParseNumber(c.total.expression)) {
		d.doubt("The file has shares and no counts, so the report's number of people means nothing.")
	}
	if words := c.age.codesMatching(`^\D*$`); words != nil {
		d.where = answer{expressionText(c.age.isNotAmong(words)), "the other rows are not ages"}
	}
	if step := stepOf(*c.age); step > 1 {
		d.guess("status.width", frame.NumberText(step), "each age starts a group")
	}
}

// stepOf is the distance between ages that are plain numbers evenly spaced, and otherwise 0.
func stepOf(age column) float64 {
	if age.Kind != frame.Number || age.Labelled || len(age.Values) < 2 {
		return 0
	}
	var steps []float64
	for i, value := range age.Values[1:] {
		steps = append(steps, frame.ParseNumber(value)-frame.ParseNumber(age.Values[i]))
	}
	if slices.Min(steps) != slices.Max(steps) {
		return 0
	}
	return steps[0]
}
