// Package tex turns a subset of TeX mathematics into MathML Core, which
// browsers set without scripts. docs/math.md lists the subset.
package tex

import (
	"fmt"
	"strings"
	"unicode"

	"banns/internal/base/problem"
)

// maxDepth bounds the recursion of the parser, and of the browser after it.
const maxDepth = 40

// MathML converts a formula, given without its dollar signs, to one <math>
// element on one line. An error is a [problem.Problem] whose Offset counts the
// characters of source before the fault.
func MathML(source string, display bool) (string, error) {
	p := &parser{source: []rune(source), display: display}
	atoms := p.formula()
	switch {
	case p.fault != nil:
		return "", p.fault
	case display:
		return displayed(atoms, p.tag), nil
	}
	return element("math", "", row(atoms)), nil
}

// parser reads a formula once, from left to right. After a fault it sees only
// the end of its input, so callers need not check for one.
type parser struct {
	source  []rune
	at      int
	depth   int
	display bool
	font    font
	tag     string
	fault   *problem.Problem
}

// token is one character, or a command with its backslash. Its text is empty
// at the end of the input.
type token struct {
	text string
	at   int
}

func (p *parser) fail(at int, format string, args ...any) {
	if p.fault == nil {
		p.fault = &problem.Problem{Offset: at, Text: fmt.Sprintf(format, args...)}
	}
}

// next reads a token, skipping spaces.
func (p *parser) next() token {
	for p.at < len(p.source) && unicode.IsSpace(p.source[p.at]) {
		p.at++
	}
	return p.nextOrSpace()
}

func (p *parser) nextOrSpace() token {
	start := p.at
	if p.fault != nil || start == len(p.source) {
		return token{at: start}
	}
	p.at++
	if p.source[start] == '\\' && p.at < len(p.source) {
		p.at++
		if unicode.IsSpace(p.source[start+1]) {
			return token{`\ `, start}
		}
		for isLetter(p.source[start+1]) && p.at < len(p.source) && isLetter(p.source[p.at]) {
			p.at++
		}
	}
	return token{string(p.source[start:p.at]), start}
}

func (p *parser) peek() token {
	t := p.next()
	p.at = t.at
	return t
}

// accept reads the next token if it is the one given.
func (p *parser) accept(text string) bool {
	if p.peek().text != text {
		return false
	}
	p.next()
	return true
}

// close reads the token that ends what opener began.
func (p *parser) close(opener token, closer string) {
	switch t := p.next(); t.text {
	case closer:
	case "&", `\\`:
		p.stray(t)
	default:
		p.fail(opener.at, "this %s is never closed; add %s", opener.text, closer)
	}
}

// stray reports a token that ends or divides something which was not begun.
func (p *parser) stray(t token) {
	switch t.text {
	case "}":
		p.fail(t.at, `this } closes nothing; remove it, or write \} for a brace`)
	case `\right`, `\middle`:
		p.fail(t.at, `%s has no \left before it; add one, such as \left( or the invisible \left.`, t.text)
	case `\end`:
		p.fail(t.at, `\end has no \begin before it; add one`)
	case "&":
		p.fail(t.at, `& separates columns only directly inside \begin{aligned}, cases or a matrix; `+
			`write \& for an ampersand`)
	case `\\`:
		p.fail(t.at, `\\ separates lines only directly inside \begin{aligned}, cases or a matrix; `+
			`put the formula in one`)
	}
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func element(name, attributes, content string) string {
	if attributes != "" {
		attributes = " " + strings.TrimSpace(attributes)
	}
	return "<" + name + attributes + ">" + content + "</" + name + ">"
}

// escape makes text safe as the content of an element, in HTML and XML alike.
func escape(text string) string {
	return markupEscapes.Replace(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text))
}

var markupEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
