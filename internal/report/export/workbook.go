package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/report/document"
	"banns/internal/report/export/xlsx"
	"banns/internal/report/markup"
	"banns/internal/report/table"
)

const (
	// textFormat keeps a cell as text even when somebody edits it.
	textFormat = "@"
	// longestSuffix keeps a number format within Excel's limit on its length.
	longestSuffix = 40
)

// workbookOf sets every table on a sheet of its own, after a list of them. A number
// keeps 15 digits, under a format that shows it as the report does.
func workbookOf(title string, tables []*document.Exhibit) ([]byte, error) {
	book := &xlsx.Workbook{Title: title}
	contents := &sheet{Sheet: book.AddSheet("Contents")}
	contents.Widths = []float64{12, number.Round(table.PageWidth, 0), 32}
	contents.line(title, xlsx.Style{Bold: true})
	for _, e := range tables {
		own := &sheet{Sheet: book.AddSheet(e.Title())}
		own.table(e)
		contents.NextRow()
		contents.text(0, e.Title(), xlsx.Style{})
		contents.Link(0, own.Sheet)
		contents.text(1, markup.Plain(e.Caption), xlsx.Style{Wrap: true})
		contents.text(2, e.Warning, xlsx.Style{Bold: true})
	}
	content, err := book.Bytes()
	if err != nil {
		return nil, fmt.Errorf("cannot make the workbook: %v; "+
			"make the table smaller, or leave xlsx out of --export", err)
	}
	return content, nil
}

type sheet struct{ *xlsx.Sheet }

func (s *sheet) table(e *document.Exhibit) {
	s.line(e.Title()+". "+markup.Plain(e.Caption), xlsx.Style{Bold: true})
	if e.Warning != "" {
		s.line("["+e.Warning+"]", xlsx.Style{Bold: true})
	}
	for _, block := range e.Table.Blocks {
		s.NextRow()
		s.head(block)
		s.body(block)
		stubs, columns := block.Measure()
		for i, c := range slices.Concat(stubs, columns) {
			if i == len(s.Widths) {
				s.Widths = append(s.Widths, 0)
			}
			s.Widths[i] = max(s.Widths[i], number.Round(c.Width+2*table.Gutter, 0))
		}
	}
	s.NextRow()
	for _, note := range e.Notes {
		s.line(markup.Plain(note), xlsx.Style{})
	}
}

func (s *sheet) head(b table.Block) {
	rows := b.HeadRows()
	for depth, row := range rows {
		style := xlsx.Style{Bold: true, Wrap: true, Ruled: true}
		if depth == len(rows)-1 {
			for i, stub := range b.Stubs {
				s.label(i, stub, style)
			}
		}
		at := len(b.Stubs)
		for _, h := range row.Headings {
			style.Align = "center"
			if h.Span == 1 && !b.IsWords(at-len(b.Stubs)) {
				style.Align = "right"
			}
			s.label(at, h.Text, style)
			if h.Span > 1 {
				s.Merge(at, at+h.Span-1)
			}
			at += h.Span
		}
		s.NextRow()
	}
}

func (s *sheet) body(b table.Block) {
	for _, row := range b.Rows {
		for depth := row.SharedGroups; depth < len(row.Groups); depth++ {
			if row.Groups[depth] != "" {
				s.line(markup.Plain(row.Groups[depth]), xlsx.Style{Italic: true, Align: "left", Indent: depth})
			}
		}
		for i, label := range row.Labels {
			style := xlsx.Style{Align: "left", Wrap: true}
			if i == 0 {
				style.Indent = row.Depth()
			}
			s.label(i, label, style)
		}
		for i, cell := range row.Cells {
			s.entry(len(row.Labels)+i, cell.Main)
		}
		s.NextRow()
		if row.HasBeneath() {
			for i, cell := range row.Cells {
				s.entry(len(row.Labels)+i, cell.Beneath)
			}
			s.NextRow()
		}
	}
}

func (s *sheet) entry(column int, e table.Entry) {
	switch {
	case e.Kind == table.Words:
		s.text(column, e.Before+markup.Plain(e.Text)+suffix(e), xlsx.Style{Wrap: true})
	case e.Kind == table.Number && len(suffix(e)) <= longestSuffix:
		s.Number(column, e.Value, xlsx.Style{Format: numberFormat(e)})
	default:
		s.text(column, e.Before+e.Text+suffix(e), xlsx.Style{Align: "right"})
	}
}

func suffix(e table.Entry) string { return strings.TrimRight(markup.OneLine(e.After)+" "+e.Flag, " ") }

// numberFormat shows a number's digits, and its parentheses, stars and flag.
func numberFormat(e table.Entry) string {
	digits := "0"
	places := min(max(e.Style.Digits, 0), number.MaxDigits)
	if e.Style.NoLeadingZero && places > 0 {
		digits = "#"
	}
	if e.Style.Thousands {
		digits = "#,##" + digits
	}
	if places > 0 {
		digits += "." + strings.Repeat("0", places)
	}
	// An Excel format may have two sections: one for positive numbers, and one for negative.
	section := func(sign string) string { return formatLiteral(e.Before+sign) + digits + formatLiteral(suffix(e)) }
	switch {
	case e.Style.Sign && number.Round(e.Value, places) != 0:
		return section("+") + ";" + section("-")
	case e.Before != "":
		return section("") + ";" + section("-")
	}
	return section("")
}

func formatLiteral(text string) string {
	if text == "" {
		return ""
	}
	return `"` + strings.ReplaceAll(text, `"`, `"\""`) + `"`
}

// label stores an age or a year as a number, and a code such as 007 as text.
func (s *sheet) label(column int, markdown string, style xlsx.Style) {
	text := markup.Plain(markdown)
	if n, err := strconv.ParseInt(text, 10, 32); err == nil && strconv.FormatInt(n, 10) == text {
		s.Number(column, float64(n), style)
	} else {
		s.text(column, text, style)
	}
}

func (s *sheet) line(text string, style xlsx.Style) {
	s.text(0, text, style)
	s.NextRow()
}

func (s *sheet) text(column int, text string, style xlsx.Style) {
	if text == "" {
		return
	}
	if frame.Inert(text) != text {
		style.Format = textFormat
	}
	s.Text(column, text, style)
}
