// Package table lays frames out as journals set tables, in one model that is
// written as Markdown, HTML and CSV.
//
// [New] works in three steps. It makes an [axis] for the rows and one for the columns, each a tree of
// labels. It fills a cell for each pair of leaves that the frames have. Then it lays the cells out in
// blocks, and flags those that a check or a caution touches.
package table

import (
	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/report/compare"
)

// Table is a grid, which continues in further blocks where it is wrapped.
type Table struct {
	Blocks []Block
	// Notes are Markdown: the key to the marks.
	Notes []string
	// Checks are those that mark the table, each cut down to its cells here.
	Checks []*compare.Result
	// Remarks are the cautions and plain notes that come with its numbers.
	Remarks []note.Note
	// Marks gives the sign of each kind of caution that touches only some cells.
	Marks map[note.Kind]string
	// Frames names the frames that the table shows.
	Frames []string
	// AsPrinted is set when no value in it was computed.
	AsPrinted bool
	// Independent is set when some value in it rests on more than printed values.
	Independent bool
	// Withholds is set when an asterisk stands for a number that its frame has.
	Withholds bool
}

// Block is a head and the rows beneath it.
type Block struct {
	// Stubs are the Markdown headings of the columns that label the rows.
	Stubs []string
	// Head has a row for each level, from the top; each spans all the cells.
	Head []HeadRow
	Rows []Row
}

// HeadRow is one level of column headings.
type HeadRow struct {
	Headings []Heading
	// NamesVariable is set for a row such as "Cohort", above a row of that variable's values.
	NamesVariable bool
}

// Heading is Markdown over one or more columns.
type Heading struct {
	Text string
	Span int
}

// Row is a line of cells.
type Row struct {
	// Groups are the Markdown headings that it stands under, outermost first.
	// The first SharedGroups of them are those of the row above.
	Groups       []string
	SharedGroups int
	// Labels are Markdown. The first SharedLabels of them are those of the row above.
	Labels       []string
	SharedLabels int
	Cells        []Cell
}

// Cell is a value, with a standard error or an interval beneath it.
type Cell struct {
	Main    Entry
	Beneath Entry
	// Cautions are the kinds that came with the row of the frame that it shows.
	Cautions []note.Kind
	withheld bool
}

// Entry is one line of a cell. The zero Entry is blank.
type Entry struct {
	Kind Kind
	// Text is Markdown for Words, and plain text otherwise.
	Text string
	// Value and Style are set for a Number, whose Text is Style.Format(Value).
	Value float64
	Style number.Style
	// freeDigits is set where banns chose the digits, and may add to them.
	freeDigits bool
	// published is set for a cell that comes unchanged from a printed table.
	published bool
	// Before and After hang outside the aligned digits: parentheses and stars.
	Before, After string

	// Checked is the cell of a check that this entry shows, if any, and Flag
	// the sign that points to its note.
	Checked *compare.Cell
	Flag    string
}

// Kind says how an entry is aligned.
type Kind uint8

const (
	Blank  Kind = iota
	Number      // on the decimal point
	Symbol      // centred: a missing or withheld value, a bound, or an interval
	Words       // to the left
)

// Word is an entry of Markdown.
func Word(markdown string) Entry { return Entry{Kind: Words, Text: markdown} }

func numberEntry(v float64, style number.Style) Entry {
	return Entry{Kind: Number, Text: style.Format(v), Value: v, Style: style}
}

// Count is an entry for a whole number.
func Count(n int) Entry { return numberEntry(float64(n), number.Style{Thousands: true}) }

// Listing makes a table with one row of headings and no row labels.
func Listing(head []string, rows [][]Entry) *Table {
	block := Block{Head: make([]HeadRow, 1)}
	for _, text := range head {
		block.Head[0].Headings = append(block.Head[0].Headings, Heading{Text: text, Span: 1})
	}
	for _, entries := range rows {
		var row Row
		for _, e := range entries {
			row.Cells = append(row.Cells, Cell{Main: e})
		}
		block.Rows = append(block.Rows, row)
	}
	return &Table{Blocks: []Block{block}}
}

// Width is the number of cells in a row.
func (b Block) Width() int {
	if len(b.Rows) == 0 {
		return 0
	}
	return len(b.Rows[0].Cells)
}

// IsWords reports whether a column holds words and no numbers.
func (b Block) IsWords(column int) bool {
	words := false
	for _, row := range b.Rows {
		switch row.Cells[column].Main.Kind {
		case Number:
			return false
		case Words:
			words = true
		}
	}
	return words
}

// Entries calls visit for each entry that is not blank, in reading order.
func (t *Table) Entries(visit func(*Entry)) {
	for _, block := range t.Blocks {
		for _, row := range block.Rows {
			for i := range row.Cells {
				for _, e := range []*Entry{&row.Cells[i].Main, &row.Cells[i].Beneath} {
					if e.Kind != Blank {
						visit(e)
					}
				}
			}
		}
	}
}
