package regressions

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/method"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

const (
	// maxVariablesDrawn is the most that a default path diagram or heat map shows.
	maxVariablesDrawn = 14
	// maxCorrelationsDrawn is the number among four variables. More would clutter the
	// path diagram, and the heat map shows them anyway.
	maxCorrelationsDrawn = 6
	// fourFigures is an expression for the places that suit a slope of any size.
	fourFigures = "b == 0 ? 0 : min(max(3 - floor(log10(abs(b))), 0), 12)"
)

// exhibits makes the tables and figures of a finished regression.
type exhibits struct {
	method.Finished
	// plain and markdown give each variable's label as text and as Markdown.
	plain, markdown spec.Map[string]
}

// hasNonzero reports whether a result column holds any value but zero.
func (x exhibits) hasNonzero(name, column string) bool {
	return slices.ContainsFunc(x.Column(name, column).Values, func(v float64) bool { return math.Abs(v) > 0 })
}

func (r *Options) Standard(of method.Finished) method.Section {
	x := exhibits{Finished: of}
	names := of.Column("variables", "variable")
	labels := of.Column("variables", "label")
	for row := range names.Values {
		if _, known := x.plain.Get(names.Text(row)); !known {
			x.plain.Add(names.Text(row), labels.Text(row))
			x.markdown.Add(names.Text(row), markup.Escape(labels.Text(row)))
		}
	}
	x.markdown.Add(method.Constant, "Constant")

	s := method.Section{Heading: "Regression from correlations", Text: r.description(x)}
	if r.raw() {
		s.Heading = "Linear regression"
	}
	if len(of.Column("summary", "outcome").Values) == 0 {
		return s
	}
	s.Findings = x.findings()
	s.Tables.Add("coefficients", x.coefficientTable())
	s.Tables.Add("summary", x.summaryTable())
	if x.hasNonzero("coefficients", "beta_max") {
		s.Tables.Add("rounding", x.roundingTable())
	}
	if x.hasNonzero("effects", "indirect") {
		s.Tables.Add("effects", x.effectTable())
	}
	if x.hasNonzero("fit", "df") {
		s.Tables.Add("fit", x.fitTable())
	}
	if x.hasNonzero("residuals", "residual") {
		s.Tables.Add("residuals", x.residualTable())
	}
	used := r.mentioned()
	if len(used) <= maxVariablesDrawn && of.Distinct("variables", of.By...) <= method.MaxGroupsDrawn {
		if x.hasNonzero("effects", "direct") {
			s.Figures.Add("paths", x.pathDiagram())
		}
		s.Figures.Add("correlations", x.heatMap(used))
	}
	return s
}

func (r *Options) description(x exhibits) string {
	text := []string{"The standardised coefficients are $\\beta = R^{-1} r$, where $R$ holds the correlations among " +
		"the predictors and $r$ their correlations with the outcome."}
	if r.raw() {
		text = []string{"Each equation is fitted by least squares to the rows that have all the variables. The " +
			"slope $b$ is in the variables’ own units, and $\\beta$ in standard deviations."}
	} else if x.hasNonzero("coefficients", "b") {
		text = append(text, "The slopes $b$, in the variables’ own units, follow from the standard deviations.")
	}
	switch {
	case r.raw() || r.N != "":
		text = append(text, "Standard errors assume independent observations with a constant residual variance.")
	default:
		text = append(text, "There are no standard errors, since the number of observations is not given.")
	}
	if x.hasNonzero("effects", "indirect") {
		text = append(text, "Read as a recursive system with uncorrelated disturbances, the equations also give "+
			"indirect effects: the products of the coefficients along each path, added up.")
	}
	return strings.Join(text, " ")
}

