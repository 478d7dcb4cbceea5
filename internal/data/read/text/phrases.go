package text

import (
	"slices"
	"strings"
	"unicode"

	"banns/internal/base/lazy"
)

var placeholder = lazy.Pattern(`(?i)^(?:[-–—−/*?.…:]+|[<>≤≥] ?[\d.,]+|\[\w{1,4}\]|` +
	`\((?:x|na|d|s|z|b)\)|#\S+[!?]|#?n[/.] ?[ad]\.?|` +
	`na|nd|nil|none|null|unknown|missing|refused|suppressed|withheld|confidential|no data|not \w+)$`)

// isPlaceholder reports whether a cell is what people write where a number is lacking.
func isPlaceholder(cell string) bool { return placeholder().MatchString(cell) }

// allPlaceholders reports whether there are cells, and all are placeholders. An x
// counts as one only beside other cells, since alone it may be a column's name.
func allPlaceholders(cells []string) bool {
	for _, cell := range cells {
		isCross := strings.EqualFold(cell, "x") && len(cells) > 1
		if !isPlaceholder(cell) && !isCross {
			return false
		}
	}
	return len(cells) > 0
}

var unit = lazy.Pattern(`(?i)^[(\[]?(?:in |en )?(?:%|‰|'?000s?|units?|numbers?|no\.|counts?|persons?|people|` +
	`years?|months?|days?|per ?cent(?:age)?s?|rates?|ratio|index|thousands?|millions?|dollars|euros?|` +
	`(?:rates? )?(?:per|je|pour|por) (?:1[ ,.]?0[0 ,.]*|thousand|mille|mil)(?: \pL+)*|` +
	`anzahl|personen|jahren?|prozent|tausend|nombre|personnes|années|milliers|` +
	`número|personas|años|porcentaje)[)\]]?$`)

func isUnit(cell string) bool { return unit().MatchString(cell) }

// allUnits reports whether every filled cell names a unit, or is a dash for none.
func (r record) allUnits() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool {
		return strings.Trim(cell, "-") != "" && !isUnit(cell)
	})
}

var detail = lazy.Pattern(`(?i)\pL ?:(?: |$)|https?://|^www\.|` +
	`\b\d{1,2}[./-]\d{1,2}[./-]\d{4}\b|\b\d{4}-\d\d-\d\d|` +
	`\b\d{1,2} \pL{3,9} \d{4}$|^(?:table|tabelle|tableau|cuadro|tabla) \d|^(?:back|return|go) to\b|^contents$|` +
	`^(?:last )?(?:updated?|modified|released|published|downloaded|extracted)\b`)

// IsDetail reports whether a cell reads like what stands beside a title: a
// date, a link, or a phrase such as "Last modified:".
func IsDetail(cell string) bool { return detail().MatchString(cell) }

var verb = lazy.Pattern(`\b(?:is|are|was|were|has|have|may|do|does|see|based|` +
	`[Ii]nclud\w+|[Ee]xclud\w+|refers?|means?|` +
	`sind|ist|wurden?|sont|est|son)\b|=`)

// isSentence tells a note from a long label, such as "Democratic Republic of
// the Congo" or "Widowed and not remarried".
func isSentence(text string) bool {
	// Short words such as "of" and "the" are in lower case in names too, so they do not count.
	const longestShortWord, maxLabelWords = 3, 4
	lowerCaseWords := 0
	for word := range strings.FieldsSeq(text) {
		letters := []rune(word)
		if len(letters) > longestShortWord && unicode.IsLower(letters[0]) {
			lowerCaseWords++
		}
	}
	hasFullStop := lowerCaseWords > 0 && strings.HasSuffix(text, ".")
	return verb().MatchString(text) || lowerCaseWords > maxLabelWords || hasFullStop
}

// isMissingMark reports whether a cell is how R, Stata, pandas or a statistical
// office writes that there is no value.
func isMissingMark(cell string) bool {
	switch cell {
	case "NA", "NaN", ".", "..", "[x]", "[z]", "[c]":
		return true
	}
	return len(cell) == 2 && cell[0] == '.' && 'a' <= cell[1] && cell[1] <= 'z'
}
