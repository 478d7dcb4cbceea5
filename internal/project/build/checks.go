package build

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/spec"
)

func (r *Run) runCheck(st *step) error {
	name := strings.TrimPrefix(st.key, "checks.")
	c, _ := r.Checks.Get(name)
	var faults problem.Set
	sides := make([]compare.Side, len(st.reads))
	for i, read := range compare.Sides(c) {
		var err error
		sides[i], err = r.side(read.Value)
		faults.Add(read.Key, err)
	}
	if err := faults.Err(); err != nil {
		return err
	}
	computed := st.needs[0]
	printed := st.needs[1]
	if c.Published != "" && printed.origin.Has(frame.Simulated|frame.Assumed) {
		return problem.InKey("published", "these values depend on simulated or assumed input, "+
			"so they are not printed ones; compare with `equals`")
	}
	// A printed column that only passes through views would be compared with itself.
	ours := sides[0].Rows.Find(sides[0].Name)
	handedOn := ours.Printed != nil && slices.Contains(r.upstream(computed), printed)
	if handedOn && strings.EqualFold(ours.Name, sides[1].Name) {
		return problem.InKey("computed", "this is the column of %s itself, handed on unchanged, "+
			"so it could only agree; name the computed column, with any `prefix` that a join gave it", sides[1].Frame)
	}
	check, err := compare.Run(name, c, sides[0], sides[1], computed.origin)
	if err != nil {
		return err
	}
	err = r.decideConsistency(c, check)
	if err != nil {
		return err
	}
	check.Frame = check.Frame.Noted(note.From(st.key, labelCautions(c, sides[0].Rows, sides[1].Rows)...)...)
	st.check = check
	st.frame = check.Frame
	return nil
}

// labelCautions warns where a check selects or pairs its rows by a cell such as "1 b" that was read as 1.
func labelCautions(c spec.Check, computed, printed *frame.Frame) []note.Note {
	inWhere := expr.ConditionCautions(printed, "where", c.Where)
	inKeys := note.Union(printed.Noted(inWhere...).KeyCautions(c.On...), computed.KeyCautions(c.On...))
	return slices.Concat(inWhere, note.InKey("on", inKeys))
}

// side resolves frame.column.
func (r *Run) side(dotted string) (compare.Side, error) {
	name, column := r.splitColumn(dotted)
	f, err := r.Frame(name)
	if err != nil {
		return compare.Side{}, err
	}
	if column == "" {
		return compare.Side{}, fmt.Errorf("%q names a frame, not a column of it; write %s.<column>, with one of %s",
			dotted, name, strings.Join(f.Names(), ", "))
	}
	_, err = f.Column(column)
	return compare.Side{Column: compare.Column{Frame: name, Name: column}, Rows: f}, err
}

func (r *Run) testClaim(st *step) (err error) {
	name := strings.TrimPrefix(st.key, "claims.")
	c, _ := r.Claims.Get(name)
	st.claim, err = compare.TestClaim(name, c, r.Frame, st.origin)
	if err == nil {
		st.claim.OnPrinted = st.claim.OnPrinted || r.isArithmetic(st)
	}
	return err
}

// CheckResults lists the checks in the order of the spec.
func (r *Run) CheckResults() (checks []*compare.Result) {
	for _, st := range r.steps {
		if st.check != nil {
			checks = append(checks, st.check)
		}
	}
	return checks
}

// ClaimResults lists the claims in the order of the spec.
func (r *Run) ClaimResults() (claims []*compare.Claim) {
	for _, st := range r.steps {
		if st.claim != nil {
			claims = append(claims, st.claim)
		}
	}
	return claims
}
