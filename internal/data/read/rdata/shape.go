package rdata

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/read/source"
)

// shape is the way in which an object becomes a table.
type shape int

const (
	notTable shape = iota
	dataFrame
	// matrix keeps its rows and columns.
	matrix
	// array has a row for each cell, as R's as.data.frame.table gives it.
	array
	loneVector
)

func (o *object) isList() bool { return o.kind == list || o.kind == pairList }

func (o *object) shape() shape {
	dimensions := len(o.dimensions())
	switch {
	case o.kind == list && (o.inherits("data.frame") || o.isListOfColumns()):
		return dataFrame
	case !o.isVector():
		return notTable
	case dimensions == 2 && !o.inherits("table"):
		return matrix
	case dimensions > 0:
		return array
	}
	return loneVector
}

// isListOfColumns tells a plain list of named vectors of one length, such as
// foreign::read.spss returns.
func (o *object) isListOfColumns() bool {
	for i, item := range o.items {
		if !item.isVector() || item.dimensions() != nil || item.length != o.items[0].length || o.itemName(i) == "" {
			return false
		}
	}
	return len(o.items) > 0 && o.attribute("class") == none
}

// rows counts those of a data frame.
func (o *object) rows() int {
	names := o.attribute("row.names")
	switch {
	case names == none:
		return o.item(0).length
	case names.isAutomatic():
		return int(math.Abs(names.number(1)))
	}
	return names.length
}

// isAutomatic tells the row names 1 to n, which R stores as NA and n or -n.
func (o *object) isAutomatic() bool {
	return o.kind == integers && o.length == 2 && math.IsNaN(o.number(0)) && isCount(math.Abs(o.number(1)))
}

func (o *object) description() string {
	var sizes []string
	for _, size := range o.dimensions() {
		sizes = append(sizes, strconv.Itoa(size))
	}
	switch o.shape() {
	case dataFrame:
		return "a data frame of " + number.Count(o.rows(), "row", "rows")
	case matrix:
		return "a matrix, " + strings.Join(sizes, " by ")
	case array:
		return "an array, " + strings.Join(sizes, " by ")
	case loneVector:
		return number.Count(o.length, "value", "values")
	}
	if class := o.attribute("class").textAt(0); class != "" {
		return fmt.Sprintf("an object of class %q", source.Shorten(class))
	}
	switch o.kind {
	case list, pairList:
		return "a list of " + number.Count(len(o.items), "element", "elements")
	case closure, builtin, special:
		return "a function"
	case complexes:
		return "complex numbers"
	case rawBytes:
		return "raw bytes"
	case altrep:
		return "a vector that only its own R package can unpack"
	case null:
		return "nothing"
	}
	return "code or an environment"
}
