package export

import (
	"math"
	"slices"

	"banns/internal/report/table"
)

// linesIn estimates how many lines a text takes in a column of the given width.
func linesIn(markdown string, width float64) int {
	return int(math.Ceil(table.TextWidth(markdown) / max(width, 1)))
}

// fitToPage continues a block that is wider than a page in further blocks. It
// parts them between spanning heads where it can.
func fitToPage(t *table.Table) []table.Block {
	var blocks []table.Block
	for _, b := range t.Blocks {
		stubs, columns := b.Measure()
		room := table.PageWidth - table.WidthOf(stubs)
		// Blocks of like width read better than a full one and a remnant.
		total := table.WidthOf(columns)
		evenWidth := total / math.Ceil(total/max(room, 1))
		for from := 0; from < len(columns); {
			// Take columns while they fit, up to the first new span past the even width.
			to := from + 1
			for to < len(columns) && table.WidthOf(columns[from:to+1]) <= room {
				if table.WidthOf(columns[from:to]) >= evenWidth && startsSpan(b, to) {
					break
				}
				to++
			}
			// If the room ran out within a span, go back to its start.
			for boundary := to; to < len(columns) && boundary > from; boundary-- {
				if startsSpan(b, boundary) {
					to = boundary
					break
				}
			}
			blocks = append(blocks, sliceColumns(b, from, to))
			from = to
		}
	}
	return blocks
}

// startsSpan reports whether a column is the first under one of the lowest spanning heads.
// In a block without such heads, every column is.
func startsSpan(b table.Block, column int) bool {
	for _, row := range slices.Backward(b.Head) {
		if !row.NamesVariable && len(row.Headings) < b.Width() && len(row.Headings) > 1 {
			for i := 0; column > 0; i++ {
				column -= row.Headings[i].Span
			}
			return column == 0
		}
	}
	return true
}

func sliceColumns(b table.Block, from, to int) table.Block {
	part := table.Block{Stubs: b.Stubs, Rows: slices.Clone(b.Rows)}
	for i, row := range part.Rows {
		part.Rows[i].Cells = row.Cells[from:to]
	}
	for _, row := range b.Head {
		kept := table.HeadRow{NamesVariable: row.NamesVariable}
		at := 0
		for _, h := range row.Headings {
			if span := min(at+h.Span, to) - max(at, from); span > 0 {
				kept.Headings = append(kept.Headings, table.Heading{Text: h.Text, Span: span})
			}
			at += h.Span
		}
		part.Head = append(part.Head, kept)
	}
	return part
}
