package expr_test

import (
	"fmt"
	"math"

	"banns/internal/data/expr"
	"banns/internal/data/frame"
)

func ExampleFloats() {
	women := frame.New(frame.Numbers("age", []float64{18, math.NaN(), 24}))
	for _, source := range []string{"age >= 20", "mean(age)", "age - mean(age, present(age))"} {
		values, _ := expr.Floats(women, source)
		fmt.Println(source, values)
	}
	// Output:
	// age >= 20 [0 NaN 1]
	// mean(age) [NaN NaN NaN]
	// age - mean(age, present(age)) [-3 NaN 3]
}
