package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"banns/internal/project/build"
	"banns/internal/project/lock"
)

func lockCommand() *cobra.Command {
	var options build.Options
	var listRows uint
	command := &cobra.Command{
		Use:   "lock [SPEC|DIR ...]",
		Short: "Record each spec's inputs and results in a file beside it",
		Long: `Write NAME.lock beside each NAME.yaml, with the hashes of its inputs and its
results. Commit the two together; "banns check" then tells anyone whether they
get the same numbers.`,
		Example: `  banns lock
  banns lock survey.yaml --data ~/surveys --list-rows 1000`,
		RunE: func(c *cobra.Command, args []string) error {
			var chosen *uint
			if c.Flags().Changed("list-rows") {
				chosen = &listRows
			}
			locks, failures, err := eachSpec(c.Context(), c, args, options, func(run *build.Run) (*lock.Lock, error) {
				return lock.Renew(lock.PathOf(run.Path), stateOf(run), chosen)
			})
			if err := errors.Join(err, c.Context().Err()); err != nil {
				return err
			}
			if err := writeLocks(c, locks); err != nil {
				return err
			}
			return reportFailures(c, failures)
		},
	}
	addSpecFlags(command, &options)
	command.Flags().UintVar(&listRows, "list-rows", lock.DefaultRows,
		"list every cell of results with up to this `number` of rows "+
			"(five times as many if the report shows them), and summarise longer ones; the lock remembers it")
	return command
}

func stateOf(run *build.Run) lock.State {
	return lock.State{
		Banns: version, Inputs: run.Manifest().Inputs,
		Results: run.Results(), Views: run.ShownViews(), Shown: run.ShownResults(), Prose: run.Quotes(),
	}
}

func writeLocks(c *cobra.Command, locks []*lock.Lock) error {
	for _, l := range locks {
		changed, err := l.Write()
		if err != nil {
			return err
		}
		state := "unchanged"
		if changed {
			state = "written"
		}
		fmt.Fprintf(c.OutOrStdout(), "%s: %s\n", l.Path, state)
	}
	return nil
}
