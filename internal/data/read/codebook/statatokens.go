package codebook

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"banns/internal/base/lazy"
)

const stataMarks = "{}():/-,=;*"

// stataLexer cuts Stata source into tokens, by the rules of `help comments`
// and `help delimit`.
type stataLexer struct {
	// isDoFile makes * a comment only at the start of a command. Elsewhere in a
	// do-file it multiplies, and in a dictionary it has no other meaning.
	isDoFile bool
	// semicolons is set after `#delimit ;`, where a line's end is only a space.
	semicolons bool
	inCommand  bool
}

// splitStata makes tokens of source that starts on p.line.
func (p *parser) splitStata(content string, isDoFile bool) {
	lexer := stataLexer{isDoFile: isDoFile}
	for line := p.line; content != "" && p.err == nil; {
		t, size := lexer.next(content)
		if t.text != "" || t.quoted {
			t.line = line
			p.push(t)
			lexer.inCommand = t.quoted || t.text != newline
		}
		line += strings.Count(content[:size], newline)
		content = content[size:]
	}
}

var delimitCommand = lazy.Pattern(`\A#\s*d(?:e|el|eli|elim|elimi|elimit)?[ \t]*(;|cr\b)`)

// next reads the token at the start of s. It gives an empty one for a space or a comment.
func (l *stataLexer) next(s string) (t token, size int) {
	switch {
	case strings.HasPrefix(s, "///"):
		return token{}, lengthThrough(s, newline)
	case strings.HasPrefix(s, "//"):
		return token{}, len(firstLine(s))
	case strings.HasPrefix(s, "/*"):
		return l.blockComment(s)
	case s[0] == '*' && (!l.inCommand || !l.isDoFile):
		return token{}, l.starComment(s)
	case s[0] == '#' && !l.inCommand && delimitCommand().MatchString(s):
		command := delimitCommand().FindString(s)
		l.semicolons = strings.HasSuffix(command, ";")
		return token{}, len(command)
	case strings.HasPrefix(s, "`\""):
		return quotedText(s, "`\"", "\"'")
	case s[0] == '"':
		return quotedText(s, `"`, `"`)
	case l.semicolons && s[0] == '\n':
		return token{}, 1
	case l.semicolons && s[0] == ';':
		return token{text: newline}, 1
	}
	return wordOrMark(s, stataMarks+newline, `"`)
}

// starComment measures a comment that runs to the end of its command.
func (l *stataLexer) starComment(s string) (size int) {
	if l.semicolons {
		return lengthThrough(s, ";")
	}
	for {
		line := firstLine(s[size:])
		size += len(line)
		continues := l.isDoFile && strings.Contains(line, " ///")
		if !continues || size == len(s) {
			return size
		}
		size += len(newline)
	}
}

// blockComment measures a comment, within which a do-file may have others. One
// that is never closed becomes a token, to be refused.
func (l *stataLexer) blockComment(s string) (token, int) {
	if !l.isDoFile {
		return token{}, lengthThrough(s, "*/")
	}
	depth := 0
	for i := 0; i+1 < len(s); i++ {
		switch s[i : i+2] {
		case "/*":
			depth++
			i++
		case "*/":
			depth--
			i++
		}
		if depth == 0 {
			return token{}, i + 1
		}
	}
	return token{text: "/*"}, len(s)
}

// lengthThrough is the length of s up to and including the first end, or of all of s.
func lengthThrough(s, end string) int {
	before, _, found := strings.Cut(s, end)
	if !found {
		return len(s)
	}
	return len(before) + len(end)
}

func firstLine(s string) string {
	line, _, _ := strings.Cut(s, newline)
	return line
}

// wordOrMark reads one of the marks, or a word up to a space, a mark or a quote.
func wordOrMark(s, marks, quotes string) (token, int) {
	if strings.Contains(marks, s[:1]) {
		return token{text: s[:1]}, 1
	}
	size := strings.IndexFunc(s, func(r rune) bool {
		return r <= ' ' || unicode.IsSpace(r) || strings.ContainsRune(marks, r) || strings.ContainsRune(quotes, r)
	})
	switch size {
	case -1:
		size = len(s)
	case 0:
		_, size = utf8.DecodeRuneInString(s)
		return token{}, size
	}
	return token{text: s[:size]}, size
}

// quotedText reads to the closing quote, or to the end of a line that lacks it.
func quotedText(s, opening, closing string) (token, int) {
	for i := len(opening); i < len(s); i++ {
		if s[i] == '\n' {
			return token{text: strings.TrimSpace(s[len(opening):i]), quoted: true}, i
		}
		if strings.HasPrefix(s[i:], closing) {
			return token{text: s[len(opening):i], quoted: true}, i + len(closing)
		}
	}
	return token{text: s[len(opening):], quoted: true}, len(s)
}

var (
	stataName = lazy.Pattern(`^[\pL_][\pL\pN_]*$`)
	stataType = lazy.Pattern(`^(byte|int|long|float|double|str\d*|strL)$`)
)

func isStataName(word string) bool { return stataName().MatchString(word) }

func (p *parser) name() string {
	quoted := p.atQuoted()
	name := p.next()
	if quoted || !isStataName(name) {
		p.failf("%q stands where the name of a variable belongs; correct it", name)
	}
	return name
}

// storageType reads a variable's type, if one comes next. The General Social
// Survey's extracts write `numeric`, which could also be a name.
func (p *parser) storageType() string {
	if stataType().MatchString(p.peek(0)) || p.peek(0) == "numeric" && isStataName(p.peek(1)) {
		return p.next()
	}
	return ""
}
