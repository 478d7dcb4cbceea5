package tex

import (
	"maps"
	"slices"
	"strings"

	"banns/internal/base/problem"
)

var accents = pairs(`\hat ˆ \widehat ˆ \tilde ˜ \widetilde ˜ \bar ¯ \dot ˙ \ddot ¨ \check ˇ \mathring ˚ \vec →`)

// sizes are the heights of \big and its kin, which may end in l, r or m.
var sizes = pairs(`\big 1.2em \Big 1.8em \bigg 2.4em \Bigg 3em`)

// constructs are the commands that parser.construct knows, or that end a list.
const constructs = `\frac \dfrac \tfrac \binom \sqrt \overline \underline \overset \underset
	\overbrace \underbrace \operatorname \left \middle \right \begin \end \tag \limits \nolimits \!`

// delimiterSize reads a command such as \Bigl. The size is "" for any other.
func delimiterSize(name string) (size, side string) {
	stem := name[:len(name)-1]
	side = name[len(stem):]
	if sizes()[stem] != "" && strings.Contains("lrm", side) {
		return sizes()[stem], side
	}
	return sizes()[name], ""
}

func commandNames() []string {
	names := slices.Concat(strings.Fields(constructs), functions, functionsWithLimit, slices.Collect(maps.Keys(fonts)))
	for _, table := range []map[string]string{symbols(), spaces, styles, accents(), sizes(), textStyles} {
		names = slices.AppendSeq(names, maps.Keys(table))
	}
	slices.Sort(names)
	return names
}

func (p *parser) command(t token) atom {
	name := t.text
	if f, ok := fonts[name]; ok {
		defer func(outer font) { p.font = outer }(p.font)
		p.font = f
		return atom{markup: p.argument(t)}
	}
	if style, ok := textStyles[name]; ok {
		return atom{markup: element("mtext", style, escape(p.text(t)))}
	}
	size, side := delimiterSize(name)
	switch {
	case symbols()[name] != "":
		return p.symbol(symbols()[name])
	case spaces[name] != "":
		return space(spaces[name])
	case accents()[name] != "":
		return accented(p.argument(t), name)
	case size != "":
		return sized(p.delimiter(t), size, side)
	case slices.Contains(functions, name), slices.Contains(functionsWithLimit, name):
		return functionName(name[1:], slices.Contains(functionsWithLimit, name))
	}
	return p.construct(t)
}

func (p *parser) construct(t token) atom {
	wrap := func(name, attributes, content string) atom {
		return atom{markup: element(name, attributes, content)}
	}
	switch t.text {
	case `\frac`:
		return wrap("mfrac", "", p.argument(t)+p.argument(t))
	case `\dfrac`:
		return wrap("mstyle", styles[`\displaystyle`], element("mfrac", "", p.argument(t)+p.argument(t)))
	case `\tfrac`:
		return wrap("mstyle", styles[`\textstyle`], element("mfrac", "", p.argument(t)+p.argument(t)))
	case `\binom`:
		return fenced("(", element("mfrac", `linethickness="0"`, p.argument(t)+p.argument(t)), ")")
	case `\sqrt`:
		return p.root(t)
	// Borders span any width, which a stretched sign does only in a math font.
	case `\overline`:
		return wrap("mrow", `style="border-top:0.05em solid;padding-top:0.12em"`, p.argument(t))
	case `\underline`:
		return wrap("mrow", `style="border-bottom:0.05em solid;padding-bottom:0.12em"`, p.argument(t))
	case `\overset`:
		above := p.argument(t)
		return wrap("mover", "", p.argument(t)+above)
	case `\underset`:
		below := p.argument(t)
		return wrap("munder", "", p.argument(t)+below)
	case `\overbrace`:
		return atom{markup: element("mover", `accent="true"`, p.argument(t)+"<mo>⏞</mo>"), limits: true}
	case `\underbrace`:
		return atom{markup: element("munder", `accentunder="true"`, p.argument(t)+"<mo>⏟</mo>"), limits: true}
	case `\operatorname`:
		limits := p.accept("*")
		return functionName(p.text(t), limits)
	case `\!`:
		return atom{markup: element("mspace", `style="margin-left:-`+thin+`"`, ""), class: blank}
	case `\left`:
		return p.leftRight(t)
	case `\begin`:
		return p.environment(t)
	}
	p.unexpected(t)
	return atom{}
}

// unexpected reports a command that is unknown, or known but out of place.
func (p *parser) unexpected(t token) {
	// Suggestions ignore case and take the first of equals, so \lambda must
	// come before \Lambda unless the command has a capital.
	names := commandNames()
	if t.text == strings.ToLower(t.text) {
		slices.Reverse(names)
	}
	if slices.Contains(names, t.text) {
		p.fail(t.at, "%s cannot stand here; move it, or put braces around it and what it applies to", t.text)
	} else {
		advice := strings.ReplaceAll(problem.Suggest(t.text, names), `\\`, `\`)
		p.fail(t.at, "unknown TeX command %s; %s", t.text, advice)
	}
}

func (p *parser) root(t token) atom {
	bracket := p.peek()
	if !p.accept("[") {
		return atom{markup: element("msqrt", "", p.argument(t))}
	}
	index := row(p.atoms("]"))
	p.close(bracket, "]")
	return atom{markup: element("mroot", "", p.argument(t)+index)}
}

func accented(base, command string) atom {
	// Marked as an accent, a sign touches its base in Chromium. It is set as a
	// script instead, at full size unless it is the arrow.
	attributes := `stretchy="false"`
	if command != `\vec` {
		attributes += ` style="math-depth:inherit"`
	}
	return atom{markup: element("mover", "", base+element("mo", attributes, accents()[command]))}
}

// delimiter reads the bracket after \left, \big or the like. A dot gives none.
func (p *parser) delimiter(after token) string {
	text := p.next().text
	switch {
	case text == ".":
		return ""
	case text == "<":
		return "⟨"
	case text == ">":
		return "⟩"
	case symbols()[text] != "":
		text = symbols()[text]
	case text == "{", text == "}":
		text = ""
	}
	if len([]rune(text)) != 1 || !strings.Contains(openers+closers+dividers, text) {
		p.fail(after.at, `%s needs a bracket after it; use ( ) [ ] \{ \} | or a dot for none`, after.text)
	}
	return text
}

func stretched(sign, attributes string, c class) atom {
	if sign == "" {
		return atom{class: blank}
	}
	return operator(sign, `stretchy="true" symmetric="true" `+attributes, c)
}

func sized(sign, size, side string) atom {
	attributes := `minsize="` + size + `" maxsize="` + size + `" `
	switch {
	case sign == "":
		return space("0")
	case side == "m":
		return stretched(sign, attributes+spaced, relation)
	case strings.Contains(openers, sign):
		return stretched(sign, attributes+unspaced, opening)
	}
	return stretched(sign, attributes+unspaced, closing)
}

func fenced(left, body, right string) atom {
	content := stretched(left, unspaced, opening).markup + body + stretched(right, unspaced, closing).markup
	return atom{markup: element("mrow", "", content)}
}

func (p *parser) leftRight(t token) atom {
	left := p.delimiter(t)
	var body strings.Builder
	body.WriteString(row(p.atoms()))
	for p.peek().text == `\middle` {
		body.WriteString(stretched(p.delimiter(p.next()), spaced, relation).markup + row(p.atoms()))
	}
	right := p.peek()
	p.close(t, `\right`)
	return fenced(left, body.String(), p.delimiter(right))
}
