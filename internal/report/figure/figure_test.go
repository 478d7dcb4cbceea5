package figure

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/plot/vg"
	"pgregory.net/rapid"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/report/figure/drawing"
	"banns/internal/spec"
)

// svgTexts parses a figure's SVG, and returns the text in it.
func svgTexts(t rapid.TB, f *Figure) []string {
	svg := f.SVG()
	var parsed struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(svg, &parsed); err != nil {
		t.Fatalf("%v in %s", err, svg)
	}
	return parsed.Texts
}

// checkTidy requires everything to lie on the page, and no two texts to overlap, on a wide screen and a phone.
func checkTidy(t rapid.TB, f *Figure) {
	svgTexts(t, f)
	for _, d := range []*drawing.Drawing{f.stamped(), f.draw(phoneWidth)} {
		page := drawing.Grow(d.Bounds, 0.6)
		offPage := func(p vg.Point) bool { return !drawing.Overlap(drawing.Box(p, p), page) }
		for i, a := range d.Texts {
			if offPage(a.Box().Min) || offPage(a.Box().Max) {
				t.Errorf("%q is cut off at width %v", a.Content, d.Bounds.Max.X)
			}
			for _, b := range d.Texts[:i] {
				if drawing.Overlap(drawing.Grow(a.Box(), -0.5), b.Box()) {
					t.Errorf("%q collides with %q at width %v", a.Content, b.Content, d.Bounds.Max.X)
				}
			}
		}
		for _, s := range d.Shapes {
			if places := slices.Concat(s.Paths...); slices.ContainsFunc(places, offPage) {
				t.Errorf("a shape leaves the page at width %v: %v", d.Bounds.Max.X, places)
			}
		}
	}
}

func TestGalleryIsTidy(t *testing.T) {
	for _, e := range gallery(t) {
		t.Run(e.Key, func(t *testing.T) { checkTidy(t, drawn(t, e.Value)) })
	}
}

func TestAnyDataAreDrawnTidily(t *testing.T) {
	var figures []spec.Figure
	for _, layers := range []string{
		"[{line: y}, {horizontal: 1}]", "[{points: y, low: y * 0.9, high: y * 1.1}, {vertical: 0}]", "[{bars: y}]",
		"[{band: [y, y * 2]}]", "[{line: y}], y: {from: 0.5}", "[{bars: y}], y: {to: -2}", "[{heat: y}], y: x",
		"[{step: y, extrapolated: y > 0}, {period: [1, 3], label: War}]", "[{band: [y, y * 2], stepped: true}]",
		"[{line: y, where: y > 1e-99}], y: {log: true}", "[{points: y, where: y > 1e-99}], y: {log: true, reverse: true}",
	} {
		figures = append(figures, parse(t, "from: f, x: x, layers: "+layers))
	}
	rapid.Check(t, func(t *rapid.T) {
		sizes := rapid.SampledFrom([]float64{1, 1, 0.01, 5000, 1e-9, 1e-300, 1e14, 1e90})
		origins := rapid.SampledFrom([]float64{0, 0, 1930, -1, 1e9})
		values := rapid.OneOf(rapid.Float64Range(-10, 10), rapid.SampledFrom([]float64{0, 1, math.NaN(), math.Inf(1)}))
		ys := rapid.SliceOfN(values, 0, 30).Draw(t, "y")
		xs := make([]float64, len(ys))
		xSize, ySize, origin := sizes.Draw(t, "x size"), sizes.Draw(t, "y size"), origins.Draw(t, "origin")
		for i := range ys {
			xs[i], ys[i] = (origin+float64(i))*xSize, (origin+ys[i])*ySize
		}
		s := figures[rapid.IntRange(0, len(figures)-1).Draw(t, "figure")]
		s.Sideways = rapid.Bool().Draw(t, "sideways")
		f, err := New(s, func(string) (*frame.Frame, error) {
			return frame.New(frame.Numbers("x", xs), frame.Numbers("y", ys)), nil
		})
		if err != nil {
			t.Fatal(err)
		}
		checkTidy(t, f)
	})
}

