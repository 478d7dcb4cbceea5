package lock

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"

	"gopkg.in/yaml.v3"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
)

const (
	format = 1
	// heading is the first line of a lock. It distinguishes our locks from other programs' files.
	heading = "# Written by `banns lock` and verified by `banns check`."
)

// Read reads the lock at path.
func Read(path string) (*Lock, error) {
	content, err := os.ReadFile(path)
	at := problem.Place{File: path, Line: 1, Column: 1}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, problem.At(at, "there is no lock to check against; "+
			"run `banns lock`, and commit the file that it writes")
	case err != nil:
		return nil, unreadable(at, err)
	}
	if err := refuseNewer(at, content); err != nil {
		return nil, err
	}
	l := &Lock{Path: path}
	err = yaml.Unmarshal(content, l)
	if err == nil {
		err = l.validate()
	}
	if err != nil {
		what := err.Error()
		if parts := lineInError().FindStringSubmatch(what); parts != nil {
			at.Line, _ = strconv.Atoi(parts[1])
			what = parts[2]
		}
		return nil, problem.At(at, "the lock is damaged: %s; restore it, or delete it and run `banns lock`", what)
	}
	return l, nil
}

func unreadable(at problem.Place, err error) error {
	return problem.At(at, "cannot read the lock: %v; check its permissions", problem.Reason(err))
}

var (
	lineInError = lazy.Pattern(`line (\d+): (.*)`)
	// formatLine finds the format without parsing the file, since a newer lock may have any other shape.
	formatLine = lazy.Pattern(`(?m)^format: *(\d+)`)
)

func refuseNewer(at problem.Place, content []byte) error {
	parts := formatLine().FindSubmatch(content)
	if parts == nil {
		return nil
	}
	n, _ := strconv.Atoi(string(parts[1]))
	if n > format {
		return problem.At(at, "this lock has format %d, and this banns reads up to format %d; "+
			"install a newer banns", n, format)
	}
	return nil
}

func (l *Lock) validate() error {
	if l.Format < 1 || len(l.Inputs) == 0 {
		return errors.New("it has no format or no inputs")
	}
	for _, value := range l.Prose {
		if len(value.cells) != 2 {
			return fmt.Errorf("line %d: a row under prose has %d cells, but needs 2: a query and its value",
				value.line, len(value.cells))
		}
	}
	for i, r := range l.Results {
		width := len(r.Columns.cells)
		if slices.ContainsFunc(l.Results[:i], func(other result) bool { return other.Frame == r.Frame }) {
			return fmt.Errorf("line %d: %s is there twice", r.line, r.Frame)
		}
		if r.Summaries != nil && len(r.Summaries) != width {
			return fmt.Errorf("line %d: %s has %d summaries for %d columns", r.line, r.Frame, len(r.Summaries), width)
		}
		if r.Summaries == nil && len(r.Cells) != r.Rows {
			return fmt.Errorf("line %d: %s lists %d of its %d rows", r.line, r.Frame, len(r.Cells), r.Rows)
		}
		for _, listed := range r.Cells {
			if len(listed.cells) != width {
				return fmt.Errorf("line %d: a row has %d cells for %d columns", listed.line, len(listed.cells), width)
			}
		}
	}
	return nil
}

// replaceable reports an error unless path is free, or holds a lock that this
// version may replace.
func replaceable(path string) error {
	content, err := os.ReadFile(path)
	at := problem.Place{File: path, Line: 1, Column: 1}
	switch {
	case errors.Is(err, fs.ErrNotExist) || err == nil && len(content) == 0:
		return nil
	case errors.Is(err, fs.ErrPermission):
		return unreadable(at, err)
	case !bytes.Contains(content, []byte(heading)):
		return problem.At(at, "banns did not write this, and will not replace it; move it away, or rename the spec")
	}
	return refuseNewer(at, content)
}

// Write replaces the lock's file atomically, and reports whether its content changed.
func (l *Lock) Write() (changed bool, err error) {
	content := bytes.NewBufferString(heading + "\n")
	encoder := yaml.NewEncoder(content)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(l), encoder.Close()); err != nil {
		return false, err
	}
	if old, _ := os.ReadFile(l.Path); bytes.Equal(old, content.Bytes()) {
		return false, nil
	}
	staged := fmt.Sprintf("%s.%d.tmp", l.Path, os.Getpid())
	defer os.Remove(staged)
	err = os.WriteFile(staged, content.Bytes(), 0o666)
	if err == nil {
		err = os.Rename(staged, l.Path)
	}
	if err != nil {
		return false, problem.At(problem.Place{File: l.Path}, "cannot write the lock: %v; "+
			"check the folder's permissions and free space", problem.Reason(err))
	}
	return true, nil
}
