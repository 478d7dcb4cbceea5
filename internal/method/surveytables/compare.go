package surveytables

import (
	"context"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/method"
	"banns/internal/spec"
	"banns/internal/stats/survey"
	"banns/internal/stats/tabulate"
)

// Compare adds the total, the tests of association, and `table`, in which withheld estimates are blank.
func (m *Options) Compare(_ context.Context, groups method.Groups) (frames spec.Map[*frame.Frame], err error) {
	estimates, _ := groups.Frames.Get("estimates")
	if len(groups.By) == 0 {
		frames.Add("table", withhold(estimates))
		return frames, nil
	}
	together, groupOfRow, err := groups.Together()
	if err != nil {
		return nil, err
	}
	s, err := m.read(together)
	if err != nil {
		return nil, err
	}
	all := groups.WithTotal(estimates, s.estimates())
	totalRows := make([]int, all.Rows-estimates.Rows)
	for i := range totalRows {
		totalRows[i] = estimates.Rows + i
	}
	frames.Add("overall", all.Take(totalRows))
	frames.Add("table", withhold(all))
	frames.Add("tests", s.tests(groupOfRow))
	return frames, nil
}

// withhold blanks every number from which a withheld estimate could be read.
func withhold(f *frame.Frame) *frame.Frame {
	withheld := f.Find("withheld").Values
	for _, name := range []string{"estimate", "se", "low", "high", "design_effect"} {
		values := slices.Clone(f.Find(name).Values)
		for row := range values {
			if withheld[row] == 1 {
				values[row] = math.NaN()
			}
		}
		f = f.With(frame.Numbers(name, values))
	}
	return f
}

// testRecord is a row of `tests`.
type testRecord struct {
	Variable      string  `column:"variable"`
	Statistic     string  `column:"statistic"`
	Test          string  `column:"test"`
	F             float64 `column:"f"`
	DF            float64 `column:"df"`
	DenominatorDF float64 `column:"denominator_df"`
	P             float64 `column:"p"`
	Label         string  `column:"label,wording"`
}

func (s *sample) tests(groups []float64) *frame.Frame {
	var records []testRecord
	var notes [][]note.Note
	for i, each := range s.measures {
		if each.statistic != mean && each.statistic != share {
			continue
		}
		y := s.values[i][0]
		name := "Wald"
		compare := each.testMeans
		if each.proportion {
			name = "Rao-Scott"
			compare = each.testShares
		}
		test, cautions := compare(tabulate.NewDomain(s.design, s.Level(), y), y, groups)
		records = append(records, testRecord{each.variable, each.statistic, name,
			test.Statistic, test.DF, test.DenominatorDF, test.P, each.label})
		notes = append(notes, slices.Concat(s.Noticed, each.cautions, cautions))
	}
	f := frame.Of(records)
	for row := range records {
		f = f.NotedAt([]int{row}, notes[row]...)
	}
	return f
}

func (each measure) testShares(d *tabulate.Domain, y, groups []float64) (survey.Test, []note.Note) {
	// Cochran's rule allows a fifth of the cells to expect fewer than five cases.
	const maxSparse = 0.2
	// A p-value below this is small whatever its error.
	const decisive = 1e-4
	test, sparse := d.Independence(groups, y)
	doubtful := sparse > maxSparse && test.P > decisive
	if !doubtful {
		return test, nil
	}
	caution := sparseTable.Caution("For %s, over a fifth of the cells expect fewer than five cases.",
		method.InSentence(each.label))
	return test, []note.Note{caution.Advise("Merge rare categories or small groups.")}
}

// testMeans cautions for a tiny group however small p is. Such a group's variance
// may come out near 0 by chance, and that alone makes the statistic large.
func (each measure) testMeans(d *tabulate.Domain, y, groups []float64) (survey.Test, []note.Note) {
	const minCases = 10
	test, smallest := d.EqualMeans(y, groups)
	if smallest >= minCases || math.IsNaN(test.P) {
		return test, nil
	}
	caution := sparseTable.Caution("For %s, a group has fewer than %d cases, which can make p far too small.",
		method.InSentence(each.label), minCases)
	return test, []note.Note{caution.Advise("Merge the small groups, or leave them out with `where`.")}
}