func TestAnyWordsAreSetTidily(t *testing.T) {
	words := rapid.SampledFrom([]string{"a", "Men", "married", "1918", "Agriculturists", "of", "Erstheiratswahrscheinlichkeit"})
	phrase := rapid.Map(rapid.SliceOfN(words, 1, 7), func(w []string) string { return strings.Join(w, " ") })
	kinds := rapid.SampledFrom([]string{
		"x: name, layers: [{bars: y, values: true, series: half}]",
		"x: name, layers: [{waterfall: y, where: half == 0, subtotals: x == 2}]",
		"x: name, y: half, layers: [{heat: y, values: true}]",
		"x: x, layers: [{line: y, series: half}, {period: [1, 2], label: War}, {horizontal: 0, label: Zero}]",
		"x: {column: x + 1, log: true}, layers: [{points: y, series: name}]",
		"layers: [{paths: y, cause: name, effect: half}]",
	})
	rapid.Check(t, func(rt *rapid.T) {
		s := parse(t, "from: f, "+kinds.Draw(rt, "kind"))
		names := rapid.SliceOfNDistinct(phrase, 1, 8, rapid.ID).Draw(rt, "names")
		titles := rapid.SliceOfNDistinct(phrase, 1, 7, rapid.ID).Draw(rt, "panels")
		size := rapid.SampledFrom([]float64{0.001, 1, 1e6}).Draw(rt, "size")
		rows := tabulate("panel name x half y", len(titles), 2*len(names), func(i, j float64) []any {
			return []any{titles[int(i)], names[int(j)/2], math.Floor(j / 2), math.Mod(j, 2), size * math.Sin(1+i+j)}
		})
		s.Panels = &spec.Panels{By: []string{"panel"}, Columns: rapid.IntRange(0, 6).Draw(rt, "columns")}
		s.Panels.FreeY = rapid.Bool().Draw(rt, "free")
		s.Sideways = s.Layers[0].Paths == "" && rapid.Bool().Draw(rt, "sideways")
		s.X.Label = phrase.Draw(rt, "x title")
		s.Y.Label = phrase.Draw(rt, "y title")
		f, err := New(s, func(string) (*frame.Frame, error) { return rows, nil })
		if err != nil {
			rt.Skip(err)
		}
		checkTidy(rt, f)
	})
}

func TestWideLabelsLeavePanelsTheirWidth(t *testing.T) {
	long := strings.Repeat("Erstheiratswahrscheinlichkeit ", 3)
	titles := []string{"a", "b", "c" + long, "d", "e", "f" + long}
	rows := tabulate("panel name y", len(titles), 1, func(i, _ float64) []any {
		return []any{titles[int(i)], "Men married of married Men", 1e6 * math.Sin(1+i)}
	})
	checkTidy(t, drawColumns(t, "x: name, panels: panel, layers: [{bars: y, values: true}]", rows.Columns...))
}

func TestAnyChainIsDrawnTidily(t *testing.T) {
	s := parse(t, "from: f, layers: [{paths: r}]")
	rapid.Check(t, func(t *rapid.T) {
		names := []string{"Urban", "Agriculturists 1876", "Age", "Adults per household in 1901", "Land value", "Size"}
		var causes, effects []string
		for i := 1; i < len(names); i++ {
			// The cause "" makes a residual path.
			earlier := rapid.SampledFrom(append([]string{""}, names[:i]...))
			for _, cause := range rapid.SliceOfNDistinct(earlier, 1, 2, rapid.ID).Draw(t, names[i]) {
				causes = append(causes, cause)
				effects = append(effects, names[i])
			}
		}
		r := rapid.SliceOfN(rapid.SampledFrom([]float64{0.41, -0.3, 0.05}), len(causes), len(causes)).Draw(t, "r")
		f, err := New(s, func(string) (*frame.Frame, error) {
			return frame.New(frame.Texts("cause", causes), frame.Texts("effect", effects), frame.Numbers("r", r)), nil
		})
		if err != nil {
			t.Fatal(err)
		}
		checkTidy(t, f)
	})
}

