package curves

import (
	"cmp"
	"context"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/fit"
	"banns/internal/stats/survey"
)

// contrastRecord is a quantity less the same for a reference profile or group.
type contrastRecord struct {
	Profile   string  `column:"profile"`
	Reference string  `column:"reference"`
	Quantity  string  `column:"quantity"`
	Estimate  float64 `column:"estimate"`
	confidence
	P float64 `column:"p"`
}

func (m *Fit) newContrast(profile, reference, quantity string, difference fit.Value, df float64) contrastRecord {
	return contrastRecord{profile, reference, quantity, difference.Estimate,
		newConfidence(difference, survey.Critical(m.level(), df)), difference.P(df)}
}

func (m *Fit) referenceProfile() string { return cmp.Or(m.Contrasts.Profile, m.Profiles[0].Key) }

func (r *fitResult) findProfile(name string) (fit.Population, bool) {
	for _, p := range r.allProfiles() {
		if p.name == name {
			return p.Population, true
		}
	}
	return nil, false
}

func (r *fitResult) profileContrasts() *frame.Frame {
	var records []contrastRecord
	name := r.options.referenceProfile()
	reference, found := r.findProfile(name)
	for _, p := range r.profiles {
		if !found || p.name == name {
			continue
		}
		theirs := r.predict(reference)
		for i, ours := range r.predict(p.Population) {
			if ours.quantity == everQuantity && len(r.Covariates[r.Ever()]) == 0 {
				continue // the model gives every profile the same
			}
			difference := r.Difference(ours.Value, theirs[i].Value)
			records = append(records, r.options.newContrast(p.name, name, ours.quantity, difference, r.DF))
		}
	}
	return frame.Of(records)
}

// Compare adds the frame group_contrasts. Each group is compared with the one that
// has the values of `contrasts.group`, and its own values in the other `by` columns.
func (m *Fit) Compare(_ context.Context, groups method.Groups) (frames spec.Map[*frame.Frame], err error) {
	if m.Contrasts.Group == nil {
		return nil, nil
	}
	if slices.Contains(groups.By, "reference") {
		return nil, problem.InKey("by", "the contrasts have a column of their own named reference; rename this one")
	}
	isReference, others, err := m.referenceGroups(groups.Keys, groups.Count)
	if err != nil {
		return nil, err
	}
	fitted := func(g int) *fitResult { return groups.Fitted(g).(*fitResult) }
	parts := make([]*frame.Frame, groups.Count)
	for _, alike := range frame.Groups(groups.Count, others) {
		at := slices.IndexFunc(alike, func(g int) bool { return isReference[g] })
		for _, g := range alike {
			parts[g] = frame.Of([]contrastRecord{})
			if at >= 0 && g != alike[at] {
				parts[g] = fitted(g).groupContrasts(fitted(alike[at]))
			}
		}
	}
	frames.Add("group_contrasts", groups.Stack(parts))
	return frames, nil
}

// referenceGroups marks the groups that have the values of `contrasts.group`, and
// gives the `by` columns that it does not name.
func (m *Fit) referenceGroups(
	keys []*frame.Column, groups int,
) (isReference []bool, others []*frame.Column, err error) {
	by := frame.New(keys...)
	isReference = slices.Repeat([]bool{true}, groups)
	others = slices.Clone(keys)
	for _, entry := range m.Contrasts.Group {
		key := "contrasts.group." + entry.Key
		c := by.Find(entry.Key)
		if c == nil {
			return nil, nil, problem.InKey(key, "%q is not among the columns of `by`; add it there", entry.Key)
		}
		others = slices.DeleteFunc(others, func(other *frame.Column) bool { return other == c })
		code, err := codeOf(c, entry.Value)
		if err != nil {
			return nil, nil, problem.Under(key, err)
		}
		for g := range isReference {
			isReference[g] = isReference[g] && c.Values[g] == code
		}
	}
	if !slices.Contains(isReference, true) {
		return nil, nil, problem.InKey("contrasts.group", "no group has these values; name one of the groups of `by`")
	}
	return isReference, others, nil
}

// groupContrasts compares the predictions and the free parameters. It takes the
// smaller of the two groups' degrees of freedom.
func (r *fitResult) groupContrasts(reference *fitResult) *frame.Frame {
	var records []contrastRecord
	for _, p := range r.allProfiles() {
		same, found := reference.findProfile(p.name)
		if !found {
			continue
		}
		theirs := reference.comparedQuantities(same)
		for i, ours := range r.comparedQuantities(p.Population) {
			difference := fit.Between(r.Estimate, ours.Value, reference.Estimate, theirs[i].Value)
			records = append(records, r.options.newContrast(p.name, reference.label, ours.quantity, difference,
				min(r.DF, reference.DF)))
		}
	}
	contrasts := frame.Of(records).Noted(r.notes...)
	for _, n := range reference.notes {
		if n.IsCaution() {
			n.Text = "In the reference group, " + reference.label + ": " + n.Text
			contrasts = contrasts.Noted(n)
		}
	}
	if reference.Fault != nil {
		contrasts = contrasts.Noted(note.Plain("The reference group, %s, has no estimates.", reference.label))
	}
	return contrasts
}

// comparedQuantities are the predictions for a population, and the means of the other free parameters.
func (r *fitResult) comparedQuantities(of fit.Population) []prediction {
	quantities := r.predict(of)
	for i, name := range parameterNames(r.Curve) {
		if i != r.Ever() && !r.IsFixed(i) {
			quantities = append(quantities, prediction{name, r.Parameter(of, i)})
		}
	}
	return quantities
}
