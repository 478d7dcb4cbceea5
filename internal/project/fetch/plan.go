// Package fetch downloads the files that specs pin by address and checksum. It is
// the only part of banns that opens a connection.
//
// A file appears only when it is whole and has the right checksum, only inside the
// project or a --data folder, and never in place of another.
package fetch

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/load"
	"banns/internal/project/build"
	"banns/internal/project/scaffold"
)

// File is a data file for which a spec gives an address.
type File struct {
	load.Pin
	// Place is where the spec gives its address.
	Place problem.Place
	// Path is where the file lies if it is Present, and otherwise where it will go.
	Path    string
	Present bool
	// root is the folder that Path must stay within, whatever links it passes.
	root string
}

// Plan lists the files of the specs that have an address, each once.
func Plan(specPaths, dataDirs []string) ([]File, error) {
	var files []File
	var faults problem.Set
	for _, path := range specPaths {
		own, err := planSpec(path, dataDirs)
		faults.Add("", err)
		for _, f := range own {
			i := slices.IndexFunc(files, func(other File) bool { return other.Path == f.Path })
			if i < 0 {
				files = append(files, f)
			} else if !strings.EqualFold(files[i].SHA256, f.SHA256) {
				faults.Add("", problem.At(f.Place, "%s gives %s another checksum; "+
					"give one of the two files another name", files[i].Place, f.Path))
			}
		}
	}
	return files, faults.Err()
}

func planSpec(path string, dataDirs []string) (files []File, err error) {
	s, err := build.ReadSpec(path)
	if err != nil {
		return nil, err
	}
	var faults problem.Set
	for _, d := range s.Data {
		key := "data." + d.Key
		if faults.Add(key, load.Validate(d.Value)) {
			continue
		}
		for _, pin := range load.Pins(d.Value) {
			if pin.URL == "" {
				continue
			}
			urlKey := problem.JoinKey(key, problem.JoinKey(pin.Key, "url"))
			fileKey := problem.JoinKey(key, problem.JoinKey(pin.Key, "file"))
			f := File{Pin: pin, Place: s.Place(urlKey, 0)}
			if err := f.locate(path, dataDirs); err != nil {
				faults.Add(fileKey, err)
				continue
			}
			files = append(files, f)
		}
	}
	return files, s.Locate(faults.Err())
}

// locate finds the file where a build would, or else chooses its place: the first
// --data folder, or beside the spec.
func (f *File) locate(specPath string, dataDirs []string) error {
	candidates := build.DataPaths(specPath, f.File, dataDirs)
	for _, path := range candidates {
		if _, err := os.Lstat(path); err == nil {
			f.Path = path
			f.Present = true
			return nil
		}
	}
	roots := []string{projectOf(specPath)}
	if len(dataDirs) > 0 {
		roots = slices.Insert(roots, 0, dataDirs[0])
	}
	for _, root := range roots {
		for _, path := range candidates {
			if name, inside := within(root, path); inside {
				f.Path = path
				f.root = root
				return cmp.Or(refuseHidden(name), refuseHidden(throughLinks(root, name)))
			}
		}
	}
	return fmt.Errorf("%s lies outside the project, so banns will not download to it; "+
		"name a place inside, or in a folder given with --data", f.File)
}

// projectOf is the folder above `analyses`, or the working folder if the spec is
// one folder down from it. Otherwise it is the spec's own.
func projectOf(specPath string) string {
	folder := filepath.Dir(specPath)
	absolute, _ := filepath.Abs(folder)
	above := filepath.Dir(absolute)
	here, _ := os.Getwd()
	switch {
	case filepath.Base(absolute) == scaffold.SpecFolder || above == here:
		return above
	case filepath.Base(above) == scaffold.SpecFolder:
		return filepath.Dir(above)
	}
	return folder
}

// within gives a path relative to a folder, and reports whether it stays inside.
func within(folder, path string) (name string, inside bool) {
	folder, _ = filepath.Abs(folder)
	path, _ = filepath.Abs(path)
	name, err := filepath.Rel(folder, path)
	return name, err == nil && filepath.IsLocal(name)
}

// throughLinks gives the folder to which a name leads once links are followed, relative
// to root and as far as it exists. It is "" for root itself, and for a folder outside
// root, which the download refuses in its turn.
func throughLinks(root, name string) string {
	root, _ = filepath.Abs(root)
	realRoot, _ := filepath.EvalSymlinks(root)
	for folder := filepath.Dir(name); folder != "."; folder = filepath.Dir(folder) {
		target, err := filepath.EvalSymlinks(filepath.Join(root, folder))
		if err != nil {
			continue
		}
		if reached, inside := within(realRoot, target); inside && reached != "." {
			return reached
		}
		break
	}
	return ""
}

// refuseHidden keeps a download out of .git and its like, where a file could be run.
func refuseHidden(name string) error {
	for part := range strings.SplitSeq(filepath.ToSlash(name), "/") {
		if strings.HasPrefix(part, ".") {
			return fmt.Errorf("banns will not download to the hidden name %s; "+
				"choose one that does not start with a dot", part)
		}
	}
	return nil
}
