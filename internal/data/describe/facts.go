package describe

import (
	"math"
	"slices"

	"banns/internal/data/frame"
)

// Facts is what is known of a column, for a program that guesses its meaning.
type Facts struct {
	Name, Label string
	Kind        frame.Kind
	Labelled    bool
	Missing     int
	// Suspects are the values that look like codes for missing, and Values the
	// others in order. Of a long run of numbers, only the two ends are there.
	Suspects, Values []string
	// Min, Max and Whole describe the Values of a column that is not text.
	Min, Max float64
	Whole    bool
}

// Facts describes each column of the summary.
func (s *Summary) Facts() []Facts {
	all := make([]Facts, len(s.columns))
	for i, c := range s.columns {
		f := Facts{Name: c.name, Label: c.label, Kind: c.kind, Labelled: c.labels != nil,
			Missing: c.missing, Min: math.Inf(1), Max: math.Inf(-1), Whole: true}
		for _, v := range c.suspects() {
			f.Suspects = append(f.Suspects, v.code)
		}
		for _, v := range c.counted() {
			if slices.Contains(f.Suspects, v.code) {
				continue
			}
			f.Values = append(f.Values, v.code)
			if x := frame.ParseNumber(v.code); !math.IsNaN(x) {
				f.Min = min(f.Min, x)
				f.Max = max(f.Max, x)
				f.Whole = f.Whole && x == math.Trunc(x)
			}
		}
		all[i] = f
	}
	return all
}

// Count is a value of a column, with its label and the number of rows that have it.
type Count struct {
	Code, Label string
	Rows        int
}

// Counts lists the values of the column at an index of Facts, in order. Of a long
// run of numbers, only the two ends are there.
func (s *Summary) Counts(column int) []Count {
	var counts []Count
	for _, v := range s.columns[column].counted() {
		counts = append(counts, Count{Code: v.code, Label: v.label, Rows: v.count})
	}
	return counts
}

// Rows is the number of rows in the file.
func (s *Summary) Rows() int { return s.rows }
