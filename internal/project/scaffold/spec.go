package scaffold

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/describe"
	"banns/internal/method/catalog"
	"banns/internal/spec"
)

// dataName is what the spec calls the user's file.
const dataName = "input"

// Methods lists the methods that can be started from a data file.
func Methods() []catalog.Entry {
	lacksStarter := func(e catalog.Entry) bool { return starters[e.Name].start == nil }
	return slices.DeleteFunc(slices.Clone(catalog.All), lacksStarter)
}

// CheckMethod reports whether a method can be started from a data file. None need be named.
func CheckMethod(name string) error {
	if name == "" || starters[name].start != nil {
		return nil
	}
	var names []string
	for _, e := range Methods() {
		names = append(names, e.Name)
	}
	if _, err := catalog.New(name); err == nil {
		return fmt.Errorf("%s starts from parameters, not from a data file; use one of %s", name, strings.Join(names, ", "))
	}
	return fmt.Errorf("unknown method %q; %s", name, problem.Suggest(name, names))
}

// Request asks for a first spec.
type Request struct {
	// Data says how to read the file. Its paths are relative to the working directory.
	Data spec.Data
	// FoundDictionary is set if the user did not name the dictionary.
	FoundDictionary bool
	Summary         *describe.Summary
	// Method is "" for whatever the file can support.
	Method string
}

// Start is a first spec, and what the user should be told of it.
type Start struct {
	// Files begin with the spec.
	Files []File
	// Shape says what the rows were taken to be, and Doubts which guesses could go either way.
	Shape  string
	Doubts []string
}

// FirstSpec drafts a spec for a data file, and marks each guess in it.
func FirstSpec(ctx context.Context, r Request) (Start, error) {
	if err := CheckMethod(r.Method); err != nil {
		return Start{}, err
	}
	d := &draft{ctx: ctx, data: r.Data, columns: columnsOf(r.Summary), rows: r.Summary.Rows()}
	d.answers = map[string]answer{}
	stem, _, _ := strings.Cut(strings.TrimLeft(filepath.Base(r.Data.File), "."), ".")
	name := cmp.Or(joinWords(stem, "-"), "report")

	// The body is written first, since its columns decide what is derived and missing.
	var body body
	var err error
	if method := cmp.Or(r.Method, d.methodFor()); method != "" {
		body, err = d.oneEstimate(method)
	} else {
		body, err = d.chapter(name)
	}
	if err != nil {
		return Start{}, cmp.Or(ctx.Err(), problem.At(problem.Place{File: r.Data.File}, "%v", err))
	}
	lines := slices.Concat(d.preface(body.lines), []string{fmt.Sprint("version: ", spec.Version)}, body.head,
		[]string{"", "data:", "  " + dataName + ":"}, indented(indented(d.dataLines(r.FoundDictionary))), body.lines)
	file := File{Path: path.Join(SpecFolder, name+".yaml"), Content: []byte(strings.Join(lines, "\n") + "\n")}
	start := Start{Files: append([]File{file}, body.files...), Shape: d.shape}
	for _, doubt := range d.doubts {
		start.Doubts = append(start.Doubts, oneLine(doubt))
	}
	return start, ctx.Err()
}

// body is what a spec has above and below its data, and the files that it names.
type body struct {
	head, lines []string
	files       []File
}

func (d *draft) oneEstimate(method string) (body, error) {
	d.answers["method"] = answer{value: method}
	if err := starters[method].start(d); err != nil {
		return body{}, err
	}
	b := body{head: []string{"title: " + quoted(starters[method].title+d.proviso)}}
	if d.view != nil {
		b.lines = slices.Concat([]string{"", "views:", "  " + viewName + ":"}, indented(indented(d.view)))
	}
	options, _ := catalog.New(method)
	fields := slices.Concat(spec.Fields(reflect.TypeFor[spec.Estimate]()), spec.Fields(reflect.TypeOf(options).Elem()))
	b.lines = slices.Concat(b.lines, []string{"", "estimates:", "  fit:"}, indented(indented(d.mapping(fields, ""))))
	return b, nil
}

func (d *draft) preface(body []string) []string {
	lines := []string{"# From `banns init`. Check each marked guess against the codebook, and then remove its mark."}
	if strings.Contains(strings.Join(body, "\n"), Placeholder) {
		lines = append(lines, "# Replace each "+Placeholder+". A further table needs its own entry under `data`.")
	}
	if d.shape != "" {
		lines = append(lines, "# "+GuessMark+": The file has "+d.shape+".")
	}
	for _, doubt := range d.doubts {
		lines = append(lines, "# "+GuessMark+": "+oneLine(doubt))
	}
	return lines
}
