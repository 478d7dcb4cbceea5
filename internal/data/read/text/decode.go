package text

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
)

// decoder turns one chunk of a text table into a frame.
type decoder struct {
	*textTable
	pass *pass
	text []byte
	// digits is a copy of text as a string, if Printed was asked for. The cells of
	// Printed are slices of it, so that none is allocated on its own.
	digits string
	// cells has an entry for each cell of a row, nil if it is not selected.
	cells []*columnDecoder
	line  int
}

// rows decodes every record of the chunk into f.
func (d *decoder) rows(f *frame.Frame) error {
	for at := 0; at < len(d.text); d.line++ {
		// A line that starts with a digit always holds data. Bytes below '0' wrap around.
		if d.text[at]-'0' > 9 {
			if end, skip := d.holdsNoData(at); skip {
				at = end + 1
				continue
			}
		}
		f.Lines = append(f.Lines, d.line)
		end, err := d.row(at, f.Rows)
		if err != nil {
			return err
		}
		if len(d.subtotals) > 0 {
			f.Subtotals = append(f.Subtotals, d.isSubtotal(at, end))
		}
		at = end + 1
		f.Rows++
	}
	return nil
}

// holdsNoData reports whether a line is blank, a comment or a row of units, and where it ends.
func (d *decoder) holdsNoData(at int) (end int, skip bool) {
	end, skip = d.delimiter.blankLine(d.text, at)
	if skip || d.text[at] != '#' && !d.hasUnits {
		return end, skip
	}
	end, isComment := d.comment(d.text, at)
	unit := ""
	if !isComment && d.hasUnits {
		r := d.delimiter.record(d.text, at)
		unitAt := slices.IndexFunc(r.cells, isUnit)
		lacksLabel := r.first > d.positions[0]
		if unitAt >= 0 && lacksLabel && r.allUnits() {
			unit = r.cells[unitAt]
			end = r.end - 1
		}
	}
	if !isComment && unit == "" {
		return 0, false
	}
	d.pass.leaveOut(d.line, unit)
	d.line += bytes.Count(d.text[at:end], newline)
	return end, true
}

// comment reports whether the line at an offset is a comment, and if so where it ends.
func (t *textTable) comment(text []byte, at int) (end int, isComment bool) {
	if text[at] != '#' {
		return 0, false
	}
	r := t.delimiter.record(text, at)
	// A row of data may start with # too, as in "#N/A,3".
	unlikeRow := !t.hasRowWidth(r) && r.values == 0
	isLoneRemark := r.filled == 1 && text[at+1] == ' '
	return r.end - 1, unlikeRow || isLoneRemark
}

// row decodes the record that starts at an offset, and returns where it ends.
// This is the hot loop, so short numbers, empty cells and single words that have
// been met before are handled inline. Every other cell goes to slowCell.
func (d *decoder) row(start, row int) (end int, err error) {
	text := d.text
	separator := byte(d.delimiter)
	if separator == ' ' {
		separator = '\n' // so that a cell which ends at a space takes the slow path
	}
	at := start
	for i, c := range d.cells {
		if i > 0 && text[end] == '\n' {
			return end, d.shortRow(start, row, d.cells[i:])
		}
		var done bool
		if c != nil && c.fast {
			// The readers are tried from the fastest: one digit, up to 7 bytes, up to 15 digits.
			var v float64
			if digit := text[at] - '0'; digit <= 9 && text[at+1] == separator {
				v = float64(digit)
				end = at + 1
				done = true
			} else if at+8 <= len(text) {
				v, end, done = wordNumber(binary.LittleEndian.Uint64(text[at:at+8]), c.mark)
				end += at
			}
			if !done {
				v, end, done = shortNumber(text, at, c.mark)
			}
			switch {
			case text[end] != separator && text[end] != '\n':
				done = false // something follows the number
			case done:
				c.setNumber(row, v)
				if c.Printed != nil {
					c.Printed[row] = plainDigits(d.digits[at:end])
				}
			case end == at: // an empty cell
				c.Values[row] = math.NaN()
				done = true
			}
		} else {
			// Spaces, line breaks and quotation marks are all at most '"'.
			for end = at; text[end] != separator && text[end] > '"'; {
				end++
			}
			done = text[end] == separator || text[end] == '\n'
			if done && c != nil {
				done = c.storeCached(text[at:end], row)
			}
		}
		if !done {
			end, err = d.slowCell(c, at, row)
			if err != nil {
				return 0, err
			}
		}
		at = end + 1
	}
	if text[end] == '\n' {
		return end, nil
	}
	return d.emptyRest(start, at)
}

// shortRow handles a row with too few cells. In a lower triangle the lacking
// cells are missing values; anywhere else the row is an error.
func (d *decoder) shortRow(start, row int, lacking []*columnDecoder) error {
	if d.line > d.triangle {
		return d.widthError(start)
	}
	for _, c := range lacking {
		if c != nil {
			c.Values[row] = math.NaN()
		}
	}
	return nil
}

// emptyRest passes over the empty cells that may follow a row's last column.
func (d *decoder) emptyRest(start, at int) (end int, err error) {
	for range d.widest - d.width {
		var content []byte
		content, end, err = d.delimiter.cell(d.text, at)
		if err != nil || len(bytes.TrimSpace(content)) > 0 {
			break
		}
		at = end + 1
		if d.text[end] == '\n' {
			return end, nil
		}
	}
	return 0, d.widthError(start)
}

func (d *decoder) widthError(start int) error {
	r := d.delimiter.record(d.text, start)
	cure := "put quotation marks around any cell that holds a " + d.delimiter.String()
	if len(r.cells) < d.width {
		cure = "if the file is not truncated, add the missing cells, " +
			"or mark where the table lies with `header_line` and `last_line`"
	} else if d.sheet {
		cure = "give each column a name, or mark where the table lies with `range`"
	}
	count := len(r.cells)
	if d.sheet {
		count = r.extent
	}
	return d.src.FaultAt(d.line, "the row has %s where the header has %d; %s",
		number.Count(count, "cell", "cells"), d.width, cure)
}
