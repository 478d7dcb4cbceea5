package curves

import (
	"context"
	"fmt"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/base/words"
	"banns/internal/method"
	"banns/internal/stats/fit"
)

// fitResult is one group's fit, with all that its frames are made from.
type fitResult struct {
	*fit.Estimate
	options *Fit
	label   string
	// n counts the people fitted, or the ages of a schedule of unknown size. married
	// counts the people who had married, and marriedWeight is their weight.
	n, married, marriedWeight float64
	observed                  []observedLine
	// goodness is nil for a failed fit.
	goodness   *fit.Goodness
	gap        gap
	covariates covariateList
	profiles   []profile
	tests      []testRecord
	worksheet  fit.Worksheet
	// notes go on every frame.
	notes []note.Note
}

func (m *Fit) Run(ctx context.Context, group method.Group) (method.Result, error) {
	model, err := m.model(group)
	if err != nil {
		return method.Result{}, err
	}
	rows := group.Read("data")
	fitShape := m.fitPeople
	if m.Schedule != nil {
		fitShape = m.fitSchedule
	}
	found, err := fitShape(ctx, rows, model)
	if err != nil {
		return method.Result{}, err
	}
	found.label = group.Label
	found.compareObserved()
	found.notes = slices.Concat(note.Cautions(rows.Noticed), found.Cautions, found.diagnose())
	result := method.Result{Dropped: rows.Dropped}
	if found.Fault != nil {
		m.reportFailure(found.Fault, &result)
	}
	for _, entry := range found.frames() {
		f := entry.Value
		if entry.Key == "parameters" || entry.Key == "summary" {
			f = f.Noted(rows.Noticed...) // plain notes on the data need not be under every figure
		}
		result.Frames.Add(entry.Key, f.Noted(found.notes...))
	}
	if m.Contrasts.Group != nil {
		result.Fitted = found
	}
	return result, nil
}

func (m *Fit) reportFailure(fault *fit.Fault, result *method.Result) {
	verb := "is"
	if fault.Status == fit.NotConverged {
		verb = "has"
	}
	text := fmt.Sprintf("The fit %s %s, and gives no estimates: %s.", verb, fault.Status, fault.Text)
	advice := ""
	if fault.Advice != "" {
		advice = words.Capitalized(fault.Advice) + "."
	}
	result.Fail(text, advice, m.MayFail)
}

// model is the group's model with its fixed parameters. Covariates are added later.
func (m *Fit) model(group method.Group) (*fit.Model, error) {
	var faults problem.Set
	model := &fit.Model{Curve: m.family(), Fixed: map[int]float64{}}
	for i, s := range method.Settings("fixed", m.Fixed.Values) {
		parameter := parameterIndex(model.Curve, m.Fixed.Values[i].Key)
		value, err := s.Value(group.Frames["fixed.data"])
		if !faults.Add("", err) {
			faults.Add(s.Key, checkParameter(model.Curve.Parameters()[parameter], value))
		}
		model.Fixed[parameter] = value
	}
	if m.everCancels() {
		model.Fixed[model.Ever()] = 1
	}
	model.Logit = m.logit() && !model.IsFixed(model.Ever())
	return model, faults.Err()
}
