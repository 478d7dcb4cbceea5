package lock

import (
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/data/frame"
)

// repeats stands for the columns that a view copies from frames listed before it.
// If a copied number changes, the drift is reported against the earlier frame that
// lists it. The digest catches a view that selects other rows while
// those frames stay the same.
type repeats struct {
	Columns row `yaml:"columns"`
	digest  `yaml:",inline"`
}

// listedCells maps the text of each cell listed so far to the names of the columns that had it.
type listedCells map[string][]string

func (l listedCells) add(f *frame.Frame) {
	for _, c := range f.Columns {
		for row := range f.Rows {
			cell := cellText(c, row)
			l[cell] = lists.AppendNew(l[cell], c.Name)
		}
	}
}

// holds reports whether every cell of a column has been listed already. Text, and short
// numbers such as 1 or 20, can be equal by chance. A column with no long number must
// therefore have been listed under the same name, apart from any prefix that a join gave it.
func (l listedCells) holds(c *frame.Column) bool {
	hasLongNumber := false
	sameName := true
	for row := range c.Values {
		cell := cellText(c, row)
		if cell == "" {
			continue
		}
		if l[cell] == nil {
			return false
		}
		hasLongNumber = hasLongNumber || !isLabel(cell)
		sameName = sameName && slices.ContainsFunc(l[cell], func(name string) bool {
			return c.Name == name || strings.HasSuffix(c.Name, "_"+name)
		})
	}
	return hasLongNumber || sameName
}

// splitRepeats divides a view's columns in two. The frame has those to be listed, which are
// the labels of the rows and the new columns. The repeats stand for the rest, if there are any.
func (l listedCells) splitRepeats(view *frame.Frame) (*frame.Frame, *repeats) {
	rows := list(view.Columns, view.Rows)
	labels := labelColumns(len(view.Columns), rows, nil)
	own := &frame.Frame{Rows: view.Rows}
	repeated := &frame.Frame{Rows: view.Rows}
	for i, c := range view.Columns {
		if !slices.Contains(labels, i) && l.holds(c) {
			repeated.Columns = append(repeated.Columns, c)
		} else {
			own.Columns = append(own.Columns, c)
		}
	}
	if repeated.Columns == nil {
		return view, nil
	}
	return own, &repeats{row{cells: repeated.Names()}, digestOf(repeated.Columns...)}
}

// drift compares the repeated columns of a view, and returns the others.
func (old repeats) drift(name string, view *frame.Frame) (own *frame.Frame, changes []Change) {
	own = &frame.Frame{Rows: view.Rows, Columns: slices.Clone(view.Columns)}
	var repeated []*frame.Column
	for _, column := range old.Columns.cells {
		if i := slices.Index(own.Names(), column); i >= 0 {
			repeated = append(repeated, own.Columns[i])
			own.Columns = slices.Delete(own.Columns, i, i+1)
		} else {
			changes = append(changes, changeAt(old.Columns.line, "%s: the column %s is gone", name, column))
		}
	}
	now := digestOf(repeated...)
	// A lock of 0.1.0 hashed banns's own sentences along with the other texts. They may
	// have been reworded since, so a hash that includes any of them proves nothing.
	textsChanged := old.Others != now.Others && !slices.ContainsFunc(repeated, isWording)
	if changes == nil && (old.moved(now) || textsChanged) {
		changes = append(changes, changeAt(old.Columns.line, "%s: what it repeats from other results has changed",
			name))
	}
	return own, changes
}
