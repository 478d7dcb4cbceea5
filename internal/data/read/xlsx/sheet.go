package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// Kind is how a cell is stored.
type Kind uint8

const (
	Text Kind = iota
	Number
	// Date is a Number that the sheet shows as a date.
	Date
)

// Cell is a cell that holds something. A number's Value is a plain decimal.
type Cell struct {
	Column int
	Value  string
	Kind   Kind
}

// Row holds its cells from left to right.
type Row struct {
	Number int
	Cells  []Cell
}

// errEnough ends a walk that has gone as far as its caller wants.
var errEnough = errors.New("enough")

// Rows gives the rows that hold something.
func (w *Workbook) Rows(s Sheet) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		r, err := w.reader(s.part)
		if err != nil {
			yield(Row{}, err)
			return
		}
		d := xml.NewDecoder(r)
		previous := 0
		err = walk(d, "worksheet", func(e xml.StartElement) error {
			if e.Name.Local == "sheetData" {
				return walk(d, "sheetData", func(e xml.StartElement) error {
					row, err := w.readRow(d, e, previous)
					previous = row.Number
					if err == nil && len(row.Cells) > 0 && !yield(row, nil) {
						return errEnough
					}
					return err
				})
			}
			return nil
		})
		if err == nil {
			err = source.Drain(r)
		}
		if err != nil && err != errEnough {
			yield(Row{}, err)
		}
	}
}

func (w *Workbook) readRow(d *xml.Decoder, start xml.StartElement, previous int) (Row, error) {
	row := Row{Number: previous + 1}
	column := 0
	if given := attribute(start, "r"); given != "" {
		row.Number, _ = strconv.Atoi(given)
	}
	if start.Name.Local != "row" || row.Number <= previous || row.Number > maxRows {
		return row, fmt.Errorf("the rows after row %d are out of order", previous)
	}
	err := walk(d, "row", func(e xml.StartElement) error {
		if e.Name.Local != "c" {
			return nil
		}
		at := column + 1
		if given := attribute(e, "r"); given != "" {
			_, at, _ = parseCell(given)
		}
		if at <= column || at > maxColumns {
			return fmt.Errorf("the cells of row %d are out of order", row.Number)
		}
		cell, err := w.readCell(d, e)
		column = at
		cell.Column = at
		if cell.Value != "" {
			row.Cells = append(row.Cells, cell)
		}
		return err
	})
	return row, err
}

// Uncalculated is the value of a formula that no spreadsheet has worked out.
// It is text, so that it is never taken for an empty cell.
const Uncalculated = "#FORMULA (open the workbook in a spreadsheet and save it, to store its value)"

func (w *Workbook) readCell(d *xml.Decoder, start xml.StartElement) (Cell, error) {
	value := ""
	formula := false
	err := walk(d, "c", func(e xml.StartElement) (err error) {
		switch e.Name.Local {
		case "v":
			value, err = content(d)
		case "is":
			value, err = richText(d, "is")
		case "f":
			formula = true
		}
		return err
	})
	// The type is "s" for a shared string, "str" for a formula's text, "b" for a
	// boolean, and "n" or nothing for a number.
	switch stored := attribute(start, "t"); {
	case value == "" && formula && stored != "str":
		return Cell{Value: Uncalculated}, err
	case value == "" || err != nil:
		return Cell{}, err
	case stored == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(w.shared) {
			return Cell{}, fmt.Errorf("cell %s refers to a string that the workbook lacks", attribute(start, "r"))
		}
		return Cell{Value: w.shared[i]}, nil
	case stored == "b":
		return Cell{Value: strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))}, nil
	case stored == "str":
		return Cell{Value: unescape(value)}, nil
	case stored == "" || stored == "n":
		return w.numberCell(value, attribute(start, "s")), nil
	}
	return Cell{Value: value}, nil
}

func (w *Workbook) numberCell(stored, style string) Cell {
	v := frame.ParseNumber(strings.TrimSpace(stored))
	switch {
	case math.IsNaN(v):
		return Cell{Value: stored}
	case w.isDate(style):
		return Cell{Value: frame.NumberText(v), Kind: Date}
	}
	return Cell{Value: frame.NumberText(v), Kind: Number}
}
