package scaffold

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"banns/internal/base/number"
	"banns/internal/data/describe"
	"banns/internal/data/frame"
)

// column is what is known of one column of the file.
type column struct {
	describe.Facts
	counts []describe.Count
	// runnersUp are other columns that could play the role for which this one was found.
	runnersUp []string
}

func columnsOf(summary *describe.Summary) []column {
	var columns []column
	for i, facts := range summary.Facts() {
		columns = append(columns, column{Facts: facts, counts: summary.Counts(i)})
	}
	return columns
}

// compiled caches each regular expression by its source.
var compiled sync.Map

// pattern compiles a regular expression that ignores case, when it is first needed.
func pattern(source string) *regexp.Regexp {
	known, found := compiled.Load(source)
	if !found {
		known = regexp.MustCompile("(?i)" + source)
		compiled.Store(source, known)
	}
	return known.(*regexp.Regexp)
}

func matches(source, text string) bool { return pattern(source).MatchString(text) }

// joinWords keeps the letters and digits of a text, with a separator between the words.
func joinWords(text, separator string) string {
	return strings.Trim(pattern(`[^\pL\pN]+`).ReplaceAllString(text, separator), separator)
}

// isNamed reports whether the whole name matches one of some patterns, parted by spaces.
func (c column) isNamed(names string) bool {
	return matches("^("+strings.ReplaceAll(names, " ", "|")+")$", joinWords(c.Name, "_"))
}

// ref is the column as an expression has to spell it.
func (c column) ref() string {
	const operators = `^(in|not|and|or|nil|true|false|let|if|else|matches|contains|startsWith|endsWith)$`
	if matches(`^[a-z_][a-z0-9_]*$`, c.Name) && !matches(operators, c.Name) {
		return c.Name
	}
	return "column(" + strconv.Quote(c.Name) + ")"
}

// categories are the values that do not look like codes for missing.
func (c column) categories() []describe.Count {
	return slices.DeleteFunc(slices.Clone(c.counts), func(v describe.Count) bool {
		return slices.Contains(c.Suspects, v.Code)
	})
}

// wording is what a value says: its label, or else the value itself.
func wording(v describe.Count) string { return cmp.Or(v.Label, v.Code) }

// codesMatching lists the values whose wording matches a pattern.
func (c column) codesMatching(words string) (codes []string) {
	for _, v := range c.counts {
		if matches(words, wording(v)) {
			codes = append(codes, v.Code)
		}
	}
	return codes
}

// isWorded reports whether every category would print as words, and not as a bare code.
func (c column) isWorded() bool {
	return c.Kind != frame.Logical && !slices.ContainsFunc(c.categories(), func(v describe.Count) bool {
		return !math.IsNaN(frame.ParseNumber(wording(v)))
	})
}

// isAmong is an expression that is true where the column has one of the codes.
func (c column) isAmong(codes []string) string { return c.compared("==", "in", codes) }

func (c column) isNotAmong(codes []string) string { return c.compared("!=", "not in", codes) }

func (c column) compared(withOne, withSeveral string, codes []string) string {
	literals := slices.Clone(codes)
	if c.Kind == frame.Text {
		for i, code := range codes {
			literals[i] = strconv.Quote(code)
		}
	}
	if len(literals) == 1 {
		return fmt.Sprintf("%s %s %s", c.ref(), withOne, literals[0])
	}
	return fmt.Sprintf("%s %s [%s]", c.ref(), withSeveral, strings.Join(literals, ", "))
}

// describeCodes names codes for a comment, as in `0 (never in union)`.
func (c column) describeCodes(codes []string) string {
	var parts []string
	for _, v := range c.counts {
		switch {
		case !slices.Contains(codes, v.Code):
		case v.Label == "":
			parts = append(parts, v.Code)
		default:
			parts = append(parts, fmt.Sprintf("%s (%s)", v.Code, v.Label))
		}
	}
	return strings.Join(parts, ", ")
}

// evidence reads as in `"Age at first union", from 10 to 37, 71 empty; or else agewed`.
func (c column) evidence() string {
	var parts []string
	if c.Label != "" {
		parts = append(parts, `"`+c.Label+`"`)
	}
	if c.Kind != frame.Text && c.Min <= c.Max {
		parts = append(parts, fmt.Sprintf("from %s to %s", threeDecimals(c.Min), threeDecimals(c.Max)))
	} else if n := len(c.Values); n > 0 {
		parts = append(parts, fmt.Sprintf("from %s to %s", c.Values[0], c.Values[n-1]))
	}
	if c.Missing > 0 || parts == nil {
		parts = append(parts, fmt.Sprintf("%d empty", c.Missing))
	}
	return strings.Join(parts, ", ") + c.alternatives()
}

func (c column) alternatives() string {
	if c.runnersUp == nil {
		return ""
	}
	return "; or else " + strings.Join(c.runnersUp, " or ")
}

func threeDecimals(v float64) string { return frame.NumberText(math.Round(v*1000) / 1000) }

func isText(c column) bool     { return c.Kind == frame.Text }
func isQuantity(c column) bool { return c.Kind == frame.Number && c.Min >= 0 && c.Max > 0 }
func isCategory(c column) bool { return len(c.Values) >= 1 && len(c.Values) <= 12 }
func isYear(c column) bool {
	return c.Kind == frame.Number && c.Min <= c.Max && number.CouldBeYear(c.Min) && number.CouldBeYear(c.Max)
}

func isAge(c column) bool {
	return c.Min >= 0 && c.Max >= 12 && c.Max <= 130 && !isInGroups(c)
}

// isInGroups reports whether most values read like "15-19".
func isInGroups(c column) bool {
	return 2*len(c.codesMatching(`\d\s*(-|–|to|à|a|bis)\s*\d`)) >= max(len(c.Values), 1)
}

func isYesOrNo(c column) bool {
	return c.Kind == frame.Logical || slices.Equal(c.Values, []string{"0", "1"})
}
