package text

import (
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/read/source"
)

// headerRows is the header of a table, which may take several rows or none.
type headerRows struct {
	// Its rows are records[first:end].
	first, end int
	// names has one for each cell of a row, and labels describe some of them.
	names  []string
	labels map[int]string
}

// header takes the header from where the spec says, or else finds it.
func (s headerSearch) header() (headerRows, error) {
	keys := s.keys
	switch {
	case keys.HeaderRows < 0 || keys.HeaderRows > 0 && keys.HeaderLine == 0:
		return headerRows{}, problem.InKey("header_rows", "`header_rows` counts rows from `header_line`; "+
			"give both, from 1 up")
	case keys.HeaderLine == 0 && keys.Names == nil:
		return s.findHeaderRows()
	case keys.HeaderLine == 0:
		// The spec gives the names, so the table starts at its first row of data.
		isRow := func(r record) bool {
			return len(r.cells) >= len(keys.Names) && (r.values > 0 || r.filled > 1) && !r.isComment()
		}
		first := max(0, slices.IndexFunc(s.records, isRow))
		return s.withNames(headerRows{first: first, end: first})
	case s.records[0].line != keys.HeaderLine:
		return headerRows{}, problem.InKey("header_line", "line %d of %s is empty; the next that is not is line %d",
			keys.HeaderLine, s.src.Name, s.records[0].line)
	case keys.HeaderRows > 1 && keys.HeaderRows >= len(s.records):
		return headerRows{}, problem.InKey("header_rows", "%s would have no rows left; count only those of the header",
			s.src.Name)
	}
	return s.withNames(headerRows{end: max(1, keys.HeaderRows)})
}

// findHeaderRows finds the line of names, and any lines of headings that belong with it.
func (s headerSearch) findHeaderRows() (headerRows, error) {
	at := s.findHeader()
	h := headerRows{first: at, end: s.headerEnd(at)}
	if h.end > at+1 {
		return s.withNames(h)
	}
	header := s.records[at]
	if body := s.records[at+1:]; continuesHeader(header, body) {
		return h, s.src.FaultAt(body[0].line, "these numbers seem to be a second row of the header; "+
			"set `header_line` to %d, with `header_rows: 2` if they are, or without it if they are data", header.line)
	}
	// A header may hold some numbers among its words, but not mostly numbers.
	numbered := 2*header.values >= header.filled && !header.namesByNumber() && !s.namesByYear(at)
	spanned := s.isSpanned(at)
	switch {
	case numbered && spanned && AreHeadings(s.inNumericColumns(header)):
		h.first-- // the line above joins the header, as in "Men 2019"
	case numbered:
		return h, s.src.FaultAt(header.line, "the table starts with numbers, not with the names of its columns; "+
			"list them under `names`, or set `header_line` to the line that has them; "+
			"fixed-width data need a `dictionary`")
	case spanned:
		// The line above only labels the columns.
		h.labels = map[int]string{}
		for place, joined := range joinHeadings(s.records[at-1 : at+1]) {
			if place < len(header.cells) && joined != header.cells[place] {
				h.labels[place] = joined
			}
		}
	}
	return s.withNames(h)
}

// withNames gives a header the spec's names, or else those of its records.
func (s headerSearch) withNames(h headerRows) (headerRows, error) {
	if given := s.keys.Names; given != nil {
		r := s.records[max(h.first, h.end-1)]
		if len(given) < r.extent || len(given) > len(r.cells) {
			return h, problem.InKey("names", "line %d of %s has %s, not %d; give a name for each",
				r.line, s.src.Name, number.Count(len(r.cells), "cell", "cells"), len(given))
		}
		h.names = slices.Clone(given)
		return h, nil
	}
	rows := s.records[h.first:h.end]
	for _, r := range rows {
		if !r.legacy {
			continue
		}
		s.legacyHeader = true
		for _, cell := range r.cells {
			if err := source.CheckWestern(cell); err != nil {
				return h, s.src.FaultAt(r.line, "%v", err)
			}
		}
	}
	h.names = joinHeadings(rows)
	h.names[0] = strings.TrimPrefix(h.names[0], "# ")
	return h, nil
}

// continuesHeader reports whether the first row of the body seems to be a second
// row of the header, such as years below "Men" and "Women". Such a row is the only
// one without a label, and the header has no distinct name for each of its numbers.
func continuesHeader(header record, body []record) bool {
	lacksLabel := func(r record) bool { return r.first > header.first && r.values > 0 }
	if len(body) < 2 || slices.ContainsFunc(body[1:], lacksLabel) {
		return false
	}
	row := body[0]
	unnamed := header.filled < row.extent-header.first || !header.distinct()
	return unnamed && row.first > header.first && row.values > 1 && row.extent <= len(header.cells)
}
