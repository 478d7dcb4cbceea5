package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"banns/internal/base/number"
)

// slowestReload serves a copy of the bundled project and saves each spec in turn.
// It returns the report whose page takes longest to arrive again, and its median time.
func slowestReload(ctx context.Context, banns, dir string, runs int) (report string, slowest time.Duration, err error) {
	if err := copyProject(dir); err != nil {
		return "", 0, err
	}
	specs := filepath.Join(dir, "analyses")
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	server := exec.CommandContext(ctx, banns, "serve", specs, "--port", "0", "-o", filepath.Join(dir, "output"))
	address, err := start(server)
	if err != nil {
		return "", 0, err
	}
	defer func() {
		stop()
		server.Wait()
	}()
	p := &preview{address: address, stamp: "pending"}
	if err := p.awaitBuild(); err != nil {
		return "", 0, err
	}
	paths, _ := filepath.Glob(filepath.Join(specs, "*.yaml"))
	for _, path := range paths {
		times := make([]time.Duration, runs)
		for i := range times {
			times[i], err = p.reload(path)
			if err != nil {
				return "", 0, err
			}
		}
		if number.Median(times) > slowest {
			report = reportName(path)
			slowest = number.Median(times)
		}
	}
	return report, slowest, nil
}

func reportName(spec string) string { return strings.TrimSuffix(filepath.Base(spec), ".yaml") }

func copyProject(dir string) error {
	err := os.RemoveAll(dir)
	for _, folder := range []string{"analyses", "data", "templates"} {
		err = errors.Join(err, os.CopyFS(filepath.Join(dir, folder), os.DirFS(folder)))
	}
	return err
}

// start returns the address that a server prints first.
func start(server *exec.Cmd) (address string, err error) {
	printed, err := server.StdoutPipe()
	if err != nil {
		return "", err
	}
	if err := server.Start(); err != nil {
		return "", err
	}
	first, _ := bufio.NewReader(printed).ReadString('\n')
	go io.Copy(io.Discard, printed)
	address = regexp.MustCompile(`http://127\.0\.0\.1:\d+`).FindString(first)
	if address == "" {
		return "", fmt.Errorf("banns serve printed no address, but %q", first)
	}
	return address, nil
}

// preview asks a server what the script on its pages asks.
type preview struct{ address, stamp string }

// reload times the way from saving a spec to holding its new page.
func (p *preview) reload(spec string) (time.Duration, error) {
	content, err := os.ReadFile(spec)
	if err != nil {
		return 0, err
	}
	// Like many editors, it puts a whole new file in place of the old.
	if err := os.WriteFile(spec+"~", append(content, "# saved\n"...), 0o666); err != nil {
		return 0, err
	}
	saved := time.Now()
	if err := os.Rename(spec+"~", spec); err != nil {
		return 0, err
	}
	if err := p.awaitBuild(); err != nil {
		return 0, err
	}
	page, err := p.get("/" + reportName(spec) + "/")
	took := time.Since(saved)
	if _, problems, shown := strings.Cut(page, `<details id="banns-problems"`); shown {
		return 0, fmt.Errorf("the page of %s shows problems: %.500s", spec, problems)
	}
	return took, err
}

func (p *preview) awaitBuild() (err error) {
	deadline := time.Now().Add(time.Minute)
	for before := p.stamp; p.stamp == before && err == nil; {
		if time.Now().After(deadline) {
			return errors.New("banns serve finished no build within a minute")
		}
		p.stamp, err = p.get("/.banns/state?after=" + before)
	}
	return err
}

func (p *preview) get(path string) (string, error) {
	response, err := http.Get(p.address + path)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return "", fmt.Errorf("%s: %s", path, response.Status)
	}
	body, err := io.ReadAll(response.Body)
	return string(body), err
}
