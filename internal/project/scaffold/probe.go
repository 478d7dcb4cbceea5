package scaffold

import (
	"fmt"

	"banns/internal/data/frame"
	"banns/internal/data/load"
)

// cell is one combination of values, and the number of rows that have it.
type cell struct {
	// codes are spelt as describe spells them, and are "" where missing.
	codes []string
	rows  int
}

// tabulate crosses some expressions over the whole file, to try a guess against
// the rows. Equal rows are merged as they are read, so a large file needs little memory.
func (d *draft) tabulate(expressions ...string) []cell {
	data := d.data
	data.Missing = d.missing
	for i, expression := range expressions {
		data.Derive.Add(fmt.Sprint("banns_probe_", i), expression)
	}
	loaded, err := load.Data(d.ctx, load.Request{
		Data: data,
		Find: func(file string) (string, error) { return file, nil },
		Wanted: func(name string) bool {
			_, isProbe := data.Derive.Get(name)
			return isProbe
		},
		Tally: &load.Tally{},
	})
	if err != nil {
		d.doubt("The guesses could not be tried against the rows: %v", err)
		return nil
	}
	f := loaded.Frame
	columns, _ := f.Select(data.Derive.Keys())
	var cells []cell
	for _, rows := range frame.SortedGroups(f.Rows, columns) {
		var next cell
		for _, c := range columns {
			next.codes = append(next.codes, codeOf(c, rows[0]))
		}
		for _, row := range rows {
			next.rows += int(f.Count(row))
		}
		cells = append(cells, next)
	}
	return cells
}

func codeOf(c *frame.Column, row int) string {
	if c.Kind == frame.Number && !c.Missing(row) {
		return frame.NumberText(c.Values[row])
	}
	return c.Text(row)
}

// count gives the number of rows in which each condition is true.
func (d *draft) count(conditions ...string) []int {
	counts := make([]int, len(conditions))
	for _, c := range d.tabulate(conditions...) {
		for i, code := range c.codes {
			if code == "true" {
				counts[i] += c.rows
			}
		}
	}
	return counts
}

// largest gives the greatest value of an expression, or 0 if none is greater.
func (d *draft) largest(expression string) (value float64) {
	for _, c := range d.tabulate(expression) {
		if v := frame.ParseNumber(c.codes[0]); v > value {
			value = v
		}
	}
	return value
}
