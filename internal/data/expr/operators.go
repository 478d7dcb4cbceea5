package expr

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

var unaryOperators = map[string]operation{
	"-":   ofNumber(func(x float64) float64 { return -x }),
	"+":   ofNumber(func(x float64) float64 { return x }),
	"not": negate,
	"!":   negate,
}

var binaryOperators = map[string]operation{
	"+":  add,
	"-":  ofNumbers(func(x, y float64) float64 { return x - y }),
	"*":  ofNumbers(func(x, y float64) float64 { return x * y }),
	"/":  ofNumbers(func(x, y float64) float64 { return x / y }),
	"%":  ofNumbers(math.Mod),
	"**": ofNumbers(math.Pow),
	"^":  ofNumbers(math.Pow),

	"==": equal,
	"!=": comparison(func(order int) bool { return order != 0 }),
	"<":  comparison(func(order int) bool { return order < 0 }),
	"<=": atMost,
	">":  comparison(func(order int) bool { return order > 0 }),
	">=": comparison(func(order int) bool { return order >= 0 }),

	"and": and,
	"&&":  and,
	"or":  or,
	"||":  or,
	"??": func(_ *frame.Frame, args []value) (value, error) {
		return choose(isMissing(args[0]), args[1], args[0]), nil
	},

	"contains":   textTest(strings.Contains),
	"startsWith": textTest(strings.HasPrefix),
	"endsWith":   textTest(strings.HasSuffix),
}

var (
	equal  = comparison(func(order int) bool { return order == 0 })
	atMost = comparison(func(order int) bool { return order <= 0 })
	and    = connective(0)
	or     = connective(1)
)

func ofNumber(op func(float64) float64) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		return mapNumber(f, frame.Number, args[0], op)
	}
}

func ofNumbers(op func(x, y float64) float64) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		return mapNumbers(f, frame.Number, args[0], args[1], op)
	}
}

func textTest(test func(x, y string) bool) operation {
	return func(_ *frame.Frame, args []value) (value, error) {
		return testTexts(args[0].asWritten(), args[1].asWritten(), test), nil
	}
}

// add joins text only where one side is text made by the expression. A column
// that is text because of one stray cell must fail as a number, not be joined.
func add(f *frame.Frame, args []value) (value, error) {
	for i, text := range args {
		other := args[1-i]
		if text.madeOfDigits() && other.Kind == frame.Number && other.Labels == nil {
			return value{}, errors.New("+ stands between a number and text that reads as one; " +
				"write float(text) to add them, or string(number) to join them")
		}
	}
	if slices.ContainsFunc(args, func(v value) bool { return v.Kind == frame.Text && v.Name == "" }) {
		return mapTexts(args, func(texts []string) string { return texts[0] + texts[1] }), nil
	}
	return mapNumbers(f, frame.Number, args[0], args[1], func(x, y float64) float64 { return x + y })
}

func negate(f *frame.Frame, args []value) (value, error) {
	if _, err := args[0].truths(); err != nil {
		return value{}, err
	}
	return mapNumber(f, frame.Logical, args[0], func(x float64) float64 { return 1 - x })
}

// connective is `or` if one true side decides the answer, and `and` if one
// false side does.
func connective(decisive float64) operation {
	return func(_ *frame.Frame, args []value) (value, error) {
		xs, err := args[0].truths()
		if err != nil {
			return value{}, err
		}
		ys, err := args[1].truths()
		if err != nil {
			return value{}, err
		}
		cells, isConstant := shape(args...)
		out := make([]float64, cells)
		for row := range out {
			x := xs[args[0].index(row)]
			y := ys[args[1].index(row)]
			switch {
			case x == decisive || y == decisive:
				out[row] = decisive
			case x == y:
				out[row] = x
			default:
				out[row] = math.NaN()
			}
		}
		return value{&frame.Column{Kind: frame.Logical, Values: out}, isConstant}, nil
	}
}

func conditional(_ *frame.Frame, args []value) (value, error) {
	if _, err := args[0].truths(); err != nil {
		return value{}, err
	}
	return choose(args[0], args[1], args[2]), nil
}

