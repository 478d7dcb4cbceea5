package regressions

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
)

// printedCorrelation is the cell for two variables.
type printedCorrelation struct {
	printedCell
	a, b int
}

func (s *study) readCorrelations(f *frame.Frame) error {
	key := "pairs"
	find := s.findPairs
	if s.Matrix != nil {
		key = "matrix"
		find = s.findMatrix
	}
	cells, err := find(f)
	if err != nil {
		return problem.Under(key, err)
	}
	var faults problem.Set
	faults.Add(key, s.fill(cells))
	faults.Add("n", s.readN(f))
	for _, use := range s.mentions() {
		if s.index(use.Column) < 0 {
			faults.Addf(use.Key, "%s has no variable %q; %s", s.Data, use.Column, problem.Suggest(use.Column, s.names))
		}
	}
	return faults.Err()
}

// declareChecked declares the variables that a table names, unless there are none or too many.
func (s *study) declareChecked(names []string) error {
	if len(names) == 0 || len(names) > maxVariables {
		return fmt.Errorf("%s names %d variables, where from 2 to %d are expected; check the columns, and its "+
			"`where`", s.Data, len(names), maxVariables)
	}
	s.declare(names)
	return nil
}

func (s *study) findPairs(f *frame.Frame) ([]printedCorrelation, error) {
	var names []string
	numbers := map[string]int{}
	cells := make([]printedCorrelation, f.Rows)
	for row := range cells {
		var pair [2]int
		// Taking b before a keeps the variables of a lower triangle in their printed order.
		for i, c := range []*frame.Column{f.Find(s.Pairs.B), f.Find(s.Pairs.A)} {
			name := strings.TrimSpace(c.Text(row))
			if name == "" {
				return nil, f.RowError(row, "column %q names no variable; fill it in, or leave the row out with "+
					"`where`", c.Name)
			}
			if _, known := numbers[name]; !known {
				numbers[name] = len(names)
				names = append(names, name)
			}
			pair[i] = numbers[name]
		}
		cells[row] = printedCorrelation{printedCell{f, f.Find(s.Pairs.R), row}, pair[1], pair[0]}
	}
	return cells, s.declareChecked(names)
}

// fill enters the cells in the matrix, and finds how they were rounded.
func (s *study) fill(cells []printedCorrelation) error {
	var faults []error
	minPlaces := math.MaxInt
	for _, c := range cells {
		if c.text() == "" || len(faults) == method.MaxRowFaults {
			continue
		}
		r, places, err := s.correlation(c)
		switch earlier := s.r.At(c.a, c.b); {
		case err != nil:
			faults = append(faults, err)
		case c.a == c.b:
			// The diagonal is checked, but not entered.
		case math.IsNaN(earlier):
			s.r.SetSym(c.a, c.b, r)
			minPlaces = min(minPlaces, places)
			s.places = max(s.places, places)
		case math.Abs(earlier-r) > 1e-12:
			cure := "correct one, or tell the groups apart with `by`"
			if s.Matrix != nil {
				cure = "correct one, or choose a half with `matrix.triangle`"
			}
			faults = append(faults, c.fault("the correlation of %s and %s is given as both %v and %v; %s",
				s.names[c.a], s.names[c.b], earlier, r, cure))
		}
	}
	if s.RoundedTo > 0 {
		s.places = s.RoundedTo
	} else if minPlaces < s.places && s.places <= maxPrintedPlaces {
		s.Note(note.Plain("Correlations that show fewer than %d decimals are taken to have lost their final zeros.",
			s.places))
	}
	return errors.Join(faults...)
}

// Correlations with more than maxPrintedPlaces decimals are taken to be computed, not printed.
const maxPrintedPlaces = 8

// correlation reads a cell that is not blank.
func (s *study) correlation(c printedCorrelation) (r float64, places int, err error) {
	text := c.text()
	r = frame.ParseNumber(text)
	places = number.PrintedPlaces(text)
	whole := !strings.ContainsAny(text, ".eE")
	if c.a == c.b {
		isOne := r == 1 || (whole && r == math.Pow10(s.ImpliedDecimals))
		// Brackets on the diagonal hold a reliability or a standard deviation.
		bracketed := strings.ContainsAny(text[:1], "([")
		if isOne || bracketed {
			return 1, 0, nil
		}
		return 0, 0, c.fault("the correlation of %s with itself is given as %s; check that rows and columns are in "+
			"step, that these are not covariances, and that `implied_decimals` is set if points are left out",
			s.names[c.a], text)
	}
	if whole && s.ImpliedDecimals > 0 {
		r /= math.Pow10(s.ImpliedDecimals)
		places = s.ImpliedDecimals
	}
	subject := fmt.Sprintf("the correlation of %s and %s is given as %s", s.names[c.a], s.names[c.b],
		c.column.Text(c.row))
	switch {
	case math.IsNaN(r):
		return 0, 0, c.fault("%s, which is not a number; correct it, or list it under `missing`", subject)
	case math.Abs(r) > 1 && whole && s.ImpliedDecimals == 0:
		return 0, 0, c.fault("%s; if the decimal points are left out, say how many places with `implied_decimals`, "+
			"as in 3 for 656", subject)
	case math.Abs(r) > 1:
		return 0, 0, c.fault("%s, which is beyond −1 to 1; correct it", subject)
	}
	return r, places, nil
}

// readN takes the smallest of a column of sample sizes, as is usual when each
// correlation rests on the cases that have its pair.
func (s *study) readN(f *frame.Frame) error {
	if s.N == "" {
		return nil
	}
	sizes := []float64{frame.ParseNumber(s.N)}
	if s.nColumn() != "" {
		all, err := f.Floats(s.N)
		if err != nil {
			return err
		}
		sizes = slices.DeleteFunc(slices.Clone(all), math.IsNaN)
		if len(sizes) == 0 {
			return fmt.Errorf("column %q is empty; fill it in, or remove `n`", s.N)
		}
	}
	s.n = slices.Min(sizes)
	if largest := slices.Max(sizes); largest > s.n {
		s.Note(note.Plain("The sample sizes run from %v to %v; standard errors use the smallest.", s.n, largest))
	}
	if s.AssumedN {
		s.Note(assumedSize.Caution("N = %s is assumed.", frame.NumberText(s.n)).
			Advise("If the true number is found, put it in `n` and remove `assumed_n`."))
	}
	return nil
}
