package scorecard_test

import (
	"fmt"

	"banns/internal/report/compare"
	"banns/internal/report/scorecard"
)

// Identities are not among the values recomputed.
func ExampleHeadline() {
	fmt.Println(scorecard.Headline(compare.Score{
		Recomputed: compare.Tally{Exact: 9, Explained: 1},
		Identities: compare.Tally{Within: 300},
	}))
	// Output:
	// Of 10 printed values recomputed, 9 are exact to the last digit and 1 differs for a known reason.
}

// A report that compares nothing with the paper may well use real data, and its headline does not deny that.
func ExampleHeadline_nothingCompared() {
	fmt.Println(scorecard.Headline(compare.Score{}))
	fmt.Println(scorecard.Headline(compare.Score{Recovered: compare.Tally{Within: 5}}))
	// Output:
	// No printed value is recomputed.
	// No printed value is recomputed from real data.
}
