package document

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/parallel"
	"banns/internal/base/problem"
	"banns/internal/base/words"
	"banns/internal/report/figure"
	"banns/internal/report/markup"
	"banns/internal/report/table"
	"banns/internal/spec"
)

const (
	tableKind  = "table"
	figureKind = "figure"
)

// Exhibit is a table or a figure of the report.
type Exhibit struct {
	Kind, Name, Number string
	// Caption and Notes are Markdown. Warning is plain text to set beside the
	// caption, where the numbers rest on simulated or assumed input.
	Caption, Warning string
	Notes            []string
	Lineage          Lineage

	// Table or Figure is set unless the exhibit was left out.
	Table  *table.Table
	Figure *figure.Figure
	// Content is what [Exhibit.File] holds. It keeps the warning, since it may be
	// passed on without the report.
	Content []byte
	// Data is what [Exhibit.DataFile] holds: the numbers shown, as CSV.
	Data []byte
	// Image is a figure as the page shows it.
	Image string

	spec spec.Exhibit
	// dimensions are the columns that label a table's rows and columns.
	dimensions []spec.Dimension
	// The page shows less than Notes: generalNotes, on the whole exhibit, and then signNotes,
	// which explain the signs in it and link to its cautions.
	generalNotes, signNotes []string
	// remarks came with its numbers, and marks are the signs on those that they touch.
	remarks []note.Note
	marks   map[note.Kind]string
	// key is where the spec defines it, or "" if a method does.
	key string
	// build lays out the table or draws the figure.
	build func(*Exhibit) error
	// frames names the frames that it shows, and asPrinted is set if it computes nothing from them.
	frames      []string
	asPrinted   bool
	placedTwice bool
	// appendixLetter is "" unless it stands in an appendix.
	appendixLetter string
	// leftOut says why a method's standard exhibit could not be made.
	leftOut string
}

// ID is the exhibit's anchor. The doubled hyphen keeps it apart from headings'.
func (e *Exhibit) ID() string { return e.Kind + "--" + e.Name }

// Title reads "Table 2".
func (e *Exhibit) Title() string {
	return strings.TrimSpace(words.Capitalized(e.Kind) + " " + e.Number)
}

// File is where the table's CSV or the figure's SVG lies in the report's folder.
func (e *Exhibit) File() string {
	if e.Kind == tableKind {
		return "tables/" + e.Name + ".csv"
	}
	return "figures/" + e.Name + ".svg"
}

// DataFile is where the exhibit's numbers lie in the report's folder.
func (e *Exhibit) DataFile() string { return e.Kind + "s/" + e.Name + ".csv" }

func (e *Exhibit) link() string {
	return "[" + strings.Replace(markup.Escape(e.Title()), " ", "\u00a0", 1) + "](#" + e.ID() + ")"
}

func (w *writer) collectExhibits() {
	add := func(prefix, kind, name string, s spec.Exhibit, maker func(*Exhibit) error) {
		e := &Exhibit{Kind: kind, Name: prefix + name, spec: s, build: maker}
		if prefix == "" {
			e.key = kind + "s." + name
		}
		w.exhibits[e.ID()] = e
	}
	addAll := func(prefix string, tables spec.Map[spec.Table], figures spec.Map[spec.Figure]) {
		for _, t := range tables {
			add(prefix, tableKind, t.Key, t.Value.Exhibit, w.tableMaker(t.Value))
		}
		for _, f := range figures {
			add(prefix, figureKind, f.Key, f.Value.Exhibit, w.figureMaker(f.Value))
		}
	}
	addAll("", w.Spec.Tables, w.Spec.Figures)
	for _, e := range w.Estimates {
		addAll(e.Name+".", e.Tables, e.Figures)
	}
}

func (w *writer) tableMaker(s spec.Table) func(*Exhibit) error {
	return func(e *Exhibit) (err error) {
		e.Table, err = table.New(s, table.Sources{Frames: w.Frames, Checks: w.Checks})
		if err != nil {
			return err
		}
		e.frames = e.Table.Frames
		e.asPrinted = e.Table.AsPrinted
		e.Notes = e.Table.Notes
		e.dimensions = slices.Concat(s.Groups, s.Rows, s.Columns)
		e.takeRemarks(e.Table.Remarks, e.Table.Marks)
		return nil
	}
}

func (w *writer) figureMaker(s spec.Figure) func(*Exhibit) error {
	return func(e *Exhibit) error {
		drawn, err := figure.New(s, w.Frames)
		if err != nil {
			return err
		}
		drawn.Stamp(warning(w.Lineage(drawn.Frames...).Origin))
		for _, line := range cautionStamp(drawn.Remarks, drawn.Marks) {
			drawn.Stamp(line)
		}
		e.Figure = drawn
		e.frames = drawn.Frames
		e.asPrinted = drawn.AsPrinted
		e.takeRemarks(drawn.Remarks, drawn.Marks)
		return nil
	}
}

// takeRemarks stores the remarks, with the exhibit as the source of those that have none. The author
// cannot mend a method's standard exhibit, so that drops its own remarks to the author.
func (e *Exhibit) takeRemarks(remarks []note.Note, marks map[note.Kind]string) {
	if e.key == "" {
		remarks = slices.DeleteFunc(slices.Clone(remarks), func(n note.Note) bool {
			return n.Source == "" && !n.ForReader()
		})
	}
	e.remarks = note.From(e.Kind+"s."+e.Name, remarks...)
	e.marks = marks
}

func (w *writer) findExhibit(name string, kinds ...string) (*Exhibit, error) {
	var valid []string
	for _, kind := range kinds {
		if e := w.exhibits[kind+"--"+name]; e != nil {
			return e, nil
		}
	}
	for _, e := range w.exhibits {
		if slices.Contains(kinds, e.Kind) {
			valid = append(valid, e.Name)
		}
	}
	slices.Sort(valid)
	return nil, fmt.Errorf("unknown %s %q; %s", strings.Join(kinds, " or "), name, problem.Suggest(name, valid))
}

// makeExhibits makes all that the spec defines, placed or not, and the
// standard ones that are placed. A standard exhibit that cannot be made, as
// for too many groups, is not the user's fault and gives way to a note.
func (w *writer) makeExhibits() {
	var wanted []*Exhibit
	for _, id := range slices.Sorted(maps.Keys(w.exhibits)) {
		if e := w.exhibits[id]; e.key != "" || slices.Contains(w.placed, e) {
			wanted = append(wanted, e)
		}
	}
	errs := parallel.Each(context.Background(), len(wanted), func(i int) error { return wanted[i].build(wanted[i]) })
	for i, e := range wanted {
		e.Lineage = w.Lineage(e.frames...)
		if e.key != "" {
			w.faults.Add(e.key, errs[i])
		} else if errs[i] != nil {
			e.leftOut, _, _ = strings.Cut(problem.List(errs[i])[0].Text, ";")
		}
	}
}
