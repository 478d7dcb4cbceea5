package hazards

import (
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/stats/survey"
	"banns/internal/stats/survival"
)

// coefficient is a row of `parameters`, whose first columns match those of the marriage curves.
type coefficient struct {
	Parameter string  `column:"parameter"`
	Term      string  `column:"term"`
	Estimate  float64 `column:"estimate"`
	SE        float64 `column:"se"`
	Low       float64 `column:"low"`
	High      float64 `column:"high"`
	P         float64 `column:"p"`
	Ratio     float64 `column:"hazard_ratio"`
	TermLabel string  `column:"term_label,wording"`
}

// ratio is a row of `ratios`, which has the reference levels too.
type ratio struct {
	Covariate  string  `column:"covariate"`
	Level      string  `column:"level"`
	Ratio      float64 `column:"hazard_ratio"`
	Low        float64 `column:"low"`
	High       float64 `column:"high"`
	P          float64 `column:"p"`
	Reference  bool    `column:"reference"`
	N          float64 `column:"n"`
	Events     float64 `column:"events"`
	Label      string  `column:"label,wording"`
	LevelLabel string  `column:"level_label,wording"`
	TermLabel  string  `column:"term_label,wording"`
}

func (m *model) result() method.Result {
	result := method.Result{Dropped: m.reader.Dropped}
	var trends *survival.Trends
	cautions := map[*covariate][]note.Note{}
	if m.fit == nil {
		result.Fail(m.failure.sentence(), m.failure.advice, m.MayFail)
	} else {
		trends = m.fit.Trends()
		for i := range m.plan.covariates {
			c := &m.plan.covariates[i]
			cautions[c] = m.covariateCautions(c, trends)
		}
	}
	general := slices.Concat(m.reader.Noticed, m.plan.cautions, m.modelCautions())
	parameters, ratios := m.coefficients(cautions)
	result.Frames.Add("parameters", parameters.Noted(general...).Noted(m.references()...))
	result.Frames.Add("ratios", ratios.Noted(general...))
	tests := m.tests(trends).Noted(general...)
	if m.fit != nil && m.Weight.KindOf() == weights.Normalized {
		tests = tests.Noted(weights.NormalizedTests())
	}
	result.Frames.Add("tests", tests)
	result.Frames.Add("summary", m.summary().Noted(general...))
	return result
}

func (m *model) coefficient(l line) coefficient {
	nan := math.NaN()
	c := coefficient{Parameter: "log hazard", Term: l.name(), TermLabel: l.covariate.label,
		Estimate: nan, SE: nan, Low: nan, High: nan, P: nan, Ratio: nan}
	if l.level != nil {
		c.TermLabel += ": " + method.InSentence(l.level.Label)
	}
	switch {
	case m.fit == nil:
		// A failed fit has no estimates.
	case l.isReference():
		c.Ratio = 1
	default:
		c.Estimate = m.fit.Coefficients[l.term]
		c.SE = m.fit.SE(l.term)
		margin := survey.Critical(m.Level(), m.fit.DF) * c.SE
		c.Low = c.Estimate - margin
		c.High = c.Estimate + margin
		c.P = m.fit.Wald([]int{l.term}).P
		c.Ratio = finiteExp(c.Estimate)
	}
	return c
}

// finiteExp is missing where it would overflow, as for a covariate in tiny units.
func finiteExp(v float64) float64 {
	if math.IsInf(math.Exp(v), 1) {
		return math.NaN()
	}
	return math.Exp(v)
}

