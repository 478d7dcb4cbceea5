package load

import (
	"context"
	"os"
	"path"
	"path/filepath"
	"slices"

	"banns/internal/data/read"
)

// inputSet is the files of one data set. A reader may add one from the folder
// of another, as when a do-file names its dictionary.
type inputSet struct {
	ctx    context.Context
	inputs []*input
	// listed gives the path of each file that has been offered to the reader.
	listed map[string]string
}

func (s *inputSet) close() {
	for _, in := range s.inputs {
		in.file.Close()
	}
}

// beside implements read.Request.Beside.
func (s *inputSet) beside(name string) (names []string) {
	i := slices.IndexFunc(s.inputs, func(in *input) bool { return in.name == name })
	if i < 0 {
		return nil
	}
	folder := filepath.Dir(s.inputs[i].path)
	// A folder that cannot be listed offers nothing.
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		neighbour := path.Join(path.Dir(filepath.ToSlash(name)), entry.Name())
		s.listed[neighbour] = filepath.Join(folder, entry.Name())
		names = append(names, neighbour)
	}
	return names
}

// openBeside implements read.Request.OpenBeside. A file that is already open is reused,
// since a table may be read a second time.
func (s *inputSet) openBeside(name string) (read.File, error) {
	if i := slices.IndexFunc(s.inputs, func(in *input) bool { return in.name == name }); i >= 0 {
		return s.inputs[i].forReading(), nil
	}
	in, err := openPath(s.ctx, name, s.listed[name])
	if err != nil {
		return read.File{}, err
	}
	s.inputs = append(s.inputs, in)
	return in.forReading(), nil
}
