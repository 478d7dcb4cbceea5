package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"banns/internal/project/build"
	"banns/internal/project/serve"
)

func serveCommand() *cobra.Command {
	var options build.Options
	var out string
	var port uint16
	command := &cobra.Command{
		Use:   "serve [SPEC|DIR ...]",
		Short: "Show the reports in a browser, and rebuild them on every save",
		Long: `Build the reports and serve them to this machine alone. Saving a spec, template,
style sheet or data file rebuilds them and reloads the browser. Errors appear on
the page, over the last good report. Stop with Ctrl-C.`,
		Example: `  banns serve
  banns serve survey.yaml --port 8080 --data ~/surveys`,
		RunE: func(c *cobra.Command, args []string) error {
			if _, err := build.FindSpecs(orDefaultSpecs(args)); err != nil {
				return err
			}
			listener, err := serve.Listen(port)
			if err != nil && !c.Flags().Changed("port") {
				listener, err = serve.Listen(0)
			}
			if err != nil {
				return fmt.Errorf("cannot use port %d: %v; choose another with --port", port, err)
			}
			defer listener.Close()
			fmt.Fprintf(c.OutOrStdout(), "Serving %s at http://%s/ until Ctrl-C\n", out, listener.Addr())
			r := rebuilder{c, orDefaultSpecs(args), out, options, map[string]*servedReport{}}
			return serve.Run(c.Context(), listener, out, r.rebuild)
		},
	}
	addSpecFlags(command, &options)
	addOutputFlag(command, &out)
	command.Flags().Uint16Var(&port, "port", 1972, "the port's `number`, or 0 for any free one")
	return command
}

// rebuilder builds, after each save, the reports that the save concerns.
type rebuilder struct {
	command *cobra.Command
	args    []string
	out     string
	options build.Options
	// built has the reports whose last build was written, by the paths of their specs.
	built map[string]*servedReport
}

type servedReport struct {
	inputs serve.Files
	// page is where it was written, so that it is built again if it is deleted.
	page string
	// failures are the fits and checks that did not hold.
	failures error
}

func (r rebuilder) rebuild(ctx context.Context, watch func(string)) serve.Outcome {
	for _, arg := range r.args {
		watch(arg)
	}
	specs, err := build.FindSpecs(r.args)
	// A spec in a folder may be a link to another place.
	for _, spec := range specs {
		watch(spec)
	}
	var failures error
	if err == nil {
		r.forgetChanged(specs, watch)
		for _, spec := range specs {
			if r.built[spec] == nil {
				err = errors.Join(err, r.build(ctx, spec, watch))
			}
			if report := r.built[spec]; report != nil {
				failures = errors.Join(failures, report.failures)
			}
		}
	}
	problems := errors.Join(failures, err)
	if ctx.Err() == nil {
		printProblems(r.command.ErrOrStderr(), problems)
	}
	return serve.Outcome{Built: err == nil, Problems: problemLines(problems)}
}

// forgetChanged leaves in r.built only the reports that still stand, and watches their inputs.
func (r rebuilder) forgetChanged(specs []string, watch func(string)) {
	for spec, report := range r.built {
		for _, path := range report.inputs.Paths() {
			watch(path)
		}
		_, err := os.Stat(report.page)
		pageIsGone := err != nil
		if pageIsGone || !slices.Contains(specs, spec) || report.inputs.Changed() {
			delete(r.built, spec)
		}
	}
	// If no file looks different after a save, as on a disk with a coarse clock, everything is built again.
	if len(r.built) == len(specs) {
		clear(r.built)
	}
}

func (r rebuilder) build(ctx context.Context, spec string, watch func(string)) error {
	report := &servedReport{}
	report.inputs.Note(spec)
	options := r.options
	options.Watch = func(path string) {
		watch(path)
		report.inputs.Note(path)
	}
	outcomes, failures, err := buildReports(ctx, r.command, []string{spec}, r.out, options)
	if err != nil {
		return err
	}
	reportCautions(r.command, outcomes)
	report.page = filepath.Join(r.out, outcomes[0].Name, "index.html")
	report.failures = failures
	r.built[spec] = report
	return nil
}
