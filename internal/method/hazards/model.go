package hazards

import (
	"context"
	"fmt"
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/method/durations"
	"banns/internal/stats/survival"
)

// model is the regression of one group.
type model struct {
	*Options
	*durations.Sample
	reader *method.Reader
	plan   plan
	// lines has a line for each slope, and for each level that the group has.
	lines []line
	// terms holds the values of each term in each spell.
	terms [][]float64
	// incomplete counts the rows that lack a covariate or a stratum.
	incomplete float64
	// fit is nil if there is a failure.
	fit     *survival.Cox
	failure *failure
}

// line is a row of the table of hazard ratios: a slope, or one level of a covariate.
type line struct {
	covariate *covariate
	// level is nil for a slope.
	level *method.Category
	// term is its place among the terms, or noTerm for a reference level.
	term           int
	people, events float64
}

const noTerm = -1

func (l line) isReference() bool { return l.term == noTerm }

// name spells the term as in the results, such as "age" or "region=North".
func (l line) name() string {
	if l.level == nil || l.covariate.binary {
		return l.covariate.name
	}
	return l.covariate.name + "=" + l.level.Text
}

// String names the line for a reader.
func (l line) String() string {
	label := method.InSentence(l.covariate.label)
	if l.level == nil {
		return label
	}
	return fmt.Sprintf("%s (%s)", label, method.InSentence(l.level.Label))
}

func (m *Options) Run(ctx context.Context, group method.Group) (method.Result, error) {
	p := m.plan.Of(group.Whole, m.makePlan)
	if p.err != nil {
		return method.Result{}, p.err
	}
	fitted := &model{Options: m, reader: group.Read("data"), plan: p}
	err := fitted.read()
	if err != nil {
		return method.Result{}, err
	}
	fitted.failure = fitted.checkLevels()
	if fitted.failure == nil {
		data := survival.Model{Spells: fitted.Spells, Terms: fitted.terms, Strata: fitted.strata()}
		fit, err := data.Fit(ctx, fitted.Design)
		if err != nil {
			return method.Result{}, err
		}
		if fit.Fault == nil {
			fitted.fit = fit
		} else {
			fitted.failure = fitted.explain(fit.Fault)
		}
	}
	return fitted.result(), nil
}

func (m *model) read() (err error) {
	r := m.reader
	for _, c := range m.plan.covariates {
		if c.levels == nil {
			r.Numbers(c.name, method.AnyNumber) // This reports any cell that is not a number.
		}
	}
	needed, _ := r.Select(slices.Concat(m.Covariates, m.Strata))
	complete := func(row int) bool {
		for _, c := range needed {
			if !r.Present(row, c.Name, c.Values[row]) {
				m.incomplete += r.Count(row)
				return false
			}
		}
		return true
	}
	m.Sample, err = m.Read(r, durations.Request{Keep: complete})
	if err != nil {
		return err
	}
	for i := range m.plan.covariates {
		m.addCovariate(&m.plan.covariates[i], needed[i].Take(m.Rows).Values)
	}
	return nil
}

// addCovariate adds the lines and terms of a covariate, given its value in each spell.
func (m *model) addCovariate(c *covariate, values []float64) {
	if c.levels == nil {
		m.lines = append(m.lines, line{covariate: c, term: len(m.terms), people: m.People, events: m.Events[1]})
		m.terms = append(m.terms, values)
		return
	}
	hasReference := false
	for i := range c.levels {
		l := line{covariate: c, level: &c.levels[i], term: noTerm}
		indicators := make([]float64, len(values))
		for k, s := range m.Spells {
			indicators[k] = frame.Truth(values[k] == l.level.Code)
			l.people += indicators[k] * s.People
			l.events += indicators[k] * s.People * frame.Truth(s.Cause != survival.Censored)
		}
		// An empty level is left out, but a reference that the spec names stays for checkLevels to report.
		namedReference := i == 0 && c.chosen
		if l.people == 0 && !namedReference {
			continue
		}
		if hasReference {
			l.term = len(m.terms)
			m.terms = append(m.terms, indicators)
		}
		hasReference = true
		m.lines = append(m.lines, l)
	}
}

// strata numbers the stratum of each spell.
func (m *model) strata() []int {
	if len(m.Strata) == 0 {
		return nil
	}
	var keys []*frame.Column
	for _, name := range m.Strata {
		keys = append(keys, m.reader.Find(name).Take(m.Rows))
	}
	strata := make([]int, len(m.Rows))
	for stratum, spells := range frame.Groups(len(m.Rows), keys) {
		for _, spell := range spells {
			strata[spell] = stratum
		}
	}
	return strata
}

// termsOf lists the terms of a covariate, or all the terms for nil.
func (m *model) termsOf(c *covariate) (terms []int) {
	for _, l := range m.lines {
		if !l.isReference() && (c == nil || l.covariate == c) {
			terms = append(terms, l.term)
		}
	}
	return terms
}

// designDF is missing where there is no design.
func (m *model) designDF() float64 {
	if m.Design == nil {
		return math.NaN()
	}
	return m.DF()
}
