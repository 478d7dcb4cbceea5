package serve

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"mime"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"banns/internal/project/output"
)

// statePath answers with the stamp of the latest build. Asked with ?after=STAMP, it
// first waits for a later build, but only for longestWait: a browser has few
// connections to one server, and its other tabs need them too.
const (
	statePath   = "/.banns/state"
	longestWait = 500 * time.Millisecond
)

//go:embed overlay.html
var overlaySource string

var overlay = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("overlay").Parse(overlaySource))
})

// site serves the files that banns wrote into dir.
type site struct {
	dir   string
	state atomic.Pointer[state]
}

// state is the result of the latest build.
type state struct {
	Outcome
	// Stamp differs for each build. A page reloads when it is no longer its own.
	Stamp string
	// Pending is set until the first build ends.
	Pending bool
	// replaced is closed when a later build has ended.
	replaced chan struct{}
}

func newSite(dir string) *site {
	s := &site{dir: dir}
	s.state.Store(&state{Stamp: "pending", Pending: true, replaced: make(chan struct{})})
	return s
}

func (s *site) show(outcome Outcome) {
	next := &state{Outcome: outcome, Stamp: fmt.Sprint(time.Now().UnixNano()), replaced: make(chan struct{})}
	close(s.state.Swap(next).replaced)
}

// stampAfter is the latest stamp, once it is not the one seen or longestWait has passed.
func (s *site) stampAfter(seen string) string {
	if now := s.state.Load(); now.Stamp == seen {
		select {
		case <-now.replaced:
		case <-time.After(longestWait):
		}
	}
	return s.state.Load().Stamp
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	switch {
	case !isLoopbackName(r.Host):
		http.Error(w, "banns serves only this machine; open it as 127.0.0.1 or localhost", http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "the reports can only be read", http.StatusMethodNotAllowed)
	case r.URL.Path == statePath:
		fmt.Fprint(w, s.stampAfter(r.URL.Query().Get("after")))
	default:
		s.serveFile(w, r)
	}
}

// isLoopbackName refuses a website that has pointed its own name at this machine.
func isLoopbackName(host string) bool {
	name := strings.ToLower((&url.URL{Host: host}).Hostname())
	return name == "127.0.0.1" || name == "localhost" || name == "::1"
}

func (s *site) serveFile(w http.ResponseWriter, r *http.Request) {
	// The state is read first, so that a page is never older than its stamp.
	now := s.state.Load()
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	content, err := output.Read(s.dir, name)
	if err != nil {
		// A report named without its final slash is redirected, so that its relative links work.
		if _, err := output.Read(s.dir, name+"/index.html"); err == nil {
			http.Redirect(w, r, "/"+url.PathEscape(name)+"/", http.StatusFound)
			return
		}
	}
	if err != nil || path.Ext(name) == ".html" {
		servePage(w, content, now)
		return
	}
	w.Header().Set("Content-Type", contentType(path.Ext(name)))
	w.Write(content)
}

// contentType does not leave text to the system's table, which differs between machines.
func contentType(extension string) string {
	known := map[string]string{
		".md":  "text/plain; charset=utf-8",
		".csv": "text/csv; charset=utf-8",
		".svg": "image/svg+xml",
	}
	return cmp.Or(known[extension], mime.TypeByExtension(extension), "application/octet-stream")
}

// servePage adds the build's problems and the reloading script to a page. In
// place of a page that is missing, they stand alone.
func servePage(w http.ResponseWriter, page []byte, now *state) {
	var added bytes.Buffer
	err := overlay().Execute(&added, struct {
		*state
		Missing   bool
		StatePath string
	}{now, page == nil, statePath})
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	if page == nil {
		w.WriteHeader(http.StatusNotFound)
	}
	end := bodyEnd(page)
	w.Write(slices.Concat(page[:end], added.Bytes(), page[end:]))
}

// bodyEnd is the offset of a page's last </body>, or without one its length.
func bodyEnd(page []byte) int {
	tag := []byte("</body>")
	for at := len(page) - len(tag); at >= 0; at-- {
		if bytes.EqualFold(page[at:at+len(tag)], tag) {
			return at
		}
	}
	return len(page)
}
