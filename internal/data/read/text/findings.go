package text

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"banns/internal/base/number"
	"banns/internal/data/read/source"
)

// tally holds the marks of missing values, and the counts of flags, met in some cells.
type tally struct {
	marks map[string]bool
	flags map[string]int
}

func newTally() tally { return tally{map[string]bool{}, map[string]int{}} }

func (t tally) add(more tally) {
	maps.Copy(t.marks, more.marks)
	for flag, count := range more.flags {
		t.flags[flag] += count
	}
}

// addTally adds what a batch has met in a column.
func (p *pass) addTally(c *textColumn, met tally) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if _, known := p.met[c]; !known {
		p.met[c] = newTally()
	}
	p.met[c].add(met)
}

// leaveOut records a row that gives a unit, or a comment if there is no unit.
func (p *pass) leaveOut(line int, unit string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if unit == "" {
		p.comments = true
	} else {
		p.unitRows[line] = unit
	}
}

// found records a phrase for Detected.
func (t *textTable) found(format string, args ...any) {
	t.findings = append(t.findings, fmt.Sprintf(format, args...))
}

// Detected describes the layout, and then the columns of the latest scan.
func (t *textTable) Detected() []string {
	p := t.latestPass
	if p == nil {
		p = t.newPass(source.Selection{})
	}
	return slices.Concat(t.findings, p.describeNotation(), p.describeRows(), p.describeCells(), p.footer.describe())
}

// columnsWhere names the scanned columns that pass a test. They are sorted, so
// that a phrase does not change with the order of the columns.
func (p *pass) columnsWhere(test func(*textColumn) bool) (names []string) {
	for c := range p.met {
		if test(c) {
			names = append(names, c.name)
		}
	}
	slices.Sort(names)
	return names
}

func (p *pass) columnsShowing(t trait) []string {
	return p.columnsWhere(func(c *textColumn) bool { return c.seen.now().has(t) })
}

func (p *pass) describeNotation() (found []string) {
	if p.legacyHeader || p.columnsShowing(legacyCell) != nil {
		found = append(found, "encoding Windows-1252, assumed since the text is not UTF-8")
	}
	commas := p.columnsWhere(func(c *textColumn) bool { return c.usedNotation() && c.notation().mark == ',' })
	points := p.columnsWhere(func(c *textColumn) bool { return c.usedNotation() && c.notation().mark == '.' })
	switch {
	case commas == nil || p.keys.Decimal != "":
	case points == nil:
		found = append(found, "decimal comma")
	default:
		found = append(found, "decimal comma in "+source.SomeOf(commas))
	}
	if p.columnsShowing(groupedCell) != nil {
		found = append(found, "thousands separators")
	}
	inferred := p.columnsWhere(func(c *textColumn) bool { return c.usedNotation() && c.notation().takenFrom != "" })
	if inferred != nil {
		found = append(found, "decimal mark of "+source.SomeOf(inferred)+" taken from the other columns")
	}
	return found
}

func (p *pass) describeRows() (found []string) {
	if p.comments {
		found = append(found, "lines that start with #, left out")
	}
	var units []string
	for _, line := range slices.Sorted(maps.Keys(p.unitRows)) {
		units = append(units, fmt.Sprintf("line %d (%q)", line, source.Shorten(p.unitRows[line])))
	}
	if units != nil {
		found = append(found, "a change of unit on "+source.SomeOf(units)+", left out")
	}
	return found
}

// describeCells says which marks, flags and percent signs were met, and where.
func (p *pass) describeCells() (found []string) {
	all := newTally()
	for _, met := range p.met {
		all.add(met)
	}
	marked := p.columnsWhere(func(c *textColumn) bool { return len(p.met[c].marks) > 0 })
	if marked != nil {
		marks := strings.Join(slices.Sorted(maps.Keys(all.marks)), `", "`)
		found = append(found, fmt.Sprintf(`"%s" read as missing in %s`, marks, source.SomeOf(marked)))
	}
	flagged := p.columnsWhere(func(c *textColumn) bool { return len(p.met[c].flags) > 0 })
	if flagged != nil {
		found = append(found, describeFlags(all.flags)+" in "+source.SomeOf(flagged))
	}
	for _, divides := range []bool{true, false} {
		names := p.columnsWhere(func(c *textColumn) bool {
			return c.seen.now().has(percentCell) && c.dividesPercent == divides && !p.readings[c.place].mixedPercent
		})
		if names != nil {
			half := "50"
			if divides {
				half = "0.5"
			}
			found = append(found, "percent signs, with 50% read as "+half+", in "+source.SomeOf(names))
		}
	}
	return found
}

func describeFlags(counts map[string]int) string {
	var each []string
	cells := 0
	for _, flag := range slices.Sorted(maps.Keys(counts)) {
		each = append(each, fmt.Sprintf("%q on %d", flag, counts[flag]))
		cells += counts[flag]
	}
	return fmt.Sprintf("%s (%s)", number.Count(cells, "flagged cell", "flagged cells"), source.SomeOf(each))
}

func (e footer) describe() (found []string) {
	if e.total != nil {
		found = append(found, fmt.Sprintf("%q on line %d, kept as a row", e.total.label, e.total.line))
	}
	if e.doubtful != "" {
		found = append(found, e.doubtful)
	}
	if e.notes != "" {
		found = append(found, e.notes)
	}
	return found
}
