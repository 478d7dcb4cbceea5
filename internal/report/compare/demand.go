package compare

import (
	"banns/internal/data/demand"
	"banns/internal/spec"
)

// Demand gives the columns that a check reads besides the two that it compares.
// Its expressions see both frames, so both get the same demand.
func Demand(c spec.Check) (read demand.Columns) {
	read.Add(c.On...)
	read.AddExpressions(c.Where)
	for _, rule := range c.Tolerance {
		read.AddExpressions(rule.Within, rule.Where)
	}
	for _, e := range acknowledgementsOf(c) {
		read.AddExpressions(e.Within)
	}
	return read
}
