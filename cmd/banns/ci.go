package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"banns/internal/base/problem"
	"banns/internal/project/build"
	"banns/internal/project/ci"
)

// ciFiles are the paths given to --junit and --summary.
type ciFiles struct{ junit, summary string }

func addCIFlags(c *cobra.Command, files *ciFiles) {
	c.Flags().StringVar(&files.junit, "junit", "", "write the outcome of each estimate and check to a JUnit XML `file`")
	c.Flags().StringVar(&files.summary, "summary", "",
		"write the outcome to a Markdown `file`, such as $GITHUB_STEP_SUMMARY")
}

// record does a command's work and writes how it went, however it ends. The
// files are tried first, so that a bad path stops the command before it starts.
func (f ciFiles) record(c *cobra.Command, work func() ([]ci.Report, error)) error {
	if f.junit == "" && f.summary == "" {
		_, err := work()
		return err
	}
	if f.junit != "" && filepath.Clean(f.junit) == filepath.Clean(f.summary) {
		return errors.New("--junit and --summary name the same file; give each its own")
	}
	if err := errors.Join(writeCIFile(f.junit, nil), writeCIFile(f.summary, nil)); err != nil {
		return err
	}
	outcome := ci.Outcome{Command: c.CommandPath()}
	err := problem.Guard(func() (err error) {
		outcome.Reports, err = work()
		return err
	})
	if err != nil && !errors.Is(err, errFailed) {
		outcome.Reports = nil
		outcome.Stopped = problemLines(err)
	}
	unwritten := errors.Join(writeCIFile(f.junit, outcome.JUnit()), writeCIFile(f.summary, outcome.Summary()))
	if unwritten != nil {
		return unwritten
	}
	return err
}

func writeCIFile(path string, content []byte) error {
	at := problem.Place{File: path}
	switch {
	case path == "":
		return nil
	case slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(path))):
		return problem.At(at, "this is the name of a spec, which --junit and --summary will not replace; "+
			"give the flag a file of its own")
	}
	mode := os.O_TRUNC
	// Other commands of the same step may have written to GitHub's summary.
	if path == os.Getenv("GITHUB_STEP_SUMMARY") {
		mode = os.O_APPEND
	}
	// Should this fail, opening the file says why.
	os.MkdirAll(filepath.Dir(path), 0o777)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err == nil {
		_, err = file.Write(content)
		err = errors.Join(err, file.Close())
	}
	if cause, failed := errors.AsType[*fs.PathError](err); failed {
		return problem.At(at, "cannot write this file: %v; choose another", cause.Err)
	}
	return err
}

func ciReport(run *build.Run) ci.Report {
	report := ci.Report{Name: run.Name, Title: run.Title, Path: filepath.ToSlash(run.Path), Checks: run.CheckResults()}
	report.Claims = run.ClaimResults()
	for _, e := range run.FailedFits() {
		report.Estimates = append(report.Estimates, ci.Estimate{Name: e.Key, Failures: e.Value})
	}
	return report
}