func (x exhibits) byTerm(name, caption string, cells []spec.Cell, notes ...string) spec.Table {
	return spec.Table{
		Exhibit: x.Exhibit(name, caption, notes...),
		Groups:  append(x.Dimensions(), spec.Dimension{Column: "outcome", Labels: x.outcomes()}),
		Rows:    []spec.Dimension{{Column: "term", Label: "Outcome and predictor", Labels: x.markdown}},
		Style:   spec.Style{Digits: "3"}, Cells: cells,
	}
}

// outcomes labels the equations in the order in which they were written.
func (x exhibits) outcomes() spec.Map[string] {
	var labels spec.Map[string]
	for _, name := range x.Column("summary", "outcome").Levels {
		label, _ := x.markdown.Get(name)
		labels.Add(name, label)
	}
	return labels
}

// withSE sets a standard error beneath, if the results have any.
func (x exhibits) withSE(se string, style spec.Style) spec.Style {
	if x.hasNonzero("coefficients", "se") {
		style.SE = &spec.Part{Value: se}
	}
	return style
}

func (x exhibits) coefficientTable() spec.Table {
	cells := []spec.Cell{method.Cell("beta", "$\\beta$", x.withSE("se", spec.Style{}))}
	if x.hasNonzero("coefficients", "b") {
		cells = append(cells, method.Cell("b", "$b$", x.withSE("b_se", spec.Style{Digits: fourFigures})))
	}
	var notes []string
	if x.hasNonzero("coefficients", "se") {
		cells = append(cells, method.Cell("t", "$t$", spec.Style{Digits: "2", Stars: "p"}))
		notes = []string{"Standard errors are in parentheses."}
	}
	cells = append(cells, method.Cell("r", "Simple $r$", spec.Style{}),
		method.Cell("partial", "Partial $r$", spec.Style{}),
		method.Cell("vif", "Variance inflation", spec.Style{Digits: "2"}))
	return x.byTerm("coefficients", "Regression coefficients", cells, notes...)
}

func (x exhibits) summaryTable() spec.Table {
	cells := []spec.Cell{method.Cell("r_squared", "$R^2$", spec.Style{}),
		method.Cell("residual_path", "$\\sqrt{1 - R^2}$", spec.Style{})}
	if x.hasNonzero("summary", "n") {
		cells = append(cells, method.Cell("adjusted_r_squared", "Adjusted $R^2$", spec.Style{}),
			method.Cell("f", "$F$", spec.Style{Digits: "1", Stars: "p"}),
			method.Cell("n", "$N$", spec.Style{Digits: "0"}))
	}
	return spec.Table{
		Exhibit: x.Exhibit("summary", "How much each equation explains"),
		Groups:  x.Dimensions(), Rows: []spec.Dimension{{Column: "outcome", Labels: x.outcomes()}},
		Style: spec.Style{Digits: "3"}, Cells: cells,
	}
}

func (x exhibits) roundingTable() spec.Table {
	span := func(column, under, digits string) []spec.Cell {
		var cells []spec.Cell
		for _, c := range [][2]string{{column + "_min", "Least"}, {column, "Estimate"}, {column + "_max", "Greatest"}} {
			cells = append(cells, spec.Cell{Part: spec.Part{Value: c[0]}, Label: c[1], Under: under,
				Style: spec.Style{Digits: digits}})
		}
		return cells
	}
	cells := span("beta", "$\\beta$", "4")
	if x.hasNonzero("coefficients", "b") {
		cells = append(cells, span("b", "$b$", fourFigures)...)
	}
	return x.byTerm("coefficients", "How far the rounding of the inputs can move each coefficient", cells,
		"The least and greatest values found among all inputs that round to the printed ones. This is not sampling "+
			"error.")
}

func (x exhibits) effectTable() spec.Table {
	return x.byTerm("effects", "Direct and indirect effects, in standard deviations", []spec.Cell{
		method.Cell("direct == 0 ? nil : direct", "Direct", spec.Style{}),
		method.Cell("indirect == 0 ? nil : indirect", "Indirect",
			x.withSE("indirect_se == 0 ? nil : indirect_se", spec.Style{})),
		method.Cell("total", "Total", x.withSE("total_se", spec.Style{})),
		method.Cell("r", "Simple $r$", spec.Style{}),
	}, "A dash means that the equations have no such path.")
}

