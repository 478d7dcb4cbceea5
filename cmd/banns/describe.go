package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"banns/internal/data/describe"
	"banns/internal/data/load"
	"banns/internal/data/read"
	"banns/internal/project/progress"
	"banns/internal/spec"
)

func describeCommand() *cobra.Command {
	var data spec.Data
	var everyValue bool
	c := &cobra.Command{
		Use:   "describe FILE [WORD ...]",
		Short: "Show a data file's columns, ranges and likely missing codes",
		Long: `Show each column of a data file as a spec would read it: its type, label,
range and missing count, and any values that look like codes for missing.

Words pick the columns whose name or label holds any of them, in any case.
A word with * or ? must match a whole name.`,
		Example: `  banns describe survey.dta
  banns describe survey.sav marri 'v5*' --values
  banns describe women.dat.gz --dictionary women.dct "first marriage"
  banns describe tables.xlsx --sheet 14b`,
		RunE: func(c *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("no file is named; run `banns describe FILE`")
			}
			data.File = args[0]
			summary, err := describeFile(c, data, args[1:])
			if err != nil {
				return inTermsOfFlags(c, err)
			}
			_, err = io.WriteString(c.OutOrStdout(), summary.Text(everyValue))
			return err
		},
	}
	flags := c.Flags()
	flags.SortFlags = false
	flags.BoolVar(&everyValue, "values", false, "count every value of each column")
	addReadingFlags(c, &data)
	return c
}

func describeFile(c *cobra.Command, data spec.Data, words []string) (*describe.Summary, error) {
	if err := errors.Join(load.Validate(data), checkChoices(c)); err != nil {
		return nil, err
	}
	var files []read.File
	for _, name := range []string{data.File, data.Dictionary.File} {
		if name == "" {
			continue
		}
		// Opening a pipe would wait for a writer.
		info, err := os.Stat(name)
		if err != nil || !info.Mode().IsRegular() {
			return nil, fmt.Errorf("there is no file %s; check its name and folder", name)
		}
		f, err := os.Open(name)
		if err != nil {
			return nil, fmt.Errorf("%w; check its permissions", err)
		}
		defer f.Close()
		files = append(files, read.File{Name: name, Content: f, Size: info.Size()})
	}
	report, stop := progress.Start(c.ErrOrStderr())
	defer stop()
	if report != nil {
		files[0].Content = progress.Reading(files[0].Content, files[0].Size, "reading "+data.File, report)
	}
	request := read.Request{File: files[0], Data: data}
	closeAll := lookBeside(&request)
	defer closeAll()
	if len(files) > 1 {
		request.Dictionary = &files[1]
	}
	return describe.File(c.Context(), request, words)
}
