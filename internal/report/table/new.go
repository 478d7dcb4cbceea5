package table

import (
	"cmp"
	"fmt"
	"slices"

	"banns/internal/base/lists"
	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/report/label"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// Sources are what a table draws on.
type Sources struct {
	Frames frame.Lookup
	Checks []*compare.Result
}

type builder struct {
	spec.Table
	Sources
	table         *Table
	rows, columns *axis
	cells         map[position]*Cell
	// marked holds the cells that each check has in this table.
	marked map[*compare.Result][]*compare.Cell
	// frameNotes concern all the rows of a frame, and rowNotes single rows.
	frameNotes, rowNotes []note.Note
	// starred is set if any cell may have stars for its p-value.
	starred bool
}

// New lays out a table. Errors name keys relative to it.
func New(s spec.Table, sources Sources) (*Table, error) {
	b := &builder{
		Table: s, Sources: sources, table: &Table{AsPrinted: true},
		cells: map[position]*Cell{}, marked: map[*compare.Result][]*compare.Cell{},
	}
	kinds, err := b.kindsOfCell()
	if err != nil {
		return nil, err
	}
	if err := b.checkSize(kinds); err != nil {
		return nil, err
	}
	b.setDefaultHeadings(kinds)
	b.rows, b.columns = b.axes(kinds)
	var faults problem.Set
	faults.Add("", b.checkLabels(kinds))
	for i, kind := range kinds {
		faults.Add("", b.fill(i, kind))
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	if err := b.layOut(); err != nil {
		return nil, err
	}
	b.annotate()
	b.markCautions()
	b.checkLabelKeys()
	return b.table, nil
}

// kindOfCell is an entry of `cells`, with its key in the spec. Its style inherits from the table's.
type kindOfCell struct {
	spec.Cell
	key string
	// heading stands where the spec gives no label.
	heading string
}

func (b *builder) kindsOfCell() ([]kindOfCell, error) {
	var kinds []kindOfCell
	switch {
	case b.Value != "" && b.Cells != nil:
		return nil, problem.InKey("value", "a table has either `value` or `cells`; move this into `cells`")
	case b.Value == "" && b.Check != "":
		return nil, problem.InKey("check", "`check` goes with one value; "+
			"move it into the entry of `cells` that it marks")
	case b.Value != "":
		kinds = append(kinds, kindOfCell{Cell: spec.Cell{Part: spec.Part{Value: b.Value, Check: b.Check}}})
	case b.Cells != nil:
		for i, c := range b.Cells {
			kinds = append(kinds, kindOfCell{Cell: c, key: fmt.Sprintf("cells.%d", i)})
		}
	default:
		f, err := b.frameNamed(b.From)
		if err != nil {
			return nil, problem.Under("from", err)
		}
		labels := slices.Concat(b.Groups, b.Rows, b.Columns)
		for _, c := range f.Columns {
			if !slices.ContainsFunc(labels, func(d spec.Dimension) bool { return f.Find(d.Column) == c }) {
				kinds = append(kinds, kindOfCell{Cell: spec.Cell{Part: spec.Part{Value: c.Name}}})
			}
		}
	}
	if len(kinds) == 0 {
		return nil, problem.InKey("", "the table has no values to show; give it `value` or `cells`")
	}
	for i := range kinds {
		kinds[i].Style = inherit(kinds[i].Style, b.Style)
	}
	return kinds, nil
}

func inherit(own, table spec.Style) spec.Style {
	return spec.Style{
		Scale:       cmp.Or(own.Scale, table.Scale, 1),
		Digits:      cmp.Or(own.Digits, table.Digits),
		Sign:        cmp.Or(own.Sign, table.Sign),
		Thousands:   cmp.Or(own.Thousands, table.Thousands),
		LeadingZero: cmp.Or(own.LeadingZero, table.LeadingZero),
		Missing:     cmp.Or(own.Missing, table.Missing),
		SE:          cmp.Or(own.SE, table.SE),
		Low:         cmp.Or(own.Low, table.Low),
		High:        cmp.Or(own.High, table.High),
		Stars:       cmp.Or(own.Stars, table.Stars),
		Mark:        cmp.Or(own.Mark, table.Mark),
		Floor:       cmp.Or(own.Floor, table.Floor),
		Parentheses: cmp.Or(own.Parentheses, table.Parentheses),
		Withhold:    cmp.Or(own.Withhold, table.Withhold),
	}
}

func (b *builder) checkLabels(kinds []kindOfCell) error {
	var faults problem.Set
	for _, kind := range kinds {
		faults.Add(problem.JoinKey(kind.key, "label"), markup.Check(kind.Label))
		faults.Add(problem.JoinKey(kind.key, "under"), markup.Check(kind.Under))
	}
	for _, l := range slices.Concat(b.rows.levels, b.columns.levels) {
		faults.Add(l.key+".label", markup.Check(l.Label))
		for _, entry := range l.Labels {
			faults.Add(l.key+".labels."+entry.Key, markup.Check(entry.Value))
		}
	}
	return faults.Err()
}

func (b *builder) frameNamed(name string) (*frame.Frame, error) {
	if name == "" {
		return nil, problem.InKey("", "the table does not say which frame to show; add `from`")
	}
	f, err := b.Frames(name)
	if err == nil {
		b.table.Frames = lists.AppendNew(b.table.Frames, name)
	}
	return f, err
}

// checkLabelKeys looks for keys of `labels` that name no value.
func (b *builder) checkLabelKeys() {
	for _, l := range slices.Concat(b.rows.levels, b.columns.levels) {
		var columns []*frame.Column
		for _, name := range b.table.Frames {
			if f, err := b.Frames(name); err == nil && f.Find(l.Column) != nil {
				columns = append(columns, f.Find(l.Column))
			}
		}
		for _, caution := range label.Unused(l.Labels, columns...) {
			b.table.Remarks = append(b.table.Remarks, caution.InKey(l.key))
		}
	}
}
