package codebook

import (
	"slices"
	"strconv"
	"strings"

	"banns/internal/base/lazy"
)

// The grammars are those of Stata's `help infile2` and `help infix`.

var dictionaryStart = lazy.Pattern(`(?m)^\s*((infile|infix)\s+)?dictionary(\s+using\s[^{]*|\s*)\{`)

// stataDictionary reads a .dct file of either kind.
func (p *parser) stataDictionary(content string) {
	// What follows `using` is a path, which the rules for tokens would mangle.
	match := dictionaryStart().FindStringSubmatchIndex(content)
	afterBrace := match[1]
	isInfix := match[4] >= 0 && content[match[4]:match[5]] == "infix" // the pattern's second group
	p.line += strings.Count(content[:afterBrace], newline)
	p.splitStata(content[afterBrace:], false)
	p.dictionary(isInfix)
}

// cursor is where the next field of a dictionary starts unless it says otherwise.
type cursor struct{ line, place int }

func (p *parser) dictionary(infix bool) {
	var at cursor
	for !p.accept("}") {
		switch {
		case len(p.rest) == 0:
			p.failf("the dictionary ends without its }, so it is truncated; download or copy it again")
			return
		case p.accept(newline):
		case infix:
			p.infixItem(&at)
		case p.directive(&at):
		default:
			p.infileVariable(&at)
		}
	}
	for p.accept(newline) {
	}
	if len(p.rest) > 0 {
		p.next()
		p.failf("something follows the dictionary's }; if it is the data, move it to a file of its own")
	}
}

// directive reads one of infile's directives, if one comes next.
func (p *parser) directive(at *cursor) bool {
	word := p.peek(0)
	// argument reads the directive, and the number in parentheses after it, which is 1 if absent.
	argument := func(limit int) int {
		p.next()
		if !p.accept("(") {
			return 1
		}
		n := p.count(limit)
		if !p.accept(")") {
			p.failf("%s lacks its closing parenthesis; add it", word)
		}
		return n
	}
	switch {
	case word == "_column" || word == "_col":
		at.place = argument(maxNumber) - 1
	case word == "_skip":
		at.place += argument(maxNumber)
	case word == "_line":
		*at = cursor{line: argument(maxLines) - 1}
	case word == "_newline":
		*at = cursor{line: at.line + argument(maxLines)}
	case word == "_lines":
		p.layout.Lines = max(p.layout.Lines, argument(maxLines))
	case word == "_lrecl":
		p.layout.LineBytes = argument(maxNumber)
	case abbreviates(word, "_firstlineoffile", len("_first")):
		p.layout.Skip = argument(maxNumber) - 1
	default:
		return false
	}
	p.layout.Lines = max(p.layout.Lines, min(at.line+1, maxLines))
	return true
}

var formatPattern = lazy.Pattern(`^%(0*[1-9]\d{0,7})(?:\.(\d{1,2}))?([fgesS])$`)

// infileVariable reads: [type] name[:labels] %format ["label"].
func (p *parser) infileVariable(at *cursor) {
	storage := p.storageType()
	name := p.name()
	if p.accept(":") {
		p.name()
	}
	format := formatPattern().FindStringSubmatch(p.next())
	if format == nil {
		p.failf("the variable %q has no format with a width, such as %%2f or %%8s; "+
			"add one, or read data that spaces separate without a dictionary", name)
		return
	}
	width, _ := strconv.Atoi(format[1])
	decimals, _ := strconv.Atoi(format[2])
	p.add(Field{
		Name: name, Label: p.infileLabel(), Line: at.line, Span: Span{at.place, at.place + width}, Decimals: decimals,
		Text: strings.HasPrefix(storage, "str") || storage == "" && strings.EqualFold(format[3], "s"),
	})
	at.place += width
}

// infileLabel reads a label. Agencies leave quotes within them, so it takes in
// the rest of a line that holds nothing else.
func (p *parser) infileLabel() string {
	if !p.atQuoted() {
		return ""
	}
	parts := []string{p.next()}
	end := slices.IndexFunc(p.rest, func(t token) bool {
		return !t.quoted && (t.text == newline || t.text == "}" || t.text[0] == '%' || t.text[0] == '_')
	})
	if end > 0 && p.peek(end) == newline && p.rest[end-1].quoted {
		for range end {
			parts = append(parts, p.next())
		}
	}
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

// infixItem reads one of: N lines, N firstlineoffile, N:, /, or variables.
func (p *parser) infixItem(at *cursor) {
	_, notNumber := strconv.Atoi(p.peek(0))
	switch word := p.peek(1); {
	case p.accept("/"):
		at.line++
	case notNumber != nil:
		p.infixVariables(at)
	case word == ":":
		at.line = p.count(maxLines) - 1
		p.next()
	case word == "lines" || word == "line":
		p.layout.Lines = max(p.layout.Lines, p.count(maxLines))
		p.next()
	case strings.HasPrefix(word, "first"):
		p.layout.Skip = p.count(maxNumber) - 1
		p.next()
	default:
		p.name() // which fails, since a number is no name
	}
	p.layout.Lines = max(p.layout.Lines, min(at.line+1, maxLines))
}

// infixVariables reads: [type] names [line:]first[-last]. Several names share
// the places equally.
func (p *parser) infixVariables(at *cursor) {
	storage := p.storageType()
	names := []string{p.name()}
	for {
		if p.accept("-") {
			names = append(names, p.namesAfter(names[len(names)-1], p.name())...)
		} else if isStataName(p.peek(0)) {
			names = append(names, p.next())
		} else {
			break
		}
		if len(names) > maxFields {
			p.failf("the layout is past the limit of %d variables; shorten it", maxFields)
		}
	}
	line := at.line
	if p.peek(1) == ":" {
		line = p.count(maxLines) - 1
		p.next()
	}
	first, last := p.places()
	p.addSideBySide(names, first, last, Field{Line: line, Text: strings.HasPrefix(storage, "str")})
}

// namesAfter gives x2 and x3 for the range x1-x3.
func (p *parser) namesAfter(first, last string) (names []string) {
	stem := strings.TrimRight(first, "0123456789")
	from, _ := strconv.Atoi(first[len(stem):])
	to, err := strconv.Atoi(strings.TrimPrefix(last, stem))
	if err != nil || stem == first || to <= from || to-from > maxFields {
		p.failf("%s-%s is not a range of names, such as x1-x3; correct it", first, last)
		return nil
	}
	for i := from; i < to; i++ {
		names = append(names, stem+strconv.Itoa(i+1))
	}
	return names
}
