package regressions

import (
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// readVariables reads the labels, means and standard deviations from a table of their own.
func (s *study) readVariables(f *frame.Frame) error {
	var faults problem.Set
	table := s.Variables
	seen := map[string]bool{}
	for row := range f.Rows {
		name := strings.TrimSpace(f.Find(table.Name).Text(row))
		v := s.index(name)
		if v < 0 {
			continue
		}
		if seen[name] {
			faults.Add("name", f.RowError(row, "%s has a second row; keep one, or tell the groups apart with `by`",
				name))
		}
		seen[name] = true
		if table.Label != "" && !f.Find(table.Label).Missing(row) {
			s.labels[v] = f.Find(table.Label).Text(row)
		}
		if table.Mean != "" {
			faults.Add("mean", s.readMean(v, printedCell{f, f.Find(table.Mean), row}))
		}
		if table.SD != "" {
			faults.Add("sd", s.readSD(v, printedCell{f, f.Find(table.SD), row}))
		}
	}
	for _, name := range s.mentioned() {
		if !seen[name] && table.Mean+table.SD != "" {
			faults.Addf("name", "%s has no row for %s; add one, with empty cells for what is unknown", table.Data, name)
		}
	}
	return faults.Err()
}

func (s *study) readMean(v int, c printedCell) (err error) {
	s.moments[v].Mean, s.moments[v].MeanError, err = c.number()
	return err
}

func (s *study) readSD(v int, c printedCell) (err error) {
	m := &s.moments[v]
	m.SD, m.SDError, err = c.number()
	if err == nil && m.SD <= 0 {
		return c.fault("the standard deviation of %s is %s, but must be above zero; correct it", s.names[v], c.text())
	}
	return err
}
