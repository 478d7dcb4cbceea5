package describe

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"banns/internal/base/lazy"
)

var (
	// zeroSign is how offices write none, or too little to show.
	zeroSign = lazy.Pattern(`(?i)^(?:[-–—]|\[low\]|nil)$`)
	// rowLabel is a word among ages or years that names a true row.
	rowLabel = lazy.Pattern(`(?i)^(?:(?:grand |sub-?)?totals?|all|sum|insgesamt|ensemble|under|less|over|never)\b`)
	// flagged is a number with a letter, a star or a bracket after it.
	flagged = lazy.Pattern(`^[-−]?[\d.,]*\d ?(?:\pL{1,2}|[*†‡]+|[(\[]\w{1,2}[)\]])$`)
)

// meansMissing reports whether a text looks like a code for missing: by its
// wording, or as a stray word among numbers. A word that may carry a value never does.
func (c *column) meansMissing(text string) bool {
	const longestCode = 60
	if len(text) <= longestCode && missingLabel().MatchString(text) {
		return true
	}
	if text == ":" { // Eurostat's mark, which may fill most of a column
		return true
	}
	stray := c.numerals > c.words && len(c.isWord) <= maxListed && c.isWord[text]
	return stray && !strings.ContainsAny(text, "0123456789") && !zeroSign().MatchString(text) &&
		!rowLabel().MatchString(text)
}

// adviceOnWords says how to read a dash or a flagged number as a number, where one makes a column text.
func (c *column) adviceOnWords() (lines []string) {
	words := slices.Sorted(maps.Keys(c.isWord))
	if i := slices.IndexFunc(words, zeroSign().MatchString); i >= 0 && c.numerals > 0 {
		lines = append(lines,
			fmt.Sprintf("if %q means zero, list it under `zero`; if it means unknown, under `missing`", words[i]))
	}
	if i := slices.IndexFunc(words, flagged().MatchString); i >= 0 && c.numerals > 0 {
		lines = append(lines, fmt.Sprintf("if %q is a number with a flag, list the column under `flags`", words[i]))
	}
	return lines
}
