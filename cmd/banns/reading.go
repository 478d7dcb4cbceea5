package main

import (
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"banns/internal/base/problem"
	"banns/internal/spec"
)

// addReadingFlags gives a command the keys of a spec that say how to read a file.
func addReadingFlags(c *cobra.Command, data *spec.Data) {
	flags := c.Flags()
	flags.StringVar(&data.Dictionary.File, "dictionary", "",
		"the Stata .dct or .do, SPSS syntax or DDI `file` that lays out fixed-width data")
	flags.StringVar(&data.Sheet, "sheet", "", "the `name` of a workbook's sheet")
	flags.StringVar(&data.Range, "range", "", "the `cells` of the sheet, such as A6:F40")
	flags.StringVar(&data.Object, "object", "", "the `name` of an object in an R file, or of an element of a list")
	flags.StringVar(&data.Member, "member", "", "the `file` within a zip archive")
	flags.StringVar(&data.Encoding, "encoding", "", "the `name` of the character encoding, such as windows-1250")
	flags.StringVar(&data.Delimiter, "delimiter", "",
		"the `name` of what separates cells: comma, semicolon, tab, bar or space")
	flags.StringVar(&data.Decimal, "decimal", "", "the `name` of the decimal mark: point or comma")
	flags.IntVar(&data.HeaderLine, "header-line", 0, "the `line` that names the columns")
	flags.IntVar(&data.HeaderRows, "header-rows", 0, "the `number` of rows in the header")
	flags.IntVar(&data.LastLine, "last-line", 0, "the last `line` that holds data")
	flags.StringSliceVar(&data.Names, "names", nil, "the `columns` of a table that has no header")
	flags.StringSliceVar(&data.Text, "text", nil, "`columns` to keep as text")
	flags.StringSliceVar(&data.Flags, "flags", nil, "`columns` whose flags are kept")
	flags.StringSliceVar(&data.Zero, "zero", nil, "`signs` that stand for zero")
	flags.BoolVar(&data.Split, "split", false, "split the first column of a Eurostat table")
	flags.StringSliceVar(&data.KeepMissing, "keep-missing", nil, "`columns` whose declared missing codes stay as values")
}

func flagOf(key string) string { return strings.ReplaceAll(key, "_", "-") }

// checkChoices holds each flag to the values that its key in a spec allows.
func checkChoices(c *cobra.Command) error {
	var faults problem.Set
	for _, field := range spec.Fields(reflect.TypeFor[spec.Data]()) {
		f := c.Flag(flagOf(field.Key))
		if f == nil || !f.Changed || field.Enum == nil {
			continue
		}
		if !slices.Contains(field.Enum, f.Value.String()) {
			faults.Addf("", "--%s cannot be %q; %s", f.Name, f.Value, problem.Suggest(f.Value.String(), field.Enum))
		}
	}
	return faults.Err()
}

// inTermsOfFlags rewords messages that were written for a spec: `header_line: 3` becomes --header-line 3.
func inTermsOfFlags(c *cobra.Command, err error) error {
	keyInMessage := regexp.MustCompile("`([a-z_]+):?( [^`]*)?`")
	return problem.Map(err, func(p *problem.Problem) {
		p.Key = ""
		p.Text = keyInMessage.ReplaceAllStringFunc(p.Text, func(quoted string) string {
			m := keyInMessage.FindStringSubmatch(quoted)
			if c.Flag(flagOf(m[1])) == nil {
				return quoted
			}
			return "--" + flagOf(m[1]) + m[2]
		})
	})
}
