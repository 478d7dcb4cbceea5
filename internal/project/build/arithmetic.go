package build

import (
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/spec"
)

// Arithmetic among a paper's printed values tests its consistency, and reproduces nothing.
// To tell it apart, printed cells get a [frame.Trace] here, which views carry on to the checks.

// decideConsistency says whether a check tests only the paper's consistency. The spec's `consistency`
// decides that if it is given, and the origin of the computed side otherwise.
func (r *Run) decideConsistency(c spec.Check, check *compare.Result) error {
	ours := r.mustStepOf(check.Computed.Frame)
	arithmetic := r.isArithmetic(ours)
	if c.Consistency == nil {
		check.Consistency = check.Consistency || arithmetic
		return nil
	}
	ownTables := r.upstream(r.mustStepOf(check.Published.Frame))
	otherInput := slices.ContainsFunc(r.upstream(ours), func(st *step) bool {
		return st.is("data") && !slices.Contains(ownTables, st)
	})
	if arithmetic && !otherInput && !*c.Consistency {
		return problem.InKey("consistency", "both sides come from the same printed table, "+
			"so this can only test its consistency; remove this key")
	}
	check.SetConsistency(*c.Consistency)
	return nil
}

// isArithmetic reports whether only published tables, and no method, stand behind a step.
func (r *Run) isArithmetic(st *step) bool {
	estimated := slices.ContainsFunc(r.upstream(st), func(other *step) bool { return other.method != nil })
	return st.origin == frame.Published && !estimated
}

// tracePrinted marks the printed columns of a data set. A column that a check compares with counts
// as printed whatever its origin, even in a second data set that reads the same table.
func (r *Run) tracePrinted(data *step) {
	for i, c := range data.frame.Columns {
		if data.origin == frame.Published || r.isPrintedColumn(data, c.Name) {
			data.frame.Columns[i] = c.TracedAs(frame.FromPrinted)
		}
	}
}

func (r *Run) isPrintedColumn(data *step, column string) bool {
	return slices.ContainsFunc(r.Checks, func(c spec.Entry[spec.Check]) bool {
		name, printed := r.splitColumn(c.Value.Published)
		if !strings.EqualFold(printed, column) {
			return false
		}
		st, _, err := r.stepOf(name)
		return err == nil && slices.ContainsFunc(r.upstream(st), func(other *step) bool {
			return other == data || other.is("data") && r.sharesTable(data, other)
		})
	})
}

// sharesTable reports whether two data sets are read from the same bytes. It waits until the other has been read.
func (r *Run) sharesTable(data, other *step) bool {
	select {
	case <-other.read:
	case <-other.done:
	}
	if len(data.loaded.Files) == 0 || len(other.loaded.Files) == 0 {
		return false
	}
	ours, _ := r.Data.Get(data.name)
	theirs, _ := r.Data.Get(other.name)
	sameBytes := data.loaded.Files[0].SHA256 == other.loaded.Files[0].SHA256
	return sameBytes && samePartOfFile(ours, theirs) && ours.Where == theirs.Where
}

// tracedAs gives every cell of a frame one trace. A frame that needs no change is returned itself.
func tracedAs(f *frame.Frame, trace frame.Trace) *frame.Frame {
	traced := *f
	traced.Columns = slices.Clone(f.Columns)
	for i, c := range f.Columns {
		if changed := c.TracedAs(trace); !slices.Equal(changed.Traces, c.Traces) {
			traced.Columns[i] = changed
		}
	}
	if slices.Equal(traced.Columns, f.Columns) {
		return f
	}
	return &traced
}

// mustStepOf is for the frames that a step reads, whose names were checked when the steps were linked.
func (r *Run) mustStepOf(frame string) *step {
	st, _, _ := r.stepOf(frame)
	return st
}
