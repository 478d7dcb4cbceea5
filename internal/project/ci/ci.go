// Package ci tells a continuous-integration service how a command went, as a
// JUnit file and as a Markdown summary. Neither holds a time.
package ci

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/project/lock"
	"banns/internal/report/compare"
)

// Outcome is what a command found.
type Outcome struct {
	// Command is its name, as in "banns build".
	Command string
	Reports []Report
	// Stopped lists the problems of a command that could not do its work.
	Stopped []string
}

// Report is what became of one spec.
type Report struct {
	Name, Title, Path string
	Estimates         []Estimate
	Checks            []*compare.Result
	Claims            []*compare.Claim
	// Cautions are as the terminal has them. They fail the report only if it is Strict.
	Cautions []string
	Strict   bool
	// Drift is nil unless the spec was compared with its lock.
	Drift *lock.Drift
}

// Estimate is a method that has run, and the fits of it that failed.
type Estimate struct {
	Name     string
	Failures []string
}

// test is one thing that holds or fails. All of it is plain text.
type test struct {
	name, result string
	failures     []string
}

func (t test) failed() bool { return len(t.failures) > 0 }

// maxListed bounds the failures of one test, since services limit these files' size.
const maxListed = 50

func (r Report) tests() []test {
	var tests []test
	for _, e := range r.Estimates {
		t := test{"estimate " + e.Name, "computed", abridged(e.Failures)}
		if t.failed() {
			t.result = "failed"
		}
		tests = append(tests, t)
	}
	for _, check := range r.Checks {
		tests = append(tests, test{"check " + check.Name, tallyInWords(check), check.Failures(maxListed)})
	}
	for _, claim := range r.Claims {
		t := test{name: "claim " + claim.Name, result: claim.Verdict()}
		if claim.Fault != "" {
			t.failures = []string{claim.Fault}
		}
		tests = append(tests, t)
	}
	if r.Cautions != nil {
		t := test{name: "cautions", result: strings.Join(abridged(r.Cautions), " ")}
		if r.Strict {
			t.result = "not allowed under --strict"
			t.failures = abridged(r.Cautions)
		}
		tests = append(tests, t)
	}
	if r.Drift != nil {
		var changes []string
		for _, change := range r.Drift.Changes() {
			changes = append(changes, change.String())
		}
		tests = append(tests, test{"lock", r.Drift.String(), abridged(changes)})
	}
	return tests
}

func (r Report) failed() bool { return slices.ContainsFunc(r.tests(), test.failed) }

func tallyInWords(check *compare.Result) string {
	if tally := check.Tally(); tally.Checked() > 0 {
		return check.BasisInWords() + ": " + tally.String()
	}
	return "no value checked"
}

func (r Report) headline() string {
	return compare.Headline(compare.ScoreOf(r.Checks...), compare.CountClaims(r.Claims))
}

func abridged(lines []string) []string {
	if more := len(lines) - maxListed; more > 0 {
		return append(lines[:maxListed:maxListed], fmt.Sprintf("and %d more", more))
	}
	return lines
}
