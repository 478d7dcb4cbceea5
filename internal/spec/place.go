package spec

import (
	"strings"

	"gopkg.in/yaml.v3"

	"banns/internal/base/problem"
)

// keySuffix ends the path of a key itself, as opposed to its value.
const keySuffix = ".#key"

// KeyItself makes a problem point at a key's name, not at its value.
func KeyItself(path string) string { return path + keySuffix }

// place is where a key or a value stands in the spec.
type place struct {
	line, column int
	// indent is how far a one-line value's text starts after column, or -1
	// where an offset into the value cannot be turned into a column.
	indent int
}

func placeOf(n *yaml.Node) place {
	p := place{line: n.Line, column: n.Column, indent: -1}
	switch {
	case n.Kind != yaml.ScalarNode || n.Anchor != "": // the indent stays unknown
	case n.Style == 0:
		p.indent = 0
	case n.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0:
		p.indent = 1
	}
	return p
}

// Place finds a dotted key in the spec, or else the nearest key above it.
// The offset points that far into the key's value, as at a fault in an expression.
func (s *Spec) Place(key string, offset int) problem.Place {
	for {
		if p, ok := s.places[key]; ok {
			if offset > 0 && p.indent >= 0 {
				p.column += p.indent + offset
			}
			return problem.Place{File: s.Path, Line: p.line, Column: p.column}
		}
		if key == "" {
			return problem.Place{File: s.Path, Line: 1, Column: 1}
		}
		key = key[:max(0, strings.LastIndexByte(key, '.'))]
		offset = 0
	}
}

// Copies counts the keys that come from the same place as this one, through aliases.
func (s *Spec) Copies(key string) (count int) {
	for path, p := range s.places {
		if p == s.places[key] && strings.HasSuffix(path, keySuffix) {
			count++
		}
	}
	return count
}
