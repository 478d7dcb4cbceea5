package build

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/report/document"
	"banns/internal/spec"
)

// readSmallFile reads one byte past the limit, so that spec.DecodeText can refuse the file.
func readSmallFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, problem.Reason(err)
	}
	defer f.Close()
	content, err := io.ReadAll(io.LimitReader(f, spec.MaxBytes+1))
	return content, problem.Reason(err)
}

// ReadSpec reads and checks a spec. With an error it may still return what it could read.
func ReadSpec(path string) (*spec.Spec, error) {
	content, err := readSmallFile(path)
	if err != nil {
		return nil, problem.At(problem.Place{File: path, Line: 1, Column: 1}, "cannot read the spec: %v; "+
			"check its path", err)
	}
	return spec.Parse(path, content)
}

// DataPaths lists where a spec's data file is looked for, in order.
func DataPaths(specPath, name string, dataDirs []string) []string {
	return pathsIn(append([]string{filepath.Dir(specPath)}, dataDirs...), name)
}

func pathsIn(folders []string, name string) (paths []string) {
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if filepath.IsAbs(name) {
		return []string{filepath.Clean(name)}
	}
	for _, folder := range folders {
		paths = append(paths, filepath.Join(folder, name))
	}
	return paths
}

// search returns the first of the paths that is a file, and its place among them.
func (r *Run) search(tried []string) (path string, place int, err error) {
	for i, path := range tried {
		if r.options.Watch != nil {
			r.options.Watch(path)
		}
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			return path, i, nil
		}
	}
	hint := ""
	if entries, _ := os.ReadDir(filepath.Dir(tried[0])); len(entries) > 0 {
		names := make([]string, len(entries))
		for i, entry := range entries {
			names[i] = entry.Name()
		}
		if nearest, isClose := problem.Nearest(filepath.Base(tried[0]), names); isClose {
			hint = fmt.Sprintf(" (did you mean %q?)", nearest)
		}
	}
	return "", 0, fmt.Errorf("looked for %s%s", strings.Join(tried, " and "), hint)
}

// readTemplates reads the spec's own template, page and style sheet.
func (r *Run) readTemplates() error {
	var faults problem.Set
	read := func(key, name string) document.Text {
		if name == "" {
			return document.Text{}
		}
		text, err := r.readText(name)
		faults.Add(key, err)
		return text
	}
	r.template = read("template", r.Template)
	r.page = read("page", r.Page)
	r.css = read("css", r.CSS)
	return faults.Err()
}

func (r *Run) readText(name string) (document.Text, error) {
	beside := filepath.Dir(r.Path)
	folders := []string{beside, filepath.Join(beside, "templates"), filepath.Join(beside, "..", "templates")}
	path, _, err := r.search(pathsIn(folders, name))
	if err != nil {
		return document.Text{}, fmt.Errorf("there is no file %s: %v; "+
			"correct the name, which is relative to the spec", name, err)
	}
	content, err := readSmallFile(path)
	if err != nil {
		return document.Text{}, fmt.Errorf("cannot read %s: %v; check its permissions", path, err)
	}
	text, err := spec.DecodeText(path, content)
	return document.Text{Path: path, Content: text, SHA256: fmt.Sprintf("%x", sha256.Sum256(content))}, err
}
