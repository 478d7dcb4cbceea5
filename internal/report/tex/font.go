package tex

import "strings"

// font is an alphabet. MathML Core reaches all but the upright one through
// Unicode's mathematical letters, so a font says where each of its runs starts.
type font struct {
	upright              bool
	latin, greek, digits rune
	// exceptions holds the letters that lie outside those runs, such as ℝ, which Unicode encoded earlier.
	exceptions func() map[string]string
}

var fonts = map[string]font{
	`\mathrm`:     {upright: true},
	`\mathit`:     {upright: true, latin: '𝐴', greek: '𝛢', exceptions: pairs("h ℎ")},
	`\mathbf`:     {upright: true, latin: '𝐀', greek: '𝚨', digits: '𝟎'},
	`\boldsymbol`: {latin: '𝑨', greek: '𝜜', digits: '𝟎', exceptions: pairs("ϵ 𝝐 ϑ 𝝑 ϕ 𝝓 ϱ 𝝔 ϖ 𝝕")},
	`\mathsf`:     {upright: true, latin: '𝖠', digits: '𝟢'},
	`\mathbb`:     {latin: '𝔸', digits: '𝟘', exceptions: pairs("C ℂ H ℍ N ℕ P ℙ Q ℚ R ℝ Z ℤ")},
	`\mathcal`:    {latin: '𝒜', exceptions: pairs("B ℬ E ℰ F ℱ H ℋ I ℐ L ℒ M ℳ R ℛ e ℯ g ℊ o ℴ")},
}

func (f font) apply(text string) string {
	return strings.Map(func(r rune) rune {
		if f.exceptions != nil && f.exceptions()[string(r)] != "" {
			return []rune(f.exceptions()[string(r)])[0]
		}
		switch {
		case f.latin != 0 && 'A' <= r && r <= 'Z':
			return f.latin + r - 'A'
		case f.latin != 0 && 'a' <= r && r <= 'z':
			return f.latin + 26 + r - 'a'
		case f.greek != 0 && 'Α' <= r && r <= 'Ω':
			return f.greek + r - 'Α'
		case f.greek != 0 && 'α' <= r && r <= 'ω':
			return f.greek + 26 + r - 'α'
		case f.digits != 0 && isDigit(r):
			return f.digits + r - '0'
		}
		return r
	}, text)
}
