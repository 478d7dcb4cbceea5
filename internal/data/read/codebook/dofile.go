package codebook

import (
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
)

var (
	// prefixes change only how a command reports.
	prefixes = []string{newline, "quietly", "qui", "capture", "cap", "noisily", ":"}
	// harmless are the commands that change no value.
	harmless = []string{
		"set", "clear", "cd", "format", "version", "compress", "describe", "log", "erase",
		"summarize", "tabulate", "codebook", "display", "note", "notes", "local", "global",
	}
)

// doReader follows the commands with which IPUMS, the DHS Program and others
// lay out their data.
//
// A hierarchical IPUMS extract is read once for each type of record. Each pass
// numbers its lines, drops those of other types and saves the rest, and then
// the parts are appended and put back in order. That gives the layout its Types.
type doReader struct {
	*parser
	open Opener
	// sets are the sets of value labels, by name.
	sets map[string]map[float64]string
	// attached names the set of labels of each field, by its index.
	attached map[int]string
	// passStart is the first field of the latest infix.
	passStart int
	// inMemory are the types of record that Stata would now hold, and saved
	// those in each file that it would have written. The type "" stands for
	// records that have not been sorted by type.
	inMemory []string
	saved    map[string][]string
	// unsaved is set by a division that reading a saved file would undo.
	unsaved bool
}

func (p *parser) doFile(content string, open Opener) {
	p.splitStata(content, true)
	d := &doReader{
		parser: p, open: open,
		sets: map[string]map[float64]string{}, attached: map[int]string{}, saved: map[string][]string{},
	}
	for len(p.rest) > 0 {
		command := p.next()
		if slices.Contains(prefixes, command) {
			continue
		}
		d.command(command)
		if !p.atLineEnd() {
			d.refuse(p.next())
		}
	}
	if p.layout.Types != nil && !d.passHasType() {
		p.failf("the last `infix` does not say which type of record it reads; copy the do-file again")
	}
	d.attachLabels()
}

func (d *doReader) command(command string) {
	switch {
	case slices.Contains(harmless, command):
		d.skipLine()
	case command == "infix" || command == "infile":
		d.layOut(command)
	case command == "replace":
		d.division()
	case command == "label" || command == "lab" || command == "la":
		d.label()
	case command == "save" || command == "saveold":
		d.saved[d.path()] = d.inMemory
		d.unsaved = false
		d.skipLine()
	case d.hierarchy(command):
	default:
		d.refuse(command)
	}
}

func (d *doReader) refuse(word string) {
	d.failf("banns cannot follow %q here: of a do-file it reads `infix`, `infile using`, `replace x = x / 100` "+
		"and labels; remove the command, and do its work with `missing`, `derive` or `where`", word)
}

// path reads the name of a file, which marks may have cut into several tokens.
func (d *doReader) path() string {
	var path strings.Builder
	for !d.atLineEnd() && !slices.Contains([]string{",", "if", "in"}, d.peek(0)) {
		path.WriteString(d.next())
	}
	return path.String()
}

// layOut reads the rest of: infix places using data, or infix using dictionary.
func (d *doReader) layOut(command string) {
	if len(d.layout.Fields) > 0 && (!d.passHasType() || d.unsaved) {
		d.refuse(command)
	}
	d.passStart = len(d.layout.Fields)
	d.inMemory = []string{""}
	switch {
	case d.passStart == 0 && d.accept("using"):
		d.namedDictionary(d.path())
	case command == "infix":
		var at cursor
		for !d.atLineEnd() && !d.accept("using") {
			d.infixItem(&at)
		}
		d.path()
	default:
		d.refuse(command)
	}
	// The options name the data, or clear the memory.
	if d.accept(",") {
		for !d.atLineEnd() && d.peek(0) != "if" && d.peek(0) != "in" {
			d.next()
		}
	}
}

func (d *doReader) namedDictionary(path string) {
	file, content, err := d.open(path)
	if err != nil {
		d.failf("%v", err)
		return
	}
	content = withPlainLines(content)
	if !dictionaryStart().MatchString(content) {
		d.failf("%s is not a Stata dictionary; correct the name, or copy that file again", file)
		return
	}
	named := newParser(file)
	named.stataDictionary(content)
	if named.err != nil {
		d.err = named.err
		d.rest = nil
	}
	d.layout = named.layout
	d.byName = named.byName
}

// variable reads a name, and gives the indexes of its fields in memory.
func (d *doReader) variable() (fields []int) {
	name := d.name()
	for _, i := range d.byName[name] {
		if slices.Contains(d.inMemory, d.layout.Fields[i].Type) {
			fields = append(fields, i)
		}
	}
	if fields == nil {
		d.failf("`infix` has not laid out the variable %q; correct its name", name)
	}
	return fields
}

// division reads the rest of: replace x = x / 100.
func (d *doReader) division() {
	name := d.peek(0)
	fields := d.variable()
	divisor := math.NaN()
	if d.accept("=") && d.accept(name) && d.accept("/") {
		divisor = frame.ParseNumber(d.next())
	}
	for _, i := range fields {
		f := &d.layout.Fields[i]
		if math.IsNaN(divisor) || divisor < 1 || f.Divisor != 0 || f.Text {
			d.refuse("replace")
		}
		f.Divisor = divisor
	}
	d.unsaved = true
}
