package codebook

import (
	"slices"
	"strconv"

	"banns/internal/base/problem"
	"banns/internal/data/read/source"
)

// token is a word, a mark, a quoted text, or the end of a command.
type token struct {
	text   string
	quoted bool
	line   int
}

// newline is the text of the token that ends a command, whatever ended it.
const newline = "\n"

// parser builds a layout from tokens. After the first error it has none left.
type parser struct {
	file   string
	rest   []token
	line   int
	err    error
	layout Layout
	// byName finds the layout's fields. Each type of record may have one of a name.
	byName map[string][]int
	// recordType is that of the fields that are being added.
	recordType string
	// steps is the work that spend has counted.
	steps int
}

func newParser(file string) *parser {
	return &parser{file: file, line: 1, layout: Layout{Lines: 1}, byName: map[string][]int{}}
}

// push adds a token to those that are to be parsed.
func (p *parser) push(t token) {
	const maxTokens = 2_000_000
	if len(p.rest) == maxTokens {
		p.failf("the file is past the limit of %d words and marks; check that it is a dictionary and not the data",
			maxTokens)
	}
	if p.err != nil {
		return
	}
	if len(p.rest) == cap(p.rest) {
		p.rest = slices.Grow(p.rest, len(p.rest)) // append would grow a long list by only a quarter
	}
	p.rest = append(p.rest, t)
}

func (p *parser) failf(format string, args ...any) {
	if p.err == nil {
		p.err = problem.At(problem.Place{File: p.file, Line: p.line, Column: 1}, format, args...)
	}
	p.rest = nil
}

// peek gives the text of a coming token, and "" for quoted text or none.
func (p *parser) peek(ahead int) string {
	if ahead >= len(p.rest) || p.rest[ahead].quoted {
		return ""
	}
	return p.rest[ahead].text
}

func (p *parser) next() string {
	if len(p.rest) == 0 {
		return ""
	}
	t := p.rest[0]
	p.rest = p.rest[1:]
	p.line = t.line
	return t.text
}

func (p *parser) accept(text string) bool {
	found := p.peek(0) == text
	if found {
		p.next()
	}
	return found
}

func (p *parser) atQuoted() bool { return len(p.rest) > 0 && p.rest[0].quoted }

func (p *parser) atLineEnd() bool { return len(p.rest) == 0 || p.peek(0) == newline }

func (p *parser) skipLine() {
	for !p.atLineEnd() {
		p.next()
	}
}

// count reads a whole number from 1 to limit.
func (p *parser) count(limit int) int {
	text := p.next()
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > limit {
		p.failf("%q stands where a whole number from 1 to %d belongs; correct it", text, limit)
		return 1
	}
	return n
}

func (p *parser) add(f Field) {
	f.Type = p.recordType
	repeated := slices.ContainsFunc(p.byName[f.Name], func(i int) bool { return p.layout.Fields[i].Type == f.Type })
	switch {
	case repeated:
		p.failf("the variable %q is defined twice; rename or remove one", f.Name)
	case len(p.layout.Fields) == maxFields || f.To > maxNumber || f.Line >= maxLines:
		p.failf("the layout is past the limit of %d variables, %d places in a line or %d lines in a record; "+
			"shorten it",
			maxFields, maxNumber, maxLines)
	case f.Decimals < 0 || f.Decimals > maxDecimals:
		p.failf("the variable %q has more than %d decimals; correct its format", f.Name, maxDecimals)
	default:
		p.byName[f.Name] = append(p.byName[f.Name], len(p.layout.Fields))
		p.layout.Fields = append(p.layout.Fields, f)
		p.layout.Lines = max(p.layout.Lines, f.Line+1)
	}
}

// addSideBySide lays out fields like f that share the places first to last equally.
func (p *parser) addSideBySide(names []string, first, last int, f Field) {
	width := (last - first + 1) / len(names)
	if width < 1 || width*len(names) != last-first+1 {
		p.failf("%s cannot lie in places %d-%d; correct them", source.SomeOf(names), first, last)
		return
	}
	for i, name := range names {
		f.Name = name
		f.From = first - 1 + i*width
		f.To = f.From + width
		p.add(f)
	}
}

// places reads: first[-last].
func (p *parser) places() (first, last int) {
	first = p.count(maxNumber)
	if p.accept("-") {
		return first, p.count(maxNumber)
	}
	return first, first
}

// addType declares a type of record, whose code lies at the same place as all others'.
func (p *parser) addType(code string, at Span) {
	const maxTypes = 100
	switch {
	case code == "" || slices.Contains(p.layout.Types, code):
		p.failf("the record type %q is empty or is laid out twice; correct it", code)
	case p.layout.Types != nil && at != p.layout.TypeAt:
		p.failf("record types are told at places %v and at %v; keep those of one kind", p.layout.TypeAt, at)
	case len(p.layout.Types) == maxTypes:
		p.failf("the layout is past the limit of %d record types; shorten it", maxTypes)
	default:
		p.layout.Types = append(p.layout.Types, code)
		p.layout.TypeAt = at
	}
}

// spend counts the labels that are copied and the names that ranges stand for. It
// fails past a limit, since a short file could ask for any amount of such work.
func (p *parser) spend(steps int) {
	const maxSteps = 5_000_000
	p.steps += steps
	if p.steps > maxSteps {
		p.failf("the file is past the limit of %d labels and uses of variables; shorten it", maxSteps)
	}
}
