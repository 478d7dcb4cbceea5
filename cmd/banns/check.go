package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"banns/internal/project/build"
	"banns/internal/project/ci"
	"banns/internal/project/lock"
)

func checkCommand() *cobra.Command {
	options := build.Options{Locked: lock.Columns}
	var strict bool
	var files ciFiles
	command := &cobra.Command{
		Use:   "check [SPEC|DIR ...]",
		Short: "Recompute each spec and compare it with its lock",
		Long: `Recompute each spec, and name every input and number that differs from its
lock. Nothing is written, but for --junit and --summary.

Exit codes:
  0  every spec matches its lock, and everything held
  1  something has drifted, a fit failed, or a difference is not acknowledged;
     with --strict, also any caution
  2  not checked: bad usage, spec or data, or no lock`,
		Example: `  banns check
  banns check survey.yaml --data ~/surveys`,
		RunE: func(c *cobra.Command, args []string) error {
			return files.record(c, func() ([]ci.Report, error) { return checkSpecs(c, args, options, strict) })
		},
	}
	addSpecFlags(command, &options)
	addStrictFlag(command, &strict)
	addCIFlags(command, &files)
	return command
}

func checkSpecs(c *cobra.Command, args []string, options build.Options, strict bool) ([]ci.Report, error) {
	all, failures, err := eachSpec(c.Context(), c, args, options, func(run *build.Run) (compared, error) {
		spec, err := compareWithLock(run)
		if err != nil || !strict {
			return spec, err
		}
		// Some cautions come from the tables, the figures and the prose.
		_, doc, err := run.Render(c.Context())
		if err == nil {
			spec.outcome.Cautions = run.CautionLines(doc.Cautions)
			spec.outcome.Strict = true
		}
		return spec, err
	})
	if err != nil {
		return nil, err
	}
	var outcomes []ci.Report
	for _, spec := range all {
		spec.outcome.Drift = &spec.drift
		outcomes = append(outcomes, spec.outcome)
	}
	cautioned := reportCautions(c, outcomes)
	drifted := reportDrift(c, all)
	failed := reportFailures(c, failures) != nil
	if failed || drifted || cautioned {
		return outcomes, errFailed
	}
	return outcomes, nil
}

// compared is a spec beside its lock.
type compared struct {
	path    string
	drift   lock.Drift
	outcome ci.Report
}

func compareWithLock(run *build.Run) (compared, error) {
	l, err := lock.Read(lock.PathOf(run.Path))
	if err != nil {
		return compared{}, err
	}
	return compared{run.Path, l.Compare(stateOf(run)), ciReport(run)}, nil
}

// reportDrift prints every change, and then a line for each spec. Those lines come
// last so that they stay in sight, however many numbers have moved.
func reportDrift(c *cobra.Command, all []compared) (drifted bool) {
	for _, spec := range all {
		for _, change := range spec.drift.Changes() {
			fmt.Fprintln(c.ErrOrStderr(), change)
		}
	}
	for _, spec := range all {
		line := spec.path + ": " + spec.drift.String()
		if spec.drift.Changes() != nil {
			drifted = true
			line += "; if that is meant, run `banns lock`"
		}
		fmt.Fprintln(c.OutOrStdout(), line)
	}
	return drifted
}
