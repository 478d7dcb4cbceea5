package xlsx

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/lists"
)

// Style is the look of a cell, which is set in Calibri from the top of its row.
type Style struct {
	// Format is one of Excel's number formats, such as 0.00.
	Format string
	// Align is left, center or right. Without it, Excel goes by the kind of value.
	Align              string
	Indent             int
	Bold, Italic, Wrap bool
	// Ruled draws a line beneath the cell.
	Ruled bool
}

// styles are those that a workbook uses. A cell names its style by number.
type styles struct {
	list    []Style
	numbers map[Style]int
}

// index numbers the styles from 1, since 0 is that of the cells left empty.
func (s *styles) index(style Style) int {
	if s.numbers == nil {
		s.numbers = map[Style]int{}
	}
	if s.numbers[style] == 0 {
		s.list = append(s.list, style)
		s.numbers[style] = len(s.list)
	}
	return s.numbers[style]
}

// Every workbook has the same four fonts and two borders, and the two fills that Excel requires.
const (
	calibri   = `<sz val="11"/><name val="Calibri"/></font>`
	fixedPart = `<fonts count="4"><font>` + calibri + `<font><b/>` + calibri +
		`<font><i/>` + calibri + `<font><b/><i/>` + calibri + `</fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
		`<fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="2"><border><left/><right/><top/><bottom/><diagonal/></border>` +
		`<border><left/><right/><top/><bottom style="thin"><color rgb="FF000000"/></bottom>` +
		`<diagonal/></border></borders><cellStyleXfs count="1">` + plainCell + `</cellStyleXfs>`
	plainCell = `<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>`
	// firstOwnFormat is the first number that Excel does not keep for a built-in format.
	firstOwnFormat = 164
)

func (s *styles) xml() string {
	var formats []string
	var cells, definitions strings.Builder
	for _, style := range s.list {
		format := 0
		if style.Format != "" {
			formats = lists.AppendNew(formats, style.Format)
			format = firstOwnFormat + slices.Index(formats, style.Format)
		}
		cells.WriteString(style.xml(format))
	}
	for i, format := range formats {
		fmt.Fprintf(&definitions, `<numFmt numFmtId="%d" formatCode="%s"/>`, firstOwnFormat+i, escaped(format))
	}
	return `<styleSheet xmlns="` + spreadsheet + `">` +
		element("numFmts", definitions.String()) +
		fixedPart +
		element("cellXfs", plainCell+cells.String()) +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
}

func (s Style) xml(format int) string {
	// The fonts of fixedPart are plain, bold, italic and bold italic, in that order.
	font := flag(s.Bold) + 2*flag(s.Italic)
	return fmt.Sprintf(`<xf numFmtId="%d" fontId="%d" fillId="0" borderId="%d" xfId="0"`+
		` applyNumberFormat="1" applyFont="1" applyBorder="1" applyAlignment="1">`+
		`<alignment horizontal="%s" vertical="top" wrapText="%d" indent="%d"/></xf>`,
		format, font, flag(s.Ruled), cmp.Or(s.Align, "general"), flag(s.Wrap), s.Indent)
}

func flag(set bool) int {
	if set {
		return 1
	}
	return 0
}
