package curves

import (
	"fmt"
	"strings"

	"banns/internal/base/number"
	"banns/internal/method/weights"
	"banns/internal/report/markup"
)

// emphasised lists names from a spec, set off from the sentence around them.
func emphasised(names ...string) string {
	set := make([]string, len(names))
	for i, name := range names {
		set[i] = "*" + markup.Escape(name) + "*"
	}
	return strings.Join(set, ", ")
}

func (s fitSection) text() string {
	m := s.Fit
	how := []string{m.fitText()}
	if m.hasVariance() {
		how = append(how, s.covariatesText(), m.varianceText())
	}
	if names := m.Fixed.Values.Keys(); len(names) > 0 {
		how = append(how, "Held at given values: "+emphasised(names...)+".")
	}
	// Fields drops the spaces that an empty sentence would leave.
	return m.formula(m.name) + "\n\n" + strings.Join(strings.Fields(strings.Join(how, " ")), " ")
}

func (m *Fit) fitText() string {
	switch c := m.Individuals; {
	case m.Status != nil:
		return "It is fitted by maximum likelihood to the proportions ever married at each age, " +
			"read as if they were one cohort’s."
	case m.Schedule != nil && m.hasVariance():
		return "It is fitted by maximum likelihood to the schedule, taken as a simple random sample of the stated size."
	case c != nil:
		text := "It is fitted by maximum likelihood to individuals’ ages at first marriage."
		if m.everMarriedOnly() {
			text += " Only the ever-married are in the sample, so each one’s likelihood is conditional on having married " +
				"by the survey."
		} else {
			text += " Those not yet married count as single up to their age."
		}
		if c.CensorYears > 0 {
			text += fmt.Sprintf(" The survey is treated as if it had been held %s years earlier.", number.Short(c.CensorYears))
		}
		return text
	}
	text := map[string]string{
		byChiSquare: `The criterion is $\sum (O - E)^2 / E$ over the observed and expected shares marrying at each age.`,
		byLeastSquares: "The criterion is the sum of squared differences between the observed and expected shares " +
			"married by each age.",
		byThreeSums: "It is fitted by summing the logits of the shares married in three equal spans of age, " +
			"and solving for the parameters.",
	}[m.fitKind()]
	_, everFixed := m.Fixed.Values.Get("ever")
	_, everOnGrid := m.Grid.Get("ever")
	if m.criterion().SetsEver(m.family()) && !everFixed && !everOnGrid {
		text += " The value of *ever* makes their totals equal."
	}
	if m.Grid != nil {
		text += " The search is confined to a grid."
	}
	return text + " The number of people behind the schedule is not given, so there are no standard errors."
}

func (s fitSection) covariatesText() string {
	if len(s.covariateColumns()) == 0 {
		return ""
	}
	labels := s.labelsOf("tests", "covariate")
	var parts []string
	for _, entry := range s.Covariates {
		subject := "*" + entry.Key + "*"
		if entry.Key == "ever" && s.logit() {
			subject = "the logit of " + subject
		}
		var names []string
		for _, column := range entry.Value {
			label, _ := labels.Get(column)
			names = append(names, "*"+label+"*")
		}
		if names != nil {
			parts = append(parts, subject+" on "+strings.Join(names, ", "))
		}
	}
	return "Parameters depend linearly on covariates: " + strings.Join(parts, "; ") + "."
}

func (m *Fit) varianceText() string {
	const information = "Standard errors come from the observed information"
	w := m.Weight
	switch {
	case w == nil:
		return information + "."
	case w.Kind == weights.Frequency:
		return "Each row counts as the number of people that it stands for. " + information + "."
	case w.Kind == weights.Normalized:
		return "The weights are normalized to a mean of 1. " + information +
			", which takes no account of unequal weights or of clustering, and so tends to understate them."
	}
	return "Estimates are weighted. Standard errors are " + w.Variance() + "."
}
