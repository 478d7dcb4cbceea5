package output

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"banns/internal/base/parallel"
)

// workspace is an output folder, seen through the hidden folder in it where a
// build works. That holds new/<name> for each staged report and, where the
// system cannot exchange two folders at once, old/<name> for each replaced one.
type workspace string

func (w workspace) path(parts ...string) string {
	return filepath.Join(append([]string{string(w), ".banns-work"}, parts...)...)
}

func (w workspace) target(name string) string { return filepath.Join(string(w), name) }

// clear removes what this or an interrupted build left, after putting back any
// report that was moved aside and never replaced.
func (w workspace) clear() error {
	aside, _ := os.ReadDir(w.path("old"))
	for _, entry := range aside {
		if _, err := os.Lstat(w.target(entry.Name())); errors.Is(err, fs.ErrNotExist) {
			if err := os.Rename(w.path("old", entry.Name()), w.target(entry.Name())); err != nil {
				return err
			}
		}
	}
	return os.RemoveAll(w.path())
}

// stage writes a report into the hidden folder, with any files of the user's from its old folder.
func (w workspace) stage(ctx context.Context, r *Report) error {
	staged := w.path("new", r.Name)
	var manifest []byte
	names := slices.Sorted(maps.Keys(r.Files))
	// The files are hashed for the manifest while they are written.
	errs := parallel.Each(ctx, 1+len(names), func(i int) (err error) {
		if i == 0 {
			manifest, err = r.Manifest.encode(r.Files)
			return err
		}
		name := names[i-1]
		return writeFile(filepath.Join(staged, filepath.FromSlash(name)), r.Files[name])
	})
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	if err := writeFile(filepath.Join(staged, manifestFile), manifest); err != nil {
		return err
	}
	return keepUserFiles(w.target(r.Name), staged)
}

// keepUserFiles gives the staged report every file of the old folder that
// the old manifest does not list. A listed file that the new report no longer
// has is kept too if it has been edited since.
func keepUserFiles(old, staged string) error {
	info, err := os.Lstat(old)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil || !info.IsDir() {
		return inTheWay(old)
	}
	manifest, isReport := readManifest(old)
	return filepath.WalkDir(old, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name, _ := filepath.Rel(old, path)
		kept := filepath.Join(staged, name)
		if entry.IsDir() {
			if inside, _ := os.ReadDir(path); len(inside) == 0 {
				return os.MkdirAll(kept, 0o777)
			}
			return nil
		}
		_, err = os.Lstat(kept)
		replaced := err == nil
		listed := slices.IndexFunc(manifest.Outputs, func(o Output) bool { return o.File == filepath.ToSlash(name) })
		switch {
		case replaced && (listed >= 0 || isReport && name == manifestFile):
			return nil
		case replaced:
			return inTheWay(path)
		case listed >= 0:
			if content, err := os.ReadFile(path); err == nil && hash(content) == manifest.Outputs[listed].SHA256 {
				return nil
			}
		}
		return duplicate(path, kept, entry)
	})
}

// duplicate leaves the original in place, so that it survives an interruption.
func duplicate(from, to string, entry fs.DirEntry) error {
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return err
	}
	if entry.Type() == fs.ModeSymlink {
		target, err := os.Readlink(from)
		if err != nil {
			return err
		}
		return os.Symlink(target, to)
	}
	if err := os.Link(from, to); err == nil || !entry.Type().IsRegular() {
		return err
	}
	return copyFile(from, to)
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	info, err := source.Stat()
	if err != nil {
		return err
	}
	copied, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm())
	if err != nil {
		return err
	}
	_, err = io.Copy(copied, source)
	return errors.Join(err, copied.Close())
}

// swap puts a staged report in its place: in one step if the system can, and otherwise in two renames.
func (w workspace) swap(name string) error {
	staged := w.path("new", name)
	target := w.target(name)
	if _, err := os.Lstat(target); errors.Is(err, fs.ErrNotExist) {
		return os.Rename(staged, target)
	}
	if exchange(staged, target) == nil {
		return nil
	}
	if err := os.MkdirAll(w.path("old"), 0o777); err != nil {
		return err
	}
	if err := os.Rename(target, w.path("old", name)); err != nil {
		return err
	}
	return os.Rename(staged, target)
}
