package rdata

import (
	"math"
	"strconv"
	"strings"
)

// altrep reads a vector that R keeps in a compact form (ALTREP), as it
// does 15:49. The forms of other packages give an object without elements.
func (d *decoder) altrep() *object {
	class := d.next().item(0).name
	state := d.next()
	o := expand(class, state)
	o.attributes = d.attributes()
	return o
}

func expand(class string, state *object) *object {
	// The state of a sequence is its length, its first value and its step. That of
	// the other classes starts with the vector from which they are made.
	inner := state.item(0)
	switch {
	case class == "compact_intseq" && isCount(state.numberAt(0)):
		return sequence(integers, int(state.numberAt(0)), state.numberAt(1), state.numberAt(2))
	case class == "compact_realseq" && isCount(state.numberAt(0)):
		return sequence(reals, int(state.numberAt(0)), state.numberAt(1), state.numberAt(2))
	case class == "deferred_string" && inner.number != nil:
		penalty := state.item(1).numberAt(0)
		text := func(i int) string { return asCharacter(inner.number(i), penalty) }
		return &object{kind: texts, length: inner.length, text: text}
	case strings.HasPrefix(class, "wrap_"):
		// A wrapper adds only what is known of the order of its vector.
		unwrapped := *inner
		return &unwrapped
	}
	return &object{kind: altrep}
}

// asCharacter writes a number as R's as.character does: to 15 digits, and with
// an exponent if that is shorter by more than the penalty, R's option scipen.
func asCharacter(v, penalty float64) string {
	const digits = 15
	switch {
	case math.IsNaN(v):
		return ""
	case math.IsInf(v, 0):
		return strings.TrimPrefix(strconv.FormatFloat(v, 'f', 0, 64), "+")
	case v == 0:
		return "0"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	fixed := strconv.FormatFloat(rounded, 'f', -1, 64)
	scientific := strconv.FormatFloat(rounded, 'e', -1, 64)
	if float64(len(fixed)-len(scientific)) > penalty {
		return scientific
	}
	return fixed
}
