package problem

import (
	"fmt"
	"strings"
)

const (
	maxListed = 12
	// Longer names are cut before they are compared, to bound the work.
	maxCompared = 64
)

// Suggest is the advice for an unknown name. It gives the nearest valid one, and the
// others too when none is close.
func Suggest(name string, valid []string) string {
	if len(valid) == 0 {
		return "none is defined"
	}
	nearest, isClose := Nearest(name, valid)
	switch {
	case isClose:
		return fmt.Sprintf("did you mean %q?", nearest)
	case len(valid) == 1:
		return fmt.Sprintf("use %q", nearest)
	case len(valid) > maxListed:
		return fmt.Sprintf("the nearest of the %d valid names is %q", len(valid), nearest)
	}
	return fmt.Sprintf("use one of %s (nearest: %q)", strings.Join(valid, ", "), nearest)
}

// Nearest finds the valid name most like name, and whether it is close enough
// to be what was meant.
func Nearest(name string, valid []string) (nearest string, isClose bool) {
	distance := 0
	for i, candidate := range valid {
		if d := editDistance(name, candidate); i == 0 || d < distance {
			nearest = candidate
			distance = d
		}
	}
	return nearest, len(valid) > 0 && distance <= max(1, min(len(name), maxCompared)/3)
}

// editDistance counts insertions, deletions, substitutions and swaps of
// neighbours, ignoring case.
func editDistance(from, to string) int {
	a := []rune(strings.ToLower(from))
	b := []rune(strings.ToLower(to))
	a = a[:min(len(a), maxCompared)]
	b = b[:min(len(b), maxCompared)]
	// These are the last three rows of the table of distances. A swap looks two rows back.
	older := make([]int, len(b)+1)
	old := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			substitute := old[j]
			if a[i] != b[j] {
				substitute++
			}
			row[j+1] = min(substitute, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
