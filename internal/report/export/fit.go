package export

import (
	"math"
	"slices"

	"banns/internal/report/table"
)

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
		share := table.WidthOf(columns) / math.Ceil(table.WidthOf(columns)/max(room, 1))
		for from := 0; from < len(columns); {
			to := from + 1
			for to < len(columns) && table.WidthOf(columns[from:to+1]) <= room &&
				(table.WidthOf(columns[from:to]) < share || !isSeam(b, to)) {
				to++
			}
			for seam := to; to < len(columns) && seam > from; seam-- {
				if isSeam(b, seam) {
					to = seam
					break
				}
			}
			blocks = append(blocks, someColumns(b, from, to))
			from = to
		}
	}
	return blocks
}

// isSeam reports whether a column is the first under the lowest spanning head.
func isSeam(b table.Block, column int) bool {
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

func someColumns(b table.Block, from, to int) table.Block {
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
