package output

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"banns/internal/report/index"
)

// indexPage lists the new reports and those already in dir.
func indexPage(dir string, reports []*Report, version string) (string, error) {
	path := filepath.Join(dir, indexFile)
	old, err := os.ReadFile(path)
	isOurs := err == nil && bytes.Contains(old, []byte(indexMark))
	if !isOurs && !errors.Is(err, fs.ErrNotExist) {
		return "", inTheWay(path)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return "", err
	}
	var listed []index.Listed
	for _, r := range reports {
		listed = append(listed, listing(r.Name, r.Manifest, r.Files[r.Manifest.Card.Figure]))
	}
	for _, entry := range entries {
		name := entry.Name()
		rebuilt := slices.ContainsFunc(reports, func(r *Report) bool { return r.Name == name })
		if rebuilt || strings.HasPrefix(name, ".") {
			continue
		}
		if m, found := readManifest(filepath.Join(dir, name)); found {
			// A report that has lost its figure is listed without one.
			figure, _ := Read(dir, name+"/"+m.Card.Figure)
			listed = append(listed, listing(name, m, figure))
		}
	}
	return index.Page(listed, version)
}

func listing(name string, m Manifest, figure []byte) index.Listed {
	return index.Listed{
		Name: name, Title: m.Title, Holds: m.Holds, Score: m.Score, Claims: m.Claims, Card: m.Card, SVG: figure,
	}
}
