// Package fixed reads fixed-width data, laid out by a dictionary or by the spec.
package fixed

import (
	"slices"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/codebook"
	"banns/internal/data/read/declared"
	"banns/internal/data/read/source"
	"banns/internal/spec"
)

// table is a file in which each column has its places in a line. A place is a
// position in the line, which codebooks call a column.
type table struct {
	src      *source.Source
	data     spec.Data
	layout   *codebook.Layout
	encoding source.Encoding
	charset  *source.Charset
	// keep are the codes of the records to read, or nil for all, and recordType
	// is where a record has its code.
	keep       []string
	recordType codebook.Span
	// hasHouseholds is set where some fields lie in an earlier record, the household's.
	hasHouseholds bool
	// These are where a record and its household's record hold the household's number.
	ownSerial, householdSerial codebook.Span
	// identifiers marks the fields of numbers that have proved too long to be read as such.
	identifiers []atomic.Bool
	// labels are those of each field, without those of codes that are read as missing.
	labels   []map[float64]string
	selected []int
	// characters is the length of every line in a file whose places count
	// characters, as once it has been converted to UTF-8. Otherwise it is 0.
	characters int
	found      []string
}

// Matches reports whether the spec says that the file is fixed-width.
func Matches(_ *source.Source, r source.Request) bool {
	return r.Dictionary != nil || r.Data.Positions != nil || r.Data.RecordType != nil
}

// Open reads the layout, and looks at the first lines.
func Open(src *source.Source, r source.Request) (source.Table, error) {
	if err := source.RefuseForeign(src); err != nil {
		return nil, err
	}
	var faults problem.Set
	t := &table{src: src, data: r.Data}
	var err error
	t.charset, err = source.CharsetOf(r)
	faults.Add("", err)
	t.layout, err = layoutOf(r)
	faults.Add("", err)
	if err := faults.Err(); err != nil {
		return nil, err
	}
	if err := t.chooseRecords(); err != nil {
		return nil, err
	}
	if err := t.applyKeys(); err != nil {
		return nil, err
	}
	// Places count bytes, so only a wide encoding is decoded before it is cut.
	t.encoding, _ = source.DetectEncoding(src.Head, "")
	if t.encoding.Encoding != nil {
		t.charset = &source.Charset{Name: t.encoding.Name, Encoding: unicode.UTF8}
	}
	return t, t.measure()
}

// applyKeys changes the layout as the keys that other formats share ask.
func (t *table) applyKeys() error {
	t.layout.Skip = max(t.layout.Skip, t.data.HeaderLine)
	t.identifiers = make([]atomic.Bool, len(t.layout.Fields))
	copied := 0
	for i := range t.layout.Fields {
		f := &t.layout.Fields[i]
		f.Text = f.Text || source.Listed(t.data.Text, f.Name)
		labels := f.Labels
		if f.Missing.Any() && !source.Listed(t.data.KeepMissing, f.Name) {
			copied += len(labels)
			labels = f.Missing.Without(labels)
		}
		if copied > source.MaxValueLabels {
			return problem.InKey("dictionary", "the dictionary is past the limit of %d value labels; shorten it",
				source.MaxValueLabels)
		}
		t.labels = append(t.labels, labels)
	}
	var faults problem.Set
	header := frame.New(t.Columns()...)
	_, err := header.Select(t.data.Text)
	faults.Add("text", err)
	_, err = header.Select(t.data.KeepMissing)
	faults.Add("keep_missing", err)
	if t.data.KeepMissing != nil && t.data.Positions != nil {
		faults.Addf("keep_missing", "`positions` declare no missing codes, so there are none to keep; "+
			"remove `keep_missing`")
	}
	return faults.Err()
}

// measure looks at the first lines, to tell whether places count characters and
// not bytes. They do if all lines have the same number of characters. If the lines
// are equal in bytes too, that number must also be the length of the layout.
func (t *table) measure() error {
	var characters, sizes lengthRange
	for lines, err := range t.lines() {
		if err != nil {
			return err
		}
		for _, line := range lines {
			if t.kept(line) {
				characters.add(utf8.RuneCount(line.bytes))
				sizes.add(len(line.bytes))
			}
		}
		if sizes.count > 0 {
			break
		}
	}
	ambiguous := sizes.uniform() && sizes.longest > characters.longest && t.extent() != characters.longest
	mayBeUTF8 := t.charset.Encoding == nil || t.charset.Encoding == unicode.UTF8
	if characters.uniform() && !ambiguous && mayBeUTF8 {
		t.characters = characters.longest
	}
	return nil
}

func (t *table) Columns() []*frame.Column {
	columns := make([]*frame.Column, len(t.layout.Fields))
	for i := range columns {
		columns[i] = t.column(i, t.isText(i))
	}
	return columns
}

func (t *table) isText(i int) bool { return t.layout.Fields[i].Text || t.identifiers[i].Load() }

// column is a field's column without its cells.
func (t *table) column(i int, text bool) *frame.Column {
	f := &t.layout.Fields[i]
	if text {
		return &frame.Column{Name: f.Name, Label: f.Label, Kind: frame.Text}
	}
	c := &frame.Column{Name: f.Name, Label: f.Label, Labels: t.labels[i]}
	if f.Missing.Any() && source.Listed(t.data.KeepMissing, f.Name) {
		c.IsMissingCode = f.Missing.Has
	}
	return c
}

// Notes implements [declared.Annotated].
func (t *table) Notes(column int) []string {
	f := &t.layout.Fields[column]
	switch {
	case source.Listed(t.data.KeepMissing, f.Name):
		return nil
	case f.Missing.Any():
		return f.Missing.Note(f.Labels)
	}
	return declared.MissingNote(f.MissingTexts)
}

func (t *table) Detected() []string {
	notes := declared.NotesOf(t, t.selected)
	return slices.Concat([]string{"fixed width"}, t.typeNote(), t.charset.Detected(), t.found, notes)
}
