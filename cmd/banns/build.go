package main

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"banns/internal/base/number"
	"banns/internal/project/build"
	"banns/internal/project/ci"
	"banns/internal/project/output"
	"banns/internal/report/compare"
	"banns/internal/report/export"
)

func buildCommand() *cobra.Command {
	var options build.Options
	var out string
	var exports []string
	var files ciFiles
	var strict bool
	command := &cobra.Command{
		Use:   "build [SPEC|DIR ...]",
		Short: "Build reports from specs",
		Long: `Build a report from each spec. A folder means the specs directly in it, and the
default is the folder "analyses".

Exit codes:
  0  built, and everything held
  1  written, with a failed fit, an undecided claim, or a difference that a check
     does not acknowledge; with --strict, also with any caution
  2  nothing written, for a fault in the command line, a spec or its data`,
		Example: `  banns build
  banns build survey.yaml -o site --data ~/surveys
  banns build --export=latex,pdf --junit junit.xml`,
		RunE: func(c *cobra.Command, args []string) error {
			return files.record(c, func() ([]ci.Report, error) {
				formats, err := chooseExports(c, exports, args)
				if err != nil {
					return nil, err
				}
				reports, failures, err := buildReports(c.Context(), c, args, out, options, formats...)
				if err != nil {
					return nil, err
				}
				for i := range reports {
					reports[i].Strict = strict
				}
				cautioned := reportCautions(c, reports)
				failed := reportFailures(c, failures) != nil
				if failed || cautioned && strict {
					return reports, errFailed
				}
				return reports, nil
			})
		},
	}
	addSpecFlags(command, &options)
	addOutputFlag(command, &out)
	addExportFlag(command, &exports)
	command.Flags().BoolVar(&options.Public, "public", false,
		"leave out the result files that hold a value which a table withholds")
	addStrictFlag(command, &strict)
	addCIFlags(command, &files)
	return command
}

func addOutputFlag(c *cobra.Command, out *string) {
	c.Flags().StringVarP(out, "output", "o", "output", "the `folder` to write reports into")
	c.MarkFlagDirname("output")
}

func addStrictFlag(c *cobra.Command, strict *bool) {
	c.Flags().BoolVar(strict, "strict", false, "exit with 1 if there is any caution")
}

// reportCautions prints the cautions of the reports, and says whether there are any.
func reportCautions(c *cobra.Command, reports []ci.Report) (cautioned bool) {
	for _, r := range reports {
		for _, line := range r.Cautions {
			warn(c, line)
			cautioned = true
		}
	}
	return cautioned
}

// warn prints a line about a report. Few people read the log of a run that
// passed, so on GitHub Actions it is lifted onto the run's own page.
func warn(c *cobra.Command, line string) {
	if os.Getenv("GITHUB_ACTIONS") == "true" {
		line = "::warning::" + strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace(line)
	}
	fmt.Fprintln(c.ErrOrStderr(), line)
}

// summaryLine counts a report's checked values and its cautions.
func summaryLine(m output.Manifest) string {
	line := compare.Headline(*m.Score, m.Claims)
	if m.Cautions > 0 {
		line += "; " + number.Count(m.Cautions, "caution", "cautions")
	}
	return line
}

func addExportFlag(c *cobra.Command, names *[]string) {
	c.Flags().StringSliceVar(names, "export", nil, "also write these `formats`: "+
		"latex and xlsx (tables), pdf and png (figures), docx (the report, through pandoc)")
	c.Flags().Lookup("export").NoOptDefVal = export.All
	c.RegisterFlagCompletionFunc("export", cobra.FixedCompletions(export.Names(), cobra.ShellCompDirectiveNoFileComp))
}

// chooseExports catches "--export latex", in which latex would be taken for a spec.
func chooseExports(c *cobra.Command, names, args []string) ([]export.Format, error) {
	for _, arg := range args {
		_, err := os.Stat(arg)
		exists := err == nil
		_, err = export.Choose(strings.Split(arg, ","))
		namesFormats := err == nil
		if names != nil && namesFormats && !exists {
			return nil, fmt.Errorf("there is no spec %s; to choose formats, write --export=%[1]s", arg)
		}
	}
	if slices.Contains(names, export.All) && !export.HasPandoc() {
		fmt.Fprintln(c.ErrOrStderr(), "banns: no Word file is made, since pandoc is not on the PATH")
	}
	return export.Choose(names)
}

// buildReports writes the reports, and returns them with what did not hold in them.
func buildReports(
	ctx context.Context, c *cobra.Command, args []string, out string, options build.Options, formats ...export.Format,
) (outcomes []ci.Report, failures, err error) {
	type built struct {
		report  *output.Report
		outcome ci.Report
		warning string
	}
	all, failures, err := eachSpec(ctx, c, args, options, func(run *build.Run) (built, error) {
		report, doc, err := run.Render(ctx)
		if err != nil {
			return built{}, err
		}
		exported, err := export.Files(ctx, run.Title, doc, formats)
		maps.Copy(report.Files, exported)
		outcome := ciReport(run)
		outcome.Cautions = run.CautionLines(doc.Cautions)
		return built{report, outcome, run.WithheldWarning(doc)}, run.Locate(err)
	})
	if err != nil {
		return nil, nil, err
	}
	var reports []*output.Report
	for _, b := range all {
		reports = append(reports, b.report)
		outcomes = append(outcomes, b.outcome)
	}
	if err := output.Write(ctx, out, reports, version); err != nil {
		return nil, nil, err
	}
	for i, r := range reports {
		fmt.Fprintf(c.OutOrStdout(), "%s: %s\n", filepath.Join(out, r.Name, "index.html"), summaryLine(r.Manifest))
		if all[i].warning != "" {
			warn(c, all[i].warning)
		}
	}
	return outcomes, failures, nil
}
