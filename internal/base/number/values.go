package number

import (
	"math"
	"slices"
)

// Median is the middle value, or the mean of the two in the middle. There must be at least one.
func Median[T ~float64 | ~int64](values []T) T {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// AnyPresent reports whether some value is not missing.
func AnyPresent(values []float64) bool {
	return slices.ContainsFunc(values, func(v float64) bool { return !math.IsNaN(v) })
}

// CouldBeYear reports whether a number lies among the calendar years that demographic data have.
func CouldBeYear[T int | float64](v T) bool { return 1500 <= v && v <= 2200 }
