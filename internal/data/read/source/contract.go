package source

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Limits that hold for every format.
const (
	// MaxColumns is Stata/MP's limit, the highest among the formats.
	MaxColumns = 120_000
	// MaxLineBytes bounds a line of text, or a record of a binary file.
	MaxLineBytes = 16 << 20
	// MaxCellBytes bounds one cell.
	MaxCellBytes = 1 << 20
	// MaxValueLabels bounds the value labels of all columns together.
	MaxValueLabels = 5_000_000
	// BatchBytes is about how much of a file one batch covers.
	BatchBytes = 256 << 10
)

// File is the bytes of an input.
type File struct {
	// Name is how messages name it.
	Name    string
	Content io.ReaderAt
	Size    int64
}

// Request says what to read.
type Request struct {
	File File
	// Dictionary is the file that Data.Dictionary names, if any.
	Dictionary *File
	// Beside lists the files in the folder of File or Dictionary, given its Name.
	// They are named as a spec would name them. It may be nil.
	Beside func(name string) []string
	// OpenBeside opens a file that Beside has listed.
	OpenBeside func(name string) (File, error)
	// Data holds the keys that say how to read the file. The caller applies
	// `missing`, `derive` and `where`. A reader looks at Missing only so that a
	// code such as "n/a" does not turn a column of numbers into text, and to
	// match codes by their spelling; see [LooksLikeThousands].
	Data spec.Data
}

// Table is an open file of any format.
type Table interface {
	// Columns gives each column's Name, Label, Kind and Labels, without cells.
	// Names are distinct. In a text table a Number may yet prove to be Text.
	Columns() []*frame.Column
	// Scan reads the rows in order, from the start each time it is called.
	// Where it cuts them depends on the file alone. It stops after an error.
	Scan(s Selection) iter.Seq2[Batch, error]
	// Detected says in short phrases what was found or assumed, such as
	// "Stata 118" and "encoding Windows-1252". It is complete after a Scan.
	Detected() []string
}

// Selection is the part of a table to decode.
type Selection struct {
	// Columns index Table.Columns, in ascending order. There may be none.
	Columns []int
	// Printed asks for Column.Printed, from the formats that store digits. They
	// give it also for the numbers among the cells of a Text column.
	Printed bool
}

// Batch decodes some consecutive rows. Scan only cuts the file, and leaves the
// decoding to its batches, so several may run at once and while Scan goes on.
// Each is called at most once.
//
// The frame has the selected columns, of the same kinds in every batch, with
// Rows, File and Lines (in a binary file, the number of the observation).
// Levels are the batch's own. Totals marks a last row that totals the others.
// A fault that concerns one column goes into its Fault, so that the outcome
// never depends on which columns are selected.
// The caller may change the frame and its Values.
type Batch func() (*frame.Frame, error)

// ErrRescan comes from a Batch that has proved the earlier ones wrong, as when
// text turns up in a column of numbers. The caller discards what it has read
// and scans again. If it first runs the remaining batches, twice is enough.
var ErrRescan = errors.New("the table must be scanned again")

// Listed reports whether a spec's list of columns has this one.
func Listed(columns []string, name string) bool {
	return slices.ContainsFunc(columns, func(c string) bool { return strings.EqualFold(c, name) })
}
