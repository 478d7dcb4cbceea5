package tex

import (
	"strings"
	"unicode"
)

var textStyles = map[string]string{
	`\text`: "", `\textrm`: "", `\mbox`: "",
	`\textit`: `style="font-style:italic"`,
	`\textbf`: `style="font-weight:bold"`,
}

// noBreakSpace survives at the ends of an element, where a browser trims spaces.
const noBreakSpace = "\u00a0"

// text reads an argument in braces as words.
func (p *parser) text(of token) string {
	opener := p.next()
	if opener.text != "{" {
		p.fail(of.at, "%s lacks an argument; give it one in braces", of.text)
	}
	var words strings.Builder
	depth := 1
	afterSpace := false
	for {
		t := p.nextOrSpace()
		isSpace := strings.TrimFunc(t.text, unicode.IsSpace) == ""
		switch {
		case t.text == "":
			p.close(opener, "}")
			return ""
		case t.text == "{":
			depth++
		case t.text == "}":
			depth--
			if depth == 0 {
				return words.String()
			}
		case isSpace && afterSpace:
		case isSpace, spaces[t.text] != "":
			words.WriteString(noBreakSpace)
		case len(t.text) == 2 && t.text[0] == '\\' && strings.Contains("%$#&_{}", t.text[1:]):
			words.WriteString(t.text[1:])
		case t.text[0] == '\\', t.text == "$":
			p.fail(t.at, "%s holds only words; close its brace before %s", of.text, t.text)
		default:
			words.WriteString(t.text)
		}
		afterSpace = isSpace
	}
}

func (p *parser) readTag(t token) {
	switch {
	case !p.display:
		p.fail(t.at, `\tag numbers only a displayed formula; put this one between $$ and $$`)
	case p.tag != "":
		p.fail(t.at, `the formula has a second \tag; give each numbered equation its own $$ and $$`)
	}
	p.tag = element("mtext", "", escape("("+p.text(t)+")"))
}
