package scaffold

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
)

// counts is a table with a row for each age, and columns that count people by marital status.
type counts struct {
	age         *column
	ever, total term
	// doubt is set if the single are taken for a share although the file has other counts.
	doubt string
}

// findCounts needs two of the single, the ever-married and the total, or else the share single.
func (d *draft) findCounts() (c counts, found bool) {
	const shareWords = `%|pct|percent|prop|share`
	isCount := func(c *column) bool { return c != nil && isQuantity(*c) && !isYesOrNo(*c) && !c.Labelled }
	single := d.find("single")
	ever := d.find("ever_married")
	total := d.find("total")
	c.age = d.find("age")
	switch {
	case c.age == nil:
		return c, false
	case isCount(single) && (!single.Whole && single.Max <= 100 || matches(shareWords, single.Name)):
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
		parts := []string{ever.ref()}
		if ever.isNamed(`married`) {
			for _, former := range (role{names: `widow.* divorced separated`, fits: isQuantity}).all(d.columns) {
				parts = append(parts, former.ref())
			}
		}
		c.ever = term{expression: strings.Join(parts, " + "), reason: "all who have married"}
		c.total = term{expression: single.ref() + " + " + c.ever.expression, reason: "the single and the ever-married"}
	default:
		return c, false
	}
	return c, true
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

func startSingulate(d *draft) error {
	if c, found := d.findCounts(); found {
		d.startCounts(c)
		return nil
	}
	p, found := d.startStatus()
	switch {
	case !found:
		d.want("status", "status.ever_married")
	case p.everMarriedOnly():
		return errEverMarriedOnly
	case p.youngest > 20 || !p.reachesFifty():
		return fmt.Errorf("the singulate mean needs people from 15 or 20 up to 49, and the file has ages %v to %v; "+
			"use --method life-table if it has ages at marriage", p.youngest, p.oldest)
	case p.youngest > 15:
		d.guess("from_age", "20", "the file starts at %v", p.youngest)
		d.doubt("The file has nobody aged 15, so the mean takes no one to marry before 20. It is too high if some do.")
	}
	if found && p.grouped == nil {
		d.guess("status.width", "5", "five-year groups are steadier than single years")
	}
	if p.overAge > 0 {
		d.keepAdults(p, p.age.completed().expression)
	}
	return nil
}

// reachesFifty allows for a file of age groups, whose oldest age is the start of the last group.
func (p people) reachesFifty() bool { return p.oldest >= 49 || p.grouped != nil && p.oldest >= 45 }
