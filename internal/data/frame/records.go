package frame

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Of makes a frame from structs, with a column for each field that is tagged
// `column:"name"`. Fields are float64 (NaN is missing), int, bool, or a string
// type ("" is missing). Embedded structs add their own columns. The tag
// `column:"name,wording"` marks sentences of banns's own; see [Column.Wording].
func Of[Record any](records []Record) *Frame {
	f := &Frame{Rows: len(records)}
	all := reflect.ValueOf(records)
	for _, field := range columnFields(reflect.TypeFor[Record]()) {
		tag := field.Tag.Get("column")
		cell := func(row int) reflect.Value { return all.Index(row).FieldByIndex(field.Index) }
		name, wording := strings.CutSuffix(tag, ",wording")
		c := fieldColumn(name, field.Type.Kind(), len(records), cell)
		c.Wording = wording
		f.Columns = append(f.Columns, c)
	}
	return f
}

// knownFields has the tagged fields of each type of record. Finding them costs more
// than filling the small frame of one `by` group.
var knownFields sync.Map

func columnFields(record reflect.Type) []reflect.StructField {
	if fields, known := knownFields.Load(record); known {
		return fields.([]reflect.StructField)
	}
	fields := slices.DeleteFunc(reflect.VisibleFields(record), func(field reflect.StructField) bool {
		return field.Tag.Get("column") == ""
	})
	knownFields.Store(record, fields)
	return fields
}

func fieldColumn(name string, kind reflect.Kind, rows int, cell func(int) reflect.Value) *Column {
	if kind == reflect.String {
		texts := newTextBuilder(rows)
		for row := range rows {
			text := cell(row).String()
			texts.Add(text, text == "")
		}
		return texts.Column(name)
	}
	c := Numbers(name, make([]float64, rows))
	if kind == reflect.Bool {
		c.Kind = Logical
	}
	for row := range c.Values {
		switch kind {
		case reflect.Bool:
			c.Values[row] = Truth(cell(row).Bool())
		case reflect.Int:
			c.Values[row] = float64(cell(row).Int())
		default:
			c.Values[row] = cell(row).Float()
		}
	}
	return c
}
