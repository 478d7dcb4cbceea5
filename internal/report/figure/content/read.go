package content

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

func readLayers(s spec.Figure, frames frame.Lookup) ([]*Layer, error) {
	var faults problem.Set
	layers := make([]*Layer, len(s.Layers))
	for i, given := range s.Layers {
		kinds, _ := keysOf(given)
		layers[i] = &Layer{Spec: given, Kind: kinds[0], key: layerKey(i), asPrinted: true}
		r := reader{layers[i], s, &faults}
		if !r.Kind.IsReference() {
			r.read(frames)
		}
	}
	return layers, faults.Err()
}

// reader fills in one layer, and records every fault on the way.
type reader struct {
	*Layer
	figure spec.Figure
	faults *problem.Set
}

// own gives the place in the spec of one of the layer's keys.
func (r reader) own(key string) string { return problem.JoinKey(r.key, key) }

// inherited gives the place of a key that the layer takes from the figure, unless it sets it to a value.
func (r reader) inherited(key, value string) string {
	if value == "" {
		return key
	}
	return r.own(key)
}

// read finds the layer's frame, filters it, and evaluates the layer's columns. The figure's
// `where` applies to another frame than the figure's own only if that has the columns for it.
func (r reader) read(frames frame.Lookup) {
	r.frameName = cmp.Or(r.Spec.From, r.figure.From)
	f, err := frames(r.frameName)
	if r.faults.Add(r.inherited("from", r.Spec.From), err) {
		return
	}
	r.unfiltered = f
	if r.figure.From == r.frameName || !lacksColumns(f, r.figure.Where) {
		f = f.Noted(expr.ConditionCautions(f, "where", r.figure.Where)...)
		f, err = expr.Filter(f, r.figure.Where)
		if r.faults.Add("where", err) {
			return
		}
	}
	f = f.Noted(expr.ConditionCautions(f, r.own("where"), r.Spec.Where)...)
	r.frame, err = expr.Filter(f, r.Spec.Where)
	if r.faults.Add(r.own("where"), err) {
		return
	}
	if r.frame.Rows > maxRows {
		r.faults.Addf(r.key, "the layer has %s, and can draw %s; summarize them in a view first",
			number.Count(r.frame.Rows, "row", "rows"), number.Short(maxRows))
		return
	}
	r.readValues()
	r.readGroups()
}

func lacksColumns(f *frame.Frame, source string) bool {
	e, err := expr.For(f, source)
	return err == nil && slices.ContainsFunc(e.Columns(), func(name string) bool { return f.Find(name) == nil })
}

func (r reader) readValues() {
	r.Data = make([]Datum, r.frame.Rows)
	for row := range r.Data {
		r.Data[row] = Datum{row: row, Y: math.NaN(), Value: math.NaN(), Low: math.NaN(), High: math.NaN()}
	}
	setLow := func(d *Datum, v float64) { d.Low = v }
	setHigh := func(d *Datum, v float64) { d.High = v }
	r.condition("extrapolated", r.Spec.Extrapolated, func(d *Datum) { d.Extrapolated = true })
	r.Extrapolates = slices.ContainsFunc(r.Data, func(d Datum) bool { return d.Extrapolated })
	if r.Kind == Band {
		r.numbers("band.0", r.Spec.Band[0], setLow)
		r.numbers("band.1", r.Spec.Band[1], setHigh)
		return
	}
	e, err := expr.Shown(r.frame, valueSource(r.Spec))
	if r.faults.Add(r.own(string(r.Kind)), err) {
		return
	}
	values := r.numbers(string(r.Kind), valueSource(r.Spec), func(d *Datum, v float64) {
		d.Y = v
		d.Value = v
	})
	r.remarks = append(e.Constant(), e.Blanked("A value", frame.Numbers("", values), r.frame)...)
	if r.PrintsValues() {
		r.Format = r.valueFormat()
	}
	r.numbers("low", r.Spec.Low, setLow)
	r.numbers("high", r.Spec.High, setHigh)
	r.condition("correlation", r.Spec.Correlation, func(d *Datum) { d.isCorrelation = true })
	r.condition("subtotals", r.Spec.Subtotals, func(d *Datum) { d.Role = Subtotal })
	r.condition("totals", r.Spec.Totals, func(d *Datum) { d.Role = Total })
}

