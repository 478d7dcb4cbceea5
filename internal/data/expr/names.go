package expr

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
)

// For parses source for a given frame, where the exact name of a column needs
// no quoting even if it holds spaces or signs.
func For(f *frame.Frame, source string) (*Expr, error) {
	if f.Find(source) != nil {
		return &Expr{source: source, root: column(source, 0), columns: []string{source}}, nil
	}
	e, err := Parse(source)
	if err != nil {
		return nil, err
	}
	return e, e.checkNumbersAreMeant(f)
}

// Formula is like [For], but a lone number means itself, even beside a column named 1 or 2.
func Formula(f *frame.Frame, source string) (*Expr, error) {
	if IsNumber(source) {
		return Parse(source)
	}
	return For(f, source)
}

// Shown is like [For], for the value that a table or a figure shows. Where some columns
// are named by numbers, as years often are, a lone number must be one of them.
func Shown(f *frame.Frame, source string) (*Expr, error) {
	if IsNumber(source) && slices.ContainsFunc(f.AllNames(), IsNumber) {
		if _, err := f.Column(source); err != nil {
			return nil, err
		}
	}
	return For(f, source)
}

// IsNumber reports whether an expression is one number and nothing else.
func IsNumber(source string) bool { return !math.IsNaN(frame.ParseNumber(strings.TrimSpace(source))) }

// checkNumbersAreMeant refuses arithmetic on what was meant as names of columns:
// 15-19 is not −4, and sum(1970) is not 1970 for each row.
func (e *Expr) checkNumbersAreMeant(f *frame.Frame) error {
	if err := e.CheckNames(f); err != nil {
		return err
	}
	if len(e.columns) > 0 || e.countsRows || IsNumber(e.source) {
		return nil
	}
	// 15-19 must name a column, while 15 - 19 is a subtraction.
	_, err := interval.Parse(e.source, '.')
	isRange := !errors.Is(err, interval.ErrNotInterval)
	if isRange && !strings.Contains(e.source, " ") {
		_, err := f.Column(e.source)
		return err
	}
	names := f.AllNames()
	for _, n := range e.wholeNumbers {
		// One digit is more likely a plain number, as in 1/3.
		if n > 9 && slices.Contains(names, strconv.Itoa(n)) {
			return numberOrColumn(strconv.Itoa(n))
		}
	}
	return nil
}

// CheckNames refuses a number or a range that names a column and stands where
// a column would, as in 1971 / population or sum(15-19).
func (e *Expr) CheckNames(f *frame.Frame) error {
	for _, name := range e.couldBeNames {
		if slices.Contains(f.AllNames(), name) {
			return numberOrColumn(name)
		}
	}
	return nil
}

func numberOrColumn(name string) error {
	return fmt.Errorf(`%s is read as a number, but a column has that name; `+
		`write column("%[1]s") for the column, or %[1]s.0 for the number`, name)
}

// namesAmongOperands lists the years and ranges in an operation that could be meant as columns, as in
// 1971 / population or 15-19. It leaves out the usual uses of a number, such as 100 * x, year - 1970
// and sum(n) / 2000.
func namesAmongOperands(n *ast.BinaryNode) (names []string) {
	left := wholeNumber(n.Left)
	right := wholeNumber(n.Right)
	bothNumbers := left >= 0 && right >= 0
	if n.Operator == "-" && bothNumbers {
		names = append(names, fmt.Sprint(left, "-", right))
	}
	_, leftIsCall := n.Left.(*ast.CallNode)
	isFactor := (n.Operator == "*" || n.Operator == "/") && !leftIsCall
	if !isFactor && !bothNumbers {
		return names
	}
	for _, operand := range []int{left, right} {
		if number.CouldBeYear(operand) {
			names = append(names, strconv.Itoa(operand))
		}
	}
	return names
}

// wholeNumber is −1 for anything but a whole number written out.
func wholeNumber(n ast.Node) int {
	if written, isWhole := n.(*ast.IntegerNode); isWhole {
		return written.Value
	}
	return -1
}

var constantShown = note.Kind{Name: "number-for-column"}

// Constant cautions the author if a value to be shown is a number that names no
// column, and so is the same in every row.
func (e *Expr) Constant() []note.Note {
	if len(e.columns) > 0 || !IsNumber(e.source) {
		return nil
	}
	caution := constantShown.Caution("There is no column %s, so that number itself is shown for every row.", e.source)
	return []note.Note{caution.Advise("If that is meant, write float(%s).", e.source)}
}
