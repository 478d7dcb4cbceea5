package lock

import (
	"banns/internal/data/frame"
	"banns/internal/spec"
)

func recordProse(prose spec.Map[*frame.Column]) []row {
	// The list is never nil, because nil marks a lock that does not record the prose.
	rows := []row{}
	for _, value := range prose {
		rows = append(rows, row{cells: []string{value.Key, cellText(value.Value, 0)}})
	}
	return rows
}

// sameProseValue reports whether a value in the prose is within tolerance of its locked row.
func sameProseValue(locked row, c *frame.Column) bool {
	return toleranceOf(c).sameCell(locked.cells[1], cellText(c, 0), isNumber(c, 0))
}

// byQuery indexes the values of the prose by their queries, such as "women: sum(n)".
func byQuery(prose spec.Map[*frame.Column]) map[string]*frame.Column {
	cells := map[string]*frame.Column{}
	for _, value := range prose {
		cells[value.Key] = value.Value
	}
	return cells
}

// proseDrift names the values in the prose that have moved, or come or gone.
func (l *Lock) proseDrift(prose spec.Map[*frame.Column], counted additions) (changes []Change) {
	now := byQuery(prose)
	for _, old := range l.Prose {
		query := old.cells[0]
		c := now[query]
		switch {
		case c == nil:
			changes = append(changes, changeAt(old.line, "the text no longer uses %s", query))
		case !sameProseValue(old, c):
			changes = append(changes, changeAt(old.line, "in the text, %s %s", query,
				wasAndIs(old.cells[1], cellText(c, 0))))
		}
		delete(now, query)
	}
	for _, value := range prose {
		if now[value.Key] != nil && counted.rows {
			changes = append(changes, changeAt(1, "the text now also uses %s, which is %s",
				value.Key, readable(cellText(value.Value, 0))))
		}
	}
	return changes
}

// inheritProse keeps the earlier digits of each value that has not drifted.
func (l *Lock) inheritProse(earlier *Lock, now State) {
	cells := byQuery(now.Prose)
	unmoved := map[string]row{}
	for _, old := range earlier.Prose {
		if c := cells[old.cells[0]]; c != nil && sameProseValue(old, c) {
			unmoved[old.cells[0]] = old
		}
	}
	for i, r := range l.Prose {
		if old, found := unmoved[r.cells[0]]; found {
			l.Prose[i] = old
		}
	}
}
