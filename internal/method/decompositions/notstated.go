package decompositions

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/method"
)

// notStated stands for an unknown age in the key of a cell.
var notStated = method.AgeSpan{From: -1, To: -1}

// maxNotStated is the share of unknown ages above which prorating gets a caution.
const maxNotStated = 0.1

// readAges reads a column in which some labels or codes mean that the age is unknown.
func readAges(r *method.Reader, key, column string, unknown []string) []method.AgeSpan {
	c := r.Find(column)
	mark := c.DecimalMark()
	var stated []int
	for _, rows := range frame.Groups(r.Rows, []*frame.Column{c}) {
		row := rows[0]
		if slices.ContainsFunc(unknown, func(label string) bool { return cellIs(c, row, label) }) {
			continue
		}
		_, err := interval.Parse(c.Text(row), mark)
		if errors.Is(err, interval.ErrNotInterval) && !c.Missing(row) {
			r.Fault(row, "column %q holds %q, which is not an age; if it means that the age is unknown, list it under "+
				"`not_stated` to have it prorated, and if it is a total, leave it out with `where`", column,
				c.Text(row))
			continue
		}
		stated = append(stated, rows...)
	}
	slices.Sort(stated)
	statedRows := method.NewReader(key, r.Take(stated))
	ages := slices.Repeat([]method.AgeSpan{notStated}, r.Rows)
	for i, age := range statedRows.Ages(column) {
		ages[stated[i]] = age
	}
	r.Add("", statedRows.Err())
	return ages
}

// cellIs compares a cell with a label or a code from the spec.
func cellIs(c *frame.Column, row int, label string) bool {
	sameCode := c.Kind == frame.Number && c.Values[row] == frame.ParseNumber(label)
	return sameCode || strings.EqualFold(strings.TrimSpace(c.Text(row)), strings.TrimSpace(label))
}

// prorate shares the cells with an unknown age among the others, period by period.
// Where one partner's age is known, the count is shared only among the cells with that age.
func (t *datedCounts) prorate(periods [2]string) error {
	var known, unknown []agePair
	for _, key := range t.keys() {
		if key[0] == notStated || key[1] == notStated {
			unknown = append(unknown, key)
		} else {
			known = append(known, key)
		}
	}
	for date, period := range periods {
		added := make([]float64, len(known))
		for _, key := range unknown {
			count := t.cells[key].Pair[date]
			if count == 0 {
				continue
			}
			shares := t.sharesFor(key, known, date)
			if shares == nil {
				return fmt.Errorf("%s has counts of unknown age in %s, and none of known age that they can be "+
					"prorated by; use wider age groups, or leave them out with `where`", t.name, period)
			}
			for i, share := range shares {
				added[i] += share * count
			}
		}
		t.noteProrated(period, t.sum(unknown, date), t.sum(known, date))
		for i, key := range known {
			t.cells[key].Pair[date] += added[i]
		}
	}
	for _, key := range unknown {
		delete(t.cells, key)
	}
	return nil
}

// sharesFor gives each known cell its share of one with an unknown age. It is nil
// if the cells that agree with it are all empty.
func (t *datedCounts) sharesFor(key agePair, known []agePair, date int) []float64 {
	shares := make([]float64, len(known))
	total := 0.0
	for i, other := range known {
		if (key[0] == notStated || key[0] == other[0]) && (key[1] == notStated || key[1] == other[1]) {
			shares[i] = t.cells[other].Pair[date]
			total += shares[i]
		}
	}
	if total == 0 {
		return nil
	}
	for i := range shares {
		shares[i] /= total
	}
	return shares
}

func (t *datedCounts) sum(keys []agePair, date int) (sum float64) {
	for _, key := range keys {
		sum += t.cells[key].Pair[date]
	}
	return sum
}

func (t *datedCounts) noteProrated(period string, unknown, known float64) {
	if unknown == 0 {
		return
	}
	share := unknown / (unknown + known)
	text := fmt.Sprintf("In %s, an age is not stated for %s of the %s (%s%%). They are prorated.",
		period, number.Short(unknown), t.what, number.Style{Digits: number.Places(100*share, 2)}.Format(100*share))
	if share > maxNotStated {
		t.notes = append(t.notes, manyNotStated.Caution("%s", text).
			Advise("Compare the results with those from the stated ages alone, by leaving the rest out with `where`."))
	} else {
		t.notes = append(t.notes, note.Plain("%s", text))
	}
}
