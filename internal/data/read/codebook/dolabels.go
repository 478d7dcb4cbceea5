package codebook

import (
	"maps"
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
)

// abbreviates reports whether a word is a command, or an abbreviation of it that
// is long enough.
func abbreviates(word, command string, minLetters int) bool {
	return len(word) >= minLetters && strings.HasPrefix(command, word)
}

// label reads the rest of one of the commands of `help label`.
func (d *doReader) label() {
	switch kind := d.next(); {
	case abbreviates(kind, "variable", 3):
		d.labelVariable()
	case abbreviates(kind, "values", 3):
		d.labelValues()
	case abbreviates(kind, "define", 2):
		d.defineLabels()
	case kind == "copy":
		original := d.sets[d.name()]
		d.spend(len(original))
		d.sets[d.name()] = maps.Clone(original)
		d.skipLine()
	case kind == "drop":
		for !d.atLineEnd() {
			name := d.name()
			if name == "_all" {
				d.sets = map[string]map[float64]string{}
			}
			delete(d.sets, name)
		}
	case abbreviates(kind, "data", 2), abbreviates(kind, "list", 1), slices.Contains([]string{"dir", "save"}, kind):
		d.skipLine()
	default:
		d.refuse("label " + kind)
	}
}

func (d *doReader) labelVariable() {
	fields := d.variable()
	var words []string
	for !d.atLineEnd() {
		words = append(words, d.next())
	}
	for _, i := range fields {
		d.layout.Fields[i].Label = strings.Join(words, " ")
	}
}

// labelValues reads: variables set. A lone variable, or a dot for the set, loses its labels.
func (d *doReader) labelValues() {
	fields := d.variable()
	for isStataName(d.peek(0)) && (isStataName(d.peek(1)) || d.peek(1) == ".") {
		fields = append(fields, d.variable()...)
	}
	set := ""
	if !d.atLineEnd() && !d.accept(".") {
		set = d.name()
	}
	if d.accept(",") {
		d.accept("nofix")
	}
	for _, i := range fields {
		d.attached[i] = set
	}
}

// defineLabels reads: set code "label" ... [, add modify replace].
func (d *doReader) defineLabels() {
	name := d.name()
	defined := map[float64]string{}
	for !d.atLineEnd() && d.peek(0) != "," {
		code := d.labelledCode()
		if d.atLineEnd() {
			d.failf("the last code of the labels %q has no label; add one", name)
		}
		label := d.next()
		if !math.IsNaN(code) {
			defined[code] = label
		}
	}
	for !d.atLineEnd() {
		if d.next() == "replace" {
			delete(d.sets, name)
		}
	}
	if d.sets[name] == nil {
		d.sets[name] = map[float64]string{}
	}
	for code, label := range defined {
		d.sets[name][code] = label
		if label == "" {
			delete(d.sets[name], code)
		}
	}
}

// labelledCode gives NaN for .a to .z, which are missing in fixed-width data.
func (d *doReader) labelledCode() float64 {
	text := d.next()
	if text == "-" {
		text += d.next()
	}
	code := frame.ParseNumber(text)
	isLetter := len(text) == 2 && text[0] == '.' && text[1] >= 'a' && text[1] <= 'z'
	if math.IsNaN(code) && !isLetter && text != "." {
		d.failf("%q stands where the code of a label belongs; look for a stray quotation mark before it", text)
	}
	return code
}

// attachLabels comes last, since a set may be defined or changed after its use.
func (d *doReader) attachLabels() {
	for i, set := range d.attached {
		if !d.layout.Fields[i].Text {
			d.layout.Fields[i].Labels = d.sets[set]
		}
	}
}
