// Package serve shows the output folder to a browser on the same machine, and
// builds it again whenever one of its inputs is saved.
package serve

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"

	"banns/internal/base/problem"
)

// Outcome is what a build has to say on the page.
type Outcome struct {
	// Built is false if the earlier output still stands.
	Built    bool
	Problems []string
}

// Build writes the output folder. Before it looks for a file, or for the specs
// in a folder, it passes the path to watch, from any goroutine.
type Build func(ctx context.Context, watch func(path string)) Outcome

// Listen opens a port that only this machine can reach; 0 picks a free one.
func Listen(port uint16) (net.Listener, error) {
	return net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
}

// Run serves dir until ctx ends.
func Run(ctx context.Context, listener net.Listener, dir string, build Build) error {
	w, err := newWatcher(dir)
	if err != nil {
		return err
	}
	defer w.close()
	s := newSite(dir)
	server := &http.Server{Handler: s, ReadHeaderTimeout: 10 * time.Second}
	tasks, ctx := errgroup.WithContext(ctx)
	tasks.Go(func() error {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	tasks.Go(func() error {
		defer server.Close()
		for ctx.Err() == nil {
			if err := problem.Guard(func() error { return buildOnce(ctx, w, s, build) }); err != nil {
				return err
			}
		}
		return nil
	})
	return tasks.Wait()
}

// buildOnce builds, and returns when it is time to build again. A save during
// a long build cancels it.
func buildOnce(ctx context.Context, w *watcher, s *site, build Build) error {
	untilSaved, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() {
		w.awaitChange(untilSaved)
		cancel()
	}()
	w.forget()
	outcome := build(untilSaved, w.watch)
	if untilSaved.Err() == nil {
		s.show(outcome)
	}
	if err := w.failure(); err != nil {
		return err
	}
	<-untilSaved.Done()
	return nil
}
