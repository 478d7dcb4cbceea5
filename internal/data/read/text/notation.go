package text

import (
	"cmp"
	"slices"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/base/note"
)

// notation is how one column writes its numbers.
type notation struct {
	// mark is the decimal mark, or 0 if nothing tells it.
	mark byte
	// disputed says that some cells speak for the other mark.
	disputed bool
	// takenFrom is the column that showed the mark, if this one did not.
	takenFrom string
	// caution is set where the evidence leaves room for a thousandfold error.
	caution note.Note
}

var doubtfulMark = note.Kind{
	Name:    "doubtful-decimal-mark",
	Title:   "A mark that could set off thousands or decimals",
	Meaning: "If the other reading is right, such numbers are wrong by a factor of 1,000.",
}

var notesName = lazy.Pattern(`(?i)note|\bnotas?\b|remark|comment|anmerk|\brefs?\b`)

// findNotation settles a column's decimal mark by its own cells. Only where
// every one of them could be read either way are the other columns consulted.
func (t *textTable) findNotation(c *textColumn) notation {
	switch t.keys.Decimal {
	case "point":
		return notation{mark: '.'}
	case "comma":
		return notation{mark: ','}
	}
	s := t.prescanUntil(c, func(e evidence) bool { return t.ownNotation(e).mark != 0 || t.assumesPoint(e) })
	e := s.columns[c.place]
	own := t.ownNotation(e)
	if own.mark != 0 && !t.mayListNotes(e) {
		return own
	}
	common := s.common
	switch {
	case own.mark != 0 && common.mark == '.':
		return notation{mark: '.'} // among decimal points, 1,2 is a list
	case own.mark != 0:
		return own
	case t.assumesPoint(e) && common.mark == ',':
		return notation{mark: '.', caution: cautionAbout(c, e.ambiguousPoint, '.', "although", common)}
	case t.assumesPoint(e):
		return notation{mark: '.'}
	}
	// A mark from other columns needs no caution if it is the one that goes with the delimiter,
	// or if it only confirms that 1.234 means what it says.
	example := cmp.Or(e.ambiguousComma, e.ambiguousPoint)
	expected := common.mark == t.usualMark() || common.mark == '.' && e.ambiguousComma == ""
	// A program that writes 1.250 for one and a quarter would write 17.000 and not 17,
	// so beside 17 the mark more likely sets off thousands.
	likelyThousands := e.endsInZero && e.tens && strings.IndexByte(example, common.mark) >= 0
	if common.mark != 0 && example != "" && (common.disputed || !expected || likelyThousands) {
		common.caution = cautionAbout(c, example, common.mark, "because", common)
	}
	return common
}

// usualMark is the decimal mark that mostly goes with the delimiter.
func (t *textTable) usualMark() byte {
	if t.delimiter == ';' {
		return ','
	}
	return '.'
}

// ownNotation is the notation that a column's own numbers show, if any.
func (t *textTable) ownNotation(e evidence) notation {
	switch {
	case e.commas > e.points:
		return notation{mark: ',', disputed: e.points > 0 || t.assumesPoint(e)}
	case e.points > 0:
		return notation{mark: '.', disputed: e.commas > 0}
	}
	// A program that writes 1,250 for one and a quarter would write 640 as 640,000.
	// So beside 640 the mark sets off thousands, if it is the one that usually does.
	onlyThousandsMark := e.ambiguousComma != "" && e.ambiguousPoint == ""
	if t.usualMark() == ',' {
		onlyThousandsMark = e.ambiguousPoint != "" && e.ambiguousComma == ""
	}
	if e.endsInZero && e.hundreds && onlyThousandsMark {
		return notation{mark: t.usualMark()}
	}
	return notation{}
}

// assumesPoint reports whether a column has numbers like 1.234 in a file delimited
// by commas, spaces or bars, where the point is taken for a decimal mark.
// Spreadsheets that use it for thousands write semicolons or tabs.
func (t *textTable) assumesPoint(e evidence) bool {
	return e.ambiguousPoint != "" && t.delimiter != ';' && t.delimiter != '\t' && !t.sheet
}

// mayListNotes reports whether all of a column's decimal commas could be lists such as 1,2.
func (t *textTable) mayListNotes(e evidence) bool {
	return e.commas > 0 && e.points == 0 && !e.unlikeList && t.usualMark() != ','
}

// commonNotation is the mark that most of the columns of numbers show. Columns
// of notes and of words have no say.
func (t *textTable) commonNotation(s prescan) notation {
	var points, commas, assumed []string
	for _, c := range t.columns {
		e := s.columns[c.place]
		if c.verbatim || c.namesNotes || t.mayListNotes(e) || e.words > e.points+e.commas {
			continue
		}
		switch mark := t.ownNotation(e).mark; {
		case mark == '.':
			points = append(points, c.name)
		case mark == ',':
			commas = append(commas, c.name)
		case t.assumesPoint(e):
			assumed = append(assumed, c.name)
		}
	}
	// The first column by name is cited, so that the order of the columns does not matter.
	switch {
	case len(commas) > len(points):
		return notation{mark: ',', disputed: points != nil, takenFrom: slices.Min(commas)}
	case points != nil:
		return notation{mark: '.', disputed: commas != nil, takenFrom: slices.Min(points)}
	case assumed != nil:
		return notation{mark: '.', takenFrom: slices.Min(assumed)}
	}
	return notation{}
}

// cautionAbout says how an ambiguous number was read, "because" or "although"
// another column has the common notation.
func cautionAbout(c *textColumn, example string, mark byte, conjunction string, common notation) note.Note {
	marks := map[byte]string{'.': "points", ',': "commas"}
	caution := doubtfulMark.Caution("In column %q, %s was read as %s, %s column %q has decimal %s.",
		c.name, example, readNumeral(example, mark).plain, conjunction, common.takenFrom, marks[common.mark])
	return caution.Advise("Set `decimal: point` or `decimal: comma` to say which the file has.")
}
