// Package schema describes the spec in JSON Schema, from the same struct tags
// that package spec decodes and validates by.
package schema

import (
	"encoding/json"
	"reflect"
	"slices"

	"banns/internal/method/catalog"
	"banns/internal/spec"
)

// node is a schema of draft 7, the newest that all editors read.
type node struct {
	Schema      string           `json:"$schema,omitempty"`
	Title       string           `json:"title,omitempty"`
	Description string           `json:"description,omitempty"`
	Type        []string         `json:"type,omitempty"`
	Const       any              `json:"const,omitempty"`
	Enum        []string         `json:"enum,omitempty"`
	Pattern     string           `json:"pattern,omitempty"`
	Items       *node            `json:"items,omitempty"`
	Required    []string         `json:"required,omitempty"`
	Properties  map[string]*node `json:"properties,omitempty"`
	// Others is false, or the node that the values of any other keys follow.
	Others any     `json:"additionalProperties,omitempty"`
	AnyOf  []*node `json:"anyOf,omitempty"`
	AllOf  []*node `json:"allOf,omitempty"`
	If     *node   `json:"if,omitempty"`
	Then   *node   `json:"then,omitempty"`
}

// JSON returns the schema of a spec.
func JSON() ([]byte, error) {
	root := ofType(reflect.TypeFor[spec.Spec](), nil)
	root.Schema = "http://json-schema.org/draft-07/schema#"
	root.Title = "banns spec"
	root.Properties["version"].Const = spec.Version
	content, err := json.MarshalIndent(root, "", "  ")
	return append(content, '\n'), err
}

// ofType gives the schema of a type. It has a case for each case of the spec's decoder.
func ofType(t reflect.Type, enum []string) *node {
	if values, isMap := spec.MapValueType(t); isMap {
		return &node{Type: []string{"object"}, Others: ofType(values, nil)}
	}
	switch t.Kind() {
	case reflect.Pointer:
		return ofType(t.Elem(), enum)
	case reflect.Slice:
		item := ofType(t.Elem(), enum)
		return &node{AnyOf: []*node{item, {Type: []string{"array"}, Items: item}}}
	case reflect.Struct:
		return ofStruct(t)
	case reflect.Bool:
		return &node{Type: []string{"boolean"}}
	case reflect.Int:
		return number("integer")
	case reflect.Float64:
		return number("number")
	}
	if enum != nil {
		return &node{Enum: enum}
	}
	// Text may be written without quotes, whatever it looks like.
	return &node{Type: []string{"string", "number", "boolean"}}
}

// number also admits 10_000, which editors take for text.
func number(kind string) *node {
	return &node{Type: []string{kind, "string"}, Pattern: `^[-+]?[0-9.]+(_[0-9.]+)+$`}
}

func ofStruct(t reflect.Type) *node {
	fields := spec.Fields(t)
	if t == reflect.TypeFor[spec.Estimate]() {
		return ofEstimate(fields)
	}
	if i := slices.IndexFunc(fields, func(f spec.Field) bool { return f.Short }); i >= 0 {
		return &node{AnyOf: []*node{ofType(fields[i].Type, fields[i].Enum), object(fields)}}
	}
	return object(fields)
}

func object(fields []spec.Field) *node {
	n := &node{Type: []string{"object"}, Properties: map[string]*node{}, Others: false}
	for _, f := range fields {
		value := ofType(f.Type, f.Enum)
		if f.Rest {
			n.Others = value.Others
			continue
		}
		value.Description = f.Doc
		n.Properties[f.Key] = value
		if f.Required {
			n.Required = append(n.Required, f.Key)
		}
	}
	return n
}

// ofEstimate lets `method` decide which other keys there are.
func ofEstimate(shared []spec.Field) *node {
	n := object(shared)
	n.Others = nil
	for _, m := range catalog.All {
		n.Properties["method"].Enum = append(n.Properties["method"].Enum, m.Name)
		options := object(slices.Concat(shared, spec.Fields(reflect.TypeOf(m.New()).Elem())))
		options.Description = m.Summary + "."
		n.AllOf = append(n.AllOf, &node{
			If:   &node{Required: []string{"method"}, Properties: map[string]*node{"method": {Const: m.Name}}},
			Then: options,
		})
	}
	return n
}
