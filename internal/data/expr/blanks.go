package expr

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
)

var blankedSummary = note.Kind{
	Name:    "missing-in-summary",
	Title:   "Left blank by missing values",
	Meaning: "One missing value makes a whole sum, mean or other summary missing.",
}

// summary is a call of a function that one missing value makes missing.
type summary struct {
	function string
	reach    reach
	args     []node
	// names are the columns that the arguments read.
	names []string
}

// Blanked explains the missing cells of a result, where they come from a summary
// of rows of which some have values and some do not. The parts are the frames
// that the expression was evaluated on, and name is what the result is called.
func (e *Expr) Blanked(name string, result *frame.Column, parts ...*frame.Frame) []note.Note {
	if len(e.summaries) == 0 || !floats.HasNaN(result.Values) {
		return nil
	}
	for _, s := range e.summaries {
		var causes []string
		rows := 0
		for _, part := range parts {
			missing := s.blankingRows(part)
			rows += len(missing)
			causes = lists.AppendNew(causes, e.columnsMissingIn(part, missing)...)
		}
		if rows == 0 {
			continue
		}
		cause := "a value that it needs"
		if causes != nil {
			cause = strings.Join(causes, " or ")
		}
		caution := blankedSummary.Caution("%s is left blank, because %s is missing in %s.",
			name, cause, number.Count(rows, "row", "rows"))
		if c := parts[0].Find(cause); c != nil && c.IsMissingCode != nil {
			return []note.Note{caution.Advise("A kept missing code counts as missing; "+
				"float(%s) is the column without such codes.", cause)}
		}
		return []note.Note{caution.Advise("%s", s.advice(causes, parts[0]))}
	}
	return nil
}

// inputs gives the numbers that the summary reads, and the rows that it selects.
// After a fault, which the evaluation reports, there are none.
func (s summary) inputs(f *frame.Frame) (numbers []float64, rows []int) {
	var args []value
	for _, arg := range s.args {
		v, err := arg(f)
		if err != nil {
			return nil, nil
		}
		args = append(args, v)
	}
	if strings.HasPrefix(s.function, "at_") {
		args = args[1:] // at_min(label, x) compares x
	}
	c, rows, _ := selected(f, args)
	numbers, err := value{Column: c}.numbers(f)
	if err != nil {
		return nil, nil
	}
	return numbers, rows
}

// blankingRows lists the rows with a missing value, if that makes the summary discard values that
// are present. A running total discards only those after the first missing one.
func (s summary) blankingRows(f *frame.Frame) (missing []int) {
	numbers, rows := s.inputs(f)
	discarded := 0
	for _, row := range rows {
		if math.IsNaN(numbers[row]) {
			missing = append(missing, row)
		} else if s.reach != runs || missing != nil {
			discarded++
		}
	}
	if discarded == 0 {
		return nil
	}
	return missing
}

func (e *Expr) columnsMissingIn(f *frame.Frame, rows []int) (names []string) {
	for _, name := range e.columns {
		c := f.Find(name)
		lacksValue := func(row int) bool {
			return c.Missing(row) || c.IsMissingCode != nil && c.IsMissingCode(c.Values[row])
		}
		if slices.ContainsFunc(rows, lacksValue) {
			names = append(names, name)
		}
	}
	return names
}

// advice tells the author how to fill the missing values in, or to leave them out.
func (s summary) advice(causes []string, f *frame.Frame) string {
	column := "x"
	if causes != nil {
		column = causes[0]
	}
	leaveOut := fmt.Sprintf("leave those rows out with `where: present(%s)`", column)
	if functions[s.function].maxArgs == 2 && !strings.HasPrefix(s.function, "at_") {
		leaveOut = fmt.Sprintf("leave those rows out, as in %s(…, present(%s))", s.function, column)
	}
	example := column + " ?? 0"
	if v, err := s.args[0](f); err == nil && v.Kind == frame.Logical {
		example = "(" + column + " < 18) ?? false"
	}
	return fmt.Sprintf("Say with ?? what a missing value counts as, as in %s; or, if it is truly unknown, %s.",
		example, leaveOut)
}
