package interval_test

import (
	"fmt"

	"banns/internal/data/interval"
)

func ExampleParse() {
	for _, label := range []string{"Under 20", "20 to 24", "[25,30)", "45+"} {
		i, _ := interval.Parse(label, 0)
		fmt.Printf("%s: from %v up to %v\n", label, i.From, i.To)
	}
	// Output:
	// Under 20: from -Inf up to 20
	// 20 to 24: from 20 up to 25
	// [25,30): from 25 up to 30
	// 45+: from 45 up to +Inf
}
