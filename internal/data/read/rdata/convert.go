package rdata

import (
	"cmp"
	"fmt"

	"banns/internal/data/read/source"
)

// addObject makes the table's columns from an object of any shape.
func (t *table) addObject(o *object) {
	switch o.shape() {
	case dataFrame:
		t.rows = o.rows()
		t.addRowNames(o.attribute("row.names"))
		t.addFrame("", o)
	case matrix:
		t.rows = o.dimensions()[0]
		t.addRowKey(o, o.attribute("dimnames").item(0), dimensionName(o, 0, "row"))
		t.addMatrix("", o)
	case array:
		t.rows = o.length
		t.addArray(o)
	case loneVector:
		t.rows = o.length
		t.addRowKey(o, o.attribute("names"), "row")
		t.add("value", o)
	}
}

// addRowNames keeps a data frame's row names, unless they only count its rows.
func (t *table) addRowNames(names *object) {
	if !names.isVector() || names.isAutomatic() {
		return
	}
	// A table that is too long is refused later, so its names need not be looked through.
	for i := 0; i < names.length && t.fits(1); i++ {
		if names.numberAt(i) != float64(i+1) {
			t.addKey("row", names)
			return
		}
	}
}

// addRowKey tells rows apart by the times of a series, their names or their positions.
func (t *table) addRowKey(o, names *object, name string) {
	series := o.attribute("tsp") // its start, its end and its frequency
	if series.numberAt(2) > 0 {
		t.addKey("time", sequence(reals, t.rows, series.numberAt(0), 1/series.numberAt(2)))
		return
	}
	t.addKey(name, namesOrPositions(names, t.rows))
}

func namesOrPositions(names *object, n int) *object {
	if names.isVector() && names.length == n {
		return names
	}
	return sequence(integers, n, 1, 1)
}

func dimensionName(o *object, dimension int, otherwise string) string {
	return cmp.Or(o.attribute("dimnames").attribute("names").textAt(dimension), otherwise)
}

// addFrame spreads a column that is itself a table over several, as R prints it.
func (t *table) addFrame(prefix string, o *object) {
	for i, item := range o.items {
		name := prefix + cmp.Or(o.itemName(i), fmt.Sprint("V", i+1))
		switch {
		case item.inherits("data.frame"):
			t.addFrame(source.Shorten(name)+".", item)
		case item.shape() == matrix && item.length != t.rows:
			t.addMatrix(source.Shorten(name)+".", item)
		default:
			c := t.add(name, item)
			// The packages foreign and readstata13 keep labels with the frame.
			c.Label = cmp.Or(c.Label, o.attribute("var.labels").textAt(i), o.attribute("variable.labels").textAt(i))
		}
	}
}

// addMatrix cuts a matrix, which R stores column after column.
func (t *table) addMatrix(prefix string, o *object) {
	sizes := o.dimensions()
	names := o.attribute("dimnames").item(1)
	for j := 0; j < sizes[1] && len(t.columns) <= source.MaxColumns; j++ {
		name := cmp.Or(names.textAt(j), fmt.Sprint("V", j+1))
		t.add(prefix+name, o.picked(sizes[0], func(i int) int { return j*sizes[0] + i }))
	}
}

// addArray gives each dimension a column. The first varies fastest.
func (t *table) addArray(o *object) {
	stride := 1
	for dimension, size := range o.dimensions() {
		names := namesOrPositions(o.attribute("dimnames").item(dimension), size)
		every := stride
		cells := names.picked(o.length, func(i int) int { return i / every % size })
		t.addKey(dimensionName(o, dimension, fmt.Sprint("Var", dimension+1)), cells)
		stride *= size
	}
	name := "value"
	if o.inherits("table") {
		name = "Freq"
	}
	t.add(name, o)
}