// comparison makes an operator from its test of an order, which is as [cmp.Compare] gives it.
func comparison(holds func(order int) bool) operation {
	// Only == and != treat less and greater alike.
	isEquality := holds(-1) == holds(1)
	return func(f *frame.Frame, args []value) (value, error) {
		a := args[0]
		b := args[1]
		if isEquality && b.isWord() {
			a = a.asWritten()
		}
		if isEquality && a.isWord() {
			b = b.asWritten()
		}
		textOnly := a.Kind == frame.Text && b.Kind == frame.Text
		// A column with no values has no type, and may stand against text.
		textOnly = textOnly || (a.Kind == frame.Text || b.Kind == frame.Text) && (a.isEmpty() || b.isEmpty())
		byLabel := labelsAgainstText(a, b) || labelsAgainstText(b, a) || frame.Recoded(a.Column, b.Column)
		if textOnly || isEquality && byLabel {
			if err := knownLabel(a, b); err != nil {
				return value{}, err
			}
			if err := knownLabel(b, a); err != nil {
				return value{}, err
			}
			return compareTexts(a, b, holds), nil
		}
		// A kept missing code is neither more nor less than a true value, so
		// `age > 30` is unknown for it. `age == 98` and `age >= 98` ask about the code.
		if isEquality || namesMissingCode(a, b) || namesMissingCode(b, a) {
			a = a.asCodes()
			b = b.asCodes()
		}
		return mapNumbers(f, frame.Logical, a, b, func(x, y float64) float64 {
			return frame.Truth(holds(cmp.Compare(x, y)))
		})
	}
}

// namesMissingCode reports whether other is a constant among the missing codes
// of coded, or so large that only Stata's codes can pass it.
func namesMissingCode(coded, other value) bool {
	const beyondTrueValues = 1e9
	return coded.IsMissingCode != nil && other.constant && other.Kind == frame.Number &&
		(coded.IsMissingCode(other.Values[0]) || other.Values[0] >= beyondTrueValues)
}

// compareTexts orders intervals by their bounds, and names as sorting does, which for
// a factor of R is in the order of its levels. Two spellings of one range are equal.
func compareTexts(a, b value, holds func(order int) bool) value {
	anyCase := a.IgnoresCase() || b.IgnoresCase()
	mark := cmp.Or(a.DecimalMark(), b.DecimalMark())
	orders := map[string]frame.TextOrder{}
	orderOf := func(text string) frame.TextOrder {
		if _, known := orders[text]; !known {
			orders[text] = frame.OrderOf(text, mark)
		}
		return orders[text]
	}
	var factorLevels []string
	if a.Ordered {
		factorLevels = a.Levels
	} else if b.Ordered {
		factorLevels = b.Levels
	}
	return testTexts(a, b, func(x, y string) bool {
		if x == y || anyCase && strings.EqualFold(x, y) || orderOf(x).Same(orderOf(y)) {
			return holds(0)
		}
		i := slices.Index(factorLevels, x)
		j := slices.Index(factorLevels, y)
		bothIntervals := orderOf(x).IsQuantity() && orderOf(y).IsQuantity()
		if i >= 0 && j >= 0 && !bothIntervals {
			return holds(cmp.Compare(i, j))
		}
		return holds(orderOf(x).Compare(orderOf(y)))
	})
}

// labelsAgainstText reports whether coded is to be compared by its labels:
// with any text but a constant that is a code and not a label.
func labelsAgainstText(coded, text value) bool {
	if coded.Labels == nil || text.Kind != frame.Text {
		return false
	}
	return !text.constant || math.IsNaN(frame.ParseNumber(text.Text(0))) ||
		slices.Contains(slices.Collect(maps.Values(coded.Labels)), text.Text(0))
}

// knownLabel refuses a label that the column does not have, which would
// otherwise select no rows in silence.
func knownLabel(coded, text value) error {
	if coded.Labels == nil || !text.constant || text.Kind != frame.Text {
		return nil
	}
	labels := slices.Sorted(maps.Values(coded.Labels))
	if label := text.Text(0); !slices.Contains(labels, label) {
		return fmt.Errorf("%s has no value labelled %q; %s", coded.Name, label, problem.Suggest(label, labels))
	}
	return nil
}

func inList(f *frame.Frame, args []value) (value, error) {
	found := constant(frame.Logical, 0)
	for _, item := range args[1:] {
		same, err := equal(f, []value{args[0], item})
		if err != nil {
			return value{}, err
		}
		found, err = or(f, []value{found, same})
		if err != nil {
			return value{}, err
		}
	}
	return found, nil
}

func inRange(f *frame.Frame, args []value) (value, error) {
	above, err := atMost(f, []value{args[1], args[0]})
	if err != nil {
		return value{}, err
	}
	below, err := atMost(f, []value{args[0], args[2]})
	if err != nil {
		return value{}, err
	}
	return and(f, []value{above, below})
}