// readGroups evaluates the columns that say where a row goes: its panel, its series and its place.
func (r reader) readGroups() {
	r.panelColumns = lists.Map(r.figure.Panels.By, r.frame.Find)
	r.remarks = slices.Concat(r.remarks, r.frame.KeyCautions(r.figure.Panels.By...), r.frame.KeyCautions(r.Spec.Series))
	if r.Kind == Paths {
		r.x = r.column(r.own("cause"), cmp.Or(r.Spec.Cause, "cause"))
		r.y = r.column(r.own("effect"), cmp.Or(r.Spec.Effect, "effect"))
		return
	}
	x := cmp.Or(r.Spec.X, r.figure.X.Column)
	// The x of a scatter plot is a quantity, on which a flag is no label.
	if r.Kind != Points {
		r.remarks = slices.Concat(r.remarks, r.frame.KeyCautions(x, r.figure.Y.Column))
	}
	r.x = r.column(r.inherited("x", r.Spec.X), x)
	r.y = r.column("y", r.figure.Y.Column)
	r.seriesColumn = r.column(r.own("series"), r.Spec.Series)
}

// column evaluates an expression. It gives nil for none, or for a faulty one.
func (r reader) column(key, source string) *frame.Column {
	if source == "" {
		return nil
	}
	c, err := expr.Eval(r.frame, source)
	if r.faults.Add(key, err) {
		return nil
	}
	return c.Renamed(source)
}

// numbers sets a field of every row to the scaled value of an expression, if one is given.
func (r reader) numbers(key, source string, set func(*Datum, float64)) []float64 {
	c := r.column(r.own(key), source)
	if c == nil {
		return nil
	}
	r.asPrinted = r.asPrinted && c.Printed != nil && !c.Computed
	factor := r.figure.Y.Scale
	if r.Kind == Heat {
		factor = r.figure.Shade.Scale
	}
	values, err := scaled(r.frame, c, factor, r.figure.Y.Log)
	r.faults.Add(r.own(key), err)
	for row, v := range values {
		set(&r.Data[row], v)
	}
	return values
}

// condition marks the rows for which an expression is true, if one is given.
func (r reader) condition(key, source string, mark func(*Datum)) {
	c := r.column(r.own(key), source)
	if c == nil {
		return
	}
	if c.Kind == frame.Text {
		r.faults.Addf(r.own(key), `%s gives text, not true or false; compare it, as in %[1]s == "total"`, source)
	}
	for row, v := range c.Values {
		if v != 0 && !math.IsNaN(v) {
			mark(&r.Data[row])
		}
	}
}

// scaled gives a column's numbers times a factor, where 0 stands for 1. An
// infinite value has no place on an axis, and counts as missing.
func scaled(f *frame.Frame, c *frame.Column, factor float64, log bool) ([]float64, error) {
	values, err := f.FloatsOf(c)
	if err != nil {
		return nil, err
	}
	values = slices.Clone(values)
	for row, v := range values {
		values[row] *= cmp.Or(factor, 1)
		switch {
		case math.IsInf(v, 0):
			values[row] = math.NaN()
		case math.Abs(values[row]) > maxValue:
			return nil, f.RowError(row, "%s is %g, which is too large to draw; leave the row out with `where`",
				c.Name, values[row])
		case log && values[row] < nearlyZero:
			return nil, f.RowError(row, "%s is %g, and a logarithmic axis shows only values above zero; "+
				"leave such rows out with `where`, or remove `log`", c.Name, values[row])
		}
	}
	return values, nil
}
