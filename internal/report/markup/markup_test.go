package markup

import (
	"html"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestEscapedTextStaysText(t *testing.T) {
	pieces := []string{"<b>", "&amp;", "*", "_", "a", "1", ".", ")", " ", "\n", "$", "`", "[x](y)", "!", "#", "-", "+", "=", "|", "\\", "{{", "~~", ">", ":", "[^1]", "é"}
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 8).Draw(t, "pieces"), "")
		want := strings.TrimSpace(OneLine(text))
		if got := Plain(Escape(text)); got != want {
			t.Fatalf("%q comes back as %q", text, got)
		}
		d, err := Parse("Before\n" + Escape(text) + "\n")
		inside := strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(d.HTML(), "<p>Before"), "</p>\n"))
		if err != nil || strings.Contains(inside, "<") || html.UnescapeString(inside) != want {
			t.Fatalf("%q is set as %q, %v", text, d.HTML(), err)
		}
		if want != "" && Plain(Code(text)) != want {
			t.Fatalf("as code, %q comes back as %q", text, Plain(Code(text)))
		}
	})
}

func TestPlainTextKeepsNumbersApart(t *testing.T) {
	for source, want := range map[string]string{
		"Per $10^3$":                "Per 10^3",
		"$10^{-3}$":                 "10^−3",
		"10<sup>−6</sup>":           "10^−6",
		`$\frac{1}{2}$, $2\frac12$`: "1/2, 2 1/2",
		"$R^2$ of 0.5<sup>a</sup>":  "R^2 of 0.5a",
		"`10<sup>3`":                "10<sup>3",
	} {
		if got := Plain(source); got != want {
			t.Errorf("%s reads %q, want %q", source, got, want)
		}
	}
}

func TestPlainTextKeepsTheMeaningOfAFormula(t *testing.T) {
	for formula, want := range map[string]string{
		`\frac{1}{x}`:                        "1/x",
		`p = \dfrac{m}{n}`:                   "p=m/n",
		`\frac{a+b}{2n}`:                     "(a+b)/(2n)",
		`\frac{(a)+(b)}{(c+d)}`:              "((a)+(b))/(c+d)",
		`\frac12 x`:                          "(1/2)x",
		`2\frac{m}{n}`:                       "2(m/n)",
		`1/\frac{m}{n}`:                      "1/(m/n)",
		`\frac{\frac{a}{b}}{c}`:              "(a/b)/c",
		`\frac{d_x}{l_x}`:                    "dx/lx",
		`x^2`:                                "x^2",
		`x^2y`:                               "x^(2)y",
		`x_1^2`:                              "x1^2",
		`e^{-rt}`:                            "e^(−rt)",
		`(a+b)^2`:                            "(a+b)^2",
		`\frac{a}{b}^2`:                      "(a/b)^2",
		`f'(x)`:                              "f′(x)",
		`1/\sqrt{N}`:                         "1/√N",
		`\sqrt{1-R^2}`:                       "√(1−R^2)",
		`\sqrt[3]{x}`:                        "x^(1/3)",
		`\binom{n}{k}`:                       "(n choose k)",
		`l_{x+1}`:                            "l[x+1]",
		`{}_nq_x < P_0`:                      "nqx<P0",
		`\begin{matrix}1&2\\3&4\end{matrix}`: "1 2; 3 4",
	} {
		if got := Plain("$" + formula + "$"); got != want {
			t.Errorf("%s reads %q, want %q", formula, got, want)
		}
	}
}

func TestColumnNamesAreBareUnlessNumbersWouldRunTogether(t *testing.T) {
	for heading, want := range map[string]string{
		`$R^2$`:                 "R2",
		`*Mean* $\lambda^{-1}$`: "Mean λ−1",
		`$l_{x+1}$`:             "lx+1",
		`$e^{-rt}$`:             "e−rt",
		"m<sup>2</sup>":         "m2",
		`Per $10^3$`:            "Per 10^3",
		"Per 10<sup>3</sup>":    "Per 10^3",
		`$\frac{1}{2}$`:         "1/2",
	} {
		if got := ColumnName(heading); got != want {
			t.Errorf("%s is named %q, want %q", heading, got, want)
		}
	}
}

func TestHTML(t *testing.T) {
	for source, want := range map[string]string{
		"From $5 to $10.":                   "<p>From $5 to $10.</p>",
		"$a_1 * b_2 * c$":                   "<msub><mi>a</mi><mn>1</mn></msub>",
		"$a +\nb$":                          "<mi>b</mi>",
		"$$\na\n- b\n$$":                    `<span class="formula"><math`,
		"`$x$`":                             "<code>$x$</code>",
		"<script>alert(1)</script>":         "&lt;script&gt;alert(1)",
		"m<sup>2</sup> <img src=x><!--c-->": "<p>m<sup>2</sup> &lt;img src=x&gt;</p>",
		"[a](javascript:alert(1))":          `<a href="">`,
		"## Âge, $x$\n## Âge, $x$":          `id="âge-x-1"`,
	} {
		if d, err := Parse(source); err != nil || !strings.Contains(d.HTML(), want) {
			t.Errorf("%q is set as %q, %v; want %q in it", source, d.HTML(), err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for source, want := range map[string]string{"$$\nx\n\ny": "never closed", "![a](b.png)": "cannot load an image", `$\nope$`: `\nope`} {
		if _, err := Parse(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", source, err, want)
		}
	}
}

func TestAFormulaKeepsItsPunctuation(t *testing.T) {
	got := LineHTML("At $x$, or $y$ and more.")
	if strings.Count(got, `<span class="tie"><math`) != 1 || !strings.Contains(got, "</math>,</span> or <math") {
		t.Errorf("got %s", got)
	}
}

func TestASymbolKeepsItsBracketAndValue(t *testing.T) {
	want := "So <span class=\"tie\">(<math><mi>p</mi></math>\u00a0</span>=\u00a00.02)."
	if got := LineHTML("So ($p$ = 0.02)."); got != want {
		t.Errorf("got %q", got)
	}
}
