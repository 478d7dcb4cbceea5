package expr

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/number"
	"banns/internal/data/frame"
)

// node computes one part of an expression for all rows at once.
type node func(f *frame.Frame) (value, error)

// value is a cell for each row or, if constant, one cell for them all.
// Its Name is "" if the expression has made it, and that of its column otherwise.
type value struct {
	*frame.Column
	constant bool
}

func constant(kind frame.Kind, v float64) value {
	return value{&frame.Column{Kind: kind, Values: []float64{v}}, true}
}

// index is the cell that holds a row's value.
func (v value) index(row int) int {
	if v.constant {
		return 0
	}
	return row
}

func (v value) isEmpty() bool { return !number.AnyPresent(v.Values) }

// spread gives the value as a column with a cell for each row.
func (v value) spread(rows int) *frame.Column {
	if v.constant {
		return v.Take(make([]int, rows))
	}
	return v.Column
}

// shape is the length of a result computed row by row from the given values.
func shape(values ...value) (cells int, constant bool) {
	for _, v := range values {
		if !v.constant {
			return len(v.Values), false
		}
	}
	return 1, true
}

// numbers reads the cells as numbers, and names the row of any text. A kept
// missing code is missing.
func (v value) numbers(f *frame.Frame) ([]float64, error) {
	if v.IsMissingCode != nil {
		numbers := slices.Clone(v.Values)
		for row, x := range numbers {
			if v.IsMissingCode(x) {
				numbers[row] = math.NaN()
			}
		}
		return numbers, nil
	}
	if !v.constant && v.Name != "" {
		return f.FloatsOf(v.Column)
	}
	numbers, row := v.Floats()
	if row >= 0 {
		return nil, fmt.Errorf("the text %q stands where a number is needed; use a number", v.Text(row))
	}
	return numbers, nil
}

// asCodes is the value with its kept missing codes as ordinary numbers.
func (v value) asCodes() value {
	if v.IsMissingCode != nil {
		codes := *v.Column
		codes.IsMissingCode = nil
		v.Column = &codes
	}
	return v
}

// asWritten turns a column of numbers with flags back into its file's text, so
// that `rate endsWith "p"` and `rate != ": c"` find them.
func (v value) asWritten() value {
	if v.Written == nil {
		return v
	}
	texts := make([]string, len(v.Values))
	for row := range texts {
		texts[row] = v.AsWritten(row)
	}
	return value{frame.Texts(v.Name, texts), v.constant}
}

// isWord reports whether the value is one text that does not read as a number.
func (v value) isWord() bool { return v.constant && v.Kind == frame.Text && math.IsNaN(v.Number(0)) }

// madeOfDigits reports whether the expression has made text of which some cell
// reads as a number.
func (v value) madeOfDigits() bool {
	return v.Kind == frame.Text && v.Name == "" && slices.ContainsFunc(v.Levels, func(level string) bool {
		return !math.IsNaN(frame.ParseNumber(level))
	})
}

// truths reads the cells as 1, 0 or missing. Other codes are refused, since a
// survey's 2 for "no" must not pass for true.
func (v value) truths() ([]float64, error) {
	if v.Kind == frame.Logical {
		return v.Values, nil
	}
	for row, x := range v.Values {
		if !math.IsNaN(x) && (v.Kind == frame.Text || x != 0 && x != 1) {
			return nil, fmt.Errorf("%q is neither true nor false; write a comparison, as in x == 1", v.Text(row))
		}
	}
	return v.Values, nil
}

// mapNumbers applies op row by row. A missing argument, or a result that is
// not finite, gives a missing cell.
func mapNumbers(f *frame.Frame, kind frame.Kind, a, b value, op func(x, y float64) float64) (value, error) {
	xs, err := a.numbers(f)
	if err != nil {
		return value{}, err
	}
	ys, err := b.numbers(f)
	if err != nil {
		return value{}, err
	}
	cells, isConstant := shape(a, b)
	out := make([]float64, cells)
	for row := range out {
		x := xs[a.index(row)]
		y := ys[b.index(row)]
		out[row] = op(x, y)
		if math.IsNaN(x) || math.IsNaN(y) || math.IsInf(out[row], 0) {
			out[row] = math.NaN()
		}
	}
	return value{&frame.Column{Kind: kind, Values: out}, isConstant}, nil
}

