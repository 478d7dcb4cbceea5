package fetch

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"banns/internal/testkit/frametest"
)

const table = "age,n\n20,1\n"

var tableSum = fmt.Sprintf("%x", sha256.Sum256([]byte(table)))

// project is a working folder with one spec, whose data come from a server of the test's own.
type project struct {
	*testing.T
	client   *Client
	server   *httptest.Server
	requests atomic.Int32
	waits    []time.Duration
}

func newProject(t *testing.T, serve func(w http.ResponseWriter, r *http.Request, request int)) *project {
	p := &project{T: t, client: NewClient(time.Minute, 1<<20)}
	p.client.wait = func(_ context.Context, d time.Duration) { p.waits = append(p.waits, d) }
	p.server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		serve(w, r, int(p.requests.Add(1)))
	}))
	t.Cleanup(p.server.Close)
	t.Chdir(t.TempDir())
	p.write("project/analyses/keep", "")
	t.Chdir("project")
	return p
}

func sendTable(w http.ResponseWriter, _ *http.Request, _ int) { io.WriteString(w, table) }

func (p *project) write(name, content string) {
	p.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(content), 0o666)); err != nil {
		p.Fatal(err)
	}
}

func (p *project) fetch(file string, dataDirs ...string) error {
	p.write("analyses/a.yaml", fmt.Sprintf("version: 1\ntitle: A\ndata:\n  d: {file: %q, url: %q, sha256: %s}\n", file, p.server.URL, tableSum))
	files, err := Plan([]string{"analyses/a.yaml"}, dataDirs)
	for _, f := range files {
		err = errors.Join(err, p.client.Get(p.Context(), f, nil))
	}
	return err
}

// wantFiles lists all that lies in and beside the project, but for the spec.
func (p *project) wantFiles(want map[string]string) {
	p.Helper()
	got := map[string]string{}
	filepath.WalkDir("..", func(path string, entry fs.DirEntry, _ error) error {
		if entry.Type().IsRegular() && entry.Name() != "a.yaml" && entry.Name() != "keep" {
			content, _ := os.ReadFile(path)
			got[strings.TrimPrefix(filepath.ToSlash(path), "../")] = string(content)
		}
		return nil
	})
	if !maps.Equal(got, want) {
		p.Errorf("the files are %q, want %q", got, want)
	}
}

func TestAFileGoesWhereTheSpecLooksAndComesOnce(t *testing.T) {
	p := newProject(t, sendTable)
	err := errors.Join(p.fetch("../data/d.csv"), p.fetch("../data/d.csv"), p.fetch("sub/e.csv", "../store"))
	if err != nil || p.requests.Load() != 2 {
		t.Errorf("%d requests, and %v", p.requests.Load(), err)
	}
	p.wantFiles(map[string]string{"project/data/d.csv": table, "store/sub/e.csv": table})
}

func TestAFileThatDiffersIsNeverReplaced(t *testing.T) {
	p := newProject(t, sendTable)
	p.write("analyses/d.csv", "mine")
	frametest.WantError(t, p.fetch("d.csv"), "will not replace it")
	p.wantFiles(map[string]string{"project/analyses/d.csv": "mine"})
}

func TestAFileThatAppearsDuringTheDownloadIsKept(t *testing.T) {
	p := newProject(t, func(w http.ResponseWriter, _ *http.Request, _ int) {
		os.WriteFile("analyses/d.csv", []byte("mine"), 0o666)
		io.WriteString(w, table)
	})
	frametest.WantError(t, p.fetch("d.csv"), "will not replace it")
	p.wantFiles(map[string]string{"project/analyses/d.csv": "mine"})
}

func TestNothingIsWrittenOutsideTheProject(t *testing.T) {
	p := newProject(t, sendTable)
	outside, _ := filepath.Abs("..")
	if err := os.Symlink(outside, "analyses/link"); err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(os.Mkdir(".hidden", 0o777), os.Symlink("../.hidden", "analyses/plain")); err != nil {
		t.Fatal(err)
	}
	for file, want := range map[string]string{
		"plain/new/d.csv":               "hidden name .hidden",
		"../../d.csv":                   "outside the project",
		filepath.Join(outside, "d.csv"): "outside the project",
		"link/d.csv":                    "no link leads out",
		"../.git/hooks/d.csv":           "hidden name .git",
	} {
		frametest.WantError(t, p.fetch(file), want)
	}
	p.wantFiles(nil)
}

func TestWhatIsNotTheDataIsNamedAndNotKept(t *testing.T) {
	for body, want := range map[string]string{
		"<!DOCTYPE html><html><input type=password>":                  "a login page",
		"\n<html><p>Moved":                                            "a web page",
		"version https://git-lfs.github.com/spec/v1\noid sha256:00\n": "a Git LFS pointer",
		"age,n\n20,2\n":                                               "another file than the spec was written for",
		strings.Repeat("x", 2<<20):                                    "larger than the limit of 1 MiB",
	} {
		p := newProject(t, func(w http.ResponseWriter, _ *http.Request, _ int) { io.WriteString(w, body) })
		frametest.WantError(t, p.fetch("d.csv"), want)
		p.wantFiles(nil)
	}
}

