package scaffold

// chooseWeight answers `weight` and its keys, if the file has a column for it.
func (d *draft) chooseWeight() {
	c := d.find("weight")
	if c == nil {
		if cluster := d.find("cluster"); cluster != nil {
			d.doubt("No column looks like a weight, so the standard errors do not allow for the clusters in %s.",
				cluster.Name)
		}
		return
	}
	d.want("weight")
	weight := termOf(c)
	// The DHS stores its weights with six implied decimals.
	if c.isNamed(`[mh]?v005`) && c.Max > 1e4 {
		weight = term{expression: c.ref() + " / 1000000", reason: c.evidence()}
	}
	d.use("weight.column", "weight", "", weight)
	if c.Whole && c.isNamed(countNames+` f_?(weight|wt|wgt)`) {
		d.guess("weight.kind", "frequency", "the column looks like a count")
		d.doubt("Each row is taken to stand for as many people as %s says.", c.Name)
		return
	}
	d.guess("weight.kind", "sampling", "survey weights, with a design-based variance")
	if c.isNamed(`weight wt`) && c.Label == "" && d.named(`height ht bmi`) != nil {
		d.doubt("The column %s is taken for a survey weight. If it is body weight, remove `weight`.", c.Name)
	}
	for _, part := range []string{"strata", "cluster"} {
		design := d.find(part)
		switch {
		case design == nil || len(design.Values) < 2:
		case design.Missing > c.Missing:
			d.doubt("The column %s is empty in %d rows, so the standard errors do not allow for it.",
				design.Name, design.Missing)
		default:
			d.guess("weight."+part, quoted(design.Name), "%s", design.evidence())
		}
	}
}
