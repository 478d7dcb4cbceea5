package curves

import (
	"banns/internal/method"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// parameters has one of three layouts. A single fit has a row for each coefficient, with
// its interval. Groups are rows if there are no covariates, and columns if there are.
func (s fitSection) parameters() spec.Table {
	table := spec.Table{Exhibit: s.Exhibit("parameters", "Parameters of the "+titles[s.name]+" model"), Value: "estimate"}
	table.Digits = `max(parameter in ["ever", "A", "b"] ? 3 : 2, min(8, -floor(log10(se ?? 1))))`
	parameter := spec.Dimension{Column: "parameter", Label: "Parameter",
		Labels: s.quantityLabels("parameters", "parameter")}
	unheaded := spec.Dimension{Column: "parameter", Labels: parameter.Labels}
	term := spec.Dimension{Column: "term", Label: "Term", Labels: s.labelsOf("parameters", "term")}
	if s.hasVariance() {
		table.SE = &spec.Part{Value: "se"}
		table.Notes = []string{"Standard errors in parentheses."}
	}
	covariates := len(s.covariateColumns()) > 0
	switch {
	case len(s.By) == 0:
		table.Rows = []spec.Dimension{parameter}
		if covariates {
			table.Groups = []spec.Dimension{unheaded}
			table.Rows = []spec.Dimension{term}
		}
		table.Value = ""
		table.SE = nil
		table.Notes = nil
		table.Cells = s.estimateCells(covariates)
		if _, varies := s.Covariates.Get(everQuantity); !varies && !s.logit() && s.hasVariance() {
			// This coefficient is itself a proportion, so its interval is shown within 0 and 1.
			low, high := &table.Cells[2], &table.Cells[3]
			low.Value = `parameter == "ever" ? max(low, 0) : low`
			high.Value = `parameter == "ever" and estimate <= 1 ? min(high, 1) : high`
		}
	case !covariates:
		table.Rows = s.Dimensions()
		table.Columns = []spec.Dimension{unheaded}
	default:
		table.Groups = []spec.Dimension{unheaded}
		table.Rows = []spec.Dimension{term}
		table.Columns = s.Dimensions()
		table.Stars = "p"
		table.Wrap = maxColumns
		for i, column := range s.By {
			table.Columns[i].Label = markup.Escape(s.byLabel(column))
		}
	}
	return table
}

// estimateCells set an estimate beside its standard error and interval.
func (s fitSection) estimateCells(tested bool) []spec.Cell {
	cells := []spec.Cell{{Part: spec.Part{Value: "estimate"}, Label: "Estimate"}}
	if !s.hasVariance() {
		return cells
	}
	heading := s.percentLevel() + " confidence interval"
	cells = append(cells, spec.Cell{Part: spec.Part{Value: "se"}, Label: "Standard error"},
		spec.Cell{Part: spec.Part{Value: "low"}, Label: "Lower", Under: heading},
		spec.Cell{Part: spec.Part{Value: "high"}, Label: "Upper", Under: heading})
	if tested {
		cells[0].Stars = "p"
	}
	return cells
}

// summary counts the people, and gives the criterion.
func (s fitSection) summary() spec.Table {
	table := spec.Table{Exhibit: s.Exhibit("summary", "Data and criterion of the "+titles[s.name]+" model"),
		Rows: s.Dimensions()}
	if s.hasVariance() {
		table.Cells = []spec.Cell{cell("n", "People", 0), cell("married_unweighted", "Married", 0)}
		if s.surveyWeighted() {
			table.Cells = append(table.Cells, cell("100 * married / n", "Per cent married, weighted", 1))
			table.Notes = []string{"The numbers of people are unweighted. With survey weights the log-likelihood " +
				"is a weighted sum, on which neither AIC nor a likelihood-ratio test can rest."}
		}
		table.Cells = append(table.Cells, cell("log_likelihood", "Log-likelihood", 1))
	} else {
		label := "Sum of squares"
		if s.fitKind() == byChiSquare {
			label = "Chi-square of the shares"
		}
		table.Cells = []spec.Cell{cell("n", "Ages", 0), cell("criterion", label, 5)}
	}
	if s.trueLikelihood() {
		table.Cells = append(table.Cells, cell("aic", "AIC", 1))
	}
	if s.HasValues("summary", "design_df") {
		table.Cells = append(table.Cells, cell("design_df", "Design d.f.", 0))
	}
	table.Cells = append(table.Cells, spec.Cell{Part: spec.Part{Value: "status"}, Label: "Status"})
	return table
}

func under(heading string, cells ...spec.Cell) []spec.Cell {
	for i := range cells {
		cells[i].Under = heading
	}
	return cells
}

func (s fitSection) goodness() spec.Table {
	table := spec.Table{Rows: s.Dimensions(),
		Exhibit: s.Exhibit("summary", "Goodness of fit of the "+titles[s.name]+" model",
			"The gap is between the observed and fitted percentages married.")}
	table.Cells = under("Largest gap", cell("100 * largest_gap", "Percentage points", 1),
		cell("largest_gap_age", "At age", 0))
	if !s.HasValues("summary", "fit_p") {
		return table
	}
	table.Cells = append(table.Cells, under("Test of fit",
		cell("fit_chi_square", `$\chi^2$`, 1), cell("fit_df", "d.f.", 1), method.PCell("fit_p"))...)
	allowed := "the estimated parameters"
	if s.Weight.DesignBased() {
		allowed += " and the survey’s design"
	} else if s.surveyWeighted() {
		allowed += " and the unequal weights"
	}
	table.Notes = append(table.Notes,
		"The test is Pearson’s over groups of ages, with the Rao-Scott correction for "+allowed+
			". A small *p* says that the curve misses by more than chance; "+
			"in a large sample the gap may still be too small to matter.")
	return table
}

func (s fitSection) tests() spec.Table {
	table := spec.Table{Exhibit: s.Exhibit("tests", "Tests that covariates have no effect"), Groups: s.Dimensions(),
		Rows: []spec.Dimension{
			{Column: "parameter", Label: "Parameter", Labels: s.quantityLabels("tests", "parameter")},
			{Column: "covariate", Label: "Covariate", Labels: s.labelsOf("tests", "covariate")},
		}}
	table.Cells = []spec.Cell{cell("df", "d.f.", 0)}
	add := func(column, name string) {
		table.Cells = append(table.Cells, under(name, cell(column, `$\chi^2$`, 2), method.PCell(column+"_p"))...)
	}
	add("wald", "Wald")
	if s.ratioTests() {
		add("likelihood_ratio", "Likelihood ratio")
	}
	if s.Weight.DesignBased() {
		table.Notes = append(table.Notes,
			"The *p*-values refer each statistic, divided by its d.f., to an *F* distribution with the design’s d.f.")
	}
	return table
}

func (s fitSection) addWorksheet(section *method.Section) {
	if s.groups == 1 {
		section.Tables.Add("worksheet", spec.Table{Exhibit: s.Exhibit("worksheet", "Worksheet of the three sums"),
			Rows: []spec.Dimension{{Column: "third", Label: "Third"}, {Column: "t", Label: "$t$"}},
			Cells: []spec.Cell{cell("age", "Exact age", 1), cell("ever_married", "Share married", 4),
				cell("logit", "Logit", 4)}})
	}
	section.Tables.Add("sums", spec.Table{Exhibit: s.Exhibit("sums",
		"The three sums of logits, and what follows from them"), Rows: s.Dimensions(),
		Cells: []spec.Cell{cell("steps", "$T$", 0), cell("sum1", "$S_1$", 3), cell("sum2", "$S_2$", 3),
			cell("sum3", "$S_3$", 3),
			cell("ratio", "$b^T$", 4), cell("log_a", `$\ln a$`, 3), cell("log_k", `$\ln k$`, 3)}})
}

func (s fitSection) predictions() spec.Table {
	labels := s.quantityLabels("predictions", "quantity")
	table := spec.Table{Exhibit: s.Exhibit("predictions", "Timing and extent of marriage under the model"),
		Value: "estimate",
		Rows:  s.Dimensions(), Columns: []spec.Dimension{{Column: "quantity", Labels: labels}}}
	table.Digits = `quantity == "ever" ? 3 : 2`
	if len(s.Profiles) > 0 || len(s.By) == 0 {
		table.Groups = table.Rows
		table.Rows = []spec.Dimension{profileDimension()}
	}
	if s.hasVariance() {
		table.Low = "low"
		table.High = "high"
		table.Notes = []string{s.percentLevel() + " confidence intervals in brackets. They allow for sampling error, " +
			"and not for any error in the model."}
	}
	return table
}