func TestFailuresThatMayPassAreTriedAgain(t *testing.T) {
	p := newProject(t, func(w http.ResponseWriter, _ *http.Request, request int) {
		switch request {
		case 1:
			w.Header().Set("Retry-After", "17")
			w.WriteHeader(http.StatusTooManyRequests)
		case 2:
			w.Header().Set("Content-Length", "1000")
			io.WriteString(w, strings.Repeat("cut short", 10))
		default:
			io.WriteString(w, table)
		}
	})
	if err := p.fetch("d.csv"); err != nil || !slices.Equal(p.waits, []time.Duration{17 * time.Second, 2 * time.Second}) {
		t.Errorf("waited %v, and got %v", p.waits, err)
	}
	p.wantFiles(map[string]string{"project/analyses/d.csv": table})
}

func TestServersThatFail(t *testing.T) {
	for _, c := range []struct {
		status     int
		retryAfter string
		requests   int32
		want       string
	}{
		{http.StatusNotFound, "", 1, "404 Not Found; check the address"},
		{http.StatusForbidden, "", 1, "needs a login"},
		{http.StatusBadGateway, "", maxAttempts, "in the last of 4 attempts"},
		{http.StatusServiceUnavailable, "3600", 1, "asks for a wait of 1h0m0s"},
		{http.StatusServiceUnavailable, time.Now().AddDate(1, 0, 0).UTC().Format(http.TimeFormat), 1, "asks for a wait of"},
	} {
		p := newProject(t, func(w http.ResponseWriter, _ *http.Request, _ int) {
			w.Header().Set("Retry-After", c.retryAfter)
			w.WriteHeader(c.status)
		})
		frametest.WantError(t, p.fetch("d.csv"), c.want)
		if p.requests.Load() != c.requests {
			t.Errorf("status %d was asked for %d times, want %d", c.status, p.requests.Load(), c.requests)
		}
		p.wantFiles(nil)
	}
}

func TestASilentServerIsGivenUp(t *testing.T) {
	p := newProject(t, func(w http.ResponseWriter, r *http.Request, _ int) {
		io.WriteString(w, "age")
		w.(http.Flusher).Flush()
		<-r.Context().Done()
	})
	p.client.Timeout = 20 * time.Millisecond
	frametest.WantError(t, p.fetch("d.csv"), "the server sent nothing for 20ms")
	p.wantFiles(nil)
}

func TestRedirectsAreFollowedButNotForEver(t *testing.T) {
	redirectsUntil := func(last int) func(http.ResponseWriter, *http.Request, int) {
		return func(w http.ResponseWriter, r *http.Request, request int) {
			if request < last {
				http.Redirect(w, r, "/next", http.StatusFound)
			} else {
				io.WriteString(w, table)
			}
		}
	}
	if err := newProject(t, redirectsUntil(3)).fetch("d.csv"); err != nil {
		t.Error(err)
	}
	frametest.WantError(t, newProject(t, redirectsUntil(100)).fetch("d.csv"), "redirected more than 10 times")
}

// The rule is asked directly, so that no test sends anything towards another host.
func TestWhichRedirectsAreAllowed(t *testing.T) {
	request := func(address string) *http.Request { return httptest.NewRequest(http.MethodGet, address, nil) }
	for route, allowed := range map[[2]string]bool{
		{"https://a.invalid/", "https://b.invalid/"}:            true,
		{"http://127.0.0.1:1/", "http://localhost:2/"}:          true,
		{"https://a.invalid/", "http://a.invalid/"}:             false,
		{"http://127.0.0.1:1/", "http://a.invalid/"}:            false,
		{"http://127.0.0.1:1/", "http://127.0.0.1.invalid/"}:    false,
		{"https://a.invalid/", "http://127.0.0.1:1/"}:           false,
		{"https://a.invalid/", "ftp://a.invalid/"}:              false,
		{"https://a.invalid/", "https://me:secret@a.invalid/x"}: false,
	} {
		if err := checkRedirect(request(route[1]), []*http.Request{request(route[0])}); (err == nil) != allowed {
			t.Errorf("%s to %s: got %v", route[0], route[1], err)
		}
	}
}

func TestHTTPSNeedsATrustedCertificate(t *testing.T) {
	p := newProject(t, sendTable)
	p.server = httptest.NewUnstartedServer(p.server.Config.Handler)
	p.server.Config.ErrorLog = log.New(io.Discard, "", 0)
	p.server.StartTLS()
	defer p.server.Close()
	frametest.WantError(t, p.fetch("d.csv"), "certificate is not trusted")
	p.client.http.Transport.(*http.Transport).TLSClientConfig = p.server.Client().Transport.(*http.Transport).TLSClientConfig
	if err := p.fetch("d.csv"); err != nil {
		t.Error(err)
	}
}
