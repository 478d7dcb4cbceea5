package curves

import (
	"context"
	"math"

	"banns/internal/method"
	"banns/internal/method/weights"
	"banns/internal/stats/fit"
	"banns/internal/stats/survey"
)

// recordsRead is a group's records, each with the row that it came from. Until the
// weights are applied, a record's weight is 1, or for `status` its count of people.
type recordsRead struct {
	records []fit.Record
	rows    []int
	// boundaries divide the ages at marriage, if they are grouped.
	boundaries []float64
}

func newRecordsRead(rows int) *recordsRead {
	return &recordsRead{records: make([]fit.Record, 0, rows), rows: make([]int, 0, rows)}
}

func (read *recordsRead) add(row int, record fit.Record) {
	read.records = append(read.records, record)
	read.rows = append(read.rows, row)
}

// fitPeople fits `individuals` or `status`.
func (m *Fit) fitPeople(ctx context.Context, r *method.Reader, model *fit.Model) (*fitResult, error) {
	weighted := m.Weight.Read(r)
	covariates := m.readCovariates(r)
	usable := func(row int) bool { return weighted.Usable(row) && covariates.usable(r, row) }
	var read *recordsRead
	if m.Individuals != nil {
		read = m.Individuals.read(r, weighted, usable)
	} else {
		frequencyWeighted := m.Weight != nil && !m.surveyWeighted()
		read = m.Status.read(r, usable, frequencyWeighted)
	}
	fault := m.addCovariates(covariates, r, read.rows, model)
	profiles := m.readProfiles(covariates, r)
	err := r.Err()
	if err != nil {
		return nil, err
	}
	sample := &fit.Sample{
		Records: read.records, Covariates: covariates.columns(read.rows), Boundaries: read.boundaries,
		EverMarried: m.everMarriedOnly(), Status: m.Status != nil, Compared: m.Contrasts.Group != nil,
	}
	m.weigh(sample, weighted.Design(read.rows), r)
	likelihood := &fit.Likelihood{Estimate: fit.Failed(model, fault)}
	if fault == nil {
		likelihood, err = fit.Maximize(ctx, model, sample)
		if err != nil {
			return nil, err
		}
	}
	result := m.newResult(likelihood, sample)
	result.covariates = covariates
	for _, p := range profiles {
		result.profiles = append(result.profiles, profile{p.Key, result.Profile(p.Value)})
	}
	result.observed = result.observe(sample)
	result.tests, err = m.test(ctx, likelihood, covariates)
	return result, err
}

func (m *Fit) newResult(l *fit.Likelihood, sample *fit.Sample) *fitResult {
	result := &fitResult{options: m, Estimate: l.Estimate, goodness: l.Goodness}
	people, married := sample.Counts()
	result.n = withoutRounding(people)
	result.married = withoutRounding(married)
	_, result.marriedWeight = sample.Totals()
	return result
}

// withoutRounding removes the rounding error from a sum that should be a whole number.
func withoutRounding(count float64) float64 {
	if math.Abs(count-math.Round(count)) < 1e-9*count {
		return math.Round(count)
	}
	return count
}

// weigh multiplies the records by their rows' weights. Survey weights are scaled
// to a mean of 1.
func (m *Fit) weigh(sample *fit.Sample, design *survey.Design, r *method.Reader) {
	if m.surveyWeighted() {
		sample.People = countPeople(sample, design)
	}
	var people, total, squares float64
	wholeCounts := true
	for i, row := range design.Rows {
		record := &sample.Records[i]
		wholeCounts = wholeCounts && record.Weight == math.Trunc(record.Weight)
		if sample.People != nil {
			people += sample.People(i)
			squares += record.Weight * design.Square(row)
		}
		record.Weight *= design.Weight(row)
		total += record.Weight
	}
	if !m.surveyWeighted() {
		if !wholeCounts {
			r.Note(weights.FractionalCounts())
		}
		return
	}
	for i := range sample.Records {
		sample.Records[i].Weight *= people / total
	}
	sample.WeightingEffect = people * squares / (total * total)
	if m.Weight.DesignBased() {
		sample.Design = design
	}
}

// countPeople must see the records before they are weighted. Only a row of current
// status can count several people, so only those counts are copied.
func countPeople(sample *fit.Sample, design *survey.Design) func(record int) float64 {
	if !sample.Status {
		return func(record int) float64 { return design.Count(design.Rows[record]) }
	}
	people := make([]float64, len(sample.Records))
	for i, row := range design.Rows {
		people[i] = sample.Records[i].Weight * design.Count(row)
	}
	return func(record int) float64 { return people[record] }
}
