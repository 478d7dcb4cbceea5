package view

import (
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/spec"
)

var (
	joinedOnMissing = note.Kind{
		Name:    "join-on-missing",
		Title:   "Rows paired on a missing key",
		Meaning: "Rows that both lack a key are taken to belong together, which they may not.",
	}
	emptyJoin = note.Kind{
		Name:  "join-matches-nothing",
		Title: "No rows could be paired",
	}
	lateSort = note.Kind{
		Name:    "sort-after-derive",
		Title:   "Computed before the rows were sorted",
		Meaning: "Running totals, lags and row numbers follow the order of the data, not the order shown.",
	}
)

// notes gives cautions the view as their source, and a key within it.
func (m *maker) notes(key string, cautions ...note.Note) []note.Note {
	return note.InKey(key, note.From(m.source, cautions...))
}

// withCautions returns the frame with cautions added under a key of the view, or the frame itself if there are none.
func (m *maker) withCautions(f *frame.Frame, key string, cautions []note.Note) *frame.Frame {
	if cautions == nil {
		return f
	}
	return f.Noted(m.notes(key, cautions...)...)
}

// cautionLateSort finds a `sort` that is written before an expression which depends on
// the order of the rows, and would have changed that order. The key is the expression's.
func (m *maker) cautionLateSort(f *frame.Frame, groups [][]int, key string) []note.Note {
	verb, _, _ := strings.Cut(key, ".")
	if !slices.Contains(m.WrittenAfterSort, verb) {
		return nil
	}
	ranks, err := m.sortRanks(f)
	if err != nil {
		return nil // it sorts by a column that does not exist yet, so it is meant to come last
	}
	for _, rows := range groups {
		sorted := slices.Clone(rows)
		frame.SortRows(sorted, ranks)
		if !slices.Equal(sorted, rows) {
			caution := lateSort.Caution("Values were computed before the rows were sorted by %s.",
				strings.Join(m.Sort, " and "))
			return m.notes("sort", caution.Advise("`sort` runs last wherever it is written: sort in an earlier view, "+
				"or write it last if this is meant."))
		}
	}
	return nil
}

// cautionMissingKeys puts a caution on the rows of a join that were paired on a missing key.
func (m *maker) cautionMissingKeys(joined *frame.Frame, j spec.Join, key string, partners []int) *frame.Frame {
	keys, _ := joined.Select(j.On)
	var onMissing []int
	for row, partner := range partners {
		if partner >= 0 && slices.ContainsFunc(keys, func(c *frame.Column) bool { return c.Missing(row) }) {
			onMissing = append(onMissing, row)
		}
	}
	if onMissing == nil {
		return joined
	}
	caution := joinedOnMissing.Caution("%s with no %s found a partner in %s.",
		number.Count(len(onMissing), "row", "rows"), strings.Join(j.On, " or "), j.With)
	caution = caution.Advise("Leave the rows without a key out of %s, with `where`, "+
		"or fill the key in with `??` if they do belong together.", j.With)
	return joined.NotedAt(onMissing, m.notes(key+".on", caution)...)
}

// nothingMatches is the caution for a join that paired no rows. It quotes the first key
// of each side, which usually shows why.
func nothingMatches(left, right *frame.Frame, j spec.Join) note.Note {
	caution := emptyJoin.Caution("No row has a partner in %s with the same %s.", j.With, strings.Join(j.On, " and "))
	if right.Rows == 0 {
		return caution.Advise("%s has no rows; check its `where`.", j.With)
	}
	leftKeys, _ := left.Select(j.On)
	rightKeys, _ := right.Select(j.On)
	cure := "`derive` keys that are spelt alike"
	if slices.ContainsFunc(slices.Concat(leftKeys, rightKeys), func(c *frame.Column) bool { return c.Labels != nil }) {
		cure = "if the codes agree and only their labels differ, `derive` the bare codes with float()"
	}
	return caution.Advise("One side has %s, and the other %s; %s.",
		frame.Describe(leftKeys, 0), frame.Describe(rightKeys, 0), cure)
}
