package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"banns/internal/project/scaffold"
	"banns/internal/spec"
)

// initRequest is what the flags of init ask for.
type initRequest struct {
	data     spec.Data
	method   string
	workflow bool
}

func initCommand() *cobra.Command {
	var request initRequest
	command := &cobra.Command{
		Use:   "init [PAPER]",
		Short: "Start from a bundled paper or from a data file",
		Long: `Write a bundled paper's spec, template and data into the current folder, or with
--from a first spec for your own data: the nuptiality chapter that the file can
support, or one method. Alone, init lists the papers and methods.
If any file is in the way, nothing is written.`,
		Example: `  banns init
  banns init feeney-1972
  banns init --from survey.dta
  banns init --from survey.dta --method coale-mcneil
  banns init --from women.dat.gz --dictionary women.dct --method hernes
  banns init --workflow`,
		ValidArgsFunction: completePapers,
		RunE: func(c *cobra.Command, args []string) error {
			if len(args) == 0 && c.Flags().NFlag() == 0 {
				return listStarts(c.OutOrStdout())
			}
			return request.run(c, args)
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&request.data.File, "from", "", "the data `file` to write a spec for")
	flags.StringVar(&request.method, "method", "", "the one `method` to run on it")
	flags.BoolVar(&request.workflow, "workflow", false,
		"write a GitHub Actions workflow that checks, builds and publishes")
	addReadingFlags(command, &request.data)
	command.RegisterFlagCompletionFunc("method", completeMethods)
	return command
}

func (r initRequest) run(c *cobra.Command, args []string) (err error) {
	var files []scaffold.File
	var next string
	hasFlagsForData := r.method != "" || !reflect.ValueOf(r.data).IsZero()
	switch {
	case len(args) > 1 || len(args) == 1 && r.data.File != "":
		return errors.New("init starts one report at a time; name one paper, or use --from")
	case r.data.File != "":
		files, next, err = r.fromFile(c)
	case hasFlagsForData || len(args) == 0 && !r.workflow:
		return errors.New("no data file is named; add --from FILE")
	case len(args) == 1:
		files, next, err = fromPaper(args[0])
	}
	if err != nil {
		return err
	}
	if r.workflow {
		files = append(files, scaffold.Workflow())
		next += "The top of the workflow says what to set on GitHub. Run `banns lock` before you push.\n"
	}
	written, err := scaffold.Write(".", files)
	if err != nil {
		return err
	}
	for _, path := range written {
		fmt.Fprintln(c.OutOrStdout(), "wrote", path)
	}
	fmt.Fprint(c.OutOrStdout(), "\n", next)
	return nil
}

func fromPaper(name string) (files []scaffold.File, next string, err error) {
	paper, err := scaffold.FindPaper(name)
	if err != nil {
		return nil, "", err
	}
	if paper.Lacks == nil {
		return paper.Files, "Next, run `banns build` or `banns serve`.\n", nil
	}
	return paper.Files, fmt.Sprintf("banns does not carry these files, whose sources and terms the spec gives:\n"+
		"  %s\nNext, run `banns fetch` to download them, and then `banns build`.\n",
		strings.Join(paper.Lacks, "\n  ")), nil
}

func (r initRequest) fromFile(c *cobra.Command) (files []scaffold.File, next string, err error) {
	if err := scaffold.CheckMethod(r.method); err != nil {
		return nil, "", err
	}
	request, err := r.describe(c)
	if err != nil {
		return nil, "", inTermsOfFlags(c, err)
	}
	start, err := scaffold.FirstSpec(c.Context(), request)
	if err != nil {
		return nil, "", err
	}
	if start.Shape != "" {
		next = "The file is taken to have " + start.Shape + ".\n"
	}
	for _, doubt := range start.Doubts {
		next += "- " + doubt + "\n"
	}
	next += "Check the lines marked " + scaffold.GuessMark + " against the codebook"
	if bytes.Contains(start.Files[0].Content, []byte(scaffold.Placeholder)) {
		next += ", and replace each " + scaffold.Placeholder + ", for which nothing was found"
	}
	return start.Files, next + ".\n`banns describe` shows the columns. Then run `banns build` or `banns serve`.\n", nil
}

// describe reads the file. One that cannot be read alone is tried with each dictionary beside it.
func (r initRequest) describe(c *cobra.Command) (scaffold.Request, error) {
	request := scaffold.Request{Data: r.data, Method: r.method}
	var err error
	request.Summary, err = describeFile(c, r.data, nil)
	if err == nil || r.data.Dictionary.File != "" {
		return request, err
	}
	request.FoundDictionary = true
	for _, dictionary := range scaffold.Dictionaries(r.data.File) {
		request.Data.Dictionary.File = dictionary
		summary, failure := describeFile(c, request.Data, nil)
		if failure == nil {
			request.Summary = summary
			return request, nil
		}
	}
	return request, err
}

func listStarts(out io.Writer) error {
	papers, err := scaffold.Papers()
	if err != nil {
		return err
	}
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "Start from a paper: banns init PAPER")
	for _, p := range papers {
		if p.Lacks != nil {
			p.Title += " (banns fetch downloads its data)"
		}
		fmt.Fprintf(w, "  %s\t%s\n", p.Name, p.Title)
	}
	fmt.Fprintln(w, "\nStart from your data: banns init --from FILE [--method METHOD]")
	for _, m := range scaffold.Methods() {
		fmt.Fprintf(w, "  %s\t%s\n", m.Name, m.Summary)
	}
	fmt.Fprintln(w, "\nPublish from GitHub: banns init --workflow")
	return w.Flush()
}

func completePapers(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var choices []cobra.Completion
	if papers, err := scaffold.Papers(); err == nil && len(args) == 0 {
		for _, p := range papers {
			choices = append(choices, cobra.CompletionWithDesc(p.Name, p.Title))
		}
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}

func completeMethods(*cobra.Command, []string, string) (choices []cobra.Completion, _ cobra.ShellCompDirective) {
	for _, m := range scaffold.Methods() {
		choices = append(choices, cobra.CompletionWithDesc(m.Name, m.Summary))
	}
	return choices, cobra.ShellCompDirectiveNoFileComp
}
