package table

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/report/markup"
)

// CSV writes the table as it is set, with numbers that a spreadsheet can read.
// What stands beneath a value gets a row of its own, and the blocks of a
// wrapped table follow one another. A warning about the origin of the numbers
// fills a further column, and any cautions the last.
func (t *Table) CSV(warning string) []byte {
	var out bytes.Buffer
	// Writing to memory cannot fail.
	w := csv.NewWriter(&out)
	widest := t.Blocks[0].Width()
	hasCautions := slices.ContainsFunc(t.Remarks, func(n note.Note) bool { return n.Kind.Title != "" })
	// A spreadsheet would read (12.3) as a negative number, so parentheses become a caution.
	hasParentheses := slices.ContainsFunc(t.filledCells(), func(c *Cell) bool { return c.Main.Before != "" })
	for _, block := range t.Blocks {
		head := inert(block.flatHead(), markup.ColumnName)
		stacked := slices.ContainsFunc(block.Rows, Row.HasBeneath)
		write := func(labels []string, line string, cells []string, origin, cautions string) {
			record := slices.Clone(labels)
			if stacked {
				record = append(record, line)
			}
			record = slices.Concat(record, cells, make([]string, widest-len(cells)))
			if warning != "" {
				record = append(record, origin)
			}
			if hasCautions || hasParentheses {
				record = append(record, cautions)
			}
			w.Write(record)
		}
		groups := slices.Repeat([]string{"Group"}, len(block.Rows[0].Groups))
		write(append(groups, inert(block.Stubs, markup.ColumnName)...), "Line", head, "Origin", "Cautions")
		for _, row := range block.Rows {
			main := make([]string, block.Width())
			beneath := make([]string, block.Width())
			for i, cell := range row.Cells {
				main[i] = cell.Main.csv()
				beneath[i] = cell.Beneath.csv()
			}
			cautions := strings.Join(append(t.cautionsOn(row), row.bracketed(head)...), "; ")
			labels := inert(slices.Concat(row.Groups, row.Labels), markup.Plain)
			write(labels, "value", main, warning, cautions)
			if row.HasBeneath() {
				write(labels, "uncertainty", beneath, warning, cautions)
			}
		}
	}
	w.Flush()
	return out.Bytes()
}

// bracketed names the columns in which a row has a value in parentheses.
func (r Row) bracketed(head []string) (remarks []string) {
	for i, c := range r.Cells {
		if c.Main.Before != "" {
			remarks = append(remarks, "In parentheses: "+head[i])
		}
	}
	return remarks
}

// HasBeneath reports whether any cell has a standard error or an interval.
func (r Row) HasBeneath() bool {
	return slices.ContainsFunc(r.Cells, func(c Cell) bool { return c.Beneath.Kind != Blank })
}

// inert turns Markdown into text that a spreadsheet will not take for a formula.
func inert(markdown []string, asText func(string) string) []string {
	texts := make([]string, len(markdown))
	for i, source := range markdown {
		texts[i] = frame.Inert(asText(source))
	}
	return texts
}

func (e Entry) csv() string {
	switch {
	case e.Kind == Number:
		return strings.Replace(number.Style{Digits: e.Style.Digits}.Format(e.Value), number.Minus, "-", 1)
	case e.Kind == Words:
		return frame.Inert(markup.Plain(e.Text))
	case e.Text == number.Dash:
		return ""
	}
	return frame.Inert(e.Text)
}
