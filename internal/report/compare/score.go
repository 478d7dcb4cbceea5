package compare

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/frame"
)

// Basis says what a check's computed values were made from. The constants run from the
// strongest evidence that the paper is reproduced to the weakest.
type Basis uint8

const (
	// Recomputed values come from a method, or from observed data.
	Recomputed Basis = iota
	// OnAssumed values rest on some assumed input.
	OnAssumed
	// Consistency values are only arithmetic on the paper's printed values.
	Consistency
	// Recovered values rest on some simulated input.
	Recovered
	// AnIdentity compares two computed columns, and no printed one.
	AnIdentity
)

func (b Basis) String() string {
	return [...]string{
		"recomputed", "computed on assumed inputs", "the paper’s own arithmetic",
		"recovered from simulated data", "identity",
	}[b]
}

// BasisOf is the basis of values with the given origin.
func BasisOf(origin frame.Origin) Basis {
	switch {
	case origin.Has(frame.Simulated):
		return Recovered
	case origin.Has(frame.Assumed):
		return OnAssumed
	}
	return Recomputed
}

// Basis follows from what the computed values were made of.
func (r *Result) Basis() Basis { return r.basis(r.Consistency) }

func (r *Result) basis(arithmetic bool) Basis {
	switch {
	case r.Identity:
		return AnIdentity
	case arithmetic && !r.Origin.Has(frame.Simulated):
		return Consistency
	}
	return BasisOf(r.Origin)
}

// BasisInWords also says if some of the check's cells are only the paper's own arithmetic.
func (r *Result) BasisInWords() string {
	if slices.ContainsFunc(r.Cells, func(c Cell) bool { return c.Arithmetic }) && r.basis(true) != r.Basis() {
		return "partly " + r.Basis().String() + ", partly " + Consistency.String()
	}
	return r.Basis().String()
}

// findArithmetic marks the cells whose computed values follow from printed values
// alone. If that is so of every computed value, it sets Consistency too.
func (r *Result) findArithmetic() {
	computed := r.computedRows.Find(r.Computed.Name)
	var printed, others int
	for i := range r.Cells {
		switch {
		case computed.Missing(i):
			continue
		case computed.Trace(i) == frame.FromPrinted:
			r.Cells[i].Arithmetic = true
			printed++
		default:
			others++
		}
	}
	r.Consistency = printed > 0 && others == 0
}

// SetConsistency applies the spec's `consistency` key, which overrules findArithmetic.
func (r *Result) SetConsistency(is bool) {
	r.Consistency = is
	for i := range r.Cells {
		r.Cells[i].Arithmetic = is
	}
}

// Tally counts cells by how they fared.
type Tally struct {
	Exact       int `json:"exact"`
	Within      int `json:"within_tolerance"`
	Explained   int `json:"explained"`
	Unexplained int `json:"unexplained"`
	Differ      int `json:"differ"`
	Unreadable  int `json:"unreadable"`
}

func (t *Tally) Add(c *Cell) {
	switch {
	case c.Exact:
		t.Exact++
	case c.Verdict == Agrees:
		t.Within++
	case c.Verdict == Explained:
		t.Explained++
	case c.Verdict == Unexplained:
		t.Unexplained++
	case c.Verdict == Differs:
		t.Differ++
	case c.Verdict == Unreadable:
		t.Unreadable++
	}
}

// Tally counts the cells of one check.
func (r *Result) Tally() (t Tally) {
	for i := range r.Cells {
		t.Add(&r.Cells[i])
	}
	return t
}

// Agree is the number of cells that are exact or within their tolerance.
func (t Tally) Agree() int { return t.Exact + t.Within }

// Checked is the number of cells that were compared, which an unreadable one is not.
func (t Tally) Checked() int { return t.Agree() + t.Explained + t.Unexplained + t.Differ }

// String describes the checked cells, as in "270 exact, 4 within tolerance, 1 explained".
func (t Tally) String() string {
	return strings.Join(countPhrases(
		amount{t.Exact, "exact"}, amount{t.Within, "within tolerance"}, amount{t.Explained, "explained"},
		amount{t.Unexplained, "unexplained"}, amount{t.Differ, "differing"},
	), ", ")
}

type amount struct {
	n    int
	what string
}

