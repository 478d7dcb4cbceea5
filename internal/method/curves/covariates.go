package curves

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/stats/fit"
)

// covariate is a column that enters the model: as itself, or if it is
// categorical as an indicator for each level but the reference.
type covariate struct {
	*frame.Column
	categorical bool
	// levels holds a row of each level in the group, the reference first.
	levels []int
	// first is the index of its first term among the model's covariates.
	first int
}

// hasIndicators reports whether the column enters as indicators. One with a single level
// enters as itself, so that the fit can say that it is the same for everyone.
func (c *covariate) hasIndicators() bool { return c.categorical && len(c.levels) > 1 }

func (c *covariate) terms() []string {
	if !c.hasIndicators() {
		return []string{c.Name}
	}
	var names []string
	for _, row := range c.levels[1:] {
		names = append(names, c.Name+"="+c.Text(row))
	}
	return names
}

// indicators gives the values of its terms for one value of the column.
func (c *covariate) indicators(value float64, into []float64) []float64 {
	if !c.hasIndicators() {
		return append(into, value)
	}
	for _, row := range c.levels[1:] {
		into = append(into, frame.Truth(value == c.Values[row]))
	}
	return into
}

// codeOf reads a value of a column as a spec writes it: a level, a label or a number.
func codeOf(c *frame.Column, text string) (float64, error) {
	if c.Kind == frame.Text {
		if i := slices.Index(c.Levels, text); i >= 0 {
			return float64(i), nil
		}
		return 0, fmt.Errorf("column %q has no level %q; %s", c.Name, text,
			problem.Suggest(text, slices.Sorted(slices.Values(c.Levels))))
	}
	// Of several codes with this label, the lowest is taken.
	code := math.Inf(1)
	for labelled, label := range c.Labels {
		if label == text {
			code = min(code, labelled)
		}
	}
	switch v := frame.ParseNumber(text); {
	case !math.IsInf(code, 1):
		return code, nil
	case !math.IsNaN(v):
		return v, nil
	case strings.EqualFold(text, "true") || strings.EqualFold(text, "false"):
		return frame.Truth(strings.EqualFold(text, "true")), nil
	}
	return 0, fmt.Errorf("%q is not a value of column %q; write a number, true or false, or one of its labels", text,
		c.Name)
}

// level is the index in levels of a code, or −1 if nobody in the group has it.
func (c *covariate) level(code float64) int {
	return slices.IndexFunc(c.levels, func(row int) bool { return c.Values[row] == code })
}

// findLevels decides whether the column is categorical, and lists its levels.
func (c *covariate) findLevels(r *method.Reader, rows []int, hasReference bool) {
	c.categorical = hasReference || method.IsCategorical(c.Column)
	if !c.categorical {
		r.Numbers(c.Name, method.AnyNumber) // This reports any value that is not a finite number.
		r.Note(method.SlopeCautions(c.Column, c.label())...)
		return
	}
	for _, row := range rows {
		if c.level(c.Values[row]) < 0 && len(c.levels) <= method.MaxLevels {
			c.levels = append(c.levels, row)
		}
	}
	frame.SortRows(c.levels, [][]float64{c.Ranks()})
	err := method.CheckStrayText(r.Frame, c.Column, c.levels)
	switch {
	case err != nil && !hasReference:
		r.Add("data", err)
	case len(c.levels) > method.MaxLevels:
		r.Addf("covariates", "column %q has more than %d levels; group them first, or make it a number",
			c.Name, method.MaxLevels)
	}
}

// covariateList holds all the columns that enter a model.
type covariateList []*covariate

func (m *Fit) readCovariates(r *method.Reader) covariateList {
	var covariates covariateList
	for _, name := range m.covariateColumns() {
		covariates = append(covariates, &covariate{Column: r.Find(name).Renamed(name)})
	}
	return covariates
}

func (all covariateList) named(name string) *covariate {
	return all[slices.IndexFunc(all, func(c *covariate) bool { return c.Name == name })]
}

func (all covariateList) usable(r *method.Reader, row int) bool {
	for _, c := range all {
		if !r.Present(row, c.Name, c.Values[row]) {
			return false
		}
	}
	return true
}

// addCovariates puts the covariates in the model. It returns a fault if nobody in
// the group has a reference level.
func (m *Fit) addCovariates(all covariateList, r *method.Reader, rows []int, model *fit.Model) (fault *fit.Fault) {
	for _, c := range all {
		reference, given := m.Reference.Get(c.Name)
		c.findLevels(r, rows, given)
		if given {
			code, err := codeOf(c.Column, reference)
			r.Add("reference."+c.Name, err)
			if at := c.level(code); at >= 0 {
				row := c.levels[at]
				c.levels = slices.Insert(slices.Delete(c.levels, at, at+1), 0, row)
			} else if len(rows) > 0 {
				fault = &fit.Fault{Status: fit.Unidentified, Advice: "choose another `reference`",
					Text: fmt.Sprintf("nobody has the reference level %s of %s", reference, c.Name)}
			}
		}
		c.first = len(model.Names)
		model.Names = append(model.Names, c.terms()...)
	}
	for _, entry := range m.Covariates {
		parameter := parameterIndex(model.Curve, entry.Key)
		for _, name := range entry.Value {
			c := all.named(name)
			for i := range c.terms() {
				model.Covariates[parameter] = append(model.Covariates[parameter], c.first+i)
			}
		}
	}
	return fault
}

// columns gives each term's value in the given rows.
func (all covariateList) columns(rows []int) [][]float64 {
	var columns [][]float64
	var values []float64
	everyRow := isEveryRow(rows)
	for _, c := range all {
		if !c.categorical && everyRow {
			columns = append(columns, c.Values[:len(rows)]) // a large survey is spared a copy
			continue
		}
		for range c.terms() {
			columns = append(columns, make([]float64, len(rows)))
		}
		for i, row := range rows {
			values = c.indicators(c.Values[row], values[:0])
			for term, value := range values {
				columns[c.first+term][i] = value
			}
		}
	}
	return columns
}

// isEveryRow reports whether the rows are 0, 1, 2, … with none left out or repeated.
func isEveryRow(rows []int) bool {
	for i, row := range rows {
		if row != i {
			return false
		}
	}
	return true
}
