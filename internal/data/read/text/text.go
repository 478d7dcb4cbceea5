// Package text reads delimited text, and the cells of a sheet. It finds the
// table among titles and notes, and detects how its numbers are written.
//
// Opening a table reads a sample of its first lines. The sample gives the
// delimiter (split.go), the header (search.go, header.go) and the place of each
// column in a row (layout.go).
//
// Scanning cuts the rest into chunks of whole records (chunk.go), which are
// decoded in parallel (scan.go, decode.go). Plain numbers take a fast path
// (fastnumber.go), and any other cell is interpreted once for each chunk
// (interpret.go). Every column is taken for numbers until a cell shows
// otherwise; the scan must then start again, with [source.ErrRescan].
//
// A column's decimal mark is settled when a cell first needs it (notation.go),
// by a separate reading of the first rows (prescan.go).
package text

import (
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/source"
	"banns/internal/spec"
)

// textTable is a table of delimited text. Its encoding, delimiter and layout
// are detected when it is opened. The kinds and decimal marks of its columns,
// and the notes below it, are detected as it is scanned.
type textTable struct {
	src  *source.Source
	keys spec.Data
	// sheet says that the text was made from the cells of a sheet.
	sheet bool
	// datedLines are the first rows of a sheet that hold a date.
	datedLines map[int]bool
	chunkBytes int

	encoding  source.Encoding
	delimiter delimiter
	layout
	// eurostat says that the table has Eurostat's header, so that a letter after a number is a flag.
	eurostat bool
	// subtotals are the labels, such as "Total", that stand among the first rows.
	subtotals []subtotal
	// legacyHeader says that the names are not UTF-8.
	legacyHeader bool
	columns      []*textColumn
	outputs      []output
	// zeroNumbers are the numbers under the key `zero`; see [numbersAmong].
	zeroNumbers []float64
	// hasNumberForZero says that the key lists a cell, such as 88, that the fast path would take as it stands.
	hasNumberForZero bool
	// prescans are in order of length. Each is made on its first call.
	prescans []func() prescan

	// findings are the phrases about the layout that Detected gives.
	findings   []string
	latestPass *pass
}

// Open reads as much of a text table as it takes to know its columns.
func Open(src *source.Source, r source.Request) (source.Table, error) {
	if err := source.RefuseForeign(src); err != nil {
		return nil, err
	}
	t := &textTable{src: src, keys: r.Data}
	return t, t.open()
}

func (t *textTable) open() (err error) {
	t.chunkBytes = source.BatchBytes
	t.preparePrescans()
	t.encoding, err = source.DetectEncoding(t.src.Head, t.keys.Encoding)
	if err != nil {
		return err
	}
	if t.encoding.Name != "" {
		t.found("encoding %s", t.encoding.Name)
	}
	s, hinted, err := t.readSample()
	if err != nil {
		return err
	}
	if err := source.RefuseNonText(t.src, s.text); err != nil {
		return err
	}
	records := t.chooseDelimiter(s, hinted)
	switch {
	case len(records) == 0 && t.keys.HeaderLine > 0:
		return problem.InKey("header_line", "%s has nothing from line %d on; give the line that names the columns",
			t.src.Name, t.keys.HeaderLine)
	case len(records) == 0:
		return t.src.Fault("there is no table, only empty space; save or export it again")
	}
	body, err := t.findLayout(s, records)
	if err != nil {
		return err
	}
	// A batch costs something for each column, so a wide table needs longer ones.
	const bytesForEachColumn, maxChunkBytes = 512, 8 << 20
	t.chunkBytes = max(t.chunkBytes, min(t.width*bytesForEachColumn, maxChunkBytes))
	t.subtotals = findSubtotals(body)
	t.eurostat = slices.ContainsFunc(t.names, listsDimensions)
	return t.makeColumns(body)
}

func (t *textTable) Columns() []*frame.Column {
	columns := make([]*frame.Column, len(t.outputs))
	for i, o := range t.outputs {
		columns[i] = &frame.Column{Name: o.name, Kind: frame.Text}
		if o.extract == nil {
			columns[i].Label = o.from.label
			columns[i].Kind = t.readingOf(o.from).kind
		}
	}
	return columns
}
