package curves

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// label is the variable's label where its file has one.
func (c *covariate) label() string { return cmp.Or(c.Label, c.Name) }

// termLabels describes each of the model's covariates, as in "Residence: Rural".
func (all covariateList) termLabels() []string {
	var labels []string
	for _, c := range all {
		if !c.hasIndicators() {
			label := c.label()
			if one := c.Labels[1]; len(c.Labels) == 2 && one != "" && c.Labels[0] != "" {
				label += ": " + one
			}
			labels = append(labels, label)
			continue
		}
		for _, row := range c.levels[1:] {
			labels = append(labels, c.label()+": "+c.Text(row))
		}
	}
	return labels
}

func (r *fitResult) referenceNotes() (notes []note.Note) {
	for _, c := range r.covariates {
		if len(c.levels) > 1 && r.Fault == nil {
			notes = append(notes, note.Plain("The reference level of %s is %s.", c.label(), c.Text(c.levels[0])))
		}
	}
	return notes
}

// labelsOf pairs the values in a column of a result with those of its `label`.
func (s fitSection) labelsOf(result, column string) (labels spec.Map[string]) {
	values := s.Column(result, column)
	texts := s.Column(result, "label")
	for row := range values.Values {
		if _, known := labels.Get(values.Text(row)); !known && !texts.Missing(row) {
			labels.Add(values.Text(row), markup.Escape(texts.Text(row)))
		}
	}
	return labels
}

// quantityLabels names, in Markdown, the parameters and predictions that a column
// of a result holds, in the order in which they come.
func (s fitSection) quantityLabels(result, column string) (labels spec.Map[string]) {
	titles := map[string]string{
		"mean": "Mean age at marriage", "sd": "Standard deviation of that age",
		"A": "Marriageability, $A$", "b": "Share of it kept each year, $b$",
		"entry_mean": "Mean age of entry", "entry_sd": "Standard deviation of that age", "wait": "Mean wait",
		everQuantity: "Proportion ever marrying", medianQuantity: "Median age of those who marry",
		halfMarriedQuantity: "Age when half of all have married", method.Pooled: "All",
	}
	if s.logit() && column == "parameter" {
		titles[everQuantity] = "Log-odds of ever marrying"
	}
	values := s.Column(result, column)
	for row := range values.Values {
		if name := values.Text(row); !slices.Contains(labels.Keys(), name) {
			labels.Add(name, titles[name])
		}
	}
	return labels
}

// byLabel is the label of a `by` column where its file has one.
func (s fitSection) byLabel(column string) string {
	return cmp.Or(s.byColumn(column).Label, column)
}

// valueLabel is the label of a code in a `by` column, or else the value as written.
func (s fitSection) valueLabel(column, value string) string {
	return cmp.Or(s.byColumn(column).Labels[frame.ParseNumber(value)], value)
}

// groupName is a value of a `by` column, after the column's label unless the value
// is a word that speaks for itself.
func (s fitSection) groupName(column, value string) string {
	c := s.byColumn(column)
	isAnswer := slices.Contains([]string{"yes", "no"}, strings.ToLower(value))
	if c.Kind != frame.Logical && !isAnswer && strings.ContainsFunc(value, unicode.IsLetter) {
		return value
	}
	return s.byLabel(column) + " " + value
}

// byColumn finds a `by` column in the summary, where it has the prefix "by_" if a
// result already has a column of its name.
func (s fitSection) byColumn(column string) *frame.Column {
	return cmp.Or(s.Column("summary", "by_"+column), s.Column("summary", column))
}
