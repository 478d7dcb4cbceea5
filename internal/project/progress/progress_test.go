package progress

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestQuietInALog(t *testing.T) {
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	if report, _ := Start(log); report != nil {
		t.Error("a file gets progress")
	}
}

// screen gives what two unfinished tasks and a finished one draw in that time.
func screen(t *testing.T, width int, duration time.Duration) string {
	var out strings.Builder
	synctest.Test(t, func(*testing.T) {
		report, stop := start(&out, func() int { return width })
		report("reading men", 5, 5)
		report("reading women", 50, 100)
		report("reading women", 40, 100)
		report("estimating fit", 0, 1)
		time.Sleep(duration)
		stop()
	})
	return out.String()
}

func TestOnlyLongWorkIsShown(t *testing.T) {
	if got := screen(t, 80, firstDelay/2); got != "" {
		t.Errorf("quick work drew %q", got)
	}
	const line = "0 s  [########        ] 50%  reading women, and 1 more"
	for width, shown := range map[int]string{80: line, 11: line[:10]} {
		want := "\r" + shown + "\r\r" + strings.Repeat(" ", len(shown)) + "\r"
		if got := screen(t, width, firstDelay+interval/2); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestReadingCountsBytesWhereverTheyLie(t *testing.T) {
	var done, total int64
	file := Reading(strings.NewReader("abcdefgh"), 8, "reading", func(_ string, d, n int64) { done, total = d, n })
	into := make([]byte, 2)
	file.ReadAt(into, 6)
	file.ReadAt(into, 0)
	if string(into) != "ab" || done != 4 || total != 8 {
		t.Errorf("read %q, and reported %d of %d", into, done, total)
	}
}
