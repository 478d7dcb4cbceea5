package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"banns/internal/project/build"
	"banns/internal/project/progress"
	"banns/internal/project/scaffold"
)

// addSpecFlags gives a command the arguments and flags of all that compute specs.
func addSpecFlags(c *cobra.Command, options *build.Options) {
	options.Version = version
	c.Flags().StringArrayVar(&options.DataDirs, "data", nil,
		"a `folder` to search for data files that are not beside the spec (may be repeated)")
	c.MarkFlagDirname("data")
	c.ValidArgsFunction = cobra.FixedCompletions([]string{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt)
}

func orDefaultSpecs(args []string) []string {
	if len(args) == 0 {
		return []string{scaffold.SpecFolder}
	}
	return args
}

// eachSpec computes the specs that args name, showing progress on a terminal.
// It calls use on each, and returns what use made and the fits and checks that did not hold.
func eachSpec[T any](
	ctx context.Context, c *cobra.Command, args []string, options build.Options, use func(*build.Run) (T, error),
) (made []T, failures, err error) {
	paths, err := build.FindSpecs(orDefaultSpecs(args))
	if err != nil {
		return nil, nil, err
	}
	report, stop := progress.Start(c.ErrOrStderr())
	defer stop()
	options.Progress = report
	type outcome struct {
		made     T
		failures error
	}
	outcomes, err := build.Each(ctx, paths, options, func(run *build.Run) (outcome, error) {
		made, err := use(run)
		return outcome{made, run.Failures()}, err
	})
	for _, o := range outcomes {
		made = append(made, o.made)
		failures = errors.Join(failures, o.failures)
	}
	return made, failures, err
}

// reportFailures ends a command that has done its work.
func reportFailures(c *cobra.Command, failures error) error {
	if failures == nil {
		return nil
	}
	printProblems(c.ErrOrStderr(), failures)
	return errFailed
}
