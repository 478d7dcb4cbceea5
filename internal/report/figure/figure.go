// Package figure draws the figures of a spec with gonum/plot.
//
// The subpackage [content] decides what a figure shows. This package turns each panel into a
// [plot.Plot], with the library's axes, plotters and legends, and the library aligns the panels.
// This package adds what the library lacks: ticks that suit the length of an axis, labels that keep
// clear of the data, and a plotter of path diagrams. The plots draw on a [drawing.Drawing], which
// writes the files.
//
// A chart has layers, such as lines or bars. A series is the rows of a layer that are drawn alike,
// and a trace is the part of a series in one panel. A slot is the room on an axis for one category,
// group of bars or cell. A period is a shaded range of x. The horizontal axis on the page is called
// the bottom, and the vertical one the side. A sideways chart has the spec's x at the side.
package figure

import (
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"banns/internal/data/frame"
	"banns/internal/report/figure/content"
	"banns/internal/report/figure/drawing"
	"banns/internal/spec"
)

// Figure is a figure that is ready to be drawn. Any calls of [Figure.Stamp] and
// [ShareColours] must come first. Its other methods may then be called from several goroutines.
type Figure struct {
	*content.Figure
	// shared are the colours that its series have in the other figures of the report.
	shared   colours
	warnings []string
	// wide is the picture at the width of the page, drawn when it is first needed.
	wide func() *drawing.Drawing
}

// New reads and checks a figure. An error names the spec key at fault, by its path from the figure's entry.
func New(s spec.Figure, frames frame.Lookup) (*Figure, error) {
	shown, err := content.Read(s, frames)
	if err != nil {
		return nil, err
	}
	shown.Alt = drawing.Clean(shown.Alt)
	f := &Figure{Figure: shown, shared: colours{}}
	f.wide = sync.OnceValue(func() *drawing.Drawing { return f.draw(pageWidth) })
	return f, nil
}

func (f *Figure) draw(width vg.Length) *drawing.Drawing {
	if f.Diagram != nil {
		return drawDiagram(f.Diagram, width)
	}
	return drawChart(f.Chart, seriesStyles(f.Chart, f.shared), width)
}

// Stamp adds a warning to the figure's own files, which then keep it wherever they are pasted.
func (f *Figure) Stamp(warning string) {
	if warning != "" {
		f.warnings = append(f.warnings, "["+warning+"]")
	}
}

// stamped is the wide picture with its warnings above it.
func (f *Figure) stamped() *drawing.Drawing {
	page := f.wide().Copy()
	style := lettering(labelSize, warningInk)
	style.XAlign = draw.XRight
	style.YAlign = draw.YBottom
	for _, warning := range slices.Backward(f.warnings) {
		warning = wrapped(warning, labelSize, page.Bounds.Size().X-labelGap, 6)
		style.Handler.Draw(page, warning, style, page.Bounds.Max.Sub(drawing.At(4, 0)))
		page.Bounds.Max.Y += roundToPixel(style.Height(warning) + 2)
	}
	return page
}

// Inline is the figure for an HTML page. It omits the fonts and warnings, since the page supplies them.
// It is two svg elements, of class "wide" and "narrow", and a phone shows the second instead of the first.
func (f *Figure) Inline() string {
	return string(f.wide().Inline("wide", f.Alt)) + string(f.draw(phoneWidth).Inline("narrow", f.Alt))
}

// SVG is the figure as a file that stands alone, with its fonts and warnings.
func (f *Figure) SVG() []byte { return f.stamped().SVG(f.Alt) }

// PNG is the figure as an image for print.
func (f *Figure) PNG() ([]byte, error) { return f.stamped().PNG() }

// PDF is the figure as one page of its own size.
func (f *Figure) PDF() ([]byte, error) { return f.stamped().PDF() }

// CSV lists the values that the figure draws. A last column repeats its warnings, if it has any.
func (f *Figure) CSV() []byte {
	values := f.Values()
	if f.warnings != nil {
		warnings := slices.Repeat([]string{strings.Join(f.warnings, " ")}, values.Rows)
		values = values.With(frame.Texts("Warning", warnings))
	}
	return values.CSV()
}
