package spec

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// decoder fills structs from YAML nodes. yaml.v3's own decoding would pass
// over unknown keys and read 15.7 as 15 and 010 as 8.
type decoder struct {
	file   string
	places map[string]place
	faults problem.Set
	// faulty lists the named entries, such as data.women, that hold a fault.
	faulty []string
}

func (d *decoder) fail(n *yaml.Node, format string, args ...any) {
	d.faults.Add("", problem.At(problem.Place{File: d.file, Line: n.Line, Column: n.Column}, format, args...))
}

func (d *decoder) wrongType(n *yaml.Node, path, wanted, advice string) {
	d.fail(n, "%s must be %s, not %s; %s", keyName(path), wanted, describe(n), advice)
}

func (d *decoder) decode(n *yaml.Node, into reflect.Value, path string, enum []string) {
	n = resolve(n)
	// A fault in a scalar points at the value. One in a mapping or a list points at its key, if it has one.
	if _, known := d.places[path]; !known || n.Kind == yaml.ScalarNode {
		d.places[path] = placeOf(n)
	}
	if isNull(n) {
		d.fail(n, "%s has no value; give it one, or remove it", keyName(path))
		return
	}
	if _, isMap := MapValueType(into.Type()); isMap {
		d.decodeMap(n, into, path)
		return
	}
	switch into.Kind() {
	case reflect.Pointer:
		into.Set(reflect.New(into.Type().Elem()))
		d.decode(n, into.Elem(), path, enum)
	case reflect.Struct:
		d.decodeStruct(n, into, path, nil)
	case reflect.Slice:
		items := []*yaml.Node{n}
		if n.Kind == yaml.SequenceNode {
			items = n.Content
		}
		into.Set(reflect.MakeSlice(into.Type(), len(items), len(items)))
		for i, item := range items {
			d.decode(item, into.Index(i), problem.JoinKey(path, fmt.Sprint(i)), enum)
		}
	default:
		d.decodeScalar(n, into, path, enum)
	}
}

func (d *decoder) decodeScalar(n *yaml.Node, into reflect.Value, path string, enum []string) {
	value := math.NaN()
	if n.Kind == yaml.ScalarNode && n.Style == 0 {
		value = frame.ParseNumber(strings.ReplaceAll(n.Value, "_", ""))
	}
	switch into.Kind() {
	case reflect.String:
		switch {
		case n.Kind != yaml.ScalarNode:
			d.wrongType(n, path, "a single value", "put it in quotes if it is meant as text")
		case enum != nil && !slices.Contains(enum, n.Value):
			d.fail(n, "%s cannot be %q; %s", keyName(path), n.Value, problem.Suggest(n.Value, enum))
		default:
			into.SetString(n.Value)
		}
	case reflect.Bool:
		if n.ShortTag() != "!!bool" {
			d.wrongType(n, path, "true or false", "write one of those, without quotes")
		}
		into.SetBool(strings.EqualFold(n.Value, "true"))
	case reflect.Int:
		if value != math.Trunc(value) || math.Abs(value) > 1e15 {
			d.wrongType(n, path, "a whole number", "write up to 15 digits, without quotes")
			return
		}
		into.SetInt(int64(value))
	default:
		if math.IsNaN(value) {
			d.wrongType(n, path, "a number", "write it with a decimal point, and without quotes or commas")
			return
		}
		into.SetFloat(value)
	}
}

func (d *decoder) decodeMap(n *yaml.Node, into reflect.Value, path string) {
	if n.Kind != yaml.MappingNode {
		d.wrongType(n, path, "a mapping", "write `name: value` pairs")
		return
	}
	for _, p := range d.pairs(n) {
		d.addEntry(n, p, into, path)
	}
}

func (d *decoder) addEntry(mapping *yaml.Node, p pair, into reflect.Value, path string) {
	if splitByComma(mapping, p) && strings.ContainsAny(p.key.Value, " )") {
		d.fail(p.key, "%q stands alone; %s", p.key.Value, commaAdvice)
		return
	}
	// The two fields of an [Entry] are its Key and its Value.
	entry := reflect.New(into.Type().Elem()).Elem()
	entry.Field(0).SetString(p.key.Value)
	faultsBefore := d.faults.Len()
	d.decodePair(p, entry.Field(1), path, nil)
	if d.faults.Len() > faultsBefore {
		d.faulty = append(d.faulty, problem.JoinKey(path, p.key.Value))
	}
	into.Set(reflect.Append(into, entry))
}

