package figure

import (
	"bytes"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"banns/internal/data/frame"
	"banns/internal/report/figure/drawing"
)

// wantCorners requires a path to pass through the ticks that each "x y" names, and nowhere else.
func wantCorners(t *testing.T, f *Figure, path []vg.Point, corners ...string) {
	t.Helper()
	var want []vg.Point
	for _, corner := range corners {
		x, y, _ := strings.Cut(corner, " ")
		want = append(want, drawing.At(textAt(t, f, x).X, textAt(t, f, y).Y))
	}
	same := func(a, b vg.Point) bool { return near(a.X, b.X) && near(a.Y, b.Y) }
	if !slices.EqualFunc(slices.CompactFunc(slices.Clone(path), same), want, same) {
		t.Errorf("the path is %v, want %v, at %q", path, want, corners)
	}
}

func years() *frame.Column { return frame.Numbers("year", []float64{1900, 1910, 1920, 1930}) }

func TestStepsHoldUntilTheNextX(t *testing.T) {
	f := drawColumns(t, "x: year, y: {from: 0, to: 100}, layers: [{band: [s - 20, s], stepped: true}, {step: s}]",
		years(), frame.Numbers("s", []float64{100, 60, 40, math.NaN()}))
	wantCorners(t, f, pathsIn(f, palette[0])[0], "1900 100", "1910 100", "1910 60", "1920 60", "1920 40", "1930 40")
	shade := style{colour: palette[0]}.band().Color.(color.NRGBA)
	wantCorners(t, f, pathsIn(f, shade)[0], "1900 80", "1910 80", "1910 40", "1920 40", "1920 20", "1930 20",
		"1930 40", "1920 40", "1920 60", "1910 60", "1910 100", "1900 100")
}

func TestExtrapolationIsDashedFromTheLastObservation(t *testing.T) {
	f := drawColumns(t, "x: year, layers: [{line: s, extrapolated: year > 1910}]",
		years(), frame.Numbers("s", []float64{20, 40, 60, 80}))
	parts := slices.DeleteFunc(f.wide().Shapes, func(s drawing.Shape) bool { return s.Colour != palette[0] })
	if len(parts) != 2 || parts[0].Dashes != nil || parts[1].Dashes == nil {
		t.Fatalf("got %v, want a solid part and a dashed one", parts)
	}
	wantCorners(t, f, parts[0].Paths[0], "1900 20", "1910 40")
	wantCorners(t, f, parts[1].Paths[0], "1910 40", "1920 60", "1930 80")
	textAt(t, f, "Extrapolated")
}

func TestLogAxisSpacesRatiosEvenly(t *testing.T) {
	f := drawColumns(t, "x: year, y: {log: true}, layers: [{line: s}]", years(), frame.Numbers("s", []float64{0.1, 1, 10, 100}))
	path := pathsIn(f, palette[0])[0]
	wantCorners(t, f, path, "1900 0.1", "1910 1", "1920 10", "1930 100")
	if !near(path[1].Y-path[0].Y, path[3].Y-path[2].Y) {
		t.Errorf("the decades differ in height: %v", path)
	}
	constant := drawColumns(t, "x: year, y: {log: true}, layers: [{line: year * 0 + 4}]", years())
	wantCorners(t, constant, pathsIn(constant, palette[0])[0], "1900 4.0", "1910 4.0", "1920 4.0", "1930 4.0")
}

func TestPeriodSpansItsYearsWithinTheAxis(t *testing.T) {
	f := drawColumns(t, `x: {column: year, to: 1930}, y: {from: 0, to: 100}, layers: [{line: year - 1900},
    {period: [1910, 1990], label: War}, {period: [1800, 1810], label: Earlier}]`, years())
	wantCorners(t, f, pathsIn(f, periodShade)[0], "1910 0", "1930 0", "1930 100", "1910 100")
	if !near(textAt(t, f, "War").X, textAt(t, f, "1920").X) || slices.Contains(svgTexts(t, f), "Earlier") {
		t.Error("only the period in view should be labelled, at its middle")
	}
}

func TestReverseRunsTheAxisTheOtherWay(t *testing.T) {
	f := drawColumns(t, "x: {column: year, reverse: true}, layers: [{line: year - 1900}]", years())
	if textAt(t, f, "1930").X > textAt(t, f, "1900").X {
		t.Error("the axis still rises to the right")
	}
	wantCorners(t, f, pathsIn(f, palette[0])[0], "1900 0", "1910 10", "1920 20", "1930 30")
}

func TestLinesAreDrawnOverPoints(t *testing.T) {
	f := drawColumns(t, "x: year, layers: [{line: year, label: Fitted}, {points: year, label: Observed}]", years())
	last := slices.DeleteFunc(f.wide().Shapes, func(s drawing.Shape) bool { return !slices.Contains(palette, s.Colour) })
	if last[len(last)-1].Colour != palette[0] {
		t.Error("the points are on top")
	}
}

func TestSeriesKeepTheirColoursAcrossFigures(t *testing.T) {
	var figures []*Figure
	for _, names := range []string{"a b", "b", "c d", "c a b", "e f g h i j k l", "e a"} {
		var layers []string
		for _, name := range strings.Fields(names) {
			layers = append(layers, "{line: year, label: "+name+"}")
		}
		figures = append(figures, drawColumns(t, "x: year, layers: ["+strings.Join(layers, ", ")+"]", years()))
	}
	ShareColours(figures)
	colours := map[string]color.NRGBA{}
	for i, f := range figures {
		seen := map[color.NRGBA]bool{}
		for s, look := range seriesStyles(f.Chart, f.shared) {
			if earlier, named := colours[s.Name]; named && earlier != look.colour || seen[look.colour] {
				t.Errorf("in figure %d, %s has changed its colour or shares it", i, s.Name)
			}
			colours[s.Name] = look.colour
			seen[look.colour] = true
		}
	}
}

