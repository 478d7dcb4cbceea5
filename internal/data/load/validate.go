package load

import (
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/expr"
	"banns/internal/spec"
)

// Validate reports what is wrong with an entry, without opening its file.
func Validate(d spec.Data) error {
	var faults problem.Set
	switch {
	case d.File == "" && strings.TrimSpace(d.Inline) == "":
		faults.Addf("", "no data are given; add `file`, or a small table under `inline`")
	case d.File != "" && d.Inline != "":
		faults.Addf("inline", "`file` and `inline` are both given; remove one")
	case d.File == "":
		for _, key := range []spec.Entry[string]{
			{Key: "member", Value: d.Member}, {Key: "dictionary", Value: d.Dictionary.File},
			{Key: "encoding", Value: d.Encoding}, {Key: "sha256", Value: d.SHA256}, {Key: "url", Value: d.URL},
		} {
			if key.Value != "" {
				faults.Addf(key.Key, "`%s` describes a file, and these data are inline; remove it", key.Key)
			}
		}
	}
	faults.Add("", validateSeveral(d))
	for _, pin := range Pins(d) {
		faults.Add("", pin.validate())
	}
	if d.HeaderLine < 0 {
		faults.Addf("header_line", "lines count from 1; give the line that names the columns")
	}
	if d.LastLine != 0 && d.LastLine <= max(d.HeaderLine, 0) {
		faults.Addf("last_line", "the table would end before its first row; give a line below the header")
	}
	for i, name := range d.Names {
		if name == "" || slices.Contains(d.Names[:i], name) {
			faults.Addf(fmt.Sprint("names.", i), "the name %q is empty or repeated; give each column its own", name)
		}
	}
	_, _, err := parseSteps(d)
	faults.Add("", err)
	return faults.Err()
}

// step is one expression of `derive` or `where`.
type step struct {
	*expr.Expr
	// key is where it stands in the spec, and column what it derives.
	key, source, column string
}

func parseSteps(d spec.Data) (derive []step, where *step, err error) {
	var faults problem.Set
	parse := func(key, source, column string) step {
		e, err := expr.Parse(source)
		faults.Add(key, err)
		if err == nil && !e.RowWise() {
			faults.Addf(key, "under `data` an expression sees one row at a time, so it cannot sum, rank or lag; "+
				"move it to a view")
		}
		return step{e, key, source, column}
	}
	for _, entry := range d.Derive {
		derive = append(derive, parse("derive."+entry.Key, entry.Value, entry.Key))
	}
	if d.Where != "" {
		where = new(parse("where", d.Where, ""))
	}
	return derive, where, faults.Err()
}