func (d *decoder) decodePair(p pair, into reflect.Value, parent string, enum []string) {
	path := problem.JoinKey(parent, p.key.Value)
	d.places[path] = placeOf(p.key)
	d.places[path+keySuffix] = placeOf(p.key)
	d.decode(p.value, into, path, enum)
}

// decodeStruct fills a struct. The keys in elsewhere belong to another struct
// that shares the mapping.
func (d *decoder) decodeStruct(n *yaml.Node, into reflect.Value, path string, elsewhere []string) {
	fields := Fields(into.Type())
	if n.Kind != yaml.MappingNode {
		if i := slices.IndexFunc(fields, func(f Field) bool { return f.Short }); i >= 0 {
			d.decode(n, into.FieldByIndex(fields[i].index), problem.JoinKey(path, fields[i].Key), fields[i].Enum)
		} else {
			d.wrongType(n, path, "a mapping", "its keys are "+strings.Join(keysOf(fields), ", "))
		}
		return
	}
	// An estimate's other keys are its method's options, which [Spec.DecodeOptions] reads from the node.
	estimate, isEstimate := into.Addr().Interface().(*Estimate)
	if isEstimate {
		estimate.node = n
	}
	rest := slices.IndexFunc(fields, func(f Field) bool { return f.Rest })
	var given []string
	for _, p := range d.pairs(n) {
		key := p.key.Value
		given = append(given, key)
		i := slices.IndexFunc(fields, func(f Field) bool { return f.Key == key && !f.Rest })
		switch {
		case i >= 0:
			d.decodePair(p, into.FieldByIndex(fields[i].index), path, fields[i].Enum)
		case rest >= 0:
			d.addEntry(n, p, into.FieldByIndex(fields[rest].index), path)
		case !isEstimate && !slices.Contains(elsewhere, key):
			d.fail(p.key, "unknown key %q; %s", key, unknownKeyAdvice(n, p, fields, elsewhere))
		}
	}
	for _, f := range fields {
		if f.Required && !slices.Contains(given, f.Key) {
			d.missingKey(n, path, f)
		}
	}
}

func (d *decoder) missingKey(n *yaml.Node, path string, f Field) {
	at := placeOf(n)
	if named, ok := d.places[path+keySuffix]; ok {
		at = named
	}
	d.faults.Add("", problem.At(problem.Place{File: d.file, Line: at.line, Column: at.column},
		"%s lacks the key %q; add it. %s", keyName(path), f.Key, f.Doc))
}

const commaAdvice = "between { and } a comma ends a value, so put text that holds one in quotes"

// splitByComma reports whether a key is likely the rest of a value, as "b" is in {caption: a, b}.
func splitByComma(mapping *yaml.Node, p pair) bool {
	return mapping.Style == yaml.FlowStyle && isNull(p.value)
}

func unknownKeyAdvice(mapping *yaml.Node, p pair, fields []Field, elsewhere []string) string {
	if splitByComma(mapping, p) {
		return commaAdvice
	}
	valid := append(keysOf(fields), elsewhere...)
	if _, misspelt := problem.Nearest(p.key.Value, valid); !misspelt {
		for _, f := range fields {
			if slices.Contains(keysWithin(f.Type), p.key.Value) {
				return "it is a key of `" + f.Key + "`, and may belong there"
			}
		}
	}
	return problem.Suggest(p.key.Value, valid)
}

// keysWithin lists the keys of a struct, or of those in a list.
func keysWithin(t reflect.Type) []string {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice:
		return keysWithin(t.Elem())
	case reflect.Struct:
		return keysOf(Fields(t))
	}
	return nil
}

// keyName is how a message names the key at path.
func keyName(path string) string {
	if path == "" {
		return "the spec"
	}
	return "`" + path + "`"
}
