// Package markup is the Markdown that banns reads and writes: CommonMark with
// pipe tables, footnotes, and TeX between dollars.
package markup

import (
	"strings"
	"unicode"
)

// Escape returns Markdown that shows text literally, on one line, wherever it
// is put: in a paragraph, a heading, a list or a table cell.
func Escape(text string) string {
	runes := []rune(OneLine(text))
	isWordAt := func(i int) bool {
		return 0 <= i && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var out strings.Builder
	onlyDigits := true
	for i, r := range runes {
		opensList := i > 0 && onlyDigits && (r == '.' || r == ')') && (i+1 == len(runes) || runes[i+1] == ' ')
		switch {
		case strings.ContainsRune("\\`*[]<>|$&~#{}", r),
			r == '_' && !(isWordAt(i-1) && isWordAt(i+1)), // within a word it is no emphasis
			r == '!' && i+1 == len(runes),                 // a link after it would become an image
			i == 0 && strings.ContainsRune("-+=:", r),     // a list, or the rule under a heading
			opensList:
			out.WriteByte('\\')
		}
		onlyDigits = onlyDigits && unicode.IsDigit(r)
		out.WriteRune(r)
	}
	return out.String()
}

func isBlank(r rune) bool { return r == ' ' || unicode.IsControl(r) }

// Code returns Markdown that shows text literally in a fixed-width font.
func Code(text string) string {
	text = OneLine(text)
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}
