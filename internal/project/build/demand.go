package build

import (
	"cmp"
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/data/demand"
	"banns/internal/data/load"
	"banns/internal/data/view"
	"banns/internal/method"
	"banns/internal/report/compare"
)

// demandOf follows what the report shows back through the checks, the estimates
// and the views, and gives the columns that are read from each step's frame.
func (r *Run) demandOf() map[*step]demand.Columns {
	wanted := map[*step]demand.Columns{}
	var of func(st *step) demand.Columns
	of = func(st *step) demand.Columns {
		if read, known := wanted[st]; known {
			return read
		}
		read, _ := r.shownColumns(st.name)
		read.Add(r.locked[st.name]...)
		wanted[st] = read // ends a cycle, which the plan has reported
		for _, reader := range r.readersOf(st) {
			read.Include(r.readBy(reader, st, of))
		}
		wanted[st] = read
		return read
	}
	for _, st := range r.steps {
		of(st)
	}
	return wanted
}

func (r *Run) readersOf(source *step) []*step {
	return slices.DeleteFunc(slices.Clone(r.steps), func(st *step) bool { return !slices.Contains(st.needs, source) })
}

// readBy gives the columns that one step reads from another.
func (r *Run) readBy(reader, source *step, wantedOf func(*step) demand.Columns) (read demand.Columns) {
	switch {
	case reader.is("views"):
		v, _ := r.Views.Get(reader.name)
		return view.Demand(v, wantedOf(reader))
	case reader.is("estimates"):
		e, _ := r.Estimates.Get(reader.name)
		read.Add(e.By...)
		for _, in := range inputsFrom(reader, source) {
			read.Add(columnsOf(in)...)
			if in.AllColumns {
				read.AddAll()
			}
		}
		return read
	case reader.is("claims"):
		c, _ := r.Claims.Get(strings.TrimPrefix(reader.key, "claims."))
		read.AddExpressions(c.Where, c.Test)
		return read
	}
	c, _ := r.Checks.Get(strings.TrimPrefix(reader.key, "checks."))
	read = compare.Demand(c)
	for _, side := range compare.Sides(c) {
		_, column := r.splitColumn(side.Value)
		read.Add(column)
	}
	return read
}

func inputsFrom(estimate, source *step) []method.Input {
	return slices.DeleteFunc(estimate.method.Inputs(), func(in method.Input) bool { return in.Frame != source.name })
}

func columnsOf(in method.Input) (columns []string) {
	for _, use := range in.Columns {
		columns = append(columns, use.Column)
	}
	return columns
}

// shownColumns gives the columns of a frame that tables, figures and prose read,
// and reports whether they read the frame at all.
func (r *Run) shownColumns(name string) (columns demand.Columns, shown bool) {
	columns, inExhibit := r.shown.Exhibits.Reads(name)
	quoted, inProse := r.shown.Prose.Reads(name)
	columns.Include(quoted)
	return columns, inExhibit || inProse
}

func (r *Run) isShown(name string) bool {
	_, shown := r.shownColumns(name)
	return shown
}

// tallyOf says how a data set's equal rows may be merged, or is nil if they may
// not. They may where only estimates read it, all of them allow for merged rows,
// and all have the same weight, which none of them also uses in another role.
func (r *Run) tallyOf(data *step) *load.Tally {
	readers := r.readersOf(data)
	if len(readers) == 0 || r.isShown(data.name) || r.locked[data.name] != nil {
		return nil
	}
	var tally *load.Tally
	for _, st := range readers {
		if st.method == nil {
			return nil
		}
		e, _ := r.Estimates.Get(st.name)
		for _, in := range inputsFrom(st, data) {
			tally = cmp.Or(tally, &load.Tally{Weight: in.Weight})
			weightHasOtherRole := countUses(in.Weight, append(columnsOf(in), e.By...)) > 1
			if !in.Tallied || in.AllColumns || in.Weight != tally.Weight || weightHasOtherRole {
				return nil
			}
			tally.Design = lists.AppendNew(tally.Design, in.Design...)
		}
	}
	return tally
}

func countUses(column string, columns []string) (count int) {
	for _, other := range columns {
		if column != "" && strings.EqualFold(other, column) {
			count++
		}
	}
	return count
}
