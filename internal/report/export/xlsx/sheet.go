package xlsx

import (
	"fmt"
	"strconv"
	"strings"

	"banns/internal/base/lazy"
)

// Sheet is written row by row, and each row from left to right. Columns count from 0.
type Sheet struct {
	// Widths are those of the first columns, in characters.
	Widths []float64

	name   string
	styles *styles
	err    error
	// row is the number of the present row, and cells its XML so far.
	row   int
	cells strings.Builder
	// These hold the XML of the finished rows, the merged cells and the links.
	rows, merges, links strings.Builder
}

// NextRow moves down one row.
func (s *Sheet) NextRow() {
	if s.cells.Len() > 0 {
		fmt.Fprintf(&s.rows, `<row r="%d">%s</row>`, s.row, s.cells.String())
		s.cells.Reset()
	}
	s.row++
}

// Number writes a finite number, rounded to the 15 digits that Excel keeps. Given more, Excel
// would cut 2.6749999999999994 short, and show 2.67 where the report has 2.68.
func (s *Sheet) Number(column int, v float64, style Style) {
	fmt.Fprintf(&s.cells, `<c r="%s" s="%d"><v>%.15g</v></c>`, s.cell(column), s.styles.index(style), v)
}

// characterCode matches what Excel would read as the code of a character.
var characterCode = lazy.Pattern(`_x[[:xdigit:]]{4}`)

// Text writes as much of a text as a cell holds. It is never taken for a formula.
func (s *Sheet) Text(column int, text string, style Style) {
	text = characterCode().ReplaceAllString(shortened(text, maxTextLength), "_x005F$0")
	fmt.Fprintf(&s.cells, `<c r="%s" s="%d" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`,
		s.cell(column), s.styles.index(style), escaped(text))
}

// Merge joins some columns of the present row into one cell.
func (s *Sheet) Merge(first, last int) {
	fmt.Fprintf(&s.merges, `<mergeCell ref="%s:%s"/>`, s.cell(first), s.cell(last))
}

// Link makes a cell of the present row lead to the top of another sheet.
func (s *Sheet) Link(column int, to *Sheet) {
	fmt.Fprintf(&s.links, `<hyperlink ref="%s" location="'%s'!A1"/>`, s.cell(column), escaped(to.name))
}

// cell names a column of the present row, as in B7 or AA12.
func (s *Sheet) cell(column int) string {
	if column >= maxColumns || s.row > maxRows {
		s.err = fmt.Errorf("%s exceeds Excel's %d rows or %d columns", s.name, maxRows, maxColumns)
	}
	name := strconv.Itoa(s.row)
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}

// xml finishes the sheet. The standard fixes the order of its elements.
func (s *Sheet) xml() string {
	s.NextRow()
	var columns strings.Builder
	for i, width := range s.Widths {
		fmt.Fprintf(&columns, `<col min="%d" max="%[1]d" width="%g" customWidth="1"/>`, i+1, min(width, maxWidth))
	}
	return `<worksheet xmlns="` + spreadsheet + `">` +
		element("cols", columns.String()) +
		"<sheetData>" + s.rows.String() + "</sheetData>" +
		element("mergeCells", s.merges.String()) +
		element("hyperlinks", s.links.String()) +
		"</worksheet>"
}
