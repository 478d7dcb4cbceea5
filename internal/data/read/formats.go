package read

import (
	"slices"

	"banns/internal/base/problem"
	"banns/internal/data/read/declared"
	"banns/internal/data/read/fixed"
	"banns/internal/data/read/rdata"
	"banns/internal/data/read/source"
	"banns/internal/data/read/spss"
	"banns/internal/data/read/stata"
	"banns/internal/data/read/text"
	"banns/internal/data/read/xlsx"
	"banns/internal/spec"
)

// format is a kind of file that banns reads.
type format struct {
	// name completes "the file is …".
	name string
	// matches recognises it by the start of the file, and failing that by its name or the spec.
	matches func(src *source.Source, r source.Request) bool
	open    func(src *source.Source, r source.Request) (source.Table, error)
	// keys are those of [formatKeys] that apply to it.
	keys []string
}

// formats are tried in order, and the last matches any file.
var formats = []format{
	{"a Stata file", stata.Matches, stata.Open, []string{"encoding", "keep_missing"}},
	{"an SPSS file", spss.Matches, spss.Open, []string{"encoding", "keep_missing"}},
	{"an R file", rdata.Matches, rdata.Open, []string{"object", "encoding", "keep_missing"}},
	{"a workbook", xlsx.Matches, xlsx.Open, append([]string{"sheet", "range"}, gridKeys...)},
	{"a dictionary", fixed.IsDictionary, fixed.RefuseDictionary, nil},
	{"fixed-width data", fixed.Matches, fixed.Open, fixedKeys},
	{"fixed-width data", fixed.LacksLayout, fixed.RefuseWithoutLayout, nil},
	{"a text table", anyFile, text.Open, append([]string{"encoding", "delimiter"}, gridKeys...)},
}

var (
	// gridKeys are those that text tables and workbooks share.
	gridKeys = []string{
		"decimal", "percent", "text", "header_line", "header_rows", "last_line", "names", "flags", "zero", "split",
	}
	fixedKeys = []string{
		"dictionary", "positions", "record_type", "keep_missing", "encoding", "decimal", "text",
		"header_line", "last_line",
	}
)

func anyFile(*source.Source, source.Request) bool { return true }

// formatKeys says which of the keys that suit only some formats are given.
func formatKeys(d spec.Data) (given spec.Map[bool]) {
	given.Add("dictionary", d.Dictionary.File != "")
	given.Add("positions", d.Positions != nil)
	given.Add("record_type", d.RecordType != nil)
	given.Add("sheet", d.Sheet != "")
	given.Add("range", d.Range != "")
	given.Add("object", d.Object != "")
	given.Add("keep_missing", d.KeepMissing != nil)
	given.Add("encoding", d.Encoding != "")
	given.Add("delimiter", d.Delimiter != "")
	given.Add("decimal", d.Decimal != "")
	given.Add("percent", d.Percent != "")
	given.Add("text", d.Text != nil)
	given.Add("header_line", d.HeaderLine != 0)
	given.Add("last_line", d.LastLine != 0)
	given.Add("names", d.Names != nil)
	given.Add("header_rows", d.HeaderRows != 0)
	given.Add("flags", d.Flags != nil)
	given.Add("zero", d.Zero != nil)
	given.Add("split", d.Split)
	return given
}

// refuseOtherKeys keeps a key from being passed over in silence.
func (f format) refuseOtherKeys(src *source.Source, d spec.Data) error {
	var faults problem.Set
	for _, given := range formatKeys(d) {
		if given.Value && !slices.Contains(f.keys, given.Key) {
			faults.Addf(given.Key, "%s is %s, to which `%s` does not apply; remove it", src.Name, f.name, given.Key)
		}
	}
	return faults.Err()
}

func openFormat(src *source.Source, r source.Request) (source.Table, error) {
	f := formats[slices.IndexFunc(formats, func(f format) bool { return f.matches(src, r) })]
	table, err := f.open(src, r)
	if err != nil {
		return nil, err
	}
	if err := f.refuseOtherKeys(src, r.Data); err != nil {
		return nil, err
	}
	return unpacked{table, src.Wrapping}, nil
}

// unpacked adds a file's wrapping to what was detected.
type unpacked struct {
	source.Table
	wrapping []string
}

func (u unpacked) Detected() []string { return slices.Concat(u.wrapping, u.Table.Detected()) }

// Notes says what a file or its dictionary declares about a column beyond its
// labels: the codes that are read as missing, or the unit of a date.
func Notes(t source.Table, column int) []string {
	if u, wrapped := t.(unpacked); wrapped {
		t = u.Table
	}
	if annotated, ok := t.(declared.Annotated); ok {
		return annotated.Notes(column)
	}
	return nil
}
