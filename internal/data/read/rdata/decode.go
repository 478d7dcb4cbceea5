package rdata

import (
	"math"

	"banns/internal/data/read/source"
)

const (
	// maxObjects bounds memory, since an empty vector takes only 8 bytes of a file.
	maxObjects = 2_000_000
	maxDepth   = 5_000
)

// flags start every object. Their lowest byte is its kind.
type flags int

func (f flags) kind() kind          { return kind(f & 0xff) }
func (f flags) hasAttributes() bool { return f&(1<<9) != 0 }
func (f flags) hasTag() bool        { return f&(1<<10) != 0 }

// decoder reads objects. After the first error it gives [none].
type decoder struct {
	stream
	src *source.Source
	// native decodes the strings that are not marked with an encoding.
	native *source.Charset
	// known caches the strings that have been decoded.
	known map[markedString]string
	// references are the symbols and environments so far. R writes each once, and
	// afterwards refers to it by its position in this list.
	references     []*object
	depth, objects int
}

// file reads an .rds file's object, or a workspace as a pair list of its objects.
func (d *decoder) file() *object {
	if d.Accept("RD") {
		d.word()
	}
	d.readFormat()
	version := d.integer()
	d.integer() // the version of R that wrote the file
	d.integer() // the oldest version that reads it
	switch {
	case d.Err != nil:
	case version == 3:
		d.chooseEncoding(string(d.characters(d.integer())))
	case version != 2:
		d.Fail(d.src.Fault("the file is in version %d of R's format, and banns reads 2 and 3; "+
			"load it in R, and save it with `version = 3`", version))
	}
	return d.next()
}

func (d *decoder) flags() flags { return flags(d.integer()) }

func (d *decoder) next() *object { return d.object(d.flags()) }

// enter counts an object against the limits. The caller must leave it.
func (d *decoder) enter() bool {
	d.depth++
	d.objects++
	if d.depth > maxDepth || d.objects > maxObjects {
		d.failPastLimit()
	}
	return d.Err == nil
}

func (d *decoder) failPastLimit() {
	d.Fail(d.src.Fault("the file is past the limit of %d objects, nested %d deep; "+
		"load it in R, and save the table alone with saveRDS", maxObjects, maxDepth))
}

func (d *decoder) leave() { d.depth-- }

func (d *decoder) object(f flags) *object {
	defer d.leave()
	if !d.enter() {
		return none
	}
	o := d.content(f)
	if d.Err != nil {
		return none
	}
	return o
}

func (d *decoder) content(f flags) *object {
	switch k := f.kind(); k {
	case null, missingArgument, unbound:
		return none
	case globalEnvironment, baseEnvironment, emptyEnvironment, baseNamespace:
		return &object{kind: environment}
	case reference:
		return d.referred(f)
	case symbol:
		return d.remember(&object{kind: symbol, name: d.string(d.flags())})
	case persistent, attachedPackage, namespace:
		d.integer() // always 0
		d.strings(d.length())
		return d.remember(&object{kind: environment})
	case environment:
		d.integer() // whether it is locked
		o := d.remember(&object{kind: environment})
		d.skipObjects(4) // its parent, its two stores of variables, and its attributes
		return o
	case pairList, call, closure, promise, dots:
		return d.pairs(f)
	case altrep:
		return d.altrep()
	}
	o := d.elements(f)
	if f.hasAttributes() {
		o.attributes = d.attributes()
	}
	return o
}

func (d *decoder) attributes() *object {
	// The limit keeps reading fast, since attributes are searched one by one for each column.
	const maxAttributes = 1000
	all := d.next()
	if len(all.tags) > maxAttributes {
		d.Damaged("an object has more than %d attributes", maxAttributes)
	}
	return all
}

func (d *decoder) skipObjects(n int) {
	for range n {
		d.next()
	}
}

func (d *decoder) remember(o *object) *object {
	d.references = append(d.references, o)
	return o
}

func (d *decoder) referred(f flags) *object {
	// The index is packed into the flags, unless it is too large.
	index := int(f >> 8)
	if index == 0 {
		index = d.integer()
	}
	if index < 1 || index > len(d.references) {
		d.Damaged("an object refers to one that does not exist")
		return none
	}
	return d.references[index-1]
}

// pairs reads a chain of cells, each with a tag and a value. A chain that ends
// in something other than NULL gets that as its last item.
func (d *decoder) pairs(f flags) *object {
	o := &object{kind: f.kind()}
	for more := true; more && d.Err == nil; more = f.kind() == pairList {
		if f.hasAttributes() {
			d.next()
		}
		tag := none
		if f.hasTag() {
			tag = d.next()
		}
		o.tags = append(o.tags, tag.name)
		o.items = append(o.items, d.next())
		f = d.flags()
	}
	if last := d.object(f); last != none {
		o.tags = append(o.tags, "")
		o.items = append(o.items, last)
	}
	return o
}

// elements reads the kinds of object whose attributes come after them.
func (d *decoder) elements(f flags) *object {
	o := &object{kind: f.kind()}
	switch o.kind {
	case logicals, integers, reals:
		o.length = d.length()
		o.number = d.numberVector(o.kind, o.length)
	case texts:
		o.length = d.length()
		all := d.strings(o.length)
		o.text = func(i int) string { return all[i] }
	case list, expressions:
		o.length = d.length()
		if o.length > maxObjects-d.objects {
			d.failPastLimit()
		}
		for len(o.items) < o.length && d.Err == nil {
			o.items = append(o.items, d.next())
		}
	case complexes:
		d.skipElements(2*int64(d.length()), realBytes)
	case rawBytes:
		d.skipElements(int64(d.length()), 1)
	case special, builtin:
		d.characters(d.integer())
	case externalPointer:
		d.remember(&object{kind: o.kind})
		d.skipObjects(2) // what it protects, and its tag
	case weakReference:
		d.remember(&object{kind: o.kind})
	case byteCode:
		d.integer() // how many parts are shared
		d.skipByteCode()
	case formalClass:
	default:
		d.Damaged("an object has the unknown type %d", o.kind)
	}
	return o
}

func (d *decoder) numberVector(k kind, n int) func(i int) float64 {
	order := d.Order
	if k == reals {
		raw := d.numbers(n, realBytes)
		return func(i int) float64 { return math.Float64frombits(order.Uint64(raw[i*realBytes:])) }
	}
	raw := d.numbers(n, integerBytes)
	return func(i int) float64 {
		v := int32(order.Uint32(raw[i*integerBytes:]))
		if v == missingInteger {
			return math.NaN()
		}
		return float64(v)
	}
}
