package fit

import (
	"slices"
	"testing"
)

func TestEveryRecordHasAKindWithItsCovariates(t *testing.T) {
	const rows = 3 * manyPatterns
	for name, c := range map[string]struct {
		value    func(row int) int
		patterns int
	}{
		"few values":               {func(row int) int { return row % 7 }, 7},
		"many values, each thrice": {func(row int) int { return row / 3 }, manyPatterns},
		"too many to search":       {func(row int) int { return row % (2 * manyPatterns) }, rows},
	} {
		sample := Sample{Records: make([]Record, rows), Covariates: make([][]float64, 2)}
		for row := range rows {
			sample.Covariates[0] = append(sample.Covariates[0], float64(c.value(row)))
			sample.Covariates[1] = append(sample.Covariates[1], float64(-c.value(row)))
		}
		patterns, patternOf := sample.patterns()
		if len(patterns) != c.patterns {
			t.Errorf("%s: %d kinds, want %d", name, len(patterns), c.patterns)
		}
		for row, pattern := range patternOf {
			if want := []float64{sample.Covariates[0][row], sample.Covariates[1][row]}; !slices.Equal(patterns[pattern].Covariates, want) {
				t.Fatalf("%s: record %d has %v, want %v", name, row, patterns[pattern].Covariates, want)
			}
		}
	}
}
