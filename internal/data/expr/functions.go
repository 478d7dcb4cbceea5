package expr

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/frame"
)

type function struct {
	usage            string
	minArgs, maxArgs int
	op               operation
	reach            reach
}

// reach is how far beyond its own row a function reads.
type reach uint8

const (
	ownRow     reach = iota
	counts           // all rows, in any order
	summarizes       // all rows, and one missing value makes it missing
	picks            // other rows, by their order
	runs             // the rows so far, and a missing value makes the rest missing
)

// reachOf allows for min and max, which with several arguments keep to one row.
func (fn function) reachOf(args int) reach {
	if fn.maxArgs == noLimit && args > 1 {
		return ownRow
	}
	return fn.reach
}

// noLimit is the maxArgs of a function that takes any number of arguments.
const noLimit = maxNodes

var functions = map[string]function{
	"abs":        {"abs(x)", 1, 1, ofNumber(math.Abs), ownRow},
	"sqrt":       {"sqrt(x)", 1, 1, ofNumber(math.Sqrt), ownRow},
	"exp":        {"exp(x)", 1, 1, ofNumber(math.Exp), ownRow},
	"log":        {"log(x)", 1, 1, ofNumber(math.Log), ownRow},
	"log10":      {"log10(x)", 1, 1, ofNumber(math.Log10), ownRow},
	"floor":      {"floor(x)", 1, 1, ofNumber(math.Floor), ownRow},
	"ceil":       {"ceil(x)", 1, 1, ofNumber(math.Ceil), ownRow},
	"int":        {"int(x)", 1, 1, ofNumber(math.Trunc), ownRow},
	"float":      {"float(x)", 1, 1, unaryOperators["+"], ownRow},
	"normal_cdf": {"normal_cdf(z)", 1, 1, ofNumber(normalCDF), ownRow},
	"round":      {"round(x) or round(x, places)", 1, 2, round, ownRow},
	"cut":        {"cut(x, [15, 20, 25])", 2, 2, cut, ownRow},
	"regroup":    {`regroup(age, ["Under 20", "20-24", "25+"])`, 2, 2, regroup, ownRow},
	"column":     {`column("its name")`, 1, 1, nil, ownRow}, // the compiler reads it as a name

	"missing": {"missing(x)", 1, 1, missing, ownRow},
	"present": {"present(x)", 1, 1, present, ownRow},

	"string":       {"string(x)", 1, 1, ofText(func(t []string) string { return t[0] }), ownRow},
	"lower":        {"lower(text)", 1, 1, ofText(func(t []string) string { return strings.ToLower(t[0]) }), ownRow},
	"upper":        {"upper(text)", 1, 1, ofText(func(t []string) string { return strings.ToUpper(t[0]) }), ownRow},
	"trim":         {"trim(text)", 1, 1, ofText(func(t []string) string { return strings.TrimSpace(t[0]) }), ownRow},
	"replace":      {"replace(text, old, new)", 3, 3, replace, ownRow},
	"first_number": {"first_number(text)", 1, 1, numberInText(false), ownRow},
	"last_number":  {"last_number(text)", 1, 1, numberInText(true), ownRow},

	"min":    {"min(x) or min(x, y)", 1, noLimit, extreme(math.Min, -1), summarizes},
	"max":    {"max(x) or max(x, y)", 1, noLimit, extreme(math.Max, +1), summarizes},
	"sum":    {"sum(x) or sum(x, condition)", 1, 2, aggregate(sum), summarizes},
	"mean":   {"mean(x) or mean(x, condition)", 1, 2, aggregate(mean), summarizes},
	"median": {"median(x) or median(x, condition)", 1, 2, aggregate(median), summarizes},
	"sd":     {"sd(x) or sd(x, condition)", 1, 2, aggregate(standardDeviation), summarizes},
	"count":  {"count() or count(condition)", 0, 1, count, counts},
	"all":    {"all(condition)", 1, 1, quantifier(0), summarizes},
	"any":    {"any(condition)", 1, 1, quantifier(1), summarizes},
	"first":  {"first(x) or first(x, condition)", 1, 2, firstOrLast(false), picks},
	"last":   {"last(x) or last(x, condition)", 1, 2, firstOrLast(true), picks},
	"at_min": {"at_min(label, x)", 2, 2, atExtreme(-1), summarizes},
	"at_max": {"at_max(label, x)", 2, 2, atExtreme(+1), summarizes},

	"row":     {"row()", 0, 0, rowNumber, picks},
	"cumsum":  {"cumsum(x)", 1, 1, running(0, func(total, x float64) float64 { return total + x }), runs},
	"cumprod": {"cumprod(x)", 1, 1, running(1, func(total, x float64) float64 { return total * x }), runs},
	"lag":     {"lag(x)", 1, 1, shifted(-1), picks},
	"lead":    {"lead(x)", 1, 1, shifted(+1), picks},
}

// FunctionNames lists the functions that expressions may call.
func FunctionNames() []string { return slices.Sorted(maps.Keys(functions)) }

func normalCDF(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

func missing(_ *frame.Frame, args []value) (value, error) { return isMissing(args[0]), nil }

func present(f *frame.Frame, args []value) (value, error) {
	return negate(f, []value{isMissing(args[0])})
}

func round(f *frame.Frame, args []value) (value, error) {
	args = append(args, constant(frame.Number, 0)) // the places, if none are given
	return mapNumbers(f, frame.Number, args[0], args[1], func(x, places float64) float64 {
		return number.Round(x, int(min(max(places, -number.MaxDigits), number.MaxDigits)))
	})
}

func ofText(op func(texts []string) string) operation {
	return func(_ *frame.Frame, args []value) (value, error) { return mapTexts(args, op), nil }
}

// maxAdded stops nested replacements from multiplying text without bound.
const maxAdded = 1 << 16

func replace(_ *frame.Frame, args []value) (replaced value, err error) {
	replaced = mapTexts(args, func(t []string) string {
		if strings.Count(t[0], t[1])*len(t[2]) > maxAdded {
			err = fmt.Errorf("replace would add more than %d characters to one cell; check its arguments", maxAdded)
			return ""
		}
		return strings.ReplaceAll(t[0], t[1], t[2])
	})
	return replaced, err
}
