package method

import (
	"math"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Setting is an option that is a number, or else names a column of a frame with
// one row for each group.
type Setting struct{ Key, Text string }

// Settings lists the entries of the mapping under an option.
func Settings(key string, values spec.Map[string]) []Setting {
	var settings []Setting
	for _, entry := range values {
		settings = append(settings, Setting{problem.JoinKey(key, entry.Key), entry.Value})
	}
	return settings
}

// Typed is the number typed in the spec, or NaN if the setting names a column.
func (s Setting) Typed() float64 { return frame.ParseNumber(strings.ReplaceAll(s.Text, "_", "")) }

// SettingColumns lists the settings that name columns.
func SettingColumns(settings ...Setting) []Use {
	var uses []Use
	for _, s := range settings {
		if math.IsNaN(s.Typed()) {
			uses = append(uses, Use{s.Key, s.Text})
		}
	}
	return uses
}

// RequireNumbers reports the settings that name columns. Call it when the spec has no
// option dataKey, and so no frame to hold them.
func RequireNumbers(faults *problem.Set, settings []Setting, dataKey string) {
	for _, use := range SettingColumns(settings...) {
		faults.Addf(use.Key, "%q is not a number; "+
			"write one, or give `%s` a frame that has this column", use.Column, dataKey)
	}
}

// Value reads the setting from the group's row of a frame.
func (s Setting) Value(row *frame.Frame) (float64, error) {
	if v := s.Typed(); !math.IsNaN(v) {
		return v, nil
	}
	values, err := row.Floats(s.Text)
	switch {
	case err != nil:
		return 0, problem.Under(s.Key, err)
	case len(values) == 0:
		return 0, problem.InKey(s.Key, "no row gives the column %q for this group; "+
			"add one, or leave the group out with `where`", s.Text)
	case len(values) > 1:
		return 0, problem.InKey(s.Key, "%d rows give the column %q where one is needed; "+
			"keep one row for each `by` group", len(values), s.Text)
	case math.IsNaN(values[0]) || math.IsInf(values[0], 0):
		return 0, problem.Under(s.Key, row.RowError(0, "column %q is empty where `%s` needs a number; "+
			"fill it in, or leave the group out with `where`", s.Text, s.Key))
	}
	return values[0], nil
}

// Common reads a setting that every row of a group repeats.
func (s Setting) Common(f *frame.Frame) (float64, error) {
	if c := f.Find(s.Text); c != nil {
		f = f.Take(frame.Firsts(frame.Groups(f.Rows, []*frame.Column{c})))
		if f.Rows > 1 {
			return 0, f.RowError(1, "column %q changes within a cohort, but `%s` is one number; "+
				"correct it, or add the column that tells cohorts apart to `by`", s.Text, s.Key)
		}
	}
	return s.Value(f)
}

// Or is an option's value, or its default.
func Or[T any](option *T, fallback T) T {
	if option == nil {
		return fallback
	}
	return *option
}

// Given counts the alternative options that a spec uses.
func Given(alternatives ...bool) int {
	return len(slices.DeleteFunc(alternatives, func(given bool) bool { return !given }))
}
