package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// flagLetters are those that statistical offices put beside a value: break,
// confidential, definition differs, estimated, forecast, not significant,
// provisional, revised, Eurostat's estimate, unreliable and not applicable.
const flagLetters = "bcdefnprsuz"

// notAvailable is Eurostat's mark for a missing value.
const notAvailable = ":"

// cutFlag parts a value from the flag beside it, as in "29.8 p", ": c",
// "12 345 (p)" and "7 [note 2]". Any other cell comes back whole.
func cutFlag(cell string) (value, flag string) {
	at := strings.LastIndexByte(cell, ' ')
	flag = cell[at+1:]
	if strings.HasSuffix(cell, ")") || strings.HasSuffix(cell, "]") {
		at = strings.LastIndexAny(cell, "([")
		flag = cell[at+1 : len(cell)-1]
	}
	if at <= 0 {
		return cell, ""
	}
	value = strings.TrimSpace(cell[:at])
	lacksValue := value == notAvailable && flag != "" && strings.TrimFunc(flag, unicode.IsLower) == ""
	if lacksValue || isFlag(flag) && isNumber(value) {
		return value, flag
	}
	return cell, ""
}

// isFlag accepts several letters only in alphabetical order, as offices write
// them, which tells them from words such as "sec" and "per".
func isFlag(text string) bool {
	const maxLetters = 3
	if number, isNote := strings.CutPrefix(text, "note "); isNote {
		return number != "" && allDigits([]byte(number))
	}
	for i := range len(text) {
		isInOrder := i == 0 || text[i] > text[i-1]
		if strings.IndexByte(flagLetters, text[i]) < 0 || !isInOrder {
			return false
		}
	}
	return text != "" && len(text) <= maxLetters
}

var anyFlag = lazy.Pattern(`^(.*?[\d%:.]) ?(?:[(\[]([^()\[\]]{1,12})[)\]]|(\pL{1,3}|[*†‡§¹²³⁰⁴-⁹]+))$`)

// cutAnyFlag also takes what could be part of a label, as in "12a", "0.25**"
// and "7 (3)". It is for the columns that the spec lists under `flags`.
func cutAnyFlag(cell string) (value, flag string) {
	parts := anyFlag().FindStringSubmatch(cell)
	if parts == nil || isMissingMark(cell) || !isValue(parts[1]) {
		return cutFlag(cell)
	}
	return parts[1], parts[2] + parts[3]
}

func (c *textColumn) cutFlag(cell string) (value, flag string) {
	switch {
	case c.verbatim:
		return cell, ""
	case c.keepsFlags:
		return cutAnyFlag(cell)
	}
	return cutFlag(cell)
}

// couldBeLabel reports whether a flagged value could as well be a label or a
// measure with its unit, as "2 b" and "28 d" could.
func couldBeLabel(value string) bool { return len(value) <= 3 && allDigits([]byte(value)) }

// applyFlagsKey marks the columns whose flags are kept. The name '*' stands for
// every column of values.
func (t *textTable) applyFlagsKey(header *frame.Frame, body []record) error {
	var faults problem.Set
	for i, name := range t.keys.Flags {
		if name == spec.EveryColumn {
			for _, c := range t.columns {
				c.keepsFlags = c.keepsFlags || t.holdsValues(c, body)
			}
			continue
		}
		c, err := header.Column(name)
		if !faults.Add(fmt.Sprint("flags.", i), err) {
			named := t.columns[slices.Index(header.Columns, c)]
			named.keepsFlags = true
			named.flagsDeclared = true
		}
	}
	return faults.Err()
}

// holdsValues reports whether a column of the sample has some values, and
// otherwise only flagged numbers, placeholders and missing codes.
func (t *textTable) holdsValues(c *textColumn, body []record) bool {
	some := false
	for _, r := range body {
		if r.values == 0 || !t.hasRowWidth(r) || c.place >= len(r.cells) {
			continue
		}
		cell := r.cells[c.place]
		if cell != "" && !isValue(cell) && flagOf(cell) == "" && !isPlaceholder(cell) &&
			!slices.Contains(c.codes, cell) {
			return false
		}
		some = some || isValue(cell)
	}
	return some
}
