package spec

import (
	"strings"
	"unicode"

	"banns/internal/base/problem"
)

const maxNameBytes = 80

// isValidName allows what is safe in a file name, an anchor and frame.column.
func isValidName(name string) bool {
	return name != "" && name[0] != '-' && len(name) <= maxNameBytes && !strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
	})
}

// ChecksPrefix starts the name of each check's frame, as in checks.table2.
const ChecksPrefix = "checks"

// validate checks what does not depend on data or methods.
func (s *Spec) validate() error {
	var faults problem.Set
	if s.Name == "" || strings.HasPrefix(s.Name, ".") || strings.EqualFold(s.Name, "index.html") {
		faults.Addf("", "the file's name would put its report in %q, "+
			"which is not a folder of its own inside the output folder; rename the spec", s.Name)
	}
	// Data sets and views share their names, and so do tables and figures. Each other section has its own.
	frames := nameSpace{ChecksPrefix: "checks"}
	exhibits := nameSpace{}
	if len(s.Claims) > 0 {
		frames[ClaimsFrame] = "claims"
	}
	nameSpace{}.reserve(&faults, "claims", s.Claims.Keys())
	frames.reserve(&faults, "data", s.Data.Keys())
	frames.reserve(&faults, "views", s.Views.Keys())
	nameSpace{ChecksPrefix: "checks"}.reserve(&faults, "estimates", s.Estimates.Keys())
	nameSpace{}.reserve(&faults, "checks", s.Checks.Keys())
	exhibits.reserve(&faults, "tables", s.Tables.Keys())
	exhibits.reserve(&faults, "figures", s.Figures.Keys())
	nameSpace{}.reserve(&faults, "references", s.References.Keys())
	return faults.Err()
}

// nameSpace maps the names in use, in lower case, to their keys. Names that
// differ only in case would share a file on Windows and macOS.
type nameSpace map[string]string

// reserve takes the names of one section, and reports those that are invalid or taken.
func (taken nameSpace) reserve(faults *problem.Set, section string, names []string) {
	for _, name := range names {
		key := section + "." + name
		other, clash := taken[strings.ToLower(name)]
		switch {
		case !isValidName(name):
			faults.Addf(KeyItself(key), "%q cannot be a name, since names become files inside the output folder; "+
				"use up to %d letters, digits, _ and -", name, maxNameBytes)
		case clash:
			faults.Addf(KeyItself(key), "the name %q is already taken by `%s`; rename one of them", name, other)
		}
		taken[strings.ToLower(name)] = key
	}
}
