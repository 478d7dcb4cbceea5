package text

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
)

// columnDecoder fills one column of a batch, and any extracts from it.
type columnDecoder struct {
	frame.Column
	reading
	of *textColumn
	// shown is what the cells of this batch have shown.
	shown trait
	// fast says that every plain number is stored as it stands, since none can be listed under `zero`.
	fast bool
	// mark is the decimal mark once a cell has needed it, and noMark till then.
	mark byte
	// cache holds the cells that took the slow path, by their bytes.
	cache map[string]*decodedCell
	// levels gives the index of each text in Levels.
	levels   map[string]int
	extracts []*extractDecoder
	met      tally
}

// noMark matches no byte of a chunk, since every "\r" has been turned into "\n".
const noMark = '\r'

// decodedCell is what a column stores for a cell.
type decodedCell struct {
	value         float64
	printed, flag string
	// written is the whole of a cell that has a flag.
	written string
	// extracts has the cell's code in each extract.
	extracts []float64
}

// extractDecoder fills a Text column with a part of each cell of another.
type extractDecoder struct {
	frame.Column
	extract func(cell string) string
	codes   map[string]float64
}

func (e *extractDecoder) code(cell string) float64 {
	part := e.extract(cell)
	code, known := e.codes[part]
	if !known {
		code = float64(len(e.Levels))
		e.codes[part] = code
		e.Levels = append(e.Levels, part)
	}
	return code
}

// slowCell decodes the cell at an offset into c, or passes over it if c is nil.
func (d *decoder) slowCell(c *columnDecoder, at, row int) (end int, err error) {
	content, end, err := d.delimiter.cell(d.text, at)
	if err != nil {
		return 0, err
	}
	if c != nil {
		d.store(c, content, row)
	}
	if len(content) < end-at { // the cell is padded or quoted, and quotes may hold line breaks
		d.line += bytes.Count(content, newline)
	}
	return end, nil
}

func (d *decoder) store(c *columnDecoder, content []byte, row int) {
	if c.Kind == frame.Number {
		if v, ok := plainNumber(content, c.mark); ok && (c.fast || !d.mayBeZero(content, v)) {
			c.setNumber(row, v)
			if c.Printed != nil {
				c.Printed[row] = plainDigits(string(content))
			}
			return
		}
	}
	if c.storeCached(content, row) {
		return
	}
	m := d.interpret(c.of, content)
	d.noteFault(c, m)
	d.learnMark(c, m)
	cell := c.encode(m)
	c.cache[string(content)] = cell
	c.storeCached(content, row)
}

// mayBeZero reports whether the key `zero` lists a plain number, by its value or by its spelling.
func (t *textTable) mayBeZero(content []byte, v float64) bool {
	return slices.Contains(t.zeroNumbers, v) || slices.Contains(t.keys.Zero, string(content))
}

// storeCached stores a cell that the batch has met before, and reports whether it has.
func (c *columnDecoder) storeCached(content []byte, row int) bool {
	cell := c.cache[string(content)]
	if cell == nil {
		return false
	}
	c.Values[row] = cell.value
	if c.Printed != nil {
		c.Printed[row] = cell.printed
	}
	if c.Written != nil {
		c.Written[row] = cell.written
	}
	if cell.flag != "" {
		c.met.flags[cell.flag]++
	}
	for i, code := range cell.extracts {
		c.extracts[i].Values[row] = code
	}
	return true
}

func (c *columnDecoder) setNumber(row int, v float64) {
	c.Values[row] = v
	if c.shown&nonPercentCell == 0 {
		c.noteNumber(v)
	}
}

// noteNumber is apart from setNumber so that the latter is inlined in the hot loop.
func (c *columnDecoder) noteNumber(v float64) {
	c.shown |= numberCell
	if c.of.showsScale(v) {
		c.shown |= nonPercentCell
	}
}

// noteFault keeps the first fault among a column's cells, to be raised if the column is used.
func (d *decoder) noteFault(c *columnDecoder, m parsedCell) {
	switch {
	case c.Fault != nil:
	case m.fault != nil:
		c.Fault = d.src.FaultAt(d.line, "%v", m.fault)
	case m.ambiguity != nil && c.Kind == frame.Number:
		c.Fault = d.src.FaultAt(d.line, "in column %q, %v", c.Name, m.ambiguity)
	}
}

// learnMark sets the column's decimal mark after its first decimal number, so
// that later ones can take the fast path.
func (d *decoder) learnMark(c *columnDecoder, m parsedCell) {
	if c.mark != noMark || c.Kind != frame.Number || !strings.Contains(m.printed, ".") || m.shows.has(percentCell) {
		return
	}
	if d.sheet {
		c.mark = '.'
		return
	}
	// A code such as 99,9, or 9.000 among decimal commas, is known by its text, which the fast path does not look at.
	hasComma := func(code string) bool { return strings.Contains(code, ",") }
	mark := c.of.notation().mark
	needsText := slices.ContainsFunc(c.of.codes, hasComma) || mark == ',' && c.of.hasThousandsCode
	if mark != 0 && mark != byte(d.delimiter) && !needsText {
		c.mark = mark
	}
}

// encode turns an interpreted cell into what the column stores for it.
func (c *columnDecoder) encode(m parsedCell) *decodedCell {
	if c.cache == nil {
		c.cache = map[string]*decodedCell{}
		c.levels = map[string]int{}
		c.met = newTally()
	}
	c.shown |= m.shows
	if m.mark != "" {
		c.met.marks[m.mark] = true
	}
	cell := &decodedCell{value: m.value, printed: m.printed, flag: m.flag}
	if m.flag != "" {
		c.shown |= flaggedCell
		cell.written = m.text
	}
	for _, e := range c.extracts {
		cell.extracts = append(cell.extracts, e.code(m.text))
	}
	if c.Kind != frame.Text || m.shows == 0 {
		return cell
	}
	// LevelNumbers lets a Text column become numbers once `where` has dropped its words.
	// Truth values, labels and percentages of doubtful scale must not, so they get NaN.
	if m.shows&(logicalCell|labelCell) != 0 || m.shows.has(percentCell) && c.mixedPercent {
		m.value = math.NaN()
		cell.flag = ""
	}
	level, known := c.levels[m.text]
	if !known {
		level = len(c.Levels)
		c.levels[m.text] = level
		c.Levels = append(c.Levels, m.text)
		c.LevelNumbers = append(c.LevelNumbers, m.value)
	}
	cell.value = float64(level)
	return cell
}

func plainDigits(number string) string { return strings.Replace(number, ",", ".", 1) }
