package document

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"text/template"
	"text/template/parse"

	"banns/internal/data/frame"
)

// Go's own `if`, `with`, `and`, `or` and `not` find the truth of a [Value] by
// themselves, in any form. What is here only refuses to test a value that is
// neither true nor false, such as a survey's code 2 for "no".

// testedFunction hands a value on unchanged, after checking that it is true or false.
const testedFunction = "_tested"

func (p *program) tested(x any) any {
	if v, isValue := x.(Value); isValue {
		c := v.cell()
		c.quote()
		if !c.isTrueOrFalse() {
			p.fail(fmt.Errorf("%s is neither true nor false; compare it, as in `eq .x 1` or with `holds`", v))
		}
	}
	return x
}

// guardConditions rewrites a template so that the condition of each `if`, and every argument
// of `and` but the last, passes through testedFunction. The remaining arguments of `and`
// and `or` need no guard: one that is true becomes the result, and is tested where that is used.
func guardConditions(root parse.Node) {
	walk(root, func(n parse.Node) {
		switch n := n.(type) {
		case *parse.IfNode:
			n.Pipe.Cmds = append(n.Pipe.Cmds, callNode(n.Pos, testedFunction).Cmds...)
		case *parse.PipeNode:
			for i, call := range n.Cmds {
				if functionOf(call) != "and" {
					continue
				}
				// Args[0] is the function. After a pipe, the last argument is not among Args.
				last := len(call.Args) - 1
				if i > 0 {
					last++
				}
				for a := 1; a < last; a++ {
					call.Args[a] = callNode(call.Pos, testedFunction, call.Args[a])
				}
			}
		}
	})
}

// comparisons replace Go's own, which cannot look into a Value.
func (p *program) comparisons() template.FuncMap {
	ordered := func(holds func(order int) bool) func(a, b any) bool {
		return func(a, b any) bool {
			order, known := p.compare(a, b)
			return known && holds(order)
		}
	}
	equal := ordered(func(order int) bool { return order == 0 })
	return template.FuncMap{
		"not": func(x any) bool {
			truth, _ := template.IsTrue(p.tested(x))
			return !truth
		},
		"eq": func(a any, others ...any) bool {
			return slices.ContainsFunc(others, func(b any) bool { return equal(a, b) })
		},
		"ne": func(a, b any) bool { return !equal(a, b) },
		"lt": ordered(func(order int) bool { return order < 0 }),
		"le": ordered(func(order int) bool { return order <= 0 }),
		"gt": ordered(func(order int) bool { return order > 0 }),
		"ge": ordered(func(order int) bool { return order >= 0 }),
	}
}

// compare orders two numbers or two texts. A labelled code counts as its label beside
// text, and as its code beside a number. A missing value has no order.
func (p *program) compare(a, b any) (order int, known bool) {
	x := operand(a)
	y := operand(b)
	switch {
	case x.isMissing() || y.isMissing():
		return 0, false
	case x.hasText && y.hasText:
		first := frame.OrderOf(x.text, 0)
		second := frame.OrderOf(y.text, 0)
		if first.Same(second) {
			return 0, true
		}
		return first.Compare(second), true
	case !math.IsNaN(x.number) && !math.IsNaN(y.number):
		return cmp.Compare(x.number, y.number), true
	}
	p.fail(fmt.Errorf("%v and %v cannot be compared, since only one is a number; "+
		"put text in quotes, and numbers without", a, b))
	return 0, false
}

func operand(x any) cell {
	switch x := x.(type) {
	case Value:
		x.cell().quote()
		return x.cell()
	case bool:
		return cell{number: frame.Truth(x), logical: true}
	case int:
		return cell{number: float64(x)}
	case float64:
		return cell{number: x}
	case nil:
		return cell{number: math.NaN()}
	}
	return cell{number: math.NaN(), text: fmt.Sprint(x), hasText: true}
}
