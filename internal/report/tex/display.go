package tex

import (
	"slices"
	"strings"
)

// displayed sets a formula on a line of its own. MathML Core never breaks a line, so the formula is
// divided into clauses and those into terms, which the style sheet wraps where the line is too short.
func displayed(atoms []atom, tag string) string {
	var clauses []string
	for _, clause := range split(atoms, startsClause) {
		var terms []string
		for i, term := range split(clause, startsTerm) {
			if i > 0 {
				term = slices.Insert(term, 0, emptyOperand)
			}
			terms = append(terms, element("mrow", "", row(term)))
		}
		clauses = append(clauses, wrapping(terms))
	}
	body := wrapping(clauses)
	if tag != "" {
		body = numbered(body, tag)
	}
	return element("math", `display="block"`, body)
}

// emptyOperand keeps the space around a sign that would otherwise lead its row.
var emptyOperand = atom{markup: "<mi></mi>"}

func wrapping(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return element("mrow", `class="wraps"`, strings.Join(parts, ""))
}

// split divides atoms wherever one starts a new part, but never within brackets.
func split(atoms []atom, starts func(previous, next atom) bool) (parts [][]atom) {
	start := 0
	depth := 0
	for i, a := range atoms {
		if i > 0 && depth == 0 && starts(atoms[i-1], a) {
			parts = append(parts, slices.Clip(atoms[start:i]))
			start = i
		}
		switch a.class {
		case opening:
			depth++
		case closing:
			depth--
		}
	}
	return append(parts, slices.Clip(atoms[start:]))
}

// startsClause is true after \quad or \qquad, unless a sign follows, which needs what is to its left.
func startsClause(previous, next atom) bool {
	isGap := previous == space(spaces[`\quad`]) || previous == space(spaces[`\qquad`])
	return isGap && !next.isSign()
}

// startsTerm is true of a sign between operands. A printer puts it at the start of the new line.
func startsTerm(previous, next atom) bool {
	return next.isSign() && (previous.class == ordinary || previous.class == closing)
}

func (a atom) isSign() bool { return a.class == binary || a.class == relation }

// numbered centres a formula and sets its number at the right margin. MathML
// Core has no labelled rows, so two cells share the spare width.
func numbered(body, tag string) string {
	cells := element("mtd", `style="width:50%;padding:0"`, "") +
		element("mtd", `style="padding:0"`, body) +
		element("mtd", alignment('r', "width:50%;padding:0 0 0 1em"), tag)
	return element("mtable", `class="numbered" displaystyle="true" style="width:100%"`, element("mtr", "", cells))
}
