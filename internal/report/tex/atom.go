package tex

import (
	"slices"
	"strings"
)

// class decides the space around an atom, as in TeX.
type class uint8

const (
	ordinary class = iota
	binary
	relation
	opening
	closing
	punctuation
	large    // sums and integrals
	function // names such as log
	blank    // explicit space, which its neighbours see through
)

// atom is one MathML element.
type atom struct {
	markup string
	class  class
	// limits sets scripts under and over it, not beside it.
	limits bool
}

const (
	unspaced = `lspace="0" rspace="0"`
	spaced   = `lspace="0.278em" rspace="0.278em"`
)

// withoutSpace makes a sign ordinary, as the minus of −1 is.
func (a atom) withoutSpace() atom {
	return atom{markup: strings.Replace(a.markup, "<mo>", "<mo "+unspaced+">", 1)}
}

func operator(sign, attributes string, c class) atom {
	return atom{markup: element("mo", attributes, escape(sign)), class: c}
}

// tight is a sign that takes no space, and keeps its size beside a fraction.
func tight(sign string, c class) atom {
	return operator(sign, `stretchy="false" `+unspaced, c)
}

func space(width string) atom {
	return atom{markup: element("mspace", `width="`+width+`"`, ""), class: blank}
}

// row joins atoms into one element, adding what a browser's own spacing lacks:
// a sign that lacks an operand on one side takes no space, and the name of a
// function stands clear of letters.
func row(atoms []atom) string {
	var parts []string
	previous := opening
	for i, a := range atoms {
		afterOperand := previous == ordinary || previous == closing
		switch {
		case a.class == binary && (!afterOperand || i == len(atoms)-1):
			a = a.withoutSpace()
		case a.class == function && (afterOperand || previous == function), a.class == ordinary && previous == function:
			parts = append(parts, space(thin).markup)
		}
		parts = append(parts, a.markup)
		if a.class != blank {
			previous = a.class
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return element("mrow", "", strings.Join(parts, ""))
}

func (p *parser) formula() []atom {
	atoms := p.atoms()
	p.stray(p.next())
	if len(atoms) == 0 {
		p.fail(0, `the formula is empty; write one, or \$ for a dollar sign`)
	}
	return atoms
}

var listEnds = []string{"", "}", "&", `\\`, `\middle`, `\right`, `\end`}

// atoms reads up to the end of the enclosing group, or to one of the given tokens.
func (p *parser) atoms(until ...string) []atom {
	var atoms []atom
	for {
		t := p.peek()
		if slices.Contains(listEnds, t.text) || slices.Contains(until, t.text) {
			return atoms
		}
		if style, ok := styles[t.text]; ok {
			p.next()
			rest := p.nested(t, func() atom { return atom{markup: row(p.atoms(until...))} })
			return append(atoms, atom{markup: element("mstyle", style, rest.markup)})
		}
		if t.text == `\tag` {
			p.readTag(p.next())
			continue
		}
		base := atom{markup: row(nil)}
		if t.text != "^" && t.text != "_" && t.text != "'" {
			base = p.nucleus(p.nextRun())
		}
		atoms = append(atoms, p.scripts(base))
	}
}

// nextRun reads a token, taking as one a whole number, or a word in \mathrm.
func (p *parser) nextRun() token {
	t := p.next()
	digitAt := func(i int) bool { return i < len(p.source) && isDigit(p.source[i]) }
	switch first := p.source[t.at]; {
	case isDigit(first), first == '.' && digitAt(p.at):
		for digitAt(p.at) || digitAt(p.at+1) && p.source[p.at] == '.' {
			p.at++
		}
	case isLetter(first) && p.font.upright:
		for p.at < len(p.source) && isLetter(p.source[p.at]) {
			p.at++
		}
	default:
		return t
	}
	return token{string(p.source[t.at:p.at]), t.at}
}

// nested calls read one level deeper, unless that would pass maxDepth.
func (p *parser) nested(t token, read func() atom) atom {
	if p.depth == maxDepth {
		p.fail(t.at, "the formula is nested more than %d deep; split it up", maxDepth)
		return atom{}
	}
	p.depth++
	defer func() { p.depth-- }()
	return read()
}

// nucleus reads the atom that starts with t, without its scripts.
func (p *parser) nucleus(t token) atom {
	return p.nested(t, func() atom {
		switch {
		case t.text == "{":
			atoms := p.atoms()
			p.close(t, "}")
			if len(atoms) == 1 && atoms[0].class == punctuation {
				return atoms[0].withoutSpace() // as in 10{,}000
			}
			return atom{markup: row(atoms)}
		case t.text == "%", t.text == "$", t.text == "#":
			p.fail(t.at, `%s has a meaning of its own in TeX; write \%[1]s for the sign`, t.text)
		case t.text[0] == '\\':
			return p.command(t)
		}
		return p.symbol(t.text)
	})
}

// argument reads what a command or script applies to: a group, or one token.
func (p *parser) argument(of token) string {
	t := p.next()
	if slices.Contains(listEnds, t.text) || t.text == "^" || t.text == "_" {
		p.fail(of.at, "%s lacks an argument; give it one in braces", of.text)
		return ""
	}
	return row([]atom{p.nucleus(t)})
}

// scripts attaches any primes, subscript and superscript that follow.
func (p *parser) scripts(base atom) atom {
	var below, above string
	primes := 0
	for {
		t := p.peek()
		switch {
		case p.accept(`\limits`):
			base.markup = strings.Replace(base.markup, `movablelimits="true"`, `movablelimits="false"`, 1)
			base.limits = true
		case p.accept(`\nolimits`):
			base.limits = false
		case t.text == "_" && below != "", (t.text == "^" || t.text == "'") && above != "":
			p.fail(t.at, "a second %s follows the same symbol; group with braces, as in x_{ij} or {x^a}^b", t.text)
		case p.accept("'"):
			primes++
		case p.accept("_"):
			below = p.script(t)
		case p.accept("^"):
			above = p.script(t)
		default:
			if primes > 0 {
				above = element("mrow", "", prime(primes)+above)
			}
			return base.withScripts(below, above)
		}
	}
}

// prime undoes the shrinking and raising of a superscript, since fonts draw the
// sign small and high already.
func prime(count int) string {
	sign := tight(strings.Repeat("′", count), ordinary).markup
	return element("mpadded", `height="0.45em" voffset="-0.33em" style="math-depth:add(-1)"`, sign)
}

// script reads a subscript or superscript, in which signs take no space.
func (p *parser) script(mark token) string {
	return scriptSpacing.Replace(p.argument(mark))
}

var scriptSpacing = strings.NewReplacer("<mo>", "<mo "+unspaced+">", " "+spaced+">", " "+unspaced+">")

func (a atom) withScripts(below, above string) atom {
	elements := struct{ below, above, both string }{"msub", "msup", "msubsup"}
	if a.limits {
		elements.below = "munder"
		elements.above = "mover"
		elements.both = "munderover"
	}
	switch {
	case below != "" && above != "":
		a.markup = element(elements.both, "", a.markup+below+above)
	case below != "":
		a.markup = element(elements.below, "", a.markup+below)
	case above != "":
		a.markup = element(elements.above, "", a.markup+above)
	}
	return a
}
