package build

import (
	"cmp"
	"fmt"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/spec"
)

// An estimate may share its name with a data set or a view. Its frames have two
// parts to their names, "women.parameters", where theirs have one, "women".

func (p *plan) dataOrView(name string) *step {
	return cmp.Or(p.byKey["data."+name], p.byKey["views."+name])
}

// stepOf finds the step that makes a frame, and the part of the name that
// follows the step's own.
func (p *plan) stepOf(frame string) (st *step, part string, err error) {
	name, part, _ := strings.Cut(frame, ".")
	estimate := p.byKey["estimates."+name]
	switch {
	case name == spec.ChecksPrefix:
		st = p.byKey[frame]
		name = frame
		part = ""
	case part == "":
		st = cmp.Or(p.dataOrView(name), estimate)
	default:
		st = cmp.Or(estimate, p.dataOrView(name))
	}
	if st == nil {
		var names []string
		for _, known := range p.steps {
			if !known.is("claims") {
				names = append(names, known.name)
			}
		}
		return nil, "", fmt.Errorf("no data, view or estimate is named %q; %s", name, problem.Suggest(name, names))
	}
	return st, part, nil
}

// splitColumn divides frame.column, either of which may hold a dot.
func (p *plan) splitColumn(dotted string) (frame, column string) {
	name, rest, _ := strings.Cut(dotted, ".")
	part, column, twoDots := strings.Cut(rest, ".")
	if name == spec.ChecksPrefix || p.byKey["estimates."+name] != nil && (twoDots || p.dataOrView(name) == nil) {
		return name + "." + part, column
	}
	return name, rest
}