func (x exhibits) fitTable() spec.Table {
	cells := []spec.Cell{method.Cell("df", "Paths left out (df)", spec.Style{Digits: "0"})}
	if x.hasNonzero("fit", "n") {
		cells = append(cells,
			method.Cell("chi_square", "$\\chi^2$", spec.Style{Digits: "2"}),
			method.Cell("p < 0.001 ? nil : p", "$p$", spec.Style{Missing: "< 0.001"}),
			method.Cell("rmsea", "RMSEA", spec.Style{}))
	}
	return spec.Table{
		Exhibit: x.Exhibit("fit", "The fit of the path model", "The model is compared with one that has every path."),
		Rows:    x.Dimensions(),
		Style:   spec.Style{Digits: "3"},
		Cells:   append(cells, method.Cell("largest_residual", "Largest residual", spec.Style{})),
	}
}

func (x exhibits) residualTable() spec.Table {
	exhibit := x.Exhibit("residuals", "The correlations that the path model does not give back exactly")
	exhibit.Where = "residual != 0"
	return spec.Table{
		Exhibit: exhibit,
		Groups:  x.Dimensions(),
		Rows: []spec.Dimension{
			{Column: "a", Label: "Variable", Labels: x.markdown},
			{Column: "b", Label: "With", Labels: x.markdown},
		},
		Style: spec.Style{Digits: "3"},
		Cells: []spec.Cell{
			method.Cell("r", "Observed", spec.Style{}),
			method.Cell("implied", "Implied", spec.Style{}),
			method.Cell("residual", "Residual", spec.Style{Sign: new(true)}),
		},
	}
}

func (x exhibits) pathDiagram() spec.Figure {
	exhibit := x.Exhibit("paths", "The equations as a path diagram, with standardised coefficients",
		"An arrow from no variable is a residual path, and one with two heads is a correlation.")
	if x.correlationsToDraw() > maxCorrelationsDrawn {
		exhibit.Where = `kind != "correlation"`
		exhibit.Notes = []string{"An arrow from no variable is a residual path."}
	}
	arrows := spec.Layer{Paths: "coefficient", Correlation: `kind == "correlation"`, Labels: x.plain, Digits: new(2)}
	return spec.Figure{Exhibit: exhibit, Layers: []spec.Layer{arrows}, Panels: x.Panels(nil)}
}

// correlationsToDraw counts the pairs of variables that share a two-headed arrow.
func (x exhibits) correlationsToDraw() int {
	pairs := map[[2]string]bool{}
	kinds := x.Column("paths", "kind")
	for row := range kinds.Values {
		if kinds.Text(row) == "correlation" {
			pairs[[2]string{x.Column("paths", "cause").Text(row), x.Column("paths", "effect").Text(row)}] = true
		}
	}
	return len(pairs)
}

func (x exhibits) heatMap(variables []string) spec.Figure {
	quoted := lists.Map(variables, strconv.Quote)
	return spec.Figure{
		Exhibit: spec.Exhibit{
			From:  x.Ref("correlations"),
			Where: fmt.Sprintf("a in [%[1]s] and b in [%[1]s]", strings.Join(quoted, ", ")),
			Caption: "Correlations among the " + number.Count(len(variables), "variable", "variables") +
				" of the equations.",
		},
		X: spec.Axis{Column: "b", Label: " ", Labels: x.plain}, Y: spec.Axis{Column: "a", Label: " ", Labels: x.plain},
		Shade:  spec.Shade{Label: "Correlation", From: new(-1.0), To: new(1.0)},
		Layers: []spec.Layer{{Heat: "r", Values: new(true), Digits: new(2)}}, Panels: x.Panels(nil),
	}
}
