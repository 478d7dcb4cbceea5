package expr

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"banns/internal/base/number"
	"banns/internal/data/frame"
)

// selected is the first argument, in the rows where the second, if any, is true.
func selected(f *frame.Frame, args []value) (*frame.Column, []int, error) {
	condition := constant(frame.Logical, 1)
	if len(args) > 1 {
		condition = args[1]
	}
	rows, _, err := TrueRows(condition.spread(f.Rows))
	return args[0].spread(f.Rows), rows, err
}

// aggregate reduces the selected rows to one number, which is missing if any of theirs is.
func aggregate(reduce func([]float64) float64) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		c, rows, err := selected(f, args)
		if err != nil {
			return value{}, err
		}
		all, err := value{Column: c}.numbers(f)
		err = cmp.Or(f.CheckTotals(rows), err)
		if err != nil {
			return value{}, err
		}
		xs := frame.Numbers("", all).Take(rows).Values
		result := math.NaN()
		if !floats.HasNaN(xs) {
			result = reduce(xs)
		}
		if math.IsInf(result, 0) {
			result = math.NaN()
		}
		return constant(frame.Number, result), nil
	}
}

// sum is compensated: floats.Sum would depend on memory alignment.
func sum(xs []float64) float64 { return floats.SumCompensated(xs) }

func mean(xs []float64) float64 { return sum(xs) / float64(len(xs)) }

func median(xs []float64) float64 {
	if len(xs) == 0 {
		return math.NaN()
	}
	return number.Median(xs)
}

// standardDeviation is that of a sample, √(Σ(x − mean)² / (n − 1)). It overwrites xs.
func standardDeviation(xs []float64) float64 {
	if len(xs) < 2 {
		return math.NaN()
	}
	centre := mean(xs)
	for i, x := range xs {
		xs[i] = (x - centre) * (x - centre)
	}
	return math.Sqrt(sum(xs) / float64(len(xs)-1))
}

func count(f *frame.Frame, args []value) (value, error) {
	_, rows, err := selected(f, append([]value{constant(frame.Number, 1)}, args...))
	return constant(frame.Number, float64(len(rows))), cmp.Or(err, f.CheckTotals(rows))
}

// quantifier is `any` if one true row decides the answer, and `all` if one
// false row does.
func quantifier(decisive float64) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		truths, err := value{Column: args[0].spread(f.Rows)}.truths()
		switch {
		case slices.Contains(truths, decisive):
			return constant(frame.Logical, decisive), err
		case floats.HasNaN(truths):
			return constant(frame.Logical, math.NaN()), err
		}
		return constant(frame.Logical, 1-decisive), err
	}
}

// firstOrLast takes its value from the first or the last selected row. It is missing if there is none.
func firstOrLast(last bool) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		c, rows, err := selected(f, args)
		row := -1
		if len(rows) > 0 && last {
			row = rows[len(rows)-1]
		} else if len(rows) > 0 {
			row = rows[0]
		}
		return value{c.Take([]int{row}), true}, err
	}
}

// atExtreme takes the first argument from the first row where sign times the
// second is largest.
func atExtreme(sign float64) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		xs, err := value{Column: args[1].spread(f.Rows)}.numbers(f)
		best := -1
		if !floats.HasNaN(xs) {
			for row, x := range xs {
				if best < 0 || sign*x > sign*xs[best] {
					best = row
				}
			}
		}
		return value{args[0].spread(f.Rows).Take([]int{best}), true}, err
	}
}

// extreme works down the rows of one argument, or across several.
func extreme(pick func(x, y float64) float64, sign float64) operation {
	return func(f *frame.Frame, args []value) (result value, err error) {
		if len(args) == 1 {
			result, err = atExtreme(sign)(f, []value{args[0], args[0]})
			if err != nil || result.Kind != frame.Text {
				return result, err
			}
			// The cell came from a column of text, and becomes the number that it reads as.
			return unaryOperators["+"](f, []value{result})
		}
		if len(args) == 2 && args[0].Kind != frame.Logical && args[1].Kind == frame.Logical {
			return value{}, errors.New("min and max take no condition, and would read this one as 0 or 1; " +
				"select the rows with `where`")
		}
		result = args[0]
		for _, arg := range args[1:] {
			result, err = mapNumbers(f, frame.Number, result, arg, pick)
			if err != nil {
				break
			}
		}
		return result, err
	}
}

func rowNumber(f *frame.Frame, _ []value) (value, error) {
	rows := make([]float64, f.Rows)
	for row := range rows {
		rows[row] = float64(row + 1)
	}
	return value{Column: frame.Numbers("", rows)}, nil
}

// running gives each row the total of the rows up to it, as cumsum and cumprod do.
func running(start float64, step func(total, x float64) float64) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		if err := f.CheckTotals(nil); err != nil {
			return value{}, err
		}
		total := start
		return mapNumber(f, frame.Number, value{Column: args[0].spread(f.Rows)}, func(x float64) float64 {
			total = step(total, x)
			return total
		})
	}
}

// shifted gives each row the value of the row that lies by rows further on, or a missing one past either end.
func shifted(by int) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		rows := make([]int, f.Rows)
		for row := range rows {
			rows[row] = row + by
			if rows[row] >= f.Rows {
				rows[row] = -1
			}
		}
		return value{Column: args[0].spread(f.Rows).Take(rows)}, nil
	}
}
