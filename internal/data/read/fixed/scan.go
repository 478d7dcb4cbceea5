package fixed

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"unicode/utf8"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// pass is what one scan has learnt about the lines.
type pass struct {
	*table
	// lengths are those of the lines that are kept, and skipped counts the other lines.
	lengths lengthRange
	skipped int
	// codes are the record types that have been met.
	codes map[string]bool
	// byCharacters says that places counted characters in some line.
	byCharacters bool
	// doubtful says that places may have been meant to count characters.
	doubtful bool
	// pending are the first lines of a record whose others are still to be read.
	pending []dataLine
	// household is the latest household's line.
	household *dataLine
}

func (t *table) Scan(s source.Selection) iter.Seq2[source.Batch, error] {
	return func(yield func(source.Batch, error) bool) {
		// Fields may overlap or lie past a line's end, so bytes do not bound a batch.
		const maxCells = 1 << 20
		p := &pass{table: t, codes: map[string]bool{}}
		t.selected = s.Columns
		var text []bool
		for _, i := range s.Columns {
			text = append(text, t.isText(i))
		}
		// One batch is held back, so that the last can carry the faults that only the whole file shows.
		var held []dataLine
		for lines, err := range t.lines() {
			if err == nil {
				lines, err = p.records(lines)
			}
			if err != nil {
				yield(nil, err)
				return
			}
			batchRecords := 1 + maxCells/len(t.layout.Fields)
			for next := range slices.Chunk(lines, batchRecords*t.layout.Lines) {
				ready := held
				held = next
				if ready != nil && !yield(func() (*frame.Frame, error) { return t.decode(ready, s, text) }, nil) {
					return
				}
			}
		}
		t.found = p.findings()
		if err := p.checkFile(); err != nil {
			yield(nil, err)
		} else if held != nil {
			yield(func() (*frame.Frame, error) { return p.lastBatch(held, s, text) }, nil)
		}
	}
}

// records gives the lines of whole records, and holds back those of a part.
func (p *pass) records(lines []dataLine) ([]dataLine, error) {
	const maxCodes = 1000
	kept := p.pending
	for _, line := range lines {
		if p.characters > 0 && len(line.bytes) > p.characters && utf8.RuneCount(line.bytes) == p.characters {
			line.countCharacters()
			p.byCharacters = true
		}
		isKept := p.kept(line)
		if line.unended && p.seemsCut(&line, isKept) {
			return nil, p.src.FaultAt(line.number, "the last line is shorter than all the others and has no ending, "+
				"so the file seems truncated; copy it again, or end the line if it is whole")
		}
		code := p.recordCode(line)
		if (isKept || len(p.codes) < maxCodes) && !p.codes[string(code)] {
			p.codes[string(code)] = true
		}
		if p.hasHouseholds {
			p.followHousehold(&line)
		}
		if isKept && p.joinsTwoRecords(kept, line) {
			return nil, problem.InKey("record_type", "a record has %d lines, and `record_type` would join "+
				"line %d of %s to line %d, which is another record's; remove it, and choose the records with `where`",
				p.layout.Lines, line.number, p.src.Name, kept[len(kept)-1].number)
		}
		if isKept {
			p.lengths.add(line.length())
			p.doubtful = p.doubtful || p.mayCountCharacters(&line)
			kept = append(kept, line)
		} else if len(line.bytes) > 0 {
			p.skipped++
		}
	}
	whole := len(kept) - len(kept)%p.layout.Lines
	p.pending = slices.Clone(kept[whole:])
	return kept[:whole], nil
}

// joinsTwoRecords reports whether a line would continue a record that it is no
// part of. That happens if a record has several lines and only one holds its code.
func (p *pass) joinsTwoRecords(kept []dataLine, line dataLine) bool {
	if p.layout.Lines == 1 || len(kept)%p.layout.Lines == 0 {
		return false
	}
	previous := kept[len(kept)-1]
	return line.number > previous.number+1 && bytes.Equal(p.recordCode(line), p.recordCode(previous))
}

