package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/report/label"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// role is what one level of an axis tells apart.
type role uint8

const (
	byColumn role = iota // the values of a column
	byUnder              // the headings that span kinds of cell
	byKind               // the kinds of cell
	byRow                // the rows of the frame, where nothing labels them
)

type level struct {
	spec.Dimension
	key  string
	role role
	// isGroup is set for a level that is shown as a heading over its rows, and not as a column of labels.
	isGroup bool
}

// axis is the tree of a table's rows or columns: a branch for each value of
// the first level, under each a branch for each value of the next, and so on.
type axis struct {
	levels []level
	kinds  []kindOfCell
	root   branch
	// sortNumbers is set in a cross-table, where an age that the first column
	// lacks must not come last. A plain listing keeps its frame's order.
	sortNumbers bool
}

type branch struct {
	parent   *branch
	children []*branch
	byValue  map[string]*branch
	// label is Markdown. labelIndex is its place in `labels`, or their length if it is not among them.
	label      string
	labelIndex int
	// isQuantity is set for a number or an interval, which sorts by its bounds.
	isQuantity bool
	bounds     interval.Interval
}

// position is the place of a cell: a leaf of each axis.
type position struct{ row, column *branch }

// axes sorts the table's labelling columns and its kinds of cell into those that run down and across.
func (b *builder) axes(kinds []kindOfCell) (rows, columns *axis) {
	levels := func(key string, dimensions []spec.Dimension) []level {
		var all []level
		for i, d := range dimensions {
			all = append(all, level{Dimension: d, key: fmt.Sprintf("%s.%d", key, i), isGroup: key == "groups"})
		}
		return all
	}
	down := slices.Concat(levels("groups", b.Groups), levels("rows", b.Rows))
	across := levels("columns", b.Columns)
	var ofKind []level
	if slices.ContainsFunc(kinds, func(k kindOfCell) bool { return k.Under != "" }) {
		isGroup := b.CellsAs == "groups" || b.CellsAs == "rows" && len(b.Rows) == 0
		ofKind = append(ofKind, level{role: byUnder, isGroup: isGroup})
	}
	if len(kinds) > 1 || kinds[0].Label != "" || len(across) == 0 {
		ofKind = append(ofKind, level{role: byKind, isGroup: b.CellsAs == "groups"})
	}
	switch b.CellsAs {
	case "panels":
		across = append(ofKind, across...)
	case "rows":
		down = append(down, ofKind...)
	case "groups":
		down = append(ofKind, down...)
	default:
		across = append(across, ofKind...)
	}
	crossed := len(b.Columns) > 0
	if len(b.Rows) == 0 && !crossed && b.CellsAs != "rows" {
		down = append(down, level{role: byRow})
	}
	rows = &axis{levels: down, kinds: kinds, sortNumbers: crossed}
	columns = &axis{levels: across, kinds: kinds, sortNumbers: crossed}
	return rows, columns
}

// locate returns the leaf of each row, for the given kind of cell.
func (a *axis) locate(shown selection, kind int) ([]*branch, error) {
	at := slices.Repeat([]*branch{&a.root}, shown.Rows)
	k := a.kinds[kind]
	for _, l := range a.levels {
		var c *frame.Column
		if l.role == byColumn {
			var err error
			c, err = shown.Column(l.Column)
			if err != nil {
				return nil, problem.Under(l.key+".column", err)
			}
		}
		for row, parent := range at {
			switch l.role {
			case byColumn:
				at[row] = parent.child(c.Text(row), func() branch { return l.branchFor(c, row) })
			case byUnder:
				at[row] = parent.child(fmt.Sprint(a.firstUnder(kind)), func() branch { return branch{label: k.Under} })
			case byKind:
				at[row] = parent.child(fmt.Sprint(kind),
					func() branch { return branch{label: cmp.Or(k.Label, k.heading)} })
			case byRow:
				at[row] = parent.child(fmt.Sprint(shown.rows[row]), func() branch { return branch{} })
			}
		}
	}
	return at, nil
}

// firstUnder is the first of the neighbouring kinds that share a spanning heading.
func (a *axis) firstUnder(kind int) int {
	for kind > 0 && a.kinds[kind-1].Under == a.kinds[kind].Under {
		kind--
	}
	return kind
}

func (l level) branchFor(c *frame.Column, row int) branch {
	b := branch{label: markup.Escape(cmp.Or(c.Text(row), label.Missing)), labelIndex: len(l.Labels)}
	switch {
	case c.Missing(row):
	case c.Kind == frame.Number:
		b.bounds = interval.Interval{From: c.Values[row]}
		b.isQuantity = true
	case c.Kind == frame.Text:
		bounds, err := interval.Parse(c.Text(row), c.Decimal)
		b.bounds = bounds
		b.isQuantity = err == nil
	}
	if c.Printed != nil && c.Labels == nil && strings.Contains(c.Printed[row], ".") {
		b.label = c.Printed[row]
	}
	if i := label.Find(l.Labels, c, row); i >= 0 {
		b.label = l.Labels[i].Value
		b.labelIndex = i
	}
	return b
}

func (b *branch) child(value string, create func() branch) *branch {
	if b.byValue[value] == nil {
		if b.byValue == nil {
			b.byValue = map[string]*branch{}
		}
		child := create()
		child.parent = b
		b.byValue[value] = &child
		b.children = append(b.children, &child)
	}
	return b.byValue[value]
}

// paths lists, in order, the branches from the first level down to each leaf.
func (a *axis) paths() [][]*branch {
	var all [][]*branch
	var walk func(b *branch, path []*branch)
	walk = func(b *branch, path []*branch) {
		if len(path) == len(a.levels) {
			all = append(all, slices.Clone(path))
		}
		a.sort(b.children)
		for _, child := range b.children {
			walk(child, append(path, child))
		}
	}
	walk(&a.root, nil)
	return all
}

// sort puts the values that `labels` lists first, in its order. In a cross-table, numbers and
// intervals are then sorted, unless three or more came in falling order.
func (a *axis) sort(siblings []*branch) {
	hasWords := slices.ContainsFunc(siblings, func(b *branch) bool { return !b.isQuantity })
	falling := len(siblings) > 2 &&
		slices.IsSortedFunc(siblings, func(x, y *branch) int { return y.bounds.Compare(x.bounds) })
	byNumber := a.sortNumbers && !hasWords && !falling
	slices.SortStableFunc(siblings, func(x, y *branch) int {
		if byNumber && x.labelIndex == y.labelIndex {
			return x.bounds.Compare(y.bounds)
		}
		return cmp.Compare(x.labelIndex, y.labelIndex)
	})
}

// leaf is the end of a path, or the root of an axis without levels.
func (a *axis) leaf(path []*branch) *branch {
	if len(path) == 0 {
		return &a.root
	}
	return path[len(path)-1]
}

// describe names a cell by its labels.
func describe(at position) string {
	var labels []string
	for _, b := range []*branch{at.column, at.row} {
		for ; b.parent != nil; b = b.parent {
			labels = append(labels, markup.Plain(b.label))
		}
	}
	slices.Reverse(labels)
	return strings.Join(labels, ", ")
}
