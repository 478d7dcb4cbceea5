// Package lists has the few functions on short slices that package slices lacks.
package lists

import (
	"slices"
	"strings"
)

// AppendNew appends the items that the list lacks.
func AppendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// InWords reads "a, b and c", or "none".
func InWords(items []string) string {
	switch len(items) {
	case 0:
		return "none"
	case 1:
		return items[0]
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Map applies a function to every item.
func Map[Item, Result any](items []Item, f func(Item) Result) []Result {
	results := make([]Result, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
