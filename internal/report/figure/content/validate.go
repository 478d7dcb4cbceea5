package content

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/spec"
)

// Past these limits a figure cannot be read.
const (
	maxLayers     = 40
	maxPanels     = 60
	maxColumns    = 6
	maxSeries     = 24
	maxCategories = 150
	maxRows       = 100_000
	maxVariables  = 30
	maxPaths      = 100
	// maxValue keeps sums and ranges of values finite.
	maxValue = 1e100
	// nearlyZero is the smallest value that is told from zero.
	nearlyZero = 1 / maxValue
)

// options lists the keys that each kind of layer takes beside its own.
var options = map[Kind]string{
	Line:       "from where x series label labels extrapolated",
	Step:       "from where x series label labels extrapolated",
	Period:     "label",
	Band:       "from where x series label labels stepped extrapolated",
	Points:     "from where x series label labels low high extrapolated",
	Bars:       "from where x series label labels low high values digits",
	Waterfall:  "from where x values digits totals subtotals",
	Heat:       "from where x values digits",
	Paths:      "from where labels digits cause effect correlation",
	Horizontal: "label",
	Vertical:   "label",
}

// keysOf lists the keys that a layer sets: those that give its kind, and the rest.
func keysOf(l spec.Layer) (kinds []Kind, others []string) {
	for field, value := range reflect.ValueOf(l).Fields() {
		key := field.Tag.Get("key")
		switch {
		case value.IsZero():
		case options[Kind(key)] != "":
			kinds = append(kinds, Kind(key))
		default:
			others = append(others, key)
		}
	}
	slices.Sort(kinds)
	slices.Sort(others)
	return kinds, others
}

func layerKey(index int) string { return fmt.Sprintf("layers.%d", index) }

// validate checks what does not depend on the data.
func validate(s spec.Figure) error {
	var faults problem.Set
	var drawn []Kind
	for i, l := range s.Layers {
		k, err := validateLayer(s, l)
		faults.Add(layerKey(i), err)
		if !k.IsReference() {
			drawn = append(drawn, k)
		}
	}
	has := func(k Kind) bool { return slices.Contains(drawn, k) }
	switch {
	case len(drawn) == 0:
		faults.Addf("layers", "no layer draws any data; add one, such as {line: a_column}")
	case len(s.Layers) > maxLayers:
		faults.Addf("layers", "there are %d layers, and a figure can have %d; use `series` to draw many with one",
			len(s.Layers), maxLayers)
	case has(Paths) && (len(s.Layers) > 1 || s.X.Column != "" || s.Sideways):
		faults.Addf("layers", "a path diagram stands alone; remove the other layers, `x` and `sideways`")
	case (has(Heat) || has(Waterfall)) && len(drawn) > 1:
		faults.Addf("layers", "a heat map or waterfall can be joined only by reference lines; "+
			"draw the rest in another figure")
	case has(Heat) && s.Y.Column == "":
		faults.Addf("y", "a heat map needs a column for its rows; name one in `y`")
	case !has(Heat) && s.Y.Column != "":
		faults.Addf("y", "`y` names a column only in a heat map, since layers give the heights; "+
			"for a title write `y: {label: %s}`", s.Y.Column)
	case !has(Heat) && s.Y.Labels != nil:
		faults.Addf("y.labels", "`y` has categories only in a heat map; put them on `x` and set `sideways: true`")
	case (s.X.Log || s.Y.Log) && (has(Bars) || has(Waterfall) || has(Heat)):
		faults.Addf("layers", "bars and cells cannot be drawn on a logarithmic axis; "+
			"use points or a line, or remove `log`")
	case !has(Heat) && s.Shade != spec.Shade{}:
		faults.Addf("shade", "`shade` colours only a heat map; remove it, or add a `heat` layer")
	}
	faults.Add("x", validateLimits(s.X.From, s.X.To, s.X.Log))
	faults.Add("y", validateLimits(s.Y.From, s.Y.To, s.Y.Log))
	faults.Add("shade", validateLimits(s.Shade.From, s.Shade.To, false))
	if s.Height != 0 && !(0.1 <= s.Height && s.Height <= 3) {
		faults.Addf("height", "a height of %g times the width cannot be drawn; use 0.1 to 3", s.Height)
	}
	if s.Panels.Columns < 0 || s.Panels.Columns > maxColumns {
		faults.Addf("panels.columns", "%d panels do not fit in a row; use 1 to %d", s.Panels.Columns, maxColumns)
	}
	return faults.Err()
}

func validateLayer(s spec.Figure, l spec.Layer) (Kind, error) {
	kinds, others := keysOf(l)
	switch {
	case len(kinds) == 0:
		return "", problem.InKey("", "the layer draws nothing; "+
			"give it line, step, points, bars, band, waterfall, heat, paths, horizontal, vertical or period")
	case len(kinds) > 1:
		return "", problem.InKey(string(kinds[1]), "the layer has both `%s` and `%s`; make them two layers",
			kinds[0], kinds[1])
	}
	var faults problem.Set
	k := kinds[0]
	for _, key := range others {
		if allowed := strings.Fields(options[k]); !slices.Contains(allowed, key) {
			faults.Addf(spec.KeyItself(key), "`%s` does not apply to a `%s` layer; it takes %s",
				key, k, strings.Join(allowed, ", "))
		}
	}
	if k.IsReference() {
		faults.Add(string(k), validateReference(s, &Layer{Spec: l, Kind: k}))
		return k, faults.Err()
	}
	if s.From == "" && l.From == "" {
		faults.Addf("", "the layer has no frame; give it or the figure a `from`")
	}
	if k != Paths && s.X.Column == "" && l.X == "" {
		faults.Addf("", "the layer has no x; give the figure an `x`")
	}
	if k == Band && len(l.Band) != 2 {
		faults.Addf("band", "a band has two edges; write it as [lower, upper]")
	}
	if (l.Low == "") != (l.High == "") {
		faults.Addf("", "an error bar has two ends; give both `low` and `high`")
	}
	if l.Digits != nil && (*l.Digits < 0 || *l.Digits > number.MaxDigits) {
		faults.Addf("digits", "%d decimal places cannot be printed; use 0 to %d", *l.Digits, number.MaxDigits)
	}
	return k, faults.Err()
}

func validateReference(s spec.Figure, l *Layer) error {
	if l.Kind == Period && (len(l.Spec.Period) != 2 || !(l.Spec.Period[0] < l.Spec.Period[1])) {
		return errors.New("a period has a start and a later end; write it as [1914, 1918]")
	}
	log := s.X.Log
	if l.Kind == Horizontal {
		log = s.Y.Log
	}
	from, to := l.Ends()
	return cmp.Or(validateNumber(&from, log), validateNumber(&to, log))
}

func validateLimits(from, to *float64, log bool) error {
	var faults problem.Set
	faults.Add("from", validateNumber(from, log))
	faults.Add("to", validateNumber(to, log))
	if from != nil && to != nil && (*from > *to || tooClose(*from, *to)) {
		faults.Addf("to", "the limits run from %g to %g; make `to` the larger", *from, *to)
	}
	return faults.Err()
}

func validateNumber(v *float64, log bool) error {
	if v != nil && log && *v < nearlyZero {
		return fmt.Errorf("a logarithmic axis has no place for %g; use a number above zero", *v)
	}
	if v != nil && !(math.Abs(*v) <= maxValue) {
		return fmt.Errorf("%g is too large to draw; use a smaller number", *v)
	}
	return nil
}
