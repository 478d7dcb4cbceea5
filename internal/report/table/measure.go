package table

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"banns/internal/report/markup"
)

// Widths are estimates, counted in digits of a table's type.
const (
	// PageWidth is a line of 16 cm in 9 pt.
	PageWidth = 96.0
	// Gutter is the space between two columns.
	Gutter = 1.8
	// Words wrap beyond widestWords, and all the stubs together beyond widestStubs.
	widestWords = 44.0
	widestStubs = 56.0
	// headLines is how many lines a heading may take before it widens its columns.
	headLines = 3
)

// Room is what a column needs.
type Room struct {
	Width float64
	// Words is set for a column of text, and Wraps if that takes several lines.
	Words, Wraps bool
	// Before and After count the places on each side of the decimal point.
	Before, After int
	// unbroken is the width of its widest word.
	unbroken float64
}

// plainWidth adds up rough widths for wide, capital, narrow and other characters.
func plainWidth(text string) (width float64) {
	for _, r := range text {
		switch {
		case r > unicode.MaxLatin1 && !unicode.Is(unicode.Latin, r), strings.ContainsRune("MW@%", r):
			width += 2
		case unicode.IsUpper(r), strings.ContainsRune("mw+=<>&#", r):
			width += 1.55
		case strings.ContainsRune(" .,:;'()[]fijlrt", r):
			width += 0.7
		default:
			width += 1.05
		}
	}
	return width
}

// TextWidth estimates the width of a line of Markdown.
func TextWidth(markdown string) float64 { return plainWidth(markup.Plain(markdown)) }

// headingWidth is the least room in which a heading reads well.
func headingWidth(markdown string) float64 {
	return min(max(TextWidth(markdown)/headLines, widestWord(markdown)), widestWords)
}

func widestWord(markdown string) (width float64) {
	for word := range strings.FieldsSeq(markup.Plain(markdown)) {
		width = max(width, plainWidth(word))
	}
	return width
}

// WidthOf adds up some columns and their gutters.
func WidthOf(columns []Room) (width float64) {
	for _, c := range columns {
		width += c.Width + Gutter
	}
	return width
}

func (c *Room) wrapAt(width float64) {
	if c.Words && c.Width > width {
		c.Width = width
		c.Wraps = true
	}
}

func (c *Room) widenFor(e Entry) {
	if e.Kind != Number || c.Words {
		c.unbroken = max(c.unbroken, widestWord(e.TextAsMarkdown()))
		c.Width = max(c.Width, TextWidth(e.TextAsMarkdown())+plainWidth(e.Before+e.After+e.Flag))
		return
	}
	whole, fraction, _ := strings.Cut(e.Text, ".")
	c.Before = max(c.Before, int(math.Ceil(plainWidth(e.Before+whole)-0.5)))
	c.After = max(c.After, len(fraction)+int(math.Ceil(plainWidth(e.After+e.Flag))))
	c.Width = max(c.Width, float64(c.Before+c.After)+0.6)
}

// Measure estimates the room that each stub and each column needs on a page.
func (b Block) Measure() (stubs, columns []Room) {
	stubs = make([]Room, len(b.Stubs))
	columns = make([]Room, b.Width())
	for i := range stubs {
		stubs[i] = Room{Words: true, Width: headingWidth(b.Stubs[i])}
		for _, row := range b.Rows {
			stubs[i].unbroken = max(stubs[i].unbroken, widestWord(row.Labels[i]))
			stubs[i].Width = max(stubs[i].Width, TextWidth(row.Labels[i])+2*float64(row.Depth()))
		}
		stubs[i].wrapAt(min(widestWords, widestStubs/float64(len(stubs))))
	}
	for i := range columns {
		columns[i].Words = b.IsWords(i) || slices.ContainsFunc(b.Rows, func(r Row) bool {
			return r.Cells[i].Main.Kind == Words && TextWidth(r.Cells[i].Main.Text) > widestWords
		})
		for _, row := range b.Rows {
			columns[i].widenFor(row.Cells[i].Main)
			columns[i].widenFor(row.Cells[i].Beneath)
		}
		columns[i].wrapAt(min(widestWords, PageWidth-WidthOf(stubs)-Gutter))
	}
	// A heading that is wider than its columns widens each of them equally.
	for _, row := range slices.Backward(b.Head) {
		at := 0
		for _, h := range row.Headings {
			under := columns[at : at+h.Span]
			lacking := max(0, headingWidth(h.Text)+Gutter-WidthOf(under))
			for i := range under {
				under[i].Width += lacking / float64(h.Span)
			}
			at += h.Span
		}
	}
	return stubs, columns
}

// HeadRows is the head. A block without one gets an empty row, to hold the headings of its stubs.
func (b Block) HeadRows() []HeadRow {
	if len(b.Head) == 0 {
		return []HeadRow{{Headings: []Heading{{Span: b.Width()}}}}
	}
	return b.Head
}

// Depth is how many headings a row stands under.
func (r Row) Depth() (depth int) {
	for _, heading := range r.Groups {
		if heading != "" {
			depth++
		}
	}
	return depth
}

// TextAsMarkdown is the entry without what hangs beside it.
func (e Entry) TextAsMarkdown() string {
	if e.Kind == Symbol {
		return markup.Escape(e.Text)
	}
	return e.Text
}
