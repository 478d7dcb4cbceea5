package frame

import (
	"cmp"
	"encoding/binary"
	"math"
	"strings"
)

// Groups splits rows 0 to n-1 by their values in the key columns, in order of
// first appearance. Missing is a value like any other. With no keys, all the
// rows form one group.
func Groups(n int, keys []*Column) [][]int {
	numbers, sizes := groupNumbers(n, keys)
	groups := make([][]int, len(sizes))
	// The groups share one array, which is cut to their sizes.
	spare := make([]int, n)
	for g, size := range sizes {
		groups[g] = spare[:0:size]
		spare = spare[size:]
	}
	for row, g := range numbers {
		groups[g] = append(groups[g], row)
	}
	return groups
}

// groupNumbers gives each row the number of its group, and counts their rows.
func groupNumbers(n int, keys []*Column) (numbers []int32, sizes []int) {
	numbers = make([]int32, n)
	index := map[string]int32{}
	var key []byte
	for row := range n {
		key = key[:0]
		for _, c := range keys {
			v := c.Values[row] + 0 // -0 becomes 0
			if math.IsNaN(v) {
				v = math.NaN() // every NaN gets the same bits
			}
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(v))
		}
		g, known := index[string(key)]
		if !known {
			g = int32(len(sizes))
			index[string(key)] = g
			sizes = append(sizes, 0)
		}
		numbers[row] = g
		sizes[g]++
	}
	return numbers, sizes
}

// SortedGroups is Groups in ascending order of the keys, which does not depend
// on the order of the rows.
func SortedGroups(n int, keys []*Column) [][]int {
	groups := Groups(n, keys)
	firsts := Firsts(groups)
	order := make([]int, len(groups))
	for g := range order {
		order[g] = g
	}
	ranks := make([][]float64, len(keys))
	for k, c := range keys {
		ranks[k] = c.Take(firsts).Ranks()
	}
	SortRows(order, ranks)
	return take(groups, order, nil)
}

// Firsts returns the first row of each group.
func Firsts(groups [][]int) []int {
	firsts := make([]int, len(groups))
	for i, rows := range groups {
		firsts[i] = rows[0]
	}
	return firsts
}

// Describe names a row by its keys, as in "cohort 1944, age 30".
func Describe(keys []*Column, row int) string {
	parts := make([]string, len(keys))
	for i, c := range keys {
		parts[i] = c.Name + " " + cmp.Or(c.Text(row), "missing")
	}
	return strings.Join(parts, ", ")
}
