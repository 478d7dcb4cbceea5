package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"banns/internal/project/build"
	"banns/internal/project/fetch"
	"banns/internal/project/progress"
)

// fetchRequest is what the flags of fetch ask for.
type fetchRequest struct {
	options  build.Options
	timeout  time.Duration
	maxMiB   uint32
	listOnly bool
}

func fetchCommand() *cobra.Command {
	var request fetchRequest
	command := &cobra.Command{
		Use:   "fetch [SPEC|DIR ...]",
		Short: "Download the data files that specs give an address for",
		Long: `Download each missing file that has a url and a sha256, to where its spec looks
for it, or into the first --data folder. A file appears only when it is whole and
has that checksum, and never replaces another. No other command connects.

Exit codes:
  0  every such file is there, with its checksum
  2  a file could not be had, or another is in its way`,
		Example: `  banns fetch
  banns fetch analyses/survey.yaml --data ~/surveys`,
		RunE: request.run,
	}
	addSpecFlags(command, &request.options)
	flags := command.Flags()
	flags.DurationVar(&request.timeout, "timeout", time.Minute,
		"give up an attempt when the server is silent for this `time`")
	flags.Uint32Var(&request.maxMiB, "max-size", 4096, "refuse a file of more than this `number` of MiB")
	flags.BoolVar(&request.listOnly, "list", false, "print where each file lies or would go, and download nothing")
	return command
}

func (r *fetchRequest) run(c *cobra.Command, args []string) error {
	if r.timeout <= 0 {
		return errors.New("--timeout must be above zero; write it as in 30s or 5m")
	}
	paths, err := build.FindSpecs(orDefaultSpecs(args))
	if err != nil {
		return err
	}
	files, err := fetch.Plan(paths, r.options.DataDirs)
	if err != nil {
		return err
	}
	if r.listOnly {
		for _, f := range files {
			fmt.Fprintln(c.OutOrStdout(), f.Path)
		}
		return nil
	}
	if files == nil {
		fmt.Fprintln(c.OutOrStdout(), "nothing to fetch: no data set has a `url`")
	}
	var faults []error
	for _, f := range files {
		if c.Context().Err() == nil {
			faults = append(faults, r.get(c, f))
		}
	}
	return errors.Join(errors.Join(faults...), c.Context().Err())
}

func (r *fetchRequest) get(c *cobra.Command, f fetch.File) error {
	client := fetch.NewClient(r.timeout, int64(r.maxMiB)<<20)
	client.Retrying = func(cause error, wait time.Duration) {
		fmt.Fprintf(c.ErrOrStderr(), "%s: %v; trying again in %s\n", f.Path, cause, wait.Round(time.Second))
	}
	report, stop := progress.Start(c.ErrOrStderr())
	var received func(done, total int64)
	if report != nil {
		received = func(done, total int64) { report("downloading "+f.File, done, total) }
	}
	err := client.Get(c.Context(), f, received)
	stop()
	if err != nil {
		return err
	}
	state := "downloaded"
	if f.Present {
		state = "already there"
	}
	fmt.Fprintf(c.OutOrStdout(), "%s: %s\n", f.Path, state)
	return nil
}