func (m *model) coefficients(cautions map[*covariate][]note.Note) (parameters, ratios *frame.Frame) {
	var coefficients []coefficient
	var records []ratio
	for _, l := range m.lines {
		c := m.coefficient(l)
		r := ratio{Covariate: l.covariate.name, Ratio: c.Ratio, Low: finiteExp(c.Low), High: finiteExp(c.High), P: c.P,
			Reference: l.isReference(), N: l.people, Events: l.events,
			Label: l.covariate.label, LevelLabel: "Each unit more", TermLabel: c.TermLabel}
		if l.level != nil {
			r.Level = l.level.Text
			r.LevelLabel = l.level.Label
		}
		records = append(records, r)
		if !r.Reference {
			coefficients = append(coefficients, c)
		}
	}
	parameters = frame.Of(coefficients)
	ratios = frame.Of(records)
	for row, l := range m.lines {
		if m.fit != nil && !l.isReference() {
			own := slices.Concat(cautions[l.covariate], m.lineCautions(l))
			parameters = parameters.NotedAt([]int{l.term}, own...)
			ratios = ratios.NotedAt([]int{row}, own...)
		}
	}
	return parameters, ratios
}

// references are notes that name the reference levels.
func (m *model) references() (notes []note.Note) {
	for _, l := range m.lines {
		if l.isReference() && !l.covariate.binary {
			notes = append(notes, note.Plain("The reference level of %s is %s.",
				method.InSentence(l.covariate.label), l.level.Text))
		}
	}
	return notes
}

func (m *model) tests(trends *survival.Trends) *frame.Frame {
	type record struct {
		Covariate     string  `column:"covariate"`
		DF            int     `column:"df"`
		DenominatorDF float64 `column:"denominator_df"`
		Wald          float64 `column:"wald"`
		WaldP         float64 `column:"wald_p"`
		Trend         float64 `column:"proportionality"`
		TrendP        float64 `column:"proportionality_p"`
		Label         string  `column:"label,wording"`
	}
	test := func(name, label string, terms []int) record {
		wald := survey.NoTest()
		trend := survey.NoTest()
		if m.fit != nil {
			wald = m.fit.Wald(terms)
			trend = trends.Test(terms)
		}
		return record{name, len(terms), wald.DenominatorDF, wald.Statistic, wald.P, trend.Statistic, trend.P, label}
	}
	var records []record
	for i := range m.plan.covariates {
		c := &m.plan.covariates[i]
		records = append(records, test(c.name, c.label, m.termsOf(c)))
	}
	return frame.Of(append(records, test(method.Pooled, "All covariates", m.termsOf(nil))))
}

func (m *model) summary() *frame.Frame {
	type record struct {
		N               float64 `column:"n"`
		Events          float64 `column:"events"`
		Terms           int     `column:"free_parameters"`
		LogLikelihood   float64 `column:"log_likelihood"`
		LikelihoodRatio float64 `column:"likelihood_ratio"`
		AIC             float64 `column:"aic"`
		DF              float64 `column:"design_df"`
		Converged       bool    `column:"converged"`
		Status          string  `column:"status"`
		Diagnosis       string  `column:"diagnosis,wording"`
		EventLabel      string  `column:"event_label,wording"`
		TimeLabel       string  `column:"time_label,wording"`
		StrataLabel     string  `column:"strata_label,wording"`
	}
	nan := math.NaN()
	r := record{N: m.People, Events: m.Events[1], Terms: len(m.terms), LogLikelihood: nan, LikelihoodRatio: nan, AIC: nan,
		DF: m.designDF(), Converged: m.fit != nil, Status: "estimated"}
	r.EventLabel = m.LabelOf(m.reader.Find(m.Event))
	r.TimeLabel = m.LabelOf(m.reader.Find(m.Time))
	var strata []string
	for _, name := range m.Strata {
		strata = append(strata, method.InSentence(m.LabelOf(m.reader.Find(name))))
	}
	if strata != nil {
		r.StrataLabel = lists.InWords(strata)
	}
	switch {
	case m.fit == nil:
		r.Status = m.failure.status
		r.Diagnosis = m.failure.text
	case m.Weight.KindOf() == weights.Frequency:
		// With survey weights there is no true likelihood.
		r.LogLikelihood = m.fit.LogLikelihood
		r.LikelihoodRatio = 2 * (m.fit.LogLikelihood - m.fit.NullLogLikelihood)
		r.AIC = 2 * (float64(r.Terms) - m.fit.LogLikelihood)
	}
	return frame.Of([]record{r})
}
