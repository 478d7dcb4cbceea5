package xlsx

import (
	"archive/zip"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/read/source"
	"banns/internal/data/read/text"
	"banns/internal/spec"
)

// sheetTable is the table on a sheet of an Excel workbook.
type sheetTable struct {
	source.Table
	src    *source.Source
	book   *Workbook
	sheet  Sheet
	within Range
	merged Merged
	// dates marks the columns in which a date has been seen.
	dates map[int]bool
}

// Matches reports whether a file is a workbook.
func Matches(src *source.Source, r source.Request) bool {
	archive, _ := src.Archive()
	return archive != nil && mainPart(partOpener(src, archive, source.UnpackedLimit(r.File.Size))) != ""
}

// Open finds the table on the sheet that the spec names, or on the only one.
func Open(src *source.Source, r source.Request) (source.Table, error) {
	t := &sheetTable{src: src, within: WholeSheet, dates: map[int]bool{}}
	archive, err := src.Archive()
	if err != nil {
		return nil, err
	}
	if r.Data.Range != "" {
		t.within, err = ParseRange(r.Data.Range)
		if err != nil {
			return nil, problem.Under("range", err)
		}
	}
	t.book, err = openBook(partOpener(src, archive, source.UnpackedLimit(r.File.Size)))
	if err != nil {
		return nil, src.Failure(err)
	}
	t.sheet, err = t.chooseSheet(r.Data.Sheet)
	if err != nil {
		return nil, err
	}
	t.merged, err = t.book.Merged(t.sheet)
	if err != nil {
		return nil, src.Failure(err)
	}
	t.Table, err = text.OpenGrid(src, r, t.rows(r.Data))
	return t, err
}

func partOpener(src *source.Source, archive *zip.Reader, limit int64) Opener {
	return func(part string) (io.Reader, error) {
		i := slices.IndexFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, part) })
		if i < 0 {
			return nil, nil
		}
		r, err := archive.File[i].Open()
		if err != nil {
			return nil, err
		}
		return &source.Unpacking{R: r, Src: src, Limit: limit}, nil
	}
}

// chooseSheet finds the named sheet, or else the only one that shows anything.
func (t *sheetTable) chooseSheet(name string) (Sheet, error) {
	// Among more sheets than this, it is not worth looking for empty ones.
	const maxProbed = 16
	var names []string
	var likely []Sheet
	for _, s := range t.book.Sheets {
		switch {
		case s.Name == name && name != "":
			return s, nil
		case name == "" && (s.Hidden || len(t.book.Sheets) <= maxProbed && t.isEmpty(s)):
			continue
		case name == "" || strings.EqualFold(strings.TrimSpace(s.Name), strings.TrimSpace(name)):
			likely = append(likely, s)
		}
		names = append(names, s.Name)
	}
	switch {
	case len(likely) == 1:
		return likely[0], nil
	case name != "":
		return Sheet{}, problem.InKey("sheet", "%s has no sheet %q; %s", t.src.Name, name, problem.Suggest(name, names))
	case len(likely) == 0:
		return Sheet{}, t.src.Fault("every sheet of the workbook is empty or hidden; " +
			"check the file, or name a hidden one with `sheet`")
	}
	return Sheet{}, problem.InKey("file", "%s has %s (%s); name one with `sheet`",
		t.src.Name, number.Count(len(names), "sheet", "sheets"), strings.Join(names[:min(len(names), 100)], ", "))
}

func (t *sheetTable) isEmpty(s Sheet) bool {
	for range t.book.Rows(s) {
		return false
	}
	return true
}

// rowsWithin gives the rows that the range covers.
func (t *sheetTable) rowsWithin(yield func(Row, error) bool) {
	for row, err := range t.merged.Repeat(t.merged.Visible(t.book.Rows(t.sheet))) {
		row.Cells = slices.DeleteFunc(row.Cells, func(c Cell) bool {
			return c.Column < t.within.Left || c.Column > t.within.Right
		})
		if row.Number > t.within.Bottom {
			return
		}
		if err == nil && row.Number < t.within.Top {
			continue
		}
		if !yield(row, err) {
			return
		}
	}
}

func (t *sheetTable) rows(d spec.Data) iter.Seq2[text.GridRow, error] {
	rows := iter.Seq2[Row, error](t.rowsWithin)
	if d.HeaderLine == 0 && d.Names == nil {
		rows = t.joinHeader(rows)
	}
	return func(yield func(text.GridRow, error) bool) {
		for row, err := range rows {
			var cells text.GridRow
			if err == nil {
				cells, err = t.gridRow(row)
			}
			if !yield(cells, t.src.Failure(err)) || err != nil {
				return
			}
		}
	}
}

func (t *sheetTable) gridRow(row Row) (text.GridRow, error) {
	var cells []string
	size := 0
	dated := false
	for _, c := range row.Cells {
		if c.Column > t.within.Right {
			break
		}
		if c.Kind == Text {
			c.Value = text.GridText(c.Value)
		}
		size += len(c.Value)
		if size > source.MaxLineBytes {
			return text.GridRow{}, t.src.FaultAt(row.Number, "the row holds more than %d MiB, which is the limit; "+
				"leave out its long cells with `range`", source.MaxLineBytes>>20)
		}
		empty := c.Column - t.within.Left - len(cells)
		cells = append(cells, make([]string, empty)...)
		cells = append(cells, c.Value)
		if c.Kind == Date {
			t.dates[c.Column] = true
			dated = true
		}
	}
	return text.GridRow{Line: row.Number, Cells: cells, Dated: dated}, nil
}

func (t *sheetTable) Detected() []string {
	found := append([]string{"Excel sheet " + t.sheet.Name}, t.Table.Detected()...)
	if len(t.merged) > 0 {
		found = append(found, "merged cells, with any heading applied to all that it spans")
	}
	var dated []string
	for _, column := range slices.Sorted(maps.Keys(t.dates)) {
		dated = append(dated, ColumnName(column))
	}
	if dated != nil {
		since := "30 December 1899"
		if t.book.From1904 {
			since = "1 January 1904"
		}
		found = append(found, "dates in column "+source.SomeOf(dated)+" are read as days since "+since)
	}
	return found
}
