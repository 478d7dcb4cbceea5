// Package scaffold makes the files that `banns init` starts a project with: a
// bundled paper, a first spec for a data file, or a workflow that publishes.
package scaffold

import (
	"bytes"
	_ "embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"banns/internal/base/problem"
)

// SpecFolder is where specs go, and where the commands look by default.
const SpecFolder = "analyses"

// File is a file to write, by its slash-separated path.
type File struct {
	Path    string
	Content []byte
	// Shared marks a file that another paper may have brought already.
	Shared bool
}

//go:embed workflow.yml
var workflow []byte

// Workflow checks, builds and publishes a project on GitHub.
func Workflow() File { return File{Path: ".github/workflows/reports.yml", Content: workflow} }

// Write puts all of the files into dir or none of them, and replaces nothing.
// It returns the paths that it wrote.
func Write(dir string, files []File) (written []string, err error) {
	var faults []error
	var absent []File
	for _, f := range files {
		path := filepath.Join(dir, f.Path)
		if _, err := os.Lstat(path); err != nil {
			absent = append(absent, f)
			continue
		}
		// A shared file may be there already, if it is unchanged.
		if old, err := os.ReadFile(path); err != nil || !f.Shared || !bytes.Equal(old, f.Content) {
			faults = append(faults, problem.At(problem.Place{File: path},
				"this exists already, so nothing was written; move it away, or run `banns init` in another folder"))
		}
	}
	if faults != nil {
		return nil, errors.Join(faults...)
	}
	var made createdPaths
	for _, f := range absent {
		path := filepath.Join(dir, f.Path)
		if err := made.file(path, f.Content); err != nil {
			made.undo()
			return nil, problem.At(problem.Place{File: path}, "cannot write this, so nothing was written: %v; "+
				"clear the way, or run `banns init` in another folder", err)
		}
		written = append(written, path)
	}
	return written, nil
}

// createdPaths lists the files and folders made so far.
type createdPaths []string

func (c *createdPaths) file(path string, content []byte) error {
	if err := c.folder(filepath.Dir(path)); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	*c = append(*c, path)
	_, err = f.Write(content)
	return errors.Join(err, f.Close())
}

func (c *createdPaths) folder(path string) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) || path == filepath.Dir(path) {
		return err
	}
	if err := c.folder(filepath.Dir(path)); err != nil {
		return err
	}
	if err := os.Mkdir(path, 0o777); err != nil {
		return err
	}
	*c = append(*c, path)
	return nil
}

func (c createdPaths) undo() {
	for _, path := range slices.Backward(c) {
		os.Remove(path)
	}
}
