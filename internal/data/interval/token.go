package interval

import (
	"strings"
	"unicode"
)

// token is a number, a word or a sign of a label.
type token struct {
	numeral
	// word is in lower case, and "#" for a number.
	word string
}

const numberWord = "#"

func (t token) isNumber() bool { return t.word == numberWord }

func isDash(r rune) bool { return r == '−' || unicode.Is(unicode.Pd, r) }

// tokenize splits a label. Spaces and underscores separate its tokens, and are dropped.
func tokenize(label string, known Mark) (tokens []token) {
	text := []rune(strings.ToLower(label))
	for at := 0; at < len(text); {
		t, length := tokenAt(text, at, tokens, known)
		if t.word != "" {
			tokens = append(tokens, t)
		}
		at += length
	}
	return tokens
}

// tokenAt reads the token at a position, given those before it. For a space, its word is "".
func tokenAt(text []rune, at int, before []token, known Mark) (t token, length int) {
	switch r := text[at]; {
	case startsNumber(text, at):
		afterDigits := at > 1 && isDigit(text[at-2]) && (text[at-1] == '.' || text[at-1] == ',')
		t.numeral, length = scanNumeral(text[at:], known, afterDigits)
		t.word = numberWord
		return t, length
	case isDash(r) && startsNumber(text, at+1) && isSign(text, at, before):
		t, length = tokenAt(text, at+1, before, known)
		t.value = -t.value
		return t, length + 1
	case isDash(r):
		return token{word: "-"}, 1
	case r == '_' && at > 0 && isDigit(text[at-1]) && digitsAt(text, at+1) > 0:
		return token{word: "-"}, 1 // as in 20_24
	case r == '_' || unicode.IsSpace(r):
		return token{}, 1
	case r == '#':
		return token{word: "no."}, 1 // a written # must not pass for numberWord
	case unicode.IsLetter(r):
		for at+length < len(text) && unicode.IsLetter(text[at+length]) {
			length++
		}
		return token{word: string(text[at : at+length])}, length
	}
	return token{word: string(text[at])}, 1
}

// startsNumber is true at a digit, and at the point of ".5".
func startsNumber(text []rune, at int) bool {
	if at >= len(text) || text[at] != '.' {
		return digitsAt(text, at) > 0
	}
	joined := at > 0 && (text[at-1] == '.' || isDigit(text[at-1]) || unicode.IsLetter(text[at-1]))
	return !joined && digitsAt(text, at+1) > 0
}

// isSign tells the minus of "-5 to -1" from the dash of "5 -9" and "wave-2".
func isSign(text []rune, at int, before []token) bool {
	if at > 0 && unicode.IsLetter(text[at-1]) {
		return false
	}
	// The dash of "15 years -19" joins two numbers, whatever unit stands before it.
	for i := len(before) - 1; i >= 0; i-- {
		if !ageWords[before[i].word] && before[i].word != "%" {
			return !before[i].isNumber()
		}
	}
	return true
}
