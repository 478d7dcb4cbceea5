package serve

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"

	"banns/internal/project/build"
	"banns/internal/project/output"
)

// settle is how long the inputs must stay unchanged before a build, since a save takes several steps.
const settle = 20 * time.Millisecond

// watcher watches the folders of a build's inputs, not the files: many editors
// save by putting a new file in place of the old.
type watcher struct {
	events *fsnotify.Watcher
	output string

	mu sync.Mutex
	// inputs holds absolute paths, whether or not they exist.
	inputs map[string]bool
	err    error
}

func newWatcher(outputDir string) (*watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, cannotWatch("files", err)
	}
	outputDir, err = filepath.Abs(outputDir)
	return &watcher{events: events, output: outputDir, inputs: map[string]bool{}}, err
}

func cannotWatch(what string, err error) error {
	return fmt.Errorf("cannot watch %s for changes: %w; "+
		"close other programs that watch files, or use `banns build`", what, err)
}

func (w *watcher) close() { w.events.Close() }

// forget drops the inputs of the last build, before the next names its own.
func (w *watcher) forget() {
	w.mu.Lock()
	defer w.mu.Unlock()
	clear(w.inputs)
}

func (w *watcher) failure() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.err
}

func (w *watcher) watch(path string) {
	path, err := filepath.Abs(path)
	if err != nil || w.isOutput(path) {
		return
	}
	w.add(path)
	if target, err := filepath.EvalSymlinks(path); err == nil && target != path {
		w.add(target)
	}
}

// isOutput keeps a spec that reads another's results from rebuilding for ever.
func (w *watcher) isOutput(path string) bool {
	name, _ := filepath.Rel(w.output, path)
	_, err := output.Read(w.output, filepath.ToSlash(name))
	return err == nil
}

// add watches path if it is a folder, and otherwise the nearest folder above it.
func (w *watcher) add(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.inputs[path] = true
	for ; ; path = filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			err = w.events.Add(path)
			if err == nil {
				return
			}
			if !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
				w.err = cannotWatch(path, err)
			}
		}
		if path == filepath.Dir(path) {
			return
		}
	}
}

// awaitChange returns once an input has changed and settled, or ctx has ended.
func (w *watcher) awaitChange(ctx context.Context) {
	var settled <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-settled:
			return
		case <-w.events.Errors:
			// Events were lost, and any of them may have mattered.
			settled = time.After(settle)
		case event := <-w.events.Events:
			if w.concerns(event) {
				settled = time.After(settle)
			}
		}
	}
}

// concerns reports whether an event touches an input, a folder above one, or a spec in a watched folder.
func (w *watcher) concerns(event fsnotify.Event) bool {
	if event.Op == fsnotify.Chmod {
		return false
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.inputs[filepath.Dir(event.Name)] && build.IsSpecName(filepath.Base(event.Name)) {
		return true
	}
	for input := range w.inputs {
		folderMoved := !event.Has(fsnotify.Write) && strings.HasPrefix(input, event.Name+string(filepath.Separator))
		// On Windows and macOS a spec may name a file in another case.
		if folderMoved || strings.EqualFold(input, event.Name) {
			return true
		}
	}
	return false
}
