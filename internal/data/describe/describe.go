// Package describe summarises the columns of a data file, for someone who is
// about to write a spec for it. It keeps no rows in memory.
package describe

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read"
)

// Summary is what a file holds.
type Summary struct {
	name     string
	rows     int
	detected []string
	cautions []note.Note
	// all counts the file's columns, of which columns are those asked for.
	all     int
	columns []*column
}

// File summarises the columns that match any of the words, or all if there are
// none. A word matches a part of a name or a label, in any case; one with * or
// ? must match a whole name.
func File(ctx context.Context, r read.Request, words []string) (*Summary, error) {
	table, err := read.Open(r)
	if err != nil {
		return nil, err
	}
	headers := table.Columns()
	var selection read.Selection
	for i, c := range headers {
		if len(words) == 0 || slices.ContainsFunc(words, func(word string) bool { return matches(c, word) }) {
			selection.Columns = append(selection.Columns, i)
		}
	}
	if selection.Columns == nil && len(words) > 0 {
		return nil, fmt.Errorf("no name or label in %s has %q; %s", r.File.Name, strings.Join(words, `" or "`),
			problem.Suggest(words[0], frame.New(headers...).Names()))
	}
	s := &Summary{name: r.File.Name, all: len(headers)}
	err = s.scan(ctx, table, selection)
	for errors.Is(err, read.ErrRescan) {
		err = s.scan(ctx, table, selection)
	}
	if err != nil {
		return nil, err
	}
	// Notes on single columns are shown beside them.
	s.detected = slices.DeleteFunc(table.Detected(), func(phrase string) bool {
		return slices.ContainsFunc(s.columns, func(c *column) bool {
			return c.notes != nil && strings.HasPrefix(phrase, c.name+": ")
		})
	})
	return s, nil
}

func matches(c *frame.Column, word string) bool {
	name := strings.ToLower(c.Name)
	word = strings.ToLower(word)
	if strings.ContainsAny(word, "*?") {
		matched, _ := path.Match(word, name)
		return matched
	}
	return strings.Contains(name, word) || strings.Contains(strings.ToLower(c.Label), word)
}

func (s *Summary) scan(ctx context.Context, table read.Table, selection read.Selection) error {
	s.rows = 0
	s.columns = nil
	s.cautions = nil
	headers := table.Columns()
	for _, i := range selection.Columns {
		s.columns = append(s.columns, newColumn(headers[i], read.Notes(table, i)))
	}
	for batch, err := range table.Scan(selection) {
		if err != nil {
			return err
		}
		f, err := batch()
		if err != nil {
			return err
		}
		s.rows += f.Rows
		s.cautions = note.Union(s.cautions, f.GeneralNotes())
		for i, c := range f.Columns {
			s.columns[i].add(c)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
