package build

import (
	"context"
	"os"
	"path"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/load"
	"banns/internal/data/view"
	"banns/internal/spec"
)

func (r *Run) loadData(ctx context.Context, st *step) (err error) {
	d, _ := r.Data.Get(st.name)
	request := load.Request{Data: d, Source: st.key, Progress: r.progress("reading " + st.name)}
	request.Find = func(file string) (string, error) {
		path, folder, err := r.search(DataPaths(r.Path, file, r.options.DataDirs))
		st.elsewhere = st.elsewhere || folder > 0
		return path, err
	}
	if err := r.foreseeLonger(ctx, st, request); err != nil {
		return err
	}
	request.Wanted = r.wanted[st].Has
	request.Tally = r.tallyOf(st)
	request.Everything = r.options.LoadEverything
	st.loaded, err = load.Data(ctx, request)
	if err != nil {
		return err
	}
	close(st.read)
	st.frame = st.loaded.Frame
	st.dropped = st.loaded.Dropped
	st.origin = frame.ParseOrigin(d.Origin)
	source := r.firstWithTable(d, st.name)
	st.frame.Source = source
	st.frame.Sample().Source = source
	if st.origin == frame.Published || r.isCheckedAgainst(st) {
		identifyCells(st.frame)
	}
	r.tracePrinted(st)
	if st.origin != frame.Published {
		st.frame = cautionTotals(st.frame, st.key)
	}
	return nil
}

// foreseeLonger refuses a `longer` that would make too many rows of a large file,
// before the file's cells are parsed. Counting its rows takes a tenth as long.
func (r *Run) foreseeLonger(ctx context.Context, data *step, request load.Request) error {
	for _, reader := range r.readersOf(data) {
		v, _ := r.Views.Get(reader.name)
		if !reader.is("views") || !view.StartsWithLonger(v) || !isLarge(request) {
			continue
		}
		request.Wanted = func(string) bool { return false }
		counted, err := load.Data(ctx, request)
		if err != nil {
			return nil // loading it in full will report that
		}
		if err := view.ForeseeLonger(v, counted.Frame); err != nil {
			return r.Locate(problem.Under(reader.key, err))
		}
	}
	return nil
}

// isLarge reports whether a file could hold more cells than a view may have rows. A cell takes at least a byte.
func isLarge(request load.Request) bool {
	if request.Data.File == "" {
		return false
	}
	path, _ := request.Find(request.Data.File)
	info, err := os.Stat(path)
	return err == nil && info.Size() > view.MaxRows
}

// firstWithTable names the first data set that reads the same table, so that two
// selections from one survey still count as one survey.
func (r *Run) firstWithTable(d spec.Data, name string) string {
	for _, other := range r.Data {
		sameFile := d.File != "" && path.Clean(other.Value.File) == path.Clean(d.File)
		if sameFile && samePartOfFile(d, other.Value) {
			return other.Key
		}
	}
	return name
}

func samePartOfFile(a, b spec.Data) bool {
	return a.Member == b.Member && a.Sheet == b.Sheet && a.Range == b.Range && a.Object == b.Object &&
		slices.Equal(a.Sheets, b.Sheets) && slices.Equal(a.Objects, b.Objects)
}

// isCheckedAgainst reports whether some check takes its printed values from a data set.
func (r *Run) isCheckedAgainst(data *step) bool {
	return slices.ContainsFunc(r.steps, func(st *step) bool {
		c, isCheck := r.Checks.Get(strings.TrimPrefix(st.key, "checks."))
		return isCheck && c.Published != "" && len(st.needs) == 2 && slices.Contains(r.upstream(st.needs[1]), data)
	})
}

// identifyCells lets a scorecard count each printed cell once.
func identifyCells(f *frame.Frame) {
	for _, c := range f.Columns {
		if c.Computed {
			continue
		}
		c.Cells = make([]frame.CellID, f.Rows)
		for row := range c.Cells {
			c.Cells[row] = frame.CellID{Table: f.Source, Column: c.Name, Line: row + 1}
			if f.Lines != nil {
				c.Cells[row].Line = f.Lines[row]
			}
		}
	}
}

var totalRow = note.Kind{Name: "total-row", Title: "A row of totals among the data"}

// cautionTotals ties a caution to a row of totals, so that it is given only where that
// row is used. A published table needs none, since its totals are there to be checked.
func cautionTotals(f *frame.Frame, source string) *frame.Frame {
	row := slices.IndexFunc(f.Totals, func(total error) bool { return total != nil })
	if row < 0 {
		return f
	}
	name := "the table"
	if f.File != "" {
		name = path.Base(f.File)
	}
	caution := totalRow.Caution("The last row of %s is labelled as a total, and was read as data.", name)
	caution = caution.Advise("Give `last_line` to leave it out or to keep it.")
	return f.NotedAt([]int{row}, note.From(source, caution)...)
}
