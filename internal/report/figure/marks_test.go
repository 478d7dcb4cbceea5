package figure

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"banns/internal/data/frame"
	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
)

func drawColumns(t *testing.T, keys string, columns ...*frame.Column) *Figure {
	t.Helper()
	f, err := New(parse(t, "from: f, "+keys), func(string) (*frame.Frame, error) { return frame.New(columns...), nil })
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// textAt finds the middle of a text.
func textAt(t *testing.T, f *Figure, words string) vg.Point {
	t.Helper()
	i := slices.IndexFunc(f.wide().Texts, func(text drawing.Text) bool { return text.Content == words })
	if i < 0 {
		t.Fatalf("%q is not among %q", words, svgTexts(t, f))
	}
	return drawing.Centre(f.wide().Texts[i].Box())
}

func pathsIn(f *Figure, colour color.NRGBA) (paths [][]vg.Point) {
	for _, s := range f.wide().Shapes {
		if s.Colour == colour {
			paths = append(paths, s.Paths...)
		}
	}
	return paths
}

func near(a, b vg.Length) bool { return math.Abs(float64(a-b)) < 0.01 }

func TestLinesMeetTheirTicksAndBreakAtGaps(t *testing.T) {
	f := drawColumns(t, "x: year, y: {scale: 100}, layers: [{line: share}]",
		frame.Numbers("year", []float64{1940, 1900, 1910, 1920, 1930}), frame.Numbers("share", []float64{0.8, -0.2, 0, math.NaN(), 0.4}))
	lines := pathsIn(f, palette[0])
	if len(lines) != 2 {
		t.Fatalf("got %d lines, want 2", len(lines))
	}
	for i, want := range [][2]string{{"1900", "−20"}, {"1910", "0"}, {"1930", "40"}, {"1940", "80"}} {
		if at := lines[i/2][i%2]; !near(at.X, textAt(t, f, want[0]).X) || !near(at.Y, textAt(t, f, want[1]).Y) {
			t.Errorf("point %d is at %v, not at the ticks %v", i, at, want)
		}
	}
}

func TestWaterfallBarsStack(t *testing.T) {
	f := drawColumns(t, `x: part, layers: [{waterfall: v, values: false, totals: part == "total", subtotals: part == "both"}]`,
		frame.Texts("part", []string{"rate", "size", "age", "both", "total"}), frame.Numbers("v", []float64{-20, 80, -20, 60, 40}))
	for _, want := range []struct {
		part, end, start string
		role             content.Role
	}{
		{"rate", "−20", "0", content.Decrease}, {"size", "60", "−20", content.Increase}, {"age", "40", "60", content.Decrease},
		{"both", "40", "−20", content.Subtotal}, {"total", "40", "0", content.Total},
	} {
		if !slices.ContainsFunc(pathsIn(f, roles[want.role].style.bars().Color.(color.NRGBA)), func(bar []vg.Point) bool {
			return near((bar[0].X+bar[2].X)/2, textAt(t, f, want.part).X) &&
				near(bar[0].Y, textAt(t, f, want.start).Y) && near(bar[2].Y, textAt(t, f, want.end).Y)
		}) {
			t.Errorf("no bar for %s from %s to %s", want.part, want.start, want.end)
		}
	}
}

func TestCellsTakeTheirPlaceAndShade(t *testing.T) {
	f := drawColumns(t, "x: bride, y: groom, layers: [{heat: v, values: true}]", frame.Texts("bride", []string{"a", "b", "b"}),
		frame.Texts("groom", []string{"c", "c", "d"}), frame.Numbers("v", []float64{-7, 0, 7}))
	for _, want := range []struct {
		bride, groom string
		colour       color.NRGBA
	}{{"a", "c", diverging[0]}, {"b", "c", diverging[3]}, {"b", "d", diverging[6]}} {
		at := drawing.At(textAt(t, f, want.bride).X, textAt(t, f, want.groom).Y)
		if cell := pathsIn(f, want.colour)[0]; !drawing.Overlap(drawing.Box(cell[0], cell[2]), drawing.Box(at, at)) {
			t.Errorf("the cell %s, %s does not have its colour", want.bride, want.groom)
		}
	}
}

func TestArrowsRunRightAndPassBoxes(t *testing.T) {
	s, _ := gallery(t).Get("chain")
	d := drawn(t, s).Diagram
	g := newDiagram(d, d.Systems[0], pageWidth, false)
	if len(g.arrows) != 9 {
		t.Fatalf("got %d arrows, want 9", len(g.arrows))
	}
	for _, a := range g.arrows {
		if from, to := a.course[0].X, a.course[courseSteps].X; from != a.left.Max.X || to != a.right.Min.X || to <= from {
			t.Errorf("the arrow from %s to %s runs from %v to %v", a.Cause.Name, a.Effect.Name, from, to)
		}
		for _, v := range g.boxes {
			if drawing.Crosses(a.course, drawing.Grow(v.Rectangle, -1)) {
				t.Errorf("the arrow from %s to %s crosses %s", a.Cause.Name, a.Effect.Name, v.Name)
			}
		}
	}
}

func TestTicks(t *testing.T) {
	for want, data := range map[string][2]float64{
		"0.0 0.2 0.4 0.6 0.8 1.0":        {0, 1},
		"1860 1880 1900 1920 1940":       {1861, 1939},
		"−10,000 0 10,000 20,000 30,000": {-9000, 29000},
		"−0.10 −0.05 0.00 0.05 0.10":     {-0.1, 0.1},
		"0 2e−09 4e−09 6e−09 8e−09":      {0, 8e-9},
		"−1.0 −0.5 0.0 0.5 1.0":          {0, 0},
	} {
		scale := content.Scale{Data: content.Extent{Low: data[0], High: data[1]}}
		var labels []string
		for _, tick := range (ruler{Scale: scale, length: 260}).linearTicks().marks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("%v: got %s, want %s", data, got, want)
		}
	}
}

func TestTitlesOfPanelsAndLegends(t *testing.T) {
	for name, want := range map[string]string{
		"multiples": "Born in 1944", "free": "Cohort 1934", "turned": "Women", "many_series": "Year of birth:", "years": "Age:",
	} {
		s, _ := gallery(t).Get(name)
		textAt(t, drawn(t, s), want)
	}
}

func TestLayersWithoutThePanelColumnRepeat(t *testing.T) {
	f := drawn(t, parse(t, `from: rates, where: cohort < 1933, x: age, panels: cohort,
    layers: [{points: observed}, {line: change / 1e4, from: couples, where: groom == 20, x: bride}]`))
	if lines := pathsIn(f, palette[1]); len(lines) != 3+1 {
		t.Errorf("got %d lines, want one in each of 3 panels and one in the legend", len(lines))
	}
}

func TestPointsHaveOneSizeInAllPanels(t *testing.T) {
	x, panel := make([]float64, 90), make([]float64, 90)
	for i := range x {
		x[i], panel[i] = float64(i), frame.Truth(i > 2)
	}
	f := drawColumns(t, "x: x, panels: p, layers: [{points: x}]", frame.Numbers("x", x), frame.Numbers("p", panel))
	points := slices.DeleteFunc(f.wide().Shapes, func(s drawing.Shape) bool { return len(s.Paths[0]) > 1 })
	if len(points) != 2 || points[0].Width != points[1].Width {
		t.Errorf("the points are %v", points)
	}
}
