package spec

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"strings"

	"gopkg.in/yaml.v3"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// Parse decodes and checks a spec. With an error it may still return what it
// could read, so that the caller can look for further faults.
func Parse(path string, content []byte) (*Spec, error) {
	text, err := DecodeText(path, content)
	if err != nil {
		return nil, err
	}
	root, err := parseYAML(path, text)
	if err != nil {
		return nil, err
	}
	base := filepath.Base(path)
	s := &Spec{
		Path:   path,
		Name:   strings.TrimSuffix(base, filepath.Ext(base)),
		Text:   text,
		SHA256: fmt.Sprintf("%x", sha256.Sum256(content)),
		places: map[string]place{},
		root:   root,
	}
	d := &decoder{file: path, places: s.places}
	if !d.withinLimits(root) || !d.versionIsKnown(root) {
		return nil, d.faults.Err()
	}
	d.decode(root, reflect.ValueOf(s).Elem(), "", nil)
	s.faulty = d.faulty
	s.noteOrderOfVerbs()
	return s, errors.Join(d.faults.Err(), s.Locate(s.validate()))
}

// DecodeOptions fills a pointer to a method's options from the named estimate.
func (s *Spec) DecodeOptions(name string, options any) error {
	e, _ := s.Estimates.Get(name)
	d := &decoder{file: s.Path, places: s.places}
	shared := keysOf(Fields(reflect.TypeFor[Estimate]()))
	d.decodeStruct(e.node, reflect.ValueOf(options).Elem(), "estimates."+name, shared)
	return d.faults.Err()
}

// versionIsKnown comes before decoding, since a newer spec's unknown keys
// would only bury the one thing that the user needs to hear.
func (d *decoder) versionIsKnown(root *yaml.Node) bool {
	if root.Kind != yaml.MappingNode {
		return true
	}
	for _, p := range d.pairs(root) {
		if p.key.Value != "version" {
			continue
		}
		version := frame.ParseNumber(p.value.Value)
		switch {
		case version >= Version+1:
			d.fail(p.value, "this spec has version %s, and this banns reads up to version %d; install a newer banns",
				p.value.Value, Version)
			return false
		case version < 1:
			d.fail(p.value, "there is no version %s; write `version: %d`", p.value.Value, Version)
		}
	}
	return true
}

func parseYAML(path, text string) (*yaml.Node, error) {
	start := problem.Place{File: path, Line: 1, Column: 1}
	documents := yaml.NewDecoder(strings.NewReader(text))
	var first, second yaml.Node
	err := documents.Decode(&first)
	switch {
	case err == io.EOF || err == nil && isNull(first.Content[0]):
		return nil, problem.At(start, "the spec is empty; it needs at least `version: %d` and a `title`", Version)
	case err != nil:
		return nil, syntaxError(start, text, err)
	}
	err = documents.Decode(&second)
	switch {
	case err == io.EOF || err == nil && isNull(second.Content[0]):
		return first.Content[0], nil
	case err != nil:
		return nil, syntaxError(start, text, err)
	}
	start.Line = second.Line
	return nil, problem.At(start, "a second YAML document starts here; "+
		"remove the `---`, or give each spec its own file")
}
