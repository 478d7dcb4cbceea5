// Package output writes reports into the output folder. A report is put
// together beside its folder and swapped in whole, so that a failure at any
// point leaves the earlier one, and no file that banns did not write is lost.
package output

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"banns/internal/base/parallel"
	"banns/internal/base/problem"
)

// Report is the content of one report's folder.
type Report struct {
	Name     string
	Manifest Manifest
	// Files holds all but the manifest, by slash-separated path.
	Files map[string][]byte
}

const (
	indexFile = "index.html"
	// indexMark tells an index that banns wrote from somebody's own page.
	indexMark = `<meta name="generator" content="banns `
)

// Write puts the reports into dir and renews its index. All are staged before
// any is swapped in, and builds that share a folder take turns.
func Write(ctx context.Context, dir string, reports []*Report, version string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return writeError(dir, err)
	}
	unlock, err := lock(ctx, dir)
	if err != nil {
		return writeError(dir, err)
	}
	defer unlock()
	work := workspace(dir)
	if err := work.clear(); err != nil {
		return writeError(dir, err)
	}
	err = work.write(ctx, reports, version)
	return writeError(dir, errors.Join(err, work.clear()))
}

func (w workspace) write(ctx context.Context, reports []*Report, version string) error {
	// Task 0 stages the index, and each of the others a report.
	errs := parallel.Each(ctx, 1+len(reports), func(i int) error {
		if i == 0 {
			return w.stageIndex(reports, version)
		}
		return w.stage(ctx, reports[i-1])
	})
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, r := range reports {
		if err := w.swap(r.Name); err != nil {
			return err
		}
	}
	return os.Rename(w.path(indexFile), filepath.Join(string(w), indexFile))
}

func (w workspace) stageIndex(reports []*Report, version string) error {
	index, err := indexPage(string(w), reports, version)
	if err != nil {
		return err
	}
	return writeFile(w.path(indexFile), []byte(index))
}

// writeFile makes the file's folder if it has none.
func writeFile(path string, content []byte) error {
	if err := os.WriteFile(path, content, 0o666); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o666)
}

func inTheWay(path string) error {
	return problem.At(problem.Place{File: path}, "banns did not write this, and will not replace it; "+
		"move it away, or choose another output folder with -o")
}

// writeError gives the system's errors a place, and says what to do.
func writeError(dir string, err error) error {
	return problem.Map(err, func(p *problem.Problem) {
		if p.Place.File == "" {
			p.Place.File = dir
			p.Text = "cannot write the output: " + p.Text + "; " +
				"check the folder's permissions and free space, or choose another with -o"
		}
	})
}
