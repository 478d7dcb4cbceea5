// Package lock records a spec's inputs and results in a file beside it, and
// finds the drift, which is whatever has changed since.
//
// A frame is a table of results. A view is a frame derived from others, and a
// check compares a frame with a paper's values. (That is not the command
// `banns check`, which compares a spec with its lock.)
//
// A short frame is listed: the lock holds its cells, apart from banns's own messages and
// columns that are copied or derived from others. A long frame is recorded by a summary
// of each column. Numbers are compared within a tolerance, because their last bits
// differ between processors.
package lock

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/project/output"
	"banns/internal/spec"
)

// DefaultRows is the number of rows up to which a frame is listed cell by cell.
// The limit is higher for a frame that the report shows.
const DefaultRows = 100

// State is what a spec reads and computes now.
type State struct {
	// Banns is the version that computed it.
	Banns  string
	Inputs []output.Input
	// Results are the frames of estimates and checks. Views may copy columns from the results.
	Results, Views spec.Map[*frame.Frame]
	// Shown names the results and views that the report shows to its reader.
	Shown []string
	// Prose has a column of one cell for each value that the report's text prints or
	// tests. Its key is the query that gave the value: a frame's name and an expression,
	// such as "women: sum(n)".
	Prose spec.Map[*frame.Column]
}

func (s State) frames() spec.Map[*frame.Frame] { return slices.Concat(s.Results, s.Views) }

// Lock is the content of a lock file.
type Lock struct {
	Format   int     `yaml:"format"`
	Banns    string  `yaml:"banns"`
	ListRows uint    `yaml:"list_rows"`
	Inputs   []input `yaml:"inputs"`
	// Results has a record of every frame: the views of a [State] as well as its results.
	Results []result `yaml:"results"`
	// Prose has a row of two cells for each value in the prose: its query, and the value.
	// It is nil in a lock of banns 0.1.0, which did not record them.
	Prose []row `yaml:"prose"`

	Path string `yaml:"-"`
}

type input struct {
	Key    string `yaml:"key"`
	File   string `yaml:"file"`
	SHA256 string `yaml:"sha256"`
	line   int
}

// result is the record of one frame. A listed frame has Cells, and a long one has Summaries.
// A listed view may also have Repeats, a digest of the columns that it copies from earlier frames.
type result struct {
	Frame     string    `yaml:"frame"`
	Rows      int       `yaml:"rows"`
	Columns   row       `yaml:"columns"`
	Cells     []row     `yaml:"cells,omitempty"`
	Repeats   *repeats  `yaml:"repeats,omitempty"`
	Summaries []summary `yaml:"summaries,omitempty"`
	line      int
}

// row is a list of cells, with the line of the lock file from which it was read.
type row struct {
	cells []string
	line  int
}

// PathOf is where the lock of a spec lies.
func PathOf(specPath string) string {
	return strings.TrimSuffix(specPath, filepath.Ext(specPath)) + ".lock"
}

// Renew makes the lock that is to replace whatever lies at path. It lists frames of
// up to listRows rows. If that is nil, it keeps the earlier lock's limit.
func Renew(path string, now State, listRows *uint) (*Lock, error) {
	if err := replaceable(path); err != nil {
		return nil, err
	}
	earlier, err := Read(path)
	if err != nil {
		earlier = &Lock{ListRows: DefaultRows}
	}
	l := record(path, now, *cmp.Or(listRows, &earlier.ListRows))
	l.inherit(earlier, now)
	return l, nil
}

// inherit keeps an earlier lock's record of each frame that has not drifted,
// so that locking on another processor leaves no noise in the diff.
func (l *Lock) inherit(earlier *Lock, now State) {
	for i, r := range l.Results {
		old, found := earlier.result(r.Frame)
		sameForm := (old.Cells == nil) == (r.Cells == nil)
		f, _ := now.frames().Get(r.Frame)
		if found && sameForm && old.drift(f, allAdditions) == nil {
			l.Results[i] = old
		}
	}
	l.inheritProse(earlier, now)
}

// Columns lists the columns of each frame that the lock of a spec records. It is
// nil if there is no lock, or one that cannot be read.
func Columns(specPath string) map[string][]string {
	l, err := Read(PathOf(specPath))
	if err != nil {
		return nil
	}
	columns := map[string][]string{}
	for _, r := range l.Results {
		columns[r.Frame] = r.allColumns()
	}
	return columns
}

func (r result) allColumns() []string {
	columns := append([]string{}, r.Columns.cells...)
	if r.Repeats != nil {
		columns = append(columns, r.Repeats.Columns.cells...)
	}
	return columns
}

func (l *Lock) result(name string) (r result, found bool) {
	if i := slices.IndexFunc(l.Results, func(r result) bool { return r.Frame == name }); i >= 0 {
		return l.Results[i], true
	}
	return r, false
}
