package text

import (
	"bytes"
	"iter"
	"math"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// GridRow is one row of a sheet.
type GridRow struct {
	// Line is the row's number in the sheet. Empty rows may be left out.
	Line int
	// Cells hold text as [GridText] gives it, and stored numbers as plain decimals.
	Cells []string
	// Dated says that some of its numbers are dates.
	Dated bool
}

// GridText marks a cell as text, in case it looks like a stored number: the text
// "1.234" may mean a thousand. The space is trimmed when the cell is read.
func GridText(cell string) string {
	if math.IsNaN(frame.ParseNumber(cell)) {
		return cell
	}
	return " " + cell
}

// isStored reports whether a cell is a number that a sheet stores as such.
func (t *textTable) isStored(raw []byte) bool {
	return t.sheet && !math.IsNaN(frame.ParseNumber(string(raw)))
}

// OpenGrid finds the table among a sheet's rows as it does in a text file:
// titles, header, notes, missing values and the kind of each column.
func OpenGrid(src *source.Source, r source.Request, rows iter.Seq2[GridRow, error]) (source.Table, error) {
	dated := map[int]bool{}
	text, err := gridCSV(src, rows, dated)
	if err != nil {
		return nil, err
	}
	file := source.File{Name: src.Name, Content: bytes.NewReader(text), Size: int64(len(text))}
	t := &textTable{src: source.Plain(file), keys: r.Data, sheet: true}
	t.datedLines = dated
	t.keys.Delimiter = "comma"
	t.keys.Encoding = ""
	return t, t.open()
}

var gridEscapes = strings.NewReplacer(`"`, `""`, "\r\n", " ", "\r", " ", "\n", " ")

// gridCSV writes a sheet as CSV, with each row on the line of its number. It
// notes in dated which of the first rows hold a date.
func gridCSV(src *source.Source, rows iter.Seq2[GridRow, error], dated map[int]bool) ([]byte, error) {
	type written struct {
		line, cells int
		text        []byte
	}
	var lines []written
	var buffer []byte
	size := 0
	width := 0
	for row, err := range rows {
		if err != nil {
			return nil, err
		}
		cells := row.Cells
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) == 0 {
			continue
		}
		if row.Dated && len(lines) < sampleRecords {
			dated[row.Line] = true
		}
		buffer = appendCells(buffer[:0], cells)
		lines = append(lines, written{row.Line, len(cells), bytes.Clone(buffer)})
		size += len(buffer)
		width = max(width, len(cells))
		if size+len(lines)*width+row.Line > maxSheetBytes {
			return nil, src.Fault("the sheet holds more than %d MiB of cells, which is the limit; save it as CSV",
				maxSheetBytes>>20)
		}
	}
	text := make([]byte, 0, size+len(lines)*width)
	var previous written
	for _, l := range lines {
		text = append(text, bytes.Repeat(newline, max(0, l.line-previous.line-1))...)
		text = append(text, l.text...)
		text = append(text, bytes.Repeat([]byte{','}, width-l.cells)...)
		text = append(text, '\n')
		previous = l
	}
	return text, nil
}

const maxSheetBytes = 512 << 20

func appendCells(text []byte, cells []string) []byte {
	for i, cell := range cells {
		if i > 0 {
			text = append(text, ',')
		}
		if strings.ContainsAny(cell, "\", \r\n") {
			cell = `"` + gridEscapes.Replace(cell) + `"`
		}
		text = append(text, cell...)
	}
	return text
}
