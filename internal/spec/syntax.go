package spec

import (
	"regexp"
	"sort"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"banns/internal/base/problem"
)

// syntaxError gives an error of yaml.v3 its true line and says what to do.
func syntaxError(at problem.Place, text string, err error) error {
	// These are compiled here, so that a sound spec never pays for them.
	yamlError := regexp.MustCompile(`(?s)^yaml: (?:line (\d+): )?(.*)`)
	tabIndent := regexp.MustCompile(`(?m)^ *\t[ \t]*[^\s#]`)
	lineOf := func(offset int) int { return 1 + strings.Count(text[:offset], "\n") }
	what := err.Error()
	if parts := yamlError.FindStringSubmatch(what); parts != nil {
		reported, _ := strconv.Atoi(parts[1])
		what = parts[2]
		at.Line = firstFaultyLine(text, reported, err)
	}
	advice := "check the indentation, and put text that holds `: ` or starts with a sign in quotes"
	tab := tabIndent.FindStringIndex(text)
	switch {
	case strings.HasPrefix(what, "unknown anchor"):
		advice = "define it earlier with &, or put text that starts with * in quotes"
	case tab != nil && lineOf(tab[0]) <= at.Line:
		at.Line = lineOf(tab[0])
		what = "a tab indents this line"
		advice = "indent with spaces"
	case strings.Contains(what, "escape") || strings.Contains(what, "hexdecimal"): // as yaml.v3 spells it
		advice = "between double quotes a backslash is special, so use single quotes for paths and TeX"
	case strings.Contains(what, "','"):
		advice = "close the bracket, or put quotes around a value that holds ? : [ or {"
	}
	return problem.At(at, "not valid YAML: %s; %s", what, advice)
}

// firstFaultyLine finds the shortest start of the text that has the same error.
// yaml.v3 itself names the line before the enclosing block, however far up that is.
func firstFaultyLine(text string, reported int, err error) int {
	lines := strings.SplitAfter(text, "\n")
	from := min(max(reported, 1), len(lines))
	return from + sort.Search(len(lines)-from, func(more int) bool {
		again := yaml.Unmarshal([]byte(strings.Join(lines[:from+more], "")), new(yaml.Node))
		return again != nil && again.Error() == err.Error()
	})
}
