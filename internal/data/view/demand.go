package view

import (
	"slices"
	"strings"

	"banns/internal/data/demand"
	"banns/internal/spec"
)

// Demand gives the columns that a view reads from its inputs, given those that
// are wanted from it. Any input may be the one that has a column, so all the
// inputs get the same demand.
func Demand(v spec.View, wanted demand.Columns) (read demand.Columns) {
	// These verbs make a new set of columns, so what is wanted later stops at them.
	if v.Wider == nil && v.Summarize == nil && v.Select == nil {
		read.Include(wanted)
	}
	// The names of the columns that the view adds are demanded too, so that a clash
	// with an input's column of the same name is noticed.
	read.Add(v.Name)
	read.Add(v.By...)
	read.Add(v.Select...)
	read.AddExpressions(v.Where)
	addFormulas(&read, v.Derive)
	for _, key := range v.Sort {
		read.Add(strings.TrimPrefix(key, "-"))
	}
	if l := v.Longer; l != nil {
		read.Add(append([]string{l.Names, l.Values}, l.Columns...)...)
		if l.Except != nil {
			read.AddAll()
		}
	}
	if w := v.Wider; w != nil {
		read.Add(slices.Concat(w.Rows, w.Names, []string{w.Values})...)
	}
	if s := v.Summarize; s != nil {
		read.Add(s.By...)
		addFormulas(&read, s.Columns)
	}
	if s := v.Smooth; s != nil {
		read.Add(s.Along)
		addFormulas(&read, s.Columns)
	}
	// A demanded name may be a joined column's name with the join's prefix before it.
	for _, j := range slices.Backward(v.Join) {
		read.Add(j.On...)
		for _, name := range read.Names() {
			read.Add(strings.TrimPrefix(name, strings.ToLower(j.Prefix)))
		}
	}
	return read
}

func addFormulas(read *demand.Columns, formulas spec.Map[string]) {
	for _, formula := range formulas {
		read.Add(formula.Key)
		read.AddExpressions(formula.Value)
	}
}
