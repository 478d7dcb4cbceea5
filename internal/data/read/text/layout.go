package text

import (
	"fmt"
	"slices"
	"strconv"

	"banns/internal/base/number"
	"banns/internal/data/read/source"
)

// layout is where a text table's cells are.
type layout struct {
	// bodyOffset and bodyLine are where the rows of data start.
	bodyOffset int64
	bodyLine   int
	// names are the columns, and positions the cell of a row that each is in.
	names     []string
	positions []int
	// labels are the headings above names that repeat, by place.
	labels map[int]string
	// A row has from width to widest cells, and those past width are empty.
	width, widest int
	// triangle is the last line of a lower triangle, whose rows are short, or 0.
	triangle int
	// numeric says that numbers stand beyond the first cell of some row.
	numeric bool
	// longestLabel is the length of the longest first cell of a row with values.
	longestLabel int
	// labelled says that the first column holds words.
	labelled bool
	// labelsLikeNotes says that rows of data start as notes do, with "Source:" or the like.
	labelsLikeNotes bool
	// hasUnits says that a row of units follows the header. Others may then follow.
	hasUnits bool
}

// findLayout finds the header among the sample's records, and names the
// columns. It returns the records below the header.
func (t *textTable) findLayout(s sample, records []record) ([]record, error) {
	search := t.newHeaderSearch(records)
	h, err := search.header()
	if err != nil {
		return nil, err
	}
	if h.first > 0 {
		t.found("%s above the table, left out", lineRange(records[0].line, records[h.first-1].nextLine-1))
	}
	if h.end-h.first > 1 {
		t.found("a header on %s", lineRange(records[h.first].line, records[h.end-1].nextLine-1))
	}
	t.labels = h.labels
	// An empty header is that of a table whose names are in the spec.
	t.bodyOffset = s.offset + int64(records[h.first].start)
	t.bodyLine = records[h.first].line
	body := records[h.end:]
	if h.end > h.first {
		last := records[h.end-1]
		if t.keys.HeaderRows == 0 && search.isUnitsRow(body) {
			last = body[0]
			body = body[1:]
			t.hasUnits = true
			t.found("units on line %d (%q), left out", last.line, source.Shorten(search.inNumericColumns(last)[0]))
		}
		t.bodyOffset = s.offset + int64(last.end)
		t.bodyLine = last.nextLine
	}
	names := h.names
	if t.hasRowNames(s, names, body) {
		names = slices.Insert(names, 0, "")
		t.found("row names before the first column")
	}
	if len(names) > source.MaxColumns {
		return nil, t.src.FaultAt(records[h.first].line, "the table has more than %s, which is the limit; "+
			"save only those that you need", number.Count(source.MaxColumns, "column", "columns"))
	}
	t.placeColumns(names, body)
	t.studyRows(body)
	t.labelled = !search.isNumeric[search.margin]
	return body, nil
}

// studyRows learns what a row of data looks like, so that notes can be told from it.
func (t *textTable) studyRows(body []record) {
	t.triangle = triangleEnd(body, t.width)
	if t.triangle > 0 {
		t.found("a lower triangle, with the cells above it missing")
	}
	for i, r := range body {
		if t.hasRowWidth(r) && r.hasLaterValue() {
			t.numeric = true
			t.longestLabel = max(t.longestLabel, len(r.firstFilled()))
			if i < len(body)/2 && r.opensNotes() {
				t.labelsLikeNotes = true
			}
		}
	}
}

// hasRowNames reports whether the table is from R's write.table, whose header has
// no cell for the row names. To tell that from rows with a cell too many, the row
// names must be distinct, and either quoted or 1, 2, 3 and so on.
func (t *textTable) hasRowNames(s sample, names []string, body []record) bool {
	seen := map[string]bool{}
	quoted := true
	counting := t.delimiter != ','
	fillsLastCell := false
	for i, r := range body {
		if len(r.cells) != len(names)+1 || seen[r.cells[0]] {
			return false
		}
		seen[r.cells[0]] = true
		quoted = quoted && s.text[r.start] == '"'
		counting = counting && r.cells[0] == strconv.Itoa(i+1)
		fillsLastCell = fillsLastCell || r.extent == len(r.cells)
	}
	return fillsLastCell && (quoted || counting)
}

// triangleEnd gives the last line of a lower triangular matrix, or 0. Each row of
// one is a cell longer than the row above. Its last row has the table's width,
// or one cell fewer if the diagonal is left out.
func triangleEnd(body []record, width int) (line int) {
	rows := 1
	for rows < len(body) && len(body[rows].cells) == len(body[0].cells)+rows {
		rows++
	}
	tooSmall := rows < 2 || rows == 2 && width < 4
	if tooSmall || len(body[0].cells) > 2 || slices.ContainsFunc(body[rows:], record.hasLaterValue) {
		return 0
	}
	if last := body[rows-1]; len(last.cells) == width || len(last.cells) == width-1 {
		return last.line
	}
	return 0
}

// placeColumns leaves out the columns with neither name nor content, and gives
// the others distinct names.
func (t *textTable) placeColumns(names []string, body []record) {
	uses := map[string]int{}
	for _, name := range names {
		uses[name]++
	}
	copies := map[string]int{}
	for i, name := range names {
		switch {
		case name == "":
			fillsIt := func(r record) bool { return r.filled > 1 && len(r.cells) == len(names) && r.cells[i] != "" }
			if !slices.ContainsFunc(body, fillsIt) {
				continue
			}
			name = uniqueName(fmt.Sprint("column_", i+1), uses)
		case uses[name] > 1:
			// The first is renamed too, so that a spec has to say which it means.
			copies[name]++
			if copies[name] == 1 {
				t.found("%d columns named %q, numbered from %[2]s_1", uses[name], name)
			}
			name = uniqueName(fmt.Sprint(name, "_", copies[name]), uses)
		}
		t.names = append(t.names, name)
		t.positions = append(t.positions, i)
		t.width = i + 1
	}
	t.widest = len(names)
	matchesHeader := func(r record) bool { return r.values > 0 && len(r.cells) == len(names) }
	if !slices.ContainsFunc(body, matchesHeader) {
		// The rows may be longer than the header because each ends with a delimiter.
		t.widest = max(t.widest, mode(body, cellCount))
	}
}

// uniqueName adds underscores to a name until it is new, and records its use.
func uniqueName(name string, uses map[string]int) string {
	for uses[name] > 0 {
		name += "_"
	}
	uses[name]++
	return name
}

func lineRange(first, last int) string {
	if first == last {
		return fmt.Sprint("line ", first)
	}
	return fmt.Sprintf("lines %d to %d", first, last)
}