func TestDefaultTitlesUseLabels(t *testing.T) {
	rate := frame.Numbers("v201", []float64{1, 2, 3, 4})
	rate.Label = "Marriages"
	f := drawColumns(t, "x: year_of_birth, layers: [{line: v201 * 10}]", years().Renamed("year_of_birth"), rate)
	textAt(t, f, "Marriages * 10")
	textAt(t, f, "Year of birth")
}

func TestJaggedLineKeepsItsExtremesInFewPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(1972, 0))
	xs := make([]float64, 100_000)
	ys := make([]float64, 100_000)
	for i := range xs {
		xs[i] = float64(i)
		ys[i] = 20 + 60*random.Float64()
	}
	ys[33_333] = 100
	f := drawColumns(t, "x: x, y: {from: 0}, height: 0.2, layers: [{line: y}]", frame.Numbers("x", xs), frame.Numbers("y", ys))
	path := pathsIn(f, palette[0])[0]
	atPeak := func(p vg.Point) bool { return near(p.Y, textAt(t, f, "100").Y) }
	if len(path) > 4*int(pageWidth) || !slices.ContainsFunc(path, atPeak) {
		t.Errorf("the line has %d points, or has lost its peak", len(path))
	}
	file, err := f.PNG()
	if err != nil {
		t.Fatal(err)
	}
	image, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	middle := image.Bounds().Max.Div(2)
	if got := color.NRGBAModel.Convert(image.At(middle.X, middle.Y-30)); got != palette[0] {
		t.Errorf("the middle of the PNG is %v", got)
	}
}

func TestFilesKeepWarningsAndThePageDoesNotRepeatThem(t *testing.T) {
	f := drawColumns(t, "x: year, y: {label: Share, scale: 100}, layers: [{line: s, extrapolated: year > 1920}]",
		years(), frame.Numbers("s", []float64{-0.07, 0.4, math.NaN(), 0.8}))
	f.Stamp("Simulated data")
	f.Stamp(strings.Repeat("A long caution. ", 20))
	checkTidy(t, f)
	if !slices.Contains(svgTexts(t, f), "[Simulated data]") || strings.Contains(f.Inline(), "Simulated") {
		t.Error("the warning should be in the file alone")
	}
	lines := strings.Split(string(f.CSV()), "\n")
	for i, want := range []string{"Year,Share,Extrapolated,Warning", "1900,-7,,[Simulated", "1910,40,", "1920,,", "1930,80,yes"} {
		if !strings.HasPrefix(lines[i], want) {
			t.Errorf("got the row %s, want %s", lines[i], want)
		}
	}
}

func TestResidualsAndCorrelationsOfADiagram(t *testing.T) {
	s, _ := gallery(t).Get("model")
	f := drawn(t, s)
	for coefficient, effect := range map[string]string{"0.77": "Age", "0.64": "Size"} {
		at := textAt(t, f, coefficient).Sub(textAt(t, f, effect))
		if max(at.X, -at.X) > 1 || at.Y < 0 {
			t.Errorf("the residual %s is not above %s", coefficient, effect)
		}
	}
	// The correlations run in a circle, and still leave their variables in the first column.
	if x := textAt(t, f, "Urban").X; x != textAt(t, f, "Land").X || textAt(t, f, "0.52").X > x {
		t.Error("the correlated causes are not in one column, with their arrow to the left")
	}
	if csv := string(f.CSV()); !strings.Contains(csv, "Urban,Land,correlation,0.52\n") || !strings.Contains(csv, "\n,Age,residual,0.77\n") {
		t.Errorf("got %s", csv)
	}
}

func TestLongerCorrelationsStartFurtherOut(t *testing.T) {
	// A is correlated with B to E, which stand one to four boxes below it.
	paths := frame.New(
		frame.Texts("cause", []string{"A", "A", "A", "A"}),
		frame.Texts("effect", []string{"B", "C", "D", "E"}),
		frame.Numbers("r", []float64{0.1, 0.2, 0.3, 0.4}))
	s := parse(t, "from: f, layers: [{paths: r, correlation: r > 0}]")
	f, err := New(s, func(string) (*frame.Frame, error) { return paths, nil })
	if err != nil {
		t.Fatal(err)
	}
	arrows := newDiagram(f.Diagram, f.Diagram.Systems[0], pageWidth, false).arrows
	for i := 1; i < 4; i++ {
		if arrows[i].start.Y <= arrows[i-1].start.Y {
			t.Errorf("the arrow to %c starts inside the shorter one, and so crosses it", 'B'+i)
		}
	}
}

func TestLongDiagramsRunDownAPhoneAtFullSize(t *testing.T) {
	for name, ends := range map[string][2]string{"five_columns": {"Adults per", "1866"}, "model": {"Urban", "Size"}} {
		s, _ := gallery(t).Get(name)
		f := drawn(t, s)
		wide := f.SVG()
		phone := f.draw(phoneWidth)
		height := func(words string) vg.Length {
			return phone.Texts[slices.IndexFunc(phone.Texts, func(t drawing.Text) bool { return t.Content == words })].At.Y
		}
		if phone.Bounds.Size().X != phoneWidth || height(ends[0]) < height(ends[1])+200 {
			t.Errorf("%s is %v wide, or does not run downwards", name, phone.Bounds.Size().X)
		}
		if !bytes.Equal(f.draw(pageWidth).SVG(f.Alt), wide) {
			t.Errorf("the layout for a phone has changed the wide one of %s", name)
		}
	}
}
