package compare

import (
	"fmt"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// Ruling is what a test finds of a claim.
type Ruling string

const (
	Supported    Ruling = "supported"
	Contradicted Ruling = "contradicted"
	NotTestable  Ruling = "not testable"
)

// Claim is a statement of the paper that has been put to its test.
type Claim struct {
	spec.Claim
	Name   string
	Ruling Ruling
	// Origin is that of the frame on which it was tested.
	Origin frame.Origin
	// OnPrinted is set if the test reads only printed values, and arithmetic on them.
	OnPrinted bool
	// Fault says why a test gave no answer. It makes the build exit 1.
	Fault string
	// Cautions came with the rows that were tested.
	Cautions []note.Note
}

// ValidateClaim reports what is wrong with a claim before any data are read.
func ValidateClaim(c spec.Claim) error {
	var faults problem.Set
	faults.Add("says", markup.Check(c.Says))
	faults.Add("place", markup.Check(c.Place))
	faults.Add("needs", markup.Check(c.Needs))
	switch {
	case (c.Test == "") == (strings.TrimSpace(c.Needs) == ""):
		faults.Addf("", "a claim needs exactly one of `test` and `needs`; test it, or name the data that are wanting")
	case c.Test != "" && c.From == "":
		faults.Addf("test", "the claim does not say which frame to test; add `from`")
	case c.Test == "" && (c.From != "" || c.Where != ""):
		faults.Addf("needs", "a claim that cannot be tested reads no frame; remove `from` and `where`")
	}
	return faults.Err()
}

// TestClaim rules on a claim. One false row contradicts it, and it is supported only
// if every row is true. Errors name keys relative to the claim.
func TestClaim(name string, c spec.Claim, frames frame.Lookup, origin frame.Origin) (*Claim, error) {
	claim := &Claim{Claim: c, Name: name, Ruling: NotTestable, Origin: origin}
	if c.Test == "" {
		return claim, nil
	}
	data, err := frames(c.From)
	if err != nil {
		return nil, problem.Under("from", err)
	}
	data, err = expr.Filter(data, c.Where)
	if err != nil {
		return nil, problem.Under("where", err)
	}
	test, err := expr.For(data, c.Test)
	if err != nil {
		return nil, problem.Under("test", err)
	}
	if len(test.Columns()) == 0 && test.RowWise() {
		return nil, problem.InKey("test", "this reads no column, so no result could change its answer; test a result")
	}
	held, unknown, err := runTest(test, data)
	if err != nil {
		return nil, problem.Under("test", err)
	}
	claim.OnPrinted = test.TraceAcross(data) == frame.FromPrinted
	claim.Cautions = note.Cautions(data.Notes())
	switch {
	case data.Rows == 0:
		claim.Fault = "Its test finds no row to try."
	case held+unknown < data.Rows: // the test is false in some row
		claim.Ruling = Contradicted
	case unknown > 0:
		claim.Fault = fmt.Sprintf("Its test meets a missing value in %s.", number.Count(unknown, "row", "rows"))
	default:
		claim.Ruling = Supported
	}
	if claim.Ruling == Supported && !canFail(c, data) {
		caution := cannotFail.Caution("The test of the claim “%s” also passes whatever other numbers were tried.",
			strings.TrimSuffix(markup.Plain(markup.OneLine(c.Says)), "."))
		caution = caution.Advise("Write a `test` that another result would fail, " +
			"and a `where` that does not decide it.")
		claim.Cautions = append(claim.Cautions, note.From("claims."+name, caution)...)
	}
	return claim, nil
}

// runTest counts the rows of which a test is true, and those for which it has no answer.
func runTest(test *expr.Expr, data *frame.Frame) (held, unknown int, err error) {
	answers, err := test.Eval(data)
	if err != nil {
		return 0, 0, err
	}
	rows, unknown, err := expr.TrueRows(answers)
	return len(rows), unknown, err
}

// Anchor is where the report states the claim.
func (c *Claim) Anchor() string { return "claim--" + c.Name }

// Grounds qualifies a ruling that rests on simulated or assumed input. It is "" for any other.
func (c *Claim) Grounds() string {
	switch {
	case c.Ruling == NotTestable:
		return ""
	case c.Origin.Has(frame.Simulated):
		return "on simulated data"
	case c.Origin.Has(frame.Assumed):
		return "on assumed inputs"
	}
	return ""
}

// Verdict is the ruling with its grounds.
func (c *Claim) Verdict() string { return strings.TrimSpace(string(c.Ruling) + " " + c.Grounds()) }

// ClaimsFrame has a row for each claim.
func ClaimsFrame(claims []*Claim) *frame.Frame {
	type record struct {
		Claim   string `column:"claim"`
		Verdict Ruling `column:"verdict"`
		Origin  string `column:"origin"`
		Place   string `column:"place"`
		Says    string `column:"says"`
		Test    string `column:"test"`
		Needs   string `column:"needs"`
	}
	records := make([]record, len(claims))
	for i, c := range claims {
		records[i] = record{
			Claim:   c.Name,
			Verdict: c.Ruling,
			Place:   markup.Plain(c.Place),
			Says:    markup.Plain(markup.OneLine(c.Says)),
			Test:    markup.OneLine(c.Test),
			Needs:   markup.Plain(markup.OneLine(c.Needs)),
		}
		if c.Test != "" {
			records[i].Origin = c.Origin.String()
		}
	}
	return frame.Of(records)
}

// ClaimCounts tallies claims. Of those tested, OnPrinted rest on published tables alone,
// and MadeUp on simulated or assumed input.
type ClaimCounts struct {
	Supported    int `json:"supported"`
	Contradicted int `json:"contradicted"`
	NotTestable  int `json:"not_testable"`
	OnPrinted    int `json:"on_printed_values"`
	MadeUp       int `json:"on_simulated_or_assumed"`
}

func CountClaims(claims []*Claim) (counts ClaimCounts) {
	for _, c := range claims {
		switch c.Ruling {
		case Supported:
			counts.Supported++
		case Contradicted:
			counts.Contradicted++
		default:
			counts.NotTestable++
		}
		if c.Ruling != NotTestable && c.Origin.Has(frame.Simulated|frame.Assumed) {
			counts.MadeUp++
		}
		if c.Ruling != NotTestable && c.OnPrinted {
			counts.OnPrinted++
		}
	}
	return counts
}

func (c ClaimCounts) Total() int { return c.Supported + c.Contradicted + c.NotTestable }

// String reads as in "5 claims: 3 supported, 2 contradicted", and is "" if there are none.
func (c ClaimCounts) String() string {
	if c.Total() == 0 {
		return ""
	}
	rulings := countPhrases(
		amount{c.Supported, "supported"}, amount{c.Contradicted, "contradicted"}, amount{c.NotTestable, "not testable"},
	)
	line := number.Count(c.Total(), "claim", "claims") + ": " + strings.Join(rulings, ", ")
	if c.MadeUp > 0 {
		line += fmt.Sprintf(" (simulated or assumed input is behind %d of the verdicts)", c.MadeUp)
	}
	return line
}

// Headline sums a report up in one line, for the terminal and CI.
func Headline(s Score, claims ClaimCounts) string {
	if claims.Total() == 0 {
		return s.String()
	}
	return s.String() + "; " + claims.String()
}
