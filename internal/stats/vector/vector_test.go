package vector

import (
	"fmt"

	"gonum.org/v1/gonum/mat"
)

func Example() {
	sum := AddScaled(nil, 2, []float64{1, 2, 3})
	AddScaled(sum, -1, []float64{1, 1})
	fmt.Println(sum, Dot(sum, []float64{1, 10, 100}))
	// Output: [1 3 6] 631
}

// The sum and the difference of two variables with variances 4 and 1, and covariance 0.5.
func ExampleSandwich() {
	combinations := mat.NewDense(2, 2, []float64{1, 1, 1, -1})
	covariance := mat.NewSymDense(2, []float64{4, 0.5, 0.5, 1})
	fmt.Println(mat.Formatted(Sandwich(combinations, covariance)))
	// Output:
	// ⎡6  3⎤
	// ⎣3  4⎦
}
