package expr

import (
	"fmt"
	"slices"

	"banns/internal/data/frame"
)

// A summary may use the columns that it has already made. What is here keeps
// them apart from the columns of the rows that it summarizes.

// Bare lists the names that stand outside any function across rows: n, but not m, in sum(m) / n.
func (e *Expr) Bare() []string { return e.bare }

// OneWith is like [Expr.One], given the summary's own columns as a frame of one row.
// A bare name means the column of own, if there is one.
func (e *Expr) OneWith(rows, own *frame.Frame) (*frame.Column, error) {
	bound, err := parse(e.source, own)
	if err != nil {
		return nil, err
	}
	return bound.One(rows)
}

// CheckSummarizesRows refuses sum(total) where total is the summary's own column.
// It would add the group's total once for each of its rows, and not across groups.
func (e *Expr) CheckSummarizesRows(rows *frame.Frame) error {
	for _, s := range e.summaries {
		readsRows := slices.ContainsFunc(s.names, func(name string) bool { return rows.Find(name) != nil })
		if len(s.names) > 0 && !readsRows {
			return fmt.Errorf("%[1]s has one value in each group, so %[2]s has nothing to summarize; "+
				"to take it across the groups, `derive` it in a second view", s.names[0], s.function)
		}
	}
	return nil
}
