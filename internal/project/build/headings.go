package build

import (
	"cmp"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/report/label"
)

// heading is an estimate's title, or else its method's heading. Estimates that share one are told
// apart by the first of these that differs for each: their rows, their groups, their sources, their names.
func (r *Run) heading(st *step) string {
	own := r.bareHeading(st)
	sameHeading := slices.DeleteFunc(slices.Clone(r.steps), func(other *step) bool {
		return other.method == nil || r.bareHeading(other) != own
	})
	if len(sameHeading) == 1 {
		return own
	}
	for _, describe := range []func(*step) string{r.rowsInWords, r.groupsInWords, r.sourcesInWords} {
		var distinct []string
		for _, other := range sameHeading {
			distinct = lists.AppendNew(distinct, describe(other))
		}
		if len(distinct) == len(sameHeading) && !slices.Contains(distinct, "") {
			return own + ": " + describe(st)
		}
	}
	return own + ": " + strings.ReplaceAll(st.name, "_", " ")
}

func (r *Run) bareHeading(st *step) string {
	e, _ := r.Estimates.Get(st.name)
	return cmp.Or(e.Title, st.section.Heading)
}

// rowsInWords says which rows the views have selected for an estimate, as in "sex Female, age 25 to 49".
// It is "" if some condition cannot be described so.
func (r *Run) rowsInWords(estimate *step) string {
	var phrases []string
	for _, st := range r.upstream(estimate) {
		v, _ := r.Views.Get(st.name)
		if !st.is("views") || v.Where == "" {
			continue
		}
		condition, err := expr.Parse(v.Where)
		if err != nil {
			return ""
		}
		columns, err := st.frame.Select(condition.Columns())
		if err != nil || v.Summarize != nil {
			return ""
		}
		for _, c := range columns {
			values := valuesInWords(c)
			if values == "" {
				return ""
			}
			phrases = lists.AppendNew(phrases, label.WithValues(c, values, method.GroupLabel))
		}
	}
	return strings.Join(phrases, ", ")
}

// valuesInWords lists a few values, or gives the range of many numbers. It is "" for many categories.
func valuesInWords(c *frame.Column) string {
	const few = 3
	var texts []string
	for _, row := range frame.Firsts(frame.SortedGroups(len(c.Values), []*frame.Column{c})) {
		if !c.Missing(row) {
			texts = append(texts, c.Text(row))
		}
	}
	switch {
	case len(texts) <= few:
		return lists.InWords(texts)
	case c.Kind == frame.Number && c.Labels == nil:
		return texts[0] + " to " + texts[len(texts)-1]
	}
	return ""
}

// groupsInWords reads as in "by cohort and region".
func (r *Run) groupsInWords(st *step) string {
	var names []string
	for _, c := range st.result.Groups {
		names = append(names, method.InSentence(cmp.Or(c.Label, strings.ReplaceAll(c.Name, "_", " "))))
	}
	if names == nil {
		return "all together"
	}
	return "by " + lists.InWords(names)
}

// sourcesInWords gives the sources of an estimate's data, or "" if they are too long for a heading.
func (r *Run) sourcesInWords(estimate *step) string {
	const longest = 60
	var sources []string
	for _, st := range r.upstream(estimate) {
		d, _ := r.Data.Get(st.name)
		if st.is("data") && d.Source != "" {
			sources = lists.AppendNew(sources, strings.TrimSuffix(d.Source, "."))
		}
	}
	text := strings.Join(sources, "; ")
	if len(text) > longest {
		return ""
	}
	return text
}
