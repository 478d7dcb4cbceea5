// Command banns builds reports on the demography of marriage from YAML specs.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"banns/internal/base/problem"
	_ "banns/internal/project/memory" // tunes the garbage collector
)

const version = "0.3.0"

const (
	exitHeld     = 0 // the work is done, and every fit and check held
	exitFailed   = 1 // the work is done, but something did not hold
	exitNotBuilt = 2 // the work could not be done
)

// errFailed ends a command that did its work and has reported what did not hold.
var errFailed = errors.New("not everything held")

// Help lists the commands in the order in which a project needs them.
func init() { cobra.EnableCommandSorting = false }

func main() {
	go endAfterSignal()
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

const interrupted = "banns: interrupted; the earlier output is untouched"

// endAfterSignal makes one signal enough, even during a step that cannot be cut
// short. The output folder is safe at every moment; the wait lets a command tidy up.
func endAfterSignal() {
	const patience = time.Second
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	<-signals
	select {
	case <-signals:
	case <-time.After(patience):
	}
	fmt.Fprintln(os.Stderr, interrupted)
	os.Exit(exitNotBuilt)
}

func run(args []string, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	root := rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := problem.Guard(func() error { return root.ExecuteContext(ctx) })
	switch {
	case err == nil:
		return exitHeld
	case errors.Is(err, errFailed):
		return exitFailed
	case ctx.Err() != nil:
		fmt.Fprintln(stderr, interrupted)
	default:
		printProblems(stderr, err)
	}
	return exitNotBuilt
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "banns",
		Short: "Reproducible reports on the demography of marriage",
		Long: `banns turns a YAML spec into a report on the demography of marriage, tracing each
number to its source and checking it against the paper.`,
		Example: `  banns init feeney-1972                              start from a bundled paper
  banns init --from survey.dta --method coale-mcneil  start from your own data
  banns fetch                                         download the data that specs pin
  banns serve                                         write, with the report in view
  banns build                                         write the reports into output
  banns lock                                          record the results
  banns check                                         see whether they still hold`,
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          refuseUnknownCommand,
		RunE:          func(c *cobra.Command, _ []string) error { return c.Help() },
	}
	root.SetVersionTemplate(versionLine())
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, c.CommandPath())
	})
	root.AddCommand(
		initCommand(),
		describeCommand(),
		fetchCommand(),
		buildCommand(),
		serveCommand(),
		lockCommand(),
		checkCommand(),
		schemaCommand(),
		versionCommand(),
	)
	return root
}

func refuseUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, c := range root.Commands() {
		names = append(names, c.Name())
	}
	return fmt.Errorf("unknown command %q; %s", args[0], problem.Suggest(args[0], names))
}

func printProblems(w io.Writer, err error) {
	for _, line := range problemLines(err) {
		fmt.Fprintln(w, line)
	}
}

// problemLines gives one line for each problem, in the order of their places.
func problemLines(err error) []string {
	problems := problem.List(err)
	slices.SortStableFunc(problems, func(a, b problem.Problem) int {
		return cmp.Or(
			cmp.Compare(a.Place.File, b.Place.File),
			cmp.Compare(a.Place.Line, b.Place.Line),
			cmp.Compare(a.Place.Column, b.Place.Column),
		)
	})
	lines := make([]string, len(problems))
	for i, p := range problems {
		lines[i] = p.Error()
		if p.Place.File == "" {
			lines[i] = "banns: " + lines[i]
		}
	}
	return slices.Compact(lines)
}