// seemsCut reports whether a line is the shortest so far, and lacks places that are needed.
func (p *pass) seemsCut(line *dataLine, isKept bool) bool {
	length := line.length()
	return length < p.lengths.shortest && (length < p.recordType.To || isKept && length < p.extent())
}

// mayCountCharacters reports whether a line has characters of several bytes, in a
// file whose lines are too unequal in length to show what the places count.
func (p *pass) mayCountCharacters(line *dataLine) bool {
	unequal := p.lengths.shortest < p.lengths.longest
	return unequal && line.starts == nil && !source.PlainASCII(line.bytes) && utf8.Valid(line.bytes)
}

// followHousehold remembers a household's line, and gives it to the lines that follow.
func (p *pass) followHousehold(line *dataLine) {
	switch {
	case string(p.recordCode(*line)) == householdType:
		p.household = new(*line)
	case p.household != nil && p.belongs(line, p.household):
		line.household = p.household
	}
}

// extent is the last place that the layout uses in the lines that are read.
func (t *table) extent() (last int) {
	for i := range t.layout.Fields {
		if f := &t.layout.Fields[i]; !t.inHousehold(f) {
			last = max(last, f.To)
		}
	}
	return last
}

// checkFile refuses a file that lacks a type of record to keep, or that ends within a record.
func (p *pass) checkFile() error {
	for i, code := range p.keep {
		if p.codes[code] {
			continue
		}
		key := "dictionary"
		if p.data.RecordType != nil {
			key = fmt.Sprint("record_type.keep.", i)
		}
		return problem.InKey(key, "no line of %s has %q at %v; the codes there are %s",
			p.src.Name, code, p.recordType, someQuoted(slices.Sorted(maps.Keys(p.codes))))
	}
	if slices.ContainsFunc(p.pending, func(l dataLine) bool { return len(l.bytes) > 0 }) {
		return p.src.FaultAt(p.pending[0].number, "the last record has %d of its %d lines; "+
			"copy the file again, or correct the dictionary", len(p.pending), p.layout.Lines)
	}
	return nil
}

// misplaced is the fault of a field that lies past the end of every line.
func (p *pass) misplaced(i int) error {
	f := &p.layout.Fields[i]
	cure := "correct its places"
	if p.data.Positions == nil {
		cure = "check that the dictionary is this file's"
	}
	// Lines of different lengths may have lost their trailing blanks.
	mayBeBlank := p.data.Positions == nil && !p.lengths.uniform()
	if p.lengths.count == 0 || f.From < p.lengths.longest || mayBeBlank || p.inHousehold(f) {
		return nil
	}
	return p.src.Fault("column %q lies at %v, but no line is longer than %d; %s",
		f.Name, f.Span, p.lengths.longest, cure)
}

func (p *pass) lastBatch(lines []dataLine, s source.Selection, text []bool) (*frame.Frame, error) {
	f, err := p.decode(lines, s, text)
	for k, i := range s.Columns {
		f.Columns[k].Fault = cmp.Or(f.Columns[k].Fault, p.misplaced(i))
	}
	return f, err
}

func someQuoted(texts []string) string {
	return source.SomeOf(lists.Map(texts, strconv.Quote))
}

func (p *pass) findings() (found []string) {
	if p.skipped > 0 {
		lines := number.Count(p.skipped, "line of another record type", "lines of other record types")
		found = append(found, lines+" skipped")
	}
	if p.byCharacters {
		found = append(found, "places count characters, not bytes")
	}
	if p.doubtful {
		found = append(found,
			"lines of unequal length hold UTF-8, and places are taken to count bytes, not characters")
	}
	// Records of several types may be padded to one length.
	padded := p.layout.Types != nil && p.extent() < p.lengths.longest
	if p.data.Positions == nil && p.lengths.uniform() && p.extent() != p.lengths.longest && !padded {
		found = append(found, fmt.Sprintf("lines have %d places and the dictionary lays out %d, so check that it is "+
			"this file's", p.lengths.longest, p.extent()))
	}
	return found
}