// countPhrases writes each amount that is not zero as a phrase, such as "4 exact".
func countPhrases(amounts ...amount) (phrases []string) {
	for _, a := range amounts {
		if a.n > 0 {
			phrases = append(phrases, number.Count(a.n, a.what, a.what))
		}
	}
	return phrases
}

// Score counts each printed cell once. Only Recomputed and OnAssumed bear on
// whether the paper is reproduced, and so only they belong in a headline.
type Score struct {
	Recomputed  Tally `json:"recomputed"`
	OnAssumed   Tally `json:"on_assumed"`
	Consistency Tally `json:"consistency"`
	Recovered   Tally `json:"simulated"`
	Identities  Tally `json:"identities"`
}

// On is the tally of one basis.
func (s *Score) On(b Basis) *Tally {
	return [...]*Tally{&s.Recomputed, &s.OnAssumed, &s.Consistency, &s.Recovered, &s.Identities}[b]
}

// ScoreOf counts a cell that several checks touch under the basis that says most
// about the paper, with the worst outcome that it has there. A difference that
// nobody has acknowledged is never hidden by another check.
func ScoreOf(checks ...*Result) (s Score) {
	type finding struct {
		basis Basis
		cell  *Cell
	}
	findings := map[frame.CellID]finding{}
	for _, check := range checks {
		for i := range check.Cells {
			cell := &check.Cells[i]
			basis := check.basis(check.Consistency || cell.Arithmetic)
			kept, seen := findings[cell.ID]
			switch {
			case !seen:
				kept = finding{basis, cell}
			case kept.cell.Verdict == Differs:
				// The failure stays, whatever this check finds.
			case cell.Verdict == Differs, basis < kept.basis:
				kept.cell = cell
			case basis == kept.basis && cell.Severity() > kept.cell.Severity():
				kept.cell = cell
			}
			kept.basis = min(kept.basis, basis)
			findings[cell.ID] = kept
		}
	}
	for _, f := range findings {
		s.On(f.basis).Add(f.cell)
	}
	return s
}

// Unreadable is the number of printed cells that could not be compared.
func (s Score) Unreadable() int { return s.Counts().Unreadable }

// String is the headline, and then in parentheses what is left out of it.
func (s Score) String() string {
	if s == (Score{}) {
		return "no checks"
	}
	line := "no printed value recomputed"
	if n := s.Recomputed.Checked(); n > 0 {
		line = number.Count(n, "printed value", "printed values") + " recomputed: " + s.Recomputed.String()
	}
	if n := s.OnAssumed.Checked(); n > 0 {
		line += fmt.Sprintf("; %s on assumed inputs: %s", number.Count(n, "compared", "compared"), s.OnAssumed)
	}
	apart := countPhrases(
		amount{s.Unreadable(), "unreadable"}, amount{s.Consistency.Checked(), "of the paper's own arithmetic"},
		amount{s.Recovered.Checked(), "from simulated data"}, amount{s.Identities.Checked(), "in identities"},
	)
	if apart != nil {
		line += " (not counted: " + strings.Join(apart, ", ") + ")"
	}
	return line
}

// Counts is a score as the manifest's `checks` has it. Agree counts the cells that agree and
// are either recomputed or the paper's own arithmetic. Of those, Exact counts the ones that
// agree to the last digit, and Consistent the ones that are arithmetic.
type Counts struct {
	Agree       int `json:"agree"`
	Exact       int `json:"exact"`
	Consistent  int `json:"consistent"`
	Recovered   int `json:"recovered"`
	OnAssumed   int `json:"agree_on_assumed"`
	Identities  int `json:"identities"`
	Explained   int `json:"explained"`
	Unexplained int `json:"unexplained"`
	Differ      int `json:"differ"`
	Unreadable  int `json:"unreadable"`
}

// Counts adds the score up across its bases.
func (s Score) Counts() Counts {
	c := Counts{
		Agree:      s.Recomputed.Agree() + s.Consistency.Agree(),
		Exact:      s.Recomputed.Exact + s.Consistency.Exact,
		Consistent: s.Consistency.Agree(),
		Recovered:  s.Recovered.Agree(),
		OnAssumed:  s.OnAssumed.Agree(),
		Identities: s.Identities.Agree(),
	}
	for basis := range AnIdentity + 1 {
		t := s.On(basis)
		c.Explained += t.Explained
		c.Unexplained += t.Unexplained
		c.Differ += t.Differ
		c.Unreadable += t.Unreadable
	}
	return c
}
