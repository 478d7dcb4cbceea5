package text

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/source"
	"banns/internal/spec"
)

// trait is something that the cells of a column have shown, or a set of such.
type trait uint32

const (
	numberCell trait = 1 << iota
	logicalCell
	textCell
	// labelCell is a flagged number that could as well be a label, such as "2 b".
	labelCell
	percentCell
	// nonPercentCell is a number without a percent sign, other than zero or a missing code.
	nonPercentCell
	// markedCell is a number whose reading depends on the decimal mark.
	markedCell
	// groupedCell is a number with thousands separators.
	groupedCell
	// flaggedCell is a value, or the lack of one, with a flag beside it.
	flaggedCell
	// legacyCell is text that is not UTF-8.
	legacyCell
)

func (t trait) has(all trait) bool { return t&all == all }

// traits is a set that batches add to in parallel. As it only grows, it ends the
// same whatever their order and however often they are decoded.
type traits struct{ bits atomic.Uint32 }

func (s *traits) now() trait { return trait(s.bits.Load()) }

func (s *traits) note(t trait) {
	if !s.now().has(t) {
		s.bits.Or(uint32(t))
	}
}

// textColumn is a column of a text table, with what its cells have shown.
type textColumn struct {
	name, label string
	// place is the cell of a row that holds it.
	place int
	// verbatim columns are text, in which only empty cells and codes are missing.
	verbatim bool
	// codes are the spec's codes for missing.
	codes []string
	// codeNumbers are the numbers among them; see [numbersAmong].
	codeNumbers []float64
	// hasThousandsCode says that one of them is like 1.000; see [source.LooksLikeThousands].
	hasThousandsCode bool
	// dividesPercent says that 50% is read as 0.5, and not as 50.
	dividesPercent bool
	// keepsFlags is set by the key `flags`, and flagsDeclared if that names the column itself.
	keepsFlags, flagsDeclared bool
	// namesNotes says that its name suggests remarks, as "Comment" does.
	namesNotes bool
	// listsNotes says that its name mentions footnotes, so that 1,2 is a list of them.
	listsNotes bool

	notation func() notation
	seen     traits
}

var (
	percentName  = lazy.Pattern(`(?i)%|per[ _]?cent|pct|prozent|pourcent|porcent`)
	footnoteName = lazy.Pattern(`(?i)foot[ _-]?note|fu(?:ß|ss)note|voetno|notas? al pie`)
)

// makeColumns applies the spec's keys to the columns. The body is that of the sample.
func (t *textTable) makeColumns(body []record) error {
	everywhere, _ := t.keys.Missing.Get(spec.EveryColumn)
	header := &frame.Frame{File: t.src.Name}
	for i, name := range t.names {
		c := &textColumn{name: name, place: t.positions[i], codes: slices.Clip(everywhere)}
		c.label = t.labels[c.place]
		c.dividesPercent = t.keys.Percent == "proportion" || t.keys.Percent == "" && !percentName().MatchString(name)
		c.namesNotes = notesName().MatchString(name)
		c.listsNotes = footnoteName().MatchString(name)
		c.notation = sync.OnceValue(func() notation { return t.findNotation(c) })
		t.columns = append(t.columns, c)
		header.Columns = append(header.Columns, &frame.Column{Name: name})
	}
	for _, missing := range t.keys.Missing {
		if i := slices.Index(header.Columns, header.Find(missing.Key)); i >= 0 {
			t.columns[i].codes = append(t.columns[i].codes, missing.Value...)
		}
	}
	for _, c := range t.columns {
		c.codeNumbers = numbersAmong(c.codes)
		c.hasThousandsCode = slices.ContainsFunc(c.codes, source.LooksLikeThousands)
	}
	t.zeroNumbers = numbersAmong(t.keys.Zero)
	t.hasNumberForZero = slices.ContainsFunc(t.keys.Zero, func(sign string) bool {
		return math.Abs(frame.ParseNumber(plainDigits(sign))) > 0
	})
	var faults problem.Set
	for i, name := range t.keys.Text {
		c, err := header.Column(name)
		if !faults.Add(fmt.Sprint("text.", i), err) {
			t.columns[slices.Index(header.Columns, c)].verbatim = true
		}
	}
	faults.Add("", t.applyFlagsKey(header, body))
	faults.Add("", t.makeOutputs())
	return faults.Err()
}

// numbersAmong gives the codes that are the same number whatever the file's decimal mark.
func numbersAmong(codes []string) (numbers []float64) {
	for _, code := range codes {
		if v := frame.ParseNumber(code); !math.IsNaN(v) && !source.LooksLikeThousands(code) {
			numbers = append(numbers, v)
		}
	}
	return numbers
}

// showsScale reports whether a number without a percent sign is at odds with those that have one.
// Zero is the same on either scale, and a missing code is on neither.
func (c *textColumn) showsScale(v float64) bool { return v != 0 && !slices.Contains(c.codeNumbers, v) }

// reading is how a scan treats a column, given what its cells have shown.
type reading struct {
	kind frame.Kind
	// mixedPercent says that 50% and 3 stand in one column, on scales that may differ.
	mixedPercent bool
	// written says that cells are also kept as written; see [frame.Column.Written].
	written bool
}

func (t *textTable) readingOf(c *textColumn) reading {
	seen := c.seen.now()
	scaleIsGuessed := t.keys.Percent == "" && c.dividesPercent && !c.verbatim
	r := reading{mixedPercent: scaleIsGuessed && seen.has(percentCell|nonPercentCell)}
	anyNumber := seen&(numberCell|labelCell) != 0
	onlyLabels := seen.has(labelCell) && !seen.has(numberCell)
	switch {
	case c.verbatim || seen.has(textCell) || onlyLabels || anyNumber && seen.has(logicalCell):
		r.kind = frame.Text
	case seen.has(logicalCell):
		r.kind = frame.Logical
	default:
		// A spec may test for a flag, or for the row of units that is left out.
		r.written = seen.has(flaggedCell) || t.hasUnits
	}
	return r
}
