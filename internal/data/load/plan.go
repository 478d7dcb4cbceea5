package load

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/data/read"
	"banns/internal/spec"
)

// Printed digits are kept for every published table, and for others within
// these sizes.
const (
	maxPrintedBytes = 16 << 20
	maxPrintedRows  = 20_000
)

// plan is what to do with each batch.
type plan struct {
	selection read.Selection
	// missing has the codes for each selected column.
	missing [][]string
	derive  []step
	where   *step
	// kept are the columns of the result, and unread all the others.
	kept, unread []string
	// unused marks those that are loaded although nothing reads them.
	unused map[string]bool
	// verbatim are the columns that the spec wants as text.
	verbatim  []string
	published bool
	decimal   interval.Mark
	oneBatch  bool

	// tallied is set if equal rows are merged. The weight and the design's columns
	// are then given by their indices in kept. The weight is -1 if there is none.
	tallied bool
	weight  int
	design  []int
}

func newPlan(r Request, columns []*frame.Column, file read.File) (*plan, error) {
	p := &plan{
		unused:    map[string]bool{},
		verbatim:  r.Data.Text,
		published: frame.ParseOrigin(r.Data.Origin) == frame.Published,
		decimal:   map[string]interval.Mark{"point": '.', "comma": ','}[r.Data.Decimal],
		oneBatch:  r.oneBatch,
		weight:    -1,
	}
	p.tallied = r.Tally != nil && !p.published && !r.Everything && !r.oneBatch
	p.selection.Printed = p.published || !p.tallied && file.Size <= maxPrintedBytes
	var err error
	p.derive, p.where, err = parseSteps(r.Data)
	if err != nil {
		return nil, err
	}
	var faults problem.Set
	header := &frame.Frame{File: file.Name, Columns: columns}
	codes, err := missingCodes(header, r.Data.Missing)
	faults.Add("missing", err)

	needed := map[*frame.Column]bool{}
	for _, s := range p.derive {
		faults.Add(s.key, s.need(header, needed))
		header = header.With(&frame.Column{Name: s.column})
	}
	if p.where != nil {
		faults.Add(p.where.key, p.where.need(header, needed))
	}
	faults.Add("labels", checkLabels(header, r.Data.Labels))
	p.keep(r, header, needed)
	for i, c := range columns {
		if needed[c] {
			p.selection.Columns = append(p.selection.Columns, i)
			p.missing = append(p.missing, codes[c])
		}
	}
	return p, faults.Err()
}

// need marks the columns that an expression reads.
func (s step) need(header *frame.Frame, needed map[*frame.Column]bool) error {
	var faults problem.Set
	faults.Add("", s.CheckNames(header))
	for _, name := range s.Columns() {
		if c, err := header.Column(name); err == nil {
			needed[c] = true
		} else {
			before, _, _ := strings.Cut(s.source, name)
			faults.Add("", &problem.Problem{Offset: utf8.RuneCountInString(before), Text: err.Error()})
		}
	}
	return faults.Err()
}

// keep chooses the columns of the result.
func (p *plan) keep(r Request, header *frame.Frame, needed map[*frame.Column]bool) {
	var weight *frame.Column
	var design []*frame.Column
	if p.tallied {
		weight = header.Find(r.Tally.Weight)
		for _, name := range r.Tally.Design {
			design = append(design, header.Find(name))
		}
	}
	for _, c := range header.Columns {
		switch {
		case slices.Contains(design, c):
			p.design = append(p.design, len(p.kept))
			// A weight that also marks the strata cannot be summed, so no rows are merged.
			p.tallied = p.tallied && c != weight
		case c == weight:
			p.weight = len(p.kept)
		case r.Wanted == nil || r.Wanted(c.Name): // kept, with no special role
		case r.Everything:
			p.unused[c.Name] = !needed[c]
		default:
			p.unread = append(p.unread, c.Name)
			continue
		}
		p.kept = append(p.kept, c.Name)
		needed[c] = true
	}
}

// missingCodes gives the codes that the spec lists under `missing` for each column.
func missingCodes(header *frame.Frame, missing spec.Map[[]string]) (map[*frame.Column][]string, error) {
	var faults problem.Set
	codes := map[*frame.Column][]string{}
	for _, entry := range missing {
		if entry.Key == spec.EveryColumn {
			for _, c := range header.Columns {
				codes[c] = append(codes[c], entry.Value...)
			}
			continue
		}
		c, err := header.Column(entry.Key)
		if faults.Add(spec.KeyItself(entry.Key), err) {
			continue
		}
		codes[c] = append(codes[c], entry.Value...)
		for i, code := range entry.Value {
			if len(c.Labels) > 0 && math.IsNaN(frame.ParseNumber(code)) && valuesOf(c, []string{code}) == nil {
				faults.Addf(fmt.Sprint(entry.Key, ".", i), "column %q has no value labelled %q; %s",
					c.Name, code, problem.Suggest(code, slices.Sorted(maps.Values(c.Labels))))
			}
		}
	}
	return codes, faults.Err()
}
