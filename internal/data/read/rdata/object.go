package rdata

import (
	"math"
	"slices"
)

// kind is R's type of an object (its SEXPTYPE), or from 238 up one of the
// pseudo-types that occur only in files.
type kind int

const (
	symbol          kind = 1
	pairList        kind = 2
	closure         kind = 3
	environment     kind = 4
	promise         kind = 5
	call            kind = 6
	special         kind = 7
	builtin         kind = 8
	oneString       kind = 9
	logicals        kind = 10
	integers        kind = 13
	reals           kind = 14
	complexes       kind = 15
	texts           kind = 16
	dots            kind = 17
	list            kind = 19
	expressions     kind = 20
	byteCode        kind = 21
	externalPointer kind = 22
	weakReference   kind = 23
	rawBytes        kind = 24
	formalClass     kind = 25

	altrep                 kind = 238
	pairListWithAttributes kind = 239
	callWithAttributes     kind = 240
	baseEnvironment        kind = 241
	emptyEnvironment       kind = 242
	sharedCodeUse          kind = 243
	sharedCodeDefinition   kind = 244
	persistent             kind = 247
	attachedPackage        kind = 248
	namespace              kind = 249
	baseNamespace          kind = 250
	missingArgument        kind = 251
	unbound                kind = 252
	globalEnvironment      kind = 253
	null                   kind = 254
	reference              kind = 255
)

// object is what a table needs of one of R's values.
type object struct {
	kind   kind
	length int
	// number gives an element of a vector of numbers or logicals, with NaN for NA.
	// A real keeps its bits, in which haven and bit64 hide values of their own.
	number func(i int) float64
	// text gives an element of a vector of strings, with "" for NA.
	text func(i int) string
	// items are the elements of a list or a pair list, and tags the latter's names.
	items []*object
	tags  []string
	// name is set for a symbol.
	name       string
	attributes *object
}

// none is NULL. It stands for every absent object, and is never changed.
var none = &object{kind: null}

func (o *object) isVector() bool { return o.number != nil || o.text != nil }

func (o *object) attribute(name string) *object {
	if o.attributes == nil {
		return none
	}
	return o.attributes.item(slices.Index(o.attributes.tags, name))
}

func (o *object) item(i int) *object {
	if i < 0 || i >= len(o.items) {
		return none
	}
	return o.items[i]
}

// textAt gives "" where there is no such string.
func (o *object) textAt(i int) string {
	if o.text == nil || i >= o.length {
		return ""
	}
	return o.text(i)
}

// numberAt gives NaN where there is no such number.
func (o *object) numberAt(i int) float64 {
	if o.number == nil || i >= o.length {
		return math.NaN()
	}
	return o.number(i)
}

// itemName is the name of a list's element, or "".
func (o *object) itemName(i int) string {
	if o.kind == pairList {
		return o.tags[i]
	}
	return o.attribute("names").textAt(i)
}

// inherits reports whether the object has a class.
func (o *object) inherits(class string) bool {
	const maxClasses = 32
	classes := o.attribute("class")
	for i := range min(classes.length, maxClasses) {
		if classes.textAt(i) == class {
			return true
		}
	}
	return false
}

// dimensions are those of a matrix or an array. They are nil for anything
// else, and where they do not multiply to the length.
func (o *object) dimensions() (sizes []int) {
	const maxDimensions = 32
	dim := o.attribute("dim")
	cells := 1.0
	for i := range min(dim.length, maxDimensions) {
		size := dim.numberAt(i)
		if !isCount(size) {
			return nil
		}
		cells *= size
		sizes = append(sizes, int(size))
	}
	if cells != float64(o.length) || dim.length > maxDimensions {
		return nil
	}
	return sizes
}

func isCount(v float64) bool { return v >= 0 && v <= math.MaxInt32 && v == math.Trunc(v) }

// sequence is a vector of n numbers that takes no memory.
func sequence(k kind, n int, first, step float64) *object {
	return &object{kind: k, length: n, number: func(i int) float64 { return first + float64(i)*step }}
}

// picked is a vector of n elements, of which element i is o's element at(i).
// It keeps the attributes that say what the elements mean.
func (o *object) picked(n int, at func(i int) int) *object {
	part := &object{kind: o.kind, length: n, attributes: o.attributes}
	if o.number != nil {
		part.number = func(i int) float64 { return o.number(at(i)) }
	}
	if o.text != nil {
		part.text = func(i int) string { return o.text(at(i)) }
	}
	return part
}
