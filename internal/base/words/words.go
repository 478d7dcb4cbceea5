// Package words has small functions on plain text.
package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Capitalized starts a text with a capital.
func Capitalized(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// IsDigits reports whether a text is one or more of the digits 0 to 9, and nothing else.
func IsDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
