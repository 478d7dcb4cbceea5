// Package load turns a spec's `data` entry into a frame. It finds the file,
// hashes it as it is read, and applies `missing`, `derive` and `where` batch by
// batch, on every core.
//
// Errors name a place in the file, or a key relative to `data.<name>`.
package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read"
	"banns/internal/spec"
)

// Request says what to load.
type Request struct {
	Data spec.Data
	// Source is its key in the spec, for its cautions.
	Source string
	// Find gives the path of a file that the spec names. Its error says where
	// the file was looked for.
	Find func(file string) (path string, err error)
	// Wanted picks the columns of the result, from the file's and the derived
	// ones. Without it, all are wanted.
	Wanted func(column string) bool
	// Everything loads the other columns too, and merges no rows.
	Everything bool
	// Tally allows equal rows to be merged. Published tables never are.
	Tally *Tally
	// Progress, if set, is told how many bytes of the file have been read.
	Progress func(done, total int64)

	// oneBatch is set for a second attempt; see [errNeedsOneBatch].
	oneBatch bool
}

// Tally says how to merge rows; see [frame.Tally].
type Tally struct {
	// Weight is the column to sum, if any.
	Weight string
	// Design are the columns that Frame.Unfiltered keeps.
	Design []string
}

// Loaded is a table, and how it came about.
type Loaded struct {
	Frame *frame.Frame
	// Files are the data file, its dictionary, and any that the dictionary names.
	// Inline data have none.
	Files    []File
	RowsRead int
	Dropped  []frame.Dropped
	// Detected says in short phrases what was found or assumed about the file.
	Detected []string
}

// File is an input that was read.
type File struct {
	// Name is as the spec has it, and Path as it was found.
	Name, Path string
	SHA256     string
	Bytes      int64
}

// Data loads one table.
func Data(ctx context.Context, r Request) (Loaded, error) {
	if err := Validate(r.Data); err != nil {
		return Loaded{}, err
	}
	if r.Data.Sheets != nil || r.Data.Objects != nil {
		return several(ctx, r)
	}
	if r.Data.File == "" {
		return inline(ctx, r)
	}
	inputs, err := openInputs(ctx, r)
	set := &inputSet{ctx: ctx, inputs: inputs, listed: map[string]string{}}
	defer set.close()
	if err != nil {
		return Loaded{}, err
	}
	what := read.Request{File: inputs[0].forReading(), Data: r.Data, Beside: set.beside, OpenBeside: set.openBeside}
	if len(inputs) > 1 {
		what.Dictionary = new(inputs[1].forReading())
	}
	loaded, err := table(ctx, r, what)
	pinned := r.Data.SHA256 != "" || r.Data.Dictionary.SHA256 != ""
	if err != nil && !pinned {
		return Loaded{}, cmp.Or(ctx.Err(), inputs[0].checkUnchanged(), err)
	}
	// The wrong file, or one that changed, explains any other fault.
	for _, in := range set.inputs {
		file, err := in.finish()
		if err != nil {
			return Loaded{}, cmp.Or(ctx.Err(), err)
		}
		loaded.Files = append(loaded.Files, file)
	}
	for i, pin := range Pins(r.Data) {
		if sum := loaded.Files[i].SHA256; pin.SHA256 != "" && !strings.EqualFold(sum, pin.SHA256) {
			return Loaded{}, problem.Under(pin.Key, wrongFile(inputs[i], sum))
		}
	}
	return loaded, err
}

func wrongFile(in *input, sum string) error {
	opening := make([]byte, OpeningBytes)
	n, _ := in.ReadAt(opening, 0)
	if what := Impostor(opening[:n]); what != "" {
		return problem.InKey("sha256", "%s is %s; replace it with the file itself", in.name, what)
	}
	return problem.InKey("sha256", "%s has the checksum %s, so it is not the file that the spec was written for; "+
		"get that file, or update `sha256` if this one is right", in.name, sum)
}

func openInputs(ctx context.Context, r Request) ([]*input, error) {
	var faults problem.Set
	var inputs []*input
	for _, pin := range Pins(r.Data) {
		in, err := openInput(ctx, r, pin)
		faults.Add(cmp.Or(pin.Key, "file"), err)
		if err == nil {
			inputs = append(inputs, in)
		}
	}
	if faults.Err() == nil {
		inputs[0].progress = r.Progress
	}
	return inputs, faults.Err()
}

// inline loads a table written in the spec, where faults are put at its key.
func inline(ctx context.Context, r Request) (Loaded, error) {
	const name = "the inline table"
	content := strings.NewReader(r.Data.Inline)
	file := read.File{Name: name, Content: content, Size: content.Size()}
	loaded, err := table(ctx, r, read.Request{File: file, Data: r.Data})
	// inWords moves the line of a fault into its text.
	inWords := func(err error, key string) error {
		return problem.Map(err, func(p *problem.Problem) {
			if p.Place.File == name {
				where := name
				if p.Place.Line != 0 {
					where = fmt.Sprintf("%s, line %d", name, p.Place.Line)
				}
				p.Text = where + ": " + p.Text
				p.Place = problem.Place{}
				p.Key = key
			}
		})
	}
	if err != nil {
		return Loaded{}, cmp.Or(ctx.Err(), inWords(err, "inline"))
	}
	for _, f := range []*frame.Frame{loaded.Frame, loaded.Frame.Sample()} {
		f.File = ""
		f.Lines = nil
		for row, total := range f.Totals {
			f.Totals[row] = inWords(total, "")
		}
		for _, c := range f.Columns {
			c.Fault = inWords(c.Fault, "")
		}
	}
	return loaded, nil
}

// table reads the rows and applies the spec's steps. It starts again if the rows
// show that the reader's guesses, or the plan, were wrong.
func table(ctx context.Context, r Request, what read.Request) (Loaded, error) {
	source, err := read.Open(what)
	if err != nil {
		return Loaded{}, err
	}
	p, err := newPlan(r, source.Columns(), what.File)
	if err != nil {
		return Loaded{}, err
	}
	for {
		g := newGatherer(p)
		var batches batchSequence
		if p.oneBatch {
			batches = p.inOneBatch(ctx, source)
		} else {
			batches = source.Scan(p.selection)
		}
		err := scan(ctx, batches, p.apply, g.add)
		switch {
		case errors.Is(err, read.ErrRescan):
			continue
		case errors.Is(err, errNeedsOneBatch) || g.mixedKinds:
			r.oneBatch = true
			return table(ctx, r, what)
		case err != nil:
			return Loaded{}, err
		case (g.total != nil || g.doubtfulLabel) && p.tallied:
			// A row of totals must stay a row of its own, and so must one with "1 b" among those with 1.
			r.Tally = nil
			return table(ctx, r, what)
		case g.rowsRead == 0:
			return Loaded{}, problem.At(problem.Place{File: what.File.Name},
				"the table names its columns but has no rows; save or export it again")
		}
		f := g.frame()
		setLabels(f, r.Data.Labels)
		return Loaded{
			Frame:    f.Noted(note.From(r.Source, g.notes...)...),
			RowsRead: g.rowsRead,
			Dropped:  g.dropped(),
			Detected: slices.Concat(source.Detected(), g.detected()),
		}, nil
	}
}
