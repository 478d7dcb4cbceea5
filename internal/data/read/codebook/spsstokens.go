package codebook

import (
	"strings"

	"banns/internal/base/lazy"
)

const (
	spssMarks  = "()/-,=+"
	spssQuotes = `"'`
)

var spssComment = lazy.Pattern(`(?i)^\s*(\*|comment\b)`)

// splitSPSS makes tokens of SPSS syntax. A command ends with a full stop at the
// end of a line, or with a blank line unless the next is indented.
func (p *parser) splitSPSS(content string) {
	var inCommand, inComment, afterBlank bool
	number := 0
	for line := range strings.Lines(content) {
		number++
		text := strings.TrimSpace(line)
		if text == "" {
			afterBlank = true
			inComment = false
			continue
		}
		continues := strings.Contains(" \t/", line[:1])
		if afterBlank && inCommand && !continues {
			p.push(token{text: newline, line: number - 1})
			inCommand = false
		}
		afterBlank = false
		if inComment || !inCommand && spssComment().MatchString(text) {
			inComment = !strings.HasSuffix(text, ".")
			continue
		}
		tokens, ended := spssLine(text)
		for _, t := range tokens {
			t.line = number
			p.push(t)
		}
		if ended {
			p.push(token{text: newline, line: number})
		}
		inCommand = !ended && (inCommand || tokens != nil)
	}
}

// spssLine cuts a line into tokens, and reports whether it ends a command.
func spssLine(s string) (tokens []token, ended bool) {
	for s != "" {
		var t token
		var size int
		switch {
		case strings.HasPrefix(s, "/*"):
			size = lengthThrough(s, "*/")
		case strings.Contains(spssQuotes, s[:1]):
			t, size = spssString(s)
		default:
			t, size = wordOrMark(s, spssMarks, spssQuotes)
		}
		if t.text != "" || t.quoted {
			tokens = append(tokens, t)
		}
		s = s[size:]
	}
	last := len(tokens) - 1
	if last < 0 || tokens[last].quoted || !strings.HasSuffix(tokens[last].text, ".") {
		return tokens, false
	}
	tokens[last].text = strings.TrimSuffix(tokens[last].text, ".")
	if tokens[last].text == "" {
		tokens = tokens[:last]
	}
	return tokens, true
}

// spssString reads a quoted text, within which its quotation mark is doubled.
// One that is never closed gives the mark alone, to be refused.
func spssString(s string) (token, int) {
	quote := s[:1]
	for i := 1; i < len(s); i++ {
		switch {
		case s[i] != s[0]:
		case strings.HasPrefix(s[i+1:], quote):
			i++
		default:
			return token{text: strings.ReplaceAll(s[1:i], quote+quote, quote), quoted: true}, i + 1
		}
	}
	return token{text: quote}, 1
}

// keyword consumes a keyword if it comes next, in any case and abbreviated to as
// few as three letters.
func (p *parser) keyword(word string) bool {
	found := isKeyword(p.peek(0), word)
	if found {
		p.next()
	}
	return found
}

func isKeyword(text, word string) bool {
	return abbreviates(strings.ToUpper(text), word, min(3, len(word)))
}

// keywords consumes the words of a command's name, if they all come next.
func (p *parser) keywords(command string) bool {
	words := strings.Fields(command)
	for i, word := range words {
		if !isKeyword(p.peek(i), word) {
			return false
		}
	}
	for range words {
		p.next()
	}
	return true
}

// spssText reads quoted texts that + joins.
func (p *parser) spssText() string {
	var text strings.Builder
	for more := true; more; more = p.accept("+") {
		if !p.atQuoted() {
			p.failf("%q stands where a text in quotation marks belongs; correct it", p.next())
		}
		text.WriteString(p.next())
	}
	return strings.TrimSpace(text.String())
}