// mapNumber is mapNumbers for an op of one argument.
func mapNumber(f *frame.Frame, kind frame.Kind, a value, op func(x float64) float64) (value, error) {
	return mapNumbers(f, kind, a, constant(frame.Number, 0), func(x, _ float64) float64 { return op(x) })
}

// testTexts applies a test to cells as they print.
func testTexts(a, b value, test func(x, y string) bool) value {
	cells, isConstant := shape(a, b)
	out := make([]float64, cells)
	// A long column has few distinct cells, so each pair is tested once.
	tested := map[[2]uint64]float64{}
	for row := range out {
		i := a.index(row)
		j := b.index(row)
		if a.Missing(i) || b.Missing(j) {
			out[row] = math.NaN()
			continue
		}
		pair := [2]uint64{math.Float64bits(a.Values[i]), math.Float64bits(b.Values[j])}
		truth, known := tested[pair]
		if !known {
			truth = frame.Truth(test(a.Text(i), b.Text(j)))
			tested[pair] = truth
		}
		out[row] = truth
	}
	return value{&frame.Column{Kind: frame.Logical, Values: out}, isConstant}
}

// mapTexts makes text from cells as they print.
func mapTexts(args []value, op func(texts []string) string) value {
	cells, isConstant := shape(args...)
	var out frame.TextBuilder
	texts := make([]string, len(args))
	for row := range cells {
		missing := false
		for i, arg := range args {
			texts[i] = arg.Text(arg.index(row))
			missing = missing || arg.Missing(arg.index(row))
		}
		text := op(texts)
		// A cell that comes through unchanged is still in its file's notation.
		asRead := math.NaN()
		if args[0].LevelNumbers != nil && text == texts[0] {
			asRead = args[0].Number(args[0].index(row))
		}
		switch {
		case missing || args[0].LevelNumbers == nil:
			out.Add(text, missing)
		case math.IsNaN(asRead):
			out.AddNumber(text, frame.ParseNumber(text))
		default:
			out.AddNumber(text, asRead)
		}
	}
	return value{out.Column(""), isConstant}
}

// emptyAsMissing turns empty text into a missing value. Within an expression "" is
// text, so that it can be joined; in a frame it does not exist.
func emptyAsMissing(c *frame.Column) *frame.Column {
	if c.Kind != frame.Text || !slices.Contains(c.Levels, "") {
		return c
	}
	var cells frame.TextBuilder
	for row := range c.Values {
		text := c.Text(row)
		if text != "" && c.LevelNumbers != nil {
			cells.AddNumber(text, c.Number(row))
		} else {
			cells.Add(text, text == "")
		}
	}
	return cells.Column(c.Name)
}

// choose takes each row from a if pick gives 1, from b if 0, and from neither
// if missing. Labels and printed digits carry over.
func choose(pick, a, b value) value {
	cells, isConstant := shape(pick, a, b)
	// The rows index the cells of a followed by those of b.
	rows := make([]int, cells)
	for row := range rows {
		switch pick.Values[pick.index(row)] {
		case 1:
			rows[row] = a.index(row)
		case 0:
			rows[row] = len(a.Values) + b.index(row)
		default:
			rows[row] = -1
		}
	}
	return value{frame.Concat("", []*frame.Column{a.Column, b.Column}).Take(rows), isConstant}
}

func isMissing(v value) value {
	out := make([]float64, len(v.Values))
	for row := range out {
		out[row] = frame.Truth(v.Missing(row))
	}
	return value{&frame.Column{Kind: frame.Logical, Values: out}, v.constant}
}
