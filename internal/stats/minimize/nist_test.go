package minimize

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"
	"gonum.org/v1/gonum/num/hyperdual"

	"banns/internal/testkit/sharedtest"
)

// nistProblem is one of NIST's nonlinear regressions, model and all, as its file states it.
type nistProblem struct {
	// residual is the model less the response.
	residual       ast.Node
	far, certified []float64
	columns        []string
	rows           [][]float64
}

var (
	nistModel     = regexp.MustCompile(`(?s)\n\s*(y|log\[y\])\s*=(.*?)\+\s*e\s*\n`)
	nistParameter = regexp.MustCompile(`(?m)^\s*b\d =\s+(\S+)\s+\S+\s+(\S+)`)
	nistNotation  = strings.NewReplacer("[", "(", "]", ")")
)

func parseFloats(t *testing.T, texts []string) []float64 {
	values := make([]float64, len(texts))
	for i, text := range texts {
		var err error
		if values[i], err = strconv.ParseFloat(text, 64); err != nil {
			t.Fatal(err)
		}
	}
	return values
}

func readNIST(t *testing.T, path string) nistProblem {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	text := string(content)
	model := nistModel.FindStringSubmatch(text)
	tree, err := parser.Parse(nistNotation.Replace(model[2] + " - " + model[1]))
	if err != nil {
		t.Fatal(err)
	}
	p := nistProblem{residual: tree.Node}
	for _, line := range nistParameter.FindAllStringSubmatch(text, -1) {
		values := parseFloats(t, line[1:])
		p.far, p.certified = append(p.far, values[0]), append(p.certified, values[1])
	}
	lines := strings.Split(strings.TrimSpace(text[strings.LastIndex(text, "Data:")+len("Data:"):]), "\n")
	p.columns = strings.Fields(lines[0])
	for _, line := range lines[1:] {
		p.rows = append(p.rows, parseFloats(t, strings.Fields(line)))
	}
	return p
}

type formula func(b []hyperdual.Number, row []float64) hyperdual.Number

var nistFunctions = map[string]func(hyperdual.Number) hyperdual.Number{
	"exp": hyperdual.Exp, "log": hyperdual.Log, "sin": hyperdual.Sin, "cos": hyperdual.Cos, "arctan": hyperdual.Atan,
}

var nistOperators = map[string]func(a, b hyperdual.Number) hyperdual.Number{
	"+": hyperdual.Add, "-": hyperdual.Sub, "*": hyperdual.Mul,
	"/": func(a, b hyperdual.Number) hyperdual.Number { return hyperdual.Mul(a, hyperdual.Inv(b)) },
	"**": func(a, b hyperdual.Number) hyperdual.Number {
		if b.E1mag == 0 && b.E2mag == 0 {
			return hyperdual.PowReal(a, b.Real)
		}
		return hyperdual.Pow(a, b)
	},
}

func (p nistProblem) compile(node ast.Node) formula {
	constant := func(v float64) formula {
		return func([]hyperdual.Number, []float64) hyperdual.Number { return hyperdual.Number{Real: v} }
	}
	switch n := node.(type) {
	case *ast.IntegerNode:
		return constant(float64(n.Value))
	case *ast.FloatNode:
		return constant(n.Value)
	case *ast.UnaryNode:
		a := p.compile(n.Node)
		return func(b []hyperdual.Number, row []float64) hyperdual.Number { return hyperdual.Scale(-1, a(b, row)) }
	case *ast.BinaryNode:
		left, right, operate := p.compile(n.Left), p.compile(n.Right), nistOperators[n.Operator]
		return func(b []hyperdual.Number, row []float64) hyperdual.Number {
			return operate(left(b, row), right(b, row))
		}
	case *ast.CallNode:
		a, f := p.compile(n.Arguments[0]), nistFunctions[n.Callee.String()]
		return func(b []hyperdual.Number, row []float64) hyperdual.Number { return f(a(b, row)) }
	}
	name := node.String()
	if name == "pi" {
		return constant(math.Pi)
	}
	if i := slices.Index(p.columns, name); i >= 0 {
		return func(_ []hyperdual.Number, row []float64) hyperdual.Number { return hyperdual.Number{Real: row[i]} }
	}
	return func(b []hyperdual.Number, _ []float64) hyperdual.Number { return b[name[1]-'1'] }
}

func (p nistProblem) residuals() Residuals {
	f, n := p.compile(p.residual), len(p.far)
	r, b := NewQuadratic(n), make([]hyperdual.Number, n)
	return func(x []float64, _ bool, add func(*Quadratic)) bool {
		for _, row := range p.rows {
			for i := range n {
				for j := i; j < n; j++ {
					for k := range b {
						b[k] = hyperdual.Number{Real: x[k]}
					}
					b[i].E1mag, b[j].E2mag = 1, 1
					v := f(b, row)
					r.Value, r.Gradient[i], r.Hessian[i*n+j] = v.Real, v.E1mag, v.E1E2mag
				}
			}
			add(&r)
		}
		return true
	}
}

func TestNISTFromTheFarStart(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(sharedtest.Path(t, "data/nist"), "*.dat"))
	paths = slices.DeleteFunc(paths, func(path string) bool { return filepath.Base(path) == "Longley.dat" })
	solved := 0
	for _, path := range paths {
		p := readNIST(t, path)
		result, err := Squares(t.Context(), p.residuals(), p.far)
		if err != nil {
			t.Fatal(err)
		}
		digits := 11.0
		for i, want := range p.certified {
			digits = min(digits, -math.Log10(math.Abs(result.X[i]/want-1)))
		}
		t.Logf("%-14s %4.1f digits in %4d steps, converged: %v", filepath.Base(path), digits, result.Steps, result.Converged)
		switch {
		case result.Converged && digits >= 4:
			solved++
		case result.Converged:
			t.Errorf("%s: success is claimed at %v, not at %v", filepath.Base(path), result.X, p.certified)
		}
	}
	t.Logf("%d of %d solved", solved, len(paths))
	if len(paths) != 27 || solved < 24 {
		t.Errorf("solved %d of %d problems, want at least 24 of 27", solved, len(paths))
	}
}
