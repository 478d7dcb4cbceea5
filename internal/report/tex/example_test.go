package tex_test

import (
	"fmt"

	"banns/internal/report/tex"
)

func ExampleMathML() {
	mathML, _ := tex.MathML(`\frac{d_x}{2}`, false)
	fmt.Println(mathML)
	// Output: <math><mfrac><msub><mi>d</mi><mi>x</mi></msub><mn>2</mn></mfrac></math>
}
