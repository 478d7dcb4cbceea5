package text

import (
	"slices"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/data/interval"
)

var markBetweenDigits = lazy.Pattern(`\d[.,]\d`)

// labelMark is the decimal mark of the numbers within a column of text, or 0
// if its cells prove none, or both. Only a batch with a level that needs the
// mark looks beyond the first rows for it.
func (t *textTable) labelMark(c *textColumn, levels []string) interval.Mark {
	needed := slices.ContainsFunc(levels, func(level string) bool {
		return strings.ContainsAny(level, ".,") && markBetweenDigits().MatchString(level)
	})
	if t.keys.Decimal != "" || c.listsNotes {
		return 0
	}
	s := t.prescanUntil(c, func(e evidence) bool {
		return !needed || e.labelPoint || e.labelComma || e.points+e.commas > 0
	})
	e := s.columns[c.place]
	point := e.labelPoint || e.points > 0
	comma := e.labelComma || e.commas > 0 && !t.mayListNotes(e)
	switch {
	case point == comma:
		return 0
	case point:
		return '.'
	}
	return ','
}
