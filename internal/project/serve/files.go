package serve

import (
	"io/fs"
	"maps"
	"os"
	"slices"
	"sync"
)

// Files remembers how the files of one report stood when it was built, so that
// a save need not rebuild the other reports. The zero value is ready to use.
type Files struct {
	mu sync.Mutex
	// seen holds nil for a path at which there was no file.
	seen map[string]fs.FileInfo
}

// Note records a file, or its absence, before it is read. Any goroutine may call it.
func (f *Files) Note(path string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.seen == nil {
		f.seen = map[string]fs.FileInfo{}
	}
	if _, noted := f.seen[path]; !noted {
		f.seen[path], _ = os.Stat(path)
	}
}

// Paths lists what was noted.
func (f *Files) Paths() []string { return slices.Collect(maps.Keys(f.seen)) }

// Changed reports whether any file has since been written, replaced, added or removed.
func (f *Files) Changed() bool {
	for path, before := range f.seen {
		now, _ := os.Stat(path)
		if !isUnchanged(before, now) {
			return true
		}
	}
	return false
}

func isUnchanged(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}