func TestLabelsStayText(t *testing.T) {
	texts := svgTexts(t, drawn(t, parse(t, "from: awkward, x: name, sideways: true, layers: [{bars: value}]")))
	for _, name := range awkwardNames {
		if strings.HasPrefix(name, "nul") {
			name = "nul\uFFFD and break\uFFFD"
		}
		if !slices.Contains(texts, name) {
			t.Errorf("%q is not among %q", name, texts)
		}
	}
}

func TestExportsRepeatExactly(t *testing.T) {
	s := parse(t, "from: rates, where: cohort == 1930, x: age, height: 0.1, layers: [{band: [-expected, expected]}, {points: observed}]")
	var files [2][3][]byte
	var group sync.WaitGroup
	for i := range files {
		group.Go(func() {
			f := drawn(t, s)
			svg := func() ([]byte, error) { return f.SVG(), nil }
			for j, export := range []func() ([]byte, error){svg, f.PNG, f.PDF} {
				var err error
				if files[i][j], err = export(); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	if !slices.EqualFunc(files[0][:], files[1][:], bytes.Equal) {
		t.Error("two exports differ")
	}
	if size, err := png.DecodeConfig(bytes.NewReader(files[0][1])); err != nil || size.Width != 3*int(pageWidth) {
		t.Errorf("the PNG is %d wide: %v", size.Width, err)
	}
	if bytes.Count(files[0][2], []byte("Date (D:19700101")) != 2 {
		t.Error("the PDF is dated by the clock")
	}
}

func TestProvenance(t *testing.T) {
	read := frame.Numbers("y", []float64{1, 20})
	read.Printed = []string{"1.0", "20.0"}
	frames := func(name string) (*frame.Frame, error) {
		return frame.New(frame.Numbers("x", []float64{1990, 2000}), read).Noted(note.Plain("About %s.", name)), nil
	}
	for keys, want := range map[string]string{
		"layers: [{line: y}]":                               "[a] [About a.] true A line chart of y by x (1990 to 2000). Values run from 1 to 20.",
		"alt: Up., layers: [{line: y * 2}]":                 "[a] [About a.] false Up.",
		"alt: Up., layers: [{line: y}, {line: y, from: b}]": "[a b] [About a. About b.] true Up.",
		"alt: Up., y: {to: 10}, layers: [{bars: y}]":        "[a] [About a. 1 value reaches beyond the limits of the axis.] true Up.",
	} {
		f, err := New(parse(t, "from: a, x: x, "+keys), frames)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("%v %v %v %s", f.Frames, note.Statements(f.Remarks), f.AsPrinted, f.Alt); got != want {
			t.Errorf("%s:\n got %s\nwant %s", keys, got, want)
		}
	}
}

func TestEachKindOfCautionHasItsOwnSign(t *testing.T) {
	young := note.Kind{Name: "young", Title: "Young"}
	misfit := note.Kind{Name: "misfit", Title: "Misfit"}
	rows := frame.New(
		frame.Texts("sex", []string{"Men", "Men", "Women", "Women"}),
		frame.Texts("curve", []string{"Hernes", "Feeney", "Hernes", "Feeney"}),
		frame.Numbers("y", []float64{1, 2, 3, 4}),
	).NotedAt([]int{0, 1}, young.Caution("Men.")).NotedAt([]int{1, 3}, misfit.Caution("Feeney."))
	s := parse(t, "from: a, x: y, panels: {by: sex}, layers: [{points: y, series: curve}]")
	f, err := New(s, func(string) (*frame.Frame, error) { return rows, nil })
	if err != nil {
		t.Fatal(err)
	}
	if f.Marks[young] == f.Marks[misfit] {
		t.Errorf("both have the sign %q", f.Marks[young])
	}
	texts := svgTexts(t, f)
	for _, want := range []string{"Men " + f.Marks[young], "Women", "Feeney " + f.Marks[misfit], "Hernes"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
}

func TestErrors(t *testing.T) {
	const rates = "from: rates, x: age, "
	for _, c := range []struct{ keys, key, text string }{
		{rates + "layers: [{label: a}]", "layers.0", "draws nothing"},
		{rates + "layers: [{line: a, bars: b}]", "layers.0.line", "two layers"},
		{rates + "layers: [{line: a, digits: 1}]", spec.KeyItself("layers.0.digits"), "does not apply"},
		{rates + "layers: [{horizontal: 0}]", "layers", "no layer draws"},
		{rates + "layers: [{band: [a]}]", "layers.0.band", "two edges"},
		{rates + "layers: [{points: a, low: b}]", "layers.0", "two ends"},
		{rates + "layers: [{heat: a}]", "y", "needs a column"},
		{rates + "y: Share, layers: [{line: a}]", "y", "y: {label: Share}"},
		{rates + "y: {from: 2, to: 1}, layers: [{line: a}]", "y.to", "the larger"},
		{rates + "y: {log: true}, layers: [{points: observed - 0.1}]", "layers.0.points", "only values above zero"},
		{rates + "y: {log: true, from: 0}, layers: [{line: a}]", "y.from", "above zero"},
		{rates + "y: {log: true}, layers: [{line: a}, {horizontal: 0}]", "layers.1.horizontal", "above zero"},
		{rates + "y: {log: true}, layers: [{bars: a}]", "layers", "use points or a line"},
		{rates + "layers: [{line: a}, {period: [1918, 1914]}]", "layers.1.period", "a later end"},
		{rates + "layers: [{points: obsreved}]", "layers.0.points", `did you mean "observed"?`},
		{rates + "layers: [{points: observed, from: other}]", "layers.0.from", "no frame"},
		{rates + "layers: [{line: observed}]", "layers.0.line", "several rows with age 14"},
		{rates + "layers: [{points: observed * 1e200, where: age == 20}]", "layers.0.points", "too large"},
		{rates + "layers: [{points: observed, series: observed}]", "layers.0", "more than 24 series"},
		{rates + "panels: [age, cohort], layers: [{points: observed}]", "panels.by", "more than 60 panels"},
		{rates + "panels: cohrt, layers: [{points: observed}]", "panels.by.0", `did you mean "cohort"?`},
		{"from: parts, x: sex, layers: [{points: component}]", "layers.0.points", "holds the text"},
		{"from: parts, x: {column: sex, to: 1}, layers: [{points: estimate}]", "x", "drawn as categories"},
		{"from: correlations, where: i == 7, x: second, layers: [{waterfall: r}]", "layers.0.waterfall", "missing for second Land value 1856"},
		{"from: correlations, where: i + j == 1, layers: [{paths: r, cause: first, effect: second}]", "layers.0", "in a circle"},
	} {
		_, err := New(parse(t, c.keys), findFrame)
		if list := problem.List(err); len(list) != 1 || list[0].Key != c.key || !strings.Contains(list[0].Text, c.text) {
			t.Errorf("%s:\n got %v\nwant %s: %s", c.keys, err, c.key, c.text)
		}
	}
}

func BenchmarkSVG(b *testing.B) {
	for _, name := range []string{"simple", "multiples", "ages", "regression"} {
		s, _ := gallery(b).Get(name)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				drawn(b, s).SVG()
			}
		})
		b.Run(name+"-inline", func(b *testing.B) {
			for b.Loop() {
				drawn(b, s).Inline()
			}
		})
	}
}
