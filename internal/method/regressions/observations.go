package regressions

import (
	"cmp"
	"math"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/method"
)

// readObservations keeps the rows that have every variable of every equation,
// so that the equations form one system.
func (s *study) readObservations(f *frame.Frame) error {
	s.declare(s.mentioned())
	var faults problem.Set
	columns := make([][]float64, len(s.names))
	for v, name := range s.names {
		var err error
		columns[v], err = f.Floats(name)
		faults.Add("equations", err)
		c := f.Find(name)
		s.labels[v] = cmp.Or(c.Label, name)
		if looksCategorical(c) {
			s.Note(codesAsNumbers.Caution("%s has labelled codes, and enters as the number of its code.", s.labels[v]).
				Advise("If %s holds categories, `derive` a 0/1 column for each but one.", name))
		} else if !method.IsBinary(c) {
			s.Note(method.RangeCautions(c, s.labels[v], method.EveryRange)...)
		}
	}
	if err := faults.Err(); err != nil {
		return err
	}
	s.columns = make([][]float64, len(columns))
	for row := range f.Rows {
		missing := func(c []float64) bool { return math.IsNaN(c[row]) || math.IsInf(c[row], 0) }
		if slices.ContainsFunc(columns, missing) {
			continue
		}
		for v, c := range columns {
			s.columns[v] = append(s.columns[v], c[row])
		}
	}
	s.n = float64(len(s.columns[0]))
	s.Drop("a variable of the equations is missing", f.Rows-len(s.columns[0]))
	return nil
}

// looksCategorical is true of a column with over two values, all of them labelled.
// A quantity with labels for a few special codes is not one.
func looksCategorical(c *frame.Column) bool {
	seen := map[float64]bool{}
	for _, value := range c.Values {
		if math.IsNaN(value) {
			continue
		}
		if _, labelled := c.Labels[value]; !labelled {
			return false
		}
		seen[value] = true
	}
	return len(seen) > 2
}
