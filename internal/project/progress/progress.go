// Package progress keeps one line on a terminal that says how far the long
// tasks have come. In a file or a pipe it writes nothing.
package progress

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"golang.org/x/term"
)

const (
	// firstDelay passes before the line appears, so that a quick build does not flicker.
	firstDelay = 400 * time.Millisecond
	interval   = 100 * time.Millisecond
	barWidth   = 16
)

type task struct {
	name        string
	done, total int64
}

type line struct {
	out io.Writer
	// drawn is how many characters are on the screen.
	drawn int

	mu      sync.Mutex
	running []task
}

// Start returns the function that tasks report to, from any goroutine, and one
// that wipes the line. The first is nil unless out is a terminal.
func Start(out io.Writer) (report func(task string, done, total int64), stop func()) {
	file, isFile := out.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil, func() {}
	}
	return start(out, func() int {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 1 {
			return width
		}
		return 80
	})
}

func start(out io.Writer, width func() int) (report func(task string, done, total int64), stop func()) {
	l := &line{out: out}
	stopped := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		defer l.draw("")
		began := time.Now()
		for wait := firstDelay; ; wait = interval {
			select {
			case <-stopped:
				return
			case <-time.After(wait):
				// A full line would wrap, and could not be drawn over.
				l.draw(fmt.Sprintf("%.*s", width()-1, l.text(time.Since(began))))
			}
		}
	})
	return l.report, func() {
		close(stopped)
		drawing.Wait()
	}
}

func (l *line) report(name string, done, total int64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if i := slices.IndexFunc(l.running, func(t task) bool { return t.name == name }); i >= 0 {
		// Reports from several goroutines may overtake each other.
		l.running[i].done = max(l.running[i].done, done)
	} else {
		l.running = append(l.running, task{name, done, total})
	}
}

// text shows the unfinished task that began first, and counts the others.
func (l *line) text(elapsed time.Duration) string {
	l.mu.Lock()
	defer l.mu.Unlock()
	unfinished := slices.DeleteFunc(slices.Clone(l.running), func(t task) bool { return t.done >= t.total })
	if len(unfinished) == 0 {
		return fmt.Sprintf("%d s  working", elapsed/time.Second)
	}
	t := unfinished[0]
	bar := strings.Repeat("#", int(barWidth*t.done/t.total))
	text := fmt.Sprintf("%d s  [%-*s] %2d%%  %s", elapsed/time.Second, barWidth, bar, 100*t.done/t.total, t.name)
	if others := len(unfinished) - 1; others > 0 {
		text += fmt.Sprintf(", and %d more", others)
	}
	return text
}

// draw pads with spaces, since older Windows consoles know no escape codes.
func (l *line) draw(text string) {
	if text != "" || l.drawn > 0 {
		fmt.Fprintf(l.out, "\r%-*s\r", l.drawn, text)
		l.drawn = utf8.RuneCountInString(text)
	}
}
