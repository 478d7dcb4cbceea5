package scaffold

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"banns/internal/base/problem"
	"banns/internal/spec"
)

// mapping writes the keys that are required, wanted or answered.
func (d *draft) mapping(fields []spec.Field, parent string) (lines []string) {
	inFile := d.liesInFile(fields, parent)
	for _, f := range fields {
		key := problem.JoinKey(parent, f.Key)
		needed := f.Required || slices.Contains(d.wanted, key)
		_, answered := d.answers[key]
		_, hasOwnRole := roles[key]
		// An optional key is guessed only within a mapping, and only if a role has its whole path.
		worthGuessing := needed || hasOwnRole && parent != ""
		inner := innerFields(f)
		if inFile && f.Key == "data" {
			d.answers[key] = answer{value: d.frameName()}
			d.fileIsUsed = true
		} else if inFile && !answered && inner == nil && worthGuessing {
			d.choose(key)
		}
		a, answered := d.answers[key]
		switch {
		case !answered && !needed:
		case !answered && inner != nil:
			lines = slices.Concat(lines, []string{f.Key + ":"}, indented(d.mapping(inner, key)))
		case !answered || a.value == Placeholder:
			lines = append(lines, "# "+f.Doc, placeholderFor(f).line(f.Key))
		default:
			lines = append(lines, a.line(f.Key))
		}
	}
	return lines
}

func (d *draft) frameName() string {
	if d.view != nil {
		return viewName
	}
	return dataName
}

// liesInFile reports whether a mapping's columns are to be sought in the user's file. Once the file
// stands for one of a method's tables, it stands for another only if it has all the required columns.
func (d *draft) liesInFile(fields []spec.Field, parent string) bool {
	if !d.fileIsUsed || !slices.ContainsFunc(fields, func(f spec.Field) bool { return f.Key == "data" }) {
		return true
	}
	return !slices.ContainsFunc(fields, func(f spec.Field) bool {
		return f.Required && f.Key != "data" && d.find(parent+"."+f.Key) == nil
	})
}

// innerFields is nil unless the key has to be written as a mapping of options.
func innerFields(f spec.Field) []spec.Field {
	t := f.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	isShort := func(inner spec.Field) bool { return inner.Short }
	if t.Kind() != reflect.Struct || slices.ContainsFunc(spec.Fields(t), isShort) {
		return nil
	}
	return spec.Fields(t)
}

func placeholderFor(f spec.Field) answer {
	if f.Enum != nil {
		return answer{value: Placeholder + "  # " + strings.Join(f.Enum, " or ")}
	}
	return answer{value: Placeholder}
}

// line writes the answer under its key, and marks it if it is a guess.
func (a answer) line(key string) string {
	if a.reason == "" {
		return key + ": " + a.value
	}
	return key + ": " + a.value + "  # " + GuessMark + ": " + oneLine(a.reason)
}

// oneLine keeps a label from ending the comment that quotes it.
func oneLine(text string) string {
	words := strings.FieldsFunc(strings.ToValidUTF8(text, " "), func(r rune) bool { return !unicode.IsPrint(r) })
	return strings.Join(words, " ")
}

func indented(lines []string) []string {
	for i := range lines {
		lines[i] = "  " + lines[i]
	}
	return lines
}

// quoted writes text as a YAML value that may stand anywhere.
func quoted(text string) string {
	if matches(`^-?[\w./]([\w ./-]*\w)?$`, text) && !strings.EqualFold(text, "null") {
		return text
	}
	return strconv.Quote(text)
}

// expressionText writes an expression as the value of a key on a line of its own.
func expressionText(expression string) string {
	switch {
	case oneLine(expression) != expression:
		return strconv.Quote(expression)
	case matches(`^[^\w(]|: | #|^null$`, expression):
		return "'" + strings.ReplaceAll(expression, "'", "''") + "'"
	}
	return expression
}

func list(texts []string) string {
	items := make([]string, len(texts))
	for i, text := range texts {
		items[i] = quoted(text)
	}
	return "[" + strings.Join(items, ", ") + "]"
}
