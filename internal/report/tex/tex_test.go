package tex

import (
	"encoding/xml"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"banns/internal/base/problem"
)

func TestMarkup(t *testing.T) {
	minus := `<mo lspace="0" rspace="0">−</mo>`
	for source, want := range map[string]string{
		`x_i^2`:            `<msubsup><mi>x</mi><mi>i</mi><mn>2</mn></msubsup>`,
		`x^23`:             `<mrow><msup><mi>x</mi><mn>2</mn></msup><mn>3</mn></mrow>`,
		`\frac12`:          `<mfrac><mn>1</mn><mn>2</mn></mfrac>`,
		`1.25-.5`:          `<mrow><mn>1.25</mn><mo>−</mo><mn>.5</mn></mrow>`,
		`a=-b`:             `<mrow><mi>a</mi><mo>=</mo>` + minus + `<mi>b</mi></mrow>`,
		`\sqrt[3]x`:        `<mroot><mi>x</mi><mn>3</mn></mroot>`,
		`\Phi`:             `<mi mathvariant="normal">Φ</mi>`,
		`\mathrm{SE}`:      `<mi mathvariant="normal">SE</mi>`,
		`\mathbb R`:        `<mi>ℝ</mi>`,
		`\boldsymbol\beta`: `<mi>𝜷</mi>`,
		`\mathbf{z}`:       `<mi mathvariant="normal">𝐳</mi>`,
		`\ln x`:            `<mrow><mi mathvariant="normal">ln</mi><mspace width="0.167em"></mspace><mi>x</mi></mrow>`,
		`\sum_i`:           `<munder><mo movablelimits="true">∑</mo><mi>i</mi></munder>`,
		`\int_0`:           `<msub><mo>∫</mo><mn>0</mn></msub>`,
		`\text{<b>  \&}`:   "<mtext>&lt;b&gt;\u00a0&amp;</mtext>",
	} {
		got, err := MathML(source, false)
		if want = "<math>" + want + "</math>"; got != want {
			t.Errorf("%s:\n got %s, %v\nwant %s", source, got, err, want)
		}
	}
}

func TestADisplayedFormulaBreaksOnlyOutsideBrackets(t *testing.T) {
	tags := regexp.MustCompile(`<[^>]*>`)
	for source, want := range map[string]string{
		`a = b + c`:                "a |=b |+c",
		`a = -b (c + d)`:           "a |=−b(c+d)",
		`a = \left(b + c\right)`:   "a |=(b+c)",
		`\frac{a + b}{c} + e^{-x}`: "a+bc |+e−x",
		`a \quad = b`:              "a=b",
	} {
		got, err := MathML(source, true)
		got = tags.ReplaceAllString(strings.ReplaceAll(got, emptyOperand.markup, " |"), "")
		if got != want {
			t.Errorf("%s breaks as %q, %v; want %q", source, got, err, want)
		}
	}
	got, _ := MathML(`a = b, \qquad c = d`, true)
	if n := strings.Count(got, `class="wraps"`); n != 3 {
		t.Errorf("%d rows wrap, want the whole and each of its two clauses: %s", n, got)
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		source string
		offset int
		text   string
	}{
		{`α + \lamda`, 4, `unknown TeX command \lamda; did you mean "\lambda"?`},
		{`a + \frac{1}`, 4, `\frac lacks an argument`},
		{`e^{-x`, 2, `this { is never closed`},
		{`x}`, 1, `closes nothing`},
		{`x_i_j`, 3, `a second _`},
		{`\left( x`, 0, `add \right`},
		{`\left x \right)`, 0, `needs a bracket`},
		{`a & b`, 2, `separates columns`},
		{`5%`, 1, `write \%`},
		{`x \tag{1}`, 2, `only a displayed formula`},
		{`\text{a \beta}`, 8, `holds only words`},
		{`\begin{case}x\end{case}`, 0, `did you mean "cases"?`},
		{`\begin{cases}x\end{matrix}`, 14, `make the names match`},
		{` `, 0, `empty`},
		{strings.Repeat("{", 1000), maxDepth, `nested`},
	} {
		_, err := MathML(c.source, false)
		list := problem.List(err)
		if len(list) != 1 || list[0].Offset != c.offset || !strings.Contains(list[0].Text, c.text) {
			t.Errorf("%.30s: got %+v, want %q at %d", c.source, list, c.text, c.offset)
		}
	}
}

func formulas(t testing.TB) []string {
	text, err := os.ReadFile("testdata/formulas.tex")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

func TestFormulasConvert(t *testing.T) {
	for _, source := range formulas(t) {
		if _, err := MathML(source, true); err != nil {
			t.Errorf("%s: %v", source, err)
		}
	}
}

func FuzzMathML(f *testing.F) {
	for _, source := range slices.Concat(formulas(f), commandNames()) {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		markup, err := MathML(source, true)
		if err == nil {
			checkStructure(t, markup)
		} else if at := problem.List(err)[0].Offset; at < 0 || at > utf8.RuneCountInString(source) {
			t.Errorf("offset %d is outside the source", at)
		}
	})
}

// children is how many child elements MathML requires, or -1 for any number.
var children = map[string]int{
	"math": 1, "mpadded": 1, "mrow": -1, "mstyle": -1, "msqrt": -1, "mtable": -1, "mtr": -1, "mtd": -1,
	"mi": 0, "mn": 0, "mo": 0, "mtext": 0, "mspace": 0,
	"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3,
}

func checkStructure(t *testing.T, markup string) {
	decoder := xml.NewDecoder(strings.NewReader(markup))
	counts := []int{0}
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return
		} else if err != nil {
			t.Fatalf("%v in %s", err, markup)
		}
		last := len(counts) - 1
		switch e := token.(type) {
		case xml.StartElement:
			counts[last]++
			counts = append(counts, 0)
		case xml.EndElement:
			if want, known := children[e.Name.Local]; !known || want >= 0 && counts[last] != want {
				t.Fatalf("<%s> has %d children in %s", e.Name.Local, counts[last], markup)
			}
			counts = counts[:last]
		}
	}
}

func TestManualListsEveryCommand(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/math.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range commandNames() {
		// The manual gives the Greek letters as a range, and describes these two.
		first, _ := utf8.DecodeRuneInString(symbols()[name])
		described := unicode.Is(unicode.Greek, first) || name == `\ ` || name == `\|`
		if !described && !strings.Contains(string(manual), "`"+name) {
			t.Errorf("docs/math.md lacks %s", name)
		}
	}
}
