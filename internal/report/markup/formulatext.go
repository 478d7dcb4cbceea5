package markup

import (
	"encoding/xml"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// formulaText writes a formula on one line, as in (a+b)/n, x^2, √N and l[x+1].
func formulaText(mathML string) string {
	var root mathElement
	if xml.Unmarshal([]byte(mathML), &root) != nil {
		return "" // A formula with a fault has no MathML.
	}
	return root.text()
}

// mathElement is an element of the MathML that package tex writes.
type mathElement struct {
	XMLName    xml.Name
	Rule       string        `xml:"linethickness,attr"`
	Characters string        `xml:",chardata"`
	Children   []mathElement `xml:",any"`
}

func (e mathElement) is(names ...string) bool { return slices.Contains(names, e.XMLName.Local) }

// isFraction is false for a binomial coefficient, which is set as a fraction with no rule.
func (e mathElement) isFraction() bool { return e.is("mfrac") && e.Rule != "0" }

// terms lists what stands side by side in an element, without the grouping that a reader cannot see.
func (e mathElement) terms() (terms []mathElement) {
	if !e.is("math", "mrow", "mstyle", "mpadded", "mspace", "mtd") {
		return []mathElement{e}
	}
	for _, child := range e.Children {
		terms = append(terms, child.terms()...)
	}
	return terms
}

func (e mathElement) text() string {
	terms := e.terms()
	texts := make([]string, len(terms))
	// Whether a term needs parentheses depends on the next, so they are written from the right.
	followed := make([]bool, len(terms))
	next := ""
	for i, term := range slices.Backward(terms) {
		followed[i] = startsFactor(next)
		texts[i] = term.termText(followed[i])
		next = texts[i]
	}
	for i, term := range terms {
		switch {
		case !term.isFraction():
		case i > 0 && terms[i-1].is("mn") && term.Children[0].is("mn") && term.Children[1].is("mn"):
			texts[i] = " " + texts[i] // a mixed number, such as 2 1/2
		case followed[i] || i > 0 && endsFactor(texts[i-1]):
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return strings.Join(texts, "")
}

// termText writes one term. If a factor follows it, parentheses show where an exponent or a root ends.
func (e mathElement) termText(followed bool) string {
	parts := e.Children
	switch e.XMLName.Local {
	case "mfrac":
		if !e.isFraction() {
			return parts[0].operand(false) + " choose " + parts[1].operand(false)
		}
		return parts[0].operand(false) + "/" + parts[1].operand(false)
	case "msqrt":
		return "√" + parts[0].operand(followed)
	case "mroot":
		return parts[0].operand(false) + "^(1/" + parts[1].operand(false) + ")"
	case "msup":
		return parts[0].operand(false) + parts[1].superscript(followed)
	case "msub":
		return parts[0].text() + parts[1].subscript()
	case "msubsup", "munderover":
		return parts[0].operand(false) + parts[1].subscript() + parts[2].superscript(followed)
	case "mtable":
		return joinTerms(parts, "; ")
	case "mtr":
		return joinTerms(parts, " ")
	}
	return e.Characters + joinTerms(parts, "")
}

func joinTerms(elements []mathElement, separator string) string {
	var texts []string
	for _, e := range elements {
		if text := e.text(); text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, separator)
}

// operand puts an element in parentheses, unless it is one symbol with nothing following or has them already.
func (e mathElement) operand(followed bool) string {
	terms := e.terms()
	text := e.text()
	symbol := len(terms) == 1 && !terms[0].is("mfrac", "msup", "msubsup", "mroot")
	enclosed := strings.HasPrefix(text, "(") && strings.Index(text, ")") == len(text)-1
	if text == "" || enclosed || symbol && !followed {
		return text
	}
	return "(" + text + ")"
}

func (e mathElement) superscript(followed bool) string {
	terms := e.terms()
	switch {
	case len(terms) == 0:
		return ""
	case strings.HasPrefix(terms[0].Characters, "′"):
		rest := mathElement{XMLName: xml.Name{Local: "mrow"}, Children: terms[1:]}
		return terms[0].Characters + rest.superscript(followed)
	case len(terms) == 2 && terms[0].Characters == "−" && terms[1].is("mn", "mi") && !followed:
		return "^" + e.text()
	}
	return "^" + e.operand(followed)
}

// subscript joins a plain index to its symbol, as in P0, and brackets one that holds a sum or the like.
func (e mathElement) subscript() string {
	text := e.text()
	if len(e.terms()) > 1 && strings.ContainsAny(text, "+−=<>≤≥/") {
		return "[" + text + "]"
	}
	return text
}

func startsFactor(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) || unicode.IsDigit(first) || strings.ContainsRune("([{√∑∏∫!", first)
}

func endsFactor(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return unicode.IsLetter(last) || unicode.IsDigit(last) || strings.ContainsRune(")]}′/!", last)
}
