package tex

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

const thin = "0.167em"

// symbols are the commands that stand for one character.
var symbols = pairs(`
	\alpha α \beta β \gamma γ \delta δ \epsilon ϵ \varepsilon ε \zeta ζ \eta η \theta θ \vartheta ϑ
	\iota ι \kappa κ \lambda λ \mu μ \nu ν \xi ξ \pi π \varpi ϖ \rho ρ \varrho ϱ \sigma σ \varsigma ς
	\tau τ \upsilon υ \phi ϕ \varphi φ \chi χ \psi ψ \omega ω
	\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ \Psi Ψ \Omega Ω
	\infty ∞ \partial ∂ \nabla ∇ \ell ℓ \emptyset ∅ \varnothing ∅ \forall ∀ \exists ∃ \neg ¬ \top ⊤
	\prime ′ \dagger † \ddagger ‡ \ldots … \dots … \cdots ⋯ \vdots ⋮ \ddots ⋱
	\% % \$ $ \# # \& & \_ _
	\pm ± \mp ∓ \times × \div ÷ \cdot ⋅ \ast ∗ \star ⋆ \circ ∘ \bullet ∙ \otimes ⊗ \oplus ⊕ \odot ⊙
	\cup ∪ \cap ∩ \setminus ∖ \wedge ∧ \land ∧ \vee ∨ \lor ∨
	\lt < \gt > \le ≤ \leq ≤ \leqslant ⩽ \ge ≥ \geq ≥ \geqslant ⩾ \ne ≠ \neq ≠ \ll ≪ \gg ≫
	\approx ≈ \sim ∼ \simeq ≃ \cong ≅ \equiv ≡ \doteq ≐ \coloneqq ≔ \propto ∝ \perp ⟂ \parallel ∥ \mid ∣
	\in ∈ \notin ∉ \subset ⊂ \subseteq ⊆ \supset ⊃ \supseteq ⊇
	\to → \rightarrow → \gets ← \leftarrow ← \leftrightarrow ↔ \longrightarrow ⟶ \mapsto ↦
	\uparrow ↑ \downarrow ↓ \Rightarrow ⇒ \Leftarrow ⇐ \Leftrightarrow ⇔ \implies ⟹ \iff ⟺
	\sum ∑ \prod ∏ \bigcup ⋃ \bigcap ⋂ \int ∫ \iint ∬
	\{ { \} } \lbrace { \rbrace } \langle ⟨ \rangle ⟩ \lfloor ⌊ \rfloor ⌋ \lceil ⌈ \rceil ⌉
	\vert | \lvert | \rvert | \| ‖ \Vert ‖ \lVert ‖ \rVert ‖`)

const (
	binaries  = "+−±∓×÷⋅·∗⋆∘∙⊗⊕⊙∪∩∖∧∨"
	relations = "=:<>≤⩽≥⩾≠≪≫≈∼≃≅≡≐≔∝⟂∥∈∉⊂⊆⊃⊇"
	// These relations would stretch beside a fraction if they were allowed to.
	stretchyRelations = "→←↔⟶↦↑↓⇒⇐⇔⟹⟺∣"
	openers           = "([{⟨⌊⌈"
	closers           = ")]}⟩⌋⌉"
	dividers          = "|‖/"
)

// keyboardSigns gives the signs that keyboard characters stand for.
var keyboardSigns = pairs("- − * ∗ ' ′")

var spaces = map[string]string{
	`\,`: thin, `\:`: "0.222em", `\;`: "0.278em", `\ `: "0.333em", "~": "0.333em", `\quad`: "1em", `\qquad`: "2em",
}

var styles = map[string]string{
	`\displaystyle`: `displaystyle="true" scriptlevel="0"`,
	`\textstyle`:    `displaystyle="false" scriptlevel="0"`,
	`\scriptstyle`:  `displaystyle="false" scriptlevel="1"`,
}

var (
	functions = []string{
		`\exp`, `\log`, `\ln`, `\lg`, `\sin`, `\cos`, `\tan`, `\cot`, `\sinh`, `\cosh`, `\tanh`,
		`\arcsin`, `\arccos`, `\arctan`, `\arg`, `\det`, `\dim`, `\Pr`,
	}
	functionsWithLimit = []string{`\lim`, `\min`, `\max`, `\inf`, `\sup`}
)

// pairs makes a table of alternating keys and values when it is first used, and not as the program starts.
func pairs(list string) func() map[string]string {
	return sync.OnceValue(func() map[string]string {
		words := strings.Fields(list)
		table := make(map[string]string, len(words)/2)
		for i := 0; i < len(words); i += 2 {
			table[words[i]] = words[i+1]
		}
		return table
	})
}

// symbol sets a character, or a run of digits or of upright letters.
func (p *parser) symbol(text string) atom {
	if sign, ok := keyboardSigns()[text]; ok {
		text = sign
	}
	first, _ := utf8.DecodeRuneInString(text)
	among := func(signs string) bool { return strings.ContainsRune(signs, first) }
	switch {
	case text == "~":
		return space(spaces[text])
	case isDigit(first), first == '.' && len(text) > 1:
		return atom{markup: element("mn", "", p.font.apply(text))}
	case unicode.IsLetter(first) && !p.font.upright && !unicode.In(first, capitalGreek), first == '∂':
		return atom{markup: element("mi", "", p.font.apply(text))}
	case among(binaries):
		return operator(text, "", binary)
	case among(stretchyRelations):
		return operator(text, `stretchy="false" `+spaced, relation)
	case among(relations):
		return operator(text, "", relation)
	case among(",;"):
		return operator(text, "", punctuation)
	case among(openers):
		return tight(text, opening)
	case among(closers):
		return tight(text, closing)
	case among(dividers + "!"):
		return tight(text, ordinary)
	case among("∫∬"):
		return operator(text, "", large)
	case among("∑∏⋃⋂"):
		sum := operator(text, `movablelimits="true"`, large)
		sum.limits = true
		return sum
	}
	return atom{markup: element("mi", `mathvariant="normal"`, escape(p.font.apply(text)))}
}

// functionName sets the name of a function.
func functionName(name string, limits bool) atom {
	if limits {
		a := operator(name, `movablelimits="true" `+unspaced, function)
		a.limits = true
		return a
	}
	return atom{markup: element("mi", `mathvariant="normal"`, escape(name)), class: function}
}

var capitalGreek = &unicode.RangeTable{R16: []unicode.Range16{{Lo: 'Α', Hi: 'Ω', Stride: 1}}}
