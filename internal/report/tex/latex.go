package tex

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// ForeignCommand sets a character that pdflatex may not know, and Foreign
// defines it: the character itself where the engine or the preamble provides
// for it, and otherwise its code, as in [U+5A5A].
const (
	ForeignCommand = `\bannschar`
	Foreign        = `\providecommand{\bannschar}[2]{\ifdefined\Umathcode#1\else` +
		`\ifcsname u8:\detokenize{#1}\endcsname#1\else{[U+#2]}\fi\fi}`
)

// Brackets and stars are braced, or a \\ before them would take them as its options.
var textEscapes = pairs(`
	\ \textbackslash{} { \{ } \} $ \$ & \& # \# % \% _ \_ ^ \textasciicircum{} ~ \textasciitilde{}
	< \textless{} > \textgreater{} | \textbar{} " \textquotedbl{} [ {[} ] {]} * {*} − \ensuremath{-}
	` + "` \\textasciigrave{} ≔ \\ensuremath{:=} ′ \\ensuremath{'} ✗ \\ensuremath{\\times}")

const (
	// The fonts of T1 hold Latin Extended-A but for these letters.
	lastLatin    = 'ž'
	missingLatin = "ĦħĸĿŀŉŦŧ"
	typographic  = "–—‘’“”„…†‡•‰€"
	// ligatures would turn into a dash or a quotation mark when doubled.
	ligatures = "-,'"
	// longestWord is how many characters may stand without a chance to break.
	longestWord = 24
)

// commandFor gives the command of each mathematical character.
var commandFor = sync.OnceValue(func() map[string]string {
	commands := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(symbols())) {
		commands[symbols()[name]] = name
	}
	return commands
})

// Literal returns LaTeX that shows text as it is, under the T1 encoding.
func Literal(text string) string {
	var out strings.Builder
	var last rune
	unbroken := 0
	for _, r := range norm.NFC.String(text) {
		unbroken++
		if r == ' ' {
			unbroken = 0
		} else if unbroken > longestWord {
			out.WriteString(`\allowbreak{}`)
			unbroken = 0
		}
		if r == last && strings.ContainsRune(ligatures, r) {
			out.WriteString("{}")
		}
		out.WriteString(literalRune(r))
		last = r
	}
	return out.String()
}

func literalRune(r rune) string {
	switch sign := string(r); {
	case textEscapes()[sign] != "":
		return textEscapes()[sign]
	case sign == noBreakSpace:
		return "~"
	case unicode.IsSpace(r) || unicode.IsControl(r):
		return " "
	case r <= lastLatin && !strings.Contains(missingLatin, sign), strings.Contains(typographic, sign):
		return sign
	case commandFor()[sign] != "":
		return `\ensuremath{` + commandFor()[sign] + "}"
	}
	return fmt.Sprintf(`\protect%s{%c}{%04X}`, ForeignCommand, r, r)
}

// respelled holds what the subset allows and amsmath does not.
var respelled = pairs(`\lt < \gt > \coloneqq := % \% # \# $ \$ align* aligned split aligned`)

// Portable respells a formula that has passed [MathML] so that pdflatex sets it
// within a line, with amsmath and amssymb. Words go through [Literal], since
// TeX would read commands into some that the subset takes as they are.
func Portable(source string) string {
	p := &parser{source: []rune(source)}
	var out strings.Builder
	for t := p.nextOrSpace(); t.text != ""; t = p.nextOrSpace() {
		words := func() string { return Literal(strings.ReplaceAll(p.text(t), noBreakSpace, " ")) }
		_, isText := textStyles[t.text]
		switch {
		case isText:
			out.WriteString("{" + t.text + "{" + words() + "}}")
		case t.text == `\tag`:
			out.WriteString(`\quad\text{(` + words() + ")}")
		case t.text == `\operatorname`:
			p.accept("*")
			out.WriteString(`\operatorname{\text{` + words() + "}}")
		case t.text == `\begin` || t.text == `\end`:
			name := p.text(t)
			if other, found := respelled()[name]; found {
				name = other
			}
			out.WriteString(t.text + "{" + name + "}")
		case respelled()[t.text] != "":
			out.WriteString(respelled()[t.text])
		case t.text[0] > unicode.MaxASCII:
			out.WriteString(`{\text{` + Literal(t.text) + "}}")
		default:
			out.WriteString(t.text)
		}
	}
	return out.String()
}
